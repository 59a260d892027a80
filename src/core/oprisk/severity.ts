/**
 * The severity of one cell, with a GPD tail wherever the losses are enough for one. Below a threshold u it is a
 * truncated lognormal, and above u a generalised Pareto law, which by the theorem of Pickands, Balkema and de Haan
 * describes the excesses of nearly any law over a high threshold (McNeil, Frey and Embrechts, Quantitative Risk
 * Management, on extreme value theory). With fewer losses it falls back, step by step, to something simpler.
 */
import type { Model } from '../distributions/family';
import { attempt, isRefusal } from '../errors';
import type { Claims } from '../fitting/claims/claims';
import {
  severityLikelihood,
  type SeverityChoice,
  type SeverityLikelihood,
} from '../fitting/likelihood/severity';
import { tailModel } from '../fitting/tails/tail';
import { distributionOf } from '../models/build';
import { printNumber } from '../models/syntax';
import { makeModel } from '../models/text';
import { ascending, countUpTo, quantileIndex } from '../numerics/sample-statistics';
import { normalQuantile } from '../numerics/special';
import { clamp } from '../numerics/steps';
import { sum } from '../numerics/sums';
import type { CommonShape } from './shared-shape';
import { fitCellTail, type CellTail } from './tail';

const LEAST_FITTED_LOSSES = 5;
const LEAST_BODY_LOSSES = 10;
const MOST_TABLE_VALUES = 50;
/** The two-sided normal quantile at 99.9%. */
const REJECTING_SCORE = 3.29;

export interface SeveritySettings {
  /** Losses below this were not recorded. */
  reporting?: number;
  /** The threshold of every tail. Default: each its own. */
  tail?: number;
}

/** The likelihood behind a severity, from which other parameters can be drawn. */
export interface SeveritySource extends Pick<SeverityLikelihood, 'parts' | 'model'> {
  /** Whether the first part is a GPD's. */
  isGpd?: boolean;
  /** The shape of the first part, where it is not the cell's own. */
  common?: CommonShape;
}

export interface FittedSeverity {
  model: Model;
  /** "own" rests on the cell's losses alone, as was intended. The others borrow, or fall back. */
  kind: 'own' | 'shared shape' | 'plain' | 'empirical';
  /** What it is, as a phrase: "a lognormal". */
  description: string;
  /** Why it has fallen back, as a phrase. */
  reason?: string;
  source: SeveritySource;
  /** The number of its own parameters. Absent where it is partly the recorded losses themselves. */
  estimated?: number;
}

export const amountText = (amount: number): string =>
  amount.toLocaleString('en-US', { maximumSignificantDigits: 6 });

/**
 * The likelihood with its fitted model, or nothing if it has no maximum or that model cannot be computed with.
 * `first` gives the points of leading parts that are settled already, such as a tail with the common shape.
 */
function tryFit(
  claims: Claims,
  choice: SeverityChoice,
  first: number[][] = [],
): (SeverityLikelihood & { fitted: Model }) | undefined {
  const found = attempt(() => {
    const likelihood = severityLikelihood(claims, choice);
    const parts = likelihood.parts.slice(first.length);
    if (!parts.every(({ converged }) => converged)) return undefined;
    const fitted = likelihood.model([...first, ...parts.map(({ point }) => point)]);
    // Refuses parameters that are too extreme.
    distributionOf(fitted);
    return { ...likelihood, fitted };
  });
  return isRefusal(found) ? undefined : found;
}

/** The losses themselves; where they are many, the means of equal groups of them. */
function empirical(sorted: Float64Array): Model {
  if (sorted.length <= MOST_TABLE_VALUES) return makeModel('Table', { values: sorted });
  const edge = (group: number): number => Math.round((group * sorted.length) / MOST_TABLE_VALUES);
  const groups = Array.from({ length: MOST_TABLE_VALUES }, (_, at) =>
    sorted.subarray(edge(at), edge(at + 1)),
  );
  return makeModel('Table', {
    values: Float64Array.from(groups, (group) =>
      Math.min(sum(group) / group.length, group[group.length - 1]),
    ),
    probabilities: Float64Array.from(groups, (group) => group.length / sorted.length),
  });
}

function spliced(
  claims: Claims,
  { surface, threshold, point, common }: CellTail,
  reporting?: number,
): FittedSeverity {
  const [shape] = point;
  const error = (1 + Math.max(shape, -0.5)) / Math.sqrt(surface.size);
  const described =
    `a GPD tail on the ${amountText(surface.size)} above ${amountText(threshold)}, with the shape ${shape.toFixed(2)} ` +
    (common ? 'that the cells have in common' : `(standard error ${error.toFixed(2)})`);
  const severity = (
    source: SeveritySource,
    model: Model,
    body: string,
    estimated?: number,
  ): FittedSeverity => ({
    model,
    description: body + described,
    source: { ...source, isGpd: true, common },
    estimated: estimated && estimated - (common ? 1 : 0),
    ...(common ? { kind: 'shared shape', reason: 'too few for a tail shape of its own' } : { kind: 'own' }),
  });
  const tail = ([at]: number[][]): Model => tailModel({ ...surface.parameters(at), threshold });
  const sorted = ascending(claims.losses);
  const below = sorted.subarray(0, countUpTo(sorted, threshold));
  if (below.length === 0) return severity({ parts: [surface], model: tail }, tail([point]), '', 2);

  // Where the lognormal's likelihood has no maximum, it mostly drifts towards a Pareto law.
  const bodies = [
    ['Lognormal', 'a lognormal body and '],
    [`Pareto1(min=${printNumber(sorted[0])})`, 'a Pareto body (no lognormal fits) and '],
  ];
  for (const [family, phrase] of below.length < LEAST_BODY_LOSSES ? [] : bodies) {
    const fit = tryFit(claims, { family, threshold, lower: reporting }, [point]);
    if (fit) return severity(fit, fit.fitted, phrase, fit.estimated);
  }
  const [body, probability] = [empirical(below), (sorted.length - below.length) / sorted.length];
  const model = (points: number[][]): Model =>
    makeModel('Spliced', { body, tail: tail(points), threshold, probability });
  return severity({ parts: [surface], model }, model([point]), 'an empirical body (no lognormal fits) and ');
}

/** The richest severity that the claims allow. `common` is the tail shape that the cells have in common. */
export function fitSeverity(
  claims: Claims,
  settings: SeveritySettings,
  common?: CommonShape,
): FittedSeverity {
  const { reporting } = settings;
  const tail = fitCellTail(claims, settings.tail, common);
  if (typeof tail !== 'string') return spliced(claims, tail, reporting);
  const plain = (choice: SeverityChoice, description: string): FittedSeverity | undefined => {
    const fit = tryFit(claims, choice);
    if (!fit) return undefined;
    const { fitted: model, estimated } = fit;
    return { model, kind: 'plain', description, reason: tail, source: fit, estimated };
  };
  const lowerTail = (): FittedSeverity | undefined => {
    const lower = settings.tail === undefined ? tail : fitCellTail(claims, undefined, common);
    const reason = 'neither a tail above the given threshold nor a lognormal fits';
    return typeof lower === 'string' ? undefined : { ...spliced(claims, lower, reporting), reason };
  };
  const isEnough = claims.losses.length >= LEAST_FITTED_LOSSES;
  const fitted =
    isEnough &&
    (plain({ family: 'Lognormal', lower: reporting }, 'a lognormal') ??
      lowerTail() ??
      plain({ family: 'Pareto1' }, 'a Pareto law (no lognormal fits)'));
  if (fitted) return fitted;
  const model = empirical(ascending(claims.losses));
  return {
    model,
    kind: 'empirical',
    description: 'the empirical distribution, which allows no loss larger than those seen',
    reason: isEnough ? 'no family fits them' : 'too few for any fit',
    source: { parts: [], model: () => model },
  };
}

/** A model with what lies above the reporting threshold stretched by a factor. */
export function stretched(model: Model, factor: number, reporting = 0): Model {
  return makeModel('Scaled', { model, factor, shift: reporting * (1 - factor) });
}

/**
 * The factor that stretches a pooled severity to the median of a cell's few losses, if they are clearly larger or
 * smaller than it says. The test adds up their normal scores under that severity.
 */
export function stretchTo(pooled: Model, { losses, deductibles }: Claims, reporting = 0): number | undefined {
  // Losses above deductibles are larger than those from the ground up, whatever the cell.
  if (losses.length < LEAST_FITTED_LOSSES || deductibles?.some((entry) => entry > reporting))
    return undefined;
  const [law, sorted] = [distributionOf(pooled), ascending(losses)];
  const scores = sorted.map((loss) =>
    normalQuantile(clamp(law.cdf(loss) - law.massAt(loss) / 2, 1e-4, 1 - 1e-4)),
  );
  const factor = (sorted[quantileIndex(sorted.length, 0.5)] - reporting) / (law.median - reporting);
  const differs = Math.abs(sum(scores)) > REJECTING_SCORE * Math.sqrt(sorted.length);
  return differs && factor > 0 && factor < Infinity ? factor : undefined;
}
