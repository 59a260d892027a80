import { chosenCopula, copulaCellText, readCopula, readSymmetric } from '../cells/dependence/copula';
import { readModels } from '../cells/models/model';
import { readColumns, readLevels } from '../cells/values/ranges';
import { isOmitted, readNumber, readSeed, readWord } from '../cells/values/scalars';
import { whole } from '../core/checks';
import { fitCopula, FITTED_COPULAS } from '../core/dependence/copula-fit';
import { sampleCopula } from '../core/dependence/copula-sampler';
import { nearestCorrelation } from '../core/dependence/nearest';
import { varBounds } from '../core/dependence/var-bounds';
import { InputError } from '../core/errors';
import { gaussianFromRank, RANK_KINDS } from '../core/fitting/rank-correlation';
import { LIMITS } from '../core/limits';
import { distributionOf } from '../core/models/build';
import type { Distribution } from '../core/distributions/distribution';
import { readDimension } from './arguments';

function readDistributions(value: unknown, name: string): Distribution[] {
  return readModels(value, name).map((model) => distributionOf(model));
}

/**
 * A Gaussian copula, under which extremes rarely coincide.
 * @customfunction COPULA.GAUSS
 * @param correlation One number for all pairs, or a matrix. It may be singular.
 * @example =COPULA.GAUSS({1,0.3,0.2;0.3,1,0.5;0.2,0.5,1})
 */
export function copulaGauss(correlation: unknown[][]): string {
  return copulaCellText(chosenCopula({ family: 'gauss', correlation }));
}

/**
 * A Student t copula, under which extremes coincide in both tails.
 * @customfunction COPULA.T
 * @param correlation One number for all pairs, or a matrix. It may be singular.
 * @param df Degrees of freedom, from 0.2. With fewer, extremes coincide more often.
 * @example =COPULA.T(0.3,4)
 */
export function copulaT(correlation: unknown[][], df: unknown): string {
  return copulaCellText(chosenCopula({ family: 't', correlation, df }));
}

/**
 * A Gumbel copula, under which large values coincide.
 * @customfunction COPULA.GUMBEL
 * @param theta From 1, which is independence. Kendall's tau is 1 − 1/theta.
 * @example =COPULA.GUMBEL(2)
 */
export function copulaGumbel(theta: unknown): string {
  return copulaCellText(chosenCopula({ family: 'gumbel', theta }));
}

/**
 * A Clayton copula, under which small values coincide.
 * @customfunction COPULA.CLAYTON
 * @param theta Positive. Kendall's tau is theta/(theta + 2).
 * @example =COPULA.CLAYTON(2)
 */
export function copulaClayton(theta: unknown): string {
  return copulaCellText(chosenCopula({ family: 'clayton', theta }));
}

/**
 * Fits a copula by maximum likelihood, and gives its text.
 *
 * A likelihood that is highest on the edge of the parameter space gives #N/A and the reason.
 * @customfunction COPULA.FIT
 * @param data A column for each variable, and a row for each observation.
 * @param family "gauss", "t", "gumbel" or "clayton".
 * @param [margins] A model for each column. Default: mid-ranks over n + 1.
 * @example =COPULA.FIT(COPULA.SAMPLE("GumbelCopula(2)",500),"gumbel")
 */
export function copulaFit(data: unknown[][], family: unknown, margins?: unknown[][]): string {
  const word = readWord(family, 'family', FITTED_COPULAS);
  const models = isOmitted(margins) ? undefined : readDistributions(margins, 'margins');
  return copulaCellText(fitCopula(readColumns(data, 'data'), word, models));
}

/**
 * Draws from a copula: a row of uniform numbers for each draw.
 * @customfunction COPULA.SAMPLE
 * @param copula The text of a copula.
 * @param count The number of draws.
 * @param [dimension] The number of variables. Default: that of the correlation matrix, or 2.
 * @param [seed] A number or text. Default: 1.
 * @example =COPULA.SAMPLE("TCopula(0.3, 4)",10,3)
 */
export function copulaSample(
  copula: unknown,
  count: unknown,
  dimension?: unknown,
  seed?: unknown,
): number[][] {
  const chosen = readCopula(copula);
  const variables = readDimension(dimension, chosen);
  const most = Math.min(LIMITS.spilledRows, Math.floor(LIMITS.spilledCells / variables));
  const draws = whole('count', readNumber(count, 'count'), 1, most);
  const columns = sampleCopula(chosen, draws, variables, readSeed(seed));
  return Array.from({ length: draws }, (_, row) => columns.map((column) => column[row]));
}

/**
 * The parameter of the Gaussian copula that has a given rank correlation.
 *
 * A matrix is converted entry by entry, which can leave it slightly indefinite. COPULA.NEAREST repairs that.
 * @customfunction COPULA.FROMRANK
 * @param correlation A rank correlation, or a matrix of them.
 * @param [kind] "spearman" (default) or "kendall".
 * @example =COPULA.FROMRANK(0.5)
 */
export function copulaFromRank(correlation: unknown[][], kind?: unknown): number[][] {
  const chosen = readWord(kind, 'kind', RANK_KINDS, 'spearman');
  return readSymmetric(correlation, 'correlation').map((row) =>
    row.map((entry) => gaussianFromRank(entry, chosen)),
  );
}

/**
 * The nearest correlation matrix in the Frobenius norm, which repairs an indefinite one.
 * @customfunction COPULA.NEAREST
 * @param matrix A symmetric matrix.
 * @example =COPULA.NEAREST({1,1,0;1,1,1;0,1,1})
 */
export function copulaNearest(matrix: unknown[][]): number[][] {
  return nearestCorrelation(readSymmetric(matrix, 'matrix'));
}

/**
 * The best and the worst VaR that a sum can have under any dependence, in a row, by rearrangement.
 * @customfunction COPULA.VARBOUNDS
 * @param models A row or column with a model for each term of the sum.
 * @param level Confidence level, such as 0.995. Several levels give a row each.
 * @example =COPULA.VARBOUNDS({"Lognormal(0, 1)","Pareto2(3, 2)","Gamma(2, 1)"},0.99)
 */
export function copulaVarBounds(models: unknown[][], level: unknown[][]): number[][] {
  const levels = readLevels(level, [], 'level');
  if (levels.length === 0) throw new InputError('level is missing. Give a number, such as 0.995.');
  const terms = readDistributions(models, 'models');
  return levels.map((each) => varBounds(terms, each));
}
