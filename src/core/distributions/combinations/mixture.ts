import { finite, probability } from '../../checks';
import { InputError, within } from '../../errors';
import { memoizeLast } from '../../numerics/cache';
import { sumOver } from '../../numerics/sums';
import { Atoms } from '../atoms';
import { Distribution, sharedTraits, type Moments } from '../distribution';
import type { Side } from '../traits';
import { rescaleWeights } from '../families/table';
import type { Family } from '../family';
import { truncated } from './truncated';

class Mixed extends Distribution {
  constructor(
    protected readonly parts: Distribution[],
    protected readonly weights: number[],
  ) {
    const traits = sharedTraits(parts);
    super(
      {
        ...traits,
        lower: parts.reduce((least, part) => Math.min(least, part.lower), Infinity),
        upper: parts.reduce((most, part) => Math.max(most, part.upper), -Infinity),
        // Continuous parts can still leave a gap, whose edge a quantile must find.
        kind: traits.kind === 'discrete' ? 'discrete' : 'mixed',
      },
      { kind: 'mixture', parts, weights },
    );
  }

  private average(measure: (part: Distribution) => number): number {
    return sumOver(this.parts, (part, index) => this.weights[index] * measure(part));
  }

  cdf(x: number): number {
    if (x >= this.upper) return 1;
    const probability = this.average((part) => part.cdf(x));
    return Math.min(probability, 1);
  }

  survival(x: number): number {
    if (x < this.lower) return 1;
    const probability = this.average((part) => part.survival(x));
    return Math.min(probability, 1);
  }

  density(x: number): number {
    return this.average((part) => part.density(x));
  }

  override massAt(x: number): number {
    return this.average((part) => part.massAt(x));
  }

  override uncertainty(x: number): number {
    return this.numerical ? this.average((part) => part.uncertainty(x)) : 0;
  }

  override atoms(upTo: number): Atoms {
    return this.atomsFrom(...this.parts.map((part) => part.atoms(upTo)));
  }

  private readonly atomsFrom = memoizeLast((...inner: Atoms[]) => Atoms.mix(inner, this.weights));

  override kinks(): number[] {
    return this.parts.flatMap((part) => part.kinks());
  }

  override bracket(side: Side, probability: number): [number, number] {
    const known = this.parts.slice(0, 16).filter((part) => part.horizon === Infinity);
    const quantiles = known.map((part) =>
      side === 'lower' ? part.lowerQuantile(probability) : part.upperQuantile(probability),
    );
    return known.length > 0
      ? [Math.min(...quantiles), Math.max(...quantiles)]
      : super.bracket(side, probability);
  }

  override partialMoment(order: number, center: number, from: number, to: number): number {
    return this.average((part) => part.partialMoment(order, center, from, to));
  }

  protected override computeMoments(): Moments {
    const mean = this.average((part) => part.moments.mean);
    return {
      mean,
      variance: this.average(({ moments }) => moments.variance + (moments.mean - mean) ** 2),
      third: this.average(
        ({ moments }) =>
          moments.third + 3 * moments.variance * (moments.mean - mean) + (moments.mean - mean) ** 3,
      ),
    };
  }
}

/** The weights must sum to 1. */
export function mixture(models: readonly Distribution[], weights: ArrayLike<number>): Distribution {
  const parts = models.filter((_, index) => weights[index] > 0);
  const kept = Array.from(weights).filter((weight) => weight > 0);
  return parts.length === 1 ? parts[0] : new Mixed(parts, kept);
}

export const Mixture: Family<{ models: Distribution[]; weights: ArrayLike<number> }> = {
  name: 'Mixture',
  parameters: { models: 'models', weights: 'numbers' },
  create: ({ models, weights }) => {
    if (models.length === 0) throw new InputError('models is empty. Give at least one.');
    return mixture(models, rescaleWeights('weights', weights, models.length));
  },
};

/** A body and a tail that do not overlap, so that each quantile belongs to one of them. */
class Joined extends Mixed {
  override logDensity(x: number): number {
    const part = x > this.parts[0].upper ? 1 : 0;
    return Math.log(this.weights[part]) + this.parts[part].logDensity(x);
  }

  override lowerQuantile(p: number, slack = 0): number {
    const [[body, tail], [below, above]] = [this.parts, this.weights];
    if (p <= below * (1 + 4 * Number.EPSILON) + slack)
      return body.lowerQuantile(Math.min(p / below, 1), slack / below);
    return tail.lowerQuantile((p - below) / above, (slack + Number.EPSILON) / above);
  }

  override upperQuantile(q: number, slack = 0): number {
    const [[body, tail], [below, above]] = [this.parts, this.weights];
    if (q + slack < above) return tail.upperQuantile(q / above, slack / above);
    return body.upperQuantile(Math.max(q - above, 0) / below, (slack + Number.EPSILON) / below);
  }
}

export const Spliced: Family<{
  body: Distribution;
  tail: Distribution;
  threshold: number;
  probability: number;
}> = {
  name: 'Spliced',
  parameters: { body: 'model', tail: 'model', threshold: 'number', probability: 'number' },
  create: ({ body, tail, threshold, probability: above }) => {
    finite('threshold', threshold);
    const lowerPart = (): Distribution =>
      within('body, up to the threshold', () => truncated(body, -Infinity, threshold));
    const upperPart = (): Distribution =>
      within('tail, above the threshold', () => truncated(tail, threshold, Infinity));
    if (probability('probability', above) === 0) return lowerPart();
    return above === 1 ? upperPart() : new Joined([lowerPart(), upperPart()], [1 - above, above]);
  },
};
