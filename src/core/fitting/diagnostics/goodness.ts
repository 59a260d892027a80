import { whole } from '../../checks';
import { chanceFrom } from '../../distributions/distribution';
import type { Model } from '../../distributions/family';
import { InputError, NoResultError, show } from '../../errors';
import { checkedDistribution, type CheckedDistribution } from '../../measures/checked-distribution';
import { spreadRanks } from '../../numerics/sample-statistics';
import { Accumulator } from '../../numerics/sums';
import { complicationOf, plainLosses } from '../claims/claims';
import type { ProductLimit } from '../claims/product-limit';
import { Sample, sampleOf, type FitData } from '../claims/sample';
import { chanceOfBand, totalLogLikelihood, type Law } from '../likelihood/likelihood';
import { MOST_PLOT_POINTS } from '../tails/plot-tables';
import { claimsAbove } from '../tails/tail-likelihood';

// Tests of fit set the empirical distribution function Fₙ against the model's F. With D⁺ = sup(Fₙ − F) and
// D⁻ = sup(F − Fₙ), Kolmogorov–Smirnov is the larger and Kuiper their sum. Cramér–von Mises is n∫(Fₙ − F)² dF, and
// Anderson–Darling weights that by 1/(F(1 − F)), which stresses the tails (Stephens 1974, Journal of the American
// Statistical Association 69, 730–737). For claims, Fₙ is the product-limit estimate, and F is taken given that
// the loss reaches the least deductible.

export const STATISTICS = ['loglik', 'ks', 'kuiper', 'ad', 'cvm'] as const;
export type Statistic = (typeof STATISTICS)[number];

/** The claims that a model speaks of. A GPD located among them is a tail, as `GPDFIT` gives it. */
function describedBy({ family, parameters }: Model, data: FitData): Sample {
  const [sample, location] = [sampleOf(data), (parameters.location ?? 0) as number];
  if (family !== 'GPD' || !(sample.points().values[0] < location)) return sample;
  const above = claimsAbove(sample.claims, location);
  if (above.losses.length > 0) return new Sample(above);
  throw new InputError(
    `No value of data lies above the GPD's location ${show(location)}. Give the losses themselves, not their excesses.`,
  );
}

/** The law given X ≥ start. */
function givenAtLeast(law: Law, start: number): Law {
  const chance = chanceFrom(law, start);
  if (chance === 1) return law;
  if (!(chance > 0))
    throw new NoResultError(`The model has no probability from the least deductible, ${show(start)}.`);
  return {
    cdf: (x) => Math.max(1 - law.survival(x) / chance, 0),
    survival: (x) => law.survival(x) / chance,
    massAt: (x) => law.massAt(x) / chance,
    logDensity: (x) => law.logDensity(x) - Math.log(chance),
  };
}

/**
 * D⁺ and D⁻, over the amounts at which the estimate is known. Both functions rise, so their values at the ends of
 * a stretch bound the gaps inside it, and only the stretches that could hold a larger gap are halved further.
 */
export function largestGaps(
  { values, levels, bottoms, start, end }: ProductLimit,
  model: Law,
): [number, number] {
  const law = givenAtLeast(model, start);
  const last = values.length - 1;
  const fitted = new Float64Array(values.length);
  /** F just before the claims that follow the value at `index` begin. */
  const before = (x: number, index: number): number =>
    x === -Infinity ? 0 : law.cdf(x) - (x === values[index] ? 0 : law.massAt(x));
  let [above, below] = [0, end > (values[last] ?? -Infinity) ? before(end, last) - (levels[last] ?? 0) : 0];
  const visit = (index: number): void => {
    fitted[index] = law.cdf(values[index]);
    above = Math.max(above, levels[index] - fitted[index]);
    below = Math.max(
      below,
      fitted[index] - levels[index],
      before(bottoms[index], index - 1) - (levels[index - 1] ?? 0),
    );
  };
  if (last >= 0) [0, last].forEach(visit);
  const stretches = [[0, last]];
  for (const [from, to] of stretches) {
    if (to - from < 2 || (levels[to - 1] - fitted[from] <= above && fitted[to] - levels[from] <= below))
      continue;
    const middle = (from + to) >> 1;
    visit(middle);
    stretches.push([from, middle], [middle, to]);
  }
  return [above, below];
}

/** Losses or claims set against a model. A statistic that does not exist is refused with the reason. */
export class Goodness {
  readonly sample: Sample;
  private readonly law: CheckedDistribution;

  constructor(data: FitData, model: Model) {
    this.sample = describedBy(model, data);
    this.law = checkedDistribution(model, this.sample.points().values.length);
  }

  statistic(name: Statistic): number {
    if (name === 'loglik') return this.logLikelihood();
    if (name === 'ad' || name === 'cvm') return this.quadratic(name);
    const [above, below] = largestGaps(this.sample.productLimit(), this.law);
    return name === 'ks' ? Math.max(above, below) : above + below;
  }

  private logLikelihood(): number {
    const { sample, law } = this;
    const total = totalLogLikelihood(sample, law);
    if (Number.isFinite(total)) return total;
    const value = sample.exact.values.find((x) => !Number.isFinite(law.logDensity(x)));
    const reached = [...sample.capped.values, ...sample.deductibles.values].find(
      (x) => chanceFrom(law, x) < 1e-290,
    );
    const band = sample.bands.find((each) => chanceOfBand(law, each) === 0);
    const fault =
      value === undefined
        ? `the model has no probability from ${show(reached ?? band?.from ?? NaN)} to ${show(band?.to ?? Infinity)}`
        : `the model's density at the value ${show(value)} is ${law.logDensity(value) > 0 ? 'infinite' : '0'}`;
    throw new NoResultError(`The log-likelihood is infinite: ${fault}. Check the model's range.`);
  }

  private quadratic(name: 'ad' | 'cvm'): number {
    const { exact, deductibles, censored, claims, start } = this.sample;
    if (censored || deductibles.values.some((deductible) => deductible !== start)) {
      const complication = censored ? complicationOf(claims) : 'deductibles that differ';
      throw new NoResultError(`"${name}" cannot allow for ${complication}. Use "ks", "kuiper" or "loglik".`);
    }
    const { values, counts, size } = exact;
    const law = givenAtLeast(this.law, start);
    const total = new Accumulator();
    let before = 0;
    values.forEach((value, index) => {
      if (law.massAt(value) > 0) {
        throw new NoResultError(
          `"${name}" is for continuous models, and this one has an atom at ${show(value)}. Use "ks", "kuiper" or "loglik".`,
        );
      }
      const [count, level] = [counts[index], law.cdf(value)];
      // The mean of (2i − 1)/2n over the ranks i of the tied values.
      const middle = (before + count / 2) / size;
      before += count;
      if (name === 'cvm') return total.add(count * ((level - middle) ** 2 + count ** 2 / (12 * size ** 2)));
      const beyond = level < 0.5 ? 1 - level : law.survival(value);
      if (level > 0 && beyond > 0)
        return total.add(-count * (1 + 2 * middle * Math.log(level) + 2 * (1 - middle) * Math.log(beyond)));
      throw new NoResultError(
        `The Anderson–Darling statistic is infinite: the model has no probability ${level > 0 ? 'above' : 'below'} the value ${show(value)}. Use "ks" or "cvm".`,
      );
    });
    return total.value;
  }
}

export interface QuantilePair {
  level: number;
  expected: number;
  observed: number;
}

/** Ascending amounts with their plotting positions. The end of a band stands at the estimate itself. */
function positions(sample: Sample): { amounts: Float64Array; levels: Float64Array } {
  const losses = plainLosses(sample.claims);
  if (losses) return { amounts: losses, levels: losses.map((_, index) => (index + 1) / (losses.length + 1)) };
  const { values, bottoms, levels: reached, size } = sample.productLimit();
  const levels = reached.map((level, index) =>
    bottoms[index] < values[index] ? level : (level * size) / (size + 1),
  );
  const length = levels[levels.length - 1] > 1 - 1e-13 ? levels.length - 1 : levels.length;
  return { amounts: values.subarray(0, length), levels: levels.subarray(0, length) };
}

/**
 * The i-th smallest loss against the model's quantile at i/(n + 1). For claims, the level is n/(n + 1) times the
 * product-limit estimate, among the losses from the least deductible. Thinning keeps the largest values.
 */
export function quantilePairs(data: FitData, model: Model, points = MOST_PLOT_POINTS): QuantilePair[] {
  const sample = describedBy(model, data);
  const { amounts, levels } = positions(sample);
  const fromTop = spreadRanks(1, amounts.length, whole('points', points, 2, MOST_PLOT_POINTS));
  const law = checkedDistribution(model, fromTop.length);
  const recorded = chanceFrom(law, sample.start);
  return fromTop.reverse().map((rank) => {
    const level = levels[amounts.length - rank];
    const expected = recorded === 1 ? law.quantile(level) : law.onceIn(1 / (recorded * (1 - level)));
    return { level, expected, observed: amounts[amounts.length - rank] };
  });
}
