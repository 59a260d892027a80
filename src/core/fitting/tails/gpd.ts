import { NoResultError, show } from '../../errors';
import { sum } from '../../numerics/sums';
import { GpdProfile, type GpdParameters } from './gpd-likelihood';
import { ascending, countUpTo, meansFrom, regression } from '../../numerics/sample-statistics';

export const GPD_ESTIMATORS = ['mle', 'pwm', 'meanexcess'] as const;
export type GpdEstimator = (typeof GPD_ESTIMATORS)[number];

/** The position of the likelihood's maximum, or the reason why there is none. */
export function requirePeak(profile: GpdProfile): number {
  const position = profile.peak();
  if (position !== undefined) return position;
  throw new NoResultError(
    profile.at(0).slope < 0
      ? `The GPD likelihood of these ${profile.size} excesses has no maximum: it rises to the edge of the parameter ` +
          'space, shape -1, as it does when they are few or end abruptly (capped or tied at the top). Lower the ' +
          'threshold, or use GPDFIT with "pwm".'
      : 'The GPD likelihood has no maximum: it rises without end as the shape grows, because many values are ' +
          'tied at the start of the tail. Move the threshold, or use GPDFIT with "pwm".',
  );
}

function byLikelihood(excesses: Float64Array): GpdParameters {
  const profile = new GpdProfile(excesses);
  return profile.parametersAt(requirePeak(profile));
}

/**
 * Probability-weighted moments. A GPD has E Y = β/(1 − ξ) and E[Y·(1 − F(Y))] = β/(2(2 − ξ)), which are solved for ξ and β
 * with unbiased estimates of both (Hosking and Wallis 1987, Technometrics 29, 339–349).
 */
function byWeightedMoments(excesses: Float64Array): GpdParameters {
  const size = excesses.length;
  const mean = sum(excesses) / size;
  const weighted = sum(ascending(excesses).map((y, index) => (y * (size - 1 - index)) / (size - 1))) / size;
  const spread = mean - 2 * weighted;
  return { shape: 2 - mean / spread, scale: (2 * mean * weighted) / spread };
}

/** The mean excess over v is (scale + shape·v)/(1 − shape). Each excess but the largest gives a point. */
function byMeanExcess(excesses: Float64Array): GpdParameters {
  const sorted = ascending(excesses);
  const means = meansFrom(sorted);
  const points = sorted.subarray(0, sorted.indexOf(sorted[sorted.length - 1]));
  const heights = points.map((value) => {
    const next = countUpTo(sorted, value);
    return sorted[next] - value + means[next];
  });
  const { intercept, slope } = regression(points, heights);
  return { shape: slope / (1 + slope), scale: slope > -1 ? intercept / (1 + slope) : NaN };
}

/** A GPD that starts at 0. The excesses are at least three, not negative and not all equal. */
export function fitExcesses(excesses: Float64Array, estimator: GpdEstimator = 'mle'): GpdParameters {
  const fit = { mle: byLikelihood, pwm: byWeightedMoments, meanexcess: byMeanExcess }[estimator](excesses);
  if (fit.scale > 0 && Number.isFinite(fit.shape + fit.scale)) return fit;
  throw new NoResultError(
    `The estimator "${estimator}" finds no GPD for these ${show(excesses.length)} excesses: they are too few, ` +
      'or too many are tied. Lower the threshold.',
  );
}
