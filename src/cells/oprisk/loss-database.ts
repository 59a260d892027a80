import { InputError, show } from '../../core/errors';
import { calendarOf } from '../../core/fitting/frequency/periods';
import { extremes } from '../../core/numerics/sample-statistics';
import { memoize } from '../../core/numerics/cache';
import { businessLineOf, eventTypeOf } from '../../core/oprisk/categories';
import type { LossDatabase } from '../../core/oprisk/types';
import { outlineClaims, selectClaims } from '../../core/fitting/claims/claims';
import { claimsFrom } from '../fitting/claims';
import { rowOfEachClaim } from './dated-claims';
import type { ColumnUse } from '../tables/column-use';
import { plainText, wrongCell, type ReadOptions } from '../values/grid';
import { LOSS_DATABASE_COLUMNS } from './columns';
import { readTable } from '../tables/table';

export function readLossDatabase(
  range: unknown,
  options: ReadOptions = {},
  name = 'losses',
): LossDatabase & { columns: ColumnUse } {
  const table = readTable(range, name, LOSS_DATABASE_COLUMNS, { ...options, period: 'year' });
  const amounts = table.numbers('amount');
  const gain = amounts.findIndex((amount) => amount < 0);
  if (gain >= 0) {
    throw new InputError(
      `${table.place(gain, 'amount')} is ${show(amounts[gain])}, but losses are positive. Net a recovery against its loss, and leave gains out.`,
    );
  }
  const categories = (key: 'businessLine' | 'eventType', known: typeof businessLineOf): string[] => {
    // A bank's own category goes by its first spelling.
    const spellings = new Map<string, string>();
    const nameOf = memoize((text: string): string => {
      const plain = plainText(text) || text;
      if (!spellings.has(plain)) spellings.set(plain, known(text) ?? text);
      return spellings.get(plain) as string;
    });
    return table.optionalTexts(key).map((text, index) => {
      if (text === undefined) throw wrongCell(table.place(index, key), 'a name', null);
      return nameOf(text);
    });
  };
  const claims = claimsFrom(table);
  const rows = rowOfEachClaim(claims, table);
  const dates = table.dates('date');
  const [lines, types] = [categories('businessLine', businessLineOf), categories('eventType', eventTypeOf)];
  return {
    dates: Float64Array.from(rows, (row) => dates[row]),
    claims: selectClaims({ ...claims, counts: undefined }, rows),
    businessLines: rows.map((row) => lines[row]),
    eventTypes: rows.map((row) => types[row]),
    columns: table.columnUse(),
  };
}

export interface DatabaseOutline {
  losses: number;
  capped: number;
  firstYear: number;
  lastYear: number;
  smallest: number;
  largest: number;
  columns: ColumnUse;
}

/** What a user should see of a database before choosing its thresholds. */
export function outlineLossDatabase(range: unknown, options?: ReadOptions): DatabaseOutline {
  const { dates, claims, columns } = readLossDatabase(range, options);
  const years = calendarOf(dates, 'year').labels.map(Number);
  const [smallest, largest] = extremes(claims.losses);
  return {
    losses: dates.length,
    capped: outlineClaims(claims).capped,
    firstYear: years[0],
    lastYear: years[years.length - 1],
    smallest,
    largest,
    columns,
  };
}
