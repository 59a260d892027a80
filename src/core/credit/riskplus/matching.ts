import { sum, sumOver } from '../../numerics/sums';
import { expectedLosses } from '../lgd';
import { systematicVariance } from '../metrics/metrics';
import { factorLosses } from './riskplus';
import type { Loans } from '../types';

/**
 * The sector variance at which the factors of CreditRisk+ cause as much variance of the loss as the factor
 * of CreditMetrics does. It has four digits, so that a run can be repeated from its report.
 */
export function matchingVariance(loans: Loans, correlation: number, sectors?: Float64Array[]): number {
  const wanted = systematicVariance(loans, correlation);
  const factors = sectors?.map((weights) => ({ weights }));
  const driven = factors ? factorLosses(loans, factors) : [sum(expectedLosses(loans))];
  const perUnit = sumOver(driven, (loss) => loss * loss);
  return perUnit > 0 ? Number((wanted / perUnit).toPrecision(4)) : 0;
}
