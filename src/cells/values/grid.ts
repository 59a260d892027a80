import { InputError, show } from '../../core/errors';
import type { Cell, CellError } from '../types';

export type Grid = readonly (readonly Cell[])[];

/** Where the first cell of a range lies on its sheet, counted from 0. */
export interface Origin {
  row: number;
  column: number;
}

/** How to read text that its column leaves ambiguous. */
export interface Conventions {
  decimal?: 'point' | 'comma';
  dates?: 'day-first' | 'month-first';
}

export interface ReadOptions extends Conventions {
  /** Lets messages name the sheet's own rows and columns. */
  origin?: Origin;
  /** Whether date serial numbers count from 1904. */
  date1904?: boolean;
  /** What the dates will be counted by. Bare years pass for dates only where this is "year". */
  period?: string;
}

/** Names the cell at an index, for a message. */
export type Locate = (index: number) => string;

/** A scalar, a list or a matrix as rows of cells. */
export function toGrid(value: unknown): Grid {
  if (!Array.isArray(value)) return [[(value ?? null) as Cell]];
  return Array.isArray(value[0]) ? (value as Grid) : [value as Cell[]];
}

export function isBlank(cell: unknown): boolean {
  return cell === null || cell === undefined || (typeof cell === 'string' && cell.trim() === '');
}

/** Some builds of Excel pass a blank cell as 0. */
export function isBlankOrZero(cell: unknown): boolean {
  return cell === 0 || isBlank(cell);
}

export function isCellError(cell: unknown): cell is CellError {
  return typeof cell === 'object' && cell !== null && !Array.isArray(cell);
}

export function widthOf(grid: Grid): number {
  let width = 0;
  for (let row = 0; row < grid.length; row++) if (grid[row].length > width) width = grid[row].length;
  return width;
}

export function columnOf(grid: Grid, column: number): Cell[] {
  return grid.map((row) => row[column] ?? null);
}

/** The grid with each of its columns converted as a whole. */
export function mapColumns(grid: Grid, convert: (cells: Cell[]) => Cell[]): Cell[][] {
  const width = widthOf(grid);
  const converted = grid.map(() => new Array<Cell>(width));
  for (let column = 0; column < width; column++) {
    convert(columnOf(grid, column)).forEach((cell, row) => (converted[row][column] = cell));
  }
  return converted;
}

/** The indices of the columns that hold anything. */
export function filledColumns(grid: Grid): number[] {
  const all = Array.from({ length: widthOf(grid) }, (_, column) => column);
  return all.filter((column) => grid.some((row) => !isBlank(row[column])));
}

/** A, B, … AA for the columns 0, 1, … 26. */
export function columnLetters(column: number): string {
  return (
    (column >= 26 ? columnLetters(Math.floor(column / 26) - 1) : '') + String.fromCharCode(65 + (column % 26))
  );
}

export function columnIndex(letters: string): number {
  return [...letters.toUpperCase()].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;
}

export function rowName(row: number, origin?: Origin): string {
  return `row ${row + 1 + (origin?.row ?? 0)}`;
}

export function columnName(column: number, origin?: Origin): string {
  return `column ${origin ? columnLetters(origin.column + column) : column + 1}`;
}

/** A cell as a message quotes it. */
export function showCell(cell: unknown): string {
  if (isBlank(cell)) return 'an empty cell';
  if (typeof cell === 'number') return show(cell);
  if (isCellError(cell)) return typeof cell.code === 'string' ? `the error ${cell.code}` : 'an error value';
  if (typeof cell !== 'string') return String(cell).toUpperCase();
  return `"${cell.length > 60 ? `${cell.slice(0, 60)}…` : cell}"`;
}

export function wrongCell(place: string, wanted: string, cell: unknown): InputError {
  const cure = isBlank(cell) ? 'Fill it in.' : 'Correct it.';
  return new InputError(`${place} must be ${wanted}, not ${showCell(cell)}. ${cure}`);
}

/** Text without case, accents, spaces and punctuation; "ä" and "ae" come out alike. */
export function plainText(text: string): string {
  return text
    .toLowerCase()
    .normalize('NFKD')
    .replace(/ß/g, 'ss')
    .replace(/[^\p{L}\p{N}]/gu, '')
    .replace(/([aou])e/g, '$1');
}
