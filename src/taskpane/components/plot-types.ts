import type { ExceedancePoint, Histogram } from '../../core/simulation/statistics/figures';

export interface PlotAxis {
  label: string;
  /** Points that are not positive are left out. */
  logarithmic?: boolean;
  domain?: [number, number];
  /** For years and the like: only whole numbers get a label, with all their digits. */
  plain?: boolean;
  /** The text of a tick. Default: short, such as 1.5M. */
  format?(value: number): string;
}

export interface PlotSeries {
  /** Named series appear in a legend. */
  name?: string;
  /**
   * Bars have one more `x` than `y`: their edges. A band runs from `y` to `upper`. Flat bars reach from the plot's
   * `baseline` to `x`, each in the row whose number is `y`.
   */
  mark: 'line' | 'dashed' | 'steps' | 'points' | 'bars' | 'band' | 'flat bars';
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  upper?: ArrayLike<number>;
  /** A place in the palette. Default: the series' own place. */
  colour?: number;
}

export interface PlotContent {
  x: PlotAxis;
  y: PlotAxis;
  /** Thin each to a few thousand points: every one is drawn. */
  series: readonly PlotSeries[];
  /** Vertical lines. */
  markers?: readonly { x: number; label: string }[];
  /** For flat bars, in place of a vertical axis: the label of each row, from the top. */
  rows?: readonly string[];
  baseline?: number;
}

/** In pixels. */
const PLOT_HEIGHT = 190;
export const PLOT_MARGINS = { top: 20, bottom: 34 };
const ROW_HEIGHT = 36;

export function heightOf({ rows }: PlotContent): number {
  return rows ? PLOT_MARGINS.top + ROW_HEIGHT * rows.length + PLOT_MARGINS.bottom : PLOT_HEIGHT;
}

/** An exceedance curve as the coordinates of a series. */
export function coordinatesOf(points: readonly ExceedancePoint[]): Pick<PlotSeries, 'x' | 'y'> {
  return { x: points.map(({ loss }) => loss), y: points.map(({ probability }) => probability) };
}

/** A histogram as bars whose heights are shares of the trials. */
export function barsOf({ edges, counts }: Histogram, trials: number): PlotSeries {
  return { mark: 'bars', x: edges, y: counts.map((count) => count / trials) };
}

/** Flat bars on both sides of a baseline. Each side has a value for each of the labels. */
export function tornado(
  axis: string,
  baseline: number,
  labels: readonly string[],
  sides: readonly { name?: string; values: ArrayLike<number> }[],
): PlotContent {
  const y = labels.map((_, row) => row);
  const series = sides.map(({ name, values }): PlotSeries => ({ name, mark: 'flat bars', x: values, y }));
  return { x: { label: axis }, y: { label: '' }, series, rows: labels, baseline };
}

const PALETTE_SIZE = 8;

export function seriesColour(series: PlotSeries, index: number): string {
  return `var(--series-${(series.colour ?? index) % PALETTE_SIZE})`;
}
