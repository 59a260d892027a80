import { readCopula } from '../cells/dependence/copula';
import { readModel } from '../cells/models/model';
import { optionalNumber, readCell } from '../cells/values/scalars';
import { confidenceLevel } from '../core/checks';
import { checkCopula } from '../core/dependence/copula';
import { Assessment } from '../core/measures/assessment';
import { valueAtRisk } from '../core/measures/measures';
import { readDimension } from './arguments';

/**
 * A random draw from a model when the workbook is simulated. In the sheet it shows the median.
 *
 * With a level, such as a cell of SIM.JOINT, it is the model's VaR at that level, in the sheet and in each trial.
 * @customfunction SIM.DRAW
 * @param model A model, a range of losses, or a distribution table.
 * @param [level] A number between 0 and 1. Default: 0.5 in the sheet, and random in a trial.
 * @example =SIM.DRAW("Lognormal(10, 1)")
 */
export function simDraw(model: unknown[][], level?: unknown): number {
  const at = confidenceLevel('level', optionalNumber(level, 'level') ?? 0.5);
  return valueAtRisk(new Assessment(readModel(model, 'model'), 'auto'), at).value;
}

/**
 * A row of dependent uniform numbers when the workbook is simulated. In the sheet each is 0.5.
 *
 * Use them as the levels of SIM.DRAW, NORM.INV and the like.
 * @customfunction SIM.JOINT
 * @param copula A copula, such as GaussCopula(0.5).
 * @param [dimension] How many numbers. Default: the size of the copula's matrix, or 2.
 * @example =SIM.JOINT("TCopula(0.5, 4)",3)
 */
export function simJoint(copula: unknown, dimension?: unknown): number[][] {
  const chosen = readCopula(copula);
  const size = readDimension(dimension, chosen);
  checkCopula(chosen, size);
  return [new Array<number>(size).fill(0.5)];
}

/**
 * Marks the cell as an output of the workbook's simulation, and shows its value unchanged.
 * @customfunction SIM.OUTPUT
 * @param value The formula of the output.
 * @param [name] Its name in the results. Default: the cell's name or label.
 * @example =SIM.OUTPUT(100+20,"Total cost")
 */
export function simOutput(value: unknown, name?: unknown): unknown {
  readCell(name, 'name');
  return value ?? 0;
}
