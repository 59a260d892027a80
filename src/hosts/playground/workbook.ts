import { DateSystem } from '@univerjs/core';
import type { FWorksheet } from '@univerjs/preset-sheets-core';
import type { Cell } from '../../cells/types';
import type { Book } from '../../core/formulas/book';
import type { Area, SheetCell } from '../../reports/sheets/sheet';
import type { BookRequest, Place, Workbook } from '../../taskpane/workbook';
import { areaOf, areaWithin, cutToUsed, demandEmpty, MISSING_SHEET } from '../sheets';
import { inSlices } from '../slices';
import type { GridCells } from './grid/cells';
import type { Grid } from './grid/grid';
import { insertSheet } from './grid/insert-sheet';
import { readBook } from './grid/read-book';
import { type GridSheet, storedCell } from './grid/sheet-data';

/** The playground's grid, as the pane sees it. */
export class PlaygroundWorkbook implements Workbook {
  readonly functionPrefix = '';

  constructor(private readonly grid: Grid) {}

  async selection(): Promise<Place> {
    await this.grid.finishEditing();
    const sheet = this.grid.book.getActiveSheet();
    const ranges = sheet.getSelection()?.getActiveRangeList() ?? [];
    if (ranges.length > 1) throw new Error('Select one block of cells, and try again.');
    const range = ranges[0] ?? sheet.getRange(0, 0);
    const area = {
      row: range.getRow(),
      column: range.getColumn(),
      rows: range.getHeight(),
      columns: range.getWidth(),
    };
    const place = { sheet: sheet.getSheetName(), ...area };
    return area.rows * area.columns === 1 ? place : cutToUsed(place, await this.usedArea(place.sheet));
  }

  async region(place: Place): Promise<Place> {
    const cells = await this.cells(place.sheet);
    let [top, left, bottom, right] = [place.row, place.column, place.row, place.column];
    // A neighbour at a corner counts too.
    const touchesRow = (row: number): boolean =>
      some(left - 1, right + 1, (column) => cells.isFilled(row, column));
    const touchesColumn = (column: number): boolean =>
      some(top - 1, bottom + 1, (row) => cells.isFilled(row, column));
    for (;;) {
      if (touchesRow(bottom + 1)) bottom++;
      else if (touchesRow(top - 1)) top--;
      else if (touchesColumn(right + 1)) right++;
      else if (touchesColumn(left - 1)) left--;
      else return { sheet: place.sheet, ...areaWithin({ top, left, bottom, right }) };
    }
  }

  async read(place: Place): Promise<Cell[][]> {
    const cells = await this.cells(place.sheet);
    return Array.from({ length: place.rows }, (_, row) =>
      Array.from({ length: place.columns }, (_, column) => {
        const value = cells.value(place.row + row, place.column + column);
        return value === '' ? null : value;
      }),
    );
  }

  async hiddenRows({ sheet, row, rows }: Place): Promise<number> {
    const grid = this.sheet(sheet).getSheet();
    let hidden = 0;
    for (let index = row; index < Math.min(row + rows, grid.getRowCount()); index++)
      if (!grid.getRowVisible(index)) hidden++;
    return hidden;
  }

  async readBook(request: BookRequest = {}): Promise<Book> {
    await this.grid.settled(request.signal);
    return readBook(this.grid.model, this.grid.injector, request);
  }

  async uses1904Dates(): Promise<boolean> {
    return this.grid.model.getDateSystem() === DateSystem.Date1904;
  }

  async addSheet(sheet: GridSheet, signal?: AbortSignal): Promise<string> {
    await this.grid.finishEditing();
    return insertSheet(this.grid, sheet, signal);
  }

  async fill(place: Place, cells: SheetCell[][]): Promise<void> {
    const area = areaOf(cells, place);
    const present = await this.cells(place.sheet);
    demandEmpty(area, (row, column) => present.isFilled(area.row + row, area.column + column));
    if (area.columns === 0) return;
    const stored = cells.map((row) =>
      Array.from({ length: area.columns }, (_, column) => {
        const cell = row[column] ?? '';
        return cell === '' ? {} : storedCell(cell);
      }),
    );
    this.range({ sheet: place.sheet, ...area }).setValues(stored);
  }

  async select(place: Place): Promise<void> {
    const sheet = this.sheet(place.sheet);
    if (sheet.isSheetHidden()) throw new Error(`The sheet "${place.sheet}" is hidden.`);
    sheet.activate();
    this.range(place).activate();
    const shown = sheet.getVisibleRange();
    if (!shown) return;
    const beside = place.column < shown.startColumn || place.column >= shown.endColumn;
    if (beside || place.row < shown.startRow || place.row > shown.endRow)
      sheet.scrollToCell(
        Math.max(0, place.row - 3),
        beside ? Math.max(0, place.column - 2) : shown.startColumn,
      );
  }

  async loadSettings(): Promise<string | undefined> {
    return this.grid.settings;
  }

  async saveSettings(text: string): Promise<void> {
    this.grid.settings = text;
  }

  /** The smallest rectangle around a sheet's filled cells. */
  async usedArea(name: string): Promise<Area | undefined> {
    const cells = await this.cells(name);
    let [top, left, bottom, right] = [Infinity, Infinity, -1, -1];
    await inSlices(cells.rows(), (row) => {
      for (const column of cells.columns(row)) {
        if (!cells.isFilled(row, column)) continue;
        [top, bottom] = [Math.min(top, row), row];
        [left, right] = [Math.min(left, column), Math.max(right, column)];
      }
    });
    return bottom < 0 ? undefined : areaWithin({ top, left, bottom, right });
  }

  private sheet(name: string): FWorksheet {
    const sheet = this.grid.book.getSheetByName(name);
    if (!sheet) throw new Error(MISSING_SHEET);
    return sheet;
  }

  /** The range at a place, for which the sheet grows if need be. */
  private range({ sheet: name, row, column, rows, columns }: Place): ReturnType<FWorksheet['getRange']> {
    const sheet = this.sheet(name);
    if (sheet.getMaxRows() < row + rows) sheet.setRowCount(row + rows);
    if (sheet.getMaxColumns() < column + columns) sheet.setColumnCount(column + columns);
    return sheet.getRange(row, column, rows, columns);
  }

  /** A sheet's cells, once they are calculated. */
  private async cells(name: string): Promise<GridCells> {
    await this.grid.settled();
    return this.grid.cells(this.sheet(name).getSheet());
  }
}

function some(first: number, last: number, holds: (index: number) => boolean): boolean {
  for (let index = first; index <= last; index++) if (holds(index)) return true;
  return false;
}
