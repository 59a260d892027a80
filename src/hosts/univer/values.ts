import { CellValueType, type ICellData } from '@univerjs/core';
import {
  ArrayValueObject,
  type BaseValueObject,
  BooleanValueObject,
  type ErrorType,
  ErrorValueObject,
  NullValueObject,
  NumberValueObject,
  StringValueObject,
} from '@univerjs/engine-formula';
import type { Answer, Cell } from '../../cells/types';

// Univer's own conversions turn blanks into 0 and guess numbers and dates from text. These keep each type.

export function toCell(value: BaseValueObject): Cell {
  if (value.isNull()) return null;
  return value.isError() ? { code: String(value.getValue()) } : value.getValue();
}

export function fromCell(cell: Cell): BaseValueObject {
  if (cell === null) return NullValueObject.create();
  if (typeof cell === 'number') return NumberValueObject.create(cell);
  if (typeof cell === 'string') return StringValueObject.create(cell);
  return typeof cell === 'boolean' ? BooleanValueObject.create(cell) : errorValue(cell.code);
}

export function errorValue(code: string, message = ''): ErrorValueObject {
  return ErrorValueObject.create(code as ErrorType, message);
}

/** The message that an error value carries, or "". */
export function messageOf(value: unknown): string {
  return value instanceof ErrorValueObject ? value.getErrorContent() : '';
}

/** An array's elements. A single value gives one row of one. */
export function toRows(value: BaseValueObject): BaseValueObject[][] {
  if (!(value instanceof ArrayValueObject)) return [[value]];
  const [rows, columns] = [value.getRowCount(), value.getColumnCount()];
  if (rows <= 0 || columns <= 0) return [[NullValueObject.create()]];
  return Array.from({ length: rows }, (_, row) => {
    const cells: BaseValueObject[] = [];
    for (let column = 0; column < columns; column++)
      cells.push(value.get(row, column) ?? NullValueObject.create());
    return cells;
  });
}

export function fromRows(rows: BaseValueObject[][]): BaseValueObject {
  if (rows.length === 1 && rows[0].length === 1) return rows[0][0];
  return ArrayValueObject.create({
    calculateValueList: rows,
    rowCount: rows.length,
    columnCount: rows[0].length,
    unitId: '',
    sheetId: '',
    row: -1,
    column: -1,
  });
}

export function fromAnswer(answer: Answer): BaseValueObject {
  if ('error' in answer) return errorValue(answer.error, answer.message);
  const { value } = answer;
  return Array.isArray(value) ? fromRows(value.map((row) => row.map(fromCell))) : fromCell(value);
}

/** A cell as a sheet stores it. Text is marked as such, whatever it looks like. */
export function toCellData(cell: Exclude<Cell, null>): ICellData {
  if (typeof cell === 'number') return { v: cell, t: CellValueType.NUMBER };
  if (typeof cell === 'boolean') return { v: Number(cell), t: CellValueType.BOOLEAN };
  if (typeof cell === 'object') return { v: cell.code, t: CellValueType.STRING };
  const unmistakable = /^(?!true$|false$)\p{L}\D*$/iu.test(cell);
  return { v: cell, t: unmistakable ? CellValueType.STRING : CellValueType.FORCE_STRING };
}
