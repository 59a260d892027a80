import { define } from '../../library/definition';
import { ERROR, Matrix, type Scalar } from '../../values/value';
import { commonType, Recipe, typeOf, withRule, type Builder, type Rule } from '../builder';
import { isTerm, KERNEL, type Exact, type Operand, type Term, type TermType } from '../term';
import { comparisonOf } from './logic';
import type { RuleTable } from './shared';

/** Remembers what is made from an array for as long as that array is in use. A builder has arrays of its own. */
function perArray<Made>(
  make: (array: Matrix, build: Builder) => Made,
): (array: Matrix, build: Builder) => Made {
  const made = new WeakMap<Builder, WeakMap<Matrix, Made>>();
  return (array, build) => {
    const own = made.get(build) ?? made.set(build, new WeakMap()).get(build)!;
    if (!own.has(array)) own.set(array, make(array, build));
    return own.get(array)!;
  };
}

const listOf = (values: Operand[], build: Builder): Term =>
  build.terms.list(new Matrix(values.length, 1, values as Scalar[]));

const storedList = perArray((array, build): { list: Term; type: TermType } => {
  const type = commonType(array.values.length < array.size ? [...array.values, array.rest] : array.values);
  const stored = array.values.map((value) => build.storedAs(type, value));
  return {
    type,
    list: stored.every((value, place) => value === array.values[place])
      ? build.terms.list(array)
      : listOf(stored, build),
  };
});

/** The exact form of `pick`. `outside` gives the result for a place that the array does not have. */
export function picker(outside: (place: number) => Scalar, impure = false): (build: Builder) => Exact {
  const definition = define(['integer', 'range'], (place, array) =>
    place >= 1 && place <= array.size ? array.item(place - 1) : outside(place),
  );
  const exacts = new WeakMap<Builder, Exact>();
  return (build) =>
    exacts.get(build) ??
    exacts.set(build, { run: (args) => build.plain(definition, args), strict: true, impure }).get(build)!;
}

const WITHIN = picker(() => ERROR.ref);

/** The entry of an array at a place in row order, from 1. */
export function pick(place: Operand, array: Matrix, build: Builder, exact = WITHIN): Operand {
  if (!isTerm(place)) return exact(build).run([place, array], 0) as Operand;
  const { list, type } = storedList(array, build);
  const kernel = build.varies(array) ? KERNEL.pick : KERNEL.pickConstant;
  return build.finish(
    new Recipe(kernel, [place, list, array.values.length], { type, continuous: false }),
    exact(build),
    [place, array],
  );
}

interface Keys {
  list: Term;
  length: number;
  /** The place of each key in the array, unless that is its place in the list. */
  places?: Term;
}

function keysOf(entries: [key: number, place: number][], build: Builder): Keys | undefined {
  if (entries.length === 0) return undefined;
  const places = entries.map(([, place]) => place);
  return {
    list: listOf(
      entries.map(([key]) => key),
      build,
    ),
    length: entries.length,
    places: places.every((place, index) => place === index + 1) ? undefined : listOf(places, build),
  };
}

const numbersIn = (array: Matrix): [key: number, place: number][] =>
  array.values.flatMap((key, place) => (typeof key === 'number' ? [[key, place + 1]] : []));

/** In an array that does not rise, an approximate match depends on the very steps of Excel's search. */
const risingKeys = perArray((array, build) => {
  const entries = numbersIn(array);
  return entries.every(([key], index) => index === 0 || key >= entries[index - 1][0])
    ? keysOf(entries, build)
    : undefined;
});

/** Of equal keys the search finds the last in the list, which must be the first in the array. */
const sortedKeys = perArray((array, build) =>
  keysOf(
    numbersIn(array).sort((a, b) => a[0] - b[0] || b[1] - a[1]),
    build,
  ),
);

const IS_SAME = withRule(
  define(['any', 'number'], (entry, key) => entry === key),
  ([entry, key]) =>
    typeOf(entry as Term) === 'logical' ? false : comparisonOf('=', entry as Term, key as number),
);

/** The place of the first entry that equals a constant number. */
function firstEqual(key: number, array: Matrix, build: Builder): Operand {
  return array.values.reduceRight<Operand>(
    (later, entry, place) => build.choose(build.call(IS_SAME, [entry, key]), place + 1, later),
    ERROR.na,
  );
}

/** Each of a column of such formulas makes terms for every entry, so their number grows with its square. */
const LONGEST_COMPARED = 200;

/** Whether a value that the kernels take for a number is one. */
const mayBeNumber = (value: Operand): boolean =>
  isTerm(value) ? value.type !== 'logical' : typeof value === 'number';

/** How many of the entries are at most the key. Trials in which they do not rise, or none is, go to the exact form. */
function countUpTo(key: Operand, entries: Operand[], build: Builder): Recipe | undefined {
  if (entries.length > LONGEST_COMPARED || build.terms.isCrowded || ![key, ...entries].every(mayBeNumber))
    return undefined;
  const sum = (tests: Operand[]): Operand =>
    tests.reduce((all, test) => build.step(KERNEL.add, all, test), 0);
  const rising = sum(
    entries.slice(1).map((entry, place) => build.step(KERNEL.atMost, entries[place], entry)),
  );
  const count = sum(entries.map((entry) => build.step(KERNEL.atMost, entry, key)));
  const isSorted = build.step(KERNEL.above, rising, entries.length - 2);
  return new Recipe(KERNEL.above, [build.step(KERNEL.replace, isSorted, count), 0], { continuous: false });
}

const match: Rule = ([key, array, ...rest], build) => {
  const mode = rest.length > 0 ? (rest[0] ?? 0) : 1;
  if (!(array instanceof Matrix) || Math.min(array.rows, array.columns) > 1 || (mode !== 0 && mode !== 1))
    return undefined;
  if (build.varies(array)) {
    if (array.rest !== null) return undefined;
    if (mode === 1) return countUpTo(key as Operand, array.values, build);
    return typeof key === 'number' ? firstEqual(key, array, build) : undefined;
  }
  const keys = (mode === 0 ? sortedKeys : risingKeys)(array, build);
  if (!keys || !isTerm(key) || key.type === 'logical') return undefined;
  const search = new Recipe(
    mode === 0 ? KERNEL.searchExactly : KERNEL.search,
    [key, keys.list, keys.length],
    { continuous: false },
  );
  if (!keys.places) return search;
  return new Recipe(
    KERNEL.pickConstant,
    [build.step(search.operation, ...search.operands), keys.places, keys.length],
    search.options,
  );
};

/** One more than the entries that come before a value, which must be among them. */
const rank: Rule = ([value, array, upwards = 0], build) => {
  if (!(array instanceof Matrix) || !isTerm(value) || typeof upwards !== 'number') return undefined;
  const entries: Operand[] = array.filled().filter((entry) => entry !== null);
  if (
    entries.length > LONGEST_COMPARED ||
    build.terms.isCrowded ||
    !entries.includes(value) ||
    !entries.every(mayBeNumber)
  )
    return undefined;
  const before = entries.map((entry) =>
    build.step(KERNEL.less, ...(upwards ? [entry, value] : [value, entry])),
  );
  const count = before.reduce((all, test) => build.step(KERNEL.add, all, test));
  return new Recipe(KERNEL.add, [count, 1], { continuous: false });
};

export const LOOKUPS: RuleTable = { MATCH: match, 'RANK RANK.EQ': rank };
