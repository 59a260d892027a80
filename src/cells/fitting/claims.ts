import { InputError, show } from '../../core/errors';
import { requirePlainLosses, withoutEmptyRows, type Claims } from '../../core/fitting/claims/claims';
import { DEDUCTIBLE_COLUMN, LIMIT_COLUMN } from '../register/columns';
import { headingWords } from '../tables/columns';
import { findHeadingRow } from '../tables/headings';
import { readTable, type Table } from '../tables/table';
import {
  filledColumns,
  isBlank,
  plainText,
  toGrid,
  wrongCell,
  type Grid,
  type ReadOptions,
} from '../values/grid';
import { isNumeric } from '../values/number-text';
import { readSample } from '../values/ranges';
import { nonZero, readBoolean, saysUnlimited } from '../values/scalars';

const CAPPED_WORDS = /\bcapp?ed\b|\bcens\b|censor|zensi|gekappt|gedeckelt/;
const WEIGHT_WORDS =
  '^(?:number|observed|observations|rate|p)$|^(?:number|no|num|n) of|\\b(?:count|frequency|prob|probability)\\b|wahrscheinlich|anzahl';

/** The columns that may stand beside a column of losses. */
export const CLAIM_COLUMNS = {
  deductible: {
    ...DEDUCTIBLE_COLUMN,
    fallbacks: [
      ...(DEDUCTIBLE_COLUMN.fallbacks ?? []),
      'Truncation point',
      'Reporting threshold',
      'Meldeschwelle',
    ],
    signs: new RegExp(`${DEDUCTIBLE_COLUMN.signs?.source}|trunc|threshold`),
  },
  limit: { ...LIMIT_COLUMN, unless: ['capped'] },
  capped: {
    headings: [
      'Capped',
      'Censored',
      'Is capped',
      'Is censored',
      'At limit',
      'Gekappt',
      'Zensiert',
      'Gedeckelt',
    ],
    signs: CAPPED_WORDS,
    telltale: /^\s*(?:capped|censored|gekappt|zensiert)\s*$/i,
    text: true,
  },
  count: {
    // "Count" is no main heading, for then a column of counties would be taken for a slip of it.
    headings: ['Claim count', 'Number of claims', 'Number of losses', 'Number of policies', 'Schadenanzahl'],
    fallbacks: ['Count', 'Counts', 'Policies', 'Frequency', 'Weight', 'Anzahl', 'Schadenzahl', 'Häufigkeit'],
    signs: /^(?:n|cnt|freq|weights|claims)$/,
  },
};

export const CLAIMS_TABLE_COLUMNS = {
  amount: {
    headings: [
      ...['Loss', 'Amount', 'Betrag', 'Gross loss', 'Gross loss amount', 'Bruttoverlust', 'Bruttoschaden'],
      ...['Loss amount', 'Verlustbetrag', 'Schadenbetrag', 'Schadensbetrag', 'Verlust', 'Schaden', 'Losses'],
      ...['Verlusthöhe', 'Schadenhöhe', 'Schadenshöhe', 'Ground-up loss', 'Claim amount', 'Claim size'],
      ...['Value', 'Wert'],
    ],
    ranked: true,
    signs: /incurred|ultimate/,
    unless: ['from'],
  },
  payment: {
    headings: ['Payment', 'Paid', 'Amount paid', 'Zahlung', 'Entschädigung'],
    unless: ['amount', 'from'],
  },
  from: { headings: ['From', 'Lower', 'Lower bound', 'Von', 'Untergrenze'], unless: ['amount', 'payment'] },
  to: { headings: ['To', 'Upper', 'Upper bound', 'Bis', 'Obergrenze'], unless: ['amount', 'payment'] },
  ...CLAIM_COLUMNS,
  count: {
    ...CLAIM_COLUMNS.count,
    // Unread, these would turn a frequency table or a distribution table into a list of single losses.
    signs: new RegExp(`${CLAIM_COLUMNS.count.signs.source}|${WEIGHT_WORDS}`),
  },
};

type Key = keyof typeof CLAIMS_TABLE_COLUMNS;
/** What is needed of a table. It may have other columns, and lack some of these. */
type Source = Pick<
  Table<Key>,
  'length' | 'has' | 'heading' | 'place' | 'cells' | 'numbersOrTexts' | 'refusePercentages'
>;

function headingsOf(grid: Grid): { row: number; has(key: Key): boolean } {
  const { row, matches } = findHeadingRow(grid, CLAIMS_TABLE_COLUMNS);
  // A label at the start of a row of losses is no heading row.
  const isHeadingRow = !grid[row].some((cell) => isNumeric(cell) && cell !== 0);
  return { row, has: (key) => isHeadingRow && matches.has(key) };
}

/** Whether a range has columns that make its amounts something other than a plain list of losses. */
export function hasClaimTerms(grid: Grid): boolean {
  if (grid[0].length < 2) return false;
  const { row, has } = headingsOf(grid);
  // A heading that only resembles Capped is refused by name when the table is read.
  if (has('amount') && grid[row].some((cell) => CAPPED_WORDS.test(headingWords(String(cell))))) return true;
  const isBanded = has('from') && has('to');
  return (
    isBanded ||
    has('capped') ||
    has('limit') ||
    has('deductible') ||
    (has('count') && (has('amount') || has('payment')))
  );
}

/** Blanks give `undefined`, and "inf" Infinity. */
function amountsOf(table: Source, key: Key): (number | undefined)[] {
  if (!table.has(key)) return [];
  table.refusePercentages(key);
  return table.numbersOrTexts(key).map((cell, row) => {
    if (typeof cell !== 'string') return cell;
    if ((key === 'limit' || key === 'to') && saysUnlimited(cell)) return Infinity;
    if (key === 'from' && /^[-−]inf(?:inity)?$/i.test(cell)) return -Infinity;
    throw wrongCell(table.place(row, key), 'a number', cell);
  });
}

function marksOf(table: Source): boolean[] {
  if (!table.has('capped')) return [];
  return table.cells('capped').map((cell, row) => {
    if (isBlank(cell) || cell === 0 || cell === 1) return cell === 1;
    const word = typeof cell === 'string' ? plainText(cell) : '';
    if (['x', 'y', 'j', 'n', 'capped', 'censored'].includes(word)) return word !== 'n';
    return readBoolean(cell, table.place(row, 'capped'));
  });
}

/**
 * A claim for each row of a table that has the column `amount` and any of CLAIM_COLUMNS, or all of a claims
 * table's columns. A row whose count is 0 is kept, so that other columns stay aligned.
 */
export function claimsFrom<Other extends string>(source: Table<Other>): Claims {
  const table = source as unknown as Source;
  const isPaid = table.has('payment') && !table.has('amount');
  if (table.has('payment') && !isPaid && table.has('limit')) {
    throw new InputError(
      `${table.place(0, 'limit')} may limit ${table.heading('amount')} or ${table.heading('payment')}. Leave out one of these two columns.`,
    );
  }
  const main = isPaid ? 'payment' : 'amount';
  const [amounts, froms, tos, retentions, limits, numbers] = (
    [main, 'from', 'to', 'deductible', 'limit', 'count'] as const
  ).map((key) => amountsOf(table, key));
  const marks = marksOf(table);
  const [losses, tops, deductibles, counts] = [0, 0, 0, 0].map(() => new Float64Array(table.length));

  for (let row = 0; row < table.length; row++) {
    const fault = (key: Key, text: string): InputError => new InputError(`${table.place(row, key)} ${text}`);
    const [amount, from, to] = [amounts[row], froms[row], tos[row]];
    const [deductible = 0, limit = Infinity] = [retentions[row], limits[row]];
    const count = table.has('count') ? numbers[row] : 1;
    if (count === undefined || count < 0)
      throw wrongCell(table.place(row, 'count'), 'a number from 0', count);
    if (deductible < 0) throw wrongCell(table.place(row, 'deductible'), 'zero or more', deductible);
    if (limit === 0) nonZero(limit, table.place(row, 'limit'), 'Write inf for no limit.');
    if (limit <= (isPaid ? 0 : deductible))
      throw fault(
        'limit',
        `is ${show(limit)}, but must lie above ${isPaid ? 0 : 'the deductible: beside losses, it counts from the ground up'}.`,
      );
    if (amount === undefined && from === undefined && to === undefined)
      throw wrongCell(table.place(row, table.has(main) ? main : 'from'), 'a number', null);

    let [low, high] = [from ?? -Infinity, to ?? Infinity];
    if (high < low) {
      nonZero(high, table.place(row, 'to'), 'Write inf for an open band.');
      throw fault('to', `is ${show(high)}, below the band's lower end ${show(low)}. Swap them.`);
    }
    if (amount !== undefined && (amount < low || amount > high))
      throw fault(main, `is ${show(amount)}, outside the row's band. Give an amount or a band, not both.`);
    if (amount !== undefined) low = high = amount;
    if (isPaid && deductible > 0 && high <= 0)
      throw fault(main, `is ${show(high)}, so the loss did not pass its deductible. Leave out such rows.`);
    if (high >= limit || marks[row]) [low, high] = [Math.min(low, limit), Infinity];
    if (isPaid) [low, high] = [low + deductible, high + deductible];
    if (
      deductible > 0 &&
      (high < deductible || (amount !== undefined ? low < deductible : high === deductible))
    ) {
      throw fault(
        'deductible',
        `is ${show(deductible)}, above the loss. If the amounts are what was paid after the deductible, head them Payment.`,
      );
    }
    // A deductible of 0 is none, whether it was typed or is a blank that arrived as 0.
    deductibles[row] = deductible > 0 ? deductible : -Infinity;
    [losses[row], tops[row], counts[row]] = [Math.max(low, deductibles[row]), high, count];
  }
  return {
    losses,
    tops: tops.some((top, row) => top !== losses[row]) ? tops : undefined,
    deductibles: deductibles.some(Number.isFinite) ? deductibles : undefined,
    counts: counts.some((count) => count !== 1) ? counts : undefined,
  };
}

/** As `claimsFrom`, for a claims table. Refuses one that has terms but no amounts, or no claim at all. */
export function claimsTableFrom<Other extends string>(source: Table<Other>): Claims {
  const [table, name] = [source as unknown as Source, source.name];
  if (table.has('from') !== table.has('to'))
    throw new InputError(`${name} has only one end of its bands. Head the two columns From and To.`);
  if (!table.has('amount') && !table.has('payment') && !table.has('from'))
    throw new InputError(
      `${name} has no column headed Loss, Payment, or From and To. Rename the column of amounts.`,
    );
  const claims = claimsFrom(source);
  if (!claims.counts?.every((count) => count === 0)) return claims;
  throw new InputError(`${name} has no claims: every count is 0.`);
}

/** One row or column of losses, or a claims table. */
export function readClaims(value: unknown, name: string, options: ReadOptions = {}): Claims {
  const grid = toGrid(value);
  const isWide = (): boolean => {
    const { row, has } = headingsOf(grid);
    return (has('amount') || has('payment')) && filledColumns(grid.slice(row + 1)).length > 1;
  };
  if (!hasClaimTerms(grid) && !(grid[0].length > 1 && isWide()))
    return { losses: readSample(grid, name, options) };
  return withoutEmptyRows(claimsTableFrom(readTable(grid, name, CLAIMS_TABLE_COLUMNS, options)));
}

/** Ascending losses, for a `method` that needs each of them exactly. */
export function readPlainLosses(value: unknown, name: string, method: string): Float64Array {
  return requirePlainLosses(readClaims(value, name), method, 'Use GPDFIT or FIT.MODEL, which can.');
}

/** For figures of one loss from a fitted tail, which need the share of all losses that reach it. */
export function readGroundUpClaims(value: unknown, name: string): Claims {
  const claims = readClaims(value, name);
  if (!claims.deductibles?.every(Number.isFinite)) return claims;
  throw new InputError(
    `Every claim of ${name} has a deductible, so the share of all losses that reach the tail is unknown. ` +
      'Use FIT.SPLICED or FIT.MODEL for the loss from the ground up, or GPDFIT for the tail alone.',
  );
}
