import { InputError } from '../../core/errors';
import { datesOrBlanks } from '../values/date-text';
import { columnName, isBlank, isBlankOrZero, isCellError, plainText, rowName } from '../values/grid';
import { wrongCell, type Grid, type Locate, type ReadOptions } from '../values/grid';
import { complete, numbersOrBlanks, resolveNumbers } from '../values/number-text';
import type { ColumnUse } from './column-use';
import type { ColumnSpecs } from './columns';
import { asFractions, moneyUnit, splitHeading } from './units';
import type { Cell } from '../types';

/** What `readTable` has found out about a range. */
export interface Layout<Key extends string> {
  name: string;
  specs: ColumnSpecs<Key>;
  options: ReadOptions;
  grid: Grid;
  headingRow: number;
  /** Of every column, each with its unit if a row of units gives one. */
  headings: string[];
  columns: Map<Key, number>;
  /** The columns whose cells a reader has asked for. */
  asked: Set<number>;
}

/** Amounts are squared, and must stay finite. */
const LARGEST_AMOUNT = 1e100;

/** While `watchTables` runs: the last state of each table that has been read. */
let watched: Map<object, Table<string>> | undefined;

/** Runs `action`, which may read tables deep inside a function, and tells what was made of each one's columns. */
export function watchTables<Result>(action: () => Result): { result: Result; tables: [string, ColumnUse][] } {
  const seen = (watched = new Map<object, Table<string>>());
  try {
    const result = action();
    return { result, tables: [...seen.values()].map((table) => [table.name, table.columnUse()]) };
  } finally {
    watched = undefined;
  }
}

/** The data rows of a table, by column. A column that the table lacks reads as blanks. */
export class Table<Key extends string> {
  constructor(
    private readonly layout: Layout<Key>,
    /** Where each data row stands in the range, for reading another range alongside. */
    readonly rows: readonly number[],
    private readonly notes: string[] = [],
  ) {
    watched?.set(layout, this);
  }

  get name(): string {
    return this.layout.name;
  }

  /** The whole range, for columns that have no fixed heading. */
  get grid(): Grid {
    return this.layout.grid;
  }

  get headingRow(): number {
    return this.layout.headingRow;
  }

  get length(): number {
    return this.rows.length;
  }

  has(key: Key): boolean {
    return this.layout.columns.has(key);
  }

  /** The column's place in the range. */
  columnIndex(key: Key): number | undefined {
    return this.layout.columns.get(key);
  }

  /** The heading as the user wrote it. */
  heading(key: Key): string {
    return this.layout.headings[this.columnIndex(key) ?? -1] ?? this.layout.specs[key].headings[0];
  }

  /** "portfolio, row 7, column PD", for the data row at `index`: to be given to `within`. */
  place(index: number, key?: Key): string {
    const row = `${this.layout.name}, ${rowName(this.rows[index], this.layout.options.origin)}`;
    return key === undefined ? row : `${row}, column ${this.heading(key)}`;
  }

  /** The rows for which `keep` holds. `note` tells the user which they are, if any are left out. */
  filter(keep: (index: number) => boolean, note: string): Table<Key> {
    const rows = this.rows.filter((_, index) => keep(index));
    return rows.length < this.length ? new Table(this.layout, rows, [...this.notes, note]) : this;
  }

  /** The same table, with one more thing to tell the user about its reading. */
  withNote(note: string): Table<Key> {
    return new Table(this.layout, this.rows, [...this.notes, note]);
  }

  /** Call it after reading: a column counts as read only once its cells have been asked for. */
  columnUse(): ColumnUse {
    const { headings, columns, specs, asked, options } = this.layout;
    const meanings = new Map([...columns].map(([key, column]) => [column, specs[key].headings[0]]));
    const read = [...headings.keys()]
      .filter((column) => asked.has(column))
      .map((column) => {
        const [heading, meaning] = [headings[column], meanings.get(column)];
        const isPlain = !meaning || plainText(meaning) === plainText(splitHeading(heading).name);
        return isPlain ? { heading } : { heading, meaning };
      });
    const isFilled = (column: number): boolean =>
      this.rows.some((row) => !isBlankOrZero(this.grid[row][column]));
    const unread = [...headings.keys()]
      .filter((column) => !asked.has(column) && (headings[column] || isFilled(column)))
      .map((column) => headings[column] || columnName(column, options.origin));
    const unit = moneyUnit(read.map(({ heading }) => heading));
    return { read, unread, notes: this.notes, ...(unit && { unit }) };
  }

  /** Some builds of Excel pass every blank as 0. A range with a true blank in it does not come from those. */
  zerosAreMeant(): boolean {
    return this.grid.some((row) => row.some(isBlank));
  }

  /** The cells as they are. */
  cells(key: Key): Cell[] {
    return this.cellsAt(this.columnIndex(key) ?? -1);
  }

  /** The same for a column that has no fixed heading, by its place in the range. */
  cellsAt(column: number): Cell[] {
    const { grid, asked } = this.layout;
    asked.add(column);
    return this.rows.map((row) => grid[row][column] ?? null);
  }

  /** For a column of models: numbers (also those stored as text), other text, or `undefined` for a blank. */
  numbersOrTexts(key: Key): (number | string | undefined)[] {
    return resolveNumbers(this.cells(key), this.locate(key), this.layout.options).map((cell, index) => {
      if (isBlank(cell)) return undefined;
      if (typeof cell === 'string') return cell.trim();
      if (typeof cell === 'number' && Number.isFinite(cell)) return cell;
      throw wrongCell(this.place(index, key), 'a number or text', cell);
    });
  }

  /** Under a heading such as "PD (%)", the numbers come as fractions. */
  optionalNumbers(key: Key): (number | undefined)[] {
    const cells = this.cells(key);
    const values = numbersOrBlanks(cells, this.locate(key), this.layout.options);
    return asFractions(cells, values, splitHeading(this.heading(key)).divisor, this.locate(key));
  }

  /** Whether the column is headed as a percentage, or in basis points. */
  isPercentage(key: Key): boolean {
    return splitHeading(this.heading(key)).divisor !== 1;
  }

  /** For columns of money. "Deductible (%)" is a share of something, and must not pass for a tiny amount. */
  refusePercentages(...keys: Key[]): void {
    const key = keys.find((each) => this.isPercentage(each) && !this.cells(each).every(isBlankOrZero));
    if (key) throw new InputError(`${this.place(0, key)} is a percentage. Give it as an amount.`);
  }

  /** Blanks are refused, unless there is a fallback for them. */
  numbers(key: Key, fallback?: number): Float64Array {
    if (!this.has(key) && fallback !== undefined) return new Float64Array(this.length).fill(fallback);
    const values = this.optionalNumbers(key).map((value) => value ?? fallback);
    return new Float64Array(complete(values, this.locate(key), 'a number'));
  }

  /** Numbers that cannot be negative. */
  amounts(key: Key, fallback?: number): Float64Array {
    const values = this.numbers(key, fallback);
    const wrong = values.findIndex((value) => value < 0 || value > LARGEST_AMOUNT);
    if (wrong < 0) return values;
    const wanted = values[wrong] < 0 ? 'zero or a positive number' : `at most ${LARGEST_AMOUNT}`;
    throw wrongCell(this.place(wrong, key), wanted, values[wrong]);
  }

  /** Trimmed text. A 0 counts as blank, since Excel may pass blanks so. */
  optionalTexts(key: Key): (string | undefined)[] {
    return this.cells(key).map((cell, index) =>
      isBlankOrZero(cell) ? undefined : this.text(cell, index, key),
    );
  }

  texts(key: Key): string[] {
    return this.cells(key).map((cell, index) => this.text(cell, index, key));
  }

  /** Serial numbers of the 1900 system. */
  dates(key: Key): Float64Array {
    const locate = this.locate(key);
    return new Float64Array(
      complete(datesOrBlanks(this.cells(key), locate, this.layout.options), locate, 'a date'),
    );
  }

  private text(cell: Cell, index: number, key: Key): string {
    if (isBlank(cell) || isCellError(cell)) throw wrongCell(this.place(index, key), 'text', cell);
    // Labels are compared, and a Mac may store an accent apart from its letter.
    return String(cell).trim().normalize();
  }

  private locate(key: Key): Locate {
    return (index) => this.place(index, key);
  }
}
