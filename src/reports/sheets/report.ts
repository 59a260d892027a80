import { runningSums, sum } from '../../core/numerics/sums';
import { withRoundAxes } from './axes';
import { displayWidth, NARROWEST, SheetBuilder, type ChartContent, type PlacedTable } from './builder';
import { factRows, headlineRows, type FrontPage, type HeadlineFigure } from './front-page';
import { CHARACTER_WIDTH, heightAbove, ROW_HEIGHT, rowHeights } from './measure';
import type { Area, Chart, Format, Sheet, SheetCell } from './sheet';

const FEWEST_COLUMNS = 9;
const HEADLINES_IN_A_ROW = 9;
const MOST_FRONT_ROWS = 13;
const MOST_FRONT_WARNINGS = 6;
const FRONT_CHART_ROWS = 17;
/** In points. */
const MOST_CHART_GROWTH = 120;
/** Width over height within the margins of A4 in landscape, with some to spare. US Letter is less wide. */
const PAGE_SHAPE = 1.58;
/** In characters: the least room for text that runs on to the edge of the page. */
const RUN_ON_WIDTH = 36;

/**
 * The layout of every result sheet. It has three parts:
 *
 * 1. one landscape page that can be read alone, which the constructor writes, with room for `charts`;
 * 2. the full tables, added as to any `SheetBuilder`, and printed from the second page on, best with the longest last;
 * 3. after `appendix`, what is needed to repeat the run and the data of the charts, which are not printed.
 *
 * A sheet is printed one page wide, so its width sets the scale. `build` widens the columns until the first page fits.
 */
export class ReportBuilder extends SheetBuilder {
  /** The charts of the first page, side by side: two, or at most three. Add them once their data has its place. */
  readonly charts: ChartContent[] = [];
  /** Where the table of the first page stands, for charts of it. */
  readonly frontTable?: PlacedTable;
  protected override readonly textWidths: [number, number] = [26, NARROWEST - 2];
  private readonly runningOn: Area[] = [];
  private readonly chartsAt: number;
  private readonly frontEnd: number;
  private printEnd?: number;

  /** `hasCharts` is false for a page that keeps no room for them. */
  constructor(name: string, page: FrontPage, hasCharts = true) {
    super(name);
    const { title, headlines, amounts, table, origin, notes = [] } = page;
    const warnings = [...(origin?.warnings ?? []), ...(page.warnings ?? [])];
    this.title(title).pairs(factRows(page));
    const inARow = Math.ceil(headlines.length / Math.ceil(headlines.length / HEADLINES_IN_A_ROW));
    for (let first = 0; first < headlines.length; first += inARow)
      this.addHeadlines(headlines.slice(first, first + inARow), amounts);
    const isCut = table !== undefined && table.rows.length - 1 > MOST_FRONT_ROWS;
    if (table) {
      const rows = table.rows.slice(0, MOST_FRONT_ROWS + 1);
      const part = isCut
        ? `: the first ${MOST_FRONT_ROWS} of ${table.rows.length - 1} rows, which all follow`
        : '';
      const totals = table.totals?.filter((row) => row < MOST_FRONT_ROWS);
      this.frontTable = this.section(table.title + part).table(rows, { formats: amounts, ...table, totals });
    }
    this.chartsAt = this.gap().nextRow;
    if (hasCharts) this.skipTo(this.chartsAt + FRONT_CHART_ROWS);
    const later = warnings.slice(MOST_FRONT_WARNINGS);
    for (const warning of warnings.slice(0, MOST_FRONT_WARNINGS)) this.warning(warning);
    if (later.length > 0) this.warning(`More warnings follow on the next page: ${later.length}.`);
    if (notes.length > 0) this.note(notes.join(' '));
    this.frontEnd = this.nextRow;
    for (const warning of later) this.warning(warning);
    if (isCut) this.section(table.title).table(table.rows, { formats: amounts, ...table });
  }

  override note(text: string): this {
    return this.paragraph(text, 'note');
  }

  warning(text: string): this {
    return this.paragraph(text, 'warning');
  }

  /** Ends the printed part, and begins the rest under this title. */
  appendix(title: string): this {
    this.printEnd ??= this.nextRow;
    return this.gap().section(title);
  }

  override build(): Sheet {
    const end = this.printEnd ?? this.nextRow;
    const sheet = super.build();
    const columns = this.printedColumns(sheet, end);
    const toEdge = this.runningOn.flatMap(({ row, column, rows }) =>
      Array.from({ length: column < columns ? rows : 0 }, (_, down): Format => {
        const area = { row: row + down, column, rows: 1, columns: columns - column };
        return { area, wrap: true, merge: area.columns > 1 };
      }),
    );
    // The labels before such text are set to wrap too, so that both begin at the top of their row.
    const labels = this.runningOn.flatMap((area) =>
      area.column > 0 ? { area: { ...area, column: 0, columns: area.column }, wrap: true } : [],
    );
    sheet.formats = [...sheet.formats, ...labels, ...toEdge];
    const width = (): number => sum(sheet.columnWidths.slice(0, columns));
    while (width() * CHARACTER_WIDTH < PAGE_SHAPE * heightAbove(sheet, this.frontEnd))
      sheet.columnWidths = sheet.columnWidths.map((each, column) => (column < columns ? each + 1 : each));
    // The charts take what is left of the page, through the height of their first row.
    const spare = (width() * CHARACTER_WIDTH) / PAGE_SHAPE - heightAbove(sheet, this.frontEnd);
    const height = Math.floor(ROW_HEIGHT + Math.min(spare, MOST_CHART_GROWTH));
    return {
      ...sheet,
      rowHeights: [...rowHeights(sheet), ...(this.charts.length > 0 ? [{ row: this.chartsAt, height }] : [])],
      charts: [...this.placeCharts(sheet.columnWidths.slice(0, columns)), ...sheet.charts],
      print: {
        area: { row: 0, column: 0, rows: end, columns },
        headingRow: end > this.frontEnd ? this.headingToRepeat(end) : undefined,
        breaks: end > this.frontEnd ? [this.frontEnd] : [],
      },
      hideGridlines: true,
    };
  }

  /** Headings wrap, so that only their longest word needs room. */
  protected override headingWidth(heading: SheetCell): number {
    const words = String(heading ?? '').split(' ');
    return Math.max(...words.map((word) => word.length));
  }

  protected override runOn(cells: Area): void {
    this.runningOn.push(cells);
  }

  private paragraph(text: string, role: Format['role']): this {
    this.runOn({ row: this.nextRow, column: 0, rows: 1, columns: 1 });
    return this.row([text], { role });
  }

  private addHeadlines(figures: readonly HeadlineFigure[], amounts: string): void {
    const rows = headlineRows(figures);
    const formats = [undefined, ...figures.map(({ format }) => format ?? amounts)];
    const { body } = this.gap().table(rows, { formats, keepInside: true });
    this.format({ area: { ...body, rows: 1 }, role: 'figure' });
    // The large type needs a fifth more room.
    rows[1].forEach((cell, column) => this.widen(column, 1.2 * displayWidth(cell, formats[column])));
    if (figures.some(({ basis }) => basis))
      this.format({ area: { ...body, row: body.row + body.rows - 1, rows: 1 }, role: 'note', wrap: true });
  }

  /** How many columns are printed. Each of them is given a width, and the headings are set to wrap. */
  private printedColumns({ columnWidths, charts, formats }: Sheet, end: number): number {
    const printed = [...this.tables, ...charts.map(({ place }) => place)].filter(({ row }) => row < end);
    let columns = Math.max(FEWEST_COLUMNS, ...printed.map((area) => area.column + area.columns));
    while (columnWidths.length < columns) columnWidths.push(NARROWEST);
    const room = (from: number): number => sum(columnWidths.slice(from, columns));
    const isLong = ({ row, column, rows }: Area): boolean =>
      this.cells.slice(row, row + rows).some((cells) => displayWidth(cells[column]) > room(column));
    if (this.runningOn.some((area) => area.row < end && room(area.column) < RUN_ON_WIDTH && isLong(area)))
      columnWidths[columns++] = RUN_ON_WIDTH;
    for (const table of this.tables) formats.push({ area: { ...table, rows: 1 }, wrap: true });
    return columns;
  }

  /** The charts share the page's width as evenly as the columns allow. */
  private placeCharts(widths: readonly number[]): Chart[] {
    const edges = [0, ...runningSums(widths)];
    const nearestEdge = (share: number): number => {
      const misses = edges.map((edge) => Math.abs(edge - share * sum(widths)));
      return misses.indexOf(Math.min(...misses));
    };
    return this.charts.map((content, index, { length }) => {
      const [column, next] = [index, index + 1].map((each) => nearestEdge(each / length));
      const place = { row: this.chartsAt, column, rows: FRONT_CHART_ROWS - 1, columns: next - column };
      return { ...withRoundAxes(content, this.cells), place };
    });
  }
}
