import { LIMITS } from '../limits';
import {
  KIND,
  type Area,
  type ArrayFormula,
  type DataTable,
  type SheetCells,
  type StoredValue,
} from './book';
import { errorOf, type Scalar } from './values/value';

/** The place of a text in a list without repeats, to which it is added if it is new. */
function placeOf(places: Map<string, number>, text: string): number {
  if (!places.has(text)) places.set(text, places.size);
  return places.get(text)!;
}

/** Collects the cells of a sheet, in any order but each only once. */
export class SheetCellsBuilder {
  readonly arrays: ArrayFormula[] = [];
  readonly dataTables: DataTable[] = [];
  readonly hiddenRows: number[] = [];
  readonly filteredRows: number[] = [];
  private readonly rows: number[] = [];
  private readonly columns: number[] = [];
  private readonly kinds: number[] = [];
  private readonly numbers: number[] = [];
  private readonly formulas: number[] = [];
  private readonly texts = new Map<string, number>();
  private readonly formulaTexts = new Map<string, number>();

  /** See `SheetCells.dynamic`. */
  constructor(private readonly dynamic = false) {}

  /** `formula` is R1C1 text. With it, the value `null` means that none is stored. */
  add(row: number, column: number, value: StoredValue, formula?: string): void {
    if (value === null && formula === undefined) return;
    this.rows.push(row);
    this.columns.push(column);
    this.formulas.push(formula === undefined ? -1 : placeOf(this.formulaTexts, formula.replace(/^=/, '')));
    if (value === null) this.store(KIND.none, 0);
    else if (typeof value === 'number') this.store(KIND.number, value);
    else if (typeof value === 'boolean') this.store(KIND.boolean, Number(value));
    else if (typeof value === 'string') this.store(KIND.text, placeOf(this.texts, value));
    else this.store(KIND.error, placeOf(this.texts, value.code));
  }

  private store(kind: number, number: number): void {
    this.kinds.push(kind);
    this.numbers.push(number);
  }

  /** A counting sort by column. It runs on the page's thread, which a comparison sort would hold for seconds. */
  private sorted(): { order: Int32Array; columnStarts: Int32Array } {
    const { rows, columns } = this;
    const columnStarts = new Int32Array(columns.reduce((most, column) => Math.max(most, column), -1) + 2);
    for (const column of columns) columnStarts[column + 1]++;
    for (let column = 1; column < columnStarts.length; column++)
      columnStarts[column] += columnStarts[column - 1];
    const [order, next] = [new Int32Array(rows.length), columnStarts.slice()];
    for (let index = 0; index < columns.length; index++) order[next[columns[index]]++] = index;
    if (rows.some((row, index) => row < rows[index - 1]))
      for (let column = 1; column < columnStarts.length; column++)
        order.subarray(columnStarts[column - 1], columnStarts[column]).sort((a, b) => rows[a] - rows[b]);
    return { order, columnStarts };
  }

  build(): SheetCells {
    const { arrays, dataTables, hiddenRows, filteredRows, dynamic } = this;
    const { order, columnStarts } = this.sorted();
    const inOrder = <Target extends Int32Array | Uint8Array | Float64Array>(
      values: number[],
      Kind: new (length: number) => Target,
    ): Target => {
      const target = new Kind(order.length);
      for (let place = 0; place < order.length; place++) target[place] = values[order[place]];
      return target;
    };
    return {
      columnStarts,
      rows: inOrder(this.rows, Int32Array),
      kinds: inOrder(this.kinds, Uint8Array),
      numbers: inOrder(this.numbers, Float64Array),
      formulas: inOrder(this.formulas, Int32Array),
      texts: [...this.texts.keys()],
      formulaTexts: [...this.formulaTexts.keys()],
      rowCount: arrays.reduce(
        (count, { bottom }) => Math.max(count, bottom + 1),
        this.rows.reduce((count, row) => Math.max(count, row + 1), 0),
      ),
      arrays,
      dataTables,
      hiddenRows,
      filteredRows,
      dynamic,
    };
  }
}

/** The index of a column's first filled cell from `row` down, or else the end of the column. */
function firstFrom({ rows, columnStarts }: SheetCells, row: number, column: number): number {
  let from = columnStarts[column];
  let to = columnStarts[column + 1];
  // Most columns end in a run without gaps, where the place follows from the row.
  const guess = to - 1 - (rows[to - 1] - row);
  if (guess >= from && guess < to && rows[guess] === row) return guess;
  while (from < to) {
    const middle = (from + to) >>> 1;
    if (rows[middle] < row) from = middle + 1;
    else to = middle;
  }
  return from;
}

/** The index of a cell in the sheet's arrays, or −1 for a blank. */
export function cellIndex(cells: SheetCells, row: number, column: number): number {
  if (column < 0 || column >= cells.columnStarts.length - 1) return -1;
  const index = firstFrom(cells, row, column);
  return index < cells.columnStarts[column + 1] && cells.rows[index] === row ? index : -1;
}

/** The stored value at an index: `null` for a blank, and for a formula that has none. */
export function storedAt(cells: SheetCells, index: number): Scalar {
  if (index < 0) return null;
  const kind = cells.kinds[index];
  const number = cells.numbers[index];
  if (kind === KIND.number) return number;
  if (kind === KIND.text) return cells.texts[number];
  if (kind === KIND.boolean) return number === 1;
  return kind === KIND.error ? errorOf(cells.texts[number]) : null;
}

export const WHOLE_SHEET: Area = {
  top: 0,
  left: 0,
  bottom: LIMITS.sheetRows - 1,
  right: LIMITS.sheetColumns - 1,
};

/** Visits the filled cells of an area, column by column. Blanks cost nothing. */
export function eachCell(
  cells: SheetCells,
  area: Area,
  visit: (index: number, row: number, column: number) => void,
): void {
  const right = Math.min(area.right, cells.columnStarts.length - 2);
  for (let column = area.left; column <= right; column++) {
    const end = cells.columnStarts[column + 1];
    for (
      let index = firstFrom(cells, area.top, column);
      index < end && cells.rows[index] <= area.bottom;
      index++
    )
      visit(index, cells.rows[index], column);
  }
}

export function contains(area: Area, row: number, column: number): boolean {
  return row >= area.top && row <= area.bottom && column >= area.left && column <= area.right;
}

/** Whether an array cannot spill over an area, which leaves the sheet or has a filled cell outside the array's `own`. */
export function isBlocked(cells: SheetCells, area: Area, own: Area): boolean {
  let blocked = !contains(WHOLE_SHEET, area.bottom, area.right);
  if (!blocked) eachCell(cells, area, (_, row, column) => (blocked ||= !contains(own, row, column)));
  return blocked;
}
