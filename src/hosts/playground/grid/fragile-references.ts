// When cells move, Univer rewrites `Jan:Dec!B2`, `(B1,B3)` and `B1:B3 A2:C2` into other references, without a word.
import { CustomCommandExecutionError, ICommandService } from '@univerjs/core';
import { attempt } from '../../../core/errors';
import { addressOf, toR1C1 } from '../../../core/formulas/syntax/address';
import { partsOf, type Expression } from '../../../core/formulas/syntax/expression';
import { parseFormula } from '../../../core/formulas/syntax/parse';
import type { Grid } from './grid';

const MOVES_CELLS =
  /^sheet\.command\.((insert|remove|move)-(multi-)?(row|col)|move-range|(insert|delete)-range-move|set-worksheet-name)/;
/** Most formulas show by their text that they need not be parsed. */
const MAY_BE_FRAGILE = /:[^!(),]*!|[^\w.]\(.*,|[\w)\]] +[\w$(']/;

const isFragile = (part: Expression): boolean =>
  part.kind === 'combine' ? part.operator !== ':' : part.kind === 'range' && part.lastSheet !== undefined;

function firstFragileCell(grid: Grid): string | undefined {
  for (const sheet of grid.model.getSheets()) {
    const cells = grid.cells(sheet);
    for (const row of cells.rows()) {
      for (const column of cells.columns(row)) {
        const text = cells.formula(row, column);
        if (!text || !MAY_BE_FRAGILE.test(text)) continue;
        if (attempt(() => partsOf(parseFormula(toR1C1(text, row, column))).some(isFragile)) === true)
          return addressOf(sheet.getName(), { top: row, left: column, bottom: row, right: column });
      }
    }
  }
  return undefined;
}

/** Refuses to move cells or to rename sheets while the workbook has such a reference. */
export function guardFragileReferences(grid: Grid, refuse: (message: string) => void): void {
  grid.injector.get(ICommandService).beforeCommandExecuted(({ id }) => {
    const isCut = id === 'univer.command.cut' && !grid.book.isCellEditing();
    const cell = (isCut || MOVES_CELLS.test(id)) && firstFragileCell(grid);
    if (!cell) return;
    const message = `Cells cannot be moved here, nor sheets renamed: that would damage the formula in ${cell}, which spans sheets or joins ranges. Do it in Excel.`;
    refuse(message);
    throw new CustomCommandExecutionError(message);
  });
}
