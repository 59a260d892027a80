// CreditMetrics in default mode, with one factor: the distribution of a portfolio's loss L over one year.
//
// Loan i defaults if √ρ Z + √(1 − ρ) ε_i < Φ⁻¹(PD_i), with Z and the ε_i independent and standard normal. Given Z = z the
// loans are independent, so P(L = x | z) is a convolution (conditional-loss.ts), and P(L = x) = ∫ P(L = x | z) φ(z) dz
// is found by Gauss–Legendre quadrature (factor-nodes.ts). Source of the model: Gupton, Finger and Bhatia (1997),
// CreditMetrics: Technical Document, J.P. Morgan.
import type { GridTable } from '../../aggregate/grids/tables';
import { InputError, NoResultError, show } from '../../errors';
import { LIMITS } from '../../limits';
import { memoize } from '../../numerics/cache';
import { integrate } from '../../numerics/quadrature';
import { normalDensity } from '../../numerics/special';
import { sum, sumOver } from '../../numerics/sums';
import { bandLoans, tooManyRows } from '../bands';
import { cohortsOf } from './cohorts';
import { ConditionalLoss } from './conditional-loss';
import { ConditionalRates, FACTOR_REACH, factorPanels, NODES_PER_PANEL, panelNodes } from './factor-nodes';
import { defaultThreshold, OneFactor } from '../formulas';
import { expectedLosses, largestLoss, largestSingleLoss, meanLosses, meanSquare, riskyLoans } from '../lgd';
import { CREDIT_LIMITS } from '../limits';
import type { Loans } from '../types';
import { defaultTable } from '../unit';

/** A mass that adds less than this to the table may be dropped. */
const NEGLIGIBLE = 1e-24;
/** The table ends about where the factor, or the loans' own parts, are this many SDs out. */
const END_SCORE = 7.1;

/** The mean and SD of the loss, given the factor. */
function conditionalMoments(
  loans: Loans,
  model: OneFactor,
): (factor: number) => { mean: number; sd: number } {
  const losses = meanLosses(loans);
  const byPd = new Map<number, { losses: number; squares: number; fixed: number }>();
  for (const loan of riskyLoans(loans)) {
    const sums = byPd.get(loans.pd[loan]) ?? { losses: 0, squares: 0, fixed: 0 };
    sums.losses += losses[loan];
    sums.squares += meanSquare(loans, loan);
    sums.fixed += losses[loan] ** 2;
    byPd.set(loans.pd[loan], sums);
  }
  const groups = [...byPd.values()];
  const rates = new ConditionalRates(Float64Array.from(byPd.keys(), defaultThreshold), model);
  return (factor) => {
    const p = rates.at(factor).defaults;
    const variance = sumOver(
      groups,
      ({ squares, fixed }, at) => p[at] * Math.max(squares - p[at] * fixed, 0),
    );
    return { mean: sumOver(groups, (group, at) => p[at] * group.losses), sd: Math.sqrt(variance) };
  };
}

/** The variance of the loss that the factor causes, to about five digits. */
export function systematicVariance(loans: Loans, correlation: number): number {
  const given = conditionalMoments(loans, new OneFactor(correlation));
  if (correlation === 0) return 0;
  const expected = sum(expectedLosses(loans));
  const spread = (factor: number): number => (given(factor).mean - expected) ** 2 * normalDensity(factor);
  return integrate(spread, [-FACTOR_REACH, -4, -2, 0, 3, FACTOR_REACH], 1e-4);
}

/**
 * The whole distribution of the loss in the one-factor default model. Without a unit, one is chosen. Losses
 * are not rounded up as in CreditRisk+: a lower PD has another threshold, which would fatten the tail.
 */
export function metricsLaw(loans: Loans, correlation: number, unit?: number): GridTable {
  const model = new OneFactor(correlation);
  const rounding = 'split';
  const risky = riskyLoans(loans);
  const largest = largestSingleLoss(loans);
  const given = conditionalMoments(loans, model);
  const reaches = [0, 5, END_SCORE].map((depth) => {
    const { mean, sd } = given(-depth);
    return mean + sd * Math.sqrt(END_SCORE ** 2 - depth ** 2) + 3 * largest;
  });
  const reach = Math.min(
    Math.max(...reaches),
    sumOver(risky, (loan) => largestLoss(loans, loan)),
  );

  const planAt = memoize((step: number) => {
    const bands = bandLoans(loans, step, rounding);
    if (largest / step >= LIMITS.gridPoints || reach / step > 4 * LIMITS.gridPoints) throw tooManyRows(step);
    const cohorts = cohortsOf(bands);
    const loss = new ConditionalLoss(cohorts, new ConditionalRates(cohorts.thresholds, model));
    const mostNodes = CREDIT_LIMITS.exactWork / (100 * cohorts.list.length + 2000);
    const panels = correlation === 0 ? [] : factorPanels(cohorts, model, mostNodes);
    const work = !panels
      ? Infinity
      : loss.work(0) + NODES_PER_PANEL * sumOver(panels, ({ from, to }) => loss.work((from + to) / 2));
    return { cohorts, loss, panels, work, rows: reach / step };
  });
  const expected = sum(expectedLosses(loans));

  const tableAt = (step: number): GridTable => {
    const { cohorts, loss, panels, work } = planAt(step);
    if (!panels || work > CREDIT_LIMITS.exactWork) {
      throw new InputError(
        `The exact table of ${risky.length.toLocaleString('en-US')} loans would take too long at unit ${show(step)} and ` +
          `correlation ${correlation}. Give a larger unit, or simulate the portfolio.`,
      );
    }

    const top = Math.min(
      sumOver(cohorts.list, ({ count, last }) => count * last),
      4 * LIMITS.gridPoints,
    );
    const masses = new Float64Array(top + 1);
    for (const { factor, weight } of correlation === 0
      ? [{ factor: 0, weight: 1 }]
      : panels.flatMap(panelNodes)) {
      const piece = loss.at(factor, Math.min(NEGLIGIBLE / weight, 1e-10));
      // Rounding in p + q, repeated over many loans, would show in the last digits of the cumulative column.
      const scale = weight / sum(piece.masses);
      for (let index = 0; index < piece.masses.length; index++)
        masses[Math.min(piece.first + index, top)] += scale * piece.masses[index];
    }
    const total = sum(masses);
    const mean = step * sum(masses.map((mass, point) => mass * point));
    if (!(Math.abs(total - 1) + Math.abs(mean - expected) / (expected + 1e-6 * reach || 1) < 1e-8)) {
      throw new NoResultError(
        'The integral over the factor misses its accuracy here. Simulate the portfolio.',
      );
    }
    return { step, masses: masses.map((mass) => mass / total) };
  };
  if (unit !== undefined) return tableAt(unit);
  return defaultTable(loans, {
    rounding,
    reach,
    latticeRows: LIMITS.gridPoints,
    volatility: Math.max(given(-3).mean / expected - 1, 0) / 3 || 0,
    anyLoss: () => anyLoss(loans, model),
    cost: planAt,
    tableAt,
  });
}

/** The probability that some loan defaults, to about two digits. */
function anyLoss(loans: Loans, model: OneFactor): number {
  const thresholds = Float64Array.from(riskyLoans(loans), (loan) => defaultThreshold(loans.pd[loan]));
  const rates = new ConditionalRates(thresholds, model);
  const given = (factor: number): number =>
    1 - rates.at(factor).survivals.reduce((product, survival) => product * survival, 1);
  return integrate((factor) => given(factor) * normalDensity(factor), [-FACTOR_REACH, 0, FACTOR_REACH], 1e-3);
}
