// Univer's own command copies every cell, searches the workbook for formulas, and lays the sheet out and shows it,
// all in one pause of the page. Here each step has a turn of its own, or several.
import {
  generateRandomId,
  ICommandService,
  IUndoRedoService,
  mergeWorksheetSnapshotWithDefault,
} from '@univerjs/core';
import { IRenderManagerService, SheetSkeletonManagerService } from '@univerjs/preset-sheets-core';
import { InsertSheetMutation, RemoveSheetMutation } from '@univerjs/sheets';
import { freeSheetName } from '../../../reports/sheets/style';
import { inSlices, nextTurn } from '../../slices';
import { element } from '../elements';
import type { Grid } from './grid';
import { sheetCells, sheetFrame, type GridSheet } from './sheet-data';

/** About as many rows and columns as a screen shows. */
const SCREEN = { rows: 45, columns: 20 };

/** Formats and measures the cells that will show first. Univer remembers both, and then paints sooner. */
async function prepareView({ injector, book }: Grid, id: string): Promise<void> {
  const skeleton = injector
    .get(IRenderManagerService)
    .getRenderUnitById(book.getId())
    ?.with(SheetSkeletonManagerService)
    .ensureSkeleton(id);
  await nextTurn();
  await inSlices(new Array(SCREEN.rows).keys(), (row) => {
    for (let column = 0; column < SCREEN.columns; column++)
      skeleton?.['_setStylesCacheForOneCell'](row, column, { cacheItem: { bg: true, border: true } });
  });
}

/** `Workbook.addSheet`. The sheet is built aside and arrives whole, so there is never half of one to remove. */
export async function insertSheet(grid: Grid, sheet: GridSheet, signal?: AbortSignal): Promise<string> {
  const { book, model, injector, calculation } = grid;
  const frame = sheetFrame(sheet, element('grid').clientWidth);
  const { cellData, hasFormulas } = await sheetCells(sheet, model.getStyles(), signal);
  await nextTurn();
  signal?.throwIfAborted();
  const [unitId, id] = [book.getId(), generateRandomId()];
  const name = freeSheetName(
    sheet.name,
    model.getSheets().map((each) => each.getName()),
  );
  const params = {
    unitId,
    index: model.getSheetSize(),
    sheet: mergeWorksheetSnapshotWithDefault({ ...frame, id, name }),
  };
  // A sheet that seems to come from a co-author is not shown at once.
  calculation.without(() =>
    injector.get(ICommandService).syncExecuteCommand(InsertSheetMutation.id, params, { fromCollab: true }),
  );
  const matrix = model.getSheetBySheetId(id)!.getCellMatrix().getMatrix();
  cellData.forEach((cells, row) => (matrix[row] = cells));
  injector.get(IUndoRedoService).pushUndoRedo({
    unitID: unitId,
    undoMutations: [{ id: RemoveSheetMutation.id, params: { unitId, subUnitId: id, subUnitName: name } }],
    redoMutations: [
      { id: InsertSheetMutation.id, params: { ...params, sheet: { ...params.sheet, cellData: matrix } } },
    ],
  });
  if (hasFormulas) calculation.calculateMissing();
  await nextTurn();
  await prepareView(grid, id);
  await nextTurn();
  book.getSheetBySheetId(id)?.activate();
  // What the pane does next must not add to this turn.
  await nextTurn();
  return name;
}
