/** Lookups, as a MATCH and a choice from one row or column. They read no more of a table than those two. */
import type { Given } from '../../library/definition';
import { pick, picker } from '../../program/rules/lookups';
import { isTerm, type Argument, type Operand, type Term } from '../../program/term';
import { toLogical } from '../../values/coerce';
import { ERROR, isError, Matrix, Reference, type Scalar, type Value } from '../../values/value';
import { keyOf } from '../discoveries';
import { UNTRACEABLE } from '../types';
import { randomOffset } from './offsets';
import { asValue, longestLine, RandomRange, type Handler, type Tracer } from './tracer';

type Table = Reference | Matrix;

const isTable = (value: Given): value is Table => value instanceof Reference || value instanceof Matrix;

/** A column of a table, or a row, from 0. */
function lineOf(table: Table, isColumn: boolean, place: number): Table {
  const [rows, columns] = isColumn ? [table.rows, 1] : [1, table.columns];
  const [down, across] = isColumn ? [0, place] : [place, 0];
  if (table instanceof Reference) return table.part(down, across, rows, columns) as Reference;
  return table.size === rows * columns
    ? table
    : Matrix.from(rows, columns, (row, column) => table.at(row + down, column + across));
}

const isLine = ({ rows, columns }: Table): boolean => rows === 1 || columns === 1;

function lookUp(key: Given, keys: Table, results: Table, mode: number, tracer: Tracer): Operand {
  const place = tracer.build.excel('MATCH', key as Argument, tracer.matrix(keys), mode);
  if (typeof place !== 'number')
    return isTerm(place) ? pick(place, tracer.matrix(results), tracer.build) : place;
  const entry = lineOf(results, results.rows === 1, place - 1);
  return tracer.matrix(entry).item(0);
}

const inTable =
  (isColumn: boolean): Handler =>
  ([key, table, line, ...rest], tracer) => {
    const approximate = rest.length === 0 || (!isTerm(rest[0]) && toLogical((rest[0] ?? null) as Scalar));
    if (!isTable(table) || typeof line !== 'number' || isTerm(rest[0]) || isError(approximate))
      return undefined;
    if (!Number.isInteger(line) || line < 1 || line > (isColumn ? table.columns : table.rows))
      return undefined;
    return lookUp(
      key,
      lineOf(table, isColumn, 0),
      lineOf(table, isColumn, line - 1),
      Number(approximate),
      tracer,
    );
  };

/** Searches a row or column that a draw chooses, as a Markov chain does in the row of its state. */
function inRandomLine(
  key: Given,
  range: RandomRange,
  { build }: Tracer,
  search: (line: Matrix) => Operand | undefined,
): Operand | undefined {
  const line = range.line();
  const found = line && search(line);
  if (found === undefined) return undefined;
  // An error in place of the range is the result, unless the key is one too.
  return build.choose(build.choose(build.excel('ISERROR', key as Argument), 1, range.check), found, found);
}

const match: Handler = ([key, keys, ...mode], tracer) =>
  keys instanceof RandomRange &&
  !mode.some((value) => isTerm(value) || isError(value) || typeof value === 'string')
    ? inRandomLine(key, keys, tracer, (line) =>
        tracer.build.excel('MATCH', key as Argument, line, ...(mode as Argument[])),
      )
    : undefined;

const lookup: Handler = ([key, keys, results = keys], tracer) => {
  if (!isTable(results) || !isLine(results)) return undefined;
  const search = (line: Table): Operand | undefined =>
    isLine(line) && line.size === results.size ? lookUp(key, line, results, 1, tracer) : undefined;
  if (keys instanceof RandomRange) return inRandomLine(key, keys, tracer, search);
  return isTable(keys) ? search(keys) : undefined;
};

/** An exact match, or the next smaller number among rising ones. MATCH would take wildcards in a text for such. */
const xlookup: Handler = (given, tracer, definition) => {
  const [key, keys, results, otherwise, mode = 0, order = 1] = given;
  const { build } = tracer;
  if (![key, tracer.argument(definition, keys, 1), mode, order].some((value) => build.varies(value)))
    return tracer.moving(definition, given);
  if (
    !isTable(keys) ||
    !isTable(results) ||
    !isLine(keys) ||
    keys.rows !== results.rows ||
    keys.columns !== results.columns
  )
    return undefined;
  const [searched, found] = [tracer.matrix(keys), tracer.matrix(results)];
  const missing = otherwise === undefined ? ERROR.na : tracer.read(tracer.branch(otherwise));
  if (missing instanceof Matrix) throw UNTRACEABLE;
  const rises = searched.values.every(
    (entry, place) =>
      typeof entry === 'number' && (place === 0 || entry > (searched.values[place - 1] as number)),
  );
  const isPlain =
    isTerm(key) && key.type === 'number' && order === 1 && (mode === 0 || (mode === -1 && rises));
  const place = isPlain
    ? build.excel('MATCH', key, searched, mode === 0 ? 0 : 1)
    : build.excel('XMATCH', key as Argument, searched, mode as Argument, order as Argument);
  const isMissing = build.choose(build.excel('ISERROR', key as Argument), false, build.excel('ISNA', place));
  const value =
    otherwise === undefined
      ? pick(place, found, build)
      : build.choose(isMissing, missing, pick(place, found, build));
  if (isTerm(value)) tracer.picked.set(value, undefined);
  return value;
};

const sequence = (length: number, entry: (place: number) => Scalar): Matrix => Matrix.from(length, 1, entry);

/** The row or column of a table that a draw chooses. */
class ChosenLine extends RandomRange {
  constructor(
    private readonly cells: Matrix,
    readonly check: Operand,
  ) {
    super();
  }

  entries(): Matrix {
    return this.cells;
  }

  line(): Matrix {
    return this.cells;
  }
}

const index: Handler = ([table, ...places], tracer) => {
  if (!places.some(isTerm) || !isTable(table) || places.length > 2) return undefined;
  const { build, model } = tracer;
  // The place 0 means a whole row or column.
  const within = (size: number): ReturnType<typeof picker> =>
    picker(
      (place) =>
        place > size ? ERROR.ref : model.discoveries.add({ kind: 'each trial', cell: keyOf(tracer.cell) }),
      true,
    );
  const [row, column] = places.length === 1 && table.rows === 1 ? [1, places[0]] : places;
  if (isTerm(row) && isTerm(column)) {
    const rowStart = pick(
      row,
      sequence(table.rows, (place) => place * table.columns),
      build,
      within(table.rows),
    );
    const place = build.excel(
      '+',
      rowStart,
      pick(
        column,
        sequence(table.columns, (at) => at + 1),
        build,
        within(table.columns),
      ),
    );
    const value = pick(place, tracer.matrix(table), build) as Term;
    tracer.picked.set(value, () => undefined);
    return value;
  }
  const isColumn = isTerm(row);
  const [place, lines] = isColumn ? [row, table.columns] : [column as unknown as Term, table.rows];
  const given = (isColumn ? column : row) ?? 0;
  const fixed = given === 0 && lines === 1 ? 1 : given;
  const isSmall = lines <= longestLine(build) && table.size <= longestLine(build) ** 2;
  if (fixed === 0 && places.length === 2 && isSmall) {
    const length = isColumn ? table.rows : table.columns;
    const chosen = (entries: Matrix): Operand => pick(place, entries, build, within(length));
    const cells = sequence(lines, (at) => asValue(chosen(tracer.matrix(lineOf(table, isColumn, at)))));
    const check = chosen(sequence(length, () => 1));
    return new ChosenLine(isColumn ? cells.transposed() : cells, check) as unknown as Value;
  }
  if (typeof fixed !== 'number' || !Number.isInteger(fixed) || fixed < 1 || fixed > lines) throw UNTRACEABLE;
  const line = lineOf(table, isColumn, fixed - 1);
  const value = pick(place, tracer.matrix(line), build, within(line.size)) as Term;
  tracer.picked.set(value, (start): Value | undefined => {
    if (!(line instanceof Reference) || start.size > 1 || start.sheet !== line.sheet) return undefined;
    const [before, aside] = isColumn
      ? [line.top - start.top, line.left - start.left]
      : [line.left - start.left, line.top - start.top];
    if (before < 0 || aside < 0) return undefined;
    const length = pick(
      place,
      sequence(line.size, (at) => before + at + 1),
      build,
      within(line.size),
    ) as Term;
    return randomOffset(tracer, start, isColumn ? [0, 0, length, aside + 1] : [0, 0, aside + 1, length]);
  });
  return value;
};

export const LOOKUPS: Record<string, Handler> = {
  VLOOKUP: inTable(true),
  HLOOKUP: inTable(false),
  MATCH: match,
  LOOKUP: lookup,
  XLOOKUP: xlookup,
  INDEX: index,
};
