import type { ResultCell } from '../../cells/types';
import type {
  FitFigures,
  FitLevel,
  FitUncertainty,
  UncertaintyRequest,
} from '../../core/oprisk/uncertainty/job';
import { fitBasis } from '../fitting/capital';
import { barChart } from '../sheets/builder';
import type { RunOrigin } from '../sheets/front-page';
import {
  amountFormat,
  COUNT_FORMAT,
  countText,
  levelFormat,
  percentText,
  SHARE_FORMAT,
} from '../sheets/numbers';
import { ReportBuilder } from '../sheets/report';
import type { Sheet } from '../sheets/sheet';
import { MISSING } from '../simulation/tables';
import { settingsRows, TAIL_RULE_LABELS } from './labels';

const CHARTED_CELLS = 8;
const MOST_NAMED = 5;
/** The named cells make up this share of the interval's width. */
const MOST_OF_IT = 0.6;

export const UNCERTAINTY_NOTE =
  'The intervals cover the uncertainty of the fitted parameters, before insurance. They do not cover a wrong ' +
  'family, a pool that does not suit a cell, or the dependence.';

/** What an interval covers: "95%, fit to 509 losses". */
export function basisOf({ confidence }: FitUncertainty, { losses }: FitFigures): string {
  return `${percentText(confidence)}, ${fitBasis(losses)}`;
}

export function highestLevel({ levels }: FitFigures): FitLevel {
  return levels.reduce((highest, each) => (each.level > highest.level ? each : highest));
}

export function dependenceText({
  copula,
  dependence = 'totals',
}: Pick<UncertaintyRequest, 'copula' | 'dependence'>): string {
  return copula
    ? `${copula.length > 60 ? `${copula.slice(0, 57)}…` : copula} on the ${dependence}`
    : 'independent cells';
}

const byShare = ({ cells }: FitUncertainty): FitFigures[] =>
  [...cells].sort((one, other) => (other.share ?? 0) - (one.share ?? 0));

const figuresOf = (level: FitLevel): (number | string)[] =>
  [level.var, level.low, level.high].map((figure) => figure ?? MISSING);

const shareText = (share: number): string => `${Math.round(100 * share)}%`;

/** Names the cells that cause most of the total's uncertainty. */
export function causesText(result: FitUncertainty): string | undefined {
  const cells = byShare(result);
  if (cells.length === 1 || !cells[0].share) return undefined;
  let sum = 0;
  const enough = cells.findIndex(({ share = 0 }) => (sum += share) >= MOST_OF_IT) + 1;
  const named = cells
    .slice(0, Math.min(enough, MOST_NAMED))
    .map(({ name, share = 0 }) => `${name} (${shareText(share)})`);
  const lead =
    enough > MOST_NAMED
      ? 'The uncertainty is spread over many cells. The largest parts come'
      : 'Most of the uncertainty comes';
  return `${lead} from ${new Intl.ListFormat('en-GB').format(named)}.`;
}

/** The cells at the highest level, by their share of the width of the total's interval. A sheet takes it as a number. */
export function causesTable(
  result: FitUncertainty,
  showShare: (share: number) => ResultCell = shareText,
): ResultCell[][] {
  const level = percentText(highestLevel(result.total).level);
  const rows = byShare(result).map((cell) => [
    cell.name,
    cell.share === undefined ? MISSING : showShare(cell.share),
    cell.losses,
    ...figuresOf(highestLevel(cell)),
  ]);
  return [['Cell', 'Share', 'Losses', `VaR ${level}`, 'Fit low', 'Fit high'], ...rows];
}

/** A row for each of `rows` and each level. */
export function fitIntervalTable(rows: readonly FitFigures[]): ResultCell[][] {
  return [
    ['Cell', 'Level', 'Losses', 'Fitted VaR', 'Fit low', 'Fit high'],
    ...rows.flatMap(({ name, losses, levels }) =>
      levels.map((each) => [name, each.level, losses, ...figuresOf(each)]),
    ),
  ];
}

export function uncertaintySheet(
  result: FitUncertainty,
  request: Omit<UncertaintyRequest, 'database'>,
  origin: RunOrigin,
): Sheet {
  const { total, cells, sets, trials, notes } = result;
  const amounts = amountFormat(highestLevel(total).var ?? 1);
  const levels = levelFormat(request.levels);
  const basis = basisOf(result, total);
  const figures = [COUNT_FORMAT, amounts, amounts, amounts];
  const causes = causesTable(result, Number);
  const sheet = new ReportBuilder('Fit uncertainty', {
    title: 'How far the losses pin down the capital',
    what: `The VaR of the fitted register under ${countText(sets)} parameter sets that the losses allow, with ${dependenceText(request)}.`,
    origin,
    facts: [
      ['Tails', TAIL_RULE_LABELS[request.settings.tail ?? 'always']],
      ['Causes', causesText(result) ?? ''],
    ],
    amounts,
    headlines: total.levels.map((each) => {
      const [value, low, high] = figuresOf(each);
      return { label: `Total VaR ${percentText(each.level)}`, value, interval: [low, high], basis };
    }),
    table: {
      title: "The cells with the largest shares in the width of the total's interval",
      rows: causes.slice(0, CHARTED_CELLS + 1),
      formats: [undefined, SHARE_FORMAT, ...figures],
    },
    warnings: notes,
    notes: [
      UNCERTAINTY_NOTE,
      "A cell's interval covers the fit to its own losses, and to those that it borrows from.",
    ],
  });
  sheet.section('The total and each cell').table(fitIntervalTable([total, ...cells]), {
    formats: [undefined, levels, ...figures],
    totals: [...total.levels.keys()],
  });
  sheet
    .appendix('To repeat this run')
    .pairs([
      ...settingsRows(request.settings),
      ['Seed', request.seed],
      ['Copula', request.copula ?? 'none'],
      ...(request.lossCopula ? [['Copula of the losses', request.lossCopula] as const] : []),
      ['Years simulated to join the cells', trials, COUNT_FORMAT],
    ]);
  const shares = sheet.section('Shares').table(
    causes.map((row) => row.slice(0, 2)),
    { formats: SHARE_FORMAT },
  );
  const ends = total.levels.map((each) => [percentText(each.level), each.low, each.var, each.high]);
  sheet.section('The total by level');
  const curve = sheet.table([['Level', 'Fit low', 'Fitted VaR', 'Fit high'], ...ends], { formats: amounts });
  const rows = Math.min(cells.length, CHARTED_CELLS);
  sheet.charts.push(
    {
      kind: 'column',
      title: `Total VaR (${basis})`,
      xAxis: { title: 'Level' },
      yAxis: { title: 'Annual loss', numberFormat: amounts },
      series: ['Low', 'Fitted', 'High'].map((name, index) => curve.series(name, index + 1)),
    },
    barChart("Share in the width of the total's interval", { title: 'Share', numberFormat: '0%' }, [
      { name: 'Share', x: { ...shares.column(0), rows }, y: { ...shares.column(1), rows } },
    ]),
  );
  return sheet.build();
}
