import { confidenceLevel, demand, finite, positive } from '../../checks';
import { InputError, NoResultError, show } from '../../errors';
import type { Model } from '../../distributions/family';
import { makeModel } from '../../models/text';
import { shapedExp } from '../../numerics/special';
import { fitExcesses, type GpdEstimator } from './gpd';
import type { GpdParameters } from './gpd-likelihood';
import { extremes, sampleQuantile } from '../../numerics/sample-statistics';
import { sum } from '../../numerics/sums';
import { claimsOf, lossesInAnyOrder, requirePlainLosses, type ClaimData } from '../claims/claims';
import { empiricalLevel, productLimit } from '../claims/product-limit';
import { LEAST_EXCESSES, noTailMaximum, requireTail, tailLikelihood } from './tail-likelihood';

// Peaks over threshold. For almost any law, the excesses over a high threshold u follow nearly a generalised Pareto
// law (GPD) with a shape ξ and a scale β. If a share p of the losses exceeds u, the VaR at the level α is then
// u + (β/ξ)((p/(1 − α))^ξ − 1), and the ES is (VaR + β − ξu)/(1 − ξ). Davison and Smith (1990), Models for
// exceedances over high thresholds, Journal of the Royal Statistical Society B 52, 393–442.

/** A generalised Pareto law for what lies above a threshold. */
export interface GpdTail extends GpdParameters {
  threshold: number;
  /** P(X > threshold). */
  probability: number;
}

export interface FittedTail extends GpdTail {
  /** The number of losses above the threshold. */
  exceedances: number;
}

export interface TailOptions {
  /** Default: the 90% VaR of the losses. */
  threshold?: number;
  estimator?: GpdEstimator;
  /** The size of the whole sample, where `losses` holds only its largest. It needs a threshold. */
  observations?: number;
}

export const DEFAULT_THRESHOLD_LEVEL = 0.9;

export { LEAST_EXCESSES };

/** The 90% VaR of the losses. Of claims, that of the product-limit estimate. */
export function defaultThreshold(data: ClaimData): number {
  const losses = lossesInAnyOrder(data);
  if (losses) return sampleQuantile(losses, DEFAULT_THRESHOLD_LEVEL);
  const { values, levels } = productLimit(data);
  // Capping hides the top of the distribution, so the level is a share of what can be seen.
  const wanted = DEFAULT_THRESHOLD_LEVEL * levels[levels.length - 1] - 1e-13;
  return values[levels.findIndex((level) => level >= wanted)];
}

/** By how much the losses above a threshold exceed it. Refuses what no tail can be fitted to. */
export function excessesOver(losses: Float64Array, threshold: number): Float64Array {
  finite('threshold', threshold);
  const room = new Float64Array(losses.length);
  let count = 0;
  for (let index = 0; index < losses.length; index++) {
    if (losses[index] > threshold) room[count++] = losses[index] - threshold;
  }
  const excesses = room.subarray(0, count);
  const [least, most] = extremes(excesses);
  requireTail(losses, threshold, count, least === most);
  return excesses;
}

/** The GPD above a threshold, without the probability of getting there. */
export function fitAbove(
  data: ClaimData,
  threshold: number,
  estimator: GpdEstimator = 'mle',
): Omit<FittedTail, 'probability'> {
  const losses =
    lossesInAnyOrder(data) ??
    (estimator === 'mle' ? undefined : requirePlainLosses(data, `estimator "${estimator}"`, 'Use "mle".'));
  if (losses) {
    const excesses = excessesOver(losses, threshold);
    return { ...fitExcesses(excesses, estimator), threshold, exceedances: excesses.length };
  }
  const surface = tailLikelihood(data, threshold);
  if (!surface.converged) throw noTailMaximum(surface);
  return { ...surface.parameters(surface.point), threshold, exceedances: surface.size };
}

/** For claims, the probability is the product-limit estimate, among the losses from the least deductible. */
export function fitTail(data: ClaimData, options: TailOptions = {}): FittedTail {
  const { threshold = defaultThreshold(data), estimator, observations } = options;
  const tail = fitAbove(data, threshold, estimator);
  const { losses, tops, deductibles, counts } = claimsOf(data);
  const probability =
    tops || deductibles
      ? 1 - empiricalLevel(productLimit(data), threshold)
      : tail.exceedances / (observations ?? (counts ? sum(counts) : losses.length));
  return { ...tail, probability };
}

/** Checks a tail that a user gives. */
export function checkedTail(tail: GpdTail): GpdTail {
  finite('threshold', tail.threshold);
  finite('shape', tail.shape);
  positive('scale', tail.scale);
  const { probability } = tail;
  demand(probability > 0 && probability <= 1, 'probability', 'above 0 and at most 1', probability);
  return tail;
}

export function tailModel({ shape, scale, threshold }: Omit<GpdTail, 'probability'>): Model {
  return makeModel('GPD', { shape, scale, location: threshold });
}

/** log(probability/(1 − level)): how far into a tail a level lies. A level short of the tail is refused. */
export function tailDepth(probability: number, level: number, cure = 'lower the threshold'): number {
  const beyond = 1 - confidenceLevel('level', level);
  // The level 1 − k/n is the threshold's, however it was rounded.
  if (Math.abs(beyond - probability) <= Math.min(2 * Number.EPSILON, 1e-6 * probability)) return 0;
  if (beyond < probability) return Math.log(probability / beyond);
  throw new InputError(
    `level ${show(level)} lies below the tail, which begins at level ${show(1 - probability)}. Raise the ` +
      `level, or ${cure}.`,
  );
}

export function tailVar({ threshold, shape, scale, probability }: GpdTail, level: number): number {
  return threshold + scale * shapedExp(shape, tailDepth(probability, level));
}

export function tailEs(tail: GpdTail, level: number): number {
  const { threshold, shape, scale } = tail;
  const excess = tailVar({ ...tail, threshold: 0 }, level);
  if (shape < 1) return threshold + (excess + scale) / (1 - shape);
  throw new NoResultError(
    `ES is infinite: the tail's shape is ${show(shape)}, and from 1 upwards there is no mean. Use VaR, or cap the losses.`,
  );
}
