/**
 * Reads a distribution from some of its points, for the markers of a plot. Between two points the amount is taken
 * to be linear in the log-odds of the level, which suits both tails; where both amounts are positive, its logarithm
 * is, which is exact for a Pareto tail. Such readings are marked as approximate.
 */
import { firstWhere } from '../../core/numerics/roots';
import type { ExceedancePoint } from '../../core/simulation/statistics/figures';

export interface Reading {
  value: number;
  /** Whether it is one of the points, rather than a guess between two. */
  exact: boolean;
}

const TIE = 1e-12;
const logOdds = (level: number): number => Math.log(level / (1 - level));
const identity = (value: number): number => value;

export class PercentileCurve {
  private readonly amounts: number[];
  private readonly levels: number[];

  /** With `discrete`, the points are all the values that occur, and nothing lies between them. */
  constructor(
    points: readonly ExceedancePoint[],
    private readonly discrete = false,
  ) {
    const sorted = points
      .filter(({ loss, probability }) => Number.isFinite(loss) && Number.isFinite(probability))
      .sort((one, other) => one.loss - other.loss || other.probability - one.probability);
    let highest = 0;
    this.amounts = sorted.map(({ loss }) => loss);
    // Points from different sources may disagree by a rounding, and a level must never fall.
    this.levels = sorted.map(({ probability }) => (highest = Math.max(highest, 1 - probability)));
  }

  get isEmpty(): boolean {
    return this.amounts.length === 0;
  }

  /** The highest level of which anything is known. */
  get reach(): number {
    return this.levels[this.levels.length - 1];
  }

  /** The percentile at a level up to `reach`. */
  amountAt(level: number): Reading {
    const { amounts, levels, discrete } = this;
    const next = Math.min(
      firstWhere(0, levels.length, (index) => levels[index] >= level - TIE),
      levels.length - 1,
    );
    const exact = discrete || Math.abs(levels[next] - level) <= TIE || amounts[next - 1] === amounts[next];
    if (exact || next === 0) return { value: amounts[next], exact };
    const { toLevel, toAmount, fromAmount } = this.scales(next);
    const share =
      (toLevel(level) - toLevel(levels[next - 1])) / (toLevel(levels[next]) - toLevel(levels[next - 1]));
    const [from, to] = [toAmount(amounts[next - 1]), toAmount(amounts[next])];
    return { value: fromAmount(from + share * (to - from)), exact };
  }

  /** The chance of this amount or less. Beyond the last point it is unknown, unless that point has it all. */
  levelAt(amount: number): Reading | undefined {
    const { amounts, levels, discrete } = this;
    const next = firstWhere(0, amounts.length, (index) => amounts[index] > amount);
    if (next === 0) return { value: 0, exact: levels[0] === 0 };
    const before = levels[next - 1];
    if (amounts[next - 1] === amount || before === 1) return { value: before, exact: true };
    if (next === amounts.length) return undefined;
    if (discrete) return { value: before, exact: true };
    const { toLevel, fromLevel, toAmount } = this.scales(next);
    const share =
      (toAmount(amount) - toAmount(amounts[next - 1])) /
      (toAmount(amounts[next]) - toAmount(amounts[next - 1]));
    return {
      value: fromLevel(toLevel(before) + share * (toLevel(levels[next]) - toLevel(before))),
      exact: false,
    };
  }

  /** The scales on which the stretch before this point is straight. */
  private scales(next: number): Record<'toLevel' | 'fromLevel' | 'toAmount' | 'fromAmount', typeof identity> {
    const inside = this.levels[next - 1] > 0 && this.levels[next] < 1;
    const positive = inside && this.amounts[next - 1] > 0;
    return {
      toLevel: inside ? logOdds : identity,
      fromLevel: inside ? (odds) => 1 / (1 + Math.exp(-odds)) : identity,
      toAmount: positive ? Math.log : identity,
      fromAmount: positive ? Math.exp : identity,
    };
  }
}

const TAIL_STOPS = [1, 2, 5, 10, 20, 30, 40, 50, 60, 70, 80, 90].map((parts) => parts / 10_000);

/** The levels at which a marker comes to rest: whole percentages, and finer ones in the tails. */
export const STOPS = [
  ...TAIL_STOPS,
  ...Array.from({ length: 99 }, (_, index) => (index + 1) / 100),
  ...TAIL_STOPS.map((tail) => Number((1 - tail).toFixed(4))).reverse(),
];
