import type { CatastropheResult } from '../../core/catastrophe/analysis';
import type { Simulated } from '../../core/catastrophe/simulation/year-collector';
import { SheetBuilder, type ChartContent, type PlacedTable } from '../sheets/builder';
import { ReportBuilder } from '../sheets/report';
import { addSettings, type Sourced } from '../simulation/sheet';
import { ERROR_NOTE } from '../simulation/tables';
import { catastropheFront, headlinePoint, periodAsLevel, periodText } from './front-page';
import {
  curveTable,
  LAYER_ROWS,
  layerNotes,
  layerTable,
  layerText,
  momentRows,
  RANK_NOTE,
  simulatedCurveTable,
  simulatedSummaries,
  simulationText,
  tvarErrorTable,
  typicalLoss,
} from './tables';
import { amountFormat, COUNT_FORMAT, levelFormat } from '../sheets/numbers';
import type { Series, Sheet, SheetCell } from '../sheets/sheet';

export const CHANCE_FORMAT = '0.0000%';

/** A chart of losses against the return period. */
export function curveChart(title: string, amounts: string, series: Series[]): ChartContent {
  return {
    kind: 'scatter',
    title,
    xAxis: { title: 'Return period in years', logarithmic: true, numberFormat: COUNT_FORMAT },
    yAxis: { title: 'Loss', numberFormat: amounts },
    series,
  };
}

/** The OEP and AEP series of a placed curve: its losses from column 1, or their tail means from column 3. */
export function curveSeries(table: PlacedTable, first: 1 | 3, mark: Series['mark'] = 'line'): Series[] {
  return ['OEP', 'AEP'].map((basis, index) =>
    table.series(mark === 'line' ? basis : `${basis} simulated`, first + index, mark),
  );
}

/** Text in a chart's cells would be drawn as 0, so a missing figure leaves its cell empty. */
function addCurve(sheet: SheetBuilder, [headings, ...rows]: SheetCell[][], amounts: string): PlacedTable {
  const body = rows.map((row) =>
    row.map((cell, column) => (column < 5 && typeof cell === 'string' ? null : cell)),
  );
  const periods = rows.every(([period]) => Number.isInteger(period)) ? COUNT_FORMAT : '#,##0.00';
  return sheet.table([headings, ...body], {
    formats: headings.map((_, column) => (column > 0 ? amounts : periods)),
  });
}

function addLayer(sheet: SheetBuilder, result: CatastropheResult, amounts: string): void {
  if (!result.terms) return;
  sheet.section(`Layer: ${layerText(result.terms)}`);
  const rowFormats = LAYER_ROWS.map(({ isAmount }) => (isAmount ? undefined : CHANCE_FORMAT));
  sheet.table(layerTable(result), { formats: amounts, rowFormats });
  for (const note of layerNotes(result)) sheet.note(note);
}

function addSimulated(sheet: ReportBuilder, simulated: Simulated, amounts: string): PlacedTable {
  const { total, settings } = simulated;
  sheet.section(simulationText(simulated));
  const curve = addCurve(sheet, simulatedCurveTable(simulated), amounts);
  sheet.gap().table(tvarErrorTable(simulated), { formats: ['General', ...Array<string>(4).fill(amounts)] });
  const levels = levelFormat(total.levels.map(({ level }) => level));
  for (const table of simulatedSummaries(simulated))
    sheet.gap().table(table, { formats: table[0].map((_, column) => (column === 1 ? levels : amounts)) });
  sheet.gap().note(ERROR_NOTE).note(RANK_NOTE);
  addSettings(sheet, settings, [['Variance ÷ mean', settings.dispersion]]);
  return curve;
}

function curveSheet(result: Sourced<CatastropheResult>): Sheet {
  const amounts = amountFormat(typicalLoss(result));
  const period = headlinePoint(result.curve)?.returnPeriod;
  const sheet = new ReportBuilder('Catastrophe', catastropheFront(result), period !== undefined);
  sheet.section(result.facts.kind === 'events' ? 'Exact figures' : 'Figures of the table');
  sheet.pairs(momentRows(result).map((row) => [...row, amounts]));
  const own = addCurve(sheet.gap(), curveTable(result.curve), amounts);
  addLayer(sheet, result, amounts);
  const simulated = result.simulated && addSimulated(sheet, result.simulated, amounts);
  if (period === undefined) return sheet.build();
  const chart = (title: string, first: 1 | 3): ChartContent => {
    const series = [
      ...curveSeries(own, first),
      ...(simulated?.body.rows ? curveSeries(simulated, first, 'points') : []),
    ];
    const label = first === 1 ? periodAsLevel(period) : periodText(period);
    return sheet.marked(curveChart(title, amounts, series), [{ label, x: period }]);
  };
  sheet
    .appendix('Data of the charts')
    .charts.push(chart('Loss by return period', 1), chart('TVaR by return period', 3));
  return sheet.build();
}

/** The rows of the year loss table. Each carries its weight, so that the table stands without a number of years. */
export function* yearLossRows({ simulated, eventNames = [] }: CatastropheResult): Generator<SheetCell[]> {
  const weight = 1 / (simulated?.settings.trials ?? 1);
  for (const { years, events, losses } of simulated?.rows ?? [])
    for (let row = 0; row < losses.length; row++)
      yield [years[row] + 1, eventNames[events[row]], losses[row], weight];
}

function yearLossSheet(result: CatastropheResult, rows: SheetCell[][]): Sheet {
  const sheet = new SheetBuilder('Year loss table');
  const headings: SheetCell[] = ['Year', 'Event', 'Loss', 'PeriodWeight'];
  sheet.table([headings].concat(rows), { formats: ['0', undefined, amountFormat(typicalLoss(result))] });
  return sheet.build();
}

/** The curves, then the year loss table where the run has one. */
export function catastropheSheets(
  result: Sourced<CatastropheResult>,
  rows = [...yearLossRows(result)],
): Sheet[] {
  return [curveSheet(result), ...(result.simulated?.rows ? [yearLossSheet(result, rows)] : [])];
}
