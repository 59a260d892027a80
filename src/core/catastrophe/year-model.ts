/**
 * The figures of a year loss table. Its years, simulated elsewhere, are taken as all that can happen, so every figure
 * is a weighted count or mean over them.
 */
import { Atoms } from '../distributions/atoms';
import { Discrete } from '../distributions/discrete';
import { Assessment } from '../measures/assessment';
import { lazy } from '../numerics/cache';
import { firstWhere } from '../numerics/roots';
import { sum } from '../numerics/sums';
import { annualCover, cededLoss, REACHED, type LayerTerms } from '../reinsurance/terms';
import { treatyFigures, type TreatyFigures } from '../reinsurance/treaty';
import { TIE } from './events/occurrence';
import type { ExceedanceCurve, LossModel, YearTable } from './types';

/** The distribution of a figure over the years. Those that are not listed have 0. */
function overYears(values: Float64Array, weights: Float64Array): Discrete {
  const unlisted = 1 - sum(weights);
  const parts = [Atoms.from([0], [unlisted > 1e-14 ? unlisted : 0]), Atoms.from(values, weights)];
  return new Discrete(Atoms.mix(parts));
}

/** The curve of years with these probabilities. What they leave of 1 has no loss. */
function yearCurve(values: Float64Array, weights: Float64Array): ExceedanceCurve {
  const years = lazy(() => Atoms.from(values, weights));
  /** The (years/period)-th largest, the rank rounded up. */
  const lossAt = (period: number): number => {
    const atoms = years();
    const reaching = firstWhere(0, atoms.count, (index) => atoms.massAfterFirst(index) < (1 - TIE) / period);
    return atoms.values[reaching - 1] ?? 0;
  };
  return {
    exceedance: (loss) => (loss < 0 ? 1 : Math.min(years().massAbove(loss), 1)),
    lossAt,
    tailMean(period) {
      const loss = lossAt(period);
      return loss + period * years().moment(1, loss, loss, Infinity);
    },
  };
}

/** What a layer does in one year. */
export class LayerYear {
  private readonly cover: number;
  /** The losses to the layer so far, and whether one of them took the whole limit. */
  ceded = 0;
  pierced = false;

  constructor(private readonly terms: LayerTerms) {
    this.cover = annualCover(terms);
  }

  add(loss: number): void {
    const ceded = cededLoss(loss, this.terms.attachment, this.terms.limit);
    this.ceded += ceded;
    this.pierced ||= ceded === this.terms.limit;
  }

  get paid(): number {
    return Math.min(this.ceded, this.cover);
  }

  /** A cover without end is never used up, so for that one, a loss that takes the whole limit counts. */
  get exhausted(): boolean {
    return this.cover < Infinity ? this.ceded >= REACHED * this.cover : this.pierced;
  }
}

function layerOf({ weights, yearIndices, losses }: YearTable, terms: LayerTerms): TreatyFigures {
  const years = Array.from(weights, () => new LayerYear(terms));
  losses.forEach((loss, row) => years[yearIndices[row]].add(loss));
  const total = overYears(
    weights.map((_, year) => years[year].ceded),
    weights,
  );
  const fullLoss = (): number => sum(weights.filter((_, year) => years[year].pierced));
  return treatyFigures({ total: Assessment.of(() => total), fullLoss, most: Infinity }, terms);
}

export function yearModel(table: YearTable): LossModel {
  const { weights, yearIndices, losses } = table;
  const [totals, largest] = [new Float64Array(weights.length), new Float64Array(weights.length)];
  losses.forEach((loss, row) => {
    const year = yearIndices[row];
    totals[year] += loss;
    largest[year] = Math.max(largest[year], loss);
  });
  const { mean, variance } = overYears(totals, weights).moments;
  return {
    averageAnnualLoss: mean,
    standardDeviation: Math.sqrt(variance),
    longestPeriod: table.years,
    notes: [],
    oep: yearCurve(largest, weights),
    aep: yearCurve(totals, weights),
    layer: (terms) => layerOf(table, terms),
  };
}
