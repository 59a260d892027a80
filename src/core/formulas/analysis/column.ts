/**
 * The figures of a whole column of trials, at levels in both tails. `Series` finds each order statistic by a
 * selection over all the values above it, which for low levels takes longer than simulating them did. Here one pass
 * adds up the powers of the values by bin, and only the few bins that hold a wanted rank are sorted.
 */
import { firstWhere } from '../../numerics/roots';
import { inPieces } from '../../numerics/steps';
import type { Figures, LevelFigures } from '../../simulation/statistics/figures';
import { FEW_TRIALS, hasFewBeyond, meanInterval, NO_INTERVAL } from '../../simulation/statistics/intervals';
import { quantileRanks } from '../../simulation/statistics/order-statistics';
import { checkSum } from '../../simulation/statistics/series';
import { BIN_COUNT, binsOf, countsBefore, FIELDS, NO_BIN, sumsByBin } from './bins';

/** The count of some values, and the sums of their first three powers. */
type Powers = [number, number, number, number];

/** The same for the values less `centre`. */
function about([count, sum, squares, cubes]: Powers, centre: number): Powers {
  return [
    count,
    sum - count * centre,
    Math.max(squares - centre * (2 * sum - count * centre), 0),
    cubes - centre * (3 * squares - centre * (3 * sum - count * centre)),
  ];
}

/** Copies the values of the bins whose cursor is not negative to where it points. */
function gather(values: Float64Array, bins: Uint16Array, cursors: Int32Array, into: Float64Array): void {
  for (let trial = 0; trial < values.length; trial++)
    if (cursors[bins[trial]] >= 0) into[cursors[bins[trial]]++] = values[trial];
}

function isConstant(values: Float64Array): boolean {
  for (let index = 1; index < values.length; index++) if (values[index] !== values[0]) return false;
  return true;
}

export interface ColumnFigures extends Figures {
  least: number;
  most: number;
  /** The largest values in rising order, as many as were asked for. */
  largest: Float64Array;
}

/** NaNs are left out. There must be a number among the values. */
export function columnFigures(
  name: string,
  values: Float64Array,
  levels: readonly number[],
  kept = 0,
): ColumnFigures {
  const { bins, least, most, median } = binsOf(values);
  const sums = sumsByBin(values, bins, { origin: median }).slice();
  const before = countsBefore(sums);
  const size = before[NO_BIN];
  const binAt = (rank: number): number => firstWhere(0, NO_BIN, (bin) => before[bin + 1] >= rank);
  const ranks = levels.map((level) => quantileRanks(size, level));
  const wanted = new Set(
    ranks
      .flatMap(({ low, rank, high }) => [low, rank, high].filter((one) => one >= 1 && one <= size))
      .map(binAt),
  );
  for (let bin = binAt(size - kept + 1); bin < NO_BIN; bin++) if (sums[FIELDS * bin] > 0) wanted.add(bin);
  const cursors = new Int32Array(BIN_COUNT).fill(-1);
  let held = 0;
  for (const bin of Uint16Array.from(wanted).sort()) held = (cursors[bin] = held) + sums[FIELDS * bin];
  const gathered = new Float64Array(held);
  inPieces(values.length, (start, end) =>
    gather(values.subarray(start, end), bins.subarray(start, end), cursors, gathered),
  );
  const sorted = new Map(
    [...wanted].map((bin) => [bin, gathered.subarray(cursors[bin] - sums[FIELDS * bin], cursors[bin])]),
  );
  for (const members of sorted.values()) if (!isConstant(members)) members.sort();
  const valueAt = (rank: number): number | null =>
    rank < 1 || rank > size ? null : sorted.get(binAt(rank))![rank - 1 - before[binAt(rank)]] + 0;

  const powersFrom = (first: number): Powers => {
    const total = new Float64Array(4);
    for (let place = FIELDS * first; place < FIELDS * NO_BIN; place += FIELDS)
      if (sums[place] > 0) for (let power = 0; power < 4; power++) total[power] += sums[place + power];
    return [...total] as Powers;
  };
  const all = powersFrom(0);
  checkSum(name, all[1]);
  const mean = median + all[1] / size;
  const [, , squares, cubes] = about(all, all[1] / size);

  // ES is the mean of VaR + max(X − VaR, 0)/(1 − level), in which an error of VaR cancels to first order.
  const atLevel = (level: number, place: number): LevelFigures => {
    const { low, rank, high } = ranks[place];
    const [value, bin] = [valueAt(rank)!, binAt(rank)];
    const excess = about(powersFrom(bin + 1), value - median);
    const members = sorted.get(bin)!;
    for (let index = members.length - 1; members[index] > value; index--) {
      const above = members[index] - value;
      excess[1] += above;
      excess[2] += above * above;
      excess[3] += above * above * above;
    }
    const tail = 1 - level;
    const es = value + excess[1] / size / tail;
    const [, , spread, skew] = about(
      [size, excess[1] / tail, excess[2] / tail ** 2, excess[3] / tail ** 3],
      es - value,
    );
    const [esLow, esHigh] = hasFewBeyond(size, level) ? NO_INTERVAL : meanInterval(es, size, spread, skew);
    return {
      level,
      var: value,
      varLow: valueAt(low),
      varHigh: valueAt(high),
      es,
      contribution: null,
      esLow,
      esHigh,
    };
  };
  const stdev = Math.sqrt(squares / Math.max(size - 1, 1));
  const [meanLow, meanHigh] = size >= FEW_TRIALS ? meanInterval(mean, size, squares, cubes) : NO_INTERVAL;
  return {
    name,
    mean,
    stdev: Number.isFinite(stdev) ? stdev : null,
    levels: levels.map(atLevel),
    meanLow,
    meanHigh,
    least: least + 0,
    most: most + 0,
    largest: gathered.subarray(held - kept),
  };
}
