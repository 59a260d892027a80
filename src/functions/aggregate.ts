import { distributionTable, readDistribution, readModel } from '../cells/models/model';
import { mapLevels } from '../cells/values/ranges';
import { readWord } from '../cells/values/scalars';
import { Assessment } from '../core/measures/assessment';
import { DISCRETIZATIONS } from '../core/aggregate/grids/discretize';
import { valueAtRisk } from '../core/measures/measures';
import { discretizedTable, fftTable, panjerTable, type GridChoice } from '../core/aggregate/grids/tables';
import { makeModel } from '../core/models/text';
import { optionalSize } from './arguments';

function readGrid(step: unknown, points: unknown, discretization: unknown): GridChoice {
  const method = readWord(discretization, 'discretization', [...DISCRETIZATIONS, 'auto'], 'auto');
  return {
    step: optionalSize(step, 'step'),
    points: optionalSize(points, 'points'),
    discretization: method === 'auto' ? undefined : method,
  };
}

/**
 * The distribution of the total loss by Panjer's recursion, as a table of Loss, Probability and Cumulative.
 *
 * The table serves as a model in any other function. Mass past its last point is left out. For a figure with
 * six digits and no grid to choose, use RISK.VAR.
 * @customfunction PANJER
 * @param frequency A Poisson, binomial or negative binomial count, or a zero-modified one.
 * @param severity The model of one loss.
 * @param [step] The grid's step. Default: the severity's own, or one that keeps every VaR from 0.1 to 0.9999 within 1%.
 * @param [points] The number of rows. Default: up to 1 − 1e-9 or 8,192 rows; without a step, more if 0.9999 needs them.
 * @param [discretization] "rounding", "up", "down" or "mean". Default: "rounding", or without a step, "mean" where that is needed.
 * @example =PANJER("Poisson(4)","Gamma(2, 10)",5,60)
 */
export function panjer(
  frequency: unknown[][],
  severity: unknown[][],
  step?: unknown,
  points?: unknown,
  discretization?: unknown,
): unknown[][] {
  const grid = readGrid(step, points, discretization);
  return distributionTable(
    panjerTable(readDistribution(frequency, 'frequency'), readDistribution(severity, 'severity'), grid),
  );
}

/**
 * The same table as PANJER for any frequency, by a fast Fourier transform that is free of aliasing.
 * @customfunction RISK.FFT
 * @param frequency The model of the number of losses.
 * @param severity The model of one loss.
 * @param [step] The grid's step. Default: the severity's own, or one that keeps every VaR from 0.1 to 0.9999 within 1%.
 * @param [points] The number of rows. Default: up to 1 − 1e-9 or 8,192 rows; without a step, more if 0.9999 needs them.
 * @param [discretization] "rounding", "up", "down" or "mean". Default: "rounding", or without a step, "mean" where that is needed.
 * @example =RISK.FFT("Table([0, 1, 2], [0.5, 0.3, 0.2])","Gamma(2, 10)",5,40)
 */
export function riskFft(
  frequency: unknown[][],
  severity: unknown[][],
  step?: unknown,
  points?: unknown,
  discretization?: unknown,
): unknown[][] {
  const grid = readGrid(step, points, discretization);
  return distributionTable(
    fftTable(readDistribution(frequency, 'frequency'), readDistribution(severity, 'severity'), grid),
  );
}

/**
 * Value at risk of the total loss, to six digits, by inverting its characteristic function.
 * @customfunction CFQUANTILE
 * @param frequency The model of the number of losses.
 * @param severity The model of one loss.
 * @param level Confidence level, such as 0.995, or a range of them.
 * @example =CFQUANTILE("Poisson(100)","Lognormal(0, 2)",0.999)
 */
export function cfQuantile(frequency: unknown[][], severity: unknown[][], level: unknown[][]): number[][] {
  const total = makeModel('Compound', {
    frequency: readModel(frequency, 'frequency'),
    severity: readModel(severity, 'severity'),
  });
  const assessment = new Assessment(total, 'cf');
  return mapLevels(level, (each) => valueAtRisk(assessment, each).value);
}

/**
 * A model on a grid, as a table of Loss, Probability and Cumulative.
 * @customfunction RISK.DISCRETIZE
 * @param model The model, which cannot be negative.
 * @param [step] The grid's step. Default: the model's own, or one that keeps every VaR from 0.1 to 0.9999 within 1%.
 * @param [points] The number of rows. Default: up to 1 − 1e-9 or 8,192 rows; without a step, more if 0.9999 needs them.
 * @param [discretization] "rounding", "up", "down" or "mean". Default: "rounding", or without a step, "mean" where that is needed.
 * @example =RISK.DISCRETIZE("Gamma(2, 10)",5,30,"mean")
 */
export function riskDiscretize(
  model: unknown[][],
  step?: unknown,
  points?: unknown,
  discretization?: unknown,
): unknown[][] {
  const grid = readGrid(step, points, discretization);
  return distributionTable(discretizedTable(readDistribution(model, 'model'), grid));
}
