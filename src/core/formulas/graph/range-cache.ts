import { InputError } from '../../errors';
import type { Matrix, Reference } from '../values/value';
import type { Influence } from './types';

/** Cells read through ranges, over all formulas. */
export const MOST_RANGE_CELLS = 100_000_000;
export const TOO_MANY_RANGE_CELLS = `the formulas read more than ${MOST_RANGE_CELLS.toLocaleString('en-US')} cells through ranges. Replace running totals such as SUM(A$1:A9) by the last total plus one cell.`;
/** Values that are kept at once. */
const KEPT_VALUES = 4_000_000;

export type KeptRange = Influence & { matrix: Matrix; hasError: boolean };

export function nameOfRange({ sheet, top, left, bottom, right }: Reference): string {
  return `${sheet} ${top} ${left} ${bottom} ${right}`;
}

/** The ranges that formulas have read, kept for the next formulas. */
export class RangeCache {
  private readonly ranges = new Map<string, KeptRange>();
  private keptValues = 0;
  private readValues = 0;

  get(range: Reference, read: () => KeptRange): KeptRange {
    const name = nameOfRange(range);
    let kept = this.ranges.get(name);
    if (kept) return kept;
    kept = read();
    const { length } = kept.matrix.values;
    if ((this.readValues += length) > MOST_RANGE_CELLS) throw new InputError(TOO_MANY_RANGE_CELLS);
    if ((this.keptValues += length) > KEPT_VALUES) {
      this.ranges.clear();
      this.keptValues = length;
    }
    this.ranges.set(name, kept);
    return kept;
  }
}
