import { SheetBuilder, type Pair, type PlacedTable } from '../sheets/builder';
import { referenceTo, withPrefix } from '../sheets/formulas';
import { ROW_HEIGHT } from '../sheets/measure';
import type { Sheet, SheetCell } from '../sheets/sheet';

/** Lays out a sheet of inputs and live formulas. */
export class ExampleBuilder extends SheetBuilder {
  private readonly highRows: NonNullable<Sheet['rowHeights']> = [];

  /** `prefix` is the workbook's `functionPrefix`. */
  constructor(
    name: string,
    private readonly prefix: string,
  ) {
    super(name);
  }

  /** A cell with this formula, given without its "=". */
  readonly formula = (text: string): SheetCell => ({ formula: withPrefix(`=${text}`, this.prefix) });

  /** Labelled cells for the user to change. Returns a reference to each. */
  inputs(rows: readonly Pair[]): string[] {
    const area = this.pairs(rows);
    this.format({ area, role: 'input' });
    for (const [, value] of rows) if (typeof value === 'string') this.widen(1, value.length);
    return rows.map((_, row) => referenceTo({ ...area, row: area.row + row, rows: 1 }));
  }

  /** Labelled formulas. Returns a reference to each. */
  results(rows: readonly (readonly [label: string, formula: string, numberFormat?: string])[]): string[] {
    const area = this.pairs(rows.map(([label, text, format]) => [label, this.formula(text), format]));
    return rows.map((_, row) => referenceTo({ ...area, row: area.row + row, rows: 1 }));
  }

  /** A table whose cells are made row by row, from the number that each row has on the sheet. */
  rows<Item>(
    headings: string[],
    items: readonly Item[],
    cells: (item: Item, row: number) => SheetCell[],
    formats: readonly (string | undefined)[],
  ): PlacedTable {
    const first = this.nextRow + 2;
    return this.table([headings, ...items.map((item, index) => cells(item, first + index))], { formats });
  }

  /** A formula that spills a table with a heading row, and room for its `rows` rows of data. */
  spill(text: string, rows: number, formats: readonly (string | undefined)[]): PlacedTable {
    const headings = formats.map((_, column) => (column === 0 ? this.formula(text) : null));
    return this.table([headings, ...Array.from({ length: rows }, () => [])], { formats });
  }

  /** Makes room for long text that formulas will give, and which cannot be measured before: widths, and lines in a row. */
  roomForText({ body }: PlacedTable, widths: readonly number[], lines: number): void {
    widths.forEach((width, column) => this.widen(column, width));
    this.format({ area: { ...body, columns: widths.length }, wrap: true });
    for (let row = body.row; row < body.row + body.rows; row++)
      this.highRows.push({ row, height: lines * ROW_HEIGHT });
  }

  override build(): Sheet {
    const sheet = super.build();
    return { ...sheet, rowHeights: [...(sheet.rowHeights ?? []), ...this.highRows] };
  }
}
