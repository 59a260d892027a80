/**
 * Puts a sample into ordered bins in one pass, where sorting would cost more than simulating it did. A bin is at
 * most a 32nd as wide as its distance from the least value, from the largest, and from the median. So both ends
 * are resolved down to single trials, whether the tails are bounded or heavy, and equal values share a bin.
 */
import { select } from '../../numerics/selection';
import { FIRST_ADDRESS, memoryOf } from '../program/memory';

/** Distances below 2^−80 of the range count as 0, and there are 32 steps to each doubling above that. */
const DOUBLINGS = 80;
const STEPS = 32 * DOUBLINGS;
/** The bin of NaN, which stays apart when up to 16 neighbours are joined. */
export const NO_BIN = 4 * STEPS + 16;
export const BIN_COUNT = NO_BIN + 1;
const AT_ONCE = 2048;
/** Addresses in the kernels' memory. */
const [PAIR, SETTINGS, INPUT] = [FIRST_ADDRESS, FIRST_ADDRESS + 16, FIRST_ADDRESS + 64];
const BINS = INPUT + 3 * 8 * AT_ONCE;
const SUMS = BINS + 2 * AT_ONCE;

export interface Binned {
  bins: Uint16Array;
  least: number;
  most: number;
  /** That of the first values. */
  median: number;
}

/** The bin of each value is a sum of steps from those three places. Each rises with the value, so the sum changes wherever one does. */
export function binsOf(
  values: Float64Array,
  bins: Uint16Array = new Uint16Array(values.length),
  obtainMemory = memoryOf,
): Binned {
  const memory = obtainMemory(SUMS);
  const { numbers, words, kernels } = memory;
  memory.user = undefined;
  /** Copies the next values to the kernels, with NaNs after them, and gives their length in bytes. */
  const load = (start: number): number => {
    const part = values.subarray(start, start + AT_ONCE);
    const padded = (part.length + 3) & ~3;
    numbers.fill(NaN, INPUT / 8 + part.length, INPUT / 8 + padded).set(part, INPUT / 8);
    return 8 * padded;
  };
  numbers.set([Infinity, -Infinity], PAIR / 8);
  for (let start = 0; start < values.length; start += AT_ONCE) kernels.range(PAIR, INPUT, 0, 0, load(start));
  const [least, most] = numbers.subarray(PAIR / 8);

  const pilot = values.slice(0, 63).filter(Number.isFinite);
  const median = pilot.length > 0 ? select(pilot, pilot.length >> 1) : least;
  const scale = Math.min(0.5 / (most / 2 - least / 2), 1e300) || 1;
  numbers.set([median, scale], PAIR / 8);
  const ends = [least, most].map((end) => (end - median) * scale);
  new Float32Array(words.buffer, SETTINGS).set([...ends, 2 ** -DOUBLINGS]);
  words.set([2 * STEPS, NO_BIN], SETTINGS / 4 + 3);
  const found = new Uint16Array(words.buffer, BINS, AT_ONCE);
  for (let start = 0; start < values.length; start += AT_ONCE) {
    kernels.bins(BINS, INPUT, PAIR, SETTINGS, load(start));
    bins.set(found.subarray(0, values.length - start), start);
  }
  return { bins, least, most, median };
}

/** Each bin has so many sums: its count, the first three powers of its values less the origin, and two further columns. */
export const FIELDS = 6;

export interface Tally {
  origin?: number;
  others?: [Float64Array, Float64Array];
  /** Joins 2 to this power of neighbouring bins. */
  joined?: number;
}

/** Adds up the values that are numbers, by bin. The sums are valid until the next use of the kernels. */
export function sumsByBin(
  values: Float64Array,
  bins: Uint16Array,
  { origin = 0, others, joined = 0 }: Tally = {},
  obtainMemory = memoryOf,
): Float64Array {
  const length = FIELDS * ((NO_BIN >> joined) + 1);
  const memory = obtainMemory(SUMS + 8 * length);
  const { numbers, kernels } = memory;
  memory.user = undefined;
  const sums = numbers.subarray(SUMS / 8, SUMS / 8 + length).fill(0);
  const ownBins = new Uint16Array(numbers.buffer, BINS, AT_ONCE);
  numbers.fill(0, INPUT / 8, BINS / 8).set([origin, joined], PAIR / 8);
  for (let start = 0; start < values.length; start += AT_ONCE) {
    const size = Math.min(AT_ONCE, values.length - start);
    [values, ...(others ?? [])].forEach((column, place) =>
      numbers.set(column.subarray(start, start + size), INPUT / 8 + place * size),
    );
    ownBins.set(bins.subarray(start, start + size));
    kernels.tally(SUMS, INPUT, BINS, PAIR, 8 * size);
  }
  return sums;
}

/** For each bin, the number of values in those before it. */
export function countsBefore(sums: Float64Array): Float64Array {
  const before = new Float64Array(BIN_COUNT);
  for (let bin = 1; bin < BIN_COUNT; bin++) before[bin] = before[bin - 1] + sums[FIELDS * (bin - 1)];
  return before;
}

/** Each value's rank as a share of the sample, less one half. Values in one bin share their mean rank. NaN stays. */
export function centredRanks(values: Float64Array): Float64Array {
  const { bins } = binsOf(values);
  const before = countsBefore(sumsByBin(values, bins));
  const ranks = before.map((count, bin) => (count + before[bin + 1]) / 2 / before[NO_BIN] - 0.5);
  return lookUp(bins, ranks);
}

/** A long loop has a function to itself. V8 compiles it while it runs, and would discard that at each later line. */
function lookUp(bins: Uint16Array, table: Float64Array): Float64Array {
  const found = new Float64Array(bins.length);
  for (let index = 0; index < bins.length; index++) found[index] = table[bins[index]];
  return found;
}
