/** Arrays that spill further in a trial than they do in the workbook. */
import type { Area, Position } from '../book';
import type { BookIndex } from '../book-index';
import { contains, eachCell, hasCellsOutside, WHOLE_SHEET } from '../sheet-cells';
import { ERROR, isError, Matrix, Reference, type Scalar } from '../values/value';
import { keyOf, type Discoveries } from './discoveries';

/** The cells that a formula's result fills. */
export function sizeOf({ row, column }: Position, result: Scalar | Matrix): Area {
  const [rows, columns] = result instanceof Matrix ? [result.rows, result.columns] : [1, 1];
  return { top: row, left: column, bottom: row + rows - 1, right: column + columns - 1 };
}

function storedArea(book: BookIndex, anchor: Position): Area {
  return book.arrayAt(anchor.sheet, anchor.row, anchor.column) ?? sizeOf(anchor, 0);
}

/** Puts `#SPILL!` in place of an array that has no room, and notes a size that the workbook does not have. */
export function spill(
  book: BookIndex,
  discoveries: Discoveries,
  anchor: Position,
  result: Scalar | Matrix,
): Scalar | Matrix {
  const { sheet, row, column } = anchor;
  const [stored, area] = [storedArea(book, anchor), sizeOf(anchor, result)];
  if (area.bottom === stored.bottom && area.right === stored.right) return result;
  const isBlocked =
    isError(new Reference(sheet, row, column).part(0, 0, area.bottom - row + 1, area.right - column + 1)) ||
    hasCellsOutside(book.cells(sheet), area, stored);
  discoveries.add({ kind: 'spills', cell: keyOf(anchor), sheet, area: isBlocked ? sizeOf(anchor, 0) : area });
  return isBlocked ? ERROR.spill : result;
}

/** The formulas of a sheet that may spill. Where it was read through Excel's interface, that is any of them. */
function anchorsOn(book: BookIndex, sheet: number): Position[] {
  const cells = book.cells(sheet);
  const anchors = cells.arrays.flatMap(({ top, left, spills }) =>
    spills ? { sheet, row: top, column: left } : [],
  );
  if (cells.dynamic)
    eachCell(cells, WHOLE_SHEET, (index, row, column) => {
      if (cells.formulas[index] >= 0 && !book.arrayAt(sheet, row, column))
        anchors.push({ sheet, row, column });
    });
  return anchors;
}

/** The formulas that have room to spill into one of these ranges. */
export function anchorsWithRoom(book: BookIndex, ranges: readonly Reference[]): Position[] {
  return [...new Set(ranges.map(({ sheet }) => sheet))].flatMap((sheet) => {
    const cells = book.cells(sheet);
    const onSheet = ranges.filter((range) => range.sheet === sheet);
    return anchorsOn(book, sheet).filter((anchor) => {
      const { row: top, column: left } = anchor;
      const stored = storedArea(book, anchor);
      const hasRoom = (bottom: number, right: number): boolean =>
        !hasCellsOutside(cells, { top, left, bottom, right }, stored);
      const [growsDown, growsRight] = [hasRoom(stored.bottom + 1, left), hasRoom(top, stored.right + 1)];
      const reaches = (range: Reference): boolean => {
        // The range's cell that is nearest to the anchor.
        const [row, column] = [Math.max(range.top, top), Math.max(range.left, left)];
        if (!contains(range, row, column) || contains(stored, row, column)) return false;
        return (
          (growsDown || row <= stored.bottom) &&
          (growsRight || column <= stored.right) &&
          hasRoom(row, column)
        );
      };
      return (growsDown || growsRight) && onSheet.some(reaches);
    });
  });
}
