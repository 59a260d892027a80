/** The charts of a workbook's report. Each function writes its data to the sheet, and describes the chart. */
import type { OutputResult, WorkbookResult } from '../../core/formulas/simulation/types';
import { barChart, type ChartContent, type Marker, type SheetBuilder } from '../sheets/builder';
import { addHistogram } from '../sheets/histogram';
import { counted } from '../../core/wording';
import { formatOf } from '../simulation/estimates';
import { cumulativeCurve, shapeOf } from './shape';
import { BASE_CASE, driverLabels, driversOf, MOST_BARS, percentileText, prefersGroups } from './tables';

/** The percentiles nearest to 5% and 95%. */
function markersOf({ levels }: OutputResult): Marker[] {
  const nearest = (wanted: number): OutputResult['levels'][0] =>
    levels.reduce((best, next) =>
      Math.abs(next.level - wanted) < Math.abs(best.level - wanted) ? next : best,
    );
  return [...new Set([nearest(0.05), nearest(0.95)])].map(({ level, var: x }) => ({
    label: percentileText(level),
    x,
  }));
}

export function histogramChart(sheet: SheetBuilder, output: OutputResult): ChartContent {
  const { histogram, before } = shapeOf(output);
  const chart = addHistogram(sheet, histogram, {
    title: `Histogram of ${output.name}`,
    axis: output.name,
    trials: output.values.length - output.errors,
    amounts: formatOf(output),
    markers: markersOf(output).filter(({ x }) => x >= histogram.edges[0]),
  });
  if (before > 0) sheet.note(`${counted(before, 'trial')} lie before the first bin.`);
  return chart;
}

/** The cumulative curve of an output, with those of its scenarios over it. */
export function cumulativeChart(
  sheet: SheetBuilder,
  { outputs, scenarios }: WorkbookResult,
  index: number,
): ChartContent {
  const output = outputs[index];
  const amounts = formatOf(output);
  const title = `Cumulative curve of ${output.name}`;
  const series = [{ name: BASE_CASE, outputs }, ...scenarios].map(({ name, outputs: own }) => {
    const { x, y } = cumulativeCurve(own[index]);
    const table = sheet
      .section(scenarios.length > 0 ? `${title}: ${name}` : title)
      .table([['Amount', 'Chance of no more'], ...x.map((amount, point) => [amount, y[point]])], {
        formats: [amounts, '0.000%'],
      });
    return table.series(scenarios.length > 0 ? name : output.name);
  });
  const chart: ChartContent = {
    kind: 'scatter',
    title,
    xAxis: { title: output.name, numberFormat: amounts },
    yAxis: { title: 'Chance of no more', numberFormat: '0%', min: 0, max: 1, step: 0.2 },
    series,
  };
  return scenarios.length > 0 ? chart : sheet.marked(chart, markersOf(output));
}

/** None if no draw stands out from noise. */
export function tornadoChart(sheet: SheetBuilder, output: OutputResult): ChartContent[] {
  const drivers = driversOf(output, prefersGroups(output)).slice(0, MOST_BARS);
  if (drivers.length === 0) return [];
  const amounts = formatOf(output);
  const labels = driverLabels(drivers);
  const title = `What drives ${output.name}`;
  const headings = ['Draw', 'In its lowest tenth', 'In its highest tenth'];
  const table = sheet
    .section(`${title}: bars`)
    .table([headings, ...drivers.map(({ lowMean, highMean }, row) => [labels[row], lowMean, highMean])], {
      formats: amounts,
    });
  const series = [1, 2].map((column) => table.series(headings[column], column));
  const chart = barChart(title, { title: `Mean of ${output.name}`, numberFormat: amounts }, series);
  return [{ ...chart, baseline: output.mean ?? 0 }];
}
