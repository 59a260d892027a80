import { matrixHeadings, readIntensity } from '../cells/processes/processes';
import { readMatrix, readNumbers } from '../cells/values/ranges';
import { nonZero, optionalNumber, readNumber, readSeed } from '../cells/values/scalars';
import { arrivals } from '../core/processes/arrivals';
import { shockCounts } from '../core/processes/shocks';
import { readTrials } from './arguments';

/** Columns side by side under their headings. */
function sideBySide(headings: string[], columns: ArrayLike<number>[]): unknown[][] {
  const length = Math.max(...columns.map((column) => column.length));
  return [headings, ...Array.from({ length }, (_, row) => columns.map((column) => column[row] ?? ''))];
}

/**
 * The event times of a Poisson process, in a column for each path, under the headings Path 1, Path 2 and so on.
 * @customfunction SIM.ARRIVALS
 * @param intensity Events per unit of time: a number; a model, drawn once for each path; or two columns of times and rates, linear between.
 * @param horizon The time at which the paths end. They start at 0.
 * @param [seed] A number or text. Default: 1.
 * @param [paths] The number of paths. Default: 1.
 * @example =SIM.ARRIVALS({0,1;5,3},5)
 */
export function simArrivals(
  intensity: unknown[][],
  horizon: unknown,
  seed?: unknown,
  paths?: unknown,
): unknown[][] {
  const count = nonZero(optionalNumber(paths, 'paths'), 'paths', 'Leave it out for one path.') ?? 1;
  const columns = arrivals(readIntensity(intensity), readNumber(horizon, 'horizon'), count, readSeed(seed));
  return sideBySide(
    columns.map((_, path) => `Path ${path + 1}`),
    columns,
  );
}

/**
 * Numbers of losses under common Poisson shocks: a heading row, then a row for each trial and a column for each type.
 * @customfunction SIM.SHOCKS
 * @param rates The mean number of shocks of each kind in a trial.
 * @param probabilities A row for each kind of shock: the chance that it causes a loss of each type. Headings above it name the types.
 * @param trials The number of simulated periods.
 * @param [seed] A number or text. Default: 1.
 * @example =SIM.SHOCKS({4;3;1},{0.5,0;0,0.8;0.9,0.9},10)
 */
export function simShocks(
  rates: unknown[][],
  probabilities: unknown[][],
  trials: unknown,
  seed?: unknown,
): unknown[][] {
  const columns = shockCounts(
    [...readNumbers(rates, 'rates')],
    readMatrix(probabilities, 'probabilities'),
    readTrials(trials),
    readSeed(seed),
  );
  const headings =
    matrixHeadings(probabilities, columns.length) ?? columns.map((_, type) => `Type ${type + 1}`);
  return sideBySide(headings, columns);
}
