import type { Family, Model } from '../../distributions/family';
import type {
  Bounds,
  Fitting,
  Numbers,
  Optimum,
  Problem,
  Search,
  SearchedOptimum,
} from '../../distributions/fitting/fitting';
import { attempt, isRefusal, NoResultError, within } from '../../errors';
import { distributionOf } from '../../models/build';
import { makeModel } from '../../models/text';
import type { Sample } from '../claims/sample';
import { GpdProfile } from '../tails/gpd-likelihood';
import { around, estimatedNames, freeNames, holding } from './coordinates';
import { checkData, requireSupport } from './data-checks';
import { adjustmentOf, isTruncated, meanLogLikelihood, withinBounds } from './likelihood';
import { searchMaximum, surfaceOf, type ModelAt, type Surface } from './surface';

// Maximum likelihood for one family. The family gives a closed form, a method of its own or the coordinates for
// Newton's method (see distributions/fitting/fitting.ts); this file picks among them. A likelihood may have no
// maximum, but rise towards a law outside the family. That is reported, and never passed off as a fit.

export interface FamilyChoice {
  family: Family;
  fixed: Numbers;
}

export interface FamilyFit extends Surface {
  family: Family;
  /** Within the bounds. At `point`, it is the fit. */
  modelAt: ModelAt;
  /** How many parameters are estimated, with those that have no coordinate, such as the ends of a Uniform. */
  estimated: number;
}

export function noMaximum({ name, fitting }: Family): NoResultError {
  return new NoResultError(
    `The ${name} likelihood has no maximum for these data: the fit does not converge, but runs to the edge of the parameter space. ${fitting?.edge ?? 'Try another family.'}`,
  );
}

/**
 * `Truncated` leaves its lower bound out, so for counts it stands one below the least count allowed. A bound
 * of 0 can only be meant to drop the zeros, unless the data have some.
 */
function countBound(lower: number, { summary, bands }: Sample): number {
  const hasZeros = summary().least <= 0 || bands.some(({ from }) => from <= 0);
  return Number.isInteger(lower) && (lower !== 0 || hasZeros) ? lower - 1 : lower;
}

/** The bounds as the fitted model has them, and as far as they cut anything off. */
export function boundsFor(
  sample: Sample,
  { family, fixed }: FamilyChoice,
  given: Bounds,
): { bounds: Bounds; cutting: Bounds } {
  const { from, whole } = requireSupport(family, fixed);
  const lower = whole ? countBound(given.lower, sample) : given.lower;
  const cuts = lower > (whole ? from - 1 : from);
  return { bounds: { ...given, lower }, cutting: { ...given, lower: cuts ? lower : -Infinity } };
}

function problemOf(sample: Sample, { family, fixed }: FamilyChoice, bounds: Bounds): Problem {
  const modelOf = (parameters: Numbers): Model => withinBounds(makeModel(family.name, parameters), bounds);
  const run = (search: Search): SearchedOptimum => {
    const { parameters: at, starts } = search;
    const modelAt: ModelAt = (point) => modelOf(at(point));
    const height = (): number => meanLogLikelihood(sample.fine(), modelAt([]));
    const { point, value, converged } =
      starts[0].length > 0
        ? searchMaximum(sample, modelAt, search)
        : { point: [], value: height(), converged: Number.isFinite(height()) };
    return { parameters: at(point), at, point, value, converged };
  };
  return {
    summary: sample.summary(),
    exact: sample.exact,
    censored: sample.censored,
    complete: sample.complete && !isTruncated(bounds),
    bounds,
    start: Math.max(sample.start, bounds.lower),
    lowestBand: sample.bands.reduce((least, { from }) => Math.min(least, from), Infinity),
    fixed,
    height: (parameters, exactly) =>
      meanLogLikelihood(exactly ? sample : sample.fine(), modelOf({ ...parameters, ...fixed })),
    adjustment: (parameters) => {
      const total = attempt(() => {
        const whole = distributionOf(makeModel(family.name, parameters));
        const logChance = Math.log(whole.probabilityBetween(bounds.lower, bounds.upper));
        const bounded = distributionOf(modelOf(parameters));
        return adjustmentOf(sample.fine(), bounded) - sample.exact.size * logChance;
      });
      return isRefusal(total) ? -Infinity : total;
    },
    runSearch: (search, held = {}) => {
      const isMoved = (name: string): boolean =>
        !(name in held) && (estimatedNames(family).includes(name) || !(name in (family.extras ?? {})));
      if (!Object.keys(fixed).some(isMoved))
        return run({ ...search, parameters: (point) => ({ ...search.parameters(point), ...fixed }) });
      const rough = (parameters: Numbers): number => meanLogLikelihood(sample.coarse(), modelOf(parameters));
      const rating = ({ value, converged }: SearchedOptimum): number => value + (converged ? 1e-10 : 0);
      return holding(family, search, { ...held, ...fixed }, rough)
        .map(run)
        .reduce((best, next) => (rating(next) > rating(best) ? next : best));
    },
  };
}

/**
 * GPD and Pareto2 are one law, whose likelihood for plain losses can be searched in one dimension for the highest
 * of its local maxima. Above a lower bound a GPD is again one, so the fit of the excesses only needs moving to 0.
 */
function byGpdProfile(
  { claims, complete }: Sample,
  { name }: Family,
  { lower, upper }: Bounds,
): Numbers | undefined {
  if ((name !== 'GPD' && name !== 'Pareto2') || !complete || claims.counts || upper < Infinity)
    return undefined;
  const start = Math.max(lower, 0);
  const profile = new GpdProfile(claims.losses.map((x) => x - start));
  const position = profile.peak();
  if (position === undefined) return undefined;
  const { shape, scale } = profile.parametersAt(position);
  const atZero = scale - shape * start;
  if (atZero <= 0 || (name === 'Pareto2' && shape <= 1e-9)) return undefined;
  return name === 'GPD' ? { shape, scale: atZero } : { shape: 1 / shape, scale: atZero / shape };
}

function optimumOf(sample: Sample, choice: FamilyChoice, bounds: Bounds): Optimum | SearchedOptimum {
  const { family, fixed } = choice;
  const { closedForm, maximize, search } = family.fitting as Fitting;
  const problem = problemOf(sample, choice, bounds);
  if (Object.keys(fixed).length === 0) {
    const parameters =
      problem.complete && closedForm ? closedForm(problem.summary) : byGpdProfile(sample, family, bounds);
    if (parameters) return { parameters, converged: true };
  }
  const own = maximize?.(problem);
  if (own || !search) return own as Optimum;
  return problem.runSearch(search(problem.summary, fixed));
}

/** Unsuitable data are refused. A likelihood without a maximum is not: `converged` tells of it. */
export function fitFamily(sample: Sample, { family, fixed: chosen }: FamilyChoice, given: Bounds): FamilyFit {
  const fixed = { ...family.fitting?.given?.(given), ...chosen };
  // A bound that the data break is named as such, and not as a fault of the family that starts there.
  checkData(sample, family, chosen, given);
  const { bounds, cutting } = boundsFor(sample, { family, fixed }, given);
  const optimum = optimumOf(sample, { family, fixed }, cutting);
  const { parameters, converged } = optimum;
  if (!converged && Object.keys(chosen).length > 0 && 'value' in optimum && optimum.value === -Infinity) {
    within('family', () => distributionOf(makeModel(family.name, parameters)));
    throw new NoResultError(
      `With these parameters fixed, no ${family.name} allows all of the data. Fix them at other values.`,
    );
  }
  const free = freeNames(family, fixed);
  const smooth = (family.fitting?.maximize && family.fitting.regular?.(parameters)) || free;
  const names = free.filter((name) => smooth.includes(name));
  const { at, point } =
    'at' in optimum ? optimum : { at: around(family, parameters, names), point: names.map(() => 0) };
  const modelAt: ModelAt = (where) => withinBounds(makeModel(family.name, at(where)), bounds);
  return { ...surfaceOf(sample, modelAt, { point, converged }), family, modelAt, estimated: free.length };
}
