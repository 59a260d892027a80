/** Which cells are simulated, and which are offered where the user has chosen none. */
import { attempt, InputError } from '../../../errors';
import type { DataTable, Position } from '../../book';
import type { BookIndex } from '../../book-index';
import { keyOf } from '../../graph/discoveries';
import type { Graph } from '../../graph/graph';
import { isTerm } from '../../program/term';
import { contains, eachCell, WHOLE_SHEET } from '../../sheet-cells';
import { Reference } from '../../values/value';
import { WORKBOOK_LIMITS } from '../limits';
import type { Suggestion } from '../types';
import { cornerOf, rangeNamed } from './addresses';
import { copiesAround, copiesIn, filledCells, summarisedCopies, typicalCell, type Copies } from './copies';
import { sourceOf, type Labels } from './labels';

/** The cells whose formulas match a pattern, sheet by sheet and row by row. */
export function cellsMatching(book: BookIndex, pattern: RegExp, onlyIfRead = false): Position[] {
  return book.book.sheets.flatMap((own, sheet) => {
    if (onlyIfRead && !own.cells) return [];
    const cells = book.cells(sheet);
    const matches = cells.formulaTexts.map((text) => pattern.test(text));
    const found: Position[] = [];
    if (matches.includes(true))
      eachCell(
        cells,
        WHOLE_SHEET,
        (index, row, column) => matches[cells.formulas[index]] && found.push({ sheet, row, column }),
      );
    return found.sort((first, second) => first.row - second.row || first.column - second.column);
  });
}

const MARK = /(SIM[._]|Risk|Vose)Output\(/i;

export interface OutputCell {
  position: Position;
  /** Where it stands for a selected range of copies. */
  copies?: Copies;
  /** Where it is the formula of a data table: the table's inputs. */
  inputs?: Position[];
}

function tableFormulas(
  book: BookIndex,
  sheet: number,
  { top, left, bottom, right, rowInput, columnInput }: DataTable,
): OutputCell[] {
  const corner = new Reference(sheet, top - 1, left - 1);
  const formulas =
    rowInput && columnInput
      ? corner
      : columnInput
        ? new Reference(sheet, top - 1, left, top - 1, right)
        : new Reference(sheet, top, left - 1, bottom, left - 1);
  const inputs = [columnInput, rowInput].flatMap((input) => (input ? [{ sheet, ...input }] : []));
  return filledCells(book, formulas)
    .filter(({ row, column }) => book.formulaText(sheet, row, column))
    .map((cell) => ({ position: sourceOf(book, cell), inputs }));
}

function distinct(outputs: OutputCell[]): OutputCell[] {
  const seen = new Set<number>();
  return outputs.filter(({ position }) => seen.size < seen.add(keyOf(position)).size);
}

/** The marked outputs, and the formulas of data tables. */
export function declaredOutputs(book: BookIndex): OutputCell[] {
  const inTables = book.book.sheets.flatMap((_, sheet) =>
    book.cells(sheet).dataTables.flatMap((table) => tableFormulas(book, sheet, table)),
  );
  return distinct([...cellsMatching(book, MARK).map((position) => ({ position })), ...inTables]);
}

/** The cells that a request names. `newGraph` serves to find out whether a range holds copies. */
export function chosenOutputs(
  book: BookIndex,
  texts: readonly string[],
  newGraph: () => Graph,
): OutputCell[] {
  const outputs = texts.flatMap((text): OutputCell[] => {
    const range = rangeNamed(book, text, 'output');
    if (range.size === 1) return [{ position: cornerOf(range) }];
    const [graph, sample] = [newGraph(), typicalCell(book, range)];
    if (sample) graph.operandAt(sample);
    const copies = sample && copiesIn(graph, range, sample);
    if (copies) return [{ position: copies.usual, copies }];
    const cells = filledCells(book, range).filter(
      ({ sheet, row, column }) => book.formulaText(sheet, row, column) ?? book.arrayAt(sheet, row, column),
    );
    const { sheet, bottom: row, right: column } = range;
    // The refusal of such a cell names the table's formula.
    if (cells.length === 0 && book.cells(sheet).dataTables.some((table) => contains(table, row, column)))
      newGraph().operandAt({ sheet, row, column });
    if (cells.length === 0)
      throw new InputError(
        `The output "${text}" holds no formula. Choose a cell that depends on a random draw.`,
      );
    return cells.map((position) => ({ position }));
  });
  return checkCount(distinct(outputs));
}

export function checkCount(outputs: OutputCell[]): OutputCell[] {
  if (outputs.length <= WORKBOOK_LIMITS.outputs) return outputs;
  throw new InputError(
    `There are ${outputs.length} outputs, which are not copies of one independent trial, and the limit is ${WORKBOOK_LIMITS.outputs}. Choose fewer.`,
  );
}

/** The input of a data table that an output without a draw depends on, and whose values run 1, 2, 3 and so on. */
export function likelyTrialCell(book: BookIndex): (Position & { trials: number }) | undefined {
  for (const [sheet, { cells }] of book.book.sheets.entries()) {
    for (const { top, left, bottom, right, rowInput, columnInput } of cells?.dataTables ?? []) {
      if (columnInput && bottom > top && book.stored(sheet, bottom, left - 1) === bottom - top + 1)
        return { sheet, ...columnInput, trials: bottom - top + 1 };
      if (rowInput && right > left && book.stored(sheet, top - 1, right) === right - left + 1)
        return { sheet, ...rowInput, trials: right - left + 1 };
    }
  }
  return undefined;
}

export function suggestionOf({ usual, range }: Copies, labels: Labels, book: BookIndex): Suggestion {
  const { name, cell } = labels.named(usual);
  return {
    name: labels.ofLine(cornerOf(range), range.columns === 1) ?? name,
    cell,
    reason: 'copies',
    range: book.address(range),
  };
}

/** Past this many formulas, the rest of a workbook is not searched. */
const MOST_SEARCHED = 200_000;
const MOST_SUGGESTED = 12;

/** Cells that depend on draws and feed no other, those with the longest chain of precedents first. */
function lastCells(graph: Graph): Position[] {
  const depths = new Map<number, number>();
  const read = new Set<number>();
  const ofRanges = new Map<string, number>();
  const depthOf = (range: Reference): number => {
    const name = Object.values(range).join();
    const array = graph.arrayOver(range.sheet, range.top, range.left);
    if (!ofRanges.has(name)) {
      const keys = [
        ...filledCells(graph.book, range),
        ...(array ? [{ sheet: range.sheet, row: array.top, column: array.left }] : []),
      ].map(keyOf);
      for (const key of keys) read.add(key);
      ofRanges.set(
        name,
        keys.reduce((most, key) => Math.max(most, depths.get(key) ?? 0), 0),
      );
    }
    return ofRanges.get(name)!;
  };
  const random = graph.cells.filter((cell) => cell.random);
  for (const { position, reads } of random)
    depths.set(keyOf(position), 1 + reads.reduce((most, range) => Math.max(most, depthOf(range)), 0));
  return random
    .map(({ position }) => position)
    .filter((position) => !read.has(keyOf(position)))
    .sort((first, second) => depths.get(keyOf(second))! - depths.get(keyOf(first))!);
}

/** `graph` must hold all unknown functions, so that they do not hide the cells beyond them. */
export function suggestions(graph: Graph, labels: Labels): Suggestion[] {
  const { book } = graph;
  const varies = (position: Position): boolean => isTerm(attempt(() => graph.operandAt(position)));
  const trialCell = likelyTrialCell(book);
  const found = declaredOutputs(book).flatMap(({ position, inputs }): Suggestion[] => {
    const named = labels.named(position);
    if (!inputs || varies(position)) return [{ ...named, reason: inputs ? 'data table' : 'marked' }];
    const countsTrials = trialCell && inputs.some((input) => keyOf(input) === keyOf(trialCell));
    return countsTrials
      ? [{ ...named, reason: 'data table', trialCell: book.address(trialCell), trials: trialCell.trials }]
      : [];
  });
  const most = found.length + MOST_SUGGESTED;
  for (const position of cellsMatching(book, /./).slice(0, MOST_SEARCHED)) varies(position);
  const texts = new Set<string>();
  // A flag such as `=Loss>Premium` ends a model, but the amount that it tests is an output too.
  const withAmounts = (position: Position): Position[] => {
    const { value, reads } = graph.cellAt(position)!;
    return [
      position,
      ...(isTerm(value) && value.type === 'logical'
        ? reads.filter(({ size }) => size === 1).map(cornerOf)
        : []),
    ];
  };
  for (const position of lastCells(graph).flatMap(withAmounts)) {
    if (found.length >= most || texts.size > 20 * MOST_SUGGESTED) break;
    const text = `${position.sheet} ${book.formulaText(position.sheet, position.row, position.column)}`;
    if (texts.has(text)) continue;
    const around = copiesAround(graph, position);
    const copies = around ? [around] : summarisedCopies(graph, position);
    const offered =
      copies.length > 0
        ? copies.map((one) => suggestionOf(one, labels, book))
        : [{ ...labels.named(sourceOf(book, position)), reason: 'last' as const }];
    const fresh = offered.filter((one) => !found.some(({ cell }) => cell === one.cell));
    found.push(...fresh);
    // The next copy of a summary may lead to other trials.
    if (around || copies.length === 0 || fresh.length === 0) texts.add(text);
  }
  const order = ['marked', 'data table', 'copies', 'last'];
  return found.sort((first, second) => order.indexOf(first.reason) - order.indexOf(second.reason));
}
