/** Questions to the single trials of an output, in which NaN stands for a trial that gave no number. */
import { quantileIndex } from '../../numerics/sample-statistics';
import { select } from '../../numerics/selection';

/** A copy without the NaNs. */
export function numbersOf(values: Float64Array): Float64Array {
  const numbers = new Float64Array(values.length);
  let count = 0;
  for (let trial = 0; trial < values.length; trial++)
    if (!Number.isNaN((numbers[count] = values[trial]))) count++;
  return numbers.subarray(0, count);
}

/** The chance of a value above an amount, with Wilson's 95% interval. Under efficient sampling that is on the wide side. */
export function chanceAbove(
  values: Float64Array,
  amount: number,
): { value: number; low: number; high: number } {
  let [above, size] = [0, 0];
  for (let trial = 0; trial < values.length; trial++) {
    above += Number(values[trial] > amount);
    size += Number(!Number.isNaN(values[trial]));
  }
  const z = 1.959963984540054;
  const centre = (above + z ** 2 / 2) / (size + z ** 2);
  const reach = (z * Math.sqrt((above * (size - above)) / size + z ** 2 / 4)) / (size + z ** 2);
  return {
    value: above / size,
    low: above === 0 ? 0 : centre - reach,
    high: above === size ? 1 : centre + reach,
  };
}

/** The first trial, from 1, whose value is the percentile at a level: 0 gives the least, and 1 the largest. */
export function trialAt(values: Float64Array, level: number): number {
  const numbers = numbersOf(values);
  const place = level <= 0 ? 0 : level >= 1 ? numbers.length - 1 : quantileIndex(numbers.length, level);
  return values.indexOf(select(numbers, place)) + 1;
}

const GAP_CELLS = 1024;

/** The widest gap between neighbouring numbers, without sorting them. Gaps below a thousandth of their range may be missed. */
export function widestGap(numbers: Float64Array, least: number, most: number): number {
  const lows = new Float64Array(GAP_CELLS + 1).fill(Infinity);
  const highs = new Float64Array(GAP_CELLS + 1).fill(-Infinity);
  const scale = GAP_CELLS / (most - least);
  for (let trial = 0; trial < numbers.length; trial++) {
    const cell = ((numbers[trial] - least) * scale) | 0;
    if (numbers[trial] < lows[cell]) lows[cell] = numbers[trial];
    if (numbers[trial] > highs[cell]) highs[cell] = numbers[trial];
  }
  let [widest, before] = [0, least];
  lows.forEach((low, cell) => {
    if (low === Infinity) return;
    widest = Math.max(widest, low - before);
    before = highs[cell];
  });
  return widest;
}
