import { readBonds } from '../cells/credit/bonds';
import { LGD_MODES, readPortfolio } from '../cells/credit/loans';
import { readPositional } from '../cells/credit/matrices';
import { readRiskPlusModel } from '../cells/credit/sectors';
import { distributionTable } from '../cells/models/model';
import { mapLevels, readLevels } from '../cells/values/ranges';
import { isOmitted, optionalNumber, readNumber, readSeed, readWord } from '../cells/values/scalars';
import { confidenceLevel, whole } from '../core/checks';
import { irbCapital, vasicekRate } from '../core/credit/formulas';
import { expectedLosses } from '../core/credit/lgd';
import { cutTable } from '../core/credit/loss-table';
import { metricsLaw } from '../core/credit/metrics/metrics';
import { bondValue, checkForwardRate, ratingThresholds, transitionRow } from '../core/credit/ratings';
import { riskPlusLaw } from '../core/credit/riskplus/riskplus';
import { deviationContributions, tailContributions } from '../core/credit/riskplus/contributions';
import { CREDIT_TOTALS_JOB } from '../core/credit/simulation/job';
import type { CreditModel, Loans } from '../core/credit/types';
import { clamp } from '../core/numerics/steps';
import { run } from '../core/simulation/engine/run';
import { DEFAULT_LEVELS, SAMPLINGS } from '../core/simulation/engine/settings';
import { figuresTable } from '../reports/simulation/tables';
import { readTrials } from './arguments';

/** Stands for an infinite threshold. Text would quietly compare as larger than any number. */
const BEYOND_ALL = 1e99;

function summary(
  loans: Loans,
  model: CreditModel,
  trials: unknown,
  seed: unknown,
  levels: unknown,
  sampling: unknown,
): unknown[][] {
  const request = {
    loans,
    models: [model],
    trials: readTrials(trials),
    seed: readSeed(seed),
    levels: readLevels(levels, DEFAULT_LEVELS),
    sampling: readWord(sampling, 'sampling', SAMPLINGS, 'plain'),
  };
  const [collector] = run(CREDIT_TOTALS_JOB, request);
  return figuresTable('Name', [collector.figures]);
}

/**
 * The loss distribution of a credit portfolio under CreditRisk+, as a table of Loss, Probability and Cumulative.
 *
 * The table runs to 1 − 1e-12 and serves as a model, in RISK.VAR and RISK.ES for instance. Losses round up to
 * whole units, and PDs are scaled to keep the expected loss.
 * @customfunction CREDIT.RISKPLUS
 * @param portfolio A table with Exposure and PD, and perhaps LGD or Recovery.
 * @param variance The variance of the gamma factor, whose mean is 1: one number, or one for each column of weights.
 * @param [unit] The step of the table. Default: the losses' own, or a round one that hardly moves VaR.
 * @param [weights] A row for each loan and a column for each sector. What a row leaves of 1 is specific risk.
 * @example =CREDIT.RISKPLUS({"Exposure","PD";100,0.01;200,0.02;300,0.05},0.25)
 */
export function creditRiskPlus(
  portfolio: unknown[][],
  variance: unknown[][],
  unit?: unknown,
  weights?: unknown[][],
): unknown[][] {
  const book = readPortfolio(portfolio);
  const model = readRiskPlusModel(book, variance, weights);
  return distributionTable(cutTable(riskPlusLaw(book.loans, model, optionalNumber(unit, 'unit'))));
}

/**
 * Each loan's contribution to the expected loss, SD, VaR and ES under CreditRisk+, without simulation.
 *
 * Each column sums to the portfolio's figure. The contribution to VaR is the loan's mean loss given that the
 * total equals VaR; it jumps from one grid point to the next, so prefer ES for allocating capital.
 * @customfunction CREDIT.CONTRIBUTIONS
 * @param portfolio A table with Exposure and PD, and perhaps Name, and LGD or Recovery.
 * @param variance The variance of the gamma factor: one number, or one for each column of weights.
 * @param level Confidence level, such as 0.999.
 * @param [unit] The step of the grid, as in CREDIT.RISKPLUS.
 * @param [weights] A row for each loan and a column for each sector.
 * @example =CREDIT.CONTRIBUTIONS({"Name","Exposure","PD";"Mill",100,0.01;"Dairy",200,0.02;"Yard",300,0.05},0.25,0.99)
 */
export function creditContributions(
  portfolio: unknown[][],
  variance: unknown[][],
  level: unknown,
  unit?: unknown,
  weights?: unknown[][],
): unknown[][] {
  const book = readPortfolio(portfolio);
  const { loans } = book;
  const wanted = confidenceLevel('level', readNumber(level, 'level'));
  const law = riskPlusLaw(loans, readRiskPlusModel(book, variance, weights), optionalNumber(unit, 'unit'));
  const tail = tailContributions(law, wanted);
  const columns = [expectedLosses(loans), deviationContributions(loans, law.factors), tail.var, tail.es];
  return [
    ['Name', 'Expected loss', 'SD contribution', 'VaR contribution', 'ES contribution'],
    ...loans.names.map((name, loan) => [name, ...columns.map((column) => column[loan])]),
  ];
}

/**
 * The loss distribution of the one-factor default model of CreditMetrics, as a table of Loss, Probability and Cumulative.
 *
 * It is computed by quadrature, runs to 1 − 1e-12 and serves as a model. A loss between two rows is shared
 * between them so as to keep its mean, and PDs stay as they are.
 * @customfunction CREDIT.METRICS
 * @param portfolio A table with Exposure and PD, and perhaps LGD or Recovery.
 * @param correlation The asset correlation, which is the square of the factor loading.
 * @param [unit] The step of the table. Default: the losses' own, or a round one that hardly moves VaR.
 * @param [lgd] "beta" also reads LGD SD and Seniority, as simulations do; "fixed" takes only the means. Default: neither is read.
 * @example =CREDIT.METRICS({"EAD","Recovery","PD";100,0.4,0.01;200,0.5,0.02;50,0.2,0.05},0.2)
 */
export function creditMetrics(
  portfolio: unknown[][],
  correlation: unknown,
  unit?: unknown,
  lgd?: unknown,
): unknown[][] {
  const { loans } = readPortfolio(
    portfolio,
    isOmitted(lgd) || lgd === 0 ? undefined : readWord(lgd, 'lgd', LGD_MODES),
  );
  return distributionTable(
    cutTable(metricsLaw(loans, readNumber(correlation, 'correlation'), optionalNumber(unit, 'unit'))),
  );
}

/**
 * Simulates a portfolio under CreditRisk+, and gives a summary with a row for each level.
 * @customfunction CREDIT.SIMRISKPLUS
 * @param portfolio A table with Exposure and PD, and perhaps LGD or Recovery, LGD SD and Seniority.
 * @param variance The variance of the gamma factor: one number, or one for each column of weights.
 * @param trials The number of simulated years.
 * @param [seed] A number or text. Default: 1.
 * @param [levels] Confidence levels. Default: 0.99, 0.995 and 0.999.
 * @param [weights] A row for each loan and a column for each sector.
 * @param [sampling] "plain" (default), or "efficient", which has less error in the same time.
 * @example =CREDIT.SIMRISKPLUS({"Exposure","PD";100,0.01;200,0.02;300,0.05},0.25,10000)
 */
export function creditSimRiskPlus(
  portfolio: unknown[][],
  variance: unknown[][],
  trials: unknown,
  seed?: unknown,
  levels?: unknown[][],
  weights?: unknown[][],
  sampling?: unknown,
): unknown[][] {
  const book = readPortfolio(portfolio, 'beta');
  return summary(book.loans, readRiskPlusModel(book, variance, weights), trials, seed, levels, sampling);
}

/**
 * Simulates a portfolio under CreditMetrics in default mode, and gives a summary with a row for each level.
 * @customfunction CREDIT.SIMMETRICS
 * @param portfolio A table with Exposure and PD, and perhaps LGD or Recovery, LGD SD and Seniority.
 * @param correlation The asset correlation, which is the square of the factor loading.
 * @param trials The number of simulated years.
 * @param [seed] A number or text. Default: 1.
 * @param [levels] Confidence levels. Default: 0.99, 0.995 and 0.999.
 * @param [sampling] "plain" (default), or "efficient", which has less error in the same time.
 * @example =CREDIT.SIMMETRICS({"Exposure","PD","Seniority";100,0.01,"senior secured";200,0.02,"subordinated"},0.2,10000)
 */
export function creditSimMetrics(
  portfolio: unknown[][],
  correlation: unknown,
  trials: unknown,
  seed?: unknown,
  levels?: unknown[][],
  sampling?: unknown,
): unknown[][] {
  const model = { kind: 'metrics', correlation: readNumber(correlation, 'correlation') } as const;
  return summary(readPortfolio(portfolio, 'beta').loans, model, trials, seed, levels, sampling);
}

/**
 * Simulates a year of rating changes and defaults, and gives a summary of the mark-to-market loss.
 *
 * A bond loses its forward value at its present rating less that at its new one, so an upgrade is a negative
 * loss. A default loses LGD times the forward value at the present rating.
 * @customfunction CREDIT.MIGRATION
 * @param portfolio A table with Exposure (the face value), Rating, Coupon and Maturity, and perhaps LGD or Recovery, LGD SD and Seniority.
 * @param transitions The one-year matrix with its labels, from the best rating to default. Fractions or percentages.
 * @param forwardRates A row for each rating: its label, then the forward zero rates for 1, 2, … years.
 * @param correlation The asset correlation, which is the square of the factor loading.
 * @param trials The number of simulated years.
 * @param [seed] A number or text. Default: 1.
 * @param [levels] Confidence levels. Default: 0.99, 0.995 and 0.999.
 * @param [seniorityMoves] A one-year matrix of moves between seniority classes, with its labels.
 * @param [sampling] "plain" (default), or "efficient", which has less error in the same time.
 * @example =CREDIT.MIGRATION({"Exposure","Rating","Coupon","Maturity","LGD";100,"A",0.05,3,0.5;100,"B",0.07,2,0.6},{"From","A","B","D";"A",0.92,0.07,0.01;"B",0.1,0.85,0.05},{"A",0.04,0.045;"B",0.07,0.075},0.2,10000)
 */
export function creditMigration(
  portfolio: unknown[][],
  transitions: unknown[][],
  forwardRates: unknown[][],
  correlation: unknown,
  trials: unknown,
  seed?: unknown,
  levels?: unknown[][],
  seniorityMoves?: unknown[][],
  sampling?: unknown,
): unknown[][] {
  const { loans, model } = readBonds(
    { cells: portfolio, name: 'portfolio' },
    {
      transitions: { cells: transitions, name: 'transitions' },
      forwardRates: { cells: forwardRates, name: 'forwardRates' },
      seniorityMoves: isOmitted(seniorityMoves)
        ? undefined
        : { cells: seniorityMoves, name: 'seniorityMoves' },
    },
    readNumber(correlation, 'correlation'),
  );
  return summary(loans, model, trials, seed, levels, sampling);
}

/**
 * The asset returns that divide neighbouring ratings, from one row of a transition matrix.
 *
 * A threshold with no probability beyond it is infinite. It is given as 1E+99 or -1E+99, which compare and
 * enter NORM.S.DIST as infinity would.
 * @customfunction CREDIT.THRESHOLDS
 * @param probabilities A row or column from the best rating to default, in fractions or percentages.
 * @example =CREDIT.THRESHOLDS({0.05,0.85,0.08,0.02})
 */
export function creditThresholds(probabilities: unknown[][]): number[][] {
  const entries = readPositional(probabilities, 'probabilities', 0);
  whole('The number of probabilities', entries.length, 2);
  const thresholds = Array.from(ratingThresholds(transitionRow(entries)), (value) =>
    clamp(value, -BEYOND_ALL, BEYOND_ALL),
  );
  return probabilities.length > probabilities[0].length ? thresholds.map((value) => [value]) : [thresholds];
}

/**
 * The value of a bond with annual coupons one year on, that year's coupon included.
 * @customfunction CREDIT.BONDVALUE
 * @param face The face value.
 * @param coupon The coupon rate, such as 0.06.
 * @param years Whole years from now to maturity.
 * @param forwardRates Annual zero rates for 1, 2, … years, as seen one year on.
 * @example =CREDIT.BONDVALUE(100,0.06,3,{0.041,0.0467})
 */
export function creditBondValue(
  face: unknown,
  coupon: unknown,
  years: unknown,
  forwardRates: unknown[][],
): number {
  const rates = isOmitted(forwardRates) ? [] : readPositional(forwardRates, 'forwardRates');
  for (const rate of rates) checkForwardRate('Each of forwardRates', rate);
  return bondValue(readNumber(face, 'face'), readNumber(coupon, 'coupon'), readNumber(years, 'years'), rates);
}

/**
 * The default rate that a very large portfolio of like loans stays within, at a confidence level.
 * @customfunction CREDIT.VASICEK
 * @param pd The probability of default.
 * @param correlation The asset correlation, which is the square of the factor loading.
 * @param level Confidence level, such as 0.999, or a range of them.
 * @example =CREDIT.VASICEK(0.01,0.2,0.999)
 */
export function creditVasicek(pd: unknown, correlation: unknown, level: unknown[][]): number[][] {
  return mapLevels(level, (each) =>
    vasicekRate(readNumber(pd, 'pd'), readNumber(correlation, 'correlation'), each),
  );
}

/**
 * Basel's capital requirement K for a unit of corporate exposure. The risk weight is 12.5 times it.
 *
 * The floors under PD, LGD and maturity depend on the exposure and the jurisdiction: apply them first.
 * @customfunction CREDIT.IRB
 * @param pd The probability of default.
 * @param lgd The loss given default, as a share of the exposure.
 * @param maturity The effective maturity in years. More than 5 counts as 5.
 * @example =CREDIT.IRB(0.01,0.45,2.5)
 */
export function creditIrb(pd: unknown, lgd: unknown, maturity: unknown): number {
  return irbCapital(readNumber(pd, 'pd'), readNumber(lgd, 'lgd'), readNumber(maturity, 'maturity'));
}
