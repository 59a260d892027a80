/** Sums, counts and the other summaries that SUBTOTAL offers. */
import { meanAndDeviation } from '../../numerics/sample-statistics';
import { sumOver } from '../../numerics/sums';
import { partsOf } from '../syntax/expression';
import { toNumber } from '../values/coerce';
import { cancellingSum } from '../values/compare';
import {
  ERROR,
  isError,
  Matrix,
  orThrow,
  Reference,
  Union,
  type ErrorValue,
  type Scalar,
  type Value,
} from '../values/value';
import { collectNumbers, matricesIn } from './apply';
import { define, type Caller, type FunctionDefinition, type FunctionTable } from './definition';
import { divide } from './operators';

export type Summary = (numbers: number[]) => number | ErrorValue;

/** From left to right, as Excel adds. */
export function total(numbers: number[]): number {
  let sum = 0;
  for (let index = 0; index < numbers.length - 1; index++) sum += numbers[index];
  return cancellingSum(sum, numbers[numbers.length - 1] ?? 0);
}

export const average: Summary = (numbers) => divide(total(numbers), numbers.length);
export const least: Summary = (numbers) => numbers.reduce((a, b) => Math.min(a, b), numbers[0] ?? 0);
export const most: Summary = (numbers) => numbers.reduce((a, b) => Math.max(a, b), numbers[0] ?? 0);
const product: Summary = (numbers) => numbers.reduce((a, b) => a * b, numbers.length ? 1 : 0);

/** The variance to a power. The sum of squares is divided by n − `lost`. */
function spread(lost: 0 | 1, exponent: number): Summary {
  return (numbers) => {
    const n = numbers.length;
    if (n <= lost) return ERROR.div0;
    return n === 1 ? 0 : (meanAndDeviation(numbers).sd * Math.sqrt((n - 1) / (n - lost))) ** exponent;
  };
}

const SUMMARIES = {
  SUM: total,
  AVERAGE: average,
  MIN: least,
  MAX: most,
  PRODUCT: product,
  STDEV: spread(1, 1),
  STDEVP: spread(0, 1),
  VAR: spread(1, 2),
  VARP: spread(0, 2),
} satisfies Record<string, Summary>;

export const summary = (run: Summary): FunctionDefinition => define(['numbers*'], run);

/** AVERAGEA and its kin count text in a range as 0, and booleans as 0 or 1. */
function summaryOfAll(run: Summary): FunctionDefinition {
  return define(['value*'], function (values) {
    const entries = (value: Value): Scalar[] =>
      matricesIn(value, this)?.flatMap((matrix) =>
        matrix.filled().map((entry) => {
          if (typeof entry === 'string') return 0;
          return typeof entry === 'boolean' && !(value instanceof Matrix) ? Number(entry) : entry;
        }),
      ) ?? [toNumber(value as Scalar, this.book.book.date1904)];
    return run(collectNumbers(values.flatMap(entries)));
  });
}

export function countWhere(matrix: Matrix, holds: (entry: Scalar) => boolean): number {
  const rest = holds(matrix.rest) ? matrix.size - matrix.values.length : 0;
  return rest + sumOver(matrix.values, (entry) => Number(holds(entry)));
}

function counter(
  inRange: (entry: Scalar) => boolean,
  direct: (value: Scalar) => boolean,
): FunctionDefinition {
  return define(['value*'], function (values) {
    return sumOver(values, (value) => {
      const matrices = matricesIn(value, this);
      return matrices
        ? sumOver(matrices, (matrix) => countWhere(matrix, inRange))
        : Number(direct(value as Scalar));
    });
  });
}

/** The cells that SUBTOTAL counts: none in a filtered row, and no other subtotal. */
export function subtotalCells(range: Reference, skipsHidden: boolean, caller: Caller): Scalar[] {
  const { book } = caller;
  const { hiddenRows, filteredRows } = book.cells(range.sheet);
  const skipped = new Set(skipsHidden ? hiddenRows : filteredRows);
  return caller.matrix(range).values.filter((_, index) => {
    const row = range.top + Math.floor(index / range.columns);
    if (skipped.has(row)) return false;
    const text = book.formulaText(range.sheet, row, range.left + (index % range.columns));
    if (!text || !/SUBTOTAL|AGGREGATE/i.test(text)) return true;
    return !partsOf(book.parse(text)).some(
      (part) => part.kind === 'call' && /^(SUBTOTAL|AGGREGATE)$/.test(part.name),
    );
  });
}

/** By their codes, from 1. */
export const SUBTOTALS = [
  'AVERAGE',
  'COUNT',
  'COUNTA',
  'MAX',
  'MIN',
  'PRODUCT',
  'STDEV',
  'STDEVP',
  'SUM',
  'VAR',
  'VARP',
] as const;

const isNumber = (entry: Scalar): entry is number => typeof entry === 'number';

export const TOTALS: FunctionTable = {
  ...Object.fromEntries(Object.entries(SUMMARIES).map(([name, run]) => [name, summary(run)])),
  'STDEV.S': summary(SUMMARIES.STDEV),
  'STDEV.P': summary(SUMMARIES.STDEVP),
  'VAR.S': summary(SUMMARIES.VAR),
  'VAR.P': summary(SUMMARIES.VARP),
  ...Object.fromEntries(
    (['AVERAGE', 'MIN', 'MAX', 'STDEV', 'STDEVP', 'VAR', 'VARP'] as const).map((name) => [
      `${name}A`,
      summaryOfAll(SUMMARIES[name]),
    ]),
  ),
  SUMSQ: summary((numbers) => sumOver(numbers, (x) => x * x)),
  COUNT: counter(isNumber, (value) => isNumber(toNumber(value))),
  COUNTA: counter(
    (entry) => entry !== null,
    () => true,
  ),
  COUNTBLANK: define(['range'], (range) => countWhere(range, (entry) => entry === null || entry === '')),
  SUMPRODUCT: define(['array*'], (arrays) => {
    const [{ rows, columns, size }] = arrays;
    if (arrays.some((array) => array.rows !== rows || array.columns !== columns)) return ERROR.value;
    if (size === 1 && arrays.some((array) => typeof array.item(0) === 'string')) return ERROR.value;
    const term = (index: number): number => {
      let result = 1;
      for (const array of arrays) {
        const entry = orThrow(array.item(index));
        result *= isNumber(entry) ? entry : 0;
      }
      return result;
    };
    const listed = Math.max(...arrays.map(({ values }) => values.length));
    let sum = listed < size ? (size - listed) * term(listed) : 0;
    for (let index = 0; index < listed; index++) sum += term(index);
    return sum;
  }),
  SUBTOTAL: define(
    ['integer', 'value*'],
    function (code, ranges) {
      const name = SUBTOTALS[(code > 100 ? code - 100 : code) - 1];
      if (!name) return ERROR.value;
      const entries = ranges
        .flatMap((range): Value[] => (range instanceof Union ? range.areas : [range]))
        .flatMap((range) => {
          if (range instanceof Reference) return subtotalCells(range, code > 100, this);
          throw isError(range) ? range : ERROR.value;
        });
      if (name === 'COUNT') return entries.filter(isNumber).length;
      if (name === 'COUNTA') return entries.filter((entry) => entry !== null).length;
      return SUMMARIES[name](collectNumbers(entries));
    },
    { takesRangeArrays: true },
  ),
};
