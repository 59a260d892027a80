/** Arrays that spill further in a trial than they do in the workbook. */
import { attempt } from '../../errors';
import type { Area, Position, SheetCells } from '../book';
import type { BookIndex } from '../book-index';
import { functionOf } from '../evaluate/context';
import { ruleAt, takesSingle } from '../library/definition';
import { cellIndex, contains, eachCell, isBlocked, WHOLE_SHEET } from '../sheet-cells';
import { toA1 } from '../syntax/address';
import { childrenOf, isOneCell, type Expression } from '../syntax/expression';
import { ERROR, isError, Matrix, type Reference, type Scalar } from '../values/value';
import { keyOf, type Discoveries } from './discoveries';
import { ObstacleError, type CompiledCell } from './types';

/** The cells that a formula's result fills. */
export function sizeOf({ row, column }: Position, result: Scalar | Matrix): Area {
  const [rows, columns] = result instanceof Matrix ? [result.rows, result.columns] : [1, 1];
  return { top: row, left: column, bottom: row + rows - 1, right: column + columns - 1 };
}

function storedArea(book: BookIndex, anchor: Position): Area {
  return book.arrayAt(anchor.sheet, anchor.row, anchor.column) ?? sizeOf(anchor, 0);
}

function unclearArray(book: BookIndex, anchor: Position): ObstacleError {
  const cell = book.address(anchor);
  const message = `${cell} can give an array, and may have been entered with Ctrl+Shift+Enter, which Excel does not tell add-ins. Enter the formula in one cell and let it spill, or run the saved file with the lundberg command.`;
  return new ObstacleError({ kind: 'refused', cell, message });
}

/** Refuses a formula that gives several values in every trial, though the workbook shows no spill. */
export function checkSpillShown(book: BookIndex, { position, value }: CompiledCell): void {
  const { sheet, row, column } = position;
  if (!(value instanceof Matrix) || !book.cells(sheet).dynamic || book.arrayAt(sheet, row, column)) return;
  if (!isError(book.stored(sheet, row, column))) throw unclearArray(book, position);
}

/** Whether a cell in line with an array has the very text of its formula, as those entered with Ctrl+Shift+Enter have. */
function hasTwin(book: BookIndex, { sheet, row, column }: Position, { bottom, right }: Area): boolean {
  const textAt = (down: number, across: number): string | undefined => {
    const text = book.formulaText(sheet, row + down, column + across);
    return text && toA1(text, row + down, column + across);
  };
  const neighbours = [-1, 1].flatMap((step) => [
    bottom > row && textAt(step, 0),
    right > column && textAt(0, step),
  ]);
  return neighbours.some((text) => text && text === textAt(0, 0));
}

/** Puts `#SPILL!` in place of an array that has no room, and notes a size that the workbook does not have. */
export function spill(
  book: BookIndex,
  discoveries: Discoveries,
  anchor: Position,
  result: Scalar | Matrix,
): Scalar | Matrix {
  const { sheet } = anchor;
  const [stored, area] = [storedArea(book, anchor), sizeOf(anchor, result)];
  if (area.bottom === stored.bottom && area.right === stored.right) return result;
  if (book.cells(sheet).dynamic && !discoveries.spills.has(keyOf(anchor)) && hasTwin(book, anchor, area))
    throw unclearArray(book, anchor);
  const blocked = isBlocked(book.cells(sheet), area, stored);
  discoveries.add({ kind: 'spills', cell: keyOf(anchor), sheet, area: blocked ? sizeOf(anchor, 0) : area });
  return blocked ? ERROR.spill : result;
}

/** False where the text shows that a formula gives one value. */
function mayGiveArray(part: Expression): boolean {
  if (part.kind === 'constant') return part.value instanceof Matrix;
  if (part.kind === 'range') return !isOneCell(part);
  if (part.kind === 'binary' || (part.kind === 'unary' && part.operator !== '#'))
    return childrenOf(part).some(mayGiveArray);
  const definition = part.kind === 'call' && functionOf(part);
  if (!definition) return part.kind !== 'omitted';
  const handsOn = (index: number): boolean =>
    takesSingle(ruleAt(definition, index)) || ruleAt(definition, index) === 'branch';
  // IF and its kin are shaped only as their branches are.
  if (definition.shaped && !definition.rules.includes('branch')) return true;
  return part.args.some((argument, index) => handsOn(index) && mayGiveArray(argument));
}

/** A formula that may spill, and has a blank below its stored area or to the right of it. */
interface Anchor {
  position: Position;
  stored: Area;
  growsDown: boolean;
  growsRight: boolean;
}

const anchorsOfSheet = new WeakMap<SheetCells, Anchor[]>();

/** A file marks the formulas that may spill. On a sheet that was read through Excel's interface, any may. */
function anchorsOn(book: BookIndex, sheet: number): Anchor[] {
  const cells = book.cells(sheet);
  if (anchorsOfSheet.has(cells)) return anchorsOfSheet.get(cells)!;
  const anchors: Anchor[] = [];
  const consider = (row: number, column: number): void => {
    const position = { sheet, row, column };
    const stored = storedArea(book, position);
    const growsDown = cellIndex(cells, stored.bottom + 1, column) < 0;
    const growsRight = cellIndex(cells, row, stored.right + 1) < 0;
    const text = (growsDown || growsRight) && book.formulaText(sheet, row, column);
    if (text && attempt(() => mayGiveArray(book.parse(text))) === true)
      anchors.push({ position, stored, growsDown, growsRight });
  };
  for (const { top, left, spills } of cells.arrays) if (spills) consider(top, left);
  if (cells.dynamic)
    eachCell(cells, WHOLE_SHEET, (index, row, column) => {
      if (cells.formulas[index] >= 0 && !book.arrayAt(sheet, row, column)) consider(row, column);
    });
  anchorsOfSheet.set(cells, anchors);
  return anchors;
}

/** The formulas that have room to spill into a range. */
export function anchorsWithRoom(book: BookIndex, range: Reference): Position[] {
  const hasRoom = ({ stored, growsDown, growsRight }: Anchor): boolean => {
    // The range's cell that is nearest to the anchor.
    const bottom = Math.max(range.top, stored.top);
    const right = Math.max(range.left, stored.left);
    if (!contains(range, bottom, right) || contains(stored, bottom, right)) return false;
    if ((bottom > stored.bottom && !growsDown) || (right > stored.right && !growsRight)) return false;
    return !isBlocked(book.cells(range.sheet), { ...stored, bottom, right }, stored);
  };
  return anchorsOn(book, range.sheet)
    .filter(hasRoom)
    .map(({ position }) => position);
}
