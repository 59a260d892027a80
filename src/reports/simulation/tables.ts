import type { ResultCell } from '../../cells/types';
import type { RunSettings } from '../../core/simulation/engine/settings';
import type { Figures } from '../../core/simulation/statistics/figures';
import { countText } from '../sheets/numbers';
import { estimatesOf, meanOf, stdevOf, tailOf, type Estimate } from './estimates';

/** What stands in a cell for a figure that the result lacks. */
export const INFINITE = 'infinite';
export const UNBOUNDED = 'too few trials';
export const UNDEFINED = 'not defined';
/** For a figure that missed its accuracy. */
export const MISSING = 'not available';

/** One row for each of `rows` and each level, with the gross figures beside them if there are any. */
export function figuresTable(
  label: string,
  rows: readonly Figures[],
  gross?: readonly Figures[],
): ResultCell[][] {
  const headings = [
    'Level',
    'Mean',
    'SD',
    'VaR',
    'VaR low',
    'VaR high',
    'ES',
    'ES contribution',
    'Unexpected loss',
  ];
  const grossCells = ({ mean, levels }: Figures, index: number): ResultCell[] => [
    mean ?? INFINITE,
    levels[index].var,
    levels[index].es ?? INFINITE,
  ];
  const body = rows.flatMap(({ name, mean, stdev, levels }, row) =>
    levels.map((level, index) => [
      name,
      level.level,
      mean ?? INFINITE,
      stdev ?? INFINITE,
      level.var,
      level.varLow ?? UNBOUNDED,
      level.varHigh ?? UNBOUNDED,
      level.es ?? INFINITE,
      level.contribution ?? UNDEFINED,
      mean === null ? UNDEFINED : level.var - mean,
      ...(gross ? grossCells(gross[row], index) : []),
    ]),
  );
  return [[label, ...headings, ...(gross ? ['Gross mean', 'Gross VaR', 'Gross ES'] : [])], ...body];
}

export const ERROR_NOTE =
  'Low and high bound the simulation error, at 95%. They say nothing of how well the models fit.';

function errorCells({ simulated, error }: Estimate): ResultCell[] {
  return simulated === null ? ['', ''] : typeof error === 'string' ? [`none: ${error}`, ''] : error;
}

/** The figures of one loss, each exact where it can be, with the simulated one and its error beside it. */
export function headlineTable(figures: Figures): ResultCell[][] {
  const rows = estimatesOf(figures).map((each) => [
    each.label,
    each.value ?? INFINITE,
    each.isExact ? 'exact' : 'simulated',
    each.simulated ?? '',
    ...errorCells(each),
  ]);
  return [
    ['Figure', 'Value', 'Method', 'Simulated', 'Simulation error low', 'Simulation error high'],
    ...rows,
  ];
}

/** Which of the named figures are exact: "all", "none" or their names. */
export function exactOnes(named: Record<string, readonly Estimate[]>): string {
  const names = Object.keys(named);
  const exact = names.filter((name) => named[name].every(({ isExact }) => isExact));
  return exact.length === names.length ? 'all' : exact.join(', ') || 'none';
}

/**
 * A row for each of `rows` and each level, with the exact figures, and the simulated ones where there are none.
 * The simulation error of VaR and ES follows, if any of them is simulated.
 */
export function leadingTable(label: string, rows: readonly Figures[]): ResultCell[][] {
  const tails = rows.map((figures) => figures.levels.map((_, index) => tailOf(figures, index)));
  const hasErrors = tails.flat(2).some(({ isExact }) => !isExact);
  const body = rows.flatMap((figures, row) =>
    tails[row].map(([atRisk, shortfall], index) => {
      const named = { mean: [meanOf(figures)], SD: [stdevOf(figures)], VaR: [atRisk], ES: [shortfall] };
      const values = Object.values(named).map(([{ value }]) => value ?? INFINITE);
      const errors = hasErrors
        ? [atRisk, shortfall].flatMap((each) => (each.isExact ? ['', ''] : errorCells(each)))
        : [];
      return [figures.name, figures.levels[index].level, ...values, exactOnes(named), ...errors];
    }),
  );
  const errorHeadings = hasErrors ? ['VaR low', 'VaR high', 'ES low', 'ES high'] : [];
  return [[label, 'Level', 'Mean', 'SD', 'VaR', 'ES', 'Exact', ...errorHeadings], ...body];
}

/** The simulation error of the means and ES of `figuresTable`, in its rows. */
export function errorTable(label: string, rows: readonly Figures[]): ResultCell[][] {
  const body = rows.flatMap((figures) =>
    figures.levels.map(({ level }, index) => [
      figures.name,
      level,
      ...errorCells(meanOf(figures)),
      ...errorCells(tailOf(figures, index)[1]),
    ]),
  );
  return [[label, 'Level', 'Mean low', 'Mean high', 'ES low', 'ES high'], ...body];
}

/** "100,000 trials, seed 1". */
export function runText({ trials, seed, sampling }: RunSettings): string {
  return `${countText(trials)} trials, seed ${seed}${sampling === 'efficient' ? ', efficient sampling' : ''}`;
}
