import type { Cell } from '../../cells/types';
import type { Area } from '../../reports/sheets/sheet';
import type { Place } from '../../taskpane/workbook';
import { rangeOf } from './batch';

export const BOUNDS = 'rowIndex, columnIndex, rowCount, columnCount';
/** Cells in one response. Numbers then stay well within the 5 MB that Excel on the web sends. */
const PIECE_CELLS = 50_000;

export function boundsOf(range: Excel.Range): Area {
  return { row: range.rowIndex, column: range.columnIndex, rows: range.rowCount, columns: range.columnCount };
}

/** A run of rows as it was read. */
export interface Piece {
  /** The first row, on the sheet. */
  row: number;
  cells: Cell[][];
  range: Excel.Range;
}

/** In the order of ERROR.TYPE. */
const ERRORS = ['#NULL!', '#DIV/0!', '#VALUE!', '#REF!', '#NAME?', '#NUM!', '#N/A'];

/** The documentation leaves open whether a German Excel gives #NV for #N/A. So it is asked what a strange code means. */
async function translateErrors(range: Excel.Range, cells: Cell[][]): Promise<void> {
  const types = new Map<string, Excel.FunctionResult<number>>();
  const strange: { code: string }[] = [];
  const { context } = range;
  cells.forEach((row, down) =>
    row.forEach((cell, across) => {
      if (typeof cell !== 'object' || !cell || ERRORS.includes(cell.code)) return;
      strange.push(cell);
      if (!types.has(cell.code))
        types.set(
          cell.code,
          context.workbook.functions.error_Type(range.getCell(down, across)).load('value'),
        );
    }),
  );
  if (types.size > 0) await context.sync();
  for (const cell of strange) cell.code = ERRORS[types.get(cell.code)!.value - 1] ?? cell.code;
}

/** Reads in pieces, and in smaller ones when long texts make a response too large. `more` names further properties. */
export async function* readPieces(
  context: Excel.RequestContext,
  place: Place,
  more: string[] = [],
): AsyncGenerator<Piece> {
  let step = Math.ceil(PIECE_CELLS / place.columns);
  for (let row = place.row; row < place.row + place.rows;) {
    const rows = Math.min(step, place.row + place.rows - row);
    const range = rangeOf(context, { ...place, row, rows }).load(['values', 'valueTypes', ...more]);
    try {
      await context.sync();
    } catch (error) {
      if (rows === 1 || (error as OfficeExtension.Error).code !== 'ResponsePayloadSizeLimitExceeded')
        throw error;
      step = Math.ceil(rows / 4);
      continue;
    }
    const types = range.valueTypes;
    const cells = range.values.map((values, down) =>
      values.map((value, across): Cell => {
        if (types[down][across] === 'Error') return { code: String(value) };
        return types[down][across] === 'Empty' ? null : value;
      }),
    );
    await translateErrors(range, cells);
    yield { row, cells, range };
    row += rows;
  }
}

export async function readCells(context: Excel.RequestContext, place: Place): Promise<Cell[][]> {
  const rows: Cell[][] = [];
  for await (const { cells } of readPieces(context, place))
    for (const row of cells) rows.push(row.map((cell) => (cell === '' ? null : cell)));
  return rows;
}

/** The hidden ones among a run of rows. Excel tells only whether all, none or some are, so mixed runs are halved. */
export async function hiddenRowsOf(
  context: Excel.RequestContext,
  place: Place,
  signal?: AbortSignal,
): Promise<number[]> {
  const hidden: number[] = [];
  const runs = [place];
  while (runs.length > 0) {
    signal?.throwIfAborted();
    const asked = runs
      .splice(0, 1000)
      .map((run) => ({ run, range: rangeOf(context, run).load('rowHidden') }));
    await context.sync();
    for (const { run, range } of asked) {
      const half = run.rows >> 1;
      if (range.rowHidden) for (let row = run.row; row < run.row + run.rows; row++) hidden.push(row);
      else if (range.rowHidden === null && half > 0)
        runs.push({ ...run, rows: half }, { ...run, row: run.row + half, rows: run.rows - half });
    }
  }
  return hidden.sort((first, second) => first - second);
}
