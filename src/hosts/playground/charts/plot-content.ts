import { numfmt } from '@univerjs/core';
import type { Cell } from '../../../cells/types';
import { extremes } from '../../../core/numerics/sample-statistics';
import type { Area, Axis, Chart } from '../../../reports/sheets/sheet';
import {
  tornado,
  type PlotAxis,
  type PlotContent,
  type PlotSeries,
} from '../../../taskpane/components/plot-types';

/** The share of a category's width that its columns take. */
const COLUMN_SHARE = 0.9;

const formatted = (value: Cell, pattern = 'General'): string =>
  typeof value === 'object' ? '' : numfmt.format(pattern, value, { throws: false });

/** `values` are all that the axis has to show. */
function plotAxis({ title, logarithmic, numberFormat, min, max }: Axis, values: number[]): PlotAxis {
  const [least, most] = extremes(
    values.filter((value) => Number.isFinite(value) && (!logarithmic || value > 0)),
  );
  const domain: [number, number] = [min ?? least, max ?? most];
  return {
    label: title,
    logarithmic,
    domain: (min ?? max) !== undefined && domain[0] < domain[1] ? domain : undefined,
    format: numberFormat ? (value) => formatted(value, numberFormat) : undefined,
  };
}

/** A sheet's chart for the pane's plotting code, with the values that its cells have now. */
export function plotContent(chart: Chart, valueAt: (row: number, column: number) => Cell): PlotContent {
  const cellsOf = ({ row, column, rows, columns }: Area): Cell[] =>
    Array.from({ length: rows * columns }, (_, index) =>
      valueAt(row + Math.floor(index / columns), column + (index % columns)),
    );
  const numbersOf = (area: Area): number[] =>
    cellsOf(area).map((cell) => (typeof cell === 'number' ? cell : NaN));
  const lists = chart.series.map(({ name, y }) => ({
    name: chart.series.length > 1 ? name : undefined,
    values: numbersOf(y),
  }));
  const y = plotAxis(
    chart.yAxis,
    lists.flatMap(({ values }) => values),
  );
  if (chart.kind === 'scatter') {
    const series = chart.series.map(({ x, mark = 'line' }, index) => ({
      name: lists[index].name,
      mark,
      x: numbersOf(x),
      y: lists[index].values,
    }));
    const abscissas = series.flatMap(({ x }) => x);
    return { x: plotAxis(chart.xAxis, abscissas), y, series };
  }
  const labels = cellsOf(chart.series[0].x).map((cell) => formatted(cell, chart.xAxis.numberFormat));
  if (chart.kind === 'bar') return { ...tornado(y.label, chart.baseline ?? 0, labels, lists), x: y };
  // Category k lies around x = k. A bar reaches to the next x, so a gap follows each.
  const width = COLUMN_SHARE / lists.length;
  const series = lists.map(({ name, values }, place): PlotSeries => {
    const x = values.flatMap((_, category) =>
      [place, place + 1].map((edge) => category - COLUMN_SHARE / 2 + edge * width),
    );
    return { name, mark: 'bars', x, y: values.flatMap((value) => [value, NaN]) };
  });
  return { x: { label: chart.xAxis.title, format: (category) => labels[category] ?? '' }, y, series };
}
