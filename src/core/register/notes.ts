import { modelHints } from '../models/hints';
import type { Figures } from '../simulation/statistics/figures';
import { listed } from '../wording';
import type { Plan } from './plan';
import type { Breakdown, Risk } from './types';

const MOST_LISTED = 5;
/** A simulated SD that misses the exact one by more than this share shows that the tail is sampled too thinly. */
const SD_TOLERANCE = 0.2;

/** What is valid in a register's models, but was probably meant otherwise. */
export function registerHints(risks: readonly Risk[]): string[] {
  const hints = risks.flatMap(({ name, frequency, severity }) =>
    [...(frequency === undefined ? [] : modelHints(frequency, 'frequency')), ...modelHints(severity)].map(
      (hint) => `Risk "${name}": ${hint}`,
    ),
  );
  if (hints.length <= MOST_LISTED + 1) return hints;
  return [...hints.slice(0, MOST_LISTED), `${hints.length - MOST_LISTED} more models have such a hint.`];
}

/** What a reader of the figures must know. */
export function notesOn({ risks: models, dependence, request }: Plan, { risks }: Breakdown): string[] {
  const about = (
    test: (figures: Figures, place: number) => boolean,
    note: (names: string) => string,
  ): string[] => {
    const names = risks.filter(test).map(({ name }) => `"${name}"`);
    return names.length > 0 ? [note(listed(names, MOST_LISTED))] : [];
  };
  return [
    ...about(
      ({ mean }) => mean === null,
      (names) => `The mean of ${names} is infinite, so no sample mean is shown. VaR exists.`,
    ),
    ...about(
      ({ mean, stdev, meanLow }) => mean !== null && stdev === null && meanLow === null,
      (names) =>
        `The variance of ${names} is infinite, so the simulated mean and ES settle slowly, are often too low, and have no interval.`,
    ),
    ...about(
      ({ stdev, exact }) => Math.abs((stdev ?? NaN) / (exact?.stdev ?? NaN) - 1) > SD_TOLERANCE,
      (names) =>
        `The simulated SD of ${names} is far from the exact one: rare large losses decide it. Simulated SDs are unreliable here, and simulated means and ES may miss by more than their intervals show.`,
    ),
    ...about(
      (_, place) =>
        dependence === 'counts' && models[place].frequency.lower === models[place].frequency.upper,
      (names) => `The copula joins counts, and the count of ${names} is fixed, so it stays independent.`,
    ),
    ...registerHints(request.risks),
  ];
}
