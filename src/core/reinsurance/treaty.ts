/**
 * The exact price of an excess-of-loss treaty. A loss X gives the layer min(max(X − attachment, 0), L), and a year's
 * such amounts add up to S. With the annual deductible D and K reinstatements, the treaty pays
 *
 *   Y = min(max(S − D, 0), (K + 1)·L).
 *
 * The k-th reinstatement restores R_k = min(max(S − D − (k − 1)·L, 0), L), and costs c_k·P·R_k/L, where P is the
 * base premium and c_k the rate. The expected premium equals the expected loss if
 *
 *   P = E Y / (1 + Σ c_k·E R_k / L).
 *
 * Y and each R_k are layers of the compound S, whose distribution comes from the solver of core/aggregate. See Sundt,
 * "On excess of loss reinsurance with reinstatements", Bulletin of the Swiss Association of Actuaries (1991).
 */
import { Aggregate } from '../aggregate/families/aggregate';
import { compound, compoundBuilder } from '../aggregate/families/compound';
import { generatingFunction } from '../aggregate/fourier/transform';
import { poissonMean } from '../aggregate/tree';
import { layer } from '../distributions/combinations/layer';
import { requireCount } from '../distributions/count';
import { Discrete } from '../distributions/discrete';
import type { Distribution } from '../distributions/distribution';
import { DEFAULT_SETTINGS, nestedSettings } from '../distributions/settings';
import { Assessment, type Accuracy, type Builder } from '../measures/assessment';
import { exceedanceProbability } from '../measures/measures';
import { sumOver } from '../numerics/sums';
import { annualCover, cededLoss, REACHED, type LayerFigures, type LayerTerms } from './terms';

export interface TreatyFigures extends LayerFigures {
  basePremium: number;
}

/** What the figures need to know of a year. */
export interface LayerYears {
  /** S, the year's losses to the layer. */
  total: Assessment;
  /** The probability that some loss takes the whole limit. */
  fullLoss(): number;
  /** S exceeds this with no probability that matters. */
  most: number;
}

/** A smaller probability is sure to as many decimals as this one, not to as many digits. */
export const TINY_PROBABILITY = 1e-6;

/** Amounts from a list keep their decimals, so that those which just fill the cover are seen to do so. */
function cededPart(severity: Distribution, { attachment, limit }: LayerTerms): Distribution {
  if (!(severity instanceof Discrete) || severity.horizon < Infinity)
    return layer(severity, attachment, limit);
  return new Discrete(severity.atoms().moved((loss) => cededLoss(loss, attachment, limit)));
}

/** The treaty on a number of independent losses. Without an `accuracy`, it has that of every exact measure. */
export function priceTreaty(
  frequency: Distribution,
  severityAt: Builder,
  terms: LayerTerms,
  accuracy?: Accuracy,
): TreatyFigures {
  requireCount('frequency', frequency);
  const ceded = cededPart(severityAt(DEFAULT_SETTINGS), terms);
  const total: Builder = ceded.numerical
    ? (settings) => compound(frequency, cededPart(severityAt(nestedSettings(settings)), terms), settings)
    : compoundBuilder(frequency, ceded);
  const fullLoss = (): number => {
    const single = Assessment.of((settings) => cededPart(severityAt(settings), terms));
    const chance = exceedanceProbability(single, REACHED * terms.limit, TINY_PROBABILITY).value;
    const mean = poissonMean(frequency);
    return mean === undefined ? 1 - generatingFunction(frequency, 1 - chance) : -Math.expm1(-mean * chance);
  };
  const isLight = frequency.upperTail.rate > 0 && !frequency.numerical;
  const most = isLight ? ceded.upper * frequency.upperQuantile(1e-30) : Infinity;
  return treatyFigures({ total: Assessment.of(total, accuracy), fullLoss, most }, terms);
}

export function treatyFigures({ total, fullLoss, most }: LayerYears, terms: LayerTerms): TreatyFigures {
  const { limit, reinstatements = Infinity, annualDeductible = 0, premiumRates = [] } = terms;
  const cover = annualCover(terms);
  /** The mean or the variance of the part of S from `start` to `start` + `width`, to a share of `scale` at least. */
  const figure = (
    subject: string,
    name: 'mean' | 'variance',
    start: number,
    width: number,
    scale = 0,
  ): number => {
    if (start >= most) return 0;
    return total.certify(subject, (law) => {
      const reach = start + width > most ? Infinity : width;
      const paid = layer(law, start, reach);
      const mean = paid.partialMoment(1, 0, -Infinity, Infinity);
      const value = Math.max(name === 'mean' ? mean : paid.partialMoment(2, mean, -Infinity, Infinity), 0);
      const own = law instanceof Aggregate ? law.layerError(start, start + reach) : undefined;
      // An error in the mean is one in the distribution function, which the variance weighs by twice an amount.
      const error = own && own * (name === 'mean' ? 1 : 2 * (reach < Infinity ? reach : start + mean));
      return { value, scale: Math.max(value, scale), error: error && error / Math.max(value, scale) };
    }).value;
  };
  const above = (amount: number): number =>
    amount > most ? 0 : exceedanceProbability(total, amount, TINY_PROBABILITY).value;

  const exhaustionProbability = cover < Infinity ? above(REACHED * (annualDeductible + cover)) : fullLoss();
  const isAlwaysUsedUp = cover < Infinity && exhaustionProbability > 1 - 1e-14;
  const expectedLoss = isAlwaysUsedUp
    ? cover
    : figure("The layer's expected loss", 'mean', annualDeductible, cover);
  const variance = isAlwaysUsedUp
    ? 0
    : figure("The layer's standard deviation", 'variance', annualDeductible, cover, 1e-4 * expectedLoss ** 2);
  const width = premiumRates.length === 1 ? reinstatements * limit : limit;
  const reinstated = sumOver(
    premiumRates,
    (rate, index) =>
      rate &&
      rate *
        figure('The expected reinstatement premium', 'mean', annualDeductible + index * limit, width, limit),
  );
  return {
    expectedLoss,
    standardDeviation: Math.sqrt(variance),
    attachmentProbability: above(annualDeductible / REACHED),
    exhaustionProbability,
    rateOnLine: expectedLoss / limit,
    basePremium: expectedLoss / (1 + reinstated / limit),
  };
}
