import { CATASTROPHE_LIMITS } from '../../core/catastrophe/limits';
import type { EventTable, LossTable, YearTable } from '../../core/catastrophe/types';
import { demand, whole } from '../../core/checks';
import { InputError, show } from '../../core/errors';
import { sum } from '../../core/numerics/sums';
import { EVENT_COLUMNS, hasLossAnd, YEAR_COLUMNS } from './columns';
import { oasisRows, refuseQuantiles, type Samples } from './oasis';
import type { ColumnUse } from '../tables/column-use';
import { findHeadingRow } from '../tables/headings';
import { isBlank, showCell, toGrid, wrongCell, type ReadOptions } from '../values/grid';
import { readTable, type Table } from '../tables/table';

type Events = Table<keyof typeof EVENT_COLUMNS>;
type Years = Table<keyof typeof YEAR_COLUMNS>;

const OASIS_KEYS = ['sampleType', 'sample', 'summary'] as const;
const WHICH_TABLE =
  'Take an event loss table that has the annual rate of each event, or a year loss table: ' +
  'from Oasis that is a period loss table (MPLT or SPLT, or pltcalc in ktools).';

/** Weights are printed rounded, so they may miss their sum by this share. */
const WEIGHT_TOLERANCE = 1e-3;

/** An event loss table, or a year loss table of so many `years`. */
export function readLossTable(
  range: unknown,
  years?: number,
  options: ReadOptions = {},
  name = 'table',
): LossTable & { columns: ColumnUse } {
  refuseQuantiles(range, name);
  const hasRates = hasLossAnd(range, EVENT_COLUMNS.rate);
  // Beside rates, a year is only a remark on a historical event, unless something says that years count.
  const countsYears = !hasRates || hasLossAnd(range, YEAR_COLUMNS.weight) || years !== undefined;
  if (countsYears && hasLossAnd(range, YEAR_COLUMNS.year)) {
    const identity = { same: ['year', ...OASIS_KEYS], proof: 'event', of: 'events' } as const;
    const { table, samples } = oasisRows(readTable(range, name, YEAR_COLUMNS, { ...options, identity }));
    return { ...pooled(yearTable(table, years), samples), columns: table.columnUse() };
  }
  if (!hasRates) refuseWithoutRates(range, name);
  const identity = { same: ['event', ...OASIS_KEYS], proof: 'event', of: 'events' } as const;
  const { table, samples } = oasisRows(readTable(range, name, EVENT_COLUMNS, { ...options, identity }));
  return { ...eventTable(table, samples), columns: table.columnUse() };
}

/** Passes a range that has no losses either, for `readTable` to say so. */
function refuseWithoutRates(range: unknown, name: string): void {
  const grid = toGrid(range);
  const { row, missing } = findHeadingRow(grid, { loss: EVENT_COLUMNS.loss });
  if (missing.length > 0) return;
  const headings = grid[row].filter((heading) => !isBlank(heading)).slice(0, 12);
  throw new InputError(
    `${name} has no column headed Rate or Year, only ${headings.map(showCell).join(', ')}. ` +
      `If one of these is meant, rename it. ${WHICH_TABLE}`,
  );
}

function eventTable(table: Events, samples: Samples): EventTable {
  // Oasis writes "nan" for the rates of a model that has periods instead.
  if (table.cells('rate').every((cell) => isBlank(cell) || /^\s*-?(?:nan?|null)\s*$/i.test(String(cell))))
    throw new InputError(
      `${table.place(0, 'rate')} is ${showCell(table.cells('rate')[0])}, and no row has a rate. ${WHICH_TABLE}`,
    );
  // Each sample of an event's loss takes an equal share of the event's rate.
  const rates = table.amounts('rate').map((rate) => rate / samples.count);
  const losses = table.amounts('loss');
  const { totalRate } = CATASTROPHE_LIMITS;
  const rate = sum(rates);
  demand(
    rate <= totalRate,
    `The sum of the rates in ${table.name}`,
    `at most ${totalRate} events a year`,
    rate,
  );
  return {
    kind: 'events',
    names: eventNames(table, rates, samples),
    rates,
    losses,
    uncertainty: uncertaintyOf(table, losses),
  };
}

/** Refuses an event that has several rows: its parts would count as independent events, and thin the tail. */
function eventNames(table: Events, rates: Float64Array, { ids }: Samples): (string | number)[] {
  const firstRows = new Map<string | number, number>();
  return table.cells('event').map((cell, index) => {
    if (isBlank(cell) || (typeof cell !== 'string' && typeof cell !== 'number')) return index + 1;
    const key = ids ? `${cell} ${ids[index]}` : cell;
    const first = firstRows.get(key);
    if (first === undefined) firstRows.set(key, index);
    // A word may name a peril rather than one event.
    else if (rates[first] === rates[index] && cell !== 0 && /\d/.test(String(cell))) {
      throw new InputError(
        `${table.place(index, 'event')} repeats the event ${showCell(cell)}. Add up its losses in one row, or give each row its own event.`,
      );
    }
    return cell;
  });
}

function uncertaintyOf(table: Events, losses: Float64Array): EventTable['uncertainty'] {
  // Losses that are ratios themselves may have their spread in the same unit.
  if (!table.isPercentage('loss')) table.refusePercentages('deviation', 'independent', 'correlated');
  const parts = (table.has('deviation') ? (['deviation'] as const) : (['independent', 'correlated'] as const))
    .filter((key) => table.has(key))
    .map((key) => table.amounts(key, 0));
  if (parts.length === 0) return undefined;
  const deviations = parts[0].map((part, index) => part + (parts[1]?.[index] ?? 0));
  if (deviations.every((deviation) => deviation === 0)) return undefined;
  if (!table.has('exposure')) {
    const others = table.columnUse().unread.slice(0, 12).map(showCell).join(', ');
    throw new InputError(
      `${table.name} has standard deviations, but no column headed Exposure. Add the largest possible losses, ` +
        `or leave out the standard deviations.${others && ` Not read: ${others}.`}`,
    );
  }
  const exposures = table.amounts('exposure', 0);
  const wrong = losses.findIndex((loss, index) => deviations[index] > 0 && loss > exposures[index]);
  if (wrong < 0) return { deviations, exposures };
  const wanted = `at least the loss of ${show(losses[wrong])}`;
  throw wrongCell(table.place(wrong, 'exposure'), wanted, table.cells('exposure')[wrong]);
}

function yearTable(table: Years, years?: number): YearTable {
  const { name } = table;
  const losses = table.amounts('loss');
  const places = new Map<number | string, number>();
  const yearIndices = Uint32Array.from(table.numbersOrTexts('year'), (label, index) => {
    if (label === undefined) throw wrongCell(table.place(index, 'year'), 'a year', null);
    if (!places.has(label)) places.set(label, places.size);
    return places.get(label) as number;
  });
  if (years !== undefined) checkYears(whole('years', years, 1), [...places.keys()], name);
  const rows = { kind: 'years', yearIndices, losses } as const;
  if (table.has('weight')) return { ...rows, ...yearWeights(table, yearIndices, places.size, years) };
  if (years === undefined) {
    throw new InputError(
      `${name} is a year loss table, and years without loss count too. Give the number of years, or add a PeriodWeight column.`,
    );
  }
  return { ...rows, years, weights: new Float64Array(places.size).fill(1 / years) };
}

/** Each sample of each year becomes a year of its own. */
function pooled(table: YearTable, { count, ids }: Samples): YearTable {
  if (!ids) return table;
  const places = new Map<number, number>();
  const weights: number[] = [];
  const yearIndices = table.yearIndices.map((year, row) => {
    const key = year * count + ids[row];
    if (!places.has(key)) places.set(key, weights.push(table.weights[year] / count) - 1);
    return places.get(key) as number;
  });
  return { ...table, years: table.years * count, yearIndices, weights: Float64Array.from(weights) };
}

function checkYears(years: number, labels: (number | string)[], name: string): void {
  const numbers = Float64Array.from(labels.filter((label) => typeof label === 'number')).sort();
  const [first, last] = [numbers[0], numbers[numbers.length - 1]];
  if (labels.length <= years && !(last - first >= years)) return;
  const found =
    labels.length > years ? `lists ${labels.length} years` : `runs from year ${show(first)} to ${show(last)}`;
  throw new InputError(`years is ${years}, but ${name} ${found}. Count all years, with or without loss.`);
}

function yearWeights(
  table: Years,
  yearIndices: Uint32Array,
  count: number,
  years?: number,
): Pick<YearTable, 'years' | 'weights'> {
  const weights = new Float64Array(count).fill(NaN);
  table.amounts('weight').forEach((weight, index) => {
    const before = weights[yearIndices[index]];
    if (!Number.isNaN(before) && weight !== before)
      throw wrongCell(table.place(index, 'weight'), `${show(before)}, as in the year's other rows`, weight);
    weights[yearIndices[index]] = weight;
  });
  const [total, alike] = [sum(weights), weights.every((weight) => weight === weights[0])];
  if (years !== undefined && alike) {
    // Open Results Data prints six decimals.
    if (Math.abs(weights[0] - 1 / years) <= Math.max(WEIGHT_TOLERANCE / years, 5e-7))
      return { years, weights: weights.fill(1 / years) };
    throw new InputError(
      `years is ${years}, but ${table.name} gives each year the weight ${show(weights[0])}. Correct years, or leave it out.`,
    );
  }
  const sumName = `The sum of the years' weights in ${table.name}`;
  demand(total > 0 && total <= 1 + WEIGHT_TOLERANCE, sumName, 'above 0 and at most 1', total);
  const scaled = weights.map((weight) => weight / Math.max(total, 1));
  const least = scaled.reduce((smallest, weight) => (weight > 0 ? Math.min(smallest, weight) : smallest), 1);
  return { years: Number((1 / least).toPrecision(12)), weights: scaled };
}
