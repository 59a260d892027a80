import { demand, finite } from '../../checks';
import { memoizeLast } from '../../numerics/cache';
import { times } from '../../numerics/complex';
import { Atoms, justBelow } from '../atoms';
import { constant } from '../discrete';
import { Distribution, missingTail, sharedTraits, type Moments } from '../distribution';
import type { Family } from '../family';
import type { Side } from '../traits';

/** factor · X + shift, for a factor other than 0. */
class Affine extends Distribution {
  constructor(
    private readonly inner: Distribution,
    private readonly factor: number,
    private readonly shift: number,
  ) {
    const [lower, upper] = [inner.lower, inner.upper].map((x) => factor * x + shift).sort((a, b) => a - b);
    const tails = [inner.lowerTail, inner.upperTail].map(({ index, rate }) => ({
      index,
      rate: rate / Math.abs(factor),
    }));
    if (factor < 0) tails.reverse();
    super(
      {
        ...sharedTraits([inner]),
        lower,
        upper,
        isCount: inner.isCount && lower >= 0 && Number.isInteger(factor) && Number.isInteger(shift),
        horizon: Math.abs(factor) * inner.horizon + shift,
        lowerTail: tails[0],
        upperTail: tails[1],
      },
      { kind: 'affine', inner, factor, shift },
    );
    const { logTransform } = inner;
    if (logTransform) {
      this.logTransform = (s) =>
        logTransform.call(inner, times(s, factor)).map((part, index) => part - shift * s[index]);
    }
  }

  private image(x: number): number {
    return this.factor * x + this.shift;
  }

  /** The inner amount that parts the values whose image is at most y from the others. */
  private boundary(y: number): number {
    if (this.kind === 'continuous' || !Number.isFinite(y)) return (y - this.shift) / this.factor;
    // Taking the shift off again can round an atom to the wrong side.
    const x =
      (y - this.shift + Number.EPSILON * (this.shift && Math.abs(y) + Math.abs(this.shift))) / this.factor;
    return this.factor > 0 ? x : justBelow(x);
  }

  cdf(y: number): number {
    return this.factor > 0 ? this.inner.cdf(this.boundary(y)) : this.inner.survival(this.boundary(y));
  }

  survival(y: number): number {
    return this.factor > 0 ? this.inner.survival(this.boundary(y)) : this.inner.cdf(this.boundary(y));
  }

  density(y: number): number {
    return this.inner.density((y - this.shift) / this.factor) / Math.abs(this.factor);
  }

  override uncertainty(y: number): number {
    return this.inner.uncertainty(this.boundary(y));
  }

  override atoms(upTo: number): Atoms {
    if (this.kind === 'continuous') return Atoms.none;
    return this.atomsFrom(this.inner.atoms(this.factor > 0 ? this.boundary(upTo) : Infinity));
  }

  private readonly atomsFrom = memoizeLast((inner: Atoms) => inner.moved((x) => this.image(x)));

  override kinks(): number[] {
    return this.inner.kinks().map((x) => this.image(x));
  }

  /** Mirrored, a quantile at an atom or a gap is not the image of one. */
  private get mapsQuantiles(): boolean {
    return this.factor > 0 || this.kind === 'continuous';
  }

  override bracket(side: Side, probability: number): [number, number] {
    const mirrored =
      side === 'lower' ? this.inner.upperQuantile(probability) : this.inner.lowerQuantile(probability);
    return [this.image(mirrored), this.image(mirrored)];
  }

  override lowerQuantile(p: number, slack = 0): number {
    if (!this.mapsQuantiles) return super.lowerQuantile(p, slack);
    return this.image(this.factor > 0 ? this.inner.lowerQuantile(p, slack) : this.inner.upperQuantile(p));
  }

  override upperQuantile(q: number, slack = 0): number {
    if (!this.mapsQuantiles) return super.upperQuantile(q, slack);
    return this.image(this.factor > 0 ? this.inner.upperQuantile(q, slack) : this.inner.lowerQuantile(q));
  }

  override partialMoment(order: number, center: number, from: number, to: number): number {
    const [start, end] = (this.factor > 0 ? [from, to] : [to, from]).map((y) => this.boundary(y));
    return (
      this.factor ** order * this.inner.partialMoment(order, (center - this.shift) / this.factor, start, end)
    );
  }

  protected override computeMoments(): Moments {
    const { mean, variance, third } = this.inner.moments;
    return { mean: this.image(mean), variance: this.factor ** 2 * variance, third: this.factor ** 3 * third };
  }
}

export function affine(inner: Distribution, factor: number, shift: number): Distribution {
  if (factor === 1 && shift === 0) return inner;
  if (factor === 0) return constant(shift);
  if (inner.lower === inner.upper) return constant(factor * inner.lower + shift);
  if (factor < 0 && inner.horizon < Infinity) throw missingTail(inner);
  return new Affine(inner, factor, shift);
}

export const Scaled: Family<{ model: Distribution; factor: number; shift: number }> = {
  name: 'Scaled',
  parameters: { model: 'model', factor: 'number' },
  extras: { shift: 0 },
  create: ({ model, factor, shift }) => {
    demand(Math.abs(factor) <= 1e100, 'factor', 'a number within ±1e100', factor);
    return affine(model, factor, finite('shift', shift));
  },
};
