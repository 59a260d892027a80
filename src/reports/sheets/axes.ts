import { extremes } from '../../core/numerics/sample-statistics';
import { multiplesOf, roundStep } from '../../core/numerics/steps';
import { COUNT_FORMAT } from './numbers';
import type { Area, Axis, Chart, SheetCell } from './sheet';

const MOST_STEPS = 6;

/** The shortest format that tells the labels apart. A percentage stays one, and so does an exponent. */
function labelFormat(step: number, given = ''): string {
  if (/E\+/.test(given)) return given;
  const isPercent = given.includes('%');
  const decimals = Math.max(0, -Math.floor(Math.log10(isPercent ? 100 * step : step) + 1e-9));
  if (decimals > 6) return '0.0E+00';
  // Each comma at the end of a format divides by a thousand.
  if (step >= 1e6) return `${COUNT_FORMAT},,"m";-${COUNT_FORMAT},,"m";0`;
  const digits = given === '0' ? given : COUNT_FORMAT;
  return `${digits}${decimals > 0 ? `.${'0'.repeat(decimals)}` : ''}${isPercent ? '%' : ''}`;
}

/** A format for the powers of ten between two exponents. */
function powerFormat(low: number, high: number, given = ''): string {
  if (given.includes('%') && low >= -6) return low >= -2 ? '0%' : `[>=0.0099]0%;0.0${'#'.repeat(-3 - low)}%`;
  if (given.includes('E+') || low < -3 || high > 9) return '0E+00';
  return low >= 0 ? COUNT_FORMAT : 'General';
}

/** An axis from one round number to another, around the values. Ends that it has already are kept. */
export function roundAxis(axis: Axis, values: readonly number[]): Axis {
  const shown = values.filter((value) => Number.isFinite(value) && (value > 0 || !axis.logarithmic));
  if (shown.length === 0 || (axis.min !== undefined && axis.max !== undefined)) return axis;
  const [least, most] = extremes(shown);
  if (axis.logarithmic) {
    const low = Math.floor(Math.log10(least) + 1e-9);
    const high = Math.max(Math.ceil(Math.log10(most) - 1e-9), low + 1);
    const numberFormat = powerFormat(low, high, axis.numberFormat);
    return { min: Number(`1e${low}`), max: Number(`1e${high}`), ...axis, numberFormat };
  }
  const from = axis.min ?? (least > 0 && least < most / 3 ? 0 : least);
  const to = axis.max ?? most;
  if (!(to > from)) return axis;
  const step = roundStep((to - from) / MOST_STEPS);
  const times = multiplesOf(step);
  const ends = { min: times(Math.floor(from / step + 1e-9)), max: times(Math.ceil(to / step - 1e-9)) };
  return { ...ends, step, ...axis, numberFormat: labelFormat(step, axis.numberFormat) };
}

/** A chart with round axes. One that draws on formulas is left to its host, since its values will change. */
export function withRoundAxes<Content extends Omit<Chart, 'place'>>(
  chart: Content,
  cells: readonly SheetCell[][],
): Content {
  const cellsIn = ({ row, column, rows, columns }: Area): (SheetCell | undefined)[] =>
    cells
      .slice(row, row + rows)
      .flatMap((line) => Array.from({ length: columns }, (_, at) => line[column + at]));
  const [xs, ys] = (['x', 'y'] as const).map((name) =>
    chart.series.flatMap((series) => cellsIn(series[name])),
  );
  // A cell that was never set may be filled by a formula that spills.
  const isLive = (cell?: SheetCell): boolean =>
    cell === undefined || (cell !== null && typeof cell === 'object');
  if (xs.some(isLive) || ys.some(isLive)) return chart;
  const numbers = (all: typeof xs): number[] => all.filter((cell) => typeof cell === 'number');
  if (chart.kind !== 'scatter')
    return { ...chart, yAxis: roundAxis(chart.yAxis, [chart.baseline ?? 0, ...numbers(ys)]) };
  return { ...chart, xAxis: roundAxis(chart.xAxis, numbers(xs)), yAxis: roundAxis(chart.yAxis, numbers(ys)) };
}
