/** The last resort: a whole formula as one term, which the plain evaluator calculates in each trial. */
import { within } from '../../errors';
import { toLevel, type Stream } from '../../simulation/random/stream';
import type { Position } from '../book';
import type { CellFormula } from '../book-index';
import type { Context } from '../evaluate/context';
import { evaluateFormula } from '../evaluate/evaluate';
import type { Boxable } from '../program/boxes';
import { isTerm, type Exact, type Operand, type Term } from '../program/term';
import type { Expression } from '../syntax/expression';
import { Reference, type Matrix, type Scalar } from '../values/value';
import { keyOf } from './discoveries';
import type { DrawKey } from './random-numbers';
import { nameOfRange } from './range-cache';
import { anchorsWithRoom, sizeOf } from './spills';
import type { TraceContext } from './tracing/tracer';

/** The cells of a model, once it is compiled. */
export interface CompiledCells extends TraceContext {
  /** `undefined` for a formula that has not been compiled. */
  known(sheet: number, row: number, column: number): Operand | undefined;
  /** The result of the array formula in a cell, where its size varies or it is traced. */
  arrayOf(cell: Position): Term | Scalar | Matrix | undefined;
  readArea(range: Reference, value: Context['value']): Matrix;
  /** Puts `#SPILL!` in place of an array that has no room, and notes a size that the workbook does not have. */
  spilled(cell: Position, result: Scalar | Matrix): Scalar | Matrix;
  /** Where the draws of the formula that is being calculated take their numbers from. */
  trialStream?: Stream;
}

const NUMBERS_AT_ONCE = 16;

/**
 * `inputs` are the terms that the formula is expected to read, and `given` parts of it that are terms already.
 * `levels` are the first uniform numbers of some of its calls.
 */
export function eachTrialTerm(
  model: CompiledCells,
  cell: Position,
  formula: CellFormula,
  key: DrawKey,
  inputs: Term[],
  given: Map<Expression, Term>,
  levels: Map<Expression, Term>,
  extraCost: number,
): Term {
  const { book, discoveries, random } = model;
  const args = [...new Set([...inputs, ...given.values(), ...levels.values()])];
  const places = new Map(args.map((term, place) => [term, place]));
  const constantRanges = new Map<string, Matrix>();
  let values: (Boxable | undefined)[] = [];
  let tails: number[] = [];
  let varied = false;
  const used = new Set<Expression>();

  const resolve = (operand: Operand | Matrix | undefined, target: Position): Boxable => {
    if (operand !== undefined && !isTerm(operand)) return operand;
    varied = true;
    const place = operand && places.get(operand);
    return place === undefined
      ? discoveries.add({ kind: 'reads', cell: keyOf(cell), target })
      : values[place]!;
  };
  /** Whether a spill may fill a blank of which the compiler has not heard. */
  const isUnwatched = (blank: Position): boolean =>
    anchorsWithRoom(book, new Reference(blank.sheet, blank.row, blank.column)).length > 0 &&
    !discoveries.reads.get(keyOf(cell))?.has(keyOf(blank));
  const context: Context = {
    book,
    addIns: (call) => {
      const term = given.get(call);
      return term
        ? { rules: ['branch'], required: 0, repeating: 1, run: () => values[places.get(term)!]! }
        : model.addIns!(call);
    },
    value(sheet, row, column) {
      const target = { sheet, row, column };
      const known = model.known(sheet, row, column);
      return resolve(known === null && isUnwatched(target) ? undefined : known, target) as Scalar;
    },
    matrix(range) {
      const name = nameOfRange(range);
      let matrix = constantRanges.get(name);
      if (matrix) return matrix;
      varied = false;
      matrix = model.readArea(range, context.value);
      if (!varied && constantRanges.size < 64) constantRanges.set(name, matrix);
      return matrix;
    },
    spill(sheet, row, column) {
      const anchor = { sheet, row, column };
      if (model.known(sheet, row, column) === undefined) resolve(undefined, anchor);
      const array = model.arrayOf(anchor);
      return array === undefined ? undefined : sizeOf(anchor, resolve(array, anchor));
    },
    uniform(call) {
      const level = levels.get(call);
      if (level && used.size < used.add(call).size) return values[places.get(level)!] as number;
      if (tails.length === 0) tails = [...model.trialStream!.next(NUMBERS_AT_ONCE)];
      return toLevel(tails.pop()!);
    },
  };

  const area = discoveries.spills.get(keyOf(cell)) ?? formula.array;
  const size = area ? (area.bottom - area.top + 1) * (area.right - area.left + 1) : 0;
  const address = book.address(cell);
  const exact: Exact = {
    impure: true,
    size,
    run(read, trial) {
      [values, tails] = [read, []];
      used.clear();
      model.trialStream = random.stream(key, trial);
      return model.spilled(
        cell,
        within(address, () => evaluateFormula(formula, cell, context)),
      );
    },
  };
  const cost = 1500 + 50 * (args.length + size) + extraCost;
  return model.build.terms.make({ cost }, [], { type: 'mixed', exact, args });
}
