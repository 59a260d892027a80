/**
 * The simulation error of a mean. Losses are skewed, and a sample that lacks the rare large ones has both too
 * low a mean and too low a variance, so the usual interval of ±1.96 standard errors misses on the high side.
 * With T = (estimate − truth)/standard error, and k the skewness of the estimate,
 * g(T) = T + kT²/3 + k²T³/27 + k/6 is normal to a higher order. It rises, so it can be solved for the truth.
 *
 * P. Hall (1992), On the removal of skewness by transformation, J. Royal Statistical Society B 54, 221–228.
 */

const NORMAL_REACH = 1.959963984540054;

/** A figure that rests on fewer trials than this is rough, and its mean has no interval. */
export const FEW_TRIALS = 100;

export type Interval = [low: number | null, high: number | null];

export const NO_INTERVAL: Interval = [null, null];

/** The 95% interval of a mean of `count` independent terms, from the sums of their squared and cubed deviations. */
export function meanInterval(
  mean: number,
  count: number,
  squares: number,
  cubes: number,
  reach = NORMAL_REACH,
): Interval {
  const error = Math.sqrt(squares / count / (count - 1));
  if (!Number.isFinite(error)) return NO_INTERVAL;
  const skewness = cubes / squares / Math.sqrt(squares);
  const solve = (score: number): number =>
    Math.abs(skewness) > 1e-6 && Number.isFinite(skewness)
      ? (3 / skewness) * (Math.cbrt(1 + skewness * (score - skewness / 6)) - 1)
      : score;
  return [mean - error * solve(reach), mean - error * solve(-reach)];
}

export function hasFewBeyond(trials: number, level: number): boolean {
  return trials * (1 - level) < FEW_TRIALS - 0.01;
}

/** The note for the levels that too few trials lie beyond, if there are any. `beyond` counts them. */
export function thinTailNotes(
  trials: number,
  levels: readonly number[],
  beyond = (level: number): number => trials * (1 - level),
  advice = 'Run more trials.',
): string[] {
  const thin = levels.filter((level) => beyond(level) < FEW_TRIALS - 0.01);
  if (thin.length === 0) return [];
  return [
    `Fewer than ${FEW_TRIALS} trials lie beyond the level${thin.length > 1 ? 's' : ''} ${new Intl.ListFormat('en-GB').format(thin.map(String))}, so the simulated figures there are rough, and ES has no interval. ${advice}`,
  ];
}
