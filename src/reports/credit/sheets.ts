import { hasBetaLgd, SENIORITIES } from '../../core/credit/lgd';
import { MODEL_NAMES, type CreditModel, type CreditResult } from '../../core/credit/types';
import type { ExceedancePoint } from '../../core/simulation/statistics/figures';
import { SheetBuilder, type ChartContent } from '../sheets/builder';
import { ReportBuilder } from '../sheets/report';
import { topLevelIndex } from '../simulation/estimates';
import { varMarkers } from '../simulation/front-page';
import { addSettings, type Sourced } from '../simulation/sheet';
import { ERROR_NOTE } from '../simulation/tables';
import { creditFront } from './front-page';
import {
  contributionsOf,
  contributorRows,
  creditErrorTable,
  creditSummary,
  momentsTable,
  typicalLoss,
} from './tables';
import { addHistogram } from '../sheets/histogram';
import { amountFormat, COUNT_FORMAT, levelFormat, percentText, PROBABILITY_FORMAT } from '../sheets/numbers';
import type { Series, Sheet, SheetCell } from '../sheets/sheet';

/** The loans that the sheet of contributions lists one by one. */
const MOST_CONTRIBUTORS = 10_000;

function addFigures(sheet: SheetBuilder, result: CreditResult, amounts: string): void {
  const summary = creditSummary(result);
  const levels = levelFormat(result.request.levels);
  // The best method comes first for each model and level, and is set in bold.
  const totals = summary
    .slice(1)
    .flatMap((row, at) => (row[0] !== summary[at][0] || row[1] !== summary[at][1] ? [at] : []));
  const formats = [undefined, levels, 'General', ...Array(5).fill(amounts), '0.00%'];
  sheet.section('Value at risk and capital').table(summary, { formats, totals });
  sheet.gap().note(`${ERROR_NOTE} Capital is VaR less the expected loss; its share is of the exposure.`);
  sheet.section('Moments').table(momentsTable(result), { formats: amounts });
  sheet.gap().table(creditErrorTable(result), { formats: [undefined, levels, ...Array(4).fill(amounts)] });
}

function addTails(sheet: SheetBuilder, { models }: CreditResult, amounts: string): void {
  const rows = models.flatMap(({ kind, tail }) =>
    tail
      ? [[MODEL_NAMES[kind], tail.fit.threshold, tail.fit.exceedances, tail.fit.shape, tail.fit.scale]]
      : [],
  );
  if (rows.length === 0) return;
  sheet.section('GPD tail, fitted above the simulated 90% VaR');
  sheet.table([['Model', 'Threshold', 'Trials above', 'Shape', 'Scale'], ...rows], {
    formats: [undefined, amounts, COUNT_FORMAT, '0.0000', amounts],
  });
}

function addMatrix(
  sheet: SheetBuilder,
  corner: string,
  states: string[],
  rows: (Float64Array | undefined)[],
): void {
  const body = rows.flatMap((row, at) => (row ? [[states[at], ...row]] : []));
  sheet.gap().table([[corner, ...states], ...body], { formats: '0.0000%', widest: 12 });
}

function parametersOf(model: CreditModel): [string, SheetCell][] {
  if (model.kind !== 'riskPlus') return [['Asset correlation', model.correlation]];
  return model.variances.map((variance, at) => [
    `Variance of ${model.sectors?.[at] ?? 'the sector'}`,
    variance,
  ]);
}

function addInputs(sheet: ReportBuilder, { request, models: results }: CreditResult): void {
  const { loans, models } = request;
  const moves = models.flatMap((model) => (model.kind === 'migration' && model.seniority) || []);
  addSettings(sheet, request, [
    ['Loans', loans.names.length, COUNT_FORMAT],
    ['LGD', hasBetaLgd(loans) || moves.some(({ beta }) => beta) ? 'beta' : 'fixed'],
    ...models.flatMap(parametersOf),
    ...results.flatMap(({ kind, exact }) =>
      exact ? [[`Exact ${MODEL_NAMES[kind]} unit`, exact.unit] as const] : [],
    ),
  ]);
  for (const model of models)
    if (model.kind === 'migration')
      addMatrix(sheet, 'Rating', [...model.ratings, 'Default'], model.transitions);
  const classes = SENIORITIES.map(({ name }) => name);
  for (const seniority of moves) addMatrix(sheet, 'Seniority', classes, seniority.moves);
}

const curveName = (kind: CreditModel['kind'], method: string): string => `${MODEL_NAMES[kind]}, ${method}`;

/** The charts of the kernel densities and of the exceedance curves. Either may have no series. */
function addCurves(sheet: SheetBuilder, { models }: CreditResult, amounts: string): ChartContent[] {
  const addSeries = (name: string, what: string, heading: string, rows: number[][]): Series[] => {
    if (rows.length === 0) return [];
    const table = sheet.section(`${name}: ${what}`).table([['Loss', heading], ...rows], {
      formats: [amounts, PROBABILITY_FORMAT],
    });
    return [table.series(name)];
  };
  const densities = models.flatMap(({ kind, density }) => {
    const rows = density ? Array.from(density.points, (loss, at) => [loss, density.densities[at]]) : [];
    return addSeries(MODEL_NAMES[kind], 'kernel density', 'Density', rows);
  });
  const tails = models.flatMap((model) => {
    const curves: [string, ExceedancePoint[]][] = [
      ['simulated', model.exceedance],
      ['exact', model.exact?.exceedance ?? []],
      ['GPD tail', model.tail?.exceedance ?? []],
    ];
    return curves.flatMap(([method, points]) => {
      // A logarithmic axis cannot show 0.
      const rows = points.flatMap(({ loss, probability }) => (probability > 0 ? [[loss, probability]] : []));
      const series = addSeries(curveName(model.kind, method), 'exceedance curve', 'Probability', rows);
      return series.map((one): Series => (method === 'simulated' ? { ...one, mark: 'points' } : one));
    });
  });
  const xAxis = { title: 'Loss', numberFormat: amounts };
  const densityAxis = { title: 'Density', numberFormat: '0E+00' };
  const tailAxis = { title: 'Probability of a larger loss', logarithmic: true, numberFormat: '0%' };
  return [
    { kind: 'scatter', title: 'Kernel density', xAxis, yAxis: densityAxis, series: densities },
    { kind: 'scatter', title: 'Exceedance curves', xAxis, yAxis: tailAxis, series: tails },
  ];
}

function resultSheet(result: Sourced<CreditResult>): Sheet {
  const { trials } = result.request;
  const amounts = amountFormat(typicalLoss(result));
  const sheet = new ReportBuilder('Credit', creditFront(result));
  addFigures(sheet, result, amounts);
  addTails(sheet, result, amounts);
  addInputs(sheet, result);
  const further = sheet.chartRow();
  const [first, ...others] = result.models.map((model) => {
    const title = `${MODEL_NAMES[model.kind]}: histogram`;
    const markers = varMarkers(model.total);
    return addHistogram(sheet, model.histogram, { title, axis: 'Loss', trials, amounts, markers });
  });
  const [density, tails] = addCurves(sheet, result, amounts);
  const markers = result.models.map((model) => {
    const { label, x } = varMarkers(model.total)[topLevelIndex(model.total)];
    return { label: `${MODEL_NAMES[model.kind]} ${label}`, x };
  });
  // The first page has one curve for each model: the exact one, or else the simulated one.
  const best = result.models.flatMap(({ kind }) => {
    const named = (method: string): Series | undefined =>
      tails.series.find(({ name }) => name === curveName(kind, method));
    return named('exact') ?? named('simulated') ?? [];
  });
  sheet.charts.push(first, ...(best.length > 0 ? [sheet.marked({ ...tails, series: best }, markers)] : []));
  further.push(...others, ...[density, tails].filter(({ series }) => series.length > 0));
  return sheet.build();
}

function contributionSheet(result: CreditResult): Sheet {
  const { models, request } = result;
  const columns = models.flatMap((model) =>
    request.levels.map((level, index) => ({
      heading: `${MODEL_NAMES[model.kind]} ${percentText(level)}`,
      ...contributionsOf(model, index),
    })),
  );
  const figures = [request.loans.exposure, models[0].expectedLosses, ...columns.map(({ shares }) => shares)];
  const methods = models.map((model) => `${MODEL_NAMES[model.kind]}: ${contributionsOf(model, 0).method}.`);
  const sheet = new SheetBuilder('Credit contributions').title('Contributions to expected shortfall');
  sheet.note(
    `Each loan's mean loss in the years beyond the level, largest first. A column sums to ES. ${methods.join(' ')}`,
  );
  const headings = ['Name', 'Exposure', 'Expected loss', ...columns.map(({ heading }) => heading)];
  sheet.gap().table([headings, ...contributorRows(result, figures, MOST_CONTRIBUTORS)], {
    formats: amountFormat(typicalLoss(result) / 10),
  });
  return sheet.build();
}

export function creditSheets(result: Sourced<CreditResult>): Sheet[] {
  return [resultSheet(result), contributionSheet(result)];
}
