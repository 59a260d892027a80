/** The result sheet of a workbook's simulation. */
import {
  titleOf,
  type Change,
  type OutputResult,
  type Sensitivity,
  type WorkbookResult,
} from '../../core/formulas/simulation/types';
import type { Pair, SheetBuilder } from '../sheets/builder';
import type { FrontPage, HeadlineFigure, RunOrigin } from '../sheets/front-page';
import { counted } from '../../core/wording';
import { COUNT_FORMAT, countText, percentText, SHARE_FORMAT } from '../sheets/numbers';
import { ReportBuilder } from '../sheets/report';
import type { Sheet, SheetCell } from '../sheets/sheet';
import { formatOf, meanOf, tailOf } from '../simulation/estimates';
import { headlineOf } from '../simulation/front-page';
import { addSettings } from '../simulation/sheet';
import { runText, UNBOUNDED, UNDEFINED } from '../simulation/tables';
import { cumulativeChart, histogramChart, tornadoChart } from './charts';
import {
  addInTable,
  agreementText,
  differenceTable,
  driversOf,
  hasGroups,
  MIXED_FORMAT,
  percentileTable,
  percentileText,
  shownValue,
} from './tables';

/** Further outputs have tables but no charts, and longer lists are cut. */
const MOST_CHARTED = 6;
const MOST_LISTED = 200;

const changesText = (changes: readonly Change[] = []): string =>
  changes.map(({ cell, value }) => `${cell} = ${value}`).join('; ');

function headlinesOf(output: OutputResult): HeadlineFigure[] {
  const percentiles = output.levels.map(({ level }, index) => ({
    ...tailOf(output, index)[0],
    label: percentileText(level),
  }));
  return [meanOf(output), ...percentiles].map(headlineOf);
}

function frontPage(result: WorkbookResult, origin?: RunOrigin): FrontPage {
  const { request, inspection, outputs, scenarios, notes } = result;
  const [first] = outputs;
  const subject =
    outputs.length > 1
      ? `${outputs.length} outputs. The headline figures and charts are those of ${titleOf(first)}`
      : titleOf(first);
  const row = (name: string, output: OutputResult): SheetCell[] => [
    name,
    output.mean,
    ...output.levels.map((level) => level.var),
    output.stdev,
  ];
  const rows = outputs.flatMap((output, index) => [
    row(output.name, output),
    ...scenarios.map((scenario) => row(`${output.name}: ${scenario.name}`, scenario.outputs[index])),
  ]);
  return {
    title: `Simulation of ${outputs.length > 1 ? 'the workbook' : first.name}`,
    what: `The workbook's own formulas, for ${subject}. ${runText(request)}, with ${counted(inspection.drawCount, 'draw')} in each trial.`,
    origin,
    facts: [
      ['Check', agreementText(inspection)],
      ['Trial cell', request.trialCell ?? ''],
      ['Changed cells', changesText(request.changes)],
      [
        'Trials left out',
        first.errors > 0 ? `${countText(first.errors)}, in which the output is no number.` : '',
      ],
    ],
    amounts: formatOf(first),
    headlines: headlinesOf(first),
    table: {
      title: 'Percentiles',
      rows: [['Output', 'Mean', ...request.levels.map(percentText), 'SD'], ...rows],
      formats: outputs.every((output) => formatOf(output) === formatOf(first))
        ? formatOf(first)
        : MIXED_FORMAT,
    },
    warnings: notes,
    notes: [
      'A percentile is the amount that this share of the trials does not exceed, and ES the mean of the remaining share.',
      'Intervals cover the error of the simulation alone, and say nothing of how well the model fits.',
    ],
  };
}

/** A table under a title, unless it has no rows. */
function addList(
  sheet: SheetBuilder,
  title: string,
  [headings, ...rows]: SheetCell[][],
  formats?: (string | undefined)[],
  most = MOST_LISTED,
): void {
  if (rows.length === 0) return;
  const part = rows.length > most ? `: the first ${most} of ${countText(rows.length)}` : '';
  sheet.section(title + part).table([headings, ...rows.slice(0, most)], { formats });
}

function addDrivers(sheet: SheetBuilder, title: string, drivers: Sensitivity[], amounts: string): void {
  const headings = [
    'Draw',
    'Cell',
    'Share of variance',
    'Rank correlation',
    'Mean in its lowest tenth',
    'Mean in its highest tenth',
  ];
  const rows = drivers.map((one) => [
    one.name,
    one.cell,
    one.varianceShare,
    one.rankCorrelation,
    one.lowMean,
    one.highMean,
  ]);
  addList(sheet, title, [headings, ...rows], [undefined, undefined, SHARE_FORMAT, '0.00', amounts, amounts]);
}

function addOutput(sheet: SheetBuilder, result: WorkbookResult, index: number): void {
  const output = result.outputs[index];
  const { name, least, most, errors, failures, sensitivity, sensitivityTrials } = output;
  const amounts = formatOf(output);
  const moments = [output.mean, output.meanLow, output.meanHigh, output.stdev];
  const summary = [
    ['Output', 'Mean', 'Mean low', 'Mean high', 'Standard deviation', 'Least', 'Largest', 'Trials left out'],
    [name, ...moments.map((figure) => figure ?? UNBOUNDED), least, most, errors],
  ];
  sheet.section(titleOf(output));
  sheet.table(summary, { formats: [undefined, ...Array<string>(6).fill(amounts), COUNT_FORMAT] });
  sheet.gap().table(percentileTable(output), { formats: amounts });
  addList(
    sheet,
    `Trials in which ${name} is no number`,
    [
      ['Value', 'Trials', 'First in trial', 'Arises in'],
      ...failures.map(({ value, count, trial, cell }) => [value, count, trial, cell]),
    ],
    [undefined, COUNT_FORMAT, COUNT_FORMAT],
  );
  if (result.scenarios.length > 0)
    sheet
      .section(`Scenarios for ${name}, on the same random numbers`)
      .table(differenceTable(result, index), { formats: amounts });
  if (hasGroups(output))
    addDrivers(
      sheet,
      `What drives ${name}, with copies of a formula as one`,
      driversOf(output, true),
      amounts,
    );
  const drivers = driversOf(output, false);
  addDrivers(sheet, `What drives ${name}`, drivers, amounts);
  if (sensitivity.length > 0)
    sheet.note(
      `In up to ${counted(sensitivityTrials, 'trial')}, the effect of ${drivers.length} of ${counted(sensitivity.length, 'draw')} stands out from noise.`,
    );
}

function addBasis(
  sheet: SheetBuilder,
  { inspection, outputs, rankCorrelations, statistics }: WorkbookResult,
): void {
  const names = outputs.map(({ name }) => name);
  if (rankCorrelations.length > 0) {
    // Numbered columns keep the table narrow.
    const rows = rankCorrelations.map((row, index) => [
      `${index + 1}. ${names[index]}`,
      ...row.map((value) => value ?? UNDEFINED),
    ]);
    sheet
      .section('Rank correlations of the outputs')
      .table([['Output', ...names.map((_, index) => `${index + 1}`)], ...rows], { formats: '0.00' });
  }
  const { differing, held, draws } = inspection;
  const addInFull = (title: string, rows: SheetCell[][]): void =>
    addList(sheet, title, rows, [undefined, undefined, undefined, MIXED_FORMAT], Infinity);
  addInFull('Figures that cells ask of this run', [
    ['Name', 'Cell', 'Formula', 'Value'],
    ...statistics.map(({ name, value, cell, formula }) => [name, cell, formula, value ?? UNDEFINED]),
  ]);
  addInFull('Formulas that were trusted against their stored values', [
    ['Cell', 'Stored', 'Calculated'],
    ...differing.map(({ cell, stored, computed }) => [cell, shownValue(stored), shownValue(computed)]),
  ]);
  addInFull('Cells held at their stored values', [
    ['Cell', 'Function'],
    ...held.map(({ cell, name }) => [cell, name]),
  ]);
  addInFull("Other add-ins' functions", addInTable(inspection));
  addList(sheet, 'Draws', [
    ['Name', 'Cell', 'Law or formula'],
    ...draws.map(({ name, cell, law, formula }) => [name, cell, law ?? formula]),
  ]);
}

export function workbookSheet(result: WorkbookResult, origin?: RunOrigin): Sheet {
  const { request, outputs, scenarios } = result;
  const sheet = new ReportBuilder('Simulation', frontPage(result, origin));
  const charts = outputs.map((_, index) => {
    addOutput(sheet, result, index);
    return index === 0 ? sheet.charts : index < MOST_CHARTED ? sheet.chartRow() : undefined;
  });
  addBasis(sheet, result);

  sheet.appendix('Appendix');
  const own: Pair<string>[] = [
    ['Outputs', (request.outputs.length > 0 ? request.outputs : outputs.map(({ cell }) => cell)).join(', ')],
    ['Trial cell', request.trialCell ?? ''],
    ['Held functions', request.hold?.join(', ') ?? ''],
    ['Formulas trusted', request.trustFormulas ? 'yes' : ''],
    ...scenarios.map(({ name, changes }) => [`Scenario ${name}`, changesText(changes)] as const),
  ];
  const given = own.filter(([, text]) => text);
  addSettings(sheet, request, given);
  charts.forEach((row, index) => {
    if (!row) return;
    const output = outputs[index];
    const all = [
      histogramChart(sheet, output),
      cumulativeChart(sheet, result, index),
      ...tornadoChart(sheet, output),
    ];
    // Only the first page has room for three.
    row.push(...(index > 0 && all.length > 2 ? [all[scenarios.length > 0 ? 1 : 0], all[2]] : all));
  });
  return sheet.build();
}
