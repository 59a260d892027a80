/**
 * The figures of trials that carry weights, or that are not independent of one another. A run is cut into
 * replicates, which are independent. Every figure is a ratio Σ w·f(X) / Σ w over all trials, and its simulation
 * error follows from how the replicates' shares of the two sums scatter, with Student's quantile for their number.
 * For VaR that is done for the probability beyond it, and the ends are turned into amounts by the sample's own
 * distribution function.
 *
 * Evenly spread points put nearly the same number of trials beyond a jump in every replicate, often exactly the same.
 * The scatter then hides the chance of one more or less. An event that no replicate shows may be due in three of them
 * (the "rule of three"), so the intervals of means are widened by three jumps over the number of trials.
 *
 * A. Owen (2013), Monte Carlo theory, methods and examples, chapters 9 and 17.
 * R. Woodruff (1952), Confidence intervals for medians and other position measures, JASA 47, 635–646.
 */
import { student } from '../../distributions/families/student';
import { memoize } from '../../numerics/cache';
import { sum } from '../../numerics/sums';
import type { Figures, LevelFigures } from './figures';
import { FEW_TRIALS, meanInterval, NO_INTERVAL, type Interval } from './intervals';
import { checkSum } from './series';
import { WeightedTail, type RankedTail } from './weighted-tail';

export interface SampleDesign {
  trials: number;
  levels: readonly number[];
  /** Consecutive trials that form a replicate. The last may be short. */
  replicateSize: number;
  /** For each trial, about 1 on average. It must be there before the trial is added. Default: all 1. */
  weights?: Float64Array;
  /** For evenly spread points: the widest gap between two neighbouring values. */
  jump?: number;
}

/** With fewer replicates than this, their spread says too little. */
const LEAST_REPLICATES = 8;

const studentReach = memoize((replicates: number) => student(replicates - 1).upperQuantile(0.025));

/** Like `Series`, for one column of trials that arrives in order. */
export class WeightedSeries {
  /** Once the figures are made: for each level, the number of trials beyond it, and each part's share of ES. */
  readonly beyond: number[] = [];
  readonly contributions: number[][] = [];
  private readonly tail: WeightedTail;
  /** For each replicate, Σ w and Σ w·(X − origin). */
  private readonly masses: Float64Array;
  private readonly sums: Float64Array;
  private squares = 0;
  /** A value from the sample, which keeps the digits of a small variance. */
  private origin = NaN;
  private added = 0;
  private counted = 0;

  /**
   * Moments of an order from `tailIndex` up do not exist, nor ES from an `upperIndex` of 1 down. At or below
   * `leastIndex`, the estimates of mean and ES have no variance: weights that fall in the tail lower it from 2.
   */
  constructor(
    private readonly name: string,
    private readonly design: SampleDesign,
    private readonly tailIndex = Infinity,
    private readonly upperIndex = tailIndex,
    private readonly leastIndex = 2,
  ) {
    const replicates = Math.ceil(design.trials / design.replicateSize);
    [this.masses, this.sums] = [new Float64Array(replicates), new Float64Array(replicates)];
    // Room for the interval of the lowest level, and for weights that add up to more than the trials.
    const inTail = 1.05 * design.trials * (1 - Math.min(...design.levels));
    this.tail = new WeightedTail(inTail + 8 * Math.sqrt(inTail) + 16, design.weights);
  }

  /** A trial whose value is NaN is left out. `parts` are columns that add up to the values, to share out ES. */
  add(values: Float64Array, parts: readonly Float64Array[] = []): void {
    const { replicateSize, weights } = this.design;
    const { added } = this;
    if (Number.isNaN(this.origin)) this.origin = values.find((value) => !Number.isNaN(value)) ?? NaN;
    const { origin } = this;
    for (let index = 0; index < values.length;) {
      const replicate = Math.floor((added + index) / replicateSize);
      const end = Math.min((replicate + 1) * replicateSize - added, values.length);
      let mass = 0;
      let total = 0;
      let squares = 0;
      let counted = 0;
      for (; index < end; index++) {
        if (Number.isNaN(values[index])) continue;
        const weight = weights ? weights[added + index] : 1;
        const deviation = values[index] - origin;
        mass += weight;
        total += weight * deviation;
        squares += weight * deviation * deviation;
        counted++;
      }
      checkSum(this.name, total);
      this.masses[replicate] += mass;
      this.sums[replicate] += total;
      this.squares += squares;
      this.counted += counted;
    }
    this.tail.add(added, values, parts);
    this.added += values.length;
  }

  /** The figures, once all trials are in, of which one at least must have counted. */
  figures(): Figures {
    const { counted, tailIndex } = this;
    const mass = sum(this.masses);
    const offset = sum(this.sums) / mass;
    const variance =
      (Math.max(this.squares / mass - offset * offset, 0) * counted) / Math.max(counted - 1, 1);
    const [meanLow, meanHigh] =
      tailIndex > this.leastIndex && counted >= FEW_TRIALS
        ? this.widened(this.interval(this.origin + offset, this.sums, 1), this.design.jump ?? 0, mass)
        : NO_INTERVAL;
    const ranked = this.tail.ranked();
    return {
      name: this.name,
      mean: tailIndex > 1 ? this.origin + offset : null,
      stdev: tailIndex > 2 && Number.isFinite(variance) ? Math.sqrt(variance) : null,
      levels: this.design.levels.map((level, index) => this.atLevel(ranked, level, index, mass)),
      meanLow,
      meanHigh,
    };
  }

  private atLevel(ranked: RankedTail, level: number, index: number, mass: number): LevelFigures {
    const { values, trials, weights } = ranked;
    const inTail = mass * (1 - level);
    const rank = Math.min(ranked.rankAt(inTail), values.length - 1);
    const value = values[rank];
    const [above, reached, excess] = [0, 0, 0].map(() => new Float64Array(this.masses.length));
    let jump = 0;
    for (let at = 0; at < values.length && values[at] >= value; at++) {
      if (at > 0) jump = Math.max(jump, values[at - 1] - values[at]);
      const replicate = Math.floor(trials[at] / this.design.replicateSize);
      reached[replicate] += weights[at];
      if (values[at] > value) above[replicate] += weights[at];
      excess[replicate] += weights[at] * (values[at] - value);
    }
    // An atom at VaR counts towards the lower end and not towards the upper one.
    const [most, least] = [
      this.interval(1 - level, reached, 1, false)[1],
      this.interval(1 - level, above, 1, false)[0],
    ];
    const lowRank = most === null || most >= 1 ? Infinity : ranked.rankAt(mass * most);
    const highRank = least === null ? -1 : ranked.rankAt(mass * least) - 1;
    const es = this.upperIndex > 1 ? value + sum(excess) / inTail : null;
    const [esLow, esHigh] =
      es !== null && this.upperIndex > this.leastIndex && rank >= FEW_TRIALS
        ? this.widened(this.interval(es, excess, 1 / (1 - level)), this.design.jump ? jump : 0, inTail)
        : NO_INTERVAL;
    this.beyond[index] = rank;
    this.contributions[index] = ranked.partMeans(rank, inTail);
    // Of an atom at the threshold, only some ties were kept.
    const atom = values.at(-1) === this.tail.threshold ? this.tail.threshold : null;
    const [varLow, varHigh] = [values[lowRank] ?? atom, values[highRank] ?? null];
    return { level, var: value, varLow, varHigh, es, contribution: null, esLow, esHigh };
  }

  /** `trials` are those that the estimate is a mean of. */
  private widened([low, high]: Interval, jump: number, trials: number): Interval {
    const margin = (3 * jump) / trials;
    return low === null || high === null ? NO_INTERVAL : [low - margin, high + margin];
  }

  /** The interval around an estimate whose error is `scale` times that of Σ sums / Σ masses. */
  private interval(estimate: number, sums: Float64Array, scale: number, skewed = true): Interval {
    const { masses } = this;
    if (masses.length < LEAST_REPLICATES) return NO_INTERVAL;
    const mass = sum(masses);
    const ratio = sum(sums) / mass;
    const deviations = sums.map((own, at) => ((own - ratio * masses[at]) * scale * masses.length) / mass);
    let [squares, cubes] = [0, 0];
    for (const deviation of deviations) {
      squares += deviation * deviation;
      cubes += deviation * deviation * deviation;
    }
    return meanInterval(estimate, masses.length, squares, skewed ? cubes : 0, studentReach(masses.length));
  }
}
