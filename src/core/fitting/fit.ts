import type { Family, Model } from '../distributions/family';
import type { Bounds, Numbers } from '../distributions/fitting/fitting';
import type { Summary } from '../distributions/fitting/summary';
import { attempt, InputError, isRefusal, NoResultError, show, within } from '../errors';
import { lawsOf } from '../models/build';
import { fromMoments } from '../models/elicitation';
import { parseFamily } from '../models/fixed-parameters';
import { makeModel } from '../models/text';
import { requirePlainLosses } from './claims/claims';
import { fitOgive } from './claims/ogive';
import { sampleOf, type FitData, type Sample } from './claims/sample';
import { checkData } from './likelihood/data-checks';
import { isTruncated, withinBounds } from './likelihood/likelihood';
import { boundsFor, type FamilyChoice } from './likelihood/maximum-likelihood';
import { likeliestModel, plainLikelihood, severityLikelihood } from './likelihood/severity';
import { fitExcesses } from './tails/gpd';
import { byQuantileRegression, maximaByWeightedMoments } from './tails/maxima';

// The way into fitting. Maximum likelihood takes any claims, bounds and fixed parameters. The other methods
// match figures of the sample to those of the law, and so need plain losses.

export const FIT_METHODS = ['mle', 'moments', 'pwm', 'qq'] as const;
export type FitMethod = (typeof FIT_METHODS)[number];

export interface FitOptions extends Partial<Bounds> {
  method?: FitMethod;
}

const METHOD_FAMILIES: Partial<Record<FitMethod, string[]>> = {
  pwm: ['GEV', 'GPD', 'Gumbel'],
  qq: ['Gumbel', 'Frechet'],
};

/** Matches as many moments as the family has parameters. */
function matchMoments(family: Family, summary: Summary): Numbers {
  const { mean, sd, skewness } = summary;
  const own = family.fitting?.moments;
  const found = own
    ? own(summary, lawsOf(family))
    : attempt(() => fromMoments(family.name, mean, sd).parameters as Numbers);
  if (found && !isRefusal(found)) return found;
  const third = Number.isFinite(skewness) ? `, skewness ${show(skewness)}` : '';
  throw new NoResultError(
    `No ${family.name} has the moments of these data (mean ${show(mean)}, standard deviation ${show(sd)}${third}). Use "mle", or another family.`,
  );
}

function fitByMatching(sample: Sample, choice: FamilyChoice, method: FitMethod, given: Bounds): Model {
  const { family, fixed } = choice;
  const allowed = METHOD_FAMILIES[method];
  if (allowed && !allowed.includes(family.name))
    throw new InputError(
      `method "${method}" is for ${allowed.join(', ')} only, not ${family.name}. Use "mle" or "moments".`,
    );
  if (Object.keys(fixed).length > 0)
    throw new InputError(`method "${method}" cannot keep parameters fixed. Use "mle".`);
  const losses = (): Float64Array => requirePlainLosses(sample.claims, `method "${method}"`, 'Use "mle".');
  if (!sample.complete) losses();
  checkData(sample, family, fixed, given);
  const { bounds, cutting } = boundsFor(sample, choice, given);
  if (isTruncated(cutting))
    throw new InputError(
      `method "${method}" cannot allow for the bounds lower and upper. Use "mle", or leave them out.`,
    );
  const estimate = (): Numbers => {
    if (method === 'moments') return matchMoments(family, sample.summary());
    if (method === 'qq') return byQuantileRegression(family.name, losses());
    return family.name === 'GPD'
      ? { ...fitExcesses(losses(), 'pwm') }
      : maximaByWeightedMoments(family.name, losses());
  };
  return withinBounds(makeModel(family.name, estimate()), bounds);
}

/**
 * A family, such as "Gamma" or "Weibull(shape=2)", fitted to losses or claims. With bounds the result is a
 * `Truncated` model. Unsuitable data are an InputError, and a likelihood without a maximum is a NoResultError.
 */
export function fitModel(data: FitData, family: string, options: FitOptions = {}): Model {
  const { method = 'mle', lower = -Infinity, upper = Infinity } = options;
  const [sample, choice] = [sampleOf(data), within('family', () => parseFamily(family))];
  if (choice.family.name === 'PiecewiseLinear') {
    if (method === 'mle' && !choice.lists.levels)
      return fitOgive(sample, { lower, upper }, choice.lists.values);
    throw new InputError('A PiecewiseLinear is fitted by "mle", and only its values can be fixed.');
  }
  return method === 'mle'
    ? likeliestModel(plainLikelihood(sample, choice, lower, upper))
    : fitByMatching(sample, choice, method, { lower, upper });
}

export interface SplicedOptions {
  /** Default: Lognormal. */
  body?: string;
  /** The reporting threshold, below which losses are not recorded. */
  lower?: number;
}

/** A truncated body up to the threshold and a GPD above it, by maximum likelihood. */
export function fitSpliced(
  data: FitData,
  threshold: number,
  { body = 'Lognormal', lower }: SplicedOptions = {},
): Model {
  return likeliestModel(severityLikelihood(data, { family: body, threshold, lower }));
}
