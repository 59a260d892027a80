/**
 * Holds our reading of formulas against Excel's. Each formula is calculated from the stored values of the cells
 * that it reads, and compared with the value stored for it. So a difference shows in the cell where it arises,
 * and no order of calculation is needed.
 */
import { clamp } from '../numerics/steps';
import { KIND, type Position } from './book';
import type { BookIndex, CellFormula } from './book-index';
import { UnsupportedError } from './errors';
import { functionOf, readRange, type AddInFunctions, type Context } from './evaluate/context';
import { entryOf, evaluateFormula } from './evaluate/evaluate';
import { cellIndex, eachCell, isBlocked, storedAt, WHOLE_SHEET } from './sheet-cells';
import { partsOf, type Expression } from './syntax/expression';
import { ERROR, isError, Matrix, Reference, type Scalar } from './values/value';

/** `cell` is the first that differs, which in an array formula need not be the formula's own. */
export type Comparison =
  | { kind: 'agree' }
  /** It draws, reads the clock, or lacks a stored value to start from or to compare with. */
  | { kind: 'unchecked' }
  | { kind: 'differ'; cell: Position; stored: Scalar; computed: Scalar }
  | { kind: 'unsupported'; reason: string };

const UNCHECKED: Comparison = { kind: 'unchecked' };
const TOLERANCE = 1e-9;
/** For IRR, XIRR and RATE, which Excel finds only roughly. */
const ITERATIVE_TOLERANCE = 1e-6;
/** Where terms cancel, their rounding remains. So a difference below this share of the largest cell read is none. */
const CANCELLATION = 1e-14;
/** Values of ranges that are kept for the next formulas, since copies often read one table. */
const KEPT_VALUES = 4_000_000;

interface Kept {
  matrix: Matrix;
  largest: number;
  incomplete: boolean;
}

/** Compares the formulas of one workbook with their stored values. */
export class StoredValues implements Context {
  private readonly traits = new Map<Expression, { changes: boolean; iterative: boolean }>();
  private readonly ranges = new Map<string, Kept>();
  private keptValues = 0;
  /** Of the cells that the present formula has read. */
  private largest = 0;
  private incomplete = false;

  constructor(
    readonly book: BookIndex,
    readonly addIns?: AddInFunctions,
  ) {}

  value(sheet: number, row: number, column: number): Scalar {
    const cells = this.book.cells(sheet);
    const index = cellIndex(cells, row, column);
    const value = storedAt(cells, index);
    if (typeof value === 'number') this.largest = Math.max(this.largest, Math.abs(value));
    else if (value === null && this.lacksValue(sheet, row, column)) this.incomplete = true;
    return value;
  }

  matrix(reference: Reference): Matrix {
    const { sheet, top, left, bottom, right } = reference;
    const key = `${sheet} ${top} ${left} ${bottom} ${right}`;
    const { largest, incomplete } = this;
    let kept = this.ranges.get(key);
    if (!kept) {
      [this.largest, this.incomplete] = [0, false];
      kept = { matrix: readRange(this, reference), largest: this.largest, incomplete: this.incomplete };
      if ((this.keptValues += kept.matrix.values.length) > KEPT_VALUES) {
        this.ranges.clear();
        this.keptValues = kept.matrix.values.length;
      }
      this.ranges.set(key, kept);
    }
    [this.largest, this.incomplete] = [Math.max(largest, kept.largest), incomplete || kept.incomplete];
    return kept.matrix;
  }

  /** A draw that hides in a name. */
  uniform(): number {
    throw UNCHECKED;
  }

  /** Compares the formula in a cell. For an array formula, give its first cell. */
  compare(cell: Position): Comparison {
    try {
      const formula = this.book.formula(cell.sheet, cell.row, cell.column);
      if (!formula) return UNCHECKED;
      const { changes, iterative } = this.traitsOf(formula.expression);
      if (changes || this.lacksValue(cell.sheet, cell.row, cell.column)) return UNCHECKED;
      [this.largest, this.incomplete] = [0, false];
      const result = evaluateFormula(formula, cell, this);
      return this.incomplete ? UNCHECKED : this.compareResult(result, formula, cell, iterative);
    } catch (error) {
      if (error === UNCHECKED) return UNCHECKED;
      if (error instanceof UnsupportedError) return { kind: 'unsupported', reason: error.message };
      throw error;
    }
  }

  /** Whether a cell has a formula, or lies in an array, that has never been calculated. */
  private lacksValue(sheet: number, row: number, column: number): boolean {
    const cells = this.book.cells(sheet);
    const array = this.book.arrayAt(sheet, row, column);
    const index = cellIndex(cells, array?.top ?? row, array?.left ?? column);
    return index >= 0 && cells.kinds[index] === KIND.none;
  }

  private traitsOf(expression: Expression): { changes: boolean; iterative: boolean } {
    let traits = this.traits.get(expression);
    if (!traits) {
      const called = partsOf(expression).map((part) =>
        part.kind === 'call' ? functionOf(part, this.addIns) : undefined,
      );
      traits = {
        changes: called.some((one) => one?.draws || one?.volatile),
        iterative: called.some((one) => one?.iterative),
      };
      this.traits.set(expression, traits);
    }
    return traits;
  }

  private compareResult(
    result: Scalar | Matrix,
    { array }: CellFormula,
    cell: Position,
    iterative: boolean,
  ): Comparison {
    const { sheet, row: top, column: left } = cell;
    const spills = array?.spills ?? true;
    let { bottom, right } = array ?? { bottom: top, right: left };
    if (spills && result instanceof Matrix) {
      const area = { top, left, bottom: top + result.rows - 1, right: left + result.columns - 1 };
      if (isBlocked(this.book.cells(sheet), area, { top, left, bottom, right })) result = ERROR.spill;
      else [bottom, right] = [Math.max(bottom, area.bottom), Math.max(right, area.right)];
    }
    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column++) {
        const stored = this.book.stored(sheet, row, column);
        const computed = entryOf(result, row - top, column - left, spills);
        if (!this.agree(stored, computed, iterative))
          return { kind: 'differ', cell: { sheet, row, column }, stored, computed };
      }
    }
    return { kind: 'agree' };
  }

  agree(stored: Scalar, computed: Scalar, iterative = false): boolean {
    if (typeof stored === 'number' && typeof computed === 'number') {
      const size = Math.max(Math.abs(stored), Math.abs(computed));
      const allowed = iterative ? ITERATIVE_TOLERANCE * Math.max(size, 0.01) : TOLERANCE * size;
      return Math.abs(stored - computed) <= Math.max(allowed, CANCELLATION * clamp(this.largest, 1, 1e7));
    }
    // Files store the errors that are newer than their format as #VALUE!.
    if (stored === ERROR.value && (computed === ERROR.calc || computed === ERROR.spill)) return true;
    return (stored ?? '') === (computed ?? '');
  }
}

/** The result of comparing all of a workbook's formulas. Errors are given by their codes. */
export interface CheckResult {
  formulas: number;
  agree: number;
  unchecked: number;
  differ: { cell: string; stored: Exclude<Scalar, object>; computed: Exclude<Scalar, object> }[];
  unsupported: { cell: string; reason: string }[];
}

export function checkBook(book: BookIndex, addIns?: AddInFunctions): CheckResult {
  const values = new StoredValues(book, addIns);
  const result: CheckResult = { formulas: 0, agree: 0, unchecked: 0, differ: [], unsupported: [] };
  const plain = (value: Scalar): Exclude<Scalar, object> => (isError(value) ? value.code : value);
  book.book.sheets.forEach((_, sheet) => {
    const cells = book.cells(sheet);
    eachCell(cells, WHOLE_SHEET, (index, row, column) => {
      if (cells.formulas[index] < 0) return;
      const cell = { sheet, row, column };
      const found = values.compare(cell);
      result.formulas++;
      if (found.kind === 'differ')
        result.differ.push({
          cell: book.address(found.cell),
          stored: plain(found.stored),
          computed: plain(found.computed),
        });
      else if (found.kind === 'unsupported')
        result.unsupported.push({ cell: book.address(cell), reason: found.reason });
      else result[found.kind]++;
    });
  });
  return result;
}
