import type { IStyleData } from '@univerjs/core';
import { attempt, isRefusal } from '../../../core/errors';
import type { BookTable, DefinedName } from '../../../core/formulas/book';
import { BookIndex } from '../../../core/formulas/book-index';
import { eachCell, storedAt, WHOLE_SHEET } from '../../../core/formulas/sheet-cells';
import { toA1 } from '../../../core/formulas/syntax/address';
import { partsOf } from '../../../core/formulas/syntax/expression';
import type { Notation } from '../../../core/formulas/syntax/tokens';
import { FILE_PIXELS, type CellStyle, type RowStyles } from '../../looks';
import { areaWithin } from '../../sheets';
import { inSlices, nextTurn } from '../../slices';
import type { WrittenCell, WrittenSheet } from '../../xlsx/content';
import { writeXlsx } from '../../xlsx/write';
import { annexOf } from '../grid/annex';
import { toEdges, type GridCells } from '../grid/cells';
import type { Grid } from '../grid/grid';
import { readBook } from '../grid/read-book';
import { fromGridStyle, lostOf, PIXELS_PER_CHARACTER, PIXELS_PER_POINT } from '../grid/styles';
import { attachmentText } from './attachment';
import { formulaInFile } from './file-formulas';

/** The widths and heights of a sheet, and what else it has beside cells. */
function frameOf({ sheet }: GridCells, columns: number): Omit<WrittenSheet, 'cells'> {
  const { name, hidden, showGridlines, mergeData, rowData, columnData } = sheet.getConfig();
  const { charts = [], print, dataTables } = annexOf(sheet);
  const round = (value: number): number => Math.round(100 * value) / 100;
  const width = (pixels: number): number =>
    round(Math.round((FILE_PIXELS * pixels) / PIXELS_PER_CHARACTER) / FILE_PIXELS);
  const widths = Object.keys(columnData).reduce(
    (most, column) => Math.max(most, Number(column) + 1),
    columns,
  );
  return {
    name,
    hidden: Boolean(hidden),
    hideGridlines: !showGridlines,
    formats: [],
    merges: mergeData.map((range) => areaWithin(toEdges(range))),
    columnWidths: Array.from({ length: widths }, (_, column) =>
      sheet.getColVisible(column) ? width(sheet.getColumnWidth(column)) : 0,
    ),
    rowHeights: Object.entries(rowData).flatMap(([row, data]) =>
      data?.h || data?.ah
        ? [{ row: Number(row), height: round(sheet.getRowHeight(Number(row)) / PIXELS_PER_POINT) }]
        : [],
    ),
    charts,
    print,
    dataTables,
  };
}

/** Turns a grid into what the xlsx writer takes, and notes what is lost on the way. */
class Download {
  readonly leftOut = new Set<string>();
  private readonly looks = new Map<string, CellStyle>();

  constructor(private readonly index: BookIndex) {}

  async sheet(place: number, grid: GridCells): Promise<WrittenSheet> {
    const { hiddenRows, columnStarts } = this.index.cells(place);
    const { xSplit, ySplit } = grid.sheet.getFreeze();
    if (xSplit || ySplit) this.leftOut.add('frozen panes');
    const styles = await this.styles(grid);
    await nextTurn();
    return { ...frameOf(grid, columnStarts.length - 1), cells: this.cells(place), styles, hiddenRows };
  }

  names(): DefinedName[] {
    return this.index.book.names.flatMap((name) => {
      const formula = this.formula(name.formula, 'A1', name.formula);
      return formula === undefined ? [] : [{ ...name, formula }];
    });
  }

  /** Undefined for what would make Excel repair the file. */
  private formula(text: string, notation: Notation, inA1: string): string | undefined {
    const expression = attempt(() => this.index.parse(text, notation));
    if (isRefusal(expression)) this.leftOut.add('formulas that cannot be read (their values stay)');
    else if (
      partsOf(expression).some((part) => part.kind === 'external' || (part.kind === 'call' && part.link))
    )
      this.leftOut.add('links to other workbooks (their values stay)');
    else return formulaInFile(inA1, expression);
    return undefined;
  }

  private cells(sheet: number): WrittenCell[][] {
    const cells = this.index.cells(sheet);
    const rows: WrittenCell[][] = [];
    eachCell(cells, WHOLE_SHEET, (index, row, column) => {
      const [value, text] = [storedAt(cells, index), cells.formulaTexts[cells.formulas[index]]];
      const formula = text && this.formula(text, 'R1C1', toA1(text, row, column));
      (rows[row] ??= [])[column] = formula
        ? { formula: `=${formula}`, value, array: this.index.arrayAt(sheet, row, column) }
        : value;
    });
    for (const table of this.index.book.tables)
      if (this.index.sheetNamed(table.sheet) === sheet) this.keepHeadings(table, rows);
    return rows;
  }

  /** Excel repairs a file in which a table's headings differ from the names by which formulas know its columns. */
  private keepHeadings({ top, left, columns, headerRows }: BookTable, rows: WrittenCell[][]): void {
    if (headerRows === 0) return;
    columns.forEach((name, index) => {
      if (String((rows[top] ??= [])[left + index]) !== name)
        this.leftOut.add('changes to the headings of tables');
      rows[top][left + index] = name;
    });
  }

  private async styles(grid: GridCells): Promise<RowStyles[]> {
    const styles: RowStyles[] = [];
    await inSlices(grid.rows(), (row) => {
      for (const column of grid.columns(row)) {
        const style: IStyleData = grid.sheet.getComposedCellStyle(row, column);
        const key = JSON.stringify(style);
        if (key === '{}') continue;
        if (!this.looks.has(key)) {
          this.looks.set(key, fromGridStyle(style));
          lostOf(style).forEach((words) => this.leftOut.add(words));
        }
        (styles[row] ??= [])[column] = this.looks.get(key);
      }
    });
    return styles;
  }
}

/** The grid as a new xlsx file, and what of it the file lacks, in words. */
export async function downloadXlsx(grid: Grid): Promise<{ bytes: Uint8Array; leftOut: string[] }> {
  await grid.settled();
  const book = await readBook(grid.model, grid.injector, {}, true);
  const download = new Download(new BookIndex(book));
  const sheets: WrittenSheet[] = [];
  for (const [place, sheet] of grid.model.getSheets().entries())
    sheets.push(await download.sheet(place, grid.cells(sheet)));
  const attachment = attachmentText({
    settings: grid.settings,
    sheets: sheets.map(({ charts, print, rowHeights }) => ({ charts, print, rowHeights })),
  });
  const bytes = await writeXlsx(sheets, {
    names: download.names(),
    tables: book.tables,
    date1904: book.date1904,
    attachment,
  });
  const lostOnOpening: string[] = grid.model.getSnapshot().custom?.leftOut ?? [];
  return { bytes, leftOut: [...new Set([...lostOnOpening, ...download.leftOut])] };
}
