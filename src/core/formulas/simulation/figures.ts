/** From an output's column of trials to its figures, and to what a reader must be told about them. */
import { NoResultError, show } from '../../errors';
import { FEW_TRIALS, thinTailNotes } from '../../simulation/statistics/intervals';
import { shapeFrom, tailSize } from '../../simulation/statistics/shape';
import { WeightedSeries } from '../../simulation/statistics/weighted-series';
import { columnFigures } from '../analysis/column';
import { numbersOf, widestGap } from '../analysis/trials';
import { titleOf, type Failure, type NamedCell, type OutputResult, type WorkbookRequest } from './types';
import { counted } from '../../wording';

function failureText({ value, count, trial, cell }: Failure): string {
  return `${value} in ${counted(count, 'trial')}, first in trial ${trial.toLocaleString('en-US')}, where it arises in ${cell}`;
}

/** `replicateSize` is given under efficient sampling. */
export function outputOf(
  named: NamedCell,
  values: Float64Array,
  failures: Failure[],
  levels: number[],
  replicateSize?: number,
): OutputResult {
  const numbers = failures.length > 0 ? numbersOf(values) : values;
  if (numbers.length === 0)
    throw new NoResultError(
      `${titleOf(named)} is a number in no trial: it is ${failures.map(failureText).join('; ')}. Mend that cell, or choose another output.`,
    );
  const { largest, ...figures } = columnFigures(
    named.name,
    numbers,
    replicateSize ? [] : levels,
    tailSize(numbers.length),
  );
  let replicated: WeightedSeries | undefined;
  if (replicateSize) {
    const jump = widestGap(numbers, figures.least, figures.most);
    replicated = new WeightedSeries(named.name, { trials: values.length, levels, replicateSize, jump });
    replicated.add(values);
  }
  return {
    ...figures,
    ...replicated?.figures(),
    ...named,
    errors: values.length - numbers.length,
    failures,
    ...shapeFrom(numbers, figures.least, largest),
    values,
    warnings: [],
    sensitivity: [],
    groupedSensitivity: [],
    sensitivityTrials: 0,
  };
}

/** One trial with this share of the variance is a sign that the variance is infinite, or rests on a rare event. */
const DOMINANT_SHARE = 0.2;

export function outputNotes(output: OutputResult, title = titleOf(output)): string[] {
  const { values, errors, failures, least, most, mean, stdev } = output;
  const size = values.length - errors;
  const notes: string[] = [];
  if (errors > 0) {
    const share = Math.min(Number(((100 * errors) / values.length).toPrecision(3)), 99.9);
    notes.push(
      `${title} is no number in ${errors > 0.999 * values.length ? 'over ' : ''}${share}% of the trials, and its figures leave those out. It is ${failures.map(failureText).join('; ')}.`,
    );
  }
  if (least === most && values.length > 1)
    notes.push(
      `${title} never varies: it is ${show(least)} in every trial${errors > 0 ? ' that counts' : ''}.`,
    );
  else if (
    size >= 10 * FEW_TRIALS &&
    Math.max(most - mean!, mean! - least) ** 2 > DOMINANT_SHARE * size * (stdev ?? 0) ** 2
  ) {
    notes.push(
      `A single trial makes up over a fifth of the variance of ${title}. Its mean, standard deviation, ES and variance shares are unreliable, and their intervals too narrow. The percentiles hold.`,
    );
  }
  return notes;
}

/** Chance alone ends a run on so many equal trials less often than this. */
const RARE_ENDING = 1e-6;

/**
 * Where a trial cell looks stored trials up, those past the last get a blank, an error or the last one again, and so
 * are all alike. If d trials differ from the last, they all fall into the first k of n with a chance of at most (k/n)^d.
 */
export function storedTrialsNotes(output: OutputResult): string[] {
  const { values } = output;
  const last = values[values.length - 1];
  let [stored, different] = [0, 0];
  for (let trial = 0; trial < values.length; trial++) {
    if (Object.is(values[trial], last)) continue;
    stored = trial + 1;
    different++;
  }
  if ((stored / values.length) ** different >= RARE_ENDING) return [];
  return [
    `${titleOf(output)} is ${Number.isNaN(last) ? 'no number' : show(last)} in every trial after the first ${stored.toLocaleString('en-US')}. If the workbook stores its trials, check that it has all ${values.length.toLocaleString('en-US')}: any that are run past its last make these figures wrong.`,
  ];
}

/** An output may be a gain, so the lower tail counts as the upper one does. */
export function levelNotes(
  outputs: readonly OutputResult[],
  { levels, trialCell }: WorkbookRequest,
): string[] {
  const advice = trialCell && 'Run more trials, if the workbook has them.';
  const size = Math.min(...outputs.map(({ values, errors }) => values.length - errors));
  return thinTailNotes(size, levels, (level) => size * Math.min(level, 1 - level), advice);
}
