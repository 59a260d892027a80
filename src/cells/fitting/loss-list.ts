import { InputError } from '../../core/errors';
import { withoutEmptyRows } from '../../core/fitting/claims/claims';
import type { LossData } from '../../core/fitting/risk-fit';
import type { ColumnUse } from '../tables/column-use';
import { findHeadingRow } from '../tables/headings';
import { readTable } from '../tables/table';
import type { Cell } from '../types';
import { areBareYears, dateReadings } from '../values/date-text';
import { columnOf, filledColumns, isBlank, widthOf, type Grid, type ReadOptions } from '../values/grid';
import { isNumeric } from '../values/number-text';
import { readAligned, readSample } from '../values/ranges';
import { CLAIMS_TABLE_COLUMNS, claimsTableFrom, hasClaimTerms } from './claims';
import { DATE_COLUMN, rowOfEachClaim } from '../oprisk/dated-claims';

const NAME = 'Losses';
/** Without its dates, a list asks for the years observed. So no figure is wrong for want of them. */
const COLUMNS = { ...CLAIMS_TABLE_COLUMNS, date: { ...DATE_COLUMN, minor: true } };
/** The serial numbers of 1950 and 2100. Without a heading, other numbers do not pass for dates. */
const [EARLIEST, LATEST] = [18_264, 73_051];

/** Cells within the range that was read, counted from 0. */
export interface Block {
  row: number;
  column: number;
  rows: number;
  columns: number;
}

export interface LossList extends LossData {
  /** Where they stand, for formulas that refer to them. The losses of a claims table are the whole table. */
  blocks: { losses: Block; dates?: Block };
  /** Of a table with headings. */
  columns?: ColumnUse;
}

const isFigure = (cell: Cell): boolean => isNumeric(cell) || Boolean(dateReadings(cell));

/** A row for each year holds the year's total or maximum, not a dated loss. */
const isYearly = (cells: readonly Cell[]): boolean => {
  const years = cells.filter((cell) => !isBlank(cell)).map(Number);
  return areBareYears(cells) && new Set(years).size === years.length;
};

function fromTable(grid: Grid, options: ReadOptions): LossList {
  const table = readTable(grid, NAME, COLUMNS, options);
  const claims = claimsTableFrom(table);
  const [first, last] = [table.rows[0], table.rows[table.length - 1]];
  const block = (key: 'amount' | 'date'): Block => ({
    row: first,
    column: table.columnIndex(key) as number,
    rows: last - first + 1,
    columns: 1,
  });
  const whole = {
    row: table.headingRow,
    column: 0,
    rows: last - table.headingRow + 1,
    columns: widthOf(grid),
  };
  // Not through the table, which would list the column as read even where it is passed over.
  const dateCells = table.rows.map((row) => grid[row][table.columnIndex('date') ?? -1] ?? null);
  const isDated = table.has('date') && (claims.counts || !isYearly(dateCells));
  const dates = isDated ? table.dates('date') : undefined;
  return {
    claims: withoutEmptyRows(claims),
    dates: dates && Float64Array.from(rowOfEachClaim(claims, table), (row) => dates[row]),
    bareYears: dates && areBareYears(dateCells),
    blocks: {
      losses: hasClaimTerms(grid) || !table.has('amount') ? whole : block('amount'),
      dates: dates && block('date'),
    },
    columns: table.columnUse(),
  };
}

/** One row or column of losses, a claims table, or dates and losses side by side. */
export function readLossList(grid: Grid, given: ReadOptions = {}): LossList {
  const options = { ...given, period: 'year' };
  const whole: Block = { row: 0, column: 0, rows: grid.length, columns: widthOf(grid) };
  const rows = grid.filter((cells) => cells.some(isFigure));
  const columns = filledColumns(rows);
  const { matches } = findHeadingRow(grid, COLUMNS);
  const headed = matches.has('amount') || matches.has('payment');
  if (hasClaimTerms(grid)) return fromTable(grid, options);
  if (columns.length <= 1 || (rows.length === 1 && !headed))
    return { claims: { losses: readSample(grid, NAME, options) }, blocks: { losses: whole } };
  if (headed && matches.has('date')) return fromTable(grid, options);

  const leading = columnOf(rows, columns[0]).filter((cell) => !isBlank(cell) && isFigure(cell));
  const isPair = columns.length === 2 && leading.length > 0;
  const isDate = (cell: Cell): boolean =>
    typeof cell === 'number' ? !headed && cell >= EARLIEST && cell <= LATEST : Boolean(dateReadings(cell));
  const bareYears = isPair && !headed && leading.every((cell) => /^(18|19|20)\d\d$/.test(String(cell)));
  const [first, second] = columns.map((column) => ({
    value: grid.map((cells) => [cells[column] ?? null]),
    block: { ...whole, column, columns: 1 },
  }));
  if (bareYears && isYearly(leading))
    return { claims: { losses: readSample(second.value, NAME, options) }, blocks: { losses: second.block } };
  if (bareYears || (isPair && leading.every(isDate))) {
    const [dates, losses] = readAligned(
      [
        { value: first.value, name: 'Dates', kind: 'dates' },
        { value: second.value, name: NAME },
      ],
      options,
    );
    return { claims: { losses }, dates, bareYears, blocks: { losses: second.block, dates: first.block } };
  }
  if (headed) return fromTable(grid, options);
  throw new InputError(
    `The range has ${columns.length} columns, and none is headed Loss or Amount. Head the columns Date and Loss, or select the losses alone.`,
  );
}
