/** Functions that make references, or tell of their place and size. None reads a cell. */
import { toCol } from '@borgar/fx/xlsx';
import { LIMITS } from '../../../limits';
import { addressOf } from '../../syntax/address';
import { ERROR, isError, Lambda, Matrix, Reference, Union, type Value } from '../../values/value';
import { define, type Caller, type FunctionDefinition, type FunctionTable } from '../definition';

/** Anything with rows and columns. A reference stays unread. */
export type Grid = Reference | Matrix;

export function gridOf(value: Value, caller: Caller): Grid {
  if (isError(value)) throw value;
  if (value instanceof Union || value instanceof Lambda)
    throw value instanceof Union ? ERROR.ref : ERROR.value;
  return value instanceof Reference ? value : caller.matrix(value);
}

/** A rectangle within a grid. Part of a reference is a reference. */
export function partOf(grid: Grid, down: number, across: number, rows: number, columns: number): Value {
  if (grid instanceof Reference) return grid.part(down, across, rows, columns);
  if (rows * columns === 1) return grid.at(down, across);
  return Matrix.from(rows, columns, (row, column) => grid.at(down + row, across + column));
}

/** ROW and COLUMN. Without an argument they tell of the formula's own cells. */
function numbering(down: boolean): FunctionDefinition {
  return define(
    ['reference?'],
    function (range) {
      const { sheet, row, column } = this.cell;
      const entered = range ? undefined : this.book.arrayAt(sheet, row, column);
      const own = entered && !entered.spills ? entered : new Reference(sheet, row, column);
      const { top, left, bottom, right } = range ?? own;
      if (down ? top === bottom : left === right) return (down ? top : left) + 1;
      return down
        ? Matrix.from(bottom - top + 1, 1, (step) => top + step + 1)
        : Matrix.from(1, right - left + 1, (_, step) => left + step + 1);
    },
    { shaped: true, moves: true, firstUnlessOnArrays: true },
  );
}

/** ROWS and COLUMNS. */
function extent(side: 'rows' | 'columns'): FunctionDefinition {
  return define(
    ['arrayValue'],
    function (value) {
      return gridOf(value, this)[side];
    },
    { moves: true },
  );
}

function address(row: number, column: number, kind = 1, inA1 = true, sheet?: string): Value {
  const [fixedRow, fixedColumn] = [kind <= 2, kind % 2 === 1];
  const fits = (at: number, fixed: boolean, count: number): boolean =>
    fixed || inA1 ? at >= 1 && at <= count : Math.abs(at) < count;
  if (
    kind < 1 ||
    kind > 4 ||
    !fits(row, fixedRow, LIMITS.sheetRows) ||
    !fits(column, fixedColumn, LIMITS.sheetColumns)
  )
    return ERROR.value;
  const part = (at: number, fixed: boolean): string => (fixed ? `${at}` : at === 0 ? '' : `[${at}]`);
  const cell = inA1
    ? `${fixedColumn ? '$' : ''}${toCol(column - 1)}${fixedRow ? '$' : ''}${row}`
    : `R${part(row, fixedRow)}C${part(column, fixedColumn)}`;
  if (sheet === undefined) return cell;
  const plain = /^(\[[\w.]+\])?[\w.]*$/.test(sheet) && sheet.includes('[');
  return plain || !sheet
    ? `${sheet}!${cell}`
    : addressOf(sheet, new Reference(0, 0, 0)).replace(/A1$/, () => cell);
}

const MOVES = { shaped: true, moves: true };

export const REFERENCES: FunctionTable = {
  INDEX: define(
    ['arrayValue', 'integer', 'integer?', 'integer?'],
    function (source, row, column, area = 1) {
      if (row < 0 || (column ?? 0) < 0 || area < 1) return ERROR.value;
      const areas = source instanceof Union ? source.areas : [source];
      if (area > areas.length) return ERROR.ref;
      const grid = gridOf(areas[area - 1], this);
      if (column === undefined) {
        if (grid instanceof Reference && grid.rows > 1 && grid.columns > 1) return ERROR.ref;
        [row, column] = grid.rows === 1 ? [0, row] : [row, 0];
      }
      if (row > grid.rows || column > grid.columns) return ERROR.ref;
      return partOf(
        grid,
        Math.max(row - 1, 0),
        Math.max(column - 1, 0),
        row ? 1 : grid.rows,
        column ? 1 : grid.columns,
      );
    },
    MOVES,
  ),
  OFFSET: define(
    ['reference', 'integer', 'integer', 'number?', 'number?'],
    (from, down, across, height = from.rows, width = from.columns) => {
      const [rows, columns] = [height, width].map((size) => Math.trunc(size) || Math.sign(size));
      if (rows === 0 || columns === 0) return ERROR.ref;
      // A negative height or width reaches up or to the left.
      return from.part(
        down + Math.min(rows + 1, 0),
        across + Math.min(columns + 1, 0),
        Math.abs(rows),
        Math.abs(columns),
      );
    },
    { ...MOVES, reachesOut: true, emptyIsDefault: true },
  ),
  INDIRECT: define(
    ['text', 'logical?'],
    function (text, inA1 = true) {
      return this.referenceIn(text, inA1);
    },
    { shaped: true, reachesOut: true },
  ),
  ADDRESS: define(['integer', 'integer', 'integer?', 'logical?', 'text?'], address, { emptyIsDefault: true }),
  ROW: numbering(true),
  COLUMN: numbering(false),
  ROWS: extent('rows'),
  COLUMNS: extent('columns'),
};
