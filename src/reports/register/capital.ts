import { sumOver } from '../../core/numerics/sums';
import { BUSINESS_LINES, EVENT_TYPES, shortEventType } from '../../core/oprisk/categories';
import type { SimulationResult } from '../../core/register/types';
import type { Figures } from '../../core/simulation/statistics/figures';
import { barChart, type ChartContent, type SheetBuilder } from '../sheets/builder';
import type { HeadlineFigure } from '../sheets/front-page';
import { ReportBuilder } from '../sheets/report';
import { levelFormat, percentText, SHARE_FORMAT } from '../sheets/numbers';
import type { Sheet, SheetCell } from '../sheets/sheet';
import { formatOf, meanOf, tailOf, topLevelIndex } from '../simulation/estimates';
import { FRONT_NOTE, headlineOf } from '../simulation/front-page';
import type { Sourced } from '../simulation/sheet';
import { ERROR_NOTE, leadingTable, UNDEFINED } from '../simulation/tables';
import { addExceedance, largestFirst, partsTable, registerText } from './front-page';
import { diversification, diversificationTable, groupingsOf, groupTables } from './tables';

const UNASSIGNED = 'Unassigned';
const MOST_BARS = 10;
const WHITE = [255, 255, 255];
/** Light enough for black figures. */
const DARKEST = [98, 171, 245];

interface CapitalMatrix {
  /** What the cells hold, such as "ES contribution at 99.9%". */
  measure: string;
  /** Whether the cells are shares of the total's figure, and so may be added up. */
  additive: boolean;
  businessLines: string[];
  eventTypes: string[];
  /** By business line, then event type; `null` where there is no risk. */
  values: (number | null)[][];
  /** Each value as a share of the largest. */
  shades: number[][];
}

/** All the Basel categories if the register uses any of them, then the register's own. */
function categories(used: string[], known: readonly string[]): string[] {
  return [...new Set([...(used.some((name) => known.includes(name)) ? known : []), ...used])];
}

/** The risks' ES contributions by business line and event type, or their own VaRs where the ES is infinite. */
export function capitalMatrix(
  result: SimulationResult,
  index = topLevelIndex(result.total),
): CapitalMatrix | undefined {
  if (result.businessLines.length === 0 || result.eventTypes.length === 0) return undefined;
  const figures = result.risks.map(({ levels }) => levels[index]);
  const additive = figures.every(({ contribution }) => contribution !== null);
  const lines = result.request.risks.map(({ businessLine }) => businessLine ?? UNASSIGNED);
  const types = result.request.risks.map(({ eventType }) => eventType ?? UNASSIGNED);
  const businessLines = categories(lines, BUSINESS_LINES);
  const eventTypes = categories(types, EVENT_TYPES);
  const values = businessLines.map(() => eventTypes.map((): number | null => null));
  figures.forEach((level, risk) => {
    const row = values[businessLines.indexOf(lines[risk])];
    const column = eventTypes.indexOf(types[risk]);
    row[column] =
      (row[column] ?? 0) +
      ((additive ? level.contribution : tailOf(result.risks[risk], index)[0].value) as number);
  });
  const largest = values.flat().reduce((most: number, value) => Math.max(most, value ?? 0), 0);
  const shades = values.map((row) =>
    row.map((value) => (largest > 0 ? Math.max(value ?? 0, 0) / largest : 0)),
  );
  const measure = `${additive ? 'ES contribution' : 'Stand-alone VaR'} at ${percentText(figures[0].level)}`;
  return { measure, additive, businessLines, eventTypes, values, shades };
}

function shadeColour(shade: number): string {
  const channels = WHITE.map((white, channel) => Math.round(white + shade * (DARKEST[channel] - white)));
  return `#${channels.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
}

function addMatrix(sheet: SheetBuilder, matrix: CapitalMatrix, amounts: string): void {
  const { businessLines, eventTypes, values, additive } = matrix;
  const sum = (cells: (number | null)[]): number => sumOver(cells, (cell) => cell ?? 0);
  const withSum = (cells: (number | null)[]): (number | null)[] =>
    additive ? [...cells, sum(cells)] : cells;
  const rows = values.map((cells, row) => [businessLines[row], ...withSum(cells)]);
  if (additive)
    rows.push(['Total', ...withSum(eventTypes.map((_, column) => sum(values.map((row) => row[column]))))]);
  sheet.section(matrix.measure);
  if (!additive)
    sheet.note('The ES is infinite, so it cannot be allocated. Risks that share a cell are added up.');
  const headings = ['Business line', ...eventTypes.map(shortEventType), ...(additive ? ['Total'] : [])];
  const { body } = sheet.table([headings, ...rows], {
    formats: amounts,
    totals: additive ? [values.length] : [],
  });
  matrix.shades.forEach((shades, row) =>
    shades.forEach((shade, column) => {
      const area = { row: body.row + row, column: column + 1, rows: 1, columns: 1 };
      if (shade !== 0) sheet.format({ area, fill: shadeColour(shade) });
    }),
  );
}

/** A table whose rows hold a name, a level and then amounts. */
export function addByLevel(
  sheet: SheetBuilder,
  result: SimulationResult,
  table: SheetCell[][],
  totals?: number[],
): void {
  const amounts = Array<string>(table[0].length - 2).fill(formatOf(result.total));
  const formats = [undefined, levelFormat(result.request.levels), ...amounts];
  sheet.table(table, { formats, totals, keepInside: true });
}

/** The sum of the stand-alone VaRs beside the diversified one, where there are several risks. */
export function addDiversification(sheet: SheetBuilder, result: SimulationResult): void {
  if (result.risks.length < 2) return;
  const amounts = formatOf(result.total);
  sheet.section('Diversification');
  sheet.table(diversificationTable(result), {
    formats: [levelFormat(result.request.levels), amounts, amounts, amounts, SHARE_FORMAT],
  });
}

function capitalHeadlines(result: SimulationResult): HeadlineFigure[] {
  const top = topLevelIndex(result.total);
  const [mean, [atRisk, shortfall]] = [meanOf(result.total), tailOf(result.total, top)];
  const [alone, together] = diversification(result, top);
  const less = (amount: number): number => amount - (mean.value as number);
  const { error } = atRisk;
  // The interval of VaR carries over only where the mean adds no error of its own.
  const unexpected = headlineOf({
    ...atRisk,
    label: 'Unexpected loss',
    value: less(together),
    isExact: atRisk.isExact && mean.isExact,
    error:
      typeof error === 'string' ? error : mean.isExact ? [less(error[0]), less(error[1])] : 'not computed',
  });
  const isExact = result.risks.every((risk) => tailOf(risk, top)[0].isExact);
  const basis = (exact: boolean): string => (exact ? 'exact' : 'simulated; no interval');
  return [
    headlineOf({ ...mean, label: 'Expected loss' }),
    headlineOf(atRisk),
    mean.value === null ? { label: unexpected.label, value: UNDEFINED } : unexpected,
    headlineOf(shortfall),
    { label: "Sum of the risks' own VaRs", value: alone, basis: basis(isExact) },
    { label: 'Diversification benefit', value: alone - together, basis: basis(isExact && atRisk.isExact) },
  ];
}

/** Writes the largest parts' ES contributions, or their own VaRs where the ES is infinite, for a chart of bars. */
function addBars(sheet: SheetBuilder, result: SimulationResult, parts: readonly Figures[]): ChartContent {
  const top = topLevelIndex(result.total);
  const { level, es } = result.total.levels[top];
  const title = `${es === null ? 'Own VaR' : 'ES contribution'} at ${percentText(level)}`;
  const rows = largestFirst(result, parts)
    .slice(0, MOST_BARS)
    .map((part) => [part.name, es === null ? tailOf(part, top)[0].value : part.levels[top].contribution]);
  const numberFormat = formatOf(result.total);
  const table = sheet.gap().table([['Largest parts', title], ...rows], { formats: numberFormat });
  return barChart(title, { title: 'Annual loss', numberFormat }, [table.series(title)]);
}

/** The allocation to business lines and event types, if the register names either. */
export function capitalSheet(result: Sourced<SimulationResult>): Sheet | undefined {
  const { total, origin, notes } = result;
  const groupings = groupingsOf(result);
  if (groupings.length === 0) return undefined;
  const [by, parts] = [`By ${groupings[0][0].toLowerCase()}`, result[groupings[0][1]]];
  const sheet = new ReportBuilder('Capital', {
    title: 'Capital allocation',
    what: registerText(result),
    origin,
    amounts: formatOf(result.total),
    headlines: capitalHeadlines(result),
    table: partsTable(result, 'The total, and each part on its own', by, parts),
    warnings: notes,
    notes: [
      FRONT_NOTE,
      'The unexpected loss is VaR less the expected loss. The ES contributions add up to the simulated ES.',
    ],
  });
  const matrix = capitalMatrix(result);
  if (matrix) addMatrix(sheet, matrix, formatOf(result.total));
  addDiversification(sheet, result);
  sheet.note(ERROR_NOTE);
  for (const [label, key] of groupings) {
    const table = leadingTable(label, [total, ...result[key]]);
    addByLevel(sheet.section(`By ${label.toLowerCase()}`), result, table, [...total.levels.keys()]);
  }
  sheet.appendix('All figures as simulated, and the data of the charts');
  for (const table of groupTables(result))
    addByLevel(sheet.section(`By ${String(table[0][0]).toLowerCase()}, as simulated`), result, table);
  sheet.charts.push(addBars(sheet, result, parts), ...addExceedance(sheet, result));
  return sheet.build();
}
