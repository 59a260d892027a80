import { FormulaType, DateSystem, type Injector, type Workbook } from '@univerjs/core';
import { FormulaDataModel, IDefinedNamesService } from '@univerjs/engine-formula';
import { attempt, isRefusal } from '../../../core/errors';
import type { Book, SheetCells } from '../../../core/formulas/book';
import { BookIndex } from '../../../core/formulas/book-index';
import { SheetCellsBuilder } from '../../../core/formulas/sheet-cells';
import { toR1C1 } from '../../../core/formulas/syntax/address';
import type { BookRequest } from '../../../taskpane/workbook';
import { needsArrayEntry } from '../../array-entry';
import { readReachedSheets } from '../../reached-sheets';
import { inSlices } from '../../slices';
import { annexOf } from './annex';
import { fixedSize, GridCells, intersects } from './cells';

/** The grid's sheets without their cells, and its names and tables. */
export function outlineOf(book: Workbook, injector: Injector): Book {
  const names = Object.values(injector.get(IDefinedNamesService).getDefinedNameMap(book.getUnitId()) ?? {});
  return {
    sheets: book
      .getSheets()
      .map((sheet) => ({ name: sheet.getName(), hidden: Boolean(sheet.isSheetHidden()) })),
    names: names.map(({ name, localSheetId = '', formulaOrRefString }) => ({
      name,
      sheet: book.getSheetBySheetId(localSheetId)?.getName(),
      formula: formulaOrRefString.replace(/^=/, ''),
    })),
    tables: book
      .getSheets()
      .flatMap((sheet) =>
        (annexOf(sheet).tables ?? []).map((table) => ({ ...table, sheet: sheet.getName() })),
      )
      // A copied sheet brings a second table of the same name.
      .filter((table, index, all) => all.findIndex(({ name }) => name === table.name) === index),
    date1904: book.getDateSystem() === DateSystem.Date1904,
    // Data tables do not follow changes here.
    ...(book.getSheets().some((sheet) => annexOf(sheet).dataTables?.length) && { mayBeOutdated: true }),
  };
}

/** `mustSpill` says whether a typed formula has to count as an array formula beside plain ones from a file. */
async function readSheet(
  grid: GridCells,
  mustSpill: (formula: string) => boolean,
  asInFile: boolean,
  signal?: AbortSignal,
): Promise<SheetCells> {
  const builder = new SheetCellsBuilder();
  const typed: { row: number; column: number; formula: string }[] = [];
  let dynamic = !asInFile;
  const readRow = (row: number): void => {
    if (!grid.sheet.getRowRawVisible(row)) builder.hiddenRows.push(row);
    for (const column of grid.columns(row)) {
      const text = grid.formula(row, column);
      const formula = text && toR1C1(text, row, column);
      builder.add(row, column, grid.value(row, column), formula);
      if (!formula) continue;
      const [cell, spill] = [grid.stored[row][column], grid.spill(row, column)];
      const single = { top: row, left: column, bottom: row, right: column };
      if (spill || cell?.ft === FormulaType.ARRAY)
        builder.arrays.push({ ...(spill ?? single), spills: !fixedSize(cell) });
      else if (intersects(cell)) dynamic = false;
      else typed.push({ row, column, formula });
    }
  };
  await inSlices(grid.rows(), readRow, signal);
  const markArray = ({ row, column, formula }: (typeof typed)[number]): void => {
    if (mustSpill(formula))
      builder.arrays.push({ top: row, left: column, bottom: row, right: column, spills: true });
  };
  if (!dynamic) await inSlices(typed, markArray, signal);
  builder.dataTables.push(...(annexOf(grid.sheet).dataTables ?? []));
  return { ...builder.build(), dynamic };
}

/** `Workbook.readBook` for the grid. With `asInFile`, only array formulas calculate on arrays, on every sheet. */
export function readBook(
  book: Workbook,
  injector: Injector,
  request: BookRequest,
  asInFile = false,
): Promise<Book> {
  const outline = outlineOf(book, injector);
  const [index, sheets] = [new BookIndex(outline), book.getSheets()];
  return readReachedSheets(outline, request, (sheet) => {
    const mustSpill = (formula: string): boolean => {
      const expression = attempt(() => index.parse(formula));
      return !isRefusal(expression) && needsArrayEntry(expression, index, sheet);
    };
    const grid = new GridCells(sheets[sheet], injector.get(FormulaDataModel));
    return readSheet(grid, mustSpill, asInFile, request.signal);
  });
}
