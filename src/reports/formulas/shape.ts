/** An output's distribution as its plots show it. Unlike a loss, it may have a long tail on the left. */
import { numbersOf } from '../../core/formulas/analysis/trials';
import type { OutputResult } from '../../core/formulas/simulation/types';
import { select } from '../../core/numerics/selection';
import { sum } from '../../core/numerics/sums';
import type { ExceedancePoint, Histogram } from '../../core/simulation/statistics/figures';
import { describeShape } from '../../core/simulation/statistics/shape';

/** An output with no more different values than this is drawn in steps. */
const FEW_VALUES = 100;
const MOST_WHOLE_BARS = 60;
/** Above this many trials, counting each value would stall the page. */
const MOST_COUNTED = 2_000_000;
/** The share of trials that a long left tail loses from the histogram, as the right one always does. */
const LEFT_OUT = 0.005;

export interface Shape {
  histogram: Histogram;
  /** Trials that lie before the first bar. */
  before: number;
  /** Known points of the distribution, in ascending order. They pass through its percentiles. */
  points: ExceedancePoint[];
  /** Whether the points are all the values that occur. */
  discrete: boolean;
}

function allValues({ values, errors }: OutputResult): ExceedancePoint[] | undefined {
  if (values.length > MOST_COUNTED) return undefined;
  const counts = new Map<number, number>();
  for (const value of values)
    if (!Number.isNaN(value) && counts.set(value, (counts.get(value) ?? 0) + 1).size > FEW_VALUES)
      return undefined;
  const size = values.length - errors;
  let above = size;
  return [...counts]
    .sort(([a], [b]) => a - b)
    .map(([loss, count]) => ({ loss, probability: (above -= count) / size }));
}

/** The run's own histogram, unless a few small values would take up half of its axis. */
function trimmed(
  output: OutputResult,
): Pick<Shape, 'histogram' | 'before'> & Pick<OutputResult, 'exceedance'> {
  const { values, histogram, exceedance } = output;
  const { edges, counts } = histogram;
  const sparse = sum(counts.slice(0, counts.length >> 1)) < LEFT_OUT * values.length;
  const numbers = sparse && edges.length > 2 && numbersOf(values);
  const before = numbers ? Math.floor(LEFT_OUT * numbers.length) : 0;
  if (!numbers || before === 0) return { histogram, exceedance, before };
  const start = select(numbers, before);
  const rest = describeShape(numbers.subarray(before));
  const inside = rest.exceedance
    .filter(({ loss }) => loss >= start)
    .map(({ loss, probability }) => ({ loss, probability: probability * (1 - before / numbers.length) }));
  return {
    histogram: rest.histogram,
    exceedance: [...exceedance.filter(({ loss }) => loss < start), ...inside],
    before,
  };
}

/** A bar around each whole number, for an output that takes only a few neighbouring ones. */
function wholeBars(
  points: ExceedancePoint[],
  { values, errors, least, most }: OutputResult,
): Histogram | undefined {
  if (
    most - least >= MOST_WHOLE_BARS ||
    !points.every(({ loss }) => Number.isInteger(loss) && Math.abs(loss) < 1e15)
  )
    return undefined;
  const counts = new Array<number>(most - least + 1).fill(0);
  points.forEach(({ loss, probability }, index) => {
    const share = (points[index - 1]?.probability ?? 1) - probability;
    counts[loss - least] = Math.round(share * (values.length - errors));
  });
  return { edges: [...counts.keys(), counts.length].map((bar) => least + bar - 0.5), counts, beyond: 0 };
}

function describe(output: OutputResult): Shape {
  const { levels, least, most } = output;
  const { histogram, exceedance, before } = trimmed(output);
  const all = allValues(output);
  const bars = all && wholeBars(all, output);
  if (bars) return { histogram: bars, before: 0, points: all, discrete: true };
  if (all) return { histogram, before, points: all, discrete: true };
  const known = levels.map(({ level, var: loss }) => ({ loss, probability: 1 - level }));
  const fits = (point: ExceedancePoint): boolean =>
    point.loss >= least &&
    known.every(({ loss, probability }) => (point.loss - loss) * (point.probability - probability) <= 0);
  const points = [
    { loss: least, probability: 1 },
    ...exceedance.filter(fits),
    ...known,
    { loss: most, probability: 0 },
  ];
  points.sort((a, b) => a.loss - b.loss || b.probability - a.probability);
  return { histogram, before, points, discrete: false };
}

const shapes = new WeakMap<OutputResult, Shape>();

export function shapeOf(output: OutputResult): Shape {
  if (!shapes.has(output)) shapes.set(output, describe(output));
  return shapes.get(output)!;
}

/** The cumulative curve over the histogram's span, so that a few far trials do not squeeze it. */
export function cumulativeCurve(output: OutputResult): { x: number[]; y: number[] } {
  const { histogram, points, discrete } = shapeOf(output);
  const corners = discrete
    ? points.flatMap((point, index) => [
        { ...point, probability: points[index - 1]?.probability ?? 1 },
        point,
      ])
    : points;
  const shown = corners.filter(({ loss }) => loss >= histogram.edges[0] && loss <= histogram.edges.at(-1)!);
  return { x: shown.map(({ loss }) => loss), y: shown.map(({ probability }) => 1 - probability) };
}
