/**
 * P(S > x) from a window, with its error. The number of frequencies doubles until the result stops changing, and
 * the last change estimates the error. Close to a kink or a narrow peak that would take too many frequencies. But
 * high frequencies matter only close to such a feature, so their share can come from a series with a short period:
 * a local correction. Each of those multiplies the highest frequency by sixteen at a fixed cost.
 */
import { MOST_RESOLUTION } from '../../distributions/settings';
import { sumOver } from '../../numerics/sums';
import type { Inverse } from './inversion';
import { CORRECTION_PERIODS, CORRECTION_START, CORRECTION_STEP, type Window } from './window';

/** P(S > x), and a bound on its error. */
export interface Estimate {
  survival: number;
  error: number;
}

/** A sum's distribution at one amount: the window's known part, plus these inverses. */
export interface Reading extends Estimate {
  window?: Window;
  inverses: Inverse[];
  /** Whether a higher resolution is of no use. */
  isFinal: boolean;
}

export interface Query {
  window: Window;
  x: number;
  /** The highest to be used. */
  resolution: number;
  /** With it, the work stops as soon as it is plain on which side of it the survival lies. */
  target?: number;
  /** The shortfall is an integral, and settles sooner than the survival function does. */
  forShortfall: boolean;
  /** How far near-lattice peaks that are too fine for a resolution could move a quantile. */
  unresolvedShift(resolution: number): number;
}

export const FIRST_RESOLUTION = 8;
/** Past this resolution, a kink or a narrow peak near x is likelier than a slow series. */
const CORRECT_FROM = 14;
const MOST_CORRECTIONS = 8;
/** The resolution rises until two differ by no more than this share of the nearer tail. */
const TOLERANCE = 3e-9;

function goalAt(survival: number, noise: number): number {
  return Math.max(TOLERANCE * Math.min(survival, 1 - survival), 2 * noise);
}

/** Whether it is plain on which side of the target the survival lies. */
export function decides({ survival, error }: Estimate, target?: number): boolean {
  return target !== undefined && Math.abs(survival - target) > 10 * error;
}

/** The largest size of a change at y and beside it: it can cross zero by chance at one point, but not at all. */
function sizeNear(change: (y: number) => number, y: number, { plan }: Window, resolution: number): number {
  const offset = (0.4 * plan.period) / 2 ** resolution;
  let size = Math.max(Math.abs(change(y)), Math.abs(change(y - offset)), Math.abs(change(y + offset)));
  // The error from countless small steps is like noise, whose size takes a wider sample to tell.
  if (!plan.listed && plan.damping > 0)
    for (const far of [-8, -4, 4, 8]) size = Math.max(size, Math.abs(change(y + far * offset)));
  return size;
}

export function refine(query: Query): Reading {
  const { window, x, target, unresolvedShift } = query;
  const { origin, listed, damping } = window.plan;
  const known = window.known((part) => part.survival(x));
  const listingError = listed?.error ?? 0;
  if (window.isExact) return { window, inverses: [], survival: known, error: listingError, isFinal: true };
  const y = x - origin;
  const isIntegral = query.forShortfall && damping > 0;
  // A change in the shortfall counts like one in the survival function all the way from the origin.
  const watched = (inverse: Inverse, place: number): number =>
    isIntegral ? inverse.shortfall(place, 1) / y : inverse.survival(place);
  let corrected: Reading | undefined;
  let hasCorrected = false;
  const most = Math.min(query.resolution, window.plan.resolution ?? Infinity, window.mostResolution);
  for (let resolution = window.plan.resolution ? most : FIRST_RESOLUTION; ; resolution++) {
    const [coarse, inverse] = window.lastTwo(resolution);
    const change = sizeNear(
      (place) => watched(inverse, place) - watched(coarse, place),
      y,
      window,
      resolution,
    );
    const noise = inverse.noise(y) + listingError;
    const shift = unresolvedShift(resolution);
    // The probability that unresolved peaks could move across x. No change of resolution shows it.
    const hidden = shift && shift * Math.abs(inverse.density(y)) * (isIntegral ? Math.min(shift / y, 1) : 1);
    // At a singular density the error falls slowly, and is more than twice the change.
    const error = 3 * change + noise + hidden;
    const reading = {
      window,
      inverses: [inverse],
      survival: known + inverse.survival(y),
      error,
      isFinal: false,
    };
    const goal = goalAt(reading.survival, noise);
    const peaksAreDone = hidden <= goal || shift <= 2 * unresolvedShift(MOST_RESOLUTION);
    // Peaks that no resolution shows may still be listed at a later stage.
    if ((change <= goal && peaksAreDone) || decides(reading, target))
      return { ...reading, isFinal: hidden <= goal || decides(reading, target) };
    // A correction could miss near-lattice peaks, so where those are resolved only now, it starts one step later.
    const isLate = resolution === CORRECTION_START + CORRECTION_STEP && !hasCorrected;
    const isNeeded = peaksAreDone && (!query.forShortfall || query.resolution > CORRECT_FROM);
    if ((resolution === CORRECT_FROM || isLate) && isNeeded && window.canCorrect) {
      hasCorrected = true;
      corrected = correct(query, known, listingError + hidden, isLate ? 2 : 1);
      if (corrected && (corrected.error <= 30 * goal + hidden || decides(corrected, target)))
        return { ...corrected, isFinal: true };
    }
    if (resolution >= most) return corrected && corrected.error < reading.error ? corrected : reading;
  }
}

/** Adds local corrections, from the `first` on. */
function correct(
  { window, x, target }: Query,
  known: number,
  inherited: number,
  first: number,
): Reading | undefined {
  const y = x - window.plan.origin;
  const base = window.beforeCorrection(first);
  const inverses = [base];
  const isOnAtom = window.atomAt(x).count > 0;
  let noise = base.noise(y) + inherited;
  let best: Reading | undefined;
  let limitBefore = NaN;
  for (let index = first; index <= MOST_CORRECTIONS; index++) {
    const agreed = agreeingCorrection(window, index, y, goalAt(known + base.survival(y), noise));
    if (!agreed) break;
    const { inverse, disagreement } = agreed;
    const before = inverses[inverses.length - 1].survival(y);
    inverses.push(inverse);
    noise += disagreement;
    const survival = known + sumOver(inverses, (each) => each.survival(y));
    const last = sizeNear(inverse.survival, y, window, CORRECTION_START + CORRECTION_STEP * index - 2);
    best = { window, inverses: [...inverses], survival, error: last + noise, isFinal: false };
    if (isOnAtom) {
      // On an atom the density jumps or is singular. The corrections then form a geometric series, whose rest is added.
      const ratio = inverse.survival(y) / before;
      const limit =
        index > first && ratio > 0 && ratio < 0.8
          ? survival + (inverse.survival(y) * ratio) / (1 - ratio)
          : NaN;
      const error = 3 * Math.abs(limit - limitBefore) + noise;
      if (error < best.error) best = { ...best, survival: limit, error };
      limitBefore = limit;
    }
    if (best.error - noise <= goalAt(survival, noise) || decides(best, target)) break;
  }
  return best;
}

/** Under a short period, other features may alias onto y. So a correction counts only when two periods agree on it. */
function agreeingCorrection(
  window: Window,
  index: number,
  y: number,
  goal: number,
): { inverse: Inverse; disagreement: number } | undefined {
  const seen: Inverse[] = [];
  for (const stretch of CORRECTION_PERIODS) {
    const inverse = window.correction(index)(stretch);
    for (const other of seen) {
      const disagreement = Math.abs(inverse.survival(y) - other.survival(y));
      if (disagreement <= goal + 1e-4 * Math.abs(inverse.survival(y))) return { inverse, disagreement };
    }
    seen.push(inverse);
  }
  return undefined;
}
