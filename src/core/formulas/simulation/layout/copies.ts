/** Recognises sheets that repeat their model in a row, or a column, for each trial. */
import { attempt } from '../../../errors';
import type { Position } from '../../book';
import type { BookIndex } from '../../book-index';
import { keyOf } from '../../graph/discoveries';
import type { Graph } from '../../graph/graph';
import { precedentsOf, usesOwnPlace } from '../../graph/precedents';
import { haveOwnDraws, signaturesOf } from '../../program/signatures';
import { isTerm, textHash } from '../../program/term';
import { cellIndex, eachCell } from '../../sheet-cells';
import { Reference } from '../../values/value';
import { cornerOf } from './addresses';

export interface Copies {
  range: Reference;
  /** The first of the copies that are alike. */
  usual: Position;
  /** For each copy that differs, the cell in which it does. */
  odd: Position[];
}

/** The share of the copies that must be alike. */
const LEAST_ALIKE = 0.75;

function mostCommon<Item>(items: readonly Item[]): Item {
  const counts = new Map<Item, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].reduce((most, entry) => (entry[1] > most[1] ? entry : most))[0];
}

/** The filled cells of a range. */
export function filledCells(book: BookIndex, range: Reference): Position[] {
  const cells: Position[] = [];
  eachCell(book.cells(range.sheet), range, (_, row, column) =>
    cells.push({ sheet: range.sheet, row, column }),
  );
  return cells;
}

const textOf = (book: BookIndex, { sheet, row, column }: Position): string | undefined =>
  book.formulaText(sheet, row, column);

/** A cell of a range that has its most common formula, away from the ends, which are often special. */
export function typicalCell(book: BookIndex, range: Reference): Position | undefined {
  const cells = filledCells(book, range).filter((cell) => textOf(book, cell));
  const text = cells.length > 0 && mostCommon(cells.map((cell) => textOf(book, cell)));
  const typical = cells.filter((cell) => textOf(book, cell) === text);
  return typical[(typical.length - 1) >> 2];
}

/** The unbroken run of values through a cell, down its column or along its row. */
export function runThrough(book: BookIndex, { sheet, row, column }: Position, down: boolean): Reference {
  const cells = book.cells(sheet);
  const reach = (step: number): number => {
    for (let distance = step; ; distance += step) {
      const [top, left] = down ? [row + distance, column] : [row, column + distance];
      const index = cellIndex(cells, top, left);
      if (index < 0 || (cells.formulas[index] < 0 && typeof book.stored(sheet, top, left) === 'string'))
        return distance - step;
    }
  };
  const [before, after] = [reach(-1), reach(1)];
  return down
    ? new Reference(sheet, row + before, column, row + after, column)
    : new Reference(sheet, row, column + before, row, column + after);
}

/**
 * The cells of its own row that feed a cell, or those of its column, on any sheet. `undefined` if the copies share
 * a draw, or read each other's lines.
 */
function ownLine(graph: Graph, start: Position, down: boolean): Position[] | undefined {
  const { book } = graph;
  const isInLine = ({ top, left, bottom, right }: Reference): boolean =>
    down ? top === start.row && bottom === start.row : left === start.column && right === start.column;
  const line = new Map([[keyOf(start), start]]);
  for (const position of line.values()) {
    const cell = graph.cellAt(position);
    if (!cell?.varies) continue;
    const { text, expression, onArrays } = book.formula(position.sheet, position.row, position.column)!;
    // Where the terms do not show all the constants, the text must leave no doubt.
    const isOpaque =
      cell.eachTrial || /OFFSET\(/i.test(text) || cell.draws.some(({ isUniform }) => !isUniform);
    if (isOpaque && usesOwnPlace(expression, onArrays, position, down, book)) return undefined;
    const next = down ? { ...position, row: position.row + 1 } : { ...position, column: position.column + 1 };
    const [ranges, shifted] = [position, next].map((from) => precedentsOf(expression, from, book).ranges);
    const moving = ranges.filter(
      (range, place) => book.address(range) !== (shifted[place] && book.address(shifted[place])),
    );
    const isOwn = (read: Reference): boolean =>
      isInLine(read) && moving.some(({ sheet }) => sheet === read.sheet);
    if (!moving.every(isInLine) || !cell.reads.every(isOwn)) return undefined;
    for (const precedent of moving.flatMap((range) => filledCells(book, range)))
      line.set(keyOf(precedent), precedent);
  }
  return [...line.values()];
}

/** `prints` are equal for copies that are alike. `oddPart` finds where one that differs does so. */
function alikeAmong(
  copies: readonly Position[],
  prints: readonly number[],
  oddPart: (copy: Position, usual: Position) => Position = (copy) => copy,
): Copies | undefined {
  if (copies.length < 2) return undefined;
  const print = mostCommon(prints);
  const usual = copies[prints.indexOf(print)];
  const others = copies.filter((_, place) => prints[place] !== print);
  if (others.length > (1 - LEAST_ALIKE) * copies.length) return undefined;
  const [first, last] = [copies[0], copies.at(-1)!];
  return {
    range: new Reference(first.sheet, first.row, first.column, last.row, last.column),
    usual,
    odd: others.map((copy) => oddPart(copy, usual)),
  };
}

const MOST_COMPILED_CELLS = 2000;
const SAMPLED_COPIES = 12;

/**
 * Equal texts can still mean other things: through ROW(), OFFSET, or a name that is cut to the row. So the copies are
 * compiled too, and their terms compared. Of many only a sample is, and all of it must agree.
 */
function confirmed(found: Copies, alike: Position[], cellsEach: number, graph: Graph): Copies | undefined {
  const isSampled = alike.length * cellsEach > MOST_COMPILED_CELLS;
  const step = (alike.length - 1) / (SAMPLED_COPIES - 1);
  const compiled = isSampled
    ? Array.from({ length: SAMPLED_COPIES }, (_, place) => alike[Math.round(place * step)])
    : alike;
  const values = attempt(() => compiled.map((copy) => graph.operandAt(copy)));
  const again = values instanceof Error ? undefined : alikeAmong(compiled, signaturesOf(values, graph.build));
  if (!again || (isSampled && again.odd.length > 0)) return undefined;
  return { ...found, usual: again.usual, odd: [...found.odd, ...again.odd] };
}

/** The entries of an array have no formulas of their own, but all their terms are at hand. */
function copiesInArray(graph: Graph, copies: readonly Position[]): Copies | undefined {
  const values = copies.map(({ sheet, row, column }) => graph.known(sheet, row, column));
  // The terms do not show that a copula's draws belong together, nor the parameters of a compound model.
  const opaque = graph.cells.flatMap(({ draws }) =>
    draws.flatMap(({ isUniform, value }) => (isUniform ? [] : value)),
  );
  if (!values.every(isTerm) || !haveOwnDraws(values, opaque)) return undefined;
  return alikeAmong(copies, signaturesOf(values, graph.build));
}

/**
 * Whether the cells of a column are independent trials of one model, or those of a row. `sample` is one of them
 * that has been compiled. Copies must agree in their formulas, and in the constants that they read in their own line.
 * Comparing their terms takes long, and `byTextAlone` leaves that out.
 */
export function copiesIn(
  graph: Graph,
  range: Reference,
  sample: Position,
  byTextAlone = false,
): Copies | undefined {
  const { book } = graph;
  const down = range.columns === 1;
  if (!down && range.rows > 1) return undefined;
  const isHeading = (cell: Position): boolean =>
    !textOf(book, cell) && typeof book.stored(cell.sheet, cell.row, cell.column) === 'string';
  const copies = filledCells(book, range).filter((cell) => !isHeading(cell));
  const array = book.arrayAt(sample.sheet, sample.row, sample.column);
  if (array && (down ? array.bottom > array.top : array.right > array.left))
    return copiesInArray(graph, copies);
  const line = graph.cellAt(sample)?.random ? ownLine(graph, sample, down) : undefined;
  if (!line) return undefined;
  const varies = line.map((cell) => graph.cellAt(cell)?.varies);
  const partsOf = (copy: Position): Position[] =>
    line.map((cell) => (down ? { ...cell, row: copy.row } : { ...cell, column: copy.column }));
  const hashes = new Map<string, number>();
  const valueOf = (cell: Position): unknown => {
    const stored = book.stored(cell.sheet, cell.row, cell.column);
    const isDoubtful = (stored === null || book.book.mayBeOutdated) && textOf(book, cell);
    return isDoubtful ? attempt(() => graph.spare().operandAt(cell)) : stored;
  };
  const contentOf = (cell: Position, place: number): number => {
    const text = varies[place] ? (textOf(book, cell) ?? '') : String(valueOf(cell));
    return hashes.get(text) ?? hashes.set(text, textHash(text)).get(text)!;
  };
  const prints = copies.map((copy) =>
    partsOf(copy).reduce((hash, cell, place) => Math.imul(hash, 31) + contentOf(cell, place), 0),
  );
  const found = alikeAmong(copies, prints, (copy, usual) => {
    const contents = partsOf(usual).map(contentOf);
    return partsOf(copy).find((cell, place) => contentOf(cell, place) !== contents[place])!;
  });
  if (!found || byTextAlone) return found;
  const print = prints[copies.indexOf(found.usual)];
  const alike = copies.filter((_, place) => prints[place] === print);
  return confirmed(found, alike, line.length, graph.spare());
}

/** With fewer copies than this, a line is more likely the years or the risks of one model. */
export const FEWEST_COPIES = 50;

export function copiesAround(graph: Graph, cell: Position, byTextAlone = false): Copies | undefined {
  for (const down of [true, false]) {
    const run = runThrough(graph.book, cell, down);
    const copies = run.size >= FEWEST_COPIES ? copiesIn(graph, run, cell, byTextAlone) : undefined;
    if (copies) return copies;
  }
  return undefined;
}

/** MIN and MAX count only with one argument: MAX(0, SUM(losses) − retention) is a model. */
const SUMMARY =
  /\b(AVERAGE|PERCENT|QUARTILE|STDEV|VAR|MEDIAN|COUNTIF|SMALL|LARGE|SKEW|KURT|FREQUENCY)[A-Z.]*\(|\b(MIN|MAX)\([^(),]*\)|\/\s*(COUNT|ROWS)/i;

/** The trials of the sheet's own that a cell summarises, as PERCENTILE(totals, 0.99) does. */
export function summarisedCopies(graph: Graph, position: Position): Copies[] {
  const reads = graph.cellAt(position)?.reads ?? [];
  if (!SUMMARY.test(textOf(graph.book, position) ?? '')) return [];
  return reads.flatMap((range) => {
    const sample = range.size >= FEWEST_COPIES ? typicalCell(graph.book, range) : undefined;
    const copies = sample && copiesIn(graph, range, sample);
    if (!copies || copies.range.size < FEWEST_COPIES) return [];
    // Trials that give text, such as "Win", could not be an output.
    const { sheet, row, column } = copies.usual;
    const shown = graph.book.stored(sheet, row, column);
    return typeof shown === 'string' && shown !== '' ? [] : [copies];
  });
}

const MOST_LINKS = 20;

/** A cell, and those that it takes over or combines one by one, as a dashboard does. None has a draw of its own. */
export function behindLinks(graph: Graph, position: Position): Position[] {
  const found = new Map([[keyOf(position), position]]);
  for (const cell of found.values()) {
    const { draws = [], reads = [] } = graph.cellAt(cell) ?? {};
    if (draws.length > 0 || found.size > MOST_LINKS) return [position];
    if (reads.every(({ size }) => size === 1))
      for (const read of reads.map(cornerOf)) found.set(keyOf(read), read);
  }
  return [...found.values()];
}
