import { readDistribution } from '../cells/models/model';
import { readLevels } from '../cells/values/ranges';
import { readRegister } from '../cells/register/register';
import { nonZero, optionalText, readNumber, readSeed, readWord } from '../cells/values/scalars';
import { whole } from '../core/checks';
import { LIMITS } from '../core/limits';
import { simulate } from '../core/register/run';
import { sample } from '../core/simulation/random/sample';
import { DEPENDENCE_MODES } from '../core/register/types';
import { DEFAULT_LEVELS, SAMPLINGS } from '../core/simulation/engine/settings';
import { summaryTable } from '../reports/register/tables';
import { readTrials } from './arguments';

/**
 * A column of independent draws from a model. The same seed always gives the same draws.
 * @customfunction SIM.SAMPLE
 * @param model A model, a range of losses, or a distribution table.
 * @param count The number of draws.
 * @param [seed] A number or text. Default: 1.
 * @example =SIM.SAMPLE("Lognormal(0, 2)",10)
 */
export function simSample(model: unknown[][], count: unknown, seed?: unknown): number[][] {
  const draws = whole(
    'count',
    nonZero(readNumber(count, 'count'), 'count', 'Give the number of draws.'),
    1,
    LIMITS.spilledRows,
  );
  return Array.from(sample(readDistribution(model, 'model'), draws, readSeed(seed)), (draw) => [draw]);
}

/**
 * Simulates a risk register, and gives the task pane's summary: a row for the total and each risk at each level.
 * @customfunction SIM.RUN
 * @param register A table with the columns Name, Frequency and Severity, and perhaps insurance terms.
 * @param trials The number of simulated years.
 * @param [seed] A number or text. Default: 1.
 * @param [levels] Confidence levels. Default: 0.99, 0.995 and 0.999.
 * @param [copula] The copula that joins the risks. Default: they are independent.
 * @param [dependence] What it joins: "totals" (default), "counts" or "events".
 * @param [lossCopula] With "events", a second copula for the i-th losses. Default: the first.
 * @param [sampling] "plain" (default), or "efficient", which has less error in the same time.
 * @example =SIM.RUN({"Name","Frequency","Severity";"Fire","Poisson(2)","Lognormal(10, 1)";"Theft","Poisson(20)","Gamma(2, 500)"},10000)
 */
export function simRun(
  register: unknown[][],
  trials: unknown,
  seed?: unknown,
  levels?: unknown[][],
  copula?: unknown,
  dependence?: unknown,
  lossCopula?: unknown,
  sampling?: unknown,
): unknown[][] {
  // A reference to a blank cell may arrive as 0.
  const text = (value: unknown, name: string): string | undefined =>
    value === 0 ? undefined : optionalText(value, name);
  const request = {
    risks: readRegister(register),
    trials: readTrials(trials),
    seed: readSeed(seed),
    levels: readLevels(levels, DEFAULT_LEVELS),
    copula: text(copula, 'copula'),
    dependence: readWord(dependence, 'dependence', DEPENDENCE_MODES, 'totals'),
    lossCopula: text(lossCopula, 'lossCopula'),
    sampling: readWord(sampling, 'sampling', SAMPLINGS, 'plain'),
    exact: 'total' as const,
  };
  return summaryTable(simulate(request, LIMITS.formulaLosses));
}
