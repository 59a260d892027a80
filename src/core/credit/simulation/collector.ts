import { sum } from '../../numerics/sums';
import { addInto } from '../../simulation/random/samplers';
import { Reporting, Series } from '../../simulation/statistics/series';
import type { Figures } from '../../simulation/statistics/figures';
import { WeightedSeries } from '../../simulation/statistics/weighted-series';
import type { CreditRequest } from '../types';
import type { BlockTotals, ModelBlock, Replay } from './simulator';

const MOST_REPLICATES = 250;

/** Gathers one model's totals, and then, from a replay of the tail, the loans' contributions to ES. */
export class CreditCollector {
  readonly totals: Float64Array;
  readonly contributions: Float64Array[];
  readonly weights?: Float64Array;
  private readonly series: Series | WeightedSeries;
  private known?: Figures;

  constructor(
    private readonly request: CreditRequest,
    readonly blocks: readonly ModelBlock[],
  ) {
    const { trials, levels, loans } = request;
    this.totals = new Float64Array(trials);
    this.contributions = levels.map(() => new Float64Array(loans.pd.length));
    const weights = (this.weights = blocks[0].efficient ? new Float64Array(trials) : undefined);
    this.series = weights
      ? new WeightedSeries('Total', {
          trials,
          levels,
          weights,
          replicateSize: blocks[0].size * Math.ceil(blocks.length / MOST_REPLICATES),
        })
      : new Series('Total', new Reporting(trials, levels));
  }

  /** Blocks must come in their order, as must the replays, since sums depend on it in their last digit. */
  addTotals({ start }: ModelBlock, { totals, weights }: BlockTotals): void {
    if (weights) this.weights?.set(weights, start);
    this.totals.set(totals, start);
    this.series.add(totals);
  }

  addContributions(shares: readonly Float64Array[]): void {
    shares.forEach((column, level) => addInto(this.contributions[level], column));
  }

  /** Once all totals are in. */
  get figures(): Figures {
    if (this.known) return this.known;
    const figures = this.series.figures();
    const levels = figures.levels.map((level) => ({ ...level, contribution: level.es }));
    return (this.known = { ...figures, levels });
  }

  /** The number of trials beyond a level, once the figures are made. */
  beyond(level: number): number {
    const { series, request } = this;
    return series instanceof WeightedSeries
      ? series.beyond[request.levels.indexOf(level)]
      : request.trials * (1 - level);
  }

  /** Class 2k holds the trials that equal the k-th VaR, and class 2k + 1 those between it and the next. */
  replays(): Replay[] {
    const { totals, weights: ofTrials } = this;
    const mass = ofTrials ? sum(ofTrials) : totals.length;
    const { levels } = this.figures;
    const bounds = Float64Array.from(new Set(levels.map((level) => level.var))).sort();
    const classes = new Int8Array(totals.length).fill(-1);
    const counts = new Array<number>(2 * bounds.length).fill(0);
    for (let trial = 0; trial < totals.length; trial++) {
      let passed = 0;
      while (passed < bounds.length && totals[trial] >= bounds[passed]) passed++;
      if (passed === 0) continue;
      classes[trial] = 2 * (passed - 1) + Number(totals[trial] > bounds[passed - 1]);
      counts[classes[trial]] += ofTrials?.[trial] ?? 1;
    }
    // Trials that tie with VaR share equally what the larger ones leave of the tail.
    const weightAt = levels.map(({ level, var: value }) => {
      const tie = 2 * bounds.indexOf(value);
      const above = counts.slice(tie + 1).reduce((total, count) => total + count, 0);
      const size = Math.max(mass * (1 - level), above);
      return (kind: number) => (kind < tie ? 0 : kind > tie ? 1 : (size - above) / counts[tie]) / size;
    });
    const weights = counts.map((_, kind) => weightAt.map((weight) => weight(kind)));
    return this.blocks.flatMap((block) => {
      let end = block.start + block.size;
      while (end > block.start && classes[end - 1] < 0) end--;
      return end > block.start ? [{ ...block, classes: classes.slice(block.start, end), weights }] : [];
    });
  }
}
