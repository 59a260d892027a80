/**
 * Functions of ranges, as chains of steps on two values. A long sum then needs no more memory than a short one,
 * and running totals share their beginnings.
 */
import { define, type FunctionDefinition } from '../../library/definition';
import { EXCEL_FUNCTIONS } from '../../library/index';
import { isError, Matrix, type Scalar } from '../../values/value';
import { Recipe, typeOf, withRule, type Builder, type Rule } from '../builder';
import { isTerm, KERNEL, type Argument, type Exact, type Operand, type Operation, type Term } from '../term';
import { numberOr, numberOrZero, onNumbers, total, type Numeric, type RuleTable } from './shared';

/** Stands for an entry that is no number, in a search for the least or the largest. */
const FAR = Number.MAX_VALUE;
const numberOrFar = { above: numberOr(FAR), below: numberOr(-FAR) };
/** Past this many steps, sorting each trial's values is quicker than comparing whole columns. */
const MOST_EXCHANGES = 4000;

const entriesOf = (matrix: Matrix): Operand[] => matrix.filled();

/** The numbers of a list of arguments, as SUM reads them. `inRange` converts the terms within ranges. */
function membersOf(
  args: readonly Argument[],
  build: Builder,
  inRange: (value: Operand, build: Builder) => Operand,
): Operand[] {
  return args.flatMap((argument) => {
    if (!(argument instanceof Matrix))
      return isTerm(argument) && argument.type === 'number' ? argument : build.excel('+', argument ?? 0, 0);
    return entriesOf(argument)
      .filter((entry) => isTerm(entry) || typeof entry === 'number' || isError(entry))
      .map((entry) => (isTerm(entry) ? inRange(entry, build) : entry));
  });
}

/** Whether the same entries are numbers in every trial without an error. */
function hasFixedCount(args: readonly Argument[]): boolean {
  return args.every(
    (one) =>
      !(one instanceof Matrix) || entriesOf(one).every((entry) => !isTerm(entry) || entry.type === 'number'),
  );
}

/** 1 for a number in a range, and 0 for all else. An error may count as either. */
export function weightOf(entry: Operand, build: Builder): Operand {
  return typeOf(entry) === 'number' ? 1 : build.excel('ISNUMBER', entry);
}

function pairwise(kernel: Operation, calculate: (a: number, b: number) => number): FunctionDefinition {
  const rule = onNumbers(
    (operands) =>
      new Recipe(kernel, operands, { continuous: operands.every((one) => isTerm(one) && one.continuous) }),
  );
  return withRule(define(['number', 'number'], calculate), rule);
}

function extreme(step: FunctionDefinition, side: 'above' | 'below'): Rule {
  return (args, build) => {
    const result = membersOf(args, build, numberOrFar[side]).reduce((best, value) =>
      build.call(step, [best, value]),
    );
    if (hasFixedCount(args)) return result;
    return build.choose(build.excel('=', result, side === 'above' ? FAR : -FAR), 0, result);
  };
}

/** The `count` largest values from the top down, or the least from the bottom up, by insertion. */
function leading(values: Numeric[], count: number, largest: boolean, build: Builder): Numeric[] {
  const better = (first: boolean, a: Numeric, b: Numeric): Numeric =>
    isTerm(a) || isTerm(b)
      ? build.step(first === largest ? KERNEL.most : KERNEL.least, a, b)
      : first === largest
        ? Math.max(a, b)
        : Math.min(a, b);
  const leaders: Numeric[] = [];
  // Constants go first, so that they are put in order now and not in each trial.
  for (let value of [...values.filter((one) => !isTerm(one)), ...values.filter(isTerm)]) {
    for (const [place, leader] of leaders.entries()) {
      leaders[place] = better(true, leader, value);
      if (place < count - 1) value = better(false, leader, value);
    }
    if (leaders.length < count) leaders.push(value);
  }
  return leaders;
}

function orderStatistic(largest: boolean): Rule {
  return ([range, rank], build) => {
    const values = membersOf([range], build, numberOrFar[largest ? 'below' : 'above']);
    if (typeof rank !== 'number' || !Number.isInteger(rank) || rank < 1 || rank > values.length)
      return undefined;
    if (!(range instanceof Matrix) || values.some(isError) || rank * values.length > MOST_EXCHANGES)
      return undefined;
    const found = leading(values as Numeric[], rank, largest, build)[rank - 1];
    const isNear = build.step(KERNEL.above, FAR, build.step(KERNEL.absolute, found));
    return new Recipe(KERNEL.replace, [isNear, found], { continuous: false });
  };
}

const median: Rule = (args, build) => {
  const values = membersOf(args, build, numberOrZero);
  if (
    !hasFixedCount(args) ||
    values.some(isError) ||
    values.length < 2 ||
    values.length ** 2 > 2 * MOST_EXCHANGES
  )
    return undefined;
  const [middle, other] = leading(values as Numeric[], (values.length >> 1) + 1, true, build).reverse();
  const { operation, operands } = middle as Term;
  if (values.length % 2 === 1) return new Recipe(operation, operands, { continuous: false });
  return new Recipe(KERNEL.divide, [build.step(KERNEL.add, middle, other), 2], { continuous: false });
};

const sumProduct: Rule = (args, build) => {
  const [first] = args;
  const alike = (one: Argument): boolean =>
    one instanceof Matrix &&
    first instanceof Matrix &&
    one.rows === first.rows &&
    one.columns === first.columns &&
    !one.rest;
  if (!args.every(alike)) return undefined;
  const arrays = args as Matrix[];
  const length = Math.max(...arrays.map(({ values }) => values.length));
  const products = Array.from({ length }, (_, place) =>
    arrays
      .map((array) => numberOrZero(array.item(place), build))
      .reduce((product, factor) => build.excel('*', product, factor)),
  );
  return total(products, build);
};

const netPresentValue: Rule = ([rate, ...args], build) => {
  const flows = membersOf(args, build, numberOrZero);
  if (!hasFixedCount(args) || flows.length === 0 || flows.some(isError)) return undefined;
  const growth = build.excel('+', rate, 1);
  let discount = growth;
  const discounted = flows.map((flow, period) => {
    if (period > 0) discount = build.excel('*', discount, growth);
    return isTerm(discount) || discount === 0
      ? build.excel('/', flow, discount)
      : build.excel('*', build.excel('/', 1, discount), flow);
  });
  return total(discounted, build);
};

export const AGGREGATES: RuleTable = {
  SUM: (args, build) => total(membersOf(args, build, numberOrZero), build, true),
  AVERAGE: (args, build) => {
    const weights = args.flatMap((one) =>
      one instanceof Matrix ? entriesOf(one).map((entry) => weightOf(entry, build)) : 1,
    );
    return build.excel('/', build.excel('SUM', ...args), total(weights, build));
  },
  COUNT: (args, build) => {
    if (!args.every((one) => one instanceof Matrix)) return undefined;
    return total(
      args.flatMap(entriesOf).map((entry) => build.excel('ISNUMBER', entry)),
      build,
    );
  },
  PRODUCT: (args, build) =>
    hasFixedCount(args)
      ? membersOf(args, build, numberOrZero).reduce((product, factor) => build.excel('*', product, factor))
      : undefined,
  MIN: extreme(pairwise(KERNEL.least, Math.min), 'above'),
  MAX: extreme(pairwise(KERNEL.most, Math.max), 'below'),
  LARGE: orderStatistic(true),
  SMALL: orderStatistic(false),
  MEDIAN: median,
  SUMPRODUCT: sumProduct,
  NPV: netPresentValue,
};

/** MMULT of two arrays that fit each other and hold only numbers. */
export function matrixProduct(left: Matrix, right: Matrix, build: Builder): Matrix | undefined {
  if (left.columns !== right.rows) return undefined;
  const entries = [...left.all(), ...right.all()] as Operand[];
  if (entries.some((entry) => typeOf(entry) !== 'number')) return undefined;
  // One error among the entries spoils the whole product, so each sum starts from a term that is 0 or that error.
  const spoiled: Exact = {
    run: (args) => {
      const first = build.plain(EXCEL_FUNCTIONS.get('MMULT')!, args);
      return isError(first) ? first : 0;
    },
  };
  const all = entries.filter(isTerm).reduce((sum, entry) => build.step(KERNEL.add, sum, entry));
  const start = build.finish(new Recipe(KERNEL.replace, [all, 0], { continuous: false }), spoiled, [
    left,
    right,
  ]);
  return Matrix.from(left.rows, right.columns, (row, column) => {
    const products = Array.from({ length: left.columns }, (_, inner) => [
      left.at(row, inner),
      right.at(inner, column),
    ])
      .filter((factors) => !factors.includes(0))
      .map((factors) => build.excel('*', ...factors));
    return total([start, ...products], build) as Scalar;
  });
}
