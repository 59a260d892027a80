import { TABLE_END, type GridTable } from '../../core/aggregate/grids/tables';
import { complicationOf, outlineClaims } from '../../core/fitting/claims/claims';
import { isPart, joinContinued } from '../../core/models/continuation';
import { hasClaimTerms, readClaims } from '../fitting/claims';
import { attempt, InputError, isRefusal, show, within } from '../../core/errors';
import { distributionOf } from '../../core/models/build';
import type { Distribution } from '../../core/distributions/distribution';
import type { Model } from '../../core/distributions/family';
import { constantModel, makeModel, parseModel } from '../../core/models/text';
import { multiplesOf } from '../../core/numerics/steps';
import { runningSums, sum } from '../../core/numerics/sums';
import {
  filledColumns,
  isBlank,
  isBlankOrZero,
  mapColumns,
  toGrid,
  wrongCell,
  type Grid,
} from '../values/grid';
import { assignColumns, findHeadingRow } from '../tables/headings';
import { splitHeading } from '../tables/units';
import { isNumeric } from '../values/number-text';
import { readMatrix, readSample } from '../values/ranges';
import { readNumber } from '../values/scalars';
import { hasHeadings, readTable } from '../tables/table';
import type { Cell, ResultCell } from '../types';

const DISTRIBUTION_COLUMNS = {
  loss: { headings: ['Loss', 'Value', 'Schaden', 'Verlust', 'Wert'], required: true },
  probability: { headings: ['Probability', 'Wahrscheinlichkeit'], required: true },
  cumulative: { headings: ['Cumulative', 'Kumuliert', 'Kumulativ'], minor: true },
};

const DISTRIBUTION_KEYS = ['loss', 'probability', 'cumulative'] as const;

/** A model's parameters are checked here, so that a fault is named with its argument. */
export function readModel(value: unknown, name: string): Model {
  return read(value, name).model;
}

export function readDistribution(value: unknown, name: string): Distribution {
  return read(value, name).distribution;
}

function read(value: unknown, name: string): { model: Model; distribution: Distribution } {
  const model = toModel(withWholeTexts(value, name), name);
  return { model, distribution: within(name, () => distributionOf(model)) };
}

/** The range, with each model that is continued over several cells whole in the first of them. */
export function withWholeTexts(value: unknown, name: string): Grid {
  const grid = toGrid(value);
  if (!grid.some((row) => row.some(isPart))) return grid;
  return within(name, () => (grid.length === 1 ? [joinContinued(grid[0])] : mapColumns(grid, joinContinued)));
}

/** The terms of a sum that has several arguments. Each is one model, or a range with model texts. */
export function readTerms(value: unknown, name: string): Model[] {
  const hasTexts = toGrid(value).some((row) => row.some((cell) => isModelText(cell) && !isHeading(cell)));
  return hasTexts ? readModels(value, name) : [readModel(value, name)];
}

/** Brackets alone do not make a model: "Loss (EUR 1000)" heads a column of losses. */
function isHeading(cell: Cell): boolean {
  return !isPart(cell) && isRefusal(attempt(() => parseModel(String(cell))));
}

/** A row or column with a model in each cell. */
export function readModels(value: unknown, name: string): Model[] {
  const grid = withWholeTexts(value, name);
  const cells = grid.flat();
  // A table of numbers is meant as one model, or as data, and never as so many constants.
  if (grid.filter((row) => row.filter(isNumeric).length > 1).length > 1 && !cells.some(isModelText)) {
    throw new InputError(
      `${name} is a table of numbers, but must hold a model in each cell. Make a distribution into one cell with MODEL.TABLE.`,
    );
  }
  // A model is a number or has brackets, so leading text without them is a heading.
  const start = cells.findIndex((cell) => !isBlank(cell) && (typeof cell !== 'string' || /[(\d]/.test(cell)));
  if (start < 0) throw new InputError(`${name} holds no models. Select the cells with their text.`);
  return cells.flatMap((cell, index) =>
    index < start || isBlank(cell) ? [] : [readModel(cell, `${name}, cell ${index + 1}`)],
  );
}

function isModelText(cell: Cell): boolean {
  return typeof cell === 'string' && /\w\s*\(.*\d/.test(cell);
}

function fromCell(cell: Cell, name: string): Model {
  if (isNumeric(cell)) return constantModel(readNumber(cell, name));
  if (typeof cell === 'string' && !isBlank(cell)) return within(name, () => parseModel(cell));
  throw wrongCell(name, 'a model, such as Gamma(2, 10), a number or a range of numbers', cell);
}

function toModel(grid: Grid, name: string): Model {
  const filled =
    grid.length * grid[0].length <= 1000 ? grid.flat().filter((cell) => !isBlank(cell)) : undefined;
  if (filled && filled.length <= 1) return fromCell(filled[0] ?? null, name);
  if (hasHeadings(grid, DISTRIBUTION_COLUMNS)) return fromColumns(headedColumns(grid, name), name);
  if (hasClaimTerms(grid)) return fromClaims(grid, name);
  const rows = grid[0].length > 1 ? grid.filter((row) => row.some(isNumeric)) : [];
  if (rows.length <= 1 || filledColumns(rows).length === 1)
    return makeModel('Table', { values: readSample(grid, name) });
  const matrix = readMatrix(grid, name);
  if (matrix[0].length > 3) throw wrongShape(name, matrix.length, matrix[0].length);
  return fromColumns(
    matrix[0].map((_, column) => Float64Array.from(matrix, (row) => row[column])),
    name,
  );
}

/** The empirical distribution of a claims table, which capped or missing claims would distort. */
function fromClaims(grid: Grid, name: string): Model {
  const claims = readClaims(grid, name);
  const complication = complicationOf({ ...claims, counts: undefined });
  if (complication) {
    throw new InputError(
      `${name} is a table with ${complication}, so its amounts are not the distribution of a loss. Fit a model to it with FIT.MODEL.`,
    );
  }
  const { size } = outlineClaims(claims);
  // Fractions may be probabilities, or rates that must not be rescaled in silence.
  const total = claims.counts?.every(Number.isInteger) ? size : 1;
  return makeModel('Table', {
    values: claims.losses,
    probabilities: claims.counts?.map((count) => count / total),
  });
}

function wrongShape(name: string, rows: number, columns: number): InputError {
  return new InputError(
    `${name} has ${rows} × ${columns} numbers. A range serves as a model if it is one row or column of losses, two ` +
      'columns of values and probabilities, or a whole table of Loss, Probability and Cumulative.',
  );
}

function headedColumns(grid: Grid, name: string): Float64Array[] {
  const plain = plainColumns(grid, name);
  if (plain) return plain;
  const table = readTable(grid, name, DISTRIBUTION_COLUMNS);
  return DISTRIBUTION_KEYS.filter((key) => table.has(key)).map((key) => table.numbers(key));
}

/**
 * The columns of a table of bare numbers whose probabilities leave no room for a totals row. None must be
 * looked for there, since a probability of one half is the sum of all the others.
 */
function plainColumns(grid: Grid, name: string): Float64Array[] | undefined {
  const found = findHeadingRow(grid, DISTRIBUTION_COLUMNS);
  const places = assignColumns(grid, found, DISTRIBUTION_COLUMNS, name);
  const used = DISTRIBUTION_KEYS.flatMap((key) => places.get(key) ?? []);
  const rows = grid.slice(found.row + 1).filter((row) => !row.every(isBlankOrZero));
  const isPlain = (column: number): boolean =>
    splitHeading(String(grid[found.row][column])).divisor === 1 &&
    rows.every((row) => Number.isFinite(row[column]));
  if (rows.length === 0 || !used.every(isPlain)) return undefined;
  const columns = used.map((column) => Float64Array.from(rows, (row) => row[column] as number));
  return sum(columns[1]) < 1.01 ? columns : undefined;
}

function fromColumns([values, probabilities, cumulative]: Float64Array[], name: string): Model {
  if (!probabilities) return makeModel('Table', { values });
  const sums = runningSums(probabilities);
  if (!cumulative && sums[sums.length - 1] > 100.1) {
    throw new InputError(
      `${name} has two columns, which are read as values and probabilities, but those sum to ${show(sums[sums.length - 1])}. For a list of losses, select only their column.`,
    );
  }
  if (!cumulative) return makeModel('Table', { values, probabilities });
  const astray = sums.findIndex((total, row) => !(Math.abs(total - cumulative[row]) <= 1e-3 * total + 1e-12));
  if (astray >= 0) {
    const found = `At ${show(values[astray])} the probabilities sum to ${show(sums[astray])}, not ${show(cumulative[astray])}.`;
    throw new InputError(`${wrongShape(name, values.length, 3).message} ${found}`);
  }
  const last = values.length - 1;
  const missing = Math.min(1 - sums[last], 1 - cumulative[last]);
  if (missing > TABLE_END) return makeModel('Table', { values, probabilities, missing: 1 - sums[last] });
  // The little that is missing lies beyond the last row, which is the nearest place for it.
  if (1 - sums[last] <= TABLE_END) probabilities[last] += Math.max(1 - sums[last], 0);
  return makeModel('Table', { values, probabilities });
}

/** A distribution table, as it spills. */
export function distributionTable({ step, masses }: GridTable): ResultCell[][] {
  const [loss, cumulative] = [multiplesOf(step), runningSums(masses)];
  const rows: ResultCell[][] = [['Loss', 'Probability', 'Cumulative']];
  masses.forEach((mass, index) => rows.push([loss(index), mass, Math.min(cumulative[index], 1)]));
  return rows;
}
