import { InputError } from '../../core/errors';
import { BUSINESS_LINES, businessLineOf } from '../../core/oprisk/categories';
import { INCOME_YEARS, type LineIncome } from '../../core/oprisk/regulatory';
import { columnName, filledColumns, isBlank, isBlankOrZero, rowName, showCell, toGrid } from '../values/grid';
import { gridNumbers, isNumeric } from '../values/number-text';
import { BUSINESS_LINE_HEADINGS } from '../register/columns';
import { hasHeadings } from '../tables/table';
import { withoutTotals } from '../tables/totals';
import type { Cell } from '../types';

const LINE_COLUMN = { line: { headings: [...BUSINESS_LINE_HEADINGS, 'Line', 'Name'], required: true } };

const lineOf = (cell: Cell): string | undefined =>
  typeof cell === 'string' ? businessLineOf(cell) : undefined;

/** Whether a row is a title or a heading. Years or dates as headings look like income, but follow one another. */
function isHeading(row: readonly Cell[]): boolean {
  if (row.some(lineOf)) return false;
  const figures = row.filter((cell) => !isBlankOrZero(cell) && isNumeric(cell));
  const years = figures.map(Number).sort((first, second) => first - second);
  const steps = years.slice(1).map((year, index) => year - years[index]);
  const follow = (...allowed: number[]): boolean =>
    steps.length > 0 && steps.every((step) => allowed.includes(step));
  const isLabelled = row.some((cell) => !isBlankOrZero(cell) && !figures.includes(cell));
  const areYears = follow(1) && (!isLabelled || (years[0] >= 1900 && years[0] < 2200));
  return figures.length === 0 || areYears || follow(365, 366) || hasHeadings([row], LINE_COLUMN);
}

/** Business line names, and three yearly columns of gross income. Headings are optional. */
export function readGrossIncome(range: unknown, name = 'table'): LineIncome[] {
  const grid = toGrid(range);
  const start = grid.findIndex((row) => !isHeading(row));
  if (start < 0) {
    throw new InputError(`${name} holds no business line. Select their names and three yearly columns.`);
  }
  const filled = [...grid.keys()].filter((row) => row >= start && !grid[row].every(isBlankOrZero));
  const rows = withoutTotals(grid, filled, (row) => `${name}, ${rowName(row)}`);
  const columns = filledColumns(rows.map((row) => grid[row]));
  const names = columns.find((column) => rows.some((row) => lineOf(grid[row][column]))) ?? columns[0];
  const yearly = columns.filter((column) => column !== names);
  const lines = rows.map((row) => {
    const line = lineOf(grid[row][names]);
    if (line) return line;
    throw new InputError(
      `${name}, ${rowName(row)}: ${showCell(grid[row][names])} is no business line. Use one of: ${BUSINESS_LINES.join(', ')}.`,
    );
  });
  if (yearly.length !== INCOME_YEARS) {
    throw new InputError(
      `${name} must have three yearly columns beside the business lines, not ${yearly.length}. Select the last three years.`,
    );
  }
  // A line that the bank does not have is often left blank.
  const active = [...rows.keys()].filter((at) => !yearly.every((column) => isBlank(grid[rows[at]][column])));
  const incomes = gridNumbers(
    active.map((at) => yearly.map((column) => grid[rows[at]][column])),
    (index, year) => `${name}, ${rowName(rows[active[index]])}, ${columnName(yearly[year])}`,
  );
  return active.map((at, index) => ({ businessLine: lines[at], years: incomes[index] }));
}
