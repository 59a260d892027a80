import { attempt } from '../../core/errors';
import { plainLosses, type Claims } from '../../core/fitting/claims/claims';
import { empiricalLevel, productLimit, type ProductLimit } from '../../core/fitting/claims/product-limit';
import { histogram } from '../../core/fitting/diagnostics/density';
import { quantilePairs } from '../../core/fitting/diagnostics/goodness';
import type { Model } from '../../core/distributions/family';
import { quantileIndex } from '../../core/numerics/sample-statistics';

export const POINTS = 200;
/** The largest loss over the median, from which losses get a logarithmic axis. */
const LONG_TAIL = 20;

export interface FitAxis {
  label: string;
  logarithmic?: boolean;
  domain?: [number, number];
  /** Whole numbers that are labelled as they are, such as years. */
  plain?: boolean;
  /** Losses, or the number of them in the tail: what places the threshold on it. */
  holds?: 'losses' | 'counts';
}

export interface FitSeries {
  name: string;
  /** Bars have one more `x` than `y`. A band runs from `y` to `upper`. */
  mark: 'line' | 'points' | 'bars' | 'band';
  x: number[];
  y: number[];
  upper?: number[];
  colour: number;
}

/** A plot as the pane and the report both show it, or the reason why there is none. */
export type FitPlot = { title: string } & (
  { content: FitContent; fault?: undefined } | { content?: undefined; fault: string }
);

export interface FitContent {
  x: FitAxis;
  y: FitAxis;
  series: FitSeries[];
  /** Vertical lines. */
  markers?: { x: number; label: string }[];
}

export function plot(title: string, make: () => FitContent): FitPlot {
  const content = attempt(make);
  return content instanceof Error ? { title, fault: content.message } : { title, content };
}

export function hasLongTail(sorted: Float64Array): boolean {
  return sorted[0] > 0 && sorted[sorted.length - 1] > LONG_TAIL * sorted[quantileIndex(sorted.length, 0.5)];
}

export function evenly(from: number, to: number, count: number): number[] {
  return Array.from({ length: count }, (_, index) => from + ((to - from) * index) / (count - 1));
}

/** The amounts that the claims name, ascending: what axes span, and where a threshold can be put. */
export function amountsOf(claims: Claims): Float64Array {
  const { losses, tops = losses } = claims;
  const named = (): Float64Array => losses.map((loss, row) => (tops[row] < Infinity ? tops[row] : loss));
  return plainLosses(claims) ?? named().filter(Number.isFinite).sort();
}

/** Between the losses and the horizontal axis of a density. */
interface Scale {
  logarithmic: boolean;
  place(loss: number): number;
  loss(place: number): number;
}

/** The edges of the bands, if there are any; else round places on the scale. */
function edgesOf({ values, bottoms }: ProductLimit, scale: Scale): number[] {
  const isBanded = bottoms.some((bottom, index) => bottom < values[index]);
  if (!isBanded || values.length > POINTS)
    return Array.from(histogram(values.map(scale.place)).edges, scale.loss);
  const first = Math.min(bottoms[0] > -Infinity ? bottoms[0] : 0, values[0]);
  return [...new Set([first, ...bottoms.subarray(1), ...values])].sort((one, other) => one - other);
}

/** A histogram of the product-limit estimate, which for complete losses is the ordinary one. */
export function histogramOf(claims: Claims): { scale: Scale; content: FitContent } {
  const estimate = productLimit(claims);
  const logarithmic = hasLongTail(estimate.values) && estimate.bottoms[0] > 0;
  const same = (x: number): number => x;
  const scale = {
    logarithmic,
    place: logarithmic ? Math.log10 : same,
    loss: logarithmic ? (x: number) => 10 ** x : same,
  };
  const x = edgesOf(estimate, scale);
  const levels = x.map((edge, index) => (index === 0 ? 0 : empiricalLevel(estimate, edge)));
  const y = x
    .slice(1)
    .map((edge, bin) => (levels[bin + 1] - levels[bin]) / (scale.place(edge) - scale.place(x[bin])));
  return {
    scale,
    content: {
      x: { label: 'Loss', logarithmic },
      y: { label: logarithmic ? 'Density of log₁₀ loss' : 'Density' },
      series: [{ name: 'Histogram', mark: 'bars', x, y, colour: 0 }],
    },
  };
}

export function quantilePlot(claims: Claims, model: Model, label: string, longTail: boolean): FitContent {
  const pairs = quantilePairs(claims, model, POINTS);
  const [x, y] = [pairs.map(({ expected }) => expected), pairs.map(({ observed }) => observed)];
  const logarithmic = longTail && x[0] > 0;
  const ends = [x[0], x[x.length - 1]];
  return {
    x: { label, logarithmic },
    y: { label: 'Loss', logarithmic },
    series: [
      { name: 'Losses', mark: 'points', x, y, colour: 0 },
      { name: 'Perfect fit', mark: 'line', x: ends, y: ends, colour: 1 },
    ],
  };
}
