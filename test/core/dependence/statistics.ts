import { expectNear } from '../../helpers';

/** Kendall's tau from neighbouring rows, which is unbiased, with a standard error of about 1/√n. */
export function kendall(first, second) {
  let total = 0;
  for (let row = 1; row < first.length; row++)
    total += Math.sign(first[row] - first[row - 1]) * Math.sign(second[row] - second[row - 1]);
  return total / (first.length - 1);
}

/** √n times the Kolmogorov distance from the uniform law. It exceeds 2.2 once in 8,000 samples. */
export function distanceFromUniform(levels) {
  const sorted = new Float64Array(levels).sort();
  let distance = 0;
  for (let index = 0; index < sorted.length; index++)
    distance = Math.max(distance, Math.abs((index + 0.5) / sorted.length - sorted[index]));
  return distance * Math.sqrt(sorted.length);
}

/** How many of the values pass a test. `filter` is slow on long typed arrays. */
export function countWhere(values, holds) {
  let count = 0;
  for (let row = 0; row < values.length; row++) if (holds(values[row], row)) count++;
  return count;
}

export function mean(values) {
  let total = 0;
  for (let index = 0; index < values.length; index++) total += values[index];
  return total / values.length;
}

export function covariance(first, second) {
  const [a, b] = [mean(first), mean(second)];
  return mean(first.map((value, row) => (value - a) * (second[row] - b)));
}

export function pearson(first, second) {
  return covariance(first, second) / Math.sqrt(covariance(first, first) * covariance(second, second));
}

/** Within an absolute distance. */
export const expectWithin = (actual, expected, allowed) => expectNear(actual, expected, 0, allowed);
