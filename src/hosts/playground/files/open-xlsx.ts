import {
  BooleanNumber,
  CellValueType,
  DateSystem,
  type ICellData,
  type IRange,
  type IStyleData,
  type IWorksheetData,
} from '@univerjs/core';
import { isRefusal } from '../../../core/errors';
import { KIND, type Book, type SheetCells } from '../../../core/formulas/book';
import { eachCell, storedAt, WHOLE_SHEET } from '../../../core/formulas/sheet-cells';
import { toA1 } from '../../../core/formulas/syntax/address';
import { sumOver } from '../../../core/numerics/sums';
import { USUAL_FONT_SIZE, type CellStyle } from '../../looks';
import { nextTurn } from '../../slices';
import { toCellData } from '../../univer/values';
import { readBookFile, type SheetLook } from '../../xlsx/book-file';
import type { Annex } from '../grid/annex';
import { kindMarks, toRange, type Sparse } from '../grid/cells';
import type { GridState } from '../grid/grid';
import { gridSize } from '../grid/sheet-data';
import { PIXELS_PER_CHARACTER, PIXELS_PER_POINT, toGridStyle } from '../grid/styles';
import { readAttachment, type SheetExtras } from './attachment';
import { formulaInCell } from './file-formulas';

/** In pixels, the least for the columns to which a file gives no width of their own. */
const USUAL_WIDTH = 88;
/** Excel's highest row, in points. */
const HIGHEST_ROW = 409;
/** The grid keeps an object for each cell, and a browser's tab has room for only so many. */
const MOST_CELLS = 3_000_000;

interface SheetData {
  cellData: Sparse<ICellData>;
  spills: Sparse<IRange>;
  spilled: Sparse<ICellData>;
}

function gridCells(cells: SheetCells): SheetData {
  const data: SheetData = { cellData: {}, spills: {}, spilled: {} };
  const valueAt = (index: number): ICellData => {
    const value = storedAt(cells, index);
    if (value === '') return { v: '', t: CellValueType.STRING };
    return value === null ? {} : toCellData(value);
  };
  eachCell(cells, WHOLE_SHEET, (index, row, column) => {
    const cell = ((data.cellData[row] ??= {})[column] = valueAt(index));
    const text = cells.formulaTexts[cells.formulas[index]];
    if (text !== undefined)
      Object.assign(cell, { f: `=${formulaInCell(toA1(text, row, column))}` }, kindMarks(undefined));
  });
  for (const array of cells.arrays) {
    const { top, left } = array;
    const first = data.cellData[top]?.[left];
    if (!first?.f) continue;
    Object.assign(first, kindMarks(array));
    if (array.bottom === top && array.right === left) continue;
    // Univer keeps the values of an array apart, and takes a filled cell in its range for an obstacle.
    (data.spills[top] ??= {})[left] = toRange(array);
    eachCell(cells, array, (index, row, column) => {
      if (cells.kinds[index] !== KIND.none) (data.spilled[row] ??= {})[column] = valueAt(index);
      if (row > top || column > left) delete data.cellData[row][column];
    });
  }
  return data;
}

/** The reader gives no heights, so they are estimated: in points, for rows with large type or wrapped text. */
function estimatedHeights(
  cellData: Sparse<ICellData>,
  { styled, merges }: SheetLook,
  looks: CellStyle[],
  widthOf: (column: number) => number,
): Map<number, number> {
  const heights = new Map<number, number>();
  const merged = new Set(merges.map(({ top, left }) => `${top} ${left}`));
  for (const { row, column, style } of styled) {
    const { size: fontSize = USUAL_FONT_SIZE, wrap } = looks[style] ?? {};
    const text = cellData[row]?.[column]?.v;
    if ((text ?? '') === '' || (fontSize <= USUAL_FONT_SIZE + 1 && !wrap)) continue;
    const perLine = Math.max(1, (widthOf(column) * USUAL_FONT_SIZE) / fontSize);
    const wraps = wrap && typeof text === 'string' && !merged.has(`${row} ${column}`);
    const lines = wraps ? sumOver(text.split('\n'), (line) => Math.ceil((line.length || 1) / perLine)) : 1;
    const height = Math.min(HIGHEST_ROW, fontSize * (lines + 0.4));
    if (height > Math.max(heights.get(row) ?? 0, 1.5 * USUAL_FONT_SIZE)) heights.set(row, height);
  }
  return heights;
}

function frameOf(
  cells: SheetCells,
  look: SheetLook,
): Partial<IWorksheetData> & Pick<IWorksheetData, 'columnData' | 'defaultColumnWidth'> {
  const columns = look.styled.reduce(
    (most, { column }) => Math.max(most, column + 1),
    cells.columnStarts.length - 1,
  );
  const size = gridSize(
    look.styled.reduce((most, { row }) => Math.max(most, row + 1), cells.rowCount),
    columns,
  );
  const columnData: IWorksheetData['columnData'] = {};
  for (const { left, right, width } of look.widths)
    for (let column = left; column <= Math.min(right, size.columnCount - 1); column++)
      columnData[column] = width > 0 ? { w: PIXELS_PER_CHARACTER * width } : { hd: BooleanNumber.TRUE };
  return {
    ...size,
    columnData,
    defaultColumnWidth: Math.max(USUAL_WIDTH, PIXELS_PER_CHARACTER * look.usualWidth),
    mergeData: look.merges
      .filter(({ bottom, right }) => bottom < size.rowCount && right < size.columnCount)
      .map(toRange),
    showGridlines: look.hideGridlines ? BooleanNumber.FALSE : BooleanNumber.TRUE,
  };
}

const idOf = (sheet: number): string => `sheet${sheet}`;

/** Univer keeps names as the data of a plug-in. Excel's own hidden ones describe things that the grid lacks. */
function namesResource({ names, sheets }: Book): { name: string; data: string } {
  const entries = names
    .filter(({ name }) => !/^_xl/i.test(name))
    .map(({ name, sheet, formula }, index) => {
      const scope = sheets.findIndex((one) => one.name === sheet);
      const id = `name${index}`;
      const localSheetId = scope < 0 ? 'AllDefaultWorkbook' : idOf(scope);
      return [id, { id, name, formulaOrRefString: `=${formulaInCell(formula)}`, localSheetId }];
    });
  return { name: 'SHEET_DEFINED_NAME_PLUGIN', data: JSON.stringify(Object.fromEntries(entries)) };
}

interface OpenedFile {
  state: GridState;
  sheets: string[];
  /** What the file has and the grid has not, in words. */
  leftOut: string[];
  notes: string[];
}

/** An xlsx file as a grid: alive, and with the values that it stored. */
export async function openXlsx(bytes: Uint8Array, fileName: string): Promise<OpenedFile> {
  const { book, looks, styles, leftOut } = await readBookFile(bytes).catch((error) => {
    if (isRefusal(error)) error.message = `${fileName}: ${error.message}`;
    throw error;
  });
  const size = sumOver(book.sheets, ({ cells }, index) =>
    Math.max(cells!.rows.length, looks[index].styled.length),
  );
  if (size > MOST_CELLS)
    throw new Error(
      `${fileName} has more than the ${MOST_CELLS.toLocaleString('en-US')} cells that the playground holds. Use the lundberg command.`,
    );
  const attachment = readAttachment(bytes);
  const ours = attachment.sheets?.length === book.sheets.length ? attachment.sheets : undefined;
  const gridStyles: Record<string, IStyleData> = {};
  styles.map(toGridStyle).forEach((style, index) => {
    if (Object.keys(style).length > 0) gridStyles[`style${index}`] = style;
  });
  const sheets: Record<string, Partial<IWorksheetData>> = {};
  const [spills, spilled]: [GridState['spills'], GridState['spilled']] = [{}, {}];
  for (const [index, { name, hidden, cells }] of book.sheets.entries()) {
    await nextTurn();
    const [id, look, data] = [idOf(index), looks[index], gridCells(cells!)];
    for (const { row, column, style } of look.styled)
      if (gridStyles[`style${style}`]) ((data.cellData[row] ??= {})[column] ??= {}).s = `style${style}`;
    const frame = frameOf(cells!, look);
    const { rowHeights, charts, print }: SheetExtras = ours?.[index] ?? { charts: [] };
    const widthOf = (column: number): number =>
      (frame.columnData[column]?.w ?? frame.defaultColumnWidth) / PIXELS_PER_CHARACTER;
    const heights =
      rowHeights?.map(({ row, height }) => [row, height]) ??
      estimatedHeights(data.cellData, look, styles, widthOf);
    const rowData: IWorksheetData['rowData'] = {};
    for (const [row, height] of heights) rowData[row] = { h: PIXELS_PER_POINT * height };
    for (const row of cells!.hiddenRows) rowData[row] = { ...rowData[row], hd: BooleanNumber.TRUE };
    const custom: Annex = {
      charts,
      print,
      dataTables: cells!.dataTables,
      tables: book.tables.filter(({ sheet }) => sheet === name),
    };
    sheets[id] = {
      ...frame,
      id,
      name,
      hidden: hidden ? BooleanNumber.TRUE : BooleanNumber.FALSE,
      cellData: data.cellData,
      rowData,
      custom,
    };
    [spills[id], spilled[id]] = [data.spills, data.spilled];
  }
  const lost = ours ? [] : leftOut;
  const workbook = {
    name: fileName,
    dateSystem: book.date1904 ? DateSystem.Date1904 : DateSystem.Date1900,
    styles: gridStyles,
    // A download repeats this, perhaps days later.
    custom: { leftOut: lost },
    sheetOrder: Object.keys(sheets),
    sheets,
    resources: [namesResource(book)],
  };
  return {
    state: { workbook, spills, spilled, settings: attachment.settings, stale: book.mayBeOutdated },
    sheets: book.sheets.map(({ name }) => name),
    leftOut: lost,
    notes: book.sheets.some(({ cells }) => cells!.dataTables.length > 0)
      ? ['Data tables keep their stored values, and do not follow changes.']
      : [],
  };
}
