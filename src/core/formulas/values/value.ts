import { LIMITS } from '../../limits';
import type { Area } from '../book';
import { UnsupportedError } from '../errors';
import { FORMULA_LIMITS } from '../limits';

/** One of Excel's error values. There is one object for each code, so `===` compares them. */
export class ErrorValue {
  constructor(readonly code: string) {}
}

const errors = new Map<string, ErrorValue>();

export function errorOf(code: string): ErrorValue {
  if (!errors.has(code)) errors.set(code, new ErrorValue(code));
  return errors.get(code)!;
}

export const ERROR = {
  null: errorOf('#NULL!'),
  div0: errorOf('#DIV/0!'),
  value: errorOf('#VALUE!'),
  ref: errorOf('#REF!'),
  name: errorOf('#NAME?'),
  num: errorOf('#NUM!'),
  na: errorOf('#N/A'),
  spill: errorOf('#SPILL!'),
  calc: errorOf('#CALC!'),
} as const;

const CODES =
  '#NULL! #DIV/0! #VALUE! #REF! #NAME? #NUM! #N/A #GETTING_DATA #SPILL! #CONNECT! #BLOCKED! #UNKNOWN! #FIELD! #CALC!'.split(
    ' ',
  );

/** The number that ERROR.TYPE gives, by which errors are also sorted. It is 0 for a code that Excel has added since. */
export function errorNumber({ code }: ErrorValue): number {
  return CODES.indexOf(code) + 1;
}

/** A single value. `null` is a blank. A number is always finite. */
export type Scalar = number | string | boolean | null | ErrorValue;

/** Refuses an array that is too large, before it is made. */
export function checkArraySize(rows: number, columns: number): void {
  if (rows * columns > FORMULA_LIMITS.arrayCells)
    throw new UnsupportedError(
      `An array of ${rows} rows and ${columns} columns is over the limit of ${FORMULA_LIMITS.arrayCells} values.`,
    );
}

/** An array of values. It is never changed once made. */
export class Matrix {
  /**
   * `values` runs row by row. It may stop short after a whole row, and all further entries are then `rest`:
   * so a whole column costs no more than its filled part.
   */
  constructor(
    readonly rows: number,
    readonly columns: number,
    readonly values: Scalar[],
    readonly rest: Scalar = null,
  ) {}

  static from(rows: number, columns: number, entry: (row: number, column: number) => Scalar): Matrix {
    checkArraySize(rows, columns);
    const values: Scalar[] = [];
    for (let row = 0; row < rows; row++)
      for (let column = 0; column < columns; column++) values.push(entry(row, column));
    return new Matrix(rows, columns, values);
  }

  static fromRows(rows: Scalar[][]): Matrix {
    return new Matrix(rows.length, rows[0].length, rows.flat());
  }

  get size(): number {
    return this.rows * this.columns;
  }

  /** The rows that `values` holds. */
  get listedRows(): number {
    return this.values.length / this.columns;
  }

  /** The entry at a place in row order. */
  item(index: number): Scalar {
    return index < this.values.length ? this.values[index] : this.rest;
  }

  at(row: number, column: number): Scalar {
    return this.item(row * this.columns + column);
  }

  /** The entry as part of a larger array: a single row or column repeats, and others end in #N/A. */
  stretched(row: number, column: number): Scalar {
    if (this.rows === 1) row = 0;
    if (this.columns === 1) column = 0;
    return row < this.rows && column < this.columns ? this.at(row, column) : ERROR.na;
  }

  /** Every entry. */
  all(): Scalar[] {
    if (this.values.length === this.size) return this.values;
    return Matrix.from(this.rows, this.columns, (row, column) => this.at(row, column)).values;
  }

  /** Every entry, except perhaps for blanks at the end. */
  filled(): Scalar[] {
    return this.rest === null ? this.values : this.all();
  }

  toRows(): Scalar[][] {
    const all = this.all();
    return Array.from({ length: this.rows }, (_, row) =>
      all.slice(row * this.columns, (row + 1) * this.columns),
    );
  }

  transposed(): Matrix {
    return Matrix.from(this.columns, this.rows, (row, column) => this.at(column, row));
  }
}

/** A rectangle of cells that has not been read yet. `sheet` is a place in `Book.sheets`. */
export class Reference implements Area {
  constructor(
    readonly sheet: number,
    readonly top: number,
    readonly left: number,
    readonly bottom: number = top,
    readonly right: number = left,
  ) {}

  get rows(): number {
    return this.bottom - this.top + 1;
  }

  get columns(): number {
    return this.right - this.left + 1;
  }

  get size(): number {
    return this.rows * this.columns;
  }

  /** The rectangle of a given size that starts some way from this one's corner, if it is on the sheet. */
  part(down: number, across: number, rows: number, columns: number): Reference | ErrorValue {
    const top = this.top + down;
    const left = this.left + across;
    if (top < 0 || left < 0 || top + rows > LIMITS.sheetRows || left + columns > LIMITS.sheetColumns)
      return ERROR.ref;
    return new Reference(this.sheet, top, left, top + rows - 1, left + columns - 1);
  }
}

/** What OFFSET and INDIRECT give for an array of arguments. Its own entries are the first cells of its `ranges`. */
export class RangeArray extends Matrix {
  /** The entries of `ranges` are references or errors. */
  constructor(
    readonly ranges: Matrix,
    firstOf: (range: Value) => Scalar,
  ) {
    super(ranges.rows, ranges.columns, ranges.values.map(firstOf), firstOf(ranges.rest));
  }

  get references(): Reference[] {
    return ([...this.ranges.values, this.ranges.rest] as Value[]).filter((one) => one instanceof Reference);
  }
}

/** Several rectangles: `(A1:A3,C1:C3)`, or `Jan:Dec!A1`. */
export class Union {
  constructor(readonly areas: Reference[]) {}
}

/** The value of a LAMBDA. An `undefined` argument is an omitted one. */
export class Lambda {
  constructor(
    readonly parameterCount: number,
    readonly call: (values: (Value | undefined)[]) => Value,
  ) {}
}

export type Value = Scalar | Matrix | Reference | Union | Lambda;

export function isError(value: unknown): value is ErrorValue {
  return value instanceof ErrorValue;
}

/** A value, unless it is an error. That is thrown, and becomes the result of the function that met it. */
export function orThrow<Kind>(value: Kind | ErrorValue): Kind {
  if (value instanceof ErrorValue) throw value;
  return value;
}

export function isScalar(value: Value): value is Scalar {
  return (
    typeof value !== 'object' ||
    !(
      value instanceof Reference ||
      value instanceof Matrix ||
      value instanceof Union ||
      value instanceof Lambda
    )
  );
}

/** A result as Excel keeps it: overflow and NaN are #NUM!, and there is no −0 and no subnormal number. */
export function finite(x: number): number | ErrorValue {
  const size = Math.abs(x);
  if (size < 2.2250738585072014e-308) return 0;
  return size < Infinity ? x : ERROR.num;
}
