import { Interpolator, polynomial } from '../../numerics/chebyshev';
import { greatestValue } from '../../numerics/maximize';
import { findRoot } from '../../numerics/roots';
import { DEFAULT_CONFIDENCE, normalReach, type Interval } from '../../numerics/confidence';
import { requirePeak } from './gpd';
import { GpdProfile, LEAST_POSITION, MOST_POSITION } from './gpd-likelihood';
import { excessesOver, tailEs, tailVar, type FittedTail, type GpdTail } from './tail';

/** From this many excesses on, a polynomial stands in for further passes over them. */
const INTERPOLATED_SIZE = 1000;
const DEGREES = [12, 24];

/**
 * The GPD tails that a likelihood ratio test does not reject, with shapes from −1 and k/n held fixed. A measure's
 * profile-likelihood interval is its range over them.
 *
 * This is the quick way for plain losses; `profileInterval` serves any likelihood. With θ = shape/scale fixed, let m be
 * the best scale. The scale m·exp(v) lowers the mean log-likelihood by v + exp(−v) − 1, which gives the two values of v
 * on the region's border. VaR and ES rise with v, so only θ needs a search. Its position is as in `GpdProfile`.
 */
export class TailRegion {
  readonly tail: FittedTail;
  readonly excesses: Float64Array;
  private readonly unit: number;
  /** The least mean log-likelihood inside the region. */
  private readonly floor: number;
  private readonly positions: Interval;
  private bestScale: (position: number) => number;

  constructor(losses: Float64Array, threshold: number, confidence = DEFAULT_CONFIDENCE) {
    const drop = normalReach(confidence) ** 2 / 2;
    this.excesses = excessesOver(losses, threshold);
    const profile = new GpdProfile(this.excesses);
    const { size, unit } = profile;
    const peak = requirePeak(profile);
    const probability = size / losses.length;
    this.tail = { ...profile.parametersAt(peak), threshold, probability, exceedances: size };
    this.unit = unit;
    this.floor = profile.at(peak).logLikelihood - drop / size;
    this.bestScale = (position) => profile.at(position).scale;
    // The uniform law up to the largest excess has the log-likelihood 0 in this unit.
    const from = this.floor <= 0 ? LEAST_POSITION : this.end(peak, LEAST_POSITION);
    this.positions = [from, this.end(peak, MOST_POSITION)];
    if (size >= INTERPOLATED_SIZE) DEGREES.some((degree) => this.interpolate(size, degree));
  }

  varInterval(level: number): Interval {
    return this.range((tail) => tailVar(tail, level));
  }

  /** An end is Infinity where the shape may be 1 or more. */
  esInterval(level: number): Interval {
    const [low, high] = this.range((tail) => (tail.shape < 1 ? tailEs(tail, level) : Infinity));
    return [low, this.shapeInterval()[1] < 1 ? high : Infinity];
  }

  shapeInterval(): Interval {
    return this.range(({ shape }) => shape, true);
  }

  /** By how much the best tail at a position lies above the floor, if no shape below −1 is allowed. */
  private room(position: number, bounded = true): number {
    const [ratio, scale] = [Math.expm1(position), this.bestScale(position)];
    const height = bounded && ratio * scale < -1 ? Math.log(-ratio) : -Math.log(scale) - ratio * scale - 1;
    return height - this.floor;
  }

  /** The position at which the region ends, on the way from the peak to `limit`. */
  private end(peak: number, limit: number): number {
    const direction = Math.sign(limit - peak);
    for (let from = peak, step = 0.1; direction * (limit - from) > step; step *= 2) {
      const to = from + direction * step;
      if (this.room(to) < 0) return findRoot((position) => this.room(position), from, to, 1e-9);
      from = to;
    }
    return limit;
  }

  /** Replaces `bestScale` by a polynomial of this degree if that is close enough, and says whether it was. */
  private interpolate(size: number, degree: number): boolean {
    const [from, to] = this.positions;
    const [middle, reach] = [(from + to) / 2, (to - from) / 2];
    const interpolator = new Interpolator(degree);
    const values = interpolator.nodes.map((node) => Math.log(this.bestScale(middle + reach * node)));
    const coefficients = new Float64Array(degree + 1);
    if (interpolator.fit(values, coefficients) * size > 1e-5) return false;
    this.bestScale = (position) => Math.exp(polynomial(coefficients, (position - middle) / reach));
    return true;
  }

  /** The tail with the largest scale (side 1) or the smallest (side −1) that the region has at a position. */
  private border(position: number, side: number): GpdTail | undefined {
    if (this.room(position) < 0) return undefined;
    const [ratio, room] = [Math.expm1(position), this.room(position, false)];
    const far = side > 0 ? room + 2 : -Math.sqrt(2 * room) - 1e-9;
    const stretch = findRoot((v) => v + Math.expm1(-v) - room, 0, far, 1e-14);
    const scale = Math.min(this.bestScale(position) * Math.exp(stretch), ratio < 0 ? -1 / ratio : Infinity);
    return { ...this.tail, shape: ratio * scale, scale: scale * this.unit };
  }

  /** `signed` is for a measure that falls with the scale where θ is negative. */
  private range(measure: (tail: GpdTail) => number, signed = false): Interval {
    const furthest = (side: number): number => {
      const reach = (position: number): number => {
        const tail = this.border(position, signed && position < 0 ? -side : side);
        return tail ? side * measure(tail) : -Infinity;
      };
      return side * Math.max(greatestValue(reach, ...this.positions), side * measure(this.tail));
    };
    return [furthest(-1), furthest(1)];
  }
}
