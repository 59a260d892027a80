import { demand } from '../../checks';
import { InputError, NoResultError, show } from '../../errors';
import { memoizeLast } from '../../numerics/cache';
import { clamp } from '../../numerics/steps';
import type { Atoms } from '../atoms';
import { Count } from '../count';
import { Distribution, sharedTraits } from '../distribution';
import type { Side } from '../traits';
import type { Family } from '../family';
import { zeroModified } from './zero-modified';

/** The law given from < X ≤ to. */
class Conditional extends Distribution {
  private readonly mass: number;
  private readonly logMass: number;
  /** The inner law's two tails at the two bounds. */
  private readonly outside: { belowFrom: number; aboveFrom: number; belowTo: number; aboveTo: number };

  constructor(
    private readonly inner: Distribution,
    private readonly from: number,
    private readonly to: number,
  ) {
    super(
      {
        ...sharedTraits([inner]),
        lower: Math.max(from, inner.lower),
        upper: Math.min(to, inner.upper),
        horizon: to <= inner.horizon ? Infinity : inner.horizon,
      },
      { kind: 'truncated', inner, from, to },
    );
    this.mass = inner.probabilityBetween(from, to);
    this.logMass = Math.log(this.mass);
    this.outside = {
      belowFrom: inner.cdf(from),
      aboveFrom: inner.survival(from),
      belowTo: inner.cdf(to),
      aboveTo: inner.survival(to),
    };
    if (this.mass > 1e-290 && this.mass > 1e-9 * Math.min(this.outside.aboveFrom, this.outside.belowTo))
      return;
    const range = `between lower (${show(from)}) and upper (${show(to)})`;
    if (inner.uncertainty(from) > 0)
      throw new NoResultError(`The probability ${range} is too small to compute.`);
    throw new InputError(
      `The model has no probability ${range}, or too little to compute with. Widen the range.`,
    );
  }

  cdf(x: number): number {
    if (x <= this.from) return 0;
    if (x >= this.to) return 1;
    const { belowFrom, aboveFrom } = this.outside;
    const between = belowFrom > 0.5 ? aboveFrom - this.inner.survival(x) : this.inner.cdf(x) - belowFrom;
    return clamp(between / this.mass, 0, 1);
  }

  survival(x: number): number {
    if (x <= this.from) return 1;
    if (x >= this.to) return 0;
    const { belowTo, aboveTo } = this.outside;
    const between = aboveTo > 0.5 ? belowTo - this.inner.cdf(x) : this.inner.survival(x) - aboveTo;
    return clamp(between / this.mass, 0, 1);
  }

  density(x: number): number {
    return x < this.from || x > this.to ? 0 : this.inner.density(x) / this.mass;
  }

  /** A value on the lower bound counts, unless the inner law has an atom there, which the bound removes. */
  override logDensity(x: number): number {
    const { inner, from, to } = this;
    if (x < from || x > to || (x === from && inner.massAt(x) > 0)) return -Infinity;
    return inner.logDensity(x) - this.logMass;
  }

  override uncertainty(x: number): number {
    if (!this.numerical || x <= this.from || x >= this.to) return 0;
    const { inner, from, to } = this;
    return (
      (inner.uncertainty(x) +
        this.survival(x) * inner.uncertainty(from) +
        this.cdf(x) * inner.uncertainty(to)) /
      this.mass
    );
  }

  override atoms(upTo: number): Atoms {
    return this.atomsFrom(this.inner.atoms(Math.min(upTo, this.to)));
  }

  private readonly atomsFrom = memoizeLast((inner: Atoms) =>
    inner.between(this.from, this.to).weighted(1 / this.mass),
  );

  override kinks(): number[] {
    return [...super.kinks(), ...this.inner.kinks().filter((x) => x > this.from && x < this.to)];
  }

  /** The inner quantile at the matching level, taken from whichever of its tails is the smaller. */
  private innerQuantile(side: Side, probability: number): number {
    const { belowFrom, aboveFrom, belowTo, aboveTo } = this.outside;
    const share = probability * this.mass;
    const [below, above] =
      side === 'lower' ? [belowFrom + share, aboveFrom - share] : [belowTo - share, aboveTo + share];
    const x = below <= 0.5 ? this.inner.lowerQuantile(below) : this.inner.upperQuantile(above);
    return clamp(x, this.lower, this.upper);
  }

  override bracket(side: Side, probability: number): [number, number] {
    const x = this.innerQuantile(side, probability);
    return [x, x];
  }

  override lowerQuantile(p: number, slack = 0): number {
    return this.kind === 'continuous' ? this.innerQuantile('lower', p) : super.lowerQuantile(p, slack);
  }

  override upperQuantile(q: number, slack = 0): number {
    return this.kind === 'continuous' ? this.innerQuantile('upper', q) : super.upperQuantile(q, slack);
  }

  override partialMoment(order: number, center: number, from: number, to: number): number {
    const [start, end] = [Math.max(from, this.from), Math.min(to, this.to)];
    return start < end ? this.inner.partialMoment(order, center, start, end) / this.mass : 0;
  }
}

export function truncated(model: Distribution, lower: number, upper: number): Distribution {
  if (!(upper > lower)) demand(false, 'upper', `above lower (${show(lower)})`, upper);
  if (upper >= model.upper && model.cdf(lower) === 0 && lower <= model.lower) return model;
  const dropsOnlyZero =
    model instanceof Count && lower >= 0 && lower < 1 && upper >= model.upper && model.upper > 0;
  return dropsOnlyZero && model.logTransform
    ? zeroModified(model, 0, model.logTransform)
    : new Conditional(model, lower, upper);
}

export const Truncated: Family<{ model: Distribution; lower: number; upper: number }> = {
  name: 'Truncated',
  parameters: { model: 'model', lower: 'number', upper: 'number' },
  create: ({ model, lower, upper }) => truncated(model, lower, upper),
};
