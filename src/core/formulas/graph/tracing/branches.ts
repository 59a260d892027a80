/** IF and its kin, where the condition depends on a draw. Both branches are compiled. */
import type { Given } from '../../library/definition';
import { pick, picker } from '../../program/rules/lookups';
import { isTerm, type Operand } from '../../program/term';
import { toLogical } from '../../values/coerce';
import { ERROR, isError, Lambda, Matrix, Reference, Union, type Value } from '../../values/value';
import { UNTRACEABLE } from '../types';
import { asValue, ChosenRange, type Handler, type Tracer } from './tracer';

/** Makes one value of the values of several branches. Arrays must have one size, and are merged entry by entry. */
function merged(branches: Value[], tracer: Tracer, merge: (values: Operand[]) => Operand): Value {
  if (branches.some((value) => value instanceof Union || value instanceof Lambda)) throw UNTRACEABLE;
  const mayBeCut = (value: Value): boolean =>
    value instanceof ChosenRange ||
    (value instanceof Reference && value.size > 1 && !tracer.calculatesOnArrays);
  if (branches.some(mayBeCut)) {
    const cut = (): Value[] => branches.map((value) => tracer.single(value, false));
    return new ChosenRange(() => merged(cut(), tracer, merge)) as unknown as Value;
  }
  const values = branches.map((value) => tracer.read(value));
  const shape = values.find((value) => value instanceof Matrix);
  if (!shape) {
    const result = merge(values as Operand[]);
    const isCell = (value: Value): boolean =>
      value instanceof Reference || (isTerm(value) && tracer.picked.has(value));
    if (isTerm(result) && branches.some(isCell)) tracer.picked.set(result, undefined);
    return asValue(result);
  }
  if (
    !values.every(
      (value) => value instanceof Matrix && value.rows === shape.rows && value.columns === shape.columns,
    )
  )
    throw UNTRACEABLE;
  return Matrix.from(shape.rows, shape.columns, (row, column) =>
    asValue(merge((values as Matrix[]).map((value) => value.at(row, column)))),
  );
}

function either(condition: Operand, yes: Given, no: Given, tracer: Tracer): Value {
  if (isTerm(condition))
    return merged([tracer.branch(yes), tracer.branch(no)], tracer, ([first, second]) =>
      tracer.build.choose(condition, first, second),
    );
  const holds = toLogical(condition);
  return isError(holds) ? holds : tracer.branch(holds ? yes : no);
}

const rescue =
  (test: string): Handler =>
  ([value, otherwise], tracer) =>
    isTerm(value) ? either(tracer.build.excel(test, value), otherwise, value, tracer) : undefined;

function firstThatHolds(given: Given[], tracer: Tracer): Value {
  if (given.length === 0) return ERROR.na;
  return either(
    (given[0] ?? null) as Operand,
    given[1],
    () => firstThatHolds(given.slice(2), tracer),
    tracer,
  );
}

const AMONG_OPTIONS = picker(() => ERROR.value);

export const BRANCHES: Record<string, Handler> = {
  IF: (given, tracer) =>
    isTerm(given[0]) ? either(given[0], given[1], given.length > 2 ? given[2] : false, tracer) : undefined,
  IFS: (given, tracer) =>
    given.some((value, index) => index % 2 === 0 && isTerm(value))
      ? firstThatHolds(given, tracer)
      : undefined,
  IFERROR: rescue('ISERROR'),
  IFNA: rescue('ISNA'),
  CHOOSE: ([place, ...options], tracer) => {
    if (!isTerm(place)) return undefined;
    const branches = options.map((option) => tracer.branch(option));
    return merged(branches, tracer, (values) =>
      pick(place, new Matrix(values.length, 1, values.map(asValue)), tracer.build, AMONG_OPTIONS),
    );
  },
};
