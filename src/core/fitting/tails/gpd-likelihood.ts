import { IRREGULAR_SHAPE } from '../../distributions/fitting/fitting';
import { memoize } from '../../numerics/cache';
import { findRoot } from '../../numerics/roots';
import { extremes } from '../../numerics/sample-statistics';

export interface GpdParameters {
  shape: number;
  scale: number;
}

/** The best GPD among those with one ratio θ of shape to scale. The scale is in units of the largest excess. */
export interface ProfilePoint extends GpdParameters {
  /** For one excess, in the same unit. */
  logLikelihood: number;
  /** Its derivative in θ. */
  slope: number;
}

/** Below this position the law's upper end and the largest excess are the same number. */
export const LEAST_POSITION = -36;
export const MOST_POSITION = 200;
/** A longer sample is thinned to this size while the peak is sought. */
const SCAN_SIZE = 400;

/**
 * The profile likelihood of a GPD for the excesses y, as a function of one number. With the shape ξ, the scale β and
 * θ = ξ/β, the mean log-likelihood is −log β − (1 + 1/ξ)·mean(log(1 + θy)). For a given θ it is highest at
 * ξ = mean(log(1 + θy)), where it equals −log(ξ/θ) − ξ − 1. So only θ needs a search (Davison and Smith 1990,
 * Journal of the Royal Statistical Society B 52, 393–442). With the largest excess as the unit, θ must exceed −1.
 * The search runs over log(1 + θ), which this file and tail-region.ts call the position.
 */
export class GpdProfile {
  readonly unit: number;
  private readonly scaled: Float64Array;
  /** Remembered, since a root search comes back to the ends of its bracket, and each point costs a pass. */
  readonly at = memoize((position: number): ProfilePoint => profileAt(this.scaled, position));

  constructor(excesses: Float64Array) {
    this.unit = extremes(excesses)[1];
    this.scaled = divided(excesses, this.unit);
  }

  get size(): number {
    return this.scaled.length;
  }

  /** The best GPD at a position, in the unit of the excesses. */
  parametersAt(position: number): GpdParameters {
    const { shape, scale } = this.at(position);
    return { shape, scale: scale * this.unit };
  }

  /** The position of the highest local maximum. All have a shape above −1, below which there is no bound. */
  peak(): number | undefined {
    if (this.size <= SCAN_SIZE) return scan(this.scaled);
    const stride = this.size / SCAN_SIZE;
    const thinned = Float64Array.from(
      { length: SCAN_SIZE },
      (_, index) => this.scaled[Math.floor(index * stride)],
    );
    // Without the largest excess, the thinned sample could have a peak that the whole one does not allow.
    thinned[0] = 1;
    return this.peakNear(scan(thinned) ?? 0) ?? scan(this.scaled);
  }

  /** The local maximum that lies uphill from a position. */
  private peakNear(start: number): number | undefined {
    const slope = (position: number): number => this.at(position).slope;
    const direction = slope(start) > 0 ? 1 : -1;
    for (let from = start, step = 0.25; from > LEAST_POSITION && from < MOST_POSITION; step *= 2) {
      const to = Math.max(from + direction * step, LEAST_POSITION);
      if (slope(to) * direction <= 0) return findRoot(slope, from, to, 1e-12);
      from = to;
    }
    return undefined;
  }
}

function divided(values: Float64Array, divisor: number): Float64Array {
  const quotients = new Float64Array(values.length);
  for (let index = 0; index < values.length; index++) quotients[index] = values[index] / divisor;
  return quotients;
}

/** Walks through all positions, and keeps the highest point at which the slope turns from rising to falling. */
function scan(scaled: Float64Array): number | undefined {
  const slope = (position: number): number => profileAt(scaled, position).slope;
  let [best, height] = [NaN, -Infinity];
  for (let from = LEAST_POSITION, rising = false; from < MOST_POSITION;) {
    const to = from + 0.1 + 0.06 * Math.abs(from);
    const risesNext = slope(to) > 0;
    if (rising && !risesNext) {
      const position = findRoot(slope, from, to, 1e-14);
      const { logLikelihood } = profileAt(scaled, position);
      if (logLikelihood > height) [best, height] = [position, logLikelihood];
    }
    [from, rising] = [to, risesNext];
  }
  return Number.isNaN(best) ? undefined : best;
}

function profileAt(scaled: Float64Array, position: number): ProfilePoint {
  const [growth, ratio] = [Math.exp(position), Math.expm1(position)];
  if (Math.abs(ratio) < 0.01) return profileNearExponential(scaled, ratio);
  let [logs, product, shares] = [0, 1, 0];
  for (let index = 0; index < scaled.length; index++) {
    const excess = scaled[index];
    const factor = 1 - excess + growth * excess;
    shares += excess / factor;
    // One logarithm serves many factors, which makes a pass several times quicker.
    product *= factor;
    if (product > 1e100 || product < 1e-100) {
      logs += Math.log(product);
      product = 1;
    }
  }
  const shape = (logs + Math.log(product)) / scaled.length;
  const [scale, share] = [shape / ratio, shares / scaled.length];
  const slope = (scale - share) / shape - share;
  return { shape, scale, logLikelihood: -Math.log(scale) - shape - 1, slope };
}

/** The same by power series in θy, where the slope would cancel. */
function profileNearExponential(scaled: Float64Array, ratio: number): ProfilePoint {
  let [shares, gaps] = [0, 0];
  for (let index = 0; index < scaled.length; index++) {
    const excess = scaled[index];
    const t = ratio * excess;
    shares += excess / (1 + t);
    const series = 1 / 2 - t * (2 / 3 - t * (3 / 4 - t * (4 / 5 - t * (5 / 6 - t * (6 / 7 - t * (7 / 8))))));
    gaps += excess * excess * series;
  }
  const [share, gap] = [shares / scaled.length, gaps / scaled.length];
  const scale = share + ratio * gap;
  const shape = ratio * scale;
  return { shape, scale, logLikelihood: -Math.log(scale) - shape - 1, slope: gap / scale - share };
}

export interface GpdCovariance {
  shape: number;
  /** Of the shape and the scale. */
  cross: number;
  scale: number;
}

/** The inverse of the observed information, where it gives variances. */
export function gpdCovariance(
  excesses: Float64Array,
  { shape, scale }: GpdParameters,
): GpdCovariance | undefined {
  let [inShape, across, inScale] = [0, 0, 0];
  for (let index = 0; index < excesses.length; index++) {
    const z = excesses[index] / scale;
    const t = shape * z;
    const share = z / (1 + t);
    // The closed form cancels near the exponential law.
    const secondDerivative =
      Math.abs(t) < 2e-3
        ? z * z * z * (2 / 3 - t * (3 / 2 - t * (12 / 5 - t * (10 / 3))))
        : (2 * Math.log1p(t) - shape * share * (2 + shape * share)) / (shape * shape * shape);
    inShape += secondDerivative - share * share;
    across += (1 + shape) * share * share - share;
    inScale += (1 + shape) * (share + share / (1 + t)) - 1;
  }
  const determinant = inShape * inScale - across * across;
  if (!(shape > IRREGULAR_SHAPE && inShape > 0 && determinant > 0)) return undefined;
  return {
    shape: inScale / determinant,
    cross: (-across / determinant) * scale,
    scale: (inShape / determinant) * scale * scale,
  };
}
