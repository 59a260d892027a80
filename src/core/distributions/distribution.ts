import { NoResultError, show } from '../errors';
import type { Complexes } from '../numerics/complex';
import { Atoms } from './atoms';
import { integrateMoment } from './partial-moments';
import { searchQuantile } from './quantile-search';
import { heaviest, LIGHT_TAIL, type Side, type Tail, type Traits } from './traits';

// Every measure, fit and sampler works on a Distribution. The distribution function F and the survival function 1
// − F are separate methods, and so are the quantiles from below and from above, because a tail probability of
// 1e-20 is lost when it is subtracted from 1. Moments are integrals of these two tails unless a family has them in
// closed form. An atom is a value with a probability of its own, such as 0 in a layer that is not reached.

/** An infinite moment is ±Infinity, and one that does not exist is NaN. */
export interface Moments {
  mean: number;
  variance: number;
  /** The third central moment. */
  third: number;
}

/** How a law is made of others, for the methods that work on the parts. */
export type Structure =
  | { kind: 'sum'; terms: Distribution[] }
  | { kind: 'mixture'; parts: Distribution[]; weights: number[] }
  | { kind: 'compound'; frequency: Distribution; severity: Distribution }
  | { kind: 'affine'; inner: Distribution; factor: number; shift: number }
  | { kind: 'increasing'; inner: Distribution; map: (x: number) => number; preimage: (y: number) => number }
  | { kind: 'truncated'; inner: Distribution; from: number; to: number }
  | {
      kind: 'ranked';
      inner: Distribution;
      rank: number;
      draws: number;
      survivalFrom: (survival: number) => number;
    };

/** The law of one loss or count. A subclass gives the two tails and a density; all else has a default. */
export abstract class Distribution implements Traits {
  readonly lower: number;
  readonly upper: number;
  readonly kind: Traits['kind'];
  readonly isCount: boolean;
  readonly numerical: boolean;
  readonly horizon: number;
  readonly lowerTail: Tail;
  readonly upperTail: Tail;
  readonly structure?: Structure;
  private knownMedian?: number;
  private knownMoments?: Moments;

  constructor(traits: Pick<Traits, 'lower' | 'upper'> & Partial<Traits>, structure?: Structure) {
    this.lower = traits.lower;
    this.upper = traits.upper;
    this.kind = traits.kind ?? 'continuous';
    this.isCount = traits.isCount ?? false;
    this.numerical = traits.numerical ?? false;
    this.horizon = traits.horizon ?? Infinity;
    this.lowerTail = (traits.lower === -Infinity && traits.lowerTail) || LIGHT_TAIL;
    this.upperTail = (traits.upper === Infinity && traits.upperTail) || LIGHT_TAIL;
    this.structure = structure;
  }

  /** P(X ≤ x), accurate when tiny. */
  abstract cdf(x: number): number;

  /** P(X > x), accurate when tiny. */
  abstract survival(x: number): number;

  /** The density of the continuous part. */
  abstract density(x: number): number;

  /** The logarithm of the density, or of the mass at an atom: what a value adds to a log-likelihood. */
  logDensity(x: number): number {
    return Math.log(this.massAt(x) || this.density(x));
  }

  /** log E exp(−sX) for each s, where it has a closed form. */
  logTransform?(s: Complexes): Complexes;

  /** The atoms up to a value, and perhaps more. */
  atoms(upTo: number): Atoms;
  atoms(): Atoms {
    return Atoms.none;
  }

  massAt(x: number): number {
    return this.kind === 'continuous' ? 0 : this.atoms(x).massAt(x);
  }

  /** Where the density is not smooth. Knowing them saves work and makes gaps exact. */
  kinks(): number[] {
    return [this.lower, this.upper].filter(Number.isFinite);
  }

  /** A bound on the error of `cdf` and `survival` at x. */
  uncertainty(x: number): number;
  uncertainty(): number {
    return 0;
  }

  /** inf{x : F(x) ≥ p}. An atom that misses p by at most `slack` counts as reaching it. */
  lowerQuantile(p: number, slack = 0): number {
    return searchQuantile(this, 'lower', p, slack);
  }

  /** inf{x : P(X > x) ≤ q}. */
  upperQuantile(q: number, slack = 0): number {
    return searchQuantile(this, 'upper', q, slack);
  }

  /** VaR. The slack is the rounding of the level itself. */
  quantile(level: number): number {
    return level > 0.5 ? this.upperQuantile(1 - level, Number.EPSILON) : this.lowerQuantile(level);
  }

  get median(): number {
    return (this.knownMedian ??= this.lowerQuantile(0.5));
  }

  /** Two points from which a search for a quantile starts. */
  bracket(side: Side, probability: number): [number, number];
  bracket(): [number, number] {
    const start = Number.isFinite(this.lower) ? this.lower : Math.min(this.upper - 1, 0);
    return [start, start + 1];
  }

  /** A tail at x. It need only be accurate enough to tell on which side of `target` it lies. */
  tailAgainst(side: Side, x: number, target: number): number;
  tailAgainst(side: Side, x: number): number {
    return side === 'lower' ? this.cdf(x) : this.survival(x);
  }

  /** P(from < X ≤ to), from whichever tail keeps more digits. */
  probabilityBetween(from: number, to: number): number {
    if (!(from < to)) return 0;
    const below = this.cdf(from);
    return Math.max(below > 0.5 ? this.survival(from) - this.survival(to) : this.cdf(to) - below, 0);
  }

  /** E[(X − center)^order; from < X ≤ to], for an order from 1 to 3. */
  partialMoment(order: number, center: number, from: number, to: number): number {
    return integrateMoment(this, order, center, from, to);
  }

  /** E max(X − x, 0). */
  stopLoss(x: number): number {
    return this.upperTail.index <= 1 ? Infinity : Math.max(this.partialMoment(1, x, x, Infinity), 0);
  }

  /** Whether the moment of this order is finite. */
  hasMoment(order: number): boolean {
    return order < Math.min(this.lowerTail.index, this.upperTail.index);
  }

  get moments(): Moments {
    if (this.knownMoments) return this.knownMoments;
    if (this.horizon < Infinity) throw missingTail(this);
    const odd = (order: number): number =>
      (this.upperTail.index <= order ? Infinity : 0) - (this.lowerTail.index <= order ? Infinity : 0);
    const finite = this.hasMoment(1) ? this.computeMoments() : undefined;
    return (this.knownMoments = {
      mean: finite ? finite.mean : odd(1),
      variance: finite && this.hasMoment(2) ? Math.max(finite.variance, 0) : Infinity,
      third: finite && this.hasMoment(3) ? finite.third : odd(3),
    });
  }

  /** Called only if the mean is finite. What it gives for an infinite higher moment is ignored. */
  protected computeMoments(): Moments {
    const central = (order: number, center: number): number =>
      this.hasMoment(order) ? this.partialMoment(order, center, -Infinity, Infinity) : NaN;
    const mean = central(1, 0);
    return { mean, variance: central(2, mean), third: central(3, mean) };
  }
}

/** The refusal of a measure that needs what lies beyond a distribution table's end. */
export function missingTail(model: Pick<Traits, 'horizon'>): NoResultError {
  return new NoResultError(
    `The distribution table ends short of 1, near ${show(model.horizon)}, and this measure needs the ` +
      'missing tail. Give the table more points or a larger step, or pass the model itself.',
  );
}

/** The traits that a law inherits from the laws that it is made of. */
export function sharedTraits(parts: readonly Distribution[]): Omit<Traits, 'lower' | 'upper'> {
  const kind = parts[0].kind;
  return {
    kind: parts.every((part) => part.kind === kind) ? kind : 'mixed',
    isCount: parts.every((part) => part.isCount),
    numerical: parts.some((part) => part.numerical),
    horizon: parts.reduce((least, part) => Math.min(least, part.horizon), Infinity),
    lowerTail: heaviest(parts.map((part) => part.lowerTail)),
    upperTail: heaviest(parts.map((part) => part.upperTail)),
  };
}

/** P(X ≥ x). */
export function chanceFrom(law: Pick<Distribution, 'survival' | 'massAt'>, x: number): number {
  return x === -Infinity ? 1 : law.survival(x) + law.massAt(x);
}
