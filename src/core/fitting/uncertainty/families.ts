/**
 * Model uncertainty: the capital under each family that might describe the claims. A family's Akaike weight is
 * exp(−AIC/2), scaled so that the weights add up to 1. It measures the support for that family among those
 * compared (Burnham and Anderson 2002, Model Selection and Multimodel Inference).
 */
import { SEVERITY_FAMILIES } from '../../distributions/families';
import type { Model } from '../../distributions/family';
import { attempt, isRefusal } from '../../errors';
import { distributionOf } from '../../models/build';
import { findFamily } from '../../models/catalogue';
import { lazy } from '../../numerics/cache';
import { sumOver } from '../../numerics/sums';
import type { Claims } from '../claims/claims';
import { Sample } from '../claims/sample';
import { criteria } from '../diagnostics/ranking';
import { logLikelihood } from '../likelihood/likelihood';
import { likeliestModel, severityLikelihood } from '../likelihood/severity';
import { groundUpFactor, scaledCount } from '../risk-fit';
import { assessmentOf, exactFigure } from './intervals';

/** Spliced models all have the same tail, so that each further body would count that tail once more. */
const BODIES = 3;
const SAME_AIC = 1e-6;

export interface FamilyCapital {
  /** Such as "Lognormal" or "Lognormal + GPD". */
  name: string;
  model: Model;
  aic: number;
  weight: number;
  /** Infinity where it is infinite, and text where the solver refuses. */
  var: number | string;
  es: number | string;
}

export interface FamilyComparison {
  /** From the largest weight down. */
  families: FamilyCapital[];
  refused: { family: string; reason: string }[];
}

/** A law with negative losses, or with a largest possible one, is no basis for capital. */
function isForCapital(family: string): boolean {
  const example = Object.entries(findFamily(family).example ?? {}).map(([name, value]) => `${name}=${value}`);
  const { lower, upper } = distributionOf(`${family}(${example.join(', ')})`);
  return lower >= 0 && upper === Infinity;
}

/** `recorded` is the annual number of the recorded claims. Without it, each claim is a year's total. */
export function compareFamilies(
  claims: Claims,
  recorded: Model | undefined,
  level: number,
  { threshold, lower }: { threshold: number | Error; lower?: number },
): FamilyComparison {
  const sample = new Sample(claims);
  const candidates: Pick<FamilyCapital, 'name' | 'model' | 'aic'>[] = [];
  const refusals = new Map<string, Error>();
  const add = (family: string, tail?: number): void => {
    const name = tail === undefined ? family : `${family} + GPD`;
    const found = attempt(() => {
      const likelihood = severityLikelihood(sample, { family, threshold: tail, lower });
      const model = likeliestModel(likelihood);
      const { aic } = criteria(logLikelihood(sample, model), likelihood.estimated, sample.size);
      return { name, model, aic };
    });
    if (isRefusal(found)) return void refusals.set(name, found);
    // Two names of one law, as GPD and Pareto2 may be, count once.
    if (!candidates.some(({ aic }) => Math.abs(aic - found.aic) < SAME_AIC)) candidates.push(found);
    candidates.sort((one, other) => one.aic - other.aic);
  };
  for (const family of SEVERITY_FAMILIES.filter(isForCapital)) add(family);
  // The lognormal is the body of FIT.SPLICED, and the best plain families join it.
  const bodies = [...new Set(['Lognormal', ...candidates.map(({ name }) => name)])].slice(0, BODIES);
  if (threshold instanceof Error) refusals.set('With a GPD tail', threshold);
  else for (const body of bodies) add(body, threshold);
  if (candidates.length === 0) throw [...refusals.values()][0];
  const support = ({ aic }: { aic: number }): number => Math.exp((candidates[0].aic - aic) / 2);
  const total = sumOver(candidates, support);
  const families = candidates.map((candidate): FamilyCapital => {
    const { model } = candidate;
    const assessment = lazy(() => {
      const frequency = recorded && scaledCount(recorded, groundUpFactor(claims, model));
      return assessmentOf({ severity: model, frequency });
    });
    const [valueAtRisk, es] = (['VaR', 'ES'] as const).map((measure) => {
      const figure = attempt(() => exactFigure(assessment(), measure, level));
      return isRefusal(figure) ? figure.message : figure;
    });
    return { ...candidate, weight: support(candidate) / total, var: valueAtRisk, es };
  });
  return { families, refused: [...refusals].map(([family, { message }]) => ({ family, reason: message })) };
}
