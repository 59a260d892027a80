import { InputError, show } from '../errors';
import { select } from './selection';
import { firstWhere } from './roots';
import { Accumulator, sum } from './sums';

/** An ascending copy. */
export function ascending(values: ArrayLike<number>): Float64Array {
  return new Float64Array(values).sort();
}

export function extremes(values: ArrayLike<number>): [number, number] {
  let [least, most] = [Infinity, -Infinity];
  for (let index = 0; index < values.length; index++) {
    if (values[index] < least) least = values[index];
    if (values[index] > most) most = values[index];
  }
  return [least, most];
}

/** The mean, and the standard deviation over n − 1. */
export function meanAndDeviation(values: ArrayLike<number>): { mean: number; sd: number } {
  const mean = sum(values) / values.length;
  const squares = new Accumulator();
  for (let index = 0; index < values.length; index++) squares.add((values[index] - mean) ** 2);
  return { mean, sd: Math.sqrt(squares.value / (values.length - 1)) };
}

/** Where VaR stands among `size` ascending values. */
export function quantileIndex(size: number, level: number): number {
  return Math.max(Math.ceil(size * level * (1 - 4 * Number.EPSILON)), 1) - 1;
}

/** The VaR of values in any order. */
export function sampleQuantile(values: Float64Array, level: number): number {
  return select(values.slice(), quantileIndex(values.length, level));
}

/** How many of the ascending values are at most x. */
export function countUpTo(sorted: Float64Array, x: number): number {
  return firstWhere(0, sorted.length, (index) => sorted[index] > x);
}

/** Refuses values that are too few, or all equal. */
export function requireSpread(name: string, values: ArrayLike<number>, least: number): void {
  if (values.length < least)
    throw new InputError(`${name} has too few values: ${values.length}, where at least ${least} are needed.`);
  const [smallest, largest] = extremes(values);
  if (largest - smallest > 1e-14 * Math.abs(largest)) return;
  throw new InputError(
    `${name} is constant: all ${values.length} values equal ${show(largest)}. This needs values that differ.`,
  );
}

/** The least-squares line through points. */
export function regression(
  xs: ArrayLike<number>,
  ys: ArrayLike<number>,
): { intercept: number; slope: number } {
  const [xMean, yMean] = [sum(xs) / xs.length, sum(ys) / ys.length];
  const [products, squares] = [new Accumulator(), new Accumulator()];
  for (let index = 0; index < xs.length; index++) {
    products.add((xs[index] - xMean) * (ys[index] - yMean));
    squares.add((xs[index] - xMean) ** 2);
  }
  const slope = products.value / squares.value;
  return { intercept: yMean - slope * xMean, slope };
}

/** Entry i is the mean of the ascending values from i on, less the value at i: no large sums cancel. */
export function meansFrom(sorted: Float64Array): Float64Array {
  const means = new Float64Array(sorted.length);
  for (let index = sorted.length - 2, total = 0; index >= 0; index--) {
    total += (sorted.length - 1 - index) * (sorted[index + 1] - sorted[index]);
    means[index] = total / (sorted.length - index);
  }
  return means;
}

/** At most `most` whole numbers from `first` to `last`, ascending. The small ones are kept densely. */
export function spreadRanks(first: number, last: number, most: number): number[] {
  const ranks: number[] = [];
  for (let rank = first; rank <= last;) {
    ranks.push(rank);
    const left = most - ranks.length;
    if (left <= 0) break;
    rank =
      left === 1
        ? Math.max(last, rank + 1)
        : Math.max(Math.floor(rank * (last / rank) ** (1 / left)), rank + 1);
  }
  return ranks;
}
