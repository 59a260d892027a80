import { LIMITS } from '../../core/limits';
import { withRoundAxes } from './axes';
import { rowHeights, wrapText } from './measure';
import type { Area, Axis, Chart, Format, Series, Sheet, SheetCell } from './sheet';

export const NARROWEST = 12;
const WIDEST = 44;
const CHART_ROWS = 17;
/** In characters. */
const CHART_WIDTH = 66;
const NOTE_WIDTH = 130;
/** Only so many rows of a table decide its widths and its wrapping. */
const SAMPLED_ROWS = 2000;
/** A table of more rows may well run over the end of a page. */
const LONG_TABLE = 15;

/** Where a table stands on its sheet. */
export interface PlacedTable {
  /** With its heading row. */
  whole: Area;
  /** Without its heading row. */
  body: Area;
  column(index: number): Area;
  /** One column as a series of a chart, against the first column. */
  series(name: string, column?: number, mark?: Series['mark']): Series;
}

/** A label, a value and perhaps its number format. */
export type Pair<Value = SheetCell> = readonly [label: string, value: Value, numberFormat?: string];

export interface TableOptions {
  /** A number format for all columns, or one for each. */
  formats?: string | readonly (string | undefined)[];
  /** Number formats for the figures of single data rows, counted from 0. They win over those of the columns. */
  rowFormats?: Readonly<Record<number, string | undefined>>;
  /** Data rows, counted from 0, to set in bold. */
  totals?: readonly number[];
  /** Whether the user is meant to change the data. */
  input?: boolean;
  /** In characters: the most by which this table sets the width of the columns after the first. */
  widest?: number;
  /** Whether text in the last column wraps like any other, instead of running on to the right. */
  keepInside?: boolean;
}

/** A chart's description, without its place. */
export type ChartContent = Omit<Chart, 'place'>;

/** A chart of flat bars. Their labels need no axis title. */
export function barChart(title: string, values: Axis, series: Series[]): ChartContent {
  return { kind: 'bar', title, xAxis: { title: '' }, yAxis: values, series };
}

/** A vertical line in a scatter chart, named in its legend. */
export interface Marker {
  label: string;
  x: number;
}

export function displayWidth(cell: SheetCell, numberFormat = ''): number {
  if (typeof cell === 'string') return cell.length;
  if (typeof cell !== 'number') return 0;
  return 1.34 * Math.log10(Math.abs(cell) + 1) + 2 + (/\.0+/.exec(numberFormat)?.[0].length ?? 0);
}

/** Lays out a report from top to bottom, with a blank row between its parts. */
export class SheetBuilder {
  protected readonly cells: SheetCell[][] = [];
  protected readonly formats: Format[] = [];
  protected readonly widths: number[] = [];
  /** In characters: the most by which text widens the first column, and the others. Longer text wraps. */
  protected readonly textWidths: [first: number, others: number] = [WIDEST - 2, WIDEST - 2];
  /** With their heading rows. */
  protected readonly tables: Area[] = [];
  private readonly chartRows: { row: number; contents: ChartContent[] }[] = [];

  constructor(private readonly name: string) {}

  /** The row, counted from 0, on which the next part begins. */
  get nextRow(): number {
    return this.cells.length;
  }

  title(text: string): this {
    return this.row([text], { role: 'title' });
  }

  section(text: string): this {
    return this.gap().row([text], { role: 'section' });
  }

  /** Small print, broken into lines. */
  note(text: string): this {
    for (const line of wrapText(text, NOTE_WIDTH)) this.row([line], { role: 'note' });
    return this;
  }

  gap(): this {
    if (this.cells.length > 0) this.cells.push([]);
    return this;
  }

  /** Leaves the rows before this one, counted from 0, empty. */
  skipTo(row: number): this {
    if (row < this.nextRow) throw new RangeError(`Row ${row} is taken.`);
    while (this.nextRow < row) this.cells.push([]);
    return this;
  }

  /** One row of cells in one format. */
  row(cells: SheetCell[], format: Omit<Format, 'area'>): this {
    this.format({ ...format, area: { row: this.nextRow, column: 0, rows: 1, columns: cells.length } });
    this.cells.push(cells);
    return this;
  }

  format(format: Format): this {
    this.formats.push(format);
    return this;
  }

  /** A table whose first row holds its headings. */
  table(rows: readonly SheetCell[][], options: TableOptions = {}): PlacedTable {
    const { formats, totals = [], input, widest = this.textWidths[1], keepInside = input } = options;
    const whole: Area = { row: this.nextRow, column: 0, rows: rows.length, columns: rows[0].length };
    const body: Area = { ...whole, row: whole.row + 1, rows: rows.length - 1 };
    const column = (index: number): Area => ({ ...body, column: index, columns: 1 });
    const series: PlacedTable['series'] = (name, index = 1, mark) => ({
      name,
      x: column(0),
      y: column(index),
      mark,
    });
    for (const row of rows) this.cells.push(row);
    this.tables.push(whole);
    this.format({ area: { ...whole, rows: 1 }, role: 'heading' });
    if (body.rows === 0) return { whole, body, column, series };
    if (input) this.format({ area: body, role: 'input' });
    for (const row of totals) this.format({ area: { ...body, row: body.row + row, rows: 1 }, role: 'total' });
    const sample = rows.slice(0, SAMPLED_ROWS);
    const isText = (index: number): boolean => sample.slice(1).every((row) => typeof row[index] === 'string');
    const last = whole.columns - 1;
    // Text in the last column runs on into empty cells, and need not widen the tables above it.
    const runsOn = last > 0 && !keepInside && isText(last);
    let wraps = false;
    rows[0].forEach((heading, index) => {
      const numberFormat = typeof formats === 'string' ? formats : formats?.[index];
      const cells = sample.slice(1).map((row) => row[index]);
      if (numberFormat && !(index === 0 && isText(0))) this.format({ area: column(index), numberFormat });
      if (cells.some((cell) => typeof cell === 'number') || (numberFormat && index > 0))
        this.format({ area: { ...whole, column: index, columns: 1 }, align: 'right' });
      const most = index > 0 ? widest : this.textWidths[0];
      const widths = [this.headingWidth(heading)];
      for (const cell of runsOn && index === last ? [] : cells) {
        // Text can wrap, but a number that lacks room shows as ###.
        if (typeof cell === 'number') this.widen(index, displayWidth(cell, numberFormat));
        else widths.push(displayWidth(cell));
      }
      this.widen(index, Math.min(Math.max(...widths), most));
      wraps ||= Math.max(...widths) > most;
    });
    if (runsOn) this.runOn({ ...column(last), rows: sample.length - 1 });
    // All cells of a row are set to wrap, so that they all begin at its top.
    if (wraps)
      this.format({
        area: { ...whole, rows: sample.length, columns: whole.columns - Number(runsOn) },
        wrap: true,
      });
    for (const [row, numberFormat] of Object.entries(options.rowFormats ?? {})) {
      const area = { row: body.row + Number(row), column: 1, rows: 1, columns: last };
      if (numberFormat) this.format({ area, numberFormat });
    }
    return { whole, body, column, series };
  }

  /** Rows of a label, a value and perhaps its number format. Text too long for a cell runs on in the next. */
  pairs(rows: readonly Pair[]): Area {
    const values: Area = { row: this.nextRow, column: 1, rows: rows.length, columns: 1 };
    for (const [label, value, numberFormat] of rows) {
      const area = { ...values, row: this.nextRow, rows: 1 };
      const pieces =
        typeof value === 'string' ? value.match(new RegExp(`[^]{1,${LIMITS.cellText - 1}}`, 'g')) : null;
      this.cells.push([label, ...(pieces ?? [value])]);
      this.format({ area, align: 'left', ...(numberFormat && { numberFormat }) });
      if (pieces?.length === 1) this.runOn(area);
      this.widen(0, label.length);
      if (typeof value === 'number') this.widen(1, displayWidth(value, numberFormat));
    }
    return values;
  }

  /** Keeps room for charts side by side. They are added to the list once their data has its place. */
  chartRow(): ChartContent[] {
    const contents: ChartContent[] = [];
    this.chartRows.push({ row: this.gap().nextRow, contents });
    this.skipTo(this.nextRow + CHART_ROWS);
    return contents;
  }

  /** A scatter chart with vertical lines, such as the VaR. Their two ends are written here, as a small table. */
  marked(content: ChartContent, markers: readonly Marker[]): ChartContent {
    const shown = markers.filter(({ x }) => Number.isFinite(x) && (x > 0 || !content.xAxis.logarithmic));
    const { yAxis } = withRoundAxes(content, this.cells);
    if (shown.length === 0 || yAxis.min === undefined || yAxis.max === undefined) return content;
    const ends = shown.flatMap(({ label, x }) => [yAxis.min, yAxis.max].map((y) => [label, x, y as number]));
    const formats = [undefined, content.xAxis.numberFormat, content.yAxis.numberFormat];
    this.section(`${content.title}: marked lines`);
    const { body } = this.table([['Line', 'At', 'Height'], ...ends], { formats });
    const lines = shown.map(({ label }, index): Series => {
      const x = { row: body.row + 2 * index, column: 1, rows: 2, columns: 1 };
      return { name: label, x, y: { ...x, column: 2 }, mark: 'dashed' };
    });
    return { ...content, yAxis, series: [...content.series, ...lines] };
  }

  build(): Sheet {
    const columnWidths = Array.from(this.widths, (width) => width ?? NARROWEST);
    const charts = this.chartRows.flatMap(({ row, contents }) => {
      let end = 0;
      return contents.map((content): Chart => {
        const column = end;
        for (let width = 0; width < CHART_WIDTH; end++) width += columnWidths[end] ??= NARROWEST;
        const place = { row, column, rows: CHART_ROWS, columns: end - column };
        return { ...withRoundAxes(content, this.cells), place };
      });
    });
    const sheet = { name: this.name, cells: this.cells, formats: this.formats, columnWidths, charts };
    const print = { headingRow: this.headingToRepeat(this.nextRow), breaks: [] };
    return { ...sheet, rowHeights: rowHeights(sheet), print };
  }

  /** A sheet has one row to repeat, on all later pages. So it can only be that of the last table before `end`. */
  protected headingToRepeat(end: number): number | undefined {
    const last = this.tables.filter(({ row }) => row < end).pop();
    return last && last.rows > LONG_TABLE ? last.row : undefined;
  }

  protected headingWidth(heading: SheetCell): number {
    return displayWidth(heading);
  }

  /** Hears of cells whose text may run on into the empty cells to their right. */
  protected runOn(cells: Area): void {
    void cells;
  }

  protected widen(column: number, width: number): void {
    this.widths[column] = Math.min(Math.max(this.widths[column] ?? NARROWEST, Math.ceil(width) + 2), WIDEST);
  }
}
