import type { ResultCell } from '../../cells/types';
import type { ComparedFigures } from '../../core/register/comparison';
import type { MethodCurve, MethodCurves } from '../../core/measures/method-curves';
import type { ExceedancePoint } from '../../core/simulation/statistics/figures';
import type { ChartContent, SheetBuilder } from '../sheets/builder';
import type { FrontPage, RunOrigin } from '../sheets/front-page';
import { counted } from '../../core/wording';
import {
  amountFormat,
  clipped,
  COUNT_FORMAT,
  levelFormat,
  percentText,
  PROBABILITY_FORMAT,
} from '../sheets/numbers';
import { ReportBuilder } from '../sheets/report';
import type { Sheet } from '../sheets/sheet';

/** All that the Model view shows of a model. */
export interface ModelStudy extends MethodCurves {
  text: string;
  levels: number[];
  trials: number;
  seed: string;
  /** The tables of RISK.SUMMARY and RISK.COMPARE. */
  summary: ResultCell[][];
  comparison: ResultCell[][];
  figures: ComparedFigures[];
  /** What is valid in the model, but was probably meant otherwise. */
  hints: string[];
  /** Amounts with the exact chance of more, from which percentiles are read. */
  points: ExceedancePoint[];
}

export const METHOD_NAMES: Record<string, string> = {
  auto: 'Exact',
  fft: 'FFT',
  cf: 'Inversion',
  panjer: 'Panjer',
  normal: 'Normal',
  gamma: 'Gamma',
  normalpower: 'Normal power',
  singleloss: 'Single loss',
  montecarlo: 'Monte Carlo',
};

export type Measure = 'tail' | 'density';

export function measureLabel({ discrete }: MethodCurves, measure: Measure): string {
  if (measure === 'tail') return 'Probability of a larger loss';
  return discrete ? 'Probability' : 'Density';
}

/** The rows of the summary that are amounts, and so can stand in large type. */
export function leadingRows({ summary }: ModelStudy): ResultCell[][] {
  return summary.slice(1).filter(([label]) => label !== 'Skewness');
}

/** The size of amount by which decimals are chosen. */
export function typicalFigure({ figures, amounts }: ModelStudy): number {
  return Math.abs(figures[0].var ?? 0) || Math.abs(amounts[amounts.length - 1]);
}

/** Where a figure is drawn: a mean density belongs to the middle of its stretch. */
export function placesOf({ amounts, discrete }: MethodCurves, measure: Measure): number[] {
  return measure === 'tail' || discrete
    ? amounts
    : amounts.map((x, index) => (x + (amounts[index - 1] ?? x)) / 2);
}

/** A method's figures without those far below the exact ones, which would squeeze a logarithmic axis. */
export function shownFigures({ curves }: MethodCurves, curve: MethodCurve, measure: Measure): number[] {
  const largest = Math.max(...curves[0][measure].filter((value) => value > 0));
  const least = Math.min(...curves[0][measure].filter((value) => value > 1e-14 * largest));
  return curve[measure].map((value) => (value >= least / 10 ? value : NaN));
}

/** The exact curve, which is the first, and those of the methods that the user has ticked. */
export function shownCurves({ curves }: MethodCurves, ticked: readonly string[]): MethodCurve[] {
  return curves.filter(({ method }, index) => index === 0 || ticked.includes(method));
}

export function curveName({ curves }: MethodCurves, curve: MethodCurve): string {
  return METHOD_NAMES[curve === curves[0] && curve.method === 'fft' ? 'auto' : curve.method];
}

/** Writes the curves of all methods, and charts the ticked ones. */
function addCurves(
  sheet: SheetBuilder,
  study: ModelStudy,
  measure: Measure,
  ticked: readonly string[],
): ChartContent {
  const title = measureLabel(study, measure);
  const amounts = amountFormat(typicalFigure(study));
  const places = placesOf(study, measure);
  const columns = study.curves.map((curve) => shownFigures(study, curve, measure));
  const names = study.curves.map(({ method }) => METHOD_NAMES[method]);
  const rows = places.map((x, row) => [
    x,
    ...columns.map((column) => (column[row] > 0 ? column[row] : null)),
  ]);
  const table = sheet.section(title).table([['Loss', ...names], ...rows], {
    formats: [amounts, ...names.map(() => PROBABILITY_FORMAT)],
  });
  const chart: ChartContent = {
    kind: 'scatter',
    title,
    xAxis: { title: 'Loss', logarithmic: places[0] > 0 && places[places.length - 1] > 100 * places[0] },
    yAxis: { title, logarithmic: true, numberFormat: '0E+00' },
    series: shownCurves(study, ticked).map((curve) => {
      const mark = curve.method === 'montecarlo' ? 'points' : 'line';
      return table.series(curveName(study, curve), study.curves.indexOf(curve) + 1, mark);
    }),
  };
  const exact = study.figures.filter(({ method }) => method === 'auto');
  const markers = exact.map(({ level, var: x = NaN }) => ({ label: `VaR ${percentText(level)}`, x }));
  return sheet.marked(chart, markers);
}

/** What must stand beside the Monte Carlo figures. */
export function monteCarloNote({ trials, seed }: ModelStudy): string {
  return `Monte Carlo has ${counted(trials, 'trial')} with seed ${seed}. Its figures have no interval here: the exact ones show its error.`;
}

const LONGEST_TEXT = 600;

function frontPage(study: ModelStudy, origin?: RunOrigin): FrontPage {
  const { text, levels, figures, hints } = study;
  const methods = [...new Set(figures.map(({ method }) => method))];
  const across = (method: string): (number | null)[] =>
    figures.filter((row) => row.method === method).flatMap((row) => [row.var ?? null, row.es ?? null]);
  const rows = methods.map((method) => [METHOD_NAMES[method], ...across(method)]);
  const headings = levels.flatMap((level) => ['VaR', 'ES'].map((name) => `${name} ${percentText(level)}`));
  return {
    title: 'A model by every method',
    what: clipped(text, LONGEST_TEXT),
    origin,
    amounts: amountFormat(typicalFigure(study)),
    headlines: leadingRows(study).map(([label, value]) => ({
      label: String(label),
      value: typeof value === 'number' ? value : String(value),
      basis: typeof value === 'number' ? 'exact' : undefined,
    })),
    table: {
      title: 'By method',
      rows: [['Method', ...headings], ...rows.filter((row) => row.slice(1).some((cell) => cell !== null))],
      totals: [0],
    },
    warnings: hints,
    notes: [
      'The exact figures take the model as given: they say nothing of how well its parameters are known.',
      'RISK.SUMMARY and RISK.COMPARE give them as formulas.',
      monteCarloNote(study),
    ],
  };
}

export function modelSheet(study: ModelStudy, ticked: readonly string[] = [], origin?: RunOrigin): Sheet {
  const amounts = amountFormat(typicalFigure(study));
  const withDeviation = [amounts, '0.0000%'];
  const hasCurves = study.amounts.length > 1 && study.curves.length > 0;
  const sheet = new ReportBuilder('Model', frontPage(study, origin), hasCurves);
  const values = sheet
    .section('Summary')
    .table(study.summary, { formats: [undefined, amounts, 'General', '0E+00'] })
    .column(1);
  const skewness = study.summary.findIndex(([label]) => label === 'Skewness') - 1;
  sheet.format({ area: { ...values, row: values.row + skewness, rows: 1 }, numberFormat: '0.000' });
  sheet
    .section('Comparison')
    .note('Deviations are from "auto". VaR low and VaR high bound the 95% interval of the simulation error.')
    .table(study.comparison, {
      formats: [undefined, levelFormat(study.levels), ...withDeviation, ...withDeviation, amounts, amounts],
    });
  sheet.appendix('To repeat this run').pairs([
    ['Model', study.text],
    ['Trials', study.trials, COUNT_FORMAT],
    ['Seed', study.seed],
  ]);
  if (hasCurves)
    sheet.charts.push(addCurves(sheet, study, 'density', ticked), addCurves(sheet, study, 'tail', ticked));
  return sheet.build();
}
