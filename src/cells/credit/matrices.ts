import { whole } from '../../core/checks';
import { SENIORITIES } from '../../core/credit/lgd';
import { CREDIT_LIMITS } from '../../core/credit/limits';
import { checkForwardRate, transitionRow } from '../../core/credit/ratings';
import { InputError, within } from '../../core/errors';
import { seniorityOf, unknownSeniority } from './loans';
import {
  columnName,
  filledColumns,
  isBlank,
  isBlankOrZero,
  isCellError,
  rowName,
  showCell,
} from '../values/grid';
import { toGrid, wrongCell, type ReadOptions } from '../values/grid';
import { asFractions, splitHeading } from '../tables/units';
import { complete, gridNumbersOrBlanks, isNumeric, isWord } from '../values/number-text';
import { readNumbers } from '../values/ranges';
import type { Cell } from '../types';

/** A range, with what its messages and its numbers need. */
export interface Source {
  cells: unknown;
  name: string;
  options?: ReadOptions;
}

interface LabelledRow {
  label: string;
  cells: Cell[];
  values: (number | undefined)[];
  /** The row's place, or that of one of its values. */
  place(column?: number): string;
}

const DEFAULT_LABEL = /^(?:D|DEF|DEFAULT|DEFAULTED|AUSFALL|AUSGEFALLEN)$/;

/** A rating as it is compared. Its plus or minus counts. */
export function ratingKey(label: string): string {
  return label.toUpperCase().replace(/\s/g, '').replace(/[−–—]/g, '-');
}

/** Rows of numbers that each begin with a label, perhaps under a title and headings. */
function readLabelled({ cells, name, options = {} }: Source): { headings?: string[]; rows: LabelledRow[] } {
  const grid = toGrid(cells);
  // Titles and notes fill one cell.
  const lines = [...grid.keys()].filter((row) => grid[row].filter((cell) => !isBlankOrZero(cell)).length > 1);
  const [labels, ...columns] = filledColumns(lines.map((row) => grid[row]));
  const textOf = (cell?: Cell): string => String(cell ?? '').trim();
  const first = columns.map((column) => grid[lines[0]][column]);
  const headed = first.some(isWord) || first.every((cell, at) => textOf(cell) === String(at + 1));
  const body = lines.slice(Number(headed));
  if (body.length === 0)
    throw new InputError(`${name} holds no rows of a label and numbers. Select the table with its labels.`);
  whole(`The number of rows of ${name}`, body.length, 1, CREDIT_LIMITS.ratings);
  whole(`The number of columns of ${name}`, columns.length, 1, 200);
  const headings = headed ? first.map(textOf) : undefined;
  const place = (row: number, at?: number): string =>
    `${name}, ${rowName(row, options.origin)}` +
    (at === undefined
      ? ''
      : `, ${headings?.[at] ? `column ${headings[at]}` : columnName(columns[at], options.origin)}`);
  const figures = body.map((row) => columns.map((column) => grid[row][column]));
  const values = gridNumbersOrBlanks(figures, (at, column) => place(body[at], column), options);
  const seen = new Set<string>();
  const rows = body.map((row, at): LabelledRow => {
    const cell = grid[row][labels];
    const label = textOf(cell);
    if (label === '' || isCellError(cell) || (typeof cell === 'number' && !Number.isInteger(cell)))
      throw new InputError(
        `${place(row)} must begin with its label, not ${showCell(cell)}. Include the column of labels.`,
      );
    if (seen.has(ratingKey(label)))
      throw new InputError(`${place(row)} is the second for ${showCell(label)}. Leave one of them out.`);
    seen.add(ratingKey(label));
    return { label, cells: figures[at], values: values[at], place: (column) => place(row, column) };
  });
  return { headings, rows };
}

/** A blank is 0: the row's sum shows whether one is missing. */
function probabilitiesOf({ values, place }: LabelledRow): Float64Array {
  const entries = values.map((value = 0, column) => {
    if (value < 0) throw wrongCell(place(column), 'a probability', value);
    return value;
  });
  return within(place(), () => transitionRow(entries));
}

/** The ratings, best first, and the row of each that has one. Default is the last state, and no rating. */
export function readTransitions(source: Source): { ratings: string[]; rows: (Float64Array | undefined)[] } {
  const { headings, rows } = readLabelled(source);
  const isDefault = (label: string): boolean => DEFAULT_LABEL.test(ratingKey(label));
  const width = rows[0].values.length;
  const states = headings?.map((heading) => splitHeading(heading).name) ?? rows.map(({ label }) => label);
  if (states.length === width - 1) states.push('D');
  if (states.length !== width || width < 2 || new Set(states.map(ratingKey)).size < width) {
    throw new InputError(
      `${source.name} must have one column for each rating and then one for default. Head each with its own rating.`,
    );
  }
  const worstFirst = isDefault(states[0]);
  if (worstFirst) states.reverse();
  const last = states[width - 1];
  const ownRow = rows.find(({ label }) => ratingKey(label) === ratingKey(last));
  const absorbs = !ownRow || probabilitiesOf(ownRow)[worstFirst ? 0 : width - 1] === 1;
  // Grades such as A to F have a D that is no default; the last of them must then be known as one.
  const misplaced = !isDefault(last) && (states.some(isDefault) || !absorbs);
  if (misplaced || /^(?:NR|WR|NOTRATED|WITHDRAWN)$/.test(ratingKey(last))) {
    throw new InputError(
      `The last column of ${source.name} must be default, not ${showCell(last)}. Order the columns from the best rating ` +
        'to Default, and share out any for withdrawn ratings.',
    );
  }
  const ratings = states.slice(0, -1);
  const found = new Array<Float64Array | undefined>(ratings.length).fill(undefined);
  for (const row of rows.filter(
    (each) => each !== ownRow && !(isDefault(each.label) && !ratings.includes(each.label)),
  )) {
    const rating = ratings.findIndex((label) => ratingKey(label) === ratingKey(row.label));
    if (rating < 0)
      throw new InputError(
        `${row.place()}: the rating ${showCell(row.label)} has no column. Use one of: ${ratings.join(', ')}.`,
      );
    found[rating] = worstFirst ? probabilitiesOf(row).reverse() : probabilitiesOf(row);
  }
  return { ratings, rows: found };
}

/** No table has all its rates below 0.25%, so such numbers are cells that are formatted as percentages. */
const LARGEST_FRACTION = 0.25;

/** Each rating's annual forward zero rates, by `ratingKey`. */
export function readForwardCurves(source: Source): Map<string, number[]> {
  const { headings = [], rows } = readLabelled(source);
  const astray = headings.findIndex(
    (heading, at) => Number(/\d+(?:[.,]\d+)?/.exec(heading)?.[0] ?? at + 1) !== at + 1,
  );
  if (astray >= 0) {
    throw new InputError(
      `${source.name} has ${showCell(headings[astray])} where year ${astray + 1} belongs. Give a column for every year, from 1.`,
    );
  }
  // The columns in percent are judged together, since the rates of the first years may all lie below 1%.
  const years = [...headings.keys()].filter((year) => splitHeading(headings[year]).divisor === 100);
  const entries = rows.flatMap((row) => years.map((year) => ({ row, year })));
  const rates = entries.map(({ row, year }) => row.values[year]);
  asFractions(
    entries.map(({ row, year }) => row.cells[year]),
    rates,
    rates.every((rate = 0) => Math.abs(rate) < LARGEST_FRACTION) ? 1 : 100,
    (index) => entries[index].row.place(entries[index].year),
  ).forEach((rate, index) => (entries[index].row.values[entries[index].year] = rate));
  return new Map(
    rows.map(({ label, values, place }) => [
      ratingKey(label),
      complete(values, place, 'a rate').map((rate, year) => checkForwardRate(place(year), rate)),
    ]),
  );
}

/** For each class in SENIORITIES that has a row, the probabilities of all the classes a year on. */
export function readSeniorityMoves(source: Source): (Float64Array | undefined)[] {
  const { headings, rows } = readLabelled(source);
  const classOf = (label: string, place: string): number => {
    if (seniorityOf(label) < 0) throw unknownSeniority(place, label);
    return seniorityOf(label);
  };
  const from = rows.map(({ label, place }) => classOf(label, place()));
  const to =
    headings?.map((heading) => classOf(splitHeading(heading).name, `${source.name}, headings`)) ?? from;
  if (to.length !== rows[0].values.length || new Set(to).size < to.length || new Set(from).size < from.length)
    throw new InputError(
      `${source.name} must have one row and one column for each class. Label each with its class.`,
    );
  return SENIORITIES.map((_, held) => {
    if (!from.includes(held)) return undefined;
    const moves = new Float64Array(SENIORITIES.length);
    probabilitiesOf(rows[from.indexOf(held)]).forEach(
      (probability, column) => (moves[to[column]] = probability),
    );
    return moves;
  });
}

/**
 * A row or column whose numbers mean something by their place, so that a blank among them must not be
 * skipped. It counts as `blank`, or is refused. Blanks at the end are dropped unless they count.
 */
export function readPositional(range: unknown, name: string, blank?: number): Float64Array {
  const numbers = readNumbers(range, name);
  const grid = toGrid(range);
  if (grid.length > 1 && grid[0].length > 1) return numbers;
  const cells = grid.flat();
  const figures = [...cells.keys()].filter((at) => isNumeric(cells[at]));
  let start = figures[0];
  while (start > 0 && isBlank(cells[start - 1])) start--;
  const values = new Array<number | undefined>(
    (blank === undefined ? figures[figures.length - 1] + 1 : cells.length) - start,
  ).fill(blank);
  figures.forEach((at, index) => (values[at - start] = numbers[index]));
  return Float64Array.from(complete(values, (at) => `${name}, cell ${start + at + 1}`, 'a number'));
}
