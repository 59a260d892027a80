import type { SimulationResult } from '../../core/register/types';
import type { Figures } from '../../core/simulation/statistics/figures';
import type { ChartContent, SheetBuilder } from '../sheets/builder';
import type { FrontPage } from '../sheets/front-page';
import { counted } from '../../core/wording';
import { clipped, percentText, PROBABILITY_FORMAT, SHARE_FORMAT } from '../sheets/numbers';
import { formatOf, tailOf, topLevelIndex } from '../simulation/estimates';
import { levelsAcross, varMarkers } from '../simulation/front-page';
import { runText, UNDEFINED } from '../simulation/tables';
import { hasLongTail } from './tables';

const LONGEST_COPULA = 80;
const JOINED = {
  totals: 'annual totals',
  counts: 'numbers of losses',
  events: 'numbers of losses and single losses',
};

/** What was run, in words. */
export function registerText({ request, gross }: SimulationResult): string {
  const { risks, copula, dependence = 'totals' } = request;
  const independent = risks.length > 1 ? ', independent' : '';
  const joined = copula
    ? `, their ${JOINED[dependence]} joined by ${clipped(copula, LONGEST_COPULA)}`
    : independent;
  return `The annual loss of ${counted(risks.length, 'risk')}${joined}${gross ? ', net of insurance' : ''}. ${runText(request)}.`;
}

/** The parts of the total, the one that adds most to its tail first. */
export function largestFirst(result: SimulationResult, parts: readonly Figures[]): Figures[] {
  const top = topLevelIndex(result.total);
  const size = (part: Figures): number =>
    part.levels[top].contribution ?? (tailOf(part, top)[0].value as number);
  return [...parts].sort((one, other) => size(other) - size(one));
}

/** The total and its parts with the levels across, and each part's share of the total's ES. */
export function partsTable(
  result: SimulationResult,
  title: string,
  label: string,
  parts: readonly Figures[],
): FrontPage['table'] {
  const { total } = result;
  const top = topLevelIndex(result.total);
  const { level, es } = total.levels[top];
  const all = [total, ...largestFirst(result, parts)];
  const shares = all
    .map(({ levels }) => levels[top].contribution)
    .map((part) => (es && part !== null ? part / es : UNDEFINED));
  const column = [`Share of ES ${percentText(level)}, simulated`, ...shares];
  const rows = levelsAcross(label, all).map((row, at) => [
    ...row.slice(0, -1),
    column[at],
    row[row.length - 1],
  ]);
  const amounts = Array<string>(rows[0].length - 2).fill(formatOf(result.total));
  return { title, rows, totals: [0], formats: [...amounts, SHARE_FORMAT, 'General'], keepInside: true };
}

/** Writes the exceedance curve of the total, and describes its chart, if it has any points. */
export function addExceedance(sheet: SheetBuilder, result: SimulationResult): ChartContent[] {
  const amounts = formatOf(result.total);
  // A logarithmic axis cannot show 0.
  const logarithmic = hasLongTail(result);
  const points = result.exceedance.filter(
    ({ loss, probability }) => probability > 0 && (loss > 0 || !logarithmic),
  );
  if (points.length === 0) return [];
  const rows = points.map(({ loss, probability }) => [loss, probability, 1 / probability]);
  const title = 'Exceedance curve of the total';
  const table = sheet.section(title).table([['Loss', 'Probability', 'Return period'], ...rows], {
    formats: [amounts, PROBABILITY_FORMAT, '#,##0.0'],
  });
  const chart: ChartContent = {
    kind: 'scatter',
    title,
    xAxis: { title: 'Annual loss', numberFormat: amounts, logarithmic },
    yAxis: { title: 'Probability of a larger loss', logarithmic: true, numberFormat: '0%' },
    series: [table.series('Simulated')],
  };
  return [sheet.marked(chart, varMarkers(result.total))];
}
