import { NoResultError } from '../errors';
import { findRoot, firstWhere } from '../numerics/roots';
import { clamp } from '../numerics/steps';
import { justBelow } from './atoms';
import type { Probabilities, Side } from './traits';

// The quantile inf{x : F(x) ≥ p} of a law that has no formula for it. First an interval around it is found by
// doubling. Then bisection over the atoms and the kinks of F in that interval tells whether the quantile is one of
// them, which a root finder would only come close to. Otherwise F is continuous there, and a root finder solves
// log F(x) = log p.

interface Searchable extends Probabilities {
  bracket(side: Side, probability: number): [number, number];
  tailAgainst(side: Side, x: number, target: number): number;
}

/** The relative rounding that a sum of probabilities may carry. */
export const SUM_ROUNDING = 1e-13;

/** The least x at which a tail reaches `target`. Atoms and the edges of gaps are found exactly. */
export function searchQuantile(model: Searchable, side: Side, target: number, slack: number): number {
  if (target <= 0) return side === 'lower' ? model.lower : model.upper;
  const sign = side === 'lower' ? 1 : -1;
  // Tails fall fast, and their logarithms are nearly straight.
  const gap = (x: number): number =>
    sign * Math.log(Math.max(model.tailAgainst(side, x, target), 1e-310) / target);
  const rounding = SUM_ROUNDING + (slack + (model.numerical ? Math.min(2e-13, 1e-8 * target) : 0)) / target;
  const reaches = (x: number): boolean => gap(x) >= -rounding;

  if (model.lower > -Infinity && reaches(model.lower)) return model.lower;
  let [low, high] = widen(model, model.bracket(side, target), reaches);

  let atCorner = high === model.upper;
  for (const points of [model.atoms(high).values, Float64Array.from(model.kinks()).sort()]) {
    const start = firstWhere(0, points.length, (index) => points[index] > low);
    const end = firstWhere(start, points.length, (index) => points[index] > high);
    const first = firstWhere(start, end, (index) => reaches(points[index]));
    if (first > start) low = points[first - 1];
    if (first < end) [high, atCorner] = [points[first], true];
  }
  if (gap(high) <= rounding && (atCorner || gap(high) <= 0)) return high;
  if (atCorner && gap(justBelow(high)) <= 0) return high;
  const end = atCorner ? justBelow(high) : high;
  return findRoot(gap, low, end, model.numerical ? 1e-15 * Math.min(Math.abs(low), Math.abs(end)) : 0);
}

/** Moves two points apart until the quantile lies in (low, high]. */
function widen(
  model: Searchable,
  start: [number, number],
  reaches: (x: number) => boolean,
): [number, number] {
  const top = Math.min(model.upper, model.horizon, Number.MAX_VALUE);
  const bottom = Math.max(model.lower, -Number.MAX_VALUE);
  let [low, high] = start.map((x) => clamp(x, bottom, top));
  let width = high - low || Math.abs(high) * 1e-9 || 1;
  for (let round = 1; !reaches(high); round++) {
    if (high === top) {
      // Asking past a table's horizon raises the refusal that explains it.
      model.cdf(top + Math.abs(top) + 1);
      if (top === model.upper) return [low, high];
      throw new NoResultError('The quantile is too large for a number. Use a lower level or a lighter tail.');
    }
    [low, high] = [high, Math.min(high + (width *= round < 8 ? 2 : 16), top)];
  }
  for (let round = 1; low > bottom && reaches(low); round++) {
    // Towards a finite end the steps shrink, because a quantile may lie many orders of magnitude nearer.
    const stride = round < 8 ? 2 : 16;
    const nearer = round < 200 ? bottom + (low - bottom) / stride : bottom;
    [low, high] = [Math.max(low - (width *= stride), nearer === low ? bottom : nearer), low];
  }
  return [low, high];
}
