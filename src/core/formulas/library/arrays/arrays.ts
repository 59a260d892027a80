/** Functions that make, cut, join and order arrays. */
import { sumOver } from '../../../numerics/sums';
import { toLogical, toNumber } from '../../values/coerce';
import { ERROR, finite, isError, Matrix, orThrow, type Scalar, type Value } from '../../values/value';
import { define, type Caller, type FunctionDefinition, type FunctionTable } from '../definition';
import { gridOf, partOf } from '../lookup/references';
import { sortOrder } from '../lookup/search';

const SHAPED = { shaped: true, emptyIsDefault: true };
const MOVES = { ...SHAPED, moves: true };

const placesOf = (matrix: Matrix, down: boolean): number[] =>
  Array.from({ length: down ? matrix.rows : matrix.columns }, (_, index) => index);

/** The rows, or else the columns, at some places. */
function pick(matrix: Matrix, places: number[], down: boolean): Value {
  if (places.length === 0) return ERROR.calc;
  return down
    ? Matrix.from(places.length, matrix.columns, (row, column) => matrix.at(places[row], column))
    : Matrix.from(matrix.rows, places.length, (row, column) => matrix.at(row, places[column]));
}

const wholeNumbers = (matrix: Matrix): number[] =>
  matrix.all().map((entry) => Math.trunc(orThrow(toNumber(entry))));

/** TAKE and DROP. `span` gives the start and length of what is kept in one direction. */
function cut(span: (count: number, size: number) => [number, number]): FunctionDefinition {
  return define(
    ['arrayValue', 'integer?', 'integer?'],
    function (source, rows, columns) {
      const grid = gridOf(source, this);
      const [top, height] = rows === undefined ? [0, grid.rows] : span(rows, grid.rows);
      const [left, width] = columns === undefined ? [0, grid.columns] : span(columns, grid.columns);
      return height > 0 && width > 0 ? partOf(grid, top, left, height, width) : ERROR.calc;
    },
    MOVES,
  );
}

function choose(down: boolean): FunctionDefinition {
  return define(
    ['array', 'array*'],
    (matrix, lists) => {
      const size = down ? matrix.rows : matrix.columns;
      const places = lists.flatMap(wholeNumbers);
      if (places.some((place) => place === 0 || Math.abs(place) > size)) return ERROR.value;
      const indexes = places.map((place) => (place < 0 ? size + place : place - 1));
      return pick(matrix, indexes, down);
    },
    MOVES,
  );
}

/** One array below another. Narrow ones are filled up with #N/A. */
function stack(parts: Matrix[]): Matrix {
  const columns = Math.max(...parts.map((part) => part.columns));
  let [index, start] = [0, 0];
  return Matrix.from(
    sumOver(parts, (part) => part.rows),
    columns,
    (row, column) => {
      if (row - start === parts[index].rows) start += parts[index++].rows;
      return column < parts[index].columns ? parts[index].at(row - start, column) : ERROR.na;
    },
  );
}

interface SortKey {
  entry(place: number): Scalar;
  direction: number;
}

function sortBy(matrix: Matrix, keys: SortKey[], down: boolean): Value {
  if (keys.some(({ direction }) => Math.abs(direction) !== 1)) return ERROR.value;
  const places = placesOf(matrix, down).sort((first, second) => {
    for (const { entry, direction } of keys) {
      const [a, b] = [entry(first), entry(second)];
      // Blanks come last in either direction.
      const order = sortOrder(a, b) * (a === null || b === null ? 1 : direction);
      if (order !== 0) return order;
    }
    return 0;
  });
  return pick(matrix, places, down);
}

/** Whether a line of values runs down beside an array, rather than along it. */
function runsDown(line: Matrix, matrix: Matrix): boolean {
  if (line.columns === 1 && line.rows === matrix.rows) return true;
  if (line.rows === 1 && line.columns === matrix.columns) return false;
  throw ERROR.value;
}

function flatten(down: boolean): FunctionDefinition {
  return define(
    ['array', 'integer?', 'logical?'],
    (matrix, ignore = 0, byColumn = false) => {
      if (ignore < 0 || ignore > 3) return ERROR.value;
      const kept = (entry: Scalar): boolean =>
        !(ignore & 1 && entry === null) && !(ignore & 2 && isError(entry));
      const values = (byColumn ? matrix.transposed() : matrix).all().filter(kept);
      if (values.length === 0) return ERROR.calc;
      return down ? new Matrix(values.length, 1, values) : new Matrix(1, values.length, values);
    },
    SHAPED,
  );
}

function sortByArrays(this: Caller, matrix: Matrix, rest: Value[]): Value {
  const lines = rest.filter((_, index) => index % 2 === 0).map((value) => this.matrix(value));
  const down = runsDown(lines[0], matrix);
  if (lines.some((line) => runsDown(line, matrix) !== down)) return ERROR.value;
  const keys = lines.map((line, index): SortKey => ({
    entry: (place) => line.item(place),
    direction: wholeNumbers(this.matrix(rest[2 * index + 1] ?? 1))[0],
  }));
  return sortBy(matrix, keys, down);
}

export const ARRAYS: FunctionTable = {
  TRANSPOSE: define(['range'], (matrix) => matrix.transposed(), MOVES),
  SEQUENCE: define(
    ['integer?', 'integer?', 'number?', 'number?'],
    (rows = 1, columns = 1, start = 1, step = 1) => {
      if (rows < 0 || columns < 0) return ERROR.value;
      if (rows === 0 || columns === 0) return ERROR.calc;
      return Matrix.from(rows, columns, (row, column) => finite(start + step * (row * columns + column)));
    },
    SHAPED,
  ),
  TAKE: cut((count, size) => [count < 0 ? Math.max(size + count, 0) : 0, Math.min(Math.abs(count), size)]),
  DROP: cut((count, size) => [Math.max(count, 0), size - Math.abs(count)]),
  CHOOSEROWS: choose(true),
  CHOOSECOLS: choose(false),
  VSTACK: define(
    ['arrayValue*'],
    function (parts) {
      return stack(parts.map((part) => this.matrix(part)));
    },
    MOVES,
  ),
  HSTACK: define(
    ['arrayValue*'],
    function (parts) {
      return stack(parts.map((part) => this.matrix(part).transposed())).transposed();
    },
    MOVES,
  ),
  TOCOL: flatten(true),
  TOROW: flatten(false),
  SORT: define(
    ['array', 'array?', 'array?', 'logical?'],
    (matrix, by, orders, byColumn = false) => {
      const lines = by ? wholeNumbers(by) : [1];
      const directions = orders ? wholeNumbers(orders) : [1];
      if (lines.some((line) => line < 1 || line > (byColumn ? matrix.rows : matrix.columns)))
        return ERROR.value;
      const keys = lines.map((line, index): SortKey => ({
        entry: (place) => (byColumn ? matrix.at(line - 1, place) : matrix.at(place, line - 1)),
        direction: directions[directions.length === 1 ? 0 : index],
      }));
      return sortBy(matrix, keys, !byColumn);
    },
    SHAPED,
  ),
  SORTBY: define(['array', 'arrayValue*'], sortByArrays, SHAPED),
  FILTER: define(
    ['array', 'array', 'value?'],
    (matrix, include, otherwise: Value = ERROR.calc) => {
      const down = runsDown(include, matrix);
      const places = placesOf(matrix, down).filter((place) => orThrow(toLogical(include.item(place))));
      return places.length > 0 ? pick(matrix, places, down) : otherwise;
    },
    SHAPED,
  ),
  UNIQUE: define(
    ['array', 'logical?', 'logical?'],
    (matrix, byColumn = false, onlyOnce = false) => {
      const places = new Map<string, number[]>();
      for (const [place, line] of (byColumn ? matrix.transposed() : matrix).toRows().entries()) {
        const key = JSON.stringify(line).toLowerCase();
        if (!places.get(key)?.push(place)) places.set(key, [place]);
      }
      const kept = [...places.values()].filter(({ length }) => !onlyOnce || length === 1);
      const firsts = kept.map(([first]) => first);
      return pick(matrix, firsts, !byColumn);
    },
    SHAPED,
  ),
};
