import type { Histogram } from '../../core/simulation/statistics/figures';
import type { ChartContent, Marker, SheetBuilder } from './builder';
import { COUNT_FORMAT, countText } from './numbers';

interface HistogramOptions {
  title: string;
  /** The title of the loss axis. */
  axis: string;
  trials: number;
  /** The number format of the losses. */
  amounts: string;
  /** Those beyond the last bin are left out. */
  markers?: readonly Marker[];
}

/** Writes the bins of simulated losses as a table, and describes the chart of them. */
export function addHistogram(
  sheet: SheetBuilder,
  { edges, counts, beyond }: Histogram,
  { title, axis, trials, amounts, markers = [] }: HistogramOptions,
): ChartContent {
  const rows = counts.map((count, bin) => {
    const [from, to] = [edges[bin], edges[bin + 1]];
    return [from, to, (from + to) / 2, count, count / trials];
  });
  // Under efficient sampling a trial counts by its weight, so the counts need not be whole.
  const trialsName = counts.every(Number.isInteger) ? 'Trials' : 'Trials (weighted)';
  sheet.section(title).table([['From', 'To', 'Midpoint', trialsName, 'Share'], ...rows], {
    formats: [amounts, amounts, amounts, COUNT_FORMAT, '0.000%'],
  });
  if (beyond > 0) sheet.note(`${trialsName} beyond the last bin: ${countText(Math.round(beyond))}.`);
  // A column chart has a label for each bin and no place for a marker, so the outline is drawn as a line.
  const heights = [0, ...counts.map((count) => count / trials), 0];
  const corners = edges.flatMap((edge, at) => [heights[at], heights[at + 1]].map((height) => [edge, height]));
  const outline = sheet.section(`${title}: outline`).table([[axis, 'Share'], ...corners], {
    formats: [amounts, '0.000%'],
  });
  const chart: ChartContent = {
    kind: 'scatter',
    title,
    xAxis: { title: axis, numberFormat: amounts },
    yAxis: { title: 'Share of trials', numberFormat: '0%' },
    series: [outline.series('Share of trials')],
  };
  const inside = markers.filter(({ x }) => x <= edges[counts.length]);
  return sheet.marked(chart, inside);
}
