import type { Model } from '../../core/distributions/family';
import { attempt, isRefusal } from '../../core/errors';
import { outlineClaims, type Claims } from '../../core/fitting/claims/claims';
import { rankFamilies } from '../../core/fitting/diagnostics/ranking';
import { calendarOf, countsByPeriod } from '../../core/fitting/frequency/periods';
import { severityOf, type LossData, type RiskChoice } from '../../core/fitting/risk-fit';
import { tailModel } from '../../core/fitting/tails/tail';
import type { FitInterval } from '../../core/fitting/uncertainty/intervals';
import type { ChartContent } from '../sheets/builder';
import type { HeadlineFigure, RunOrigin } from '../sheets/front-page';
import {
  amountFormat,
  COUNT_FORMAT,
  digitsText,
  levelFormat,
  percentText,
  SHARE_FORMAT,
} from '../sheets/numbers';
import { ReportBuilder } from '../sheets/report';
import type { Sheet, SheetCell } from '../sheets/sheet';
import { familyCapitalTable, finiteOrText, fitBasis, shortModel } from './capital';
import { addPlotTable } from './charts';
import { studyTail, type TailStudy } from './figures';
import { amountsOf } from './plots';
import {
  annualFigures,
  studyFamilies,
  studyRisk,
  studyYear,
  type AnnualFigures,
  type AnnualStudy,
  type Fitted,
} from './study';
import { fitReportTable, rankingTable } from './tables';
import { samplePlots, survivalPlot, tailPlots } from './tail-plots';

const LEVELS = [0.99, 0.995, 0.999];
const CHARTS_IN_A_ROW = 2;
const FRONT_CHARTS = 3;
const FRONT_FAMILIES = 4;
/** Reasons and model texts run on, and must not widen the columns of figures. */
const WIDEST = 14;
const LIKELIHOOD_FORMAT = `${COUNT_FORMAT}.00`;
const FIGURE_HEADINGS = ['Level', 'VaR', 'VaR low', 'VaR high', 'ES', 'ES low', 'ES high'];

const ascendingLevels = (level: number): number[] =>
  [...new Set([...LEVELS, level])].sort((one, other) => one - other);

function addFigures(sheet: ReportBuilder, rows: (number | string)[][]): void {
  const amounts = amountFormat(Number(rows[0]?.[1] ?? 1));
  sheet.table([FIGURE_HEADINGS, ...rows.map((row) => row.map(finiteOrText))], {
    formats: [levelFormat(rows.map(([level]) => level as number)), ...Array<string>(6).fill(amounts)],
  });
}

function addTail(sheet: ReportBuilder, study: TailStudy | Error, level: number): void {
  sheet.section('VaR and ES of one loss, from the GPD tail');
  if (study instanceof Error) return void sheet.note(study.message);
  const faults: string[] = [];
  const rows = ascendingLevels(level).flatMap((each) => {
    const figures = study.figuresAt(each);
    if (figures instanceof Error) {
      if (each === level) faults.push(figures.message);
      return [];
    }
    const { valueAtRisk, expectedShortfall: es } = figures;
    return [[each, valueAtRisk.value, ...valueAtRisk.interval, es.value, ...es.interval]];
  });
  addFigures(sheet, rows);
  sheet.note(
    `Low and high bound a 95% profile-likelihood interval. It covers the ${fitBasis(study.tail.exceedances)} in the tail, with their share held fixed.`,
  );
  for (const fault of faults) sheet.note(fault);
}

function addParameters(sheet: ReportBuilder, title: string, claims: Claims, model: Model): void {
  const table = attempt(() => fitReportTable(claims, model));
  sheet.section(title);
  if (table instanceof Error) return void sheet.note(table.message);
  const rows = table.slice(1).filter(([, value]) => typeof value === 'number');
  const rowFormats = rows.map(([, value]) =>
    Number.isInteger(value) ? COUNT_FORMAT : amountFormat(value as number),
  );
  sheet.table([table[0], ...rows], { rowFormats });
  for (const [, reason] of table.slice(1)) if (typeof reason === 'string') sheet.note(reason);
}

function addRanking(sheet: ReportBuilder, claims: Claims, choice: RiskChoice): void {
  const { lower = -Infinity, spliced, threshold } = choice;
  const ranking = attempt(() =>
    rankFamilies(claims, { lower, upper: Infinity }, 'losses', spliced ? threshold : undefined),
  );
  sheet.section(spliced ? 'Families as the body under the GPD tail, by AIC' : 'Plain families by AIC');
  if (ranking instanceof Error) return void sheet.note(ranking.message);
  sheet.table(rankingTable(ranking), {
    formats: [undefined, ...Array<string>(4).fill(LIKELIHOOD_FORMAT), COUNT_FORMAT, '0.0000'],
    widest: WIDEST,
  });
}

function addCounts(sheet: ReportBuilder, dates: Float64Array): void {
  const calendar = calendarOf(dates, 'year');
  const counts = countsByPeriod(calendar);
  sheet.section('Losses by year');
  sheet.table([['Year', 'Count'], ...calendar.labels.map((label, index) => [String(label), counts[index]])], {
    formats: COUNT_FORMAT,
  });
}

function whatWasFitted({ claims }: LossData, { family, spliced, threshold, lower }: RiskChoice): string {
  const text = (amount: number): string => digitsText(amount, 7);
  const { size, capped, banded, truncated } = outlineClaims(claims);
  const terms = Object.entries({ capped, 'in bands': banded, 'with a deductible': truncated })
    .filter(([, count]) => count > 0)
    .map(([term, count]) => `${text(count)} ${term}`);
  return (
    `A maximum-likelihood ${fitBasis(size)}${terms.length > 0 ? ` (${terms.join(', ')})` : ''}` +
    `${lower === undefined ? '' : `, recorded from ${text(lower)}`}: ${family}${spliced ? `, with a GPD tail above ${text(threshold)}` : ''}.`
  );
}

const endsOf = (interval?: FitInterval | string): [number | string, number | string] | undefined =>
  typeof interval === 'object' ? [finiteOrText(interval.low), finiteOrText(interval.high)] : undefined;

interface Year {
  /** At the level asked for, and then at the usual ones. None without a frequency. */
  figures: AnnualFigures[];
  study?: AnnualStudy;
  warnings: string[];
}

function yearOf(data: LossData, choice: RiskChoice, level: number): Year {
  const levels = [...new Set([level, ...LEVELS])];
  const figures = attempt(() => levels.map((each) => annualFigures(data, choice, each)));
  if (isRefusal(figures)) return { figures: [], warnings: [`No annual figures. ${figures.message}`] };
  const study = attempt(() => studyYear(data, choice, levels));
  return isRefusal(study)
    ? { figures, warnings: [study.message] }
    : { figures, study, warnings: study.warnings };
}

function annualHeadlines({ figures: [first], study }: Year): HeadlineFigure[] {
  return (['var', 'es'] as const).map((key) => {
    const label = `Annual ${key === 'var' ? 'VaR' : 'ES'} at level ${percentText(first.level)}`;
    const interval = endsOf(study?.intervals[0][key]);
    return {
      label,
      value: finiteOrText(first[key]),
      interval,
      basis: interval ? study?.basis : 'no interval',
    };
  });
}

function tailHeadlines(study: TailStudy | Error, level: number): HeadlineFigure[] {
  if (study instanceof Error) return [];
  const figures = study.figuresAt(level);
  if (figures instanceof Error) return [];
  const estimates = { VaR: figures.valueAtRisk, ES: figures.expectedShortfall };
  return Object.entries(estimates).map(([label, { value, interval }]) => ({
    label: `${label} ${percentText(level)}, one loss`,
    value: finiteOrText(value),
    interval: [finiteOrText(interval[0]), finiteOrText(interval[1])],
    basis: `95%, ${fitBasis(study.tail.exceedances)}`,
  }));
}

function addYear(sheet: ReportBuilder, { figures, study }: Year): void {
  const none = ['none', 'none'];
  const rows = figures.map(({ level, ...each }, at) => [
    level,
    ...(['var', 'es'] as const).flatMap((key) => [each[key], ...(endsOf(study?.intervals[at][key]) ?? none)]),
  ]);
  rows.sort(([one], [other]) => Number(one) - Number(other));
  addFigures(sheet.section('VaR and ES of the annual loss'), rows);
  if (study) sheet.note(`Low and high bound the interval: ${study.basis}.`);
}

/** The report of a fit. A part that has no result says why. */
export function fitSheet(data: LossData, choice: RiskChoice, level: number, origin: RunOrigin): Sheet {
  const { claims, dates } = data;
  const risk = studyRisk(data, choice);
  const tail = attempt(() => studyTail(claims, choice.threshold));
  const year = yearOf(data, choice, level);
  const isAnnual = year.figures.length > 0;
  const families = attempt(() => familyCapitalTable(studyFamilies(data, choice, level)));
  const headlines = isAnnual ? annualHeadlines(year) : tailHeadlines(tail, level);
  const amounts = amountFormat(Number(headlines[0]?.value ?? choice.threshold));
  const familyFormats = [undefined, SHARE_FORMAT, amounts, amounts, LIKELIHOOD_FORMAT];
  const modelText = ({ model, fault }: Fitted): string => model ?? `None. ${fault}`;
  const sheet = new ReportBuilder('Fit', {
    title: 'Fit report',
    what: whatWasFitted(data, choice),
    origin,
    facts: [
      ['Fitted frequency', shortModel(modelText(risk.frequency))],
      ['Fitted severity', shortModel(modelText(risk.severity))],
    ],
    amounts,
    headlines: [
      ...headlines,
      { label: 'Number of losses', value: outlineClaims(claims).size, format: COUNT_FORMAT },
    ],
    table: isRefusal(families)
      ? undefined
      : {
          title: `Annual figures at ${percentText(level)} under the best supported families`,
          rows: families.slice(0, FRONT_FAMILIES + 1).map((row): SheetCell[] => row.slice(0, 4)),
          formats: familyFormats,
          widest: WIDEST,
        },
    warnings: [...risk.severity.warnings, ...risk.frequency.warnings, ...year.warnings],
    notes: [
      'An interval covers the uncertainty of the fitted parameters, if the family is right. It does not cover a wrong family, a trend or inflation.',
    ],
  });

  if (isAnnual) addYear(sheet, year);
  addTail(sheet, tail, level);
  if (!isRefusal(tail)) addParameters(sheet, 'GPD tail', claims, tailModel(tail.tail));
  const severity = attempt(() => severityOf(data, choice));
  if (!isRefusal(severity)) addParameters(sheet, 'Severity', claims, severity);
  const [density, quantiles, ...others] = risk.severity.plots;
  const plots = [
    ...[year.study?.curve, quantiles, density].filter((each) => each !== undefined),
    ...others,
    ...risk.frequency.plots,
    ...samplePlots(claims),
    ...tailPlots(claims, amountsOf(claims), survivalPlot(claims), isRefusal(tail) ? undefined : tail.tail),
  ];
  const drawn = plots.flatMap(({ title, content }) => (content ? { title, content } : []));
  // A page holds two rows of charts. Left to itself, it would end in the middle of a third.
  const breaks: number[] = [];
  const chartRows: ChartContent[][] = [];
  for (let placed = FRONT_CHARTS; placed < drawn.length; placed += CHARTS_IN_A_ROW) {
    if (chartRows.length % 2 === 0) breaks.push(sheet.nextRow);
    chartRows.push(sheet.chartRow());
  }
  for (const { title, fault } of plots) if (fault) sheet.note(`${title}: ${fault}`);
  breaks.push(sheet.nextRow);
  if (dates) addCounts(sheet, dates);
  if (!isRefusal(families))
    sheet
      .section(`Annual figures at ${percentText(level)} by family`)
      .table(families, { formats: familyFormats, widest: WIDEST });
  addRanking(sheet, claims, choice);

  sheet
    .appendix('To repeat this fit')
    .pairs([
      ['Losses', outlineClaims(claims).size, COUNT_FORMAT],
      ['Reporting threshold', choice.lower ?? 'none'],
      ['Tail threshold', choice.threshold],
      ['Frequency', modelText(risk.frequency)],
      ...(dates ? [['Counted by', choice.period] as const] : []),
      ['Severity', modelText(risk.severity)],
    ]);
  drawn.forEach(({ title, content }, index) =>
    (chartRows[Math.floor((index - FRONT_CHARTS) / CHARTS_IN_A_ROW)] ?? sheet.charts).push(
      addPlotTable(sheet, title, content),
    ),
  );
  const built = sheet.build();
  built.print?.breaks.push(...breaks);
  return built;
}
