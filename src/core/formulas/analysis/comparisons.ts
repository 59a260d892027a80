/** Figures that set two columns of the same trials side by side: two outputs, or two scenarios. */
import { student } from '../../distributions/families/student';
import { meanAndDeviation } from '../../numerics/sample-statistics';
import { clamp } from '../../numerics/steps';
import type { Figures, LevelFigures } from '../../simulation/statistics/figures';
import { FEW_TRIALS } from '../../simulation/statistics/intervals';
import { centredRanks } from './bins';
import { columnFigures } from './column';
import { numbersOf } from './trials';

/** A figure of a scenario less that of the base, with the 95% interval of its simulation error. */
export interface Difference {
  value: number;
  low: number | null;
  high: number | null;
}

/** Enough for an error of about 0.002 in a correlation. */
const MOST_RANKED = 2 ** 18;

function correlation(first: Float64Array, second: Float64Array): number | null {
  let [product, firstSquares, secondSquares] = [0, 0, 0];
  for (let trial = 0; trial < first.length; trial++) {
    if (Number.isNaN(first[trial])) continue;
    product += first[trial] * second[trial];
    firstSquares += first[trial] ** 2;
    secondSquares += second[trial] ** 2;
  }
  return firstSquares > 0 && secondSquares > 0
    ? clamp(product / Math.sqrt(firstSquares * secondSquares), -1, 1)
    : null;
}

/** Spearman's correlations. Each pair rests on the trials in which both are numbers. */
export function rankCorrelations(whole: readonly Float64Array[]): (number | null)[][] {
  const columns = whole.map((column) => column.subarray(0, MOST_RANKED));
  const ranks = columns.map((column) => (column.includes(NaN) ? undefined : centredRanks(column)));
  const ranksBeside = (own: number, other: number): Float64Array =>
    ranks[own] && ranks[other]
      ? ranks[own]
      : centredRanks(columns[own].map((value, trial) => value + 0 * columns[other][trial]));
  const lower = columns.map((_, row) =>
    Array.from({ length: row + 1 }, (_, column) =>
      correlation(ranksBeside(row, column), ranksBeside(column, row)),
    ),
  );
  return lower.map((_, row) =>
    lower.map((_, column) => (column <= row ? lower[row][column] : lower[column][row])),
  );
}

const SECTIONS = 20;
const FEWEST_SECTIONS = 8;
/** A section's percentile says little with fewer trials than this beyond it. */
const FEWEST_BEYOND = 5;

type Output = Figures & { values: Float64Array };

function differingTrials(first: Float64Array, second: Float64Array): number {
  let count = 0;
  for (let trial = 0; trial < first.length; trial++) if (Math.abs(first[trial] - second[trial]) > 0) count++;
  return count;
}

/** From the intervals of the two percentiles themselves. It is wide, since it takes no account of the shared random numbers. */
function betweenIntervals(base: LevelFigures, scenario: LevelFigures): Difference {
  const less = (first: number | null, second: number | null): number | null =>
    first === null || second === null ? null : first - second;
  return {
    value: scenario.var - base.var,
    low: less(scenario.varLow, base.varHigh),
    high: less(scenario.varHigh, base.varLow),
  };
}

/**
 * A scenario's figures less those of the base. Both ran on the same random numbers, so their errors largely
 * cancel. The intervals come from how the difference scatters over independent sections of the run: S. Asmussen
 * and P. Glynn (2007), Stochastic Simulation, Springer. Under efficient sampling those are its replicates.
 * Sections tell nothing where few trials differ at all, nor of a percentile that jumps from one tie to the next.
 */
export function differences(
  base: Output,
  scenario: Output,
  replicateSize?: number,
): { meanDifference: Difference; levelDifferences: Difference[] } {
  const levels = base.levels.map(({ level }) => level);
  const size = replicateSize ?? Math.max(Math.floor(base.values.length / SECTIONS), 1);
  const sections: { count: number; figures: Figures[] }[] = [];
  for (let start = 0; start + size <= base.values.length; start += size) {
    const parts = [base, scenario].map(({ values }) => numbersOf(values.subarray(start, start + size)));
    const count = Math.min(...parts.map(({ length }) => length));
    if (count > 0) sections.push({ count, figures: parts.map((part) => columnFigures('', part, levels)) });
  }
  const fewDiffer = differingTrials(base.values, scenario.values) < FEW_TRIALS;
  const differenceOf = (figure: (figures: Figures) => number, share: number): Difference => {
    const value = figure(scenario) - figure(base);
    if (
      fewDiffer ||
      sections.length < FEWEST_SECTIONS ||
      sections.some(({ count }) => count * share < FEWEST_BEYOND)
    )
      return { value, low: null, high: null };
    const { sd } = meanAndDeviation(sections.map(({ figures }) => figure(figures[1]) - figure(figures[0])));
    const reach = (student(sections.length - 1).upperQuantile(0.025) * sd) / Math.sqrt(sections.length);
    return { value, low: value - reach, high: value + reach };
  };
  return {
    meanDifference: differenceOf(({ mean }) => mean!, 1),
    levelDifferences: levels.map((level, place) => {
      const percentile = (figures: Figures): number => figures.levels[place].var;
      const hasTies = [0, 1].some(
        (side) => new Set(sections.map(({ figures }) => percentile(figures[side]))).size < sections.length,
      );
      const allAgree = sections.every(({ figures }) => percentile(figures[0]) === percentile(figures[1]));
      return fewDiffer || hasTies || allAgree
        ? betweenIntervals(base.levels[place], scenario.levels[place])
        : differenceOf(percentile, Math.min(level, 1 - level));
    }),
  };
}
