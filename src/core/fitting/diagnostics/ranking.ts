import { BASIC_FAMILIES, isCountFamily } from '../../distributions/families';
import type { Family, Model } from '../../distributions/family';
import { COUNTS, type Bounds } from '../../distributions/fitting/fitting';
import { attempt, isRefusal, NoResultError } from '../../errors';
import { sampleOf, type FitData, type Sample } from '../claims/sample';
import {
  requireClaims,
  requireSupport,
  requireVariety,
  requireWithin,
  strayAmount,
} from '../likelihood/data-checks';
import { likeliestModel, plainLikelihood, Splice } from '../likelihood/severity';
import { Goodness } from './goodness';

// Families are compared by Akaike's information criterion, AIC = 2k − 2 log L for k estimated parameters: the
// less, the better the model should predict new claims. BIC puts log n in place of the 2 before k.

export const DATA_KINDS = ['auto', 'losses', 'counts'] as const;
export type DataKind = (typeof DATA_KINDS)[number];

/** Whole numbers up to this are taken for counts, and larger ones for rounded amounts. */
const LARGEST_LIKELY_COUNT = 1000;

export interface Criteria {
  logLikelihood: number;
  aic: number;
  bic: number;
}

export function criteria(logLikelihood: number, parameters: number, size: number): Criteria {
  return {
    logLikelihood,
    aic: 2 * parameters - 2 * logLikelihood,
    bic: parameters * Math.log(size) - 2 * logLikelihood,
  };
}

export interface Ranked extends Criteria {
  family: string;
  model: Model;
  parameters: number;
  /** The Kolmogorov–Smirnov distance, or NaN for claims that have no empirical distribution. */
  distance: number;
}

export interface Ranking {
  /** From the least AIC up. */
  ranked: Ranked[];
  refused: { family: string; reason: string }[];
}

/** Counts have no deductibles, and their bands share no ends. If never 0 and mostly large, they scatter little. */
function looksLikeCounts(sample: Sample): boolean {
  const summary = sample.summary();
  if (strayAmount(sample, COUNTS) !== undefined || summary.largest > LARGEST_LIKELY_COUNT) return false;
  if (sample.deductibles.size > 0 || sample.bands.some(({ closed }) => !closed)) return false;
  // Counts are capped only as the open last row of a frequency table.
  if (sample.capped.size > 0 && !sample.claims.counts) return false;
  const [lower, median, upper] = [0.25, 0.5, 0.75].map((level) => summary.quantile(level));
  return !(summary.least > 0 && median >= 10 && upper >= 3 * lower);
}

/** Masses and densities cannot be compared, so the families are all counts or all amounts. */
function suitableFamilies(sample: Sample, ofCounts: boolean): Family[] {
  const families = BASIC_FAMILIES.filter(
    (family) => family.fitting && family.fitting.ranked !== false && isCountFamily(family) === ofCounts,
  );
  const possible = families.filter((family) => strayAmount(sample, requireSupport(family)) === undefined);
  // If none is, their refusals say why.
  return possible.length > 0 ? possible : families;
}

/** Every suitable family, fitted by maximum likelihood. With a threshold, each is the body under a GPD tail. */
export function rankFamilies(
  data: FitData,
  bounds: Bounds,
  kind: DataKind = 'auto',
  threshold?: number,
): Ranking {
  const sample = sampleOf(data);
  requireClaims(sample, 3);
  requireVariety(sample);
  requireWithin(sample, bounds);
  const splice = threshold === undefined ? undefined : new Splice(sample, threshold, bounds.lower);
  const ofCounts = !splice && (kind === 'counts' || (kind === 'auto' && looksLikeCounts(sample)));
  const { ranked, refused }: Ranking = { ranked: [], refused: [] };
  const errors: Error[] = [];
  for (const family of suitableFamilies(splice?.body ?? sample, ofCounts)) {
    const entry = attempt((): Ranked => {
      const choice = { family, fixed: {} };
      const likelihood =
        splice?.likelihood(choice) ?? plainLikelihood(sample, choice, bounds.lower, bounds.upper);
      const [model, parameters] = [likeliestModel(likelihood), likelihood.estimated];
      const goodness = new Goodness(sample, model);
      // For a smooth density, the condensed claims give the log-likelihood to ten digits.
      const [whole] = splice || family.fitting?.maximize ? [] : likelihood.parts;
      const logLikelihood = whole ? whole.logLikelihood(whole.point) : goodness.statistic('loglik');
      const rating = criteria(logLikelihood, parameters, sample.size);
      const ks = attempt(() => goodness.statistic('ks'));
      return { family: family.name, model, parameters, distance: isRefusal(ks) ? NaN : ks, ...rating };
    });
    if (entry instanceof Error) {
      errors.push(entry);
      refused.push({ family: family.name, reason: entry.message });
    } else ranked.push(entry);
  }
  if (ranked.length === 0) throw errors[0] ?? new NoResultError('No family fits these data.');
  // Two names of one law, as GPD and Pareto2, keep their order whatever the rounding.
  ranked.sort((first, second) => (Math.abs(first.aic - second.aic) < 1e-6 ? 0 : first.aic - second.aic));
  return { ranked, refused };
}
