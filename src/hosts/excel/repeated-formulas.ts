// Excel's API has no word for data tables, nor for arrays entered with Ctrl+Shift+Enter. Both show as a block of
// cells with one and the same text. So do copies of `=RAND()`, and taking those for an array would give them all
// one draw. The size of the formula's result tells them apart: had it several values and were no array, it would spill.
import type { Area, Book, SheetCells } from '../../core/formulas/book';
import { BookIndex } from '../../core/formulas/book-index';
import { evaluateFormula } from '../../core/formulas/evaluate/evaluate';
import { cellIndex, eachCell } from '../../core/formulas/sheet-cells';
import { parseCell } from '../../core/formulas/syntax/address';
import { ERROR, Matrix } from '../../core/formulas/values/value';
import { attempt } from '../../core/errors';
import { LIMITS } from '../../core/limits';
import { inSlices } from '../slices';

const DATA_TABLE = /^\{?=TABLE\(([^,()]*),([^,()]*)\)\}?$/;

const keyOf = (row: number, column: number): number => row * LIMITS.sheetColumns + column;

/** The rows and columns of a formula's result, from the stored values. One cell where we cannot calculate it. */
function resultSize(
  index: BookIndex,
  sheet: number,
  row: number,
  column: number,
  level: number,
): [number, number] {
  if (index.stored(sheet, row, column) === ERROR.spill) return [1, 1];
  const context = { book: index, value: index.stored.bind(index), uniform: () => level };
  const result = attempt(() =>
    evaluateFormula(index.formula(sheet, row, column)!, { sheet, row, column }, context),
  );
  return result instanceof Matrix ? [result.rows, result.columns] : [1, 1];
}

/** Finds the data tables and the arrays of fixed size on one sheet. */
export class RepeatedFormulas {
  /** The A1 text of each formula, row by row. */
  private readonly texts = new Map<number, string>();

  note(row: number, column: number, text: string): void {
    this.texts.set(keyOf(row, column), text);
  }

  /** Changes the sheet's cells, in which each of these cells has a formula of its own so far. */
  async resolve(book: Book, sheet: number, signal?: AbortSignal): Promise<void> {
    const index = new BookIndex(book);
    const cells = index.cells(sheet);
    const spills = new Set(cells.arrays.map(({ top, left }) => keyOf(top, left)));
    const single = new Set<string>();
    const visit = ([key, text]: [number, string]): void => {
      if (spills.has(key) || single.has(text)) return;
      const [row, column] = [Math.floor(key / LIMITS.sheetColumns), key % LIMITS.sheetColumns];
      const table = DATA_TABLE.exec(text);
      if (table) {
        const area = this.take(cells, row, column, [Infinity, Infinity]);
        cells.dataTables.push({ ...area, rowInput: parseCell(table[1]), columnInput: parseCell(table[2]) });
      } else if (
        this.texts.get(keyOf(row + 1, column)) === text ||
        this.texts.get(keyOf(row, column + 1)) === text
      ) {
        // Its own draws may have made a spill small. If so, the compiler refuses what it cannot tell.
        const [size, ...others] = [0.5, 1e-9, 1 - 1e-9].map((level) =>
          resultSize(index, sheet, row, column, level),
        );
        if (size[0] * size[1] === 1 || others.some((other) => other.join() !== size.join()))
          return void single.add(text);
        const first = cellIndex(cells, row, column);
        const formula = cells.formulas[first];
        cells.arrays.push({ ...this.take(cells, row, column, size), spills: false });
        cells.formulas[first] = formula;
      }
    };
    await inSlices(this.texts, visit, signal);
  }

  /** Removes the formulas from the block of equal texts that begins at a cell, up to a size, and returns the block. */
  private take(cells: SheetCells, top: number, left: number, [rows, columns]: [number, number]): Area {
    const text = this.texts.get(keyOf(top, left));
    let [bottom, right] = [top, left];
    while (bottom + 1 < top + rows && this.texts.get(keyOf(bottom + 1, left)) === text) bottom++;
    while (right + 1 < left + columns && this.texts.get(keyOf(top, right + 1)) === text) right++;
    const area = { top, left, bottom, right };
    eachCell(cells, area, (index, row, column) => {
      if (this.texts.get(keyOf(row, column)) !== text) return;
      cells.formulas[index] = -1;
      this.texts.delete(keyOf(row, column));
    });
    return area;
  }
}
