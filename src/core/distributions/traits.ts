import type { Atoms } from './atoms';

export type Side = 'lower' | 'upper';

export interface Tail {
  /** Moments of an order below this are finite. */
  index: number;
  /** E exp(t·|X|) over this tail is finite for t below this. */
  rate: number;
}

export const LIGHT_TAIL: Tail = { index: Infinity, rate: Infinity };

export function powerTail(index: number): Tail {
  return { index, rate: 0 };
}

export function heaviest(tails: readonly Tail[]): Tail {
  return tails.reduce(
    (worst, tail) => ({ index: Math.min(worst.index, tail.index), rate: Math.min(worst.rate, tail.rate) }),
    LIGHT_TAIL,
  );
}

export interface Traits {
  /** The ends of the support. */
  lower: number;
  upper: number;
  /** A "mixed" law may have both atoms and a density. */
  kind: 'continuous' | 'discrete' | 'mixed';
  /** Takes whole values from 0 only. */
  isCount: boolean;
  /** Rests on a numerical aggregation, so that its figures carry an error. */
  numerical: boolean;
  /** Beyond this nothing is known: a distribution table has ended short of 1. */
  horizon: number;
  lowerTail: Tail;
  upperTail: Tail;
}

/** What the general methods for quantiles and moments need of a law. `Distribution` explains each member. */
export interface Probabilities extends Traits {
  cdf(x: number): number;
  survival(x: number): number;
  uncertainty(x: number): number;
  atoms(upTo: number): Atoms;
  kinks(): number[];
}
