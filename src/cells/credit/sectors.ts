import { whole } from '../../core/checks';
import { CREDIT_LIMITS } from '../../core/credit/limits';
import { checkVariance } from '../../core/credit/riskplus/riskplus';
import type { RiskPlusModel } from '../../core/credit/types';
import { InputError, show } from '../../core/errors';
import type { Portfolio } from './loans';
import {
  columnName,
  isBlank,
  isBlankOrZero,
  plainText,
  rowName,
  showCell,
  toGrid,
  widthOf,
  wrongCell,
} from '../values/grid';
import type { Grid, Locate, ReadOptions } from '../values/grid';
import { splitHeading } from '../tables/units';
import { isWord, numbersOrBlanks } from '../values/number-text';
import { readNumbers } from '../values/ranges';
import { isOmitted } from '../values/scalars';
import type { Cell } from '../types';

/** Thirds typed with nine digits still pass. */
const ROUNDING = 2e-9;

/** The cells of one sector's weights. */
interface WeightColumn {
  heading: Cell | undefined;
  cells: Cell[];
  locate: Locate;
}

/** Columns of weights, in which a blank is 0. */
function weightsOf(columns: WeightColumn[], options?: ReadOptions): Float64Array[] {
  const read = columns.map(({ heading, cells, locate }) => {
    const { divisor } = splitHeading(String(heading ?? ''));
    // Text such as "40%" has been divided by its own sign.
    const divisorAt = (row: number): number => (String(cells[row]).includes('%') ? 1 : divisor);
    return { cells, locate, divisorAt, values: numbersOrBlanks(cells, locate, options) };
  });
  // Under "(%)", cells that are formatted as percentages hold fractions already. The columns are judged together,
  // since a small sector's weights may all lie below 1%.
  const scaled = read.some(({ values, divisorAt }) =>
    values.some((value = 0, row) => value > 1 && divisorAt(row) > 1),
  );
  return read.map(({ cells, locate, divisorAt, values }) =>
    new Float64Array(cells.length).map((_, row) => {
      const weight = (values[row] ?? 0) / (scaled ? divisorAt(row) : 1);
      if (weight >= 0 && weight <= 1 + ROUNDING) return weight;
      throw wrongCell(locate(row), 'a sector weight from 0 to 1', cells[row]);
    }),
  );
}

function checkTotals(columns: Float64Array[], locate: Locate): Float64Array[] {
  for (let row = 0; row < columns[0].length; row++) {
    let total = 0;
    for (const column of columns) total += column[row];
    if (total > 1 + ROUNDING)
      throw new InputError(
        `${locate(row)}: the sector weights sum to ${show(total)}. They must sum to at most 1.`,
      );
    if (total > 1) for (const column of columns) column[row] /= total;
  }
  return columns;
}

/** Where each loan's weights stand, and the row of their headings (or -1). */
function weightRows(grid: Grid, { table }: Portfolio): { rows: readonly number[]; heading: number } {
  const sameHeight = grid.length === table.grid.length;
  const beside = grid[table.headingRow] ?? [];
  if (sameHeight && (beside.some(isWord) || beside.every(isBlank) || beside.some((cell) => Number(cell) > 1)))
    return { rows: table.rows, heading: table.headingRow };
  let start = 0;
  for (let row = 0; row < grid.length; row++) {
    if (grid[row].some(isWord) && grid[row].every((cell) => isWord(cell) || isBlankOrZero(cell)))
      start = row + 1;
    else if (!grid[row].every(isBlank)) break;
  }
  const [height, heading] = [grid.length - start, start - 1];
  if (height === table.length) return { rows: table.rows.map((_, loan) => start + loan), heading };
  const first = table.headingRow + 1;
  if (height === table.grid.length - first || height === table.rows[table.length - 1] + 1 - first)
    return { rows: table.rows.map((row) => row - first + start), heading };
  throw new InputError(
    `weights has ${height} rows, but the portfolio has ${table.length} loans. Select the same rows for both.`,
  );
}

/** Sector weights from a range beside the portfolio, with or without headings. */
function readWeights(range: unknown, portfolio: Portfolio): Float64Array[] {
  const grid = toGrid(range);
  const width = whole('The number of columns of weights', widthOf(grid), 1, CREDIT_LIMITS.sectors);
  const { rows, heading } = weightRows(grid, portfolio);
  const place: Locate = (loan) => `weights, ${rowName(rows[loan])}`;
  const columns = Array.from({ length: width }, (_, column): WeightColumn => {
    const title = grid[heading]?.[column];
    const label =
      typeof title === 'string' && !isBlank(title) ? `column ${title.trim()}` : columnName(column);
    const cells = rows.map((row) => grid[row][column] ?? null);
    return { heading: title, cells, locate: (loan) => `${place(loan)}, ${label}` };
  });
  return checkTotals(weightsOf(columns), (loan) => `${place(loan)}, columns 1 to ${width}`);
}

/** Sector weights from the portfolio's own columns with these headings. */
export function namedWeights(
  { table }: Portfolio,
  sectors: readonly string[],
  options?: ReadOptions,
): Float64Array[] {
  whole('The number of sectors', sectors.length, 1, CREDIT_LIMITS.sectors);
  const headings = table.grid[table.headingRow];
  const plain = headings.map((heading) => plainText(String(heading ?? '')));
  const columns = sectors.map((sector, at): WeightColumn => {
    const column = plain.indexOf(plainText(sector));
    if (column < 0 || column !== plain.lastIndexOf(plainText(sector))) {
      const found = column < 0 ? 'no column' : 'several columns';
      throw new InputError(
        `The portfolio has ${found} headed ${showCell(sector)}. Name one column for each sector.`,
      );
    }
    if (sectors.findIndex((other) => plainText(other) === plain[column]) < at)
      throw new InputError(`The sector ${showCell(sector)} is named twice. Name it once.`);
    const cells = table.cellsAt(column);
    return { heading: headings[column], cells, locate: (loan) => `${table.place(loan)}, column ${sector}` };
  });
  return checkTotals(
    weightsOf(columns, options),
    (loan) => `${table.place(loan)}, columns ${sectors.join(', ')}`,
  );
}

/** Without weights, every loan lies wholly in one sector. */
export function riskPlusModel(
  { loans }: Portfolio,
  variances: readonly number[],
  weights?: Float64Array[],
): RiskPlusModel {
  const columns = weights ?? [new Float64Array(loans.pd.length).fill(1)];
  if (variances.length !== 1 && variances.length !== columns.length) {
    const sectors = weights ? `the weights have ${columns.length} columns` : 'there are no sector weights';
    throw new InputError(
      `variance has ${variances.length} numbers, but ${sectors}. Give one variance, or one for each column of weights.`,
    );
  }
  const checked = columns.map((_, sector) => checkVariance('variance', variances[sector] ?? variances[0]));
  return { kind: 'riskPlus', variances: checked, weights: columns };
}

/** The model from a function's arguments. */
export function readRiskPlusModel(portfolio: Portfolio, variance: unknown, weights: unknown): RiskPlusModel {
  const isAbsent = isOmitted(weights) && toGrid(weights).length === 1;
  const columns = isAbsent ? undefined : readWeights(weights, portfolio);
  return riskPlusModel(portfolio, [...readNumbers(variance, 'variance')], columns);
}
