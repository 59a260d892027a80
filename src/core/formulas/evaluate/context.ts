import type { Area } from '../book';
import type { BookIndex } from '../book-index';
import type { FunctionDefinition } from '../library/definition';
import { EXCEL_FUNCTIONS } from '../library/index';
import type { CallExpression } from '../syntax/expression';
import { checkArraySize, Matrix, type Reference, type Scalar } from '../values/value';

/** Functions from outside Excel: Lundberg's own, which core may not import, and other add-ins'. */
export type AddInFunctions = (call: CallExpression) => FunctionDefinition | undefined;

/** What the evaluator needs from the world around one formula. */
export interface Context {
  readonly book: BookIndex;
  /** The value of another cell. */
  value(sheet: number, row: number, column: number): Scalar;
  /** A shortcut for the values of a range, such as a cache of constant ones. Without it, each cell is asked for. */
  matrix?(reference: Reference): Matrix | undefined;
  /** The cells that the formula in a cell spills into, where they are not those stored in the book. */
  spill?(sheet: number, row: number, column: number): Area | undefined;
  /**
   * A uniform number strictly between 0 and 1, asked for in the order of calculation. One `call` asks several
   * times if it fills an array, or stands in a LAMBDA or a name that is used again.
   */
  uniform(call: CallExpression): number;
  addIns?: AddInFunctions;
}

/** The function that a call means, unless it is a named LAMBDA or unknown. */
export function functionOf(call: CallExpression, addIns?: AddInFunctions): FunctionDefinition | undefined {
  return (call.prefix || call.link ? undefined : EXCEL_FUNCTIONS.get(call.name)) ?? addIns?.(call);
}

/** Ranges taller than this are read only as far as the sheet is filled. */
const TALL = 256;

/** The values of a range, cell by cell. `filledRows` is given where a spill may reach below the stored cells. */
export function readRange(
  context: Pick<Context, 'book' | 'value'>,
  reference: Reference,
  filledRows?: number,
): Matrix {
  const { sheet, top, left, right, rows, columns } = reference;
  const listed =
    rows > TALL
      ? Math.min(rows, Math.max((filledRows ?? context.book.cells(sheet).rowCount) - top, TALL))
      : rows;
  checkArraySize(listed, columns);
  const values: Scalar[] = [];
  for (let row = top; row < top + listed; row++)
    for (let column = left; column <= right; column++) values.push(context.value(sheet, row, column));
  return new Matrix(rows, columns, values);
}
