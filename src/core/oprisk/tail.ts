import { attempt, isRefusal } from '../errors';
import type { Claims } from '../fitting/claims/claims';
import { DEFAULT_THRESHOLD_LEVEL } from '../fitting/tails/tail';
import { tailLikelihood, type TailSurface } from '../fitting/tails/tail-likelihood';
import { firstWhere } from '../numerics/roots';
import { countUpTo, quantileIndex } from '../numerics/sample-statistics';
import { commonShape, withCommonShape, type CommonShape, type ShapedPoint } from './shared-shape';

/**
 * How many losses a tail needs above its threshold: to have a scale, to take part in the estimate of the common
 * shape, and to keep its own shape in any case.
 */
const TAIL_LOSSES = { scale: 10, shape: 25, alone: 100 };
/** A chosen threshold leaves at most this share of the losses in the tail. */
const LARGEST_TAIL_SHARE = 0.25;
const NO_MAXIMUM = "the tail's likelihood has no maximum";

export interface CellTail extends ShapedPoint {
  surface: TailSurface;
  threshold: number;
}

/** The losses that are not capped, ascending. */
function exactLosses({ losses, tops = losses }: Claims): Float64Array {
  return losses.filter((loss, row) => tops[row] === loss).sort();
}

/** The 90% VaR of ascending losses, or a lower one of them where that leaves the tail too few. */
function chooseThreshold(sorted: Float64Array): number {
  const wanted = Math.ceil(Math.min(TAIL_LOSSES.shape, LARGEST_TAIL_SHARE * sorted.length));
  const below = firstWhere(0, sorted.length, (index) => sorted[index] >= sorted[sorted.length - wanted]);
  return sorted[Math.max(Math.min(quantileIndex(sorted.length, DEFAULT_THRESHOLD_LEVEL), below - 1), 0)];
}

/** The likelihood of a tail with at least so many exact losses, or as a phrase why there is none. */
function tailOf(
  claims: Claims,
  least: number,
  given?: number,
): { surface: TailSurface; threshold: number; exact: number } | string {
  const sorted = exactLosses(claims);
  const threshold = given ?? chooseThreshold(sorted);
  const above = sorted.subarray(countUpTo(sorted, threshold));
  if (above.length < least) return 'too few for a tail';
  // Losses that are tied at the top were probably capped, without being marked so.
  if (above[above.length >> 1] === above[above.length - 1]) return 'the largest are tied';
  const surface = attempt(() => tailLikelihood(claims, threshold));
  return isRefusal(surface) ? NO_MAXIMUM : { surface, threshold, exact: above.length };
}

/** The shape that the tails of these cells share, if any of them has enough losses. It is not negative. */
export function commonTailShape(cells: readonly Claims[], threshold?: number): CommonShape | undefined {
  const tails = cells.map((claims) => tailOf(claims, TAIL_LOSSES.shape, threshold));
  return commonShape(
    tails.flatMap((tail) => (typeof tail === 'string' ? [] : tail.surface)),
    0,
  );
}

/** A cell's GPD tail, above the given threshold or one of its own, or as a phrase why it has none. */
export function fitCellTail(claims: Claims, given?: number, common?: CommonShape): CellTail | string {
  const tail = tailOf(claims, common ? TAIL_LOSSES.scale : TAIL_LOSSES.shape, given);
  if (typeof tail === 'string') return tail;
  const { surface, threshold, exact } = tail;
  if (common && exact < TAIL_LOSSES.alone)
    return { surface, threshold, ...withCommonShape(surface, common, exact >= TAIL_LOSSES.shape) };
  return surface.converged ? { surface, threshold, point: surface.point } : NO_MAXIMUM;
}
