import { finite } from '../../checks';
import { gpdSearch } from '../../distributions/families/generalized-pareto';
import { InputError, NoResultError, show } from '../../errors';
import { makeModel } from '../../models/text';
import { extremes } from '../../numerics/sample-statistics';
import { claimsOf, rowsWhere, type ClaimData, type Claims } from '../claims/claims';
import { Sample } from '../claims/sample';
import { checkData } from '../likelihood/data-checks';
import { UNBOUNDED } from '../likelihood/likelihood';
import { searchMaximum, surfaceOf, type ModelAt, type Surface } from '../likelihood/surface';
import { findFamily } from '../../models/catalogue';
import { GpdProfile, type GpdParameters } from './gpd-likelihood';

export const LEAST_EXCESSES = 3;

/** The likelihood of a GPD above a threshold. A point is the shape and the logarithm of the scale over a unit. */
export interface TailSurface extends Surface {
  parameters(point: number[]): GpdParameters;
}

/** The claims that are known to exceed a threshold. One that is capped below it may or may not, and says nothing. */
export function claimsAbove(claims: Claims, threshold: number): Claims {
  const { losses, tops = losses } = claims;
  const across = losses.findIndex(
    (from, row) => from < threshold && tops[row] > threshold && tops[row] < Infinity,
  );
  if (across < 0) return rowsWhere(claims, (row) => losses[row] >= threshold && tops[row] > threshold);
  throw new InputError(
    `The threshold ${show(threshold)} lies inside the band from ${show(losses[across])} to ${show(tops[across])}. Put it on an edge.`,
  );
}

/** Refuses a tail of `count` losses that are too few, or `tied`. */
export function requireTail(losses: Float64Array, threshold: number, count: number, tied: boolean): void {
  if (count >= LEAST_EXCESSES && !tied) return;
  const [smallest, largest] = extremes(losses);
  if (smallest === largest && losses.length > 1)
    throw new InputError(
      `losses is constant: all values equal ${show(largest)}, so there is no tail to fit.`,
    );
  const fault =
    count === 0
      ? `No loss lies above the threshold ${show(threshold)}: the largest is ${show(largest)}.`
      : count < LEAST_EXCESSES
        ? `Too few losses lie above the threshold ${show(threshold)}: ${show(count)}, where at least ${LEAST_EXCESSES} are needed.`
        : `The ${show(count)} losses above the threshold ${show(threshold)} are tied: all equal ${show(largest)}.`;
  throw new InputError(`${fault} Lower the threshold, or give more losses.`);
}

export function noTailMaximum({ size }: Surface): NoResultError {
  return new NoResultError(
    `The GPD likelihood of these ${show(size)} excesses has no maximum: it rises to the edge of the parameter space, ` +
      'as it does when they are few, tied or end abruptly. Lower the threshold, and mark capped claims as such.',
  );
}

export function tailLikelihood(data: ClaimData, threshold: number): TailSurface {
  const claims = claimsOf(data);
  const above = claimsAbove(claims, finite('threshold', threshold));
  const sample = new Sample({
    ...above,
    // The GPD starts at the threshold, so a lower deductible cuts nothing off.
    deductibles: above.deductibles?.map((entry) => (entry > threshold ? entry : -Infinity)),
  });
  requireTail(claims.losses, threshold, sample.size, sample.points().values.length < 2);
  checkData(sample, findFamily('GPD'), { location: threshold }, UNBOUNDED);
  const unit = Math.exp(sample.summary().spreadOf((x) => Math.log(x - threshold)).mean);
  const search = gpdSearch(unit);
  const parameters = (point: number[]): GpdParameters => search.parameters(point) as unknown as GpdParameters;
  const modelAt: ModelAt = (point) => makeModel('GPD', { ...parameters(point), location: threshold });

  const profile =
    sample.complete && !above.counts ? new GpdProfile(above.losses.map((x) => x - threshold)) : undefined;
  const position = profile?.peak();
  if (!profile || position === undefined)
    return { ...surfaceOf(sample, modelAt, searchMaximum(sample, modelAt, search)), parameters };
  const { shape, scale } = profile.parametersAt(position);
  const point = [shape, Math.log(scale / unit)];
  return { ...surfaceOf(sample, modelAt, { point, converged: true }), parameters };
}
