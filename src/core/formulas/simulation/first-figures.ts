/** Rough figures for the pane to show while a long run goes on. The model that was just checked gives them at once. */
import { attempt } from '../../errors';
import type { RunSettings } from '../../simulation/engine/settings';
import { FEW_TRIALS } from '../../simulation/statistics/intervals';
import { columnFigures } from '../analysis/column';
import { numbersOf } from '../analysis/trials';
import type { CompiledModel } from './model';
import { sampleCase } from './sampler';
import { titleOf, type FirstFigures, type NamedCell } from './types';

/** Rough nanoseconds for the first trials, and for a run that is too short to need them. */
const BUDGET = 5e6;
const SHORT_RUN = 1e8;

/** Of the first output, from the first plain trials of the run's seed. */
export function firstFigures(
  model: CompiledModel,
  output: NamedCell,
  { trials, levels }: RunSettings,
): FirstFigures | undefined {
  const size = Math.max(Number((BUDGET / model.cost).toPrecision(1)), 2 * FEW_TRIALS);
  if (trials * model.cost < SHORT_RUN || 10 * size > trials || size * model.cost > 200 * BUDGET)
    return undefined;
  // The run itself reports what goes wrong here.
  const found = attempt(() => {
    const numbers = numbersOf(sampleCase(model, { start: 0, size }).columns[0].values);
    if (numbers.length < FEW_TRIALS) return undefined;
    return {
      trials: size,
      leftOut: size - numbers.length,
      figures: columnFigures(titleOf(output), numbers, levels),
    };
  });
  return found instanceof Error ? undefined : found;
}
