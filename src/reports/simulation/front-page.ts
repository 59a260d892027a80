import type { Figures } from '../../core/simulation/statistics/figures';
import type { Marker } from '../sheets/builder';
import type { HeadlineFigure } from '../sheets/front-page';
import { percentText } from '../sheets/numbers';
import type { SheetCell } from '../sheets/sheet';
import { meanOf, tailOf, type Estimate } from './estimates';
import { exactOnes, INFINITE } from './tables';

export const SIMULATION_ERROR = 'simulation error, 95%';

export const FRONT_NOTE =
  'VaR is the loss that is exceeded with the chance 1 − level, and ES the mean loss in those years. Exact figures and ' +
  'intervals take the models as given: neither says how well the models fit.';

export function headlineOf({ label, value, isExact, error }: Estimate): HeadlineFigure {
  const figure = { label, value: value ?? INFINITE };
  if (isExact) return { ...figure, basis: 'exact' };
  return typeof error === 'string'
    ? { ...figure, basis: `simulated; no interval: ${error}` }
    : { ...figure, interval: error, basis: SIMULATION_ERROR };
}

/** A row for each loss: its mean, then its VaR and its ES with the levels across, each exact where it can be. */
export function levelsAcross(label: string, rows: readonly Figures[]): SheetCell[][] {
  const lines = rows.map((figures) => {
    const tails = figures.levels.map((_, index) => tailOf(figures, index));
    return { mean: [meanOf(figures)], VaR: tails.map(([atRisk]) => atRisk), ES: tails.map(([, es]) => es) };
  });
  const all = (line: (typeof lines)[number]): Estimate[] => Object.values(line).flat();
  return [
    [label, ...all(lines[0]).map((estimate) => estimate.label), 'Exact'],
    ...lines.map((line, row) => [
      rows[row].name,
      ...all(line).map(({ value }) => value ?? INFINITE),
      exactOnes(line),
    ]),
  ];
}

/** The VaR at each level, to be marked in a chart. */
export function varMarkers(figures: Figures): Marker[] {
  return figures.levels.map(({ level }, index) => ({
    label: `VaR ${percentText(level)}`,
    x: tailOf(figures, index)[0].value as number,
  }));
}
