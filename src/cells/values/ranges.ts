import { confidenceLevel } from '../../core/checks';
import { InputError } from '../../core/errors';
import { dateReadings, datesOrBlanks } from './date-text';
import {
  columnName,
  columnOf,
  filledColumns,
  isBlank,
  isBlankOrZero,
  rowName,
  toGrid,
  widthOf,
} from './grid';
import type { Grid, Locate, ReadOptions } from './grid';
import { complete, gridNumbers, numberReadings, numbersOrBlanks } from './number-text';
import { isOmitted, nonZero } from './scalars';
import { doubtfulSum, innerTotal, sumEvidence } from '../tables/sums';
import { isTotalsLabel, withoutTotals } from '../tables/totals';
import type { Cell } from '../types';

const MISSING_VALUE = /^\s*(?:#.*[!?]|#?n\/?[av]|nan|null|[+-]?inf(?:inity)?)\s*$/i;

/** "about 1.5", "< 100", "2 million": a figure with a word, which must not be skipped as if it were a title. */
const QUALIFIED_FIGURE =
  /^\W*(?:about|approx\w*|ca|circa|etwa|rund|over|under|über|unter)\W*\d|^\s*[<>≤≥~≈]\W*\d|^\W*\d[\d.,\s]*(?:mio|mill?\w*|mrd|bn|billions?|tsd|thousand|tausend)\b/i;

/** Text that can be a heading: not a figure, a mistyped figure or a mark for a missing one. */
function isHeadingText(cell: Cell | undefined): boolean {
  if (typeof cell !== 'string' || isBlank(cell) || MISSING_VALUE.test(cell)) return false;
  const text = cell.normalize('NFKC');
  const mistyped = QUALIFIED_FIGURE.test(text) || (/^[\s\d.,+/-]*\d/.test(text) && !/\p{L}{3}/u.test(text));
  return !mistyped && !numberReadings(cell) && !dateReadings(cell);
}

/** How many cells at the start of a line are titles and headings, with the blanks between them. */
function headingLength(cells: readonly Cell[]): number {
  let length = 0;
  for (let index = 0; index < cells.length; index++) {
    if (isHeadingText(cells[index])) length = index + 1;
    else if (!(length > 0 ? isBlankOrZero(cells[index]) : isBlank(cells[index]))) break;
  }
  return length;
}

interface Line {
  cells: Cell[];
  locate: Locate;
}

function columnLine(grid: Grid, column: number, name: string, { origin }: ReadOptions = {}): Line {
  const suffix = grid[0].length > 1 ? `, ${columnName(column, origin)}` : '';
  return { cells: columnOf(grid, column), locate: (row) => `${name}, ${rowName(row, origin)}${suffix}` };
}

/** The one row or column of a range that holds figures. Others may be empty, or hold a title. */
function readLine(value: unknown, name: string, options: ReadOptions = {}): Line {
  const grid = toGrid(value);
  const width = widthOf(grid);
  if (width <= 1) return columnLine(grid, 0, name, options);
  const isFigure = (cell: Cell): boolean => !isBlank(cell) && !isHeadingText(cell);
  const rows = grid.flatMap((cells, row) => (cells.some(isFigure) ? [row] : []));
  if (rows.length <= 1) {
    const row = rows[0] ?? 0;
    return { cells: [...grid[row]], locate: (column) => `${name}, ${columnName(column, options.origin)}` };
  }
  const columns = filledColumns(grid.slice(rows[0]));
  if (columns.length === 1) return columnLine(grid, columns[0], name, options);
  throw new InputError(
    `${name} must be one row or one column, not ${grid.length} × ${width} cells. Select only the values.`,
  );
}

/** A line without its leading titles and headings. */
function body({ cells, locate }: Line): Line {
  const start = headingLength(cells);
  return { cells: start > 0 ? cells.slice(start) : cells, locate: (index) => locate(index + start) };
}

function present(values: readonly (number | undefined)[], name: string, what: string): Float64Array {
  const result = new Float64Array(values.length);
  let count = 0;
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (value !== undefined) result[count++] = value;
  }
  if (count === 0) throw new InputError(`${name} holds no ${what}. Select the cells with the data.`);
  return count === values.length ? result : result.slice(0, count);
}

/** A row or column of parameters, such as weights or rates: a last value that sums the others is kept. */
export function readNumbers(value: unknown, name: string): Float64Array {
  const { cells, locate } = body(readLine(value, name));
  return present(numbersOrBlanks(cells, locate), name, 'numbers');
}

/** A row or column of observations, without blanks, leading headings and a closing total. */
export function readSample(value: unknown, name: string, options: ReadOptions = {}): Float64Array {
  const line = body(readLine(value, name, options));
  const values = numbersOrBlanks(line.cells, line.locate, options);
  const sample = present(values, name, 'numbers');
  const inner = innerTotal(sample);
  let end = sample.length - 1;
  while (end > 0 && sample[end] === 0) end--;
  if (inner >= 0 && inner < end) throw doubtfulSum(line.locate(values.indexOf(sample[inner])), sample[inner]);
  const evidence = sumEvidence(sample.subarray(0, end), sample[end]);
  if (evidence === 'none' || evidence === 'chance') return sample;
  const index = values.lastIndexOf(sample[end]);
  if (evidence === 'certain' || values[index - 1] === undefined) return sample.slice(0, end);
  throw doubtfulSum(line.locate(index), sample[end]);
}

/** A row or column of dates, as serial numbers of the 1900 system. */
export function readDates(value: unknown, name: string, options: ReadOptions = {}): Float64Array {
  const { cells, locate } = body(readLine(value, name, options));
  let end = cells.length;
  while (end > 0 && isBlankOrZero(cells[end - 1])) end--;
  // The label of a totals row often stands in the date column.
  const labelled = isTotalsLabel(cells[end - 1]);
  return present(datesOrBlanks(cells.slice(0, labelled ? end - 1 : end), locate, options), name, 'dates');
}

interface AlignedRange {
  value: unknown;
  name: string;
  /** Default: numbers. */
  kind?: 'numbers' | 'dates';
}

/** `dated` says which of the lines hold dates. */
function readTogether(lines: Line[], dated: boolean[] = [], options?: ReadOptions): Float64Array[] {
  const length = Math.max(...lines.map(({ cells }) => cells.length));
  const grid = Array.from({ length }, (_, row) => lines.map(({ cells }) => cells[row] ?? null));
  const isEmpty = dated.includes(true) ? isBlankOrZero : isBlank;
  const filled = grid.flatMap((cells, row) => (cells.every(isEmpty) ? [] : [row]));
  const rows = withoutTotals(grid, filled, lines[0].locate);
  if (rows.length === 0)
    throw new InputError(`${lines[0].locate(0)}: there are no values. Select the cells with the data.`);
  return lines.map((line, column) => {
    const cells = rows.map((row) => grid[row][column]);
    const locate: Locate = (index) => line.locate(rows[index]);
    const values = (dated[column] ? datesOrBlanks : numbersOrBlanks)(cells, locate, options);
    return Float64Array.from(complete(values, locate, dated[column] ? 'a date' : 'a number'));
  });
}

/** Lines of one length lose the same rows, so that they cannot slip against each other. */
function withoutHeadings(lines: Line[]): Line[] {
  if (lines.some(({ cells }) => cells.length !== lines[0].cells.length)) return lines.map(body);
  const starts = lines.map(({ cells }) => headingLength(cells));
  const last = Math.max(...starts);
  // Text beside a figure is no heading, but a fault that the reader of its column will name.
  const beside = (row: number): boolean =>
    lines.some(({ cells }) => !isBlankOrZero(cells[row]) && !isHeadingText(cells[row]));
  let start = last;
  while (start > 0 && beside(start - 1)) start--;
  return lines.map(({ cells, locate }) => ({
    cells: cells.slice(start),
    locate: (row) => locate(row + start),
  }));
}

/** Ranges whose cells belong together row by row. A row is skipped if wholly blank, and refused if partly so. */
export function readAligned(ranges: readonly AlignedRange[], options: ReadOptions = {}): Float64Array[] {
  const lines = withoutHeadings(ranges.map(({ value, name }) => readLine(value, name, options)));
  const other = lines.findIndex(({ cells }) => cells.length !== lines[0].cells.length);
  if (other > 0) {
    throw new InputError(
      `${ranges[0].name} has ${lines[0].cells.length} cells and ${ranges[other].name} has ${lines[other].cells.length}. ` +
        'Select ranges of the same length.',
    );
  }
  const dated = ranges.map(({ kind }) => kind === 'dates');
  return readTogether(lines, dated, options);
}

/** The columns of one range of observations, under the rules of `readAligned`. */
export function readColumns(value: unknown, name: string): Float64Array[] {
  const grid = toGrid(value);
  const start = grid.findIndex((cells) => cells.some((cell) => !isBlank(cell) && !isHeadingText(cell)));
  if (start < 0) throw new InputError(`${name} holds no numbers. Select the cells with the data.`);
  const lines = filledColumns(grid.slice(start)).map((column) => columnLine(grid, column, name));
  return readTogether(withoutHeadings(lines));
}

/** Rows of numbers with no gaps. Headings above, labels to the left, and empty rows and columns are dropped. */
export function readMatrix(value: unknown, name: string, options: ReadOptions = {}): number[][] {
  const grid = toGrid(value);
  const isLabel = (cell: Cell | undefined): boolean => isBlank(cell) || isHeadingText(cell);
  // The corner between headings and labels may arrive as 0.
  const isHeadingRow = (cells: readonly Cell[]): boolean =>
    cells.every(isLabel) || (cells[0] === 0 && cells.length > 2 && cells.slice(1).every(isHeadingText));
  const start = grid.findIndex((cells) => !isHeadingRow(cells));
  if (start < 0) throw new InputError(`${name} holds no numbers. Select the cells with the matrix.`);
  const rows = grid.flatMap((cells, row) => (row >= start && !cells.every(isBlank) ? [row] : []));
  const columns = filledColumns(grid.slice(start));
  while (rows.every((row) => isLabel(grid[row][columns[0]]))) columns.shift();
  return gridNumbers(
    rows.map((row) => columns.map((column) => grid[row][column])),
    (row, column) =>
      `${name}, ${rowName(rows[row], options.origin)}, ${columnName(columns[column], options.origin)}`,
    options,
  );
}

/** Applies `compute` to each number of a range, giving a range of the same shape. */
export function mapNumbers<Result = number>(
  value: unknown,
  name: string,
  compute: (value: number) => Result,
): Result[][] {
  if (isOmitted(value)) throw new InputError(`${name} is missing. Give a number or a range of numbers.`);
  const grid = toGrid(value);
  const single = grid.length === 1 && grid[0].length === 1;
  const numbers = gridNumbers(grid, (row, column) =>
    single ? name : `${name}, ${rowName(row)}, ${columnName(column)}`,
  );
  return numbers.map((row) => row.map((number) => compute(number)));
}

function checkLevel(name: string, level: number): number {
  return confidenceLevel(name, nonZero(level, name, 'Give a level strictly between 0 and 1, such as 0.995.'));
}

/** As `mapNumbers`, for confidence levels. All are checked before any is computed. */
export function mapLevels<Result = number>(value: unknown, compute: (level: number) => Result): Result[][] {
  const levels = mapNumbers(value, 'level', (level) => checkLevel('level', level));
  return levels.map((row) => row.map((level) => compute(level)));
}

/** A list of confidence levels, in the order given. */
export function readLevels(value: unknown, fallback: readonly number[], name = 'levels'): number[] {
  return isOmitted(value)
    ? [...fallback]
    : Array.from(readNumbers(value, name), (level) => checkLevel(name, level));
}
