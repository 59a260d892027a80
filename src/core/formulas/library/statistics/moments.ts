/** Moments of one list of numbers, and of two lists in pairs. */
import { meanAndDeviation } from '../../../numerics/sample-statistics';
import { sum, sumOver } from '../../../numerics/sums';
import { ERROR, orThrow, type ErrorValue, type Matrix } from '../../values/value';
import { define, type FunctionDefinition, type FunctionTable } from '../definition';
import { divide } from '../operators';
import { summary } from '../totals';

/** A figure made from the count and the sum of the standardised numbers to a power. */
function standardised(
  order: number,
  fewest: number,
  result: (total: number, n: number) => number,
): FunctionDefinition {
  return summary((numbers) => {
    const { mean, sd } = meanAndDeviation(numbers);
    if (numbers.length < fewest || sd === 0) return ERROR.div0;
    const powers = sumOver(numbers, (x) => ((x - mean) / sd) ** order);
    return result(powers, numbers.length);
  });
}

function sumOfDeviations(numbers: number[], order: number): number {
  const mean = sum(numbers) / numbers.length;
  return numbers.length === 0 ? NaN : sumOver(numbers, (x) => Math.abs(x - mean) ** order);
}

/** The entries at the places where both arrays have a number. */
function pairs(first: Matrix, second: Matrix): [number[], number[]] {
  if (first.size !== second.size) throw ERROR.na;
  const lists: [number[], number[]] = [[], []];
  const length = Math.max(first.filled().length, second.filled().length);
  for (let index = 0; index < length; index++) {
    const [a, b] = [orThrow(first.item(index)), orThrow(second.item(index))];
    if (typeof a !== 'number' || typeof b !== 'number') continue;
    lists[0].push(a);
    lists[1].push(b);
  }
  return lists;
}

/** The means, and the sums of squares and products about them. */
interface Scatter {
  n: number;
  meanX: number;
  meanY: number;
  xx: number;
  xy: number;
  yy: number;
}

function scatterOf(ordinates: Matrix, abscissas: Matrix): Scatter {
  if ([ordinates, abscissas].some((one) => one.size === 1 && one.item(0) === null)) throw ERROR.value;
  const [ys, xs] = pairs(ordinates, abscissas);
  const n = xs.length;
  if (n === 0) throw ERROR.div0;
  const [meanX, meanY] = [sum(xs) / n, sum(ys) / n];
  const xy = sumOver(xs, (x, index) => (x - meanX) * (ys[index] - meanY));
  return { n, meanX, meanY, xy, xx: sumOfDeviations(xs, 2), yy: sumOfDeviations(ys, 2) };
}

const paired = (run: (scatter: Scatter) => number | ErrorValue): FunctionDefinition =>
  define(['array', 'array'], (ys, xs) => run(scatterOf(ys, xs)));

const onLine = (x: number, { meanX, meanY, xx, xy }: Scatter): number | ErrorValue =>
  xx === 0 ? ERROR.div0 : meanY + (xy / xx) * (x - meanX);

const sumOfPairs = (term: (x: number, y: number) => number): FunctionDefinition =>
  define(['array', 'array'], (first, second) => {
    const [xs, ys] = pairs(first, second);
    return xs.length === 0 ? ERROR.div0 : sumOver(xs, (x, index) => term(x, ys[index]));
  });

const correlation = paired(({ xx, xy, yy }) => divide(xy, Math.sqrt(xx * yy)));
const covariance = paired(({ xy, n }) => xy / n);
const forecast = define(['number', 'array', 'array'], (x, ys, xs) => onLine(x, scatterOf(ys, xs)));
const allPositive = (numbers: number[]): boolean => numbers.every((x) => x > 0);

export const MOMENTS: FunctionTable = {
  GEOMEAN: summary((numbers) =>
    allPositive(numbers) ? Math.exp(sumOver(numbers, Math.log) / numbers.length) : ERROR.num,
  ),
  HARMEAN: summary((numbers) => {
    if (numbers.length === 0) return ERROR.na;
    return allPositive(numbers) ? numbers.length / sumOver(numbers, (x) => 1 / x) : ERROR.num;
  }),
  AVEDEV: summary((numbers) => sumOfDeviations(numbers, 1) / numbers.length),
  DEVSQ: summary((numbers) => sumOfDeviations(numbers, 2)),
  SKEW: standardised(3, 3, (total, n) => (total * n) / ((n - 1) * (n - 2))),
  'SKEW.P': standardised(3, 3, (total, n) => (total / n) * (n / (n - 1)) ** 1.5),
  KURT: standardised(
    4,
    4,
    (total, n) => ((total * n * (n + 1)) / (n - 1) - 3 * (n - 1) ** 2) / ((n - 2) * (n - 3)),
  ),
  STANDARDIZE: define(['number', 'number', 'number'], (x, mean, sd) =>
    sd > 0 ? (x - mean) / sd : ERROR.num,
  ),
  CORREL: correlation,
  PEARSON: correlation,
  RSQ: paired(({ xx, xy, yy }) => divide(xy * xy, xx * yy)),
  COVAR: covariance,
  'COVARIANCE.P': covariance,
  'COVARIANCE.S': paired(({ xy, n }) => divide(xy, n - 1)),
  SLOPE: paired(({ xx, xy }) => divide(xy, xx)),
  INTERCEPT: paired((scatter) => onLine(0, scatter)),
  STEYX: paired(({ n, xx, xy, yy }) =>
    n < 3 || xx === 0 ? ERROR.div0 : Math.sqrt(Math.max(yy - (xy * xy) / xx, 0) / (n - 2)),
  ),
  FORECAST: forecast,
  'FORECAST.LINEAR': forecast,
  SUMXMY2: sumOfPairs((x, y) => (x - y) ** 2),
  SUMX2MY2: sumOfPairs((x, y) => x * x - y * y),
  SUMX2PY2: sumOfPairs((x, y) => x * x + y * y),
};
