import { NoResultError } from '../../errors';
import { kernels } from '../../kernels/kernels';
import type { Cohort, Cohorts } from './cohorts';
import type { ConditionalRates } from './factor-nodes';
import { addPieces, binomialPiece, type Piece } from './pieces';

/** A cohort with more loans, or more sizes of loss, is added as a distribution of its own. */
const FEW = 8;
/** The SDs over which the masses of a near-normal sum are worth keeping. */
const SPAN = 19;
/** Runs of cohorts with fewer terms are never halved. */
const LEAST_TERMS = 96;

const TOO_LONG = 'The table would be too long at this unit. Give a larger one, or simulate the portfolio.';

const isWide = ({ count, first, last }: Cohort): boolean => count > FEW || last - first >= FEW;

/**
 * The distribution of the loss given the factor, when the loans are independent. Loans are added one at a
 * time while their losses are large on the grid; where they are small, halves are built and convolved.
 */
export class ConditionalLoss {
  /** Running totals over the cohorts: of the variance, the largest loss and the terms that adding them takes. */
  private readonly variances: Float64Array;
  private readonly extents: Float64Array;
  private readonly terms: Float64Array;
  /** The zeros before the running sum, which spare its loops any test of the edge. */
  private readonly margin: number;
  private cut = 0;

  constructor(
    private readonly cohorts: Cohorts,
    private readonly rates: ConditionalRates,
  ) {
    const size = cohorts.list.length + 1;
    [this.variances, this.extents, this.terms] = [0, 0, 0].map(() => new Float64Array(size));
    this.margin = (cohorts.list.at(-1)?.last ?? 0) + 6;
  }

  /** Masses below `cut` may be dropped from the ends. */
  at(factor: number, cut: number): Piece {
    this.prepare(factor);
    this.cut = cut;
    return this.build(0, this.cohorts.list.length);
  }

  /** About how many steps `at` takes. */
  work(factor: number): number {
    this.prepare(factor);
    const cost = (from: number, to: number): number => {
      const [middle, width] = [this.middle(from, to), this.width(from, to)];
      if (middle === undefined) return 500 + (this.terms[to] - this.terms[from]) * (5 + 0.25 * width);
      return (
        2000 + 0.3 * this.width(from, middle) * this.width(middle, to) + cost(from, middle) + cost(middle, to)
      );
    };
    const { list, thresholds } = this.cohorts;
    return 10 * list.length + 30 * thresholds.length + cost(0, list.length);
  }

  /** Sets the default rates for this factor, and the running totals that follow from them. */
  private prepare(factor: number): void {
    const { variances, extents, terms } = this;
    const { defaults, survivals } = this.rates.at(factor);
    const { list } = this.cohorts;
    for (let index = 0; index < list.length; index++) {
      const { count, threshold, first, last, mean, square, felt } = list[index];
      const p = defaults[threshold];
      const q = survivals[threshold];
      // The loans whose loss is uncertain at this factor.
      const open = p > 0 && (q > 0 || last > first) ? count : 0;
      const own =
        open > FEW
          ? Math.min(open, FEW + SPAN * Math.sqrt(open * p * felt * (1 - p * felt)))
          : open * (last - first + 2);
      variances[index + 1] = variances[index] + open * p * Math.max(square - p * mean * mean, 0);
      extents[index + 1] = extents[index] + open * last;
      terms[index + 1] = terms[index] + own;
    }
  }

  /** About how many grid points the loss of a run of cohorts covers. */
  private width(from: number, to: number): number {
    if (from === to) return 1;
    const spread =
      SPAN * Math.sqrt(this.variances[to] - this.variances[from]) + 6 * this.cohorts.list[to - 1].last;
    return Math.min(spread, this.extents[to] - this.extents[from]) + 1;
  }

  /** Where to halve a run of cohorts, if convolving the halves is the quicker way. */
  private middle(from: number, to: number): number | undefined {
    const terms = this.terms[to] - this.terms[from];
    return to - from > 1 && terms > LEAST_TERMS && this.width(from, to) < terms
      ? (from + to) >> 1
      : undefined;
  }

  private build(from: number, to: number): Piece {
    const middle = this.middle(from, to);
    if (middle !== undefined) return addPieces(this.build(from, middle), this.build(middle, to), 1, this.cut);
    let piece = this.addNarrow(from, to);
    for (let index = from; index < to; index++) {
      const cohort = this.cohorts.list[index];
      if (isWide(cohort)) piece = this.addWide(piece, cohort);
    }
    return piece;
  }

  private addWide(piece: Piece, { count, threshold, first, last, start, felt }: Cohort): Piece {
    const [p, q] = [this.rates.defaults[threshold], this.rates.survivals[threshold]];
    if (p === 0) return piece;
    if (count > 1)
      return addPieces(piece, binomialPiece(count, p * felt, q + p * (1 - felt), this.cut), last, this.cut);
    const masses = new Float64Array(last + 1);
    for (let band = first; band <= last; band++) masses[band] = p * this.cohorts.shares[start + band - first];
    masses[0] += q;
    return addPieces(piece, { first: 0, masses }, 1, this.cut);
  }

  /** The sum of the cohorts that are not wide, built in place in the kernels' work area. */
  private addNarrow(from: number, to: number): Piece {
    const { margin, cut, rates } = this;
    const { list, shares } = this.cohorts;
    const { routines, work: running } = kernels();
    const address = running.byteOffset;
    let low = margin;
    let high = margin;
    let shift = -margin;
    // Others use the work area too, so it is cleared as the sum grows into it.
    let cleared = margin + 1;
    running.fill(0, 0, margin)[low] = 1;
    for (let index = from; index < to; index++) {
      const cohort = list[index];
      const p = rates.defaults[cohort.threshold];
      if (p === 0 || isWide(cohort)) continue;
      const q = rates.survivals[cohort.threshold];
      const { count, start } = cohort;
      const sizes = cohort.last - cohort.first + 1;
      // A sure default moves the sum as a whole.
      const first = q === 0 ? 0 : cohort.first;
      shift += count * (cohort.first - first);
      if (q === 0 && sizes === 1) continue;
      for (let loan = 0; loan < count; loan++) {
        high += first + sizes - 1;
        if (high >= running.length) throw new NoResultError(TOO_LONG);
        if (high >= cleared) running.fill(0, cleared, (cleared = high + 256));
        if (sizes <= 2) {
          const upper = sizes === 2 ? p * shares[start + 1] : 0;
          routines.convolveThreePoints(address + 8 * low, high - low + 1, first, q, p * shares[start], upper);
        } else {
          for (let at = high; at >= low; at--) {
            let defaulted = 0;
            for (let size = 0; size < sizes; size++)
              defaulted += shares[start + size] * running[at - first - size];
            running[at] = q * running[at] + p * defaulted;
          }
        }
        while (low < high && running[high] < cut) running[high--] = 0;
        while (low < high && running[low] < cut) running[low++] = 0;
      }
    }
    return { first: low + shift, masses: running.slice(low, high + 1) };
  }
}
