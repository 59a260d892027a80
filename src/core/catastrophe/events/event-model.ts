/**
 * The figures of an event loss table, without simulation. Event i occurs as a Poisson process with the rate λ_i,
 * and brings the loss X_i. Together the events are one Poisson process with the rate λ = Σ λ_i, whose losses follow
 * the mixture of the X_i with the weights λ_i/λ. So the year's total (AEP) is a compound Poisson model, and goes
 * to the solver of core/aggregate. The year's largest loss (OEP) has a formula: see occurrence.ts. For the terms, see
 * Grossi and Kunreuther (eds.), "Catastrophe Modeling: A New Approach to Managing Risk", Springer (2005).
 */
import { compoundBuilder } from '../../aggregate/families/compound';
import { constant } from '../../distributions/discrete';
import { poisson } from '../../distributions/families/poisson';
import { within } from '../../errors';
import { ACCURACY, Assessment } from '../../measures/assessment';
import { exceedanceProbability, expectedShortfall, valueAtRisk } from '../../measures/measures';
import { lazy, memoize } from '../../numerics/cache';
import { Accumulator, sum } from '../../numerics/sums';
import { priceTreaty, TINY_PROBABILITY } from '../../reinsurance/treaty';
import { CATASTROPHE_LIMITS } from '../limits';
import type { EventTable, ExceedanceCurve, LossModel } from '../types';
import { eventLaws, type EventLaws } from './event-laws';
import { OccurrenceCurve, snapToAtom, TIE } from './occurrence';
import { eventSeverity } from './severity';
import { UncertainLosses } from './uncertain-losses';

export function eventModel(table: EventTable): LossModel {
  const laws = eventLaws(table);
  const { atoms, betas } = laws;
  const averageAnnualLoss = sum(table.rates.map((rate, index) => rate * table.losses[index]));
  const variance = new Accumulator();
  variance.add(atoms.moment(2, 0, 0, Infinity));
  for (const { rate, mean, deviation } of betas) variance.add(rate * (mean * mean + deviation * deviation));
  const standardDeviation = Math.sqrt(variance.value);

  const uncertain = betas.length > 0 ? new UncertainLosses(betas) : undefined;
  const oep = new OccurrenceCurve(atoms, uncertain);
  const rate = atoms.mass + (uncertain?.rate ?? 0);
  const frequency = poisson(rate);
  const severity = lazy(() => (rate > 0 ? eventSeverity(atoms, uncertain, rate) : constant(0)));
  const total = lazy(() => Assessment.of(compoundBuilder(frequency, severity()), ACCURACY.catastrophe));
  const figure = <Value>(compute: () => Value): Value => within('The annual total', compute);
  const levelAt = (period: number): number => 1 - (1 + TIE) / period;
  // Where the two curves meet, rounding must not put the total below the largest loss.
  const lossAt = memoize((period: number) => {
    const loss = figure(() => valueAtRisk(total(), levelAt(period)).value);
    return Math.max(snapToAtom(atoms, loss), oep.lossAt(period));
  });
  const aep: ExceedanceCurve = {
    exceedance(loss) {
      if (loss > severity().upper * frequency.upperQuantile(1e-30)) return 0;
      const chance = figure(() => exceedanceProbability(total(), loss, TINY_PROBABILITY).value);
      return Math.max(chance, oep.exceedance(loss));
    },
    lossAt,
    tailMean(period) {
      if (lossAt(period) === 0) return averageAnnualLoss * period;
      const mean = figure(() => expectedShortfall(total(), levelAt(period)).value);
      return Math.max(mean, lossAt(period));
    },
  };
  return {
    averageAnnualLoss,
    standardDeviation,
    longestPeriod: CATASTROPHE_LIMITS.returnPeriod,
    notes: notesOn(laws),
    oep,
    aep,
    layer: (terms) => ({
      ...priceTreaty(frequency, severity, terms, ACCURACY.catastrophe),
      // The OEP also sees losses that are too small for the severity, and keeps the digits of a tiny probability.
      attachmentProbability: oep.exceedance(terms.attachment),
    }),
  };
}

function notesOn({ twoPointCount }: EventLaws): string[] {
  if (twoPointCount === 0) return [];
  const events = twoPointCount === 1 ? '1 event has' : `${twoPointCount.toLocaleString('en-US')} events have`;
  return [
    `${events} an SD too large for a beta law. Such a loss is either 0 or the whole exposure, which keeps its mean.`,
  ];
}
