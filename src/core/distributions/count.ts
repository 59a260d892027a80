import { InputError, NoResultError, show } from '../errors';
import { lazy } from '../numerics/cache';
import type { Complexes } from '../numerics/complex';
import { firstWhere } from '../numerics/roots';
import { Accumulator } from '../numerics/sums';
import { Atoms, justAbove } from './atoms';
import { Distribution, missingTail, type Moments } from './distribution';
import type { Tail } from './traits';
import { SUM_ROUNDING } from './quantile-search';

/** What Panjer's recursion needs to know of a count. */
export type PanjerClass =
  | { kind: 'poisson'; mean: number }
  | { kind: 'binomial'; trials: number; p: number }
  | { kind: 'negativeBinomial'; r: number; p: number }
  | { kind: 'zeroModified'; base: Count; zero: number };

/** The formulas of a count. They are asked only for whole numbers inside the support. */
export interface CountFormulas {
  lower?: number;
  upper?: number;
  upperTail?: Tail;
  numerical?: boolean;
  mass(count: number): number;
  /** For masses that underflow far from the mean, where a fit still needs their logarithms. */
  logMass?(count: number): number;
  cdf(count: number): number;
  survival(count: number): number;
  moments(): Moments;
  logTransform(s: Complexes): Complexes;
  uncertainty?(count: number): number;
  panjer?: PanjerClass;
  /** Of a mixed Poisson count. */
  intensity?: Distribution;
}

/** Tails below this are left out when a count's atoms are listed. */
const NEGLIGIBLE = 1e-30;
const MOST_TERMS = 2 ** 23;

/** A law on the whole numbers from 0, given by formulas. */
export class Count extends Distribution {
  readonly panjer?: PanjerClass;
  readonly intensity?: Distribution;
  private listed = { upTo: -1, atoms: Atoms.none };
  private readonly first = lazy(() => this.lowerQuantile(NEGLIGIBLE));

  constructor(private readonly formulas: CountFormulas) {
    super({ lower: 0, upper: Infinity, ...formulas, kind: 'discrete', isCount: true });
    this.logTransform = formulas.logTransform;
    this.panjer = formulas.panjer;
    this.intensity = formulas.intensity;
  }

  cdf(x: number): number {
    const count = Math.floor(justAbove(x));
    return count < this.lower ? 0 : count >= this.upper ? 1 : this.formulas.cdf(count);
  }

  survival(x: number): number {
    const count = Math.floor(justAbove(x));
    return count < this.lower ? 1 : count >= this.upper ? 0 : this.formulas.survival(count);
  }

  density(): number {
    return 0;
  }

  override uncertainty(x: number): number {
    return (Number.isFinite(x) && this.formulas.uncertainty?.(Math.floor(justAbove(x)))) || 0;
  }

  override massAt(x: number): number {
    const count = Math.floor(justAbove(x));
    return justAbove(count) < x || count < this.lower || count > this.upper ? 0 : this.formulas.mass(count);
  }

  override logDensity(x: number): number {
    const { logMass } = this.formulas;
    return logMass && Number.isInteger(x) && x >= this.lower && x <= this.upper
      ? logMass(x)
      : super.logDensity(x);
  }

  override atoms(upTo: number): Atoms {
    if (upTo <= this.listed.upTo) return this.listed.atoms;
    const complete = this.survival(upTo) <= NEGLIGIBLE;
    const last = complete ? this.upperQuantile(NEGLIGIBLE) : Math.floor(justAbove(upTo));
    const length = termsBetween(this.first(), last);
    const values = Float64Array.from({ length }, (_, index) => this.first() + index);
    this.listed = {
      upTo: complete ? Infinity : upTo,
      atoms: Atoms.from(values, values.map(this.formulas.mass)),
    };
    return this.listed.atoms;
  }

  override lowerQuantile(p: number, slack = 0): number {
    return this.firstCount((count) => this.cdf(count) >= p * (1 - SUM_ROUNDING) - slack);
  }

  override upperQuantile(q: number, slack = 0): number {
    if (q <= 0) return this.upper;
    return this.firstCount((count) => this.survival(count) <= q * (1 + SUM_ROUNDING) + slack);
  }

  private firstCount(isEnough: (count: number) => boolean): number {
    let [low, high] = [this.lower, this.lower];
    while (high < this.upper && !isEnough(high)) {
      if (high > 2 ** 51)
        throw new NoResultError('The count is too large to be told exactly. Lower the level.');
      [low, high] = [high + 1, Math.min(2 * high + 1, this.upper)];
    }
    return firstWhere(low, high, isEnough);
  }

  override partialMoment(order: number, center: number, from: number, to: number): number {
    const beyond = this.survival(from);
    if (!(from < to) || beyond === 0) return 0;
    if (to === Infinity && (this.upperTail.rate === 0 || from < this.lower)) {
      return momentAbout(this, order, center) - this.partialMoment(order, center, -Infinity, from);
    }
    const before = this.cdf(to);
    if (before === 0) return 0;
    const start =
      this.cdf(from) > NEGLIGIBLE * before
        ? Math.floor(justAbove(from)) + 1
        : this.lowerQuantile(NEGLIGIBLE * before);
    const end =
      this.survival(to) > NEGLIGIBLE * beyond
        ? Math.floor(justAbove(to))
        : this.upperQuantile(Math.max(NEGLIGIBLE * beyond, 1e-320));
    const total = new Accumulator();
    for (let count = start, left = termsBetween(start, end); left > 0; count++, left--) {
      total.add((count - center) ** order * this.formulas.mass(count));
    }
    return total.value;
  }

  protected override computeMoments(): Moments {
    return this.formulas.moments();
  }
}

/** Refuses a model that does not count. */
export function requireCount(name: string, model: Distribution): void {
  if (model.isCount && model.horizon < Infinity) throw missingTail(model);
  if (model.isCount) return;
  const value = show(model.lower);
  throw new InputError(
    model.lower === model.upper && model.lower > 0
      ? `${name} is the fraction ${value}, but a count is whole. Write Poisson(${value}) for that many losses ` +
          `on average, or Bernoulli(${model.lower < 1 ? value : 'p'}) for the chance of one loss.`
      : `${name} must be a count, with whole values from 0, such as Poisson(3), NegBinomial(2, 0.4) or Bernoulli(0.2).`,
  );
}

function termsBetween(first: number, last: number): number {
  if (last - first < MOST_TERMS) return Math.max(last - first + 1, 0);
  throw new NoResultError(
    'This count spreads over too many values to list. Use it as a frequency, or use a continuous model.',
  );
}

/** E (X − center)^order, from the central moments. */
export function momentAbout(model: Distribution, order: number, center: number): number {
  const { mean, variance, third } = model.moments;
  const offset = mean - center;
  if (order === 1) return offset;
  if (!model.hasMoment(order)) return order === 2 ? Infinity : third;
  return order === 2 ? variance + offset ** 2 : third + 3 * offset * variance + offset ** 3;
}
