import { extremes } from '../../numerics/sample-statistics';
import { selectHigh } from '../../numerics/selection';
import { inPieces, multiplesOf, roundStep } from '../../numerics/steps';
import type { ExceedancePoint, Histogram } from './figures';

const BINS = 60;
/** The exceedance curve's body is read from bins this much finer than the histogram's. */
const SUBDIVISION = 2;
const POINTS_PER_DECADE = 12;

/** Counts the totals in bins of width `step` from `first` steps up. The last bin takes all that lie beyond. */
function countByBin(
  totals: Float64Array,
  step: number,
  first: number,
  counts: Float64Array,
  onEdge: Float64Array,
): void {
  const last = counts.length - 1;
  for (let index = 0; index < totals.length; index++) {
    const place = totals[index] / step - first + 1e-9;
    const bin = place < last ? place | 0 : last;
    counts[bin]++;
    if (place - bin < 2e-9) onEdge[bin]++;
  }
}

interface Shape {
  histogram: Histogram;
  exceedance: ExceedancePoint[];
}

/** How many of the largest totals the exceedance curve takes one by one: about a hundredth. */
export const tailSize = (size: number): number => size - Math.floor(0.99 * (size - 1));

/** The histogram and the exceedance curve of simulated totals. It rearranges them. They may stand for more `trials`. */
export function describeShape(totals: Float64Array, trials = totals.length): Shape {
  const tailStart = totals.length - tailSize(totals.length);
  selectHigh(totals, tailStart);
  return shapeFrom(totals, extremes(totals)[0], totals.subarray(tailStart).sort(), trials);
}

/** The same, where the least of the totals and their sorted tail are known. */
export function shapeFrom(
  totals: Float64Array,
  least: number,
  tail: Float64Array,
  trials = totals.length,
): Shape {
  const size = totals.length;
  const [tailFrom, top] = [tail[0], tail[tail.length >> 1]];

  const width = roundStep(((top > least ? top : tail[tail.length - 1]) - least || Math.abs(top) || 1) / BINS);
  const step = Math.max(width, roundStep(1e-12 * Math.abs(top) + 1e-300)) / SUBDIVISION;
  const first = SUBDIVISION * Math.floor(least / step / SUBDIVISION + 1e-9);
  const bins = SUBDIVISION * (Math.floor((top / step - first) / SUBDIVISION + 1e-9) + 1);
  const [counts, onEdge] = [new Float64Array(bins + 1), new Float64Array(bins + 1)];
  inPieces(size, (start, end) => countByBin(totals.subarray(start, end), step, first, counts, onEdge));

  const edge = multiplesOf(step);
  const exceedance: ExceedancePoint[] = [];
  for (let bin = 0, beyond = size; edge(first + bin) < tailFrom; beyond -= counts[bin++]) {
    exceedance.push({ loss: edge(first + bin), probability: (beyond - onEdge[bin]) / size });
  }
  for (
    let beyond = tail.length - 1;
    beyond >= 1;
    beyond = Math.floor(beyond / 10 ** (1 / POINTS_PER_DECADE))
  ) {
    const loss = tail[tail.length - 1 - beyond];
    while (beyond > 0 && tail[tail.length - beyond] === loss) beyond--;
    exceedance.push({ loss, probability: beyond / size });
  }
  const scaled = (count: number): number => Math.round((count * trials) / size);
  const coarse = Array.from({ length: bins / SUBDIVISION }, (_, bin) => bin * SUBDIVISION);
  return {
    histogram: {
      edges: [...coarse, bins].map((bin) => edge(first + bin)),
      counts: coarse.map((bin) =>
        scaled(counts.subarray(bin, bin + SUBDIVISION).reduce((sum, count) => sum + count)),
      ),
      beyond: scaled(counts[bins]),
    },
    exceedance,
  };
}
