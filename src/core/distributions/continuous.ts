import { Distribution, type Moments } from './distribution';
import type { Traits } from './traits';
import type { Complexes } from '../numerics/complex';

/** The formulas of a continuous family. They are asked only inside the support. */
export interface Formulas
  extends Pick<Traits, 'lower' | 'upper'>, Partial<Pick<Traits, 'kind' | 'lowerTail' | 'upperTail'>> {
  cdf(x: number): number;
  survival(x: number): number;
  logDensity(x: number): number;
  lowerQuantile(p: number): number;
  upperQuantile(q: number): number;
  /** May give nothing where the closed form would cancel; the moments are then integrated. */
  moments?(): Moments | undefined;
  logTransform?(s: Complexes): Complexes;
  kinks?: number[];
}

/** A continuous law given by formulas. */
export class Continuous extends Distribution {
  constructor(private readonly formulas: Formulas) {
    super(formulas);
    this.logTransform = formulas.logTransform;
  }

  cdf(x: number): number {
    return x <= this.lower ? 0 : x >= this.upper ? 1 : this.formulas.cdf(x);
  }

  survival(x: number): number {
    return x <= this.lower ? 1 : x >= this.upper ? 0 : this.formulas.survival(x);
  }

  override logDensity(x: number): number {
    const value = x < this.lower || x > this.upper ? -Infinity : this.formulas.logDensity(x);
    return Number.isNaN(value) ? -Infinity : value;
  }

  density(x: number): number {
    return Math.exp(this.logDensity(x));
  }

  override lowerQuantile(p: number): number {
    if (p <= 0) return this.lower;
    return p > 0.5 ? this.upperQuantile(1 - p) : this.formulas.lowerQuantile(p);
  }

  override upperQuantile(q: number): number {
    if (q <= 0) return this.upper;
    return q > 0.5 ? this.lowerQuantile(1 - q) : this.formulas.upperQuantile(q);
  }

  override kinks(): number[] {
    return [...super.kinks(), ...(this.formulas.kinks ?? [])];
  }

  protected override computeMoments(): Moments {
    return this.formulas.moments?.() ?? super.computeMoments();
  }
}

/** Central moments from E X, E X² and E X³, or nothing if the law is so narrow that they would cancel. */
export function fromRawMoments(raw: (order: number) => number): Moments | undefined {
  const [mean, second, third] = [raw(1), raw(2), raw(3)];
  const variance = second - mean * mean;
  if (variance >= 0 && variance < 1e-2 * second) return undefined;
  return { mean, variance, third: third - 3 * mean * variance - mean ** 3 };
}

/** power · log(x), which is 0 at power 0 even where x is 0. */
export function logPower(x: number, power: number): number {
  return power === 0 ? 0 : power * Math.log(x);
}
