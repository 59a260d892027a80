import { readLossList, type LossList } from '../cells/fitting/loss-list';
import type { Grid, ReadOptions } from '../cells/values/grid';
import { attempt, isRefusal } from '../core/errors';
import {
  outlineClaims,
  requirePlainLosses,
  type Claims,
  type ClaimsOutline,
} from '../core/fitting/claims/claims';
import { calendarOf } from '../core/fitting/frequency/periods';
import type { LossData } from '../core/fitting/risk-fit';
import { defaultThreshold, LEAST_EXCESSES, type FittedTail } from '../core/fitting/tails/tail';
import { chooseThreshold, type ThresholdRule } from '../core/fitting/tails/threshold';
import type { Interval } from '../core/numerics/confidence';
import { requireSpread } from '../core/numerics/sample-statistics';
import { studyTail, type TailFigures } from '../reports/fitting/figures';
import { amountsOf, type FitPlot } from '../reports/fitting/plots';
import { samplePlots, survivalPlot, tailPlots } from '../reports/fitting/tail-plots';

export interface Exploration extends Pick<LossList, 'blocks' | 'columns'> {
  data: LossData;
  outline: ClaimsOutline;
  /** The amounts that the claims name, ascending. */
  sorted: Float64Array;
  /** The first and the last, of dated losses. */
  years?: (number | string)[];
  defaultThreshold: number;
  plots: FitPlot[];
  /** The log-log plot, still without a fitted tail. */
  survival: FitPlot;
}

/** Reads losses, and works out all that does not depend on the threshold. */
export function exploreLosses(cells: Grid, options: ReadOptions): Exploration {
  const { blocks, columns, ...data } = readLossList(cells, options);
  const { claims, dates } = data;
  const sorted = amountsOf(claims);
  requireSpread('Losses', sorted, claims.counts ? 2 : LEAST_EXCESSES + 1);
  const labels = dates && calendarOf(dates, 'year').labels;
  // Overlapping bands have no empirical distribution, and so no 90% VaR.
  const threshold = attempt(() => defaultThreshold(claims));
  return {
    data,
    blocks,
    columns,
    outline: outlineClaims(claims),
    sorted,
    years: labels && [labels[0], labels[labels.length - 1]],
    defaultThreshold: isRefusal(threshold) ? sorted[sorted.length >> 1] : threshold,
    plots: samplePlots(claims),
    survival: survivalPlot(claims),
  };
}

export interface TailView {
  threshold: number;
  level: number;
  tail?: FittedTail;
  shapeInterval?: Interval;
  figures?: TailFigures;
  /** Why there is no tail, or no figures at this level. */
  fault?: string;
  plots: FitPlot[];
}

/** All that a move of the threshold changes at once. */
export function moveThreshold(
  claims: Claims,
  sorted: Float64Array,
  survival: FitPlot,
  threshold: number,
  level: number,
): TailView {
  const study = attempt(() => studyTail(claims, threshold));
  if (isRefusal(study))
    return { threshold, level, fault: study.message, plots: tailPlots(claims, sorted, survival) };
  const figures = study.figuresAt(level);
  return {
    threshold,
    level,
    tail: study.tail,
    shapeInterval: study.shapeInterval(),
    ...(figures instanceof Error ? { fault: figures.message } : { figures }),
    plots: tailPlots(claims, sorted, survival, study.tail),
  };
}

export function thresholdBy(claims: Claims, rule: ThresholdRule): number {
  return chooseThreshold(
    requirePlainLosses(claims, 'This rule', 'Choose the threshold from the plots.'),
    rule,
  );
}
