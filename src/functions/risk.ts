import { readDistribution, readModel } from '../cells/models/model';
import { mapLevels, mapNumbers, readLevels } from '../cells/values/ranges';
import { readSeed, readWord } from '../cells/values/scalars';
import { readLayerTerms } from '../cells/reinsurance/terms';
import { distributionOf } from '../core/models/build';
import { priceTreaty } from '../core/reinsurance/treaty';
import { Assessment, METHODS, type Figure } from '../core/measures/assessment';
import { quantileBounds } from '../core/aggregate/grids/bounds';
import { compareMethods, drawsOf } from '../core/register/comparison';
import { characteristicFunction, momentGeneratingFunction } from '../core/measures/generating-functions';
import * as measures from '../core/measures/measures';
import {
  COMPARISON_LEVELS,
  COMPARISON_TRIALS,
  comparisonTable,
  modelSummary,
  SUMMARY_LEVELS,
} from '../reports/models/tables';
import { optionalSize } from './arguments';

function assess(model: unknown, method?: unknown): Assessment {
  return new Assessment(readModel(model, 'model'), readWord(method, 'method', METHODS, 'auto'));
}

/** A measure of one model, as a function of a level or an amount. */
function of(
  measure: (assessment: Assessment, at: number) => Figure,
  model: unknown,
  method?: unknown,
): (at: number) => number {
  const assessment = assess(model, method);
  return (at) => measure(assessment, at).value;
}

/**
 * Value at risk: the least loss that is not exceeded with the probability of the level.
 * @customfunction RISK.VAR
 * @param model A model, a range of losses, or a distribution table.
 * @param level Confidence level, such as 0.995, or a range of them.
 * @param [method] "auto" (default), "fft", "cf", "panjer", "normal", "gamma", "normalpower" or "singleloss".
 * @example =RISK.VAR("Compound(Poisson(100), Lognormal(0, 2))",0.995)
 */
export function riskVar(model: unknown[][], level: unknown[][], method?: unknown): number[][] {
  return mapLevels(level, of(measures.valueAtRisk, model, method));
}

/**
 * Expected shortfall: the mean of VaR over all levels above this one.
 * @customfunction RISK.ES
 * @param model A model, a range of losses, or a distribution table.
 * @param level Confidence level, such as 0.995, or a range of them.
 * @param [method] "auto" (default), "fft", "cf", "panjer", "normal", "gamma", "normalpower" or "singleloss".
 * @example =RISK.ES("Compound(Poisson(100), Lognormal(0, 2))",0.995)
 */
export function riskEs(model: unknown[][], level: unknown[][], method?: unknown): number[][] {
  return mapLevels(level, of(measures.expectedShortfall, model, method));
}

/**
 * Tail conditional expectation: the mean loss, given that it exceeds VaR.
 * @customfunction RISK.TCE
 * @param model A model, a range of losses, or a distribution table.
 * @param level Confidence level, such as 0.995, or a range of them.
 * @param [method] "auto" (default), "fft", "cf", "panjer", "normal", "gamma", "normalpower" or "singleloss".
 * @example =RISK.TCE("Compound(Poisson(100), Lognormal(0, 2))",0.995)
 */
export function riskTce(model: unknown[][], level: unknown[][], method?: unknown): number[][] {
  return mapLevels(level, of(measures.tailExpectation, model, method));
}

/**
 * The probability of a loss of at most x.
 * @customfunction RISK.CDF
 * @param model A model, a range of losses, or a distribution table.
 * @param x An amount, or a range of them.
 * @param [method] "auto" (default), "fft", "cf", "panjer", "normal", "gamma", "normalpower" or "singleloss".
 * @example =RISK.CDF("Compound(Poisson(100), Lognormal(0, 2))",5000)
 */
export function riskCdf(model: unknown[][], x: unknown[][], method?: unknown): number[][] {
  return mapNumbers(x, 'x', of(measures.cumulativeProbability, model, method));
}

/**
 * The probability of a loss above x, accurate even when tiny.
 * @customfunction RISK.SF
 * @param model A model, a range of losses, or a distribution table.
 * @param x An amount, or a range of them.
 * @param [method] "auto" (default), "fft", "cf", "panjer", "normal", "gamma", "normalpower" or "singleloss".
 * @example =RISK.SF("Compound(Poisson(100), Lognormal(0, 2))",5000)
 */
export function riskSf(model: unknown[][], x: unknown[][], method?: unknown): number[][] {
  return mapNumbers(x, 'x', of(measures.exceedanceProbability, model, method));
}

/**
 * The density at x, or the probability of x where the model has an atom.
 * @customfunction RISK.PDF
 * @param model A model, a range of losses, or a distribution table.
 * @param x An amount, or a range of them.
 * @example =RISK.PDF("Poisson(3)",{0,1,2})
 */
export function riskPdf(model: unknown[][], x: unknown[][]): number[][] {
  return mapNumbers(x, 'x', of(measures.densityOrMass, model));
}

/**
 * The mean.
 * @customfunction RISK.MEAN
 * @param model A model, a range of losses, or a distribution table.
 * @example =RISK.MEAN("Compound(Poisson(100), Lognormal(0, 2))")
 */
export function riskMean(model: unknown[][]): number {
  return measures.moment(assess(model), 'mean').value;
}

/**
 * The standard deviation. That of a range is its empirical distribution's, as in STDEV.P.
 * @customfunction RISK.STDEV
 * @param model A model, a range of losses, or a distribution table.
 * @example =RISK.STDEV("Compound(Poisson(100), Lognormal(0, 2))")
 */
export function riskStdev(model: unknown[][]): number {
  return measures.moment(assess(model), 'stdev').value;
}

/**
 * The skewness.
 * @customfunction RISK.SKEW
 * @param model A model, a range of losses, or a distribution table.
 * @example =RISK.SKEW("Compound(Poisson(100), Lognormal(0, 2))")
 */
export function riskSkew(model: unknown[][]): number {
  return measures.moment(assess(model), 'skewness').value;
}

/**
 * The limited expected value: the mean of min(X, limit).
 * @customfunction RISK.LEV
 * @param model A model, a range of losses, or a distribution table.
 * @param limit An amount, or a range of them.
 * @example =RISK.LEV("Pareto2(0.8, 1)",100)
 */
export function riskLev(model: unknown[][], limit: unknown[][]): number[][] {
  return mapNumbers(limit, 'limit', of(measures.limitedMean, model));
}

/**
 * The mean amount by which a loss exceeds a threshold, given that it does.
 * @customfunction RISK.MEANEXCESS
 * @param model A model, a range of losses, or a distribution table.
 * @param threshold An amount, or a range of them.
 * @example =RISK.MEANEXCESS("GPD(0.25, 2)",10)
 */
export function riskMeanExcess(model: unknown[][], threshold: unknown[][]): number[][] {
  return mapNumbers(threshold, 'threshold', of(measures.meanExcess, model));
}

/**
 * The characteristic function E exp(itX): its real and its imaginary part, in a row for each t.
 * @customfunction RISK.CF
 * @param model A model, a range of losses, or a distribution table.
 * @param t The frequency, or a range of them.
 * @example =RISK.CF("Gamma(2, 10)",0.1)
 */
export function riskCf(model: unknown[][], t: unknown[][]): number[][] {
  const assessment = assess(model);
  return mapNumbers(t, 't', (each) => characteristicFunction(assessment, each)).flat();
}

/**
 * The moment generating function E exp(tX).
 * @customfunction RISK.MGF
 * @param model A model, a range of losses, or a distribution table.
 * @param t A number, or a range of them.
 * @example =RISK.MGF("Gamma(2, 10)",0.05)
 */
export function riskMgf(model: unknown[][], t: unknown[][]): number[][] {
  const assessment = assess(model);
  return mapNumbers(t, 't', (each) => momentGeneratingFunction(assessment, each));
}

/**
 * Two amounts between which VaR is certain to lie, in a row for each level.
 *
 * They are the VaRs of the model with every loss rounded down, and up, to a grid.
 * @customfunction RISK.BOUNDS
 * @param model A model, a range of losses, or a distribution table.
 * @param level Confidence level, such as 0.995, or a range of them.
 * @param [step] The step of that grid. Default: about 1/50,000 of VaR.
 * @example =RISK.BOUNDS("Compound(Poisson(100), Lognormal(0, 2))",0.999)
 */
export function riskBounds(model: unknown[][], level: unknown[][], step?: unknown): number[][] {
  const distribution = readDistribution(model, 'model');
  const grid = optionalSize(step, 'step');
  return mapLevels(level, quantileBounds(distribution, grid)).flat();
}

/**
 * The exact price of an excess-of-loss (XL) reinsurance treaty, with an annual deductible and paid reinstatements.
 *
 * The rows are the expected loss and standard deviation of what the layer pays in a year, its attachment and
 * exhaustion probabilities, the loss on line, and the base premium. At that premium the expected premiums,
 * those for reinstatements included, equal the expected loss.
 * @customfunction RISK.LAYER
 * @param frequency The model of the number of losses in a year.
 * @param severity The model of one loss, or a range of observed claims.
 * @param attachment The part of each loss that lies below the layer.
 * @param limit The most that the layer pays for one loss.
 * @param [reinstatements] How often the limit is restored in a year. Default: unlimited.
 * @param [premiumRates] The price of a reinstatement as a share of the base premium, such as 1: one for all, or one for each. Default: free.
 * @param [annualDeductible] The part of a year's losses to the layer that is not paid. Default: 0.
 * @example =RISK.LAYER("Poisson(0.5)","Pareto1(1.2, 100)",100,100,1,1)
 */
export function riskLayer(
  frequency: unknown[][],
  severity: unknown[][],
  attachment: unknown,
  limit: unknown,
  reinstatements?: unknown,
  premiumRates?: unknown[][],
  annualDeductible?: unknown,
): unknown[][] {
  const [count, loss] = [readDistribution(frequency, 'frequency'), readModel(severity, 'severity')];
  const terms = readLayerTerms({ attachment, limit, reinstatements, premiumRates, annualDeductible });
  const figures = priceTreaty(count, (settings) => distributionOf(loss, settings), terms);
  return [
    ['Expected loss', figures.expectedLoss],
    ['Standard deviation', figures.standardDeviation],
    ['Attachment probability', figures.attachmentProbability],
    ['Exhaustion probability', figures.exhaustionProbability],
    ['Loss on line', figures.rateOnLine],
    ['Base premium', figures.basePremium],
  ];
}

/**
 * Moments, VaR and ES, each with the method used and its estimated relative error.
 * @customfunction RISK.SUMMARY
 * @param model A model, a range of losses, or a distribution table.
 * @param [levels] Confidence levels. Default: 0.9, 0.95, 0.99, 0.995 and 0.999.
 * @example =RISK.SUMMARY("Compound(Poisson(100), Lognormal(0, 2))")
 */
export function riskSummary(model: unknown[][], levels?: unknown[][]): unknown[][] {
  return modelSummary(assess(model), readLevels(levels, SUMMARY_LEVELS));
}

/**
 * VaR and ES by every method and by Monte Carlo, with their deviations from the method "auto".
 * @customfunction RISK.COMPARE
 * @param model A model, a range of losses, or a distribution table.
 * @param [levels] Confidence levels. Default: 0.99, 0.995 and 0.999.
 * @param [trials] The number of simulated trials. Default: 100,000.
 * @param [seed] A number or text. Default: 1.
 * @example =RISK.COMPARE("Compound(Poisson(10), Gamma(2, 10))",0.99)
 */
export function riskCompare(
  model: unknown[][],
  levels?: unknown[][],
  trials?: unknown,
  seed?: unknown,
): unknown[][] {
  const count = optionalSize(trials, 'trials') ?? COMPARISON_TRIALS;
  const [given, chosen] = [readModel(model, 'model'), readLevels(levels, COMPARISON_LEVELS)];
  return comparisonTable(compareMethods(given, chosen, drawsOf(given, count, readSeed(seed))));
}
