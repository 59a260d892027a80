import { demand, finite } from '../../checks';
import { memoizeLast } from '../../numerics/cache';
import { clamp } from '../../numerics/steps';
import { Atoms, justAbove, justBelow } from '../atoms';
import { constant } from '../discrete';
import { Distribution, sharedTraits } from '../distribution';
import type { Family } from '../family';

// A layer and the retained loss are both g(X) for a continuous, piecewise linear g with slopes 0 and 1. So P(g(X)
// ≤ y) is F at the largest x with g(x) ≤ y, a quantile is g of the inner quantile, and each flat stretch of g
// becomes an atom.

/** On (from, to] a map is x + offset, or, where it is flat, the offset alone. */
interface Stretch {
  from: number;
  to: number;
  flat: boolean;
  offset: number;
}

/** The image of a law under a continuous map that rises with slope 1 or stays flat. */
class Ceded extends Distribution {
  private readonly stretches: Stretch[];
  private readonly preimage: (y: number) => number;

  constructor(
    private readonly inner: Distribution,
    all: Stretch[],
    private readonly map: (x: number) => number,
  ) {
    const stretches = all.filter(({ from, to }) => from < to);
    const last = stretches[stretches.length - 1];
    // What a table lacks does not matter if it all falls on the last flat stretch.
    const isKnownWhole = inner.horizon === Infinity || (last.flat && last.from <= inner.horizon);
    const wholeNumbers = stretches.every(({ offset }) => Number.isInteger(offset));
    /** The largest x whose image is at most y. */
    const preimage = (y: number): number => {
      let x = -Infinity;
      for (const { from, to, flat, offset } of stretches) {
        if (flat ? justAbove(y) >= offset : y - offset > from) x = flat ? to : Math.min(y - offset, to);
      }
      return x;
    };
    super(
      {
        ...sharedTraits([inner]),
        lower: map(inner.lower),
        upper: map(inner.upper),
        kind: inner.kind === 'discrete' ? 'discrete' : 'mixed',
        isCount: inner.isCount && wholeNumbers && map(inner.lower) >= 0,
        horizon: isKnownWhole ? Infinity : map(inner.horizon),
      },
      { kind: 'increasing', inner, map, preimage },
    );
    this.stretches = stretches;
    this.preimage = preimage;
  }

  cdf(y: number): number {
    return this.inner.cdf(this.preimage(y));
  }

  survival(y: number): number {
    return this.inner.survival(this.preimage(y));
  }

  density(y: number): number {
    return y < this.lower || y >= this.upper ? 0 : this.inner.density(this.preimage(y));
  }

  override uncertainty(y: number): number {
    return this.inner.uncertainty(this.preimage(y));
  }

  override atoms(upTo: number): Atoms {
    const rising = this.stretches.filter(({ flat }) => !flat);
    return this.atomsFrom(this.inner.atoms(Math.min(this.preimage(upTo), rising[rising.length - 1].to)));
  }

  private readonly atomsFrom = memoizeLast((own: Atoms) => {
    const { inner } = this;
    const parts = this.stretches.map(({ from, to, flat, offset }) => {
      if (!flat) return own.between(from, to).moved(this.map);
      const end = to < Infinity ? Math.min(to, inner.horizon) : to;
      return Atoms.from([offset], [from > inner.horizon ? 0 : inner.probabilityBetween(from, end)]);
    });
    return Atoms.mix(parts);
  });

  override kinks(): number[] {
    const corners = this.stretches.map(({ to }) => to).filter(Number.isFinite);
    return [...this.inner.kinks(), ...corners].map(this.map);
  }

  /** A quantile on a flat stretch is exact, and the inner law need not be searched for it. */
  private flatQuantile(reaches: (x: number) => boolean): number | undefined {
    if (!this.numerical && this.inner.horizon === Infinity) return undefined;
    const isInside = ({ from, to }: Stretch): boolean =>
      from <= this.inner.horizon &&
      !reaches(from) &&
      (to === Infinity || (to <= this.inner.horizon && reaches(to)));
    return this.stretches.find((stretch) => stretch.flat && isInside(stretch))?.offset;
  }

  override lowerQuantile(p: number, slack = 0): number {
    return this.flatQuantile((x) => this.inner.cdf(x) >= p) ?? this.map(this.inner.lowerQuantile(p, slack));
  }

  override upperQuantile(q: number, slack = 0): number {
    return (
      this.flatQuantile((x) => this.inner.survival(x) <= q) ?? this.map(this.inner.upperQuantile(q, slack))
    );
  }

  override partialMoment(order: number, center: number, from: number, to: number): number {
    const [low, high] = [this.preimage(from), this.preimage(to)];
    return this.stretches.reduce((total, { flat, offset, ...stretch }) => {
      const [start, end] = [Math.max(low, stretch.from), Math.min(high, stretch.to)];
      if (!(start < end)) return total;
      const part = flat
        ? (offset - center) ** order * this.inner.probabilityBetween(start, end)
        : this.inner.partialMoment(order, center - offset, start, end);
      return total + part;
    }, 0);
  }
}

function checkTerms(attachment: number, limit: number): void {
  finite('attachment', attachment);
  demand(limit >= 0, 'limit', 'zero or more, or inf for no limit', limit);
}

/** min(max(X − attachment, 0), limit). */
export function layer(model: Distribution, attachment: number, limit: number): Distribution {
  checkTerms(attachment, limit);
  const top = attachment + limit;
  const map = (x: number): number => (x >= top ? limit : clamp(x - attachment, 0, limit));
  if (map(model.lower) === map(model.upper)) return constant(map(model.lower));
  if (attachment === 0 && model.lower >= 0 && model.upper <= limit) return model;
  const stretches = [
    { from: -Infinity, to: attachment, flat: true, offset: 0 },
    { from: attachment, to: top, flat: false, offset: -attachment },
    { from: top, to: Infinity, flat: true, offset: limit },
  ];
  return new Ceded(model, stretches, map);
}

/** X less its layer. */
function retained(model: Distribution, attachment: number, limit: number): Distribution {
  checkTerms(attachment, limit);
  const top = attachment + limit;
  const map = (x: number): number => (x <= attachment ? x : justBelow(x) <= top ? attachment : x - limit);
  if (map(model.lower) === map(model.upper)) return constant(map(model.lower));
  if (limit === 0 || model.upper <= attachment) return model;
  const stretches = [
    { from: -Infinity, to: attachment, flat: false, offset: 0 },
    { from: attachment, to: top, flat: true, offset: attachment },
    { from: top, to: Infinity, flat: false, offset: -limit },
  ];
  return new Ceded(model, stretches, map);
}

type Terms = { model: Distribution; attachment: number; limit: number };
const parameters = { model: 'model', attachment: 'number', limit: 'number' } as const;

export const Layer: Family<Terms> = {
  name: 'Layer',
  parameters,
  create: ({ model, attachment, limit }) => layer(model, attachment, limit),
};

export const Retained: Family<Terms> = {
  name: 'Retained',
  parameters,
  create: ({ model, attachment, limit }) => retained(model, attachment, limit),
};
