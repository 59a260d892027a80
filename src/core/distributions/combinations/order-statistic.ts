import { whole } from '../../checks';
import { memoizeLast } from '../../numerics/cache';
import { incompleteBeta } from '../../numerics/special';
import { betaLogitQuantile, logistic } from '../../numerics/special-inverses';
import { Atoms, justBelow } from '../atoms';
import { Distribution, missingTail, sharedTraits } from '../distribution';
import type { Side, Tail } from '../traits';
import { logBetaDensity } from '../families/beta';
import type { Family } from '../family';

// The k-th smallest of n independent draws is at most x when at least k of them are. So its distribution function
// is that of a Beta(k, n − k + 1) law, taken at F(x).

/** The k-th smallest of n draws: the inner quantile at a Beta(k, n − k + 1) level. */
class Ranked extends Distribution {
  private readonly below: (cdf: number, survival: number) => number;
  private readonly above: (survival: number, cdf: number) => number;
  private readonly logits: Record<Side, (probability: number) => number>;

  /** `rank` counts from the smallest draw, and `rankFromTop` from the largest. */
  constructor(
    private readonly inner: Distribution,
    private readonly rank: number,
    private readonly rankFromTop: number,
  ) {
    const thinned = ({ index, rate }: Tail, draws: number): Tail => ({
      index: index * draws,
      rate: rate * draws,
    });
    const above = incompleteBeta(rankFromTop, rank);
    super(
      {
        ...sharedTraits([inner]),
        lower: inner.lower,
        upper: inner.upper,
        lowerTail: thinned(inner.lowerTail, rank),
        upperTail: thinned(inner.upperTail, rankFromTop),
      },
      {
        kind: 'ranked',
        inner,
        rank,
        draws: rank + rankFromTop - 1,
        survivalFrom: (survival) => above(survival, 1 - survival),
      },
    );
    this.below = incompleteBeta(rank, rankFromTop);
    this.above = above;
    const upperLogit = betaLogitQuantile(rankFromTop, rank);
    this.logits = { lower: betaLogitQuantile(rank, rankFromTop), upper: (q) => -upperLogit(q) };
  }

  cdf(x: number): number {
    return this.below(this.inner.cdf(x), this.inner.survival(x));
  }

  survival(x: number): number {
    return this.above(this.inner.survival(x), this.inner.cdf(x));
  }

  /** How fast this cdf rises with the inner one. */
  private slope(x: number): number {
    return Math.exp(logBetaDensity(this.rank, this.rankFromTop)(this.inner.cdf(x), this.inner.survival(x)));
  }

  density(x: number): number {
    return this.slope(x) && this.slope(x) * this.inner.density(x);
  }

  override uncertainty(x: number): number {
    return this.numerical ? this.slope(x) * this.inner.uncertainty(x) : 0;
  }

  override atoms(upTo: number): Atoms {
    return this.atomsFrom(this.inner.atoms(upTo));
  }

  private readonly atomsFrom = memoizeLast(({ values }: Atoms) => {
    const masses = values.map((value) => this.probabilityBetween(justBelow(value), value));
    return Atoms.from(values, masses);
  });

  override kinks(): number[] {
    return this.inner.kinks();
  }

  private innerQuantile(side: Side, probability: number, slack: number): number {
    const logit = this.logits[side](probability);
    const rounding = this.kind === 'continuous' ? 0 : 4 * slack;
    return logit < 0
      ? this.inner.lowerQuantile(logistic(logit), rounding)
      : this.inner.upperQuantile(logistic(-logit), rounding);
  }

  override lowerQuantile(p: number, slack = 0): number {
    return this.innerQuantile('lower', p, slack);
  }

  override upperQuantile(q: number, slack = 0): number {
    return this.innerQuantile('upper', q, slack);
  }

  override partialMoment(order: number, center: number, from: number, to: number): number {
    if (to > this.horizon) throw missingTail(this);
    const listable = this.kind === 'discrete' && !this.numerical && this.upperTail.rate > 0;
    return listable
      ? this.atoms(to).moment(order, center, from, to)
      : super.partialMoment(order, center, from, to);
  }
}

export const OrderStat: Family<{ model: Distribution; k: number; n: number }> = {
  name: 'OrderStat',
  parameters: { model: 'model', k: 'number', n: 'number' },
  create: ({ model, k, n }) => {
    whole('k', k, 1, whole('n', n, 1, 1e12));
    return n === 1 || model.lower === model.upper ? model : new Ranked(model, k, n - k + 1);
  },
};
