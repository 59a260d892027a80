import type { Figures } from '../../core/simulation/statistics/figures';
import type { Interval } from '../../core/simulation/statistics/intervals';
import { amountFormat, percentText } from '../sheets/numbers';

/** One figure of a run as a report shows it. `null` is infinite. */
export interface Estimate {
  label: string;
  /** The exact figure where there is one, and else the simulated one. */
  value: number | null;
  isExact: boolean;
  simulated: number | null;
  /** The simulation error, at 95%, or why it has no interval. */
  error: [low: number, high: number] | string;
}

function estimate(
  label: string,
  exact: number | null | undefined,
  simulated: number | null,
  [low, high]: Interval,
  lack: string,
): Estimate {
  const isExact = exact !== undefined || simulated === null;
  const error = low === null || high === null ? lack : ([low, high] as [number, number]);
  return { label, value: exact === undefined ? simulated : exact, isExact, simulated, error };
}

const FEW = 'too few trials';

/** Why a mean or an ES has no interval. */
function lackOf({ stdev, meanLow }: Figures): string {
  return stdev === null && meanLow === null ? 'infinite variance' : FEW;
}

export function meanOf(figures: Figures): Estimate {
  const { exact, mean, meanLow, meanHigh } = figures;
  return estimate('Mean', exact?.mean, mean, [meanLow, meanHigh], lackOf(figures));
}

export function stdevOf({ exact, stdev }: Figures): Estimate {
  return estimate('Standard deviation', exact?.stdev, stdev, [null, null], 'not computed');
}

/** VaR and ES at the level with this index. */
export function tailOf(figures: Figures, index: number): [valueAtRisk: Estimate, shortfall: Estimate] {
  const { level, var: value, varLow, varHigh, es, esLow, esHigh } = figures.levels[index];
  const exact = figures.exact?.levels.find((known) => known.level === level);
  return [
    estimate(`VaR ${percentText(level)}`, exact?.var, value, [varLow, varHigh], FEW),
    estimate(`ES ${percentText(level)}`, exact?.es, es, [esLow, esHigh], lackOf(figures)),
  ];
}

export function estimatesOf(figures: Figures): Estimate[] {
  return [meanOf(figures), stdevOf(figures), ...figures.levels.flatMap((_, index) => tailOf(figures, index))];
}

/** The index of the highest level, at which capital is allocated. */
export function topLevelIndex({ levels }: Figures): number {
  const all = levels.map(({ level }) => level);
  return all.indexOf(Math.max(...all));
}

/** The size of a loss's amounts, by which their decimals are chosen. */
export function typicalOf({ mean, levels }: Pick<Figures, 'mean' | 'levels'>): number {
  return Math.max(Math.abs(mean ?? 0), ...levels.map((level) => Math.abs(level.var)));
}

/** The number format of a loss's amounts. */
export function formatOf(figures: Figures): string {
  return amountFormat(typicalOf(figures));
}
