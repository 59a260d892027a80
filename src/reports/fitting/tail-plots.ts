import { complicationOf, plainLosses, rowsWhere, type Claims } from '../../core/fitting/claims/claims';
import { productLimit } from '../../core/fitting/claims/product-limit';
import { kernelDensity } from '../../core/fitting/diagnostics/density';
import {
  meanExcessPoints,
  stabilityPoints,
  tailIndexPoints,
  type TailPoint,
} from '../../core/fitting/tails/plot-tables';
import { tailModel, type FittedTail } from '../../core/fitting/tails/tail';
import { distributionOf } from '../../core/models/build';
import { countUpTo, spreadRanks } from '../../core/numerics/sample-statistics';
import {
  evenly,
  hasLongTail,
  histogramOf,
  plot,
  POINTS,
  quantilePlot,
  type FitContent,
  type FitPlot,
  type FitSeries,
} from './plots';

const CURVE_POINTS = 60;
const MARGIN = 0.05;
/** Estimates from fewer losses swamp a plot's scale. */
const LEAST_SHOWN = 5;
/** So do shapes from a "tail" that holds more than this share of them. */
const MOST_SHOWN = 0.8;

function densityPlot(claims: Claims, sorted?: Float64Array): FitContent {
  const { scale, content } = histogramOf(claims);
  content.x.holds = 'losses';
  if (!sorted) return content;
  const edges = content.series[0].x.map(scale.place);
  const points = Float64Array.from(evenly(edges[0], edges[edges.length - 1], POINTS));
  const x = Array.from(points, scale.loss);
  const y = [...kernelDensity(sorted.map(scale.place), { points }).densities];
  content.series.push({ name: 'Kernel density', mark: 'line', x, y, colour: 1 });
  return content;
}

function withBand(
  name: string,
  all: TailPoint[],
  along: 'threshold' | 'count',
  most = Infinity,
): FitSeries[] {
  const steady = all.filter(({ count }) => count >= LEAST_SHOWN && count <= most);
  const points = steady.length >= LEAST_SHOWN ? steady : all;
  const x = points.map((point) => point[along]);
  const [low, high] = [points.map(({ low }) => low ?? NaN), points.map(({ high }) => high ?? NaN)];
  return [
    { name, mark: 'line', x, y: points.map(({ value }) => value), colour: 0 },
    { name: '95% band of the estimate', mark: 'band', x, y: low, upper: high, colour: 7 },
  ];
}

/** The plots by which a threshold is chosen. */
export function samplePlots(claims: Claims): FitPlot[] {
  const sorted = plainLosses(claims);
  const density = plot('Histogram', () => densityPlot(claims, sorted));
  if (!sorted) {
    const fault = `They cannot allow for ${complicationOf(claims)}. Use the plots of the tail.`;
    return [density, { title: 'Mean excess, Hill and shape stability plots', fault }];
  }
  const most = MOST_SHOWN * sorted.length;
  return [
    density,
    plot('Mean excess', () => ({
      x: { label: 'Threshold', holds: 'losses' },
      y: { label: 'Mean excess' },
      series: withBand('Mean excess', meanExcessPoints(sorted, { points: POINTS }), 'threshold'),
    })),
    plot('Hill plot', () => ({
      x: { label: 'Losses in the tail', logarithmic: true, holds: 'counts' },
      y: { label: 'Shape ξ' },
      series: withBand('Hill estimate', tailIndexPoints(sorted, 'hill', { points: POINTS }), 'count', most),
    })),
    plot('Shape stability', () => ({
      x: { label: 'Threshold', logarithmic: hasLongTail(sorted), holds: 'losses' },
      y: { label: 'Shape ξ' },
      series: withBand('GPD shape', stabilityPoints(sorted), 'threshold', most),
    })),
  ];
}

function tailCurve(tail: FittedTail, logarithmic: boolean): FitSeries {
  const law = distributionOf(tailModel(tail));
  const curve = evenly(0, Math.log(2 * tail.exceedances), CURVE_POINTS)
    .map((depth) => ({ x: law.upperQuantile(Math.exp(-depth)), y: tail.probability * Math.exp(-depth) }))
    .filter(({ x }) => x > 0 || !logarithmic);
  const [x, y] = [curve.map(({ x }) => x), curve.map(({ y }) => y)];
  return { name: 'GPD tail', mark: 'line', x, y, colour: 1 };
}

function survivalContent(claims: Claims): FitContent {
  const { values, levels, bottoms } = productLimit(claims);
  const positives = values.length - countUpTo(values, 0);
  // With no positive loss, only the probabilities can be logarithmic.
  const logarithmic = positives > 0;
  const shown = values.length - countUpTo(levels, 1 - MOST_SHOWN);
  const places = spreadRanks(1, Math.max(Math.min(positives || shown, shown), 1), POINTS).map(
    (rank) => values.length - rank,
  );
  const x = places.map((place) => values[place]);
  // An exact loss stands halfway down its step, and a band's upper end at the foot.
  const y = places.map((place) =>
    bottoms[place] < values[place] ? 1 - levels[place] : 1 - (levels[place] + (levels[place - 1] ?? 0)) / 2,
  );
  // An axis that followed the fitted curve would move under the pointer that drags in it.
  const [least, most] = [x[x.length - 1], x[0]];
  const end = logarithmic ? most * (most / least) ** MARGIN : most + (most - least) * MARGIN;
  return {
    x: { label: 'Loss', logarithmic, holds: 'losses', domain: [least, end] },
    y: { label: 'Probability of a larger loss', logarithmic: true },
    series: [{ name: 'Losses', mark: 'points', x, y: y.map((share) => share || NaN), colour: 0 }],
  };
}

/** The losses alone. This takes a pass over all of them, so it is not repeated when the threshold moves. */
export const survivalPlot = (claims: Claims): FitPlot => plot('Log-log tail', () => survivalContent(claims));

function tailQuantilePlot(claims: Claims, amounts: Float64Array, tail: FittedTail): FitContent {
  const { losses, tops = losses } = claims;
  const above = rowsWhere(claims, (row) => losses[row] >= tail.threshold && tops[row] > tail.threshold);
  return quantilePlot(above, tailModel(tail), 'GPD quantile', hasLongTail(amounts));
}

/** The plots that change with the threshold. The last stays without a tail, so that a drag in it can go on. */
export function tailPlots(
  claims: Claims,
  amounts: Float64Array,
  survival: FitPlot,
  tail?: FittedTail,
): FitPlot[] {
  const title = 'Q-Q plot of the tail';
  if (!tail) return [{ title, fault: 'No tail fits at this threshold.' }, survival];
  const withCurve = (content: FitContent): FitContent => ({
    ...content,
    series: [...content.series, tailCurve(tail, content.x.logarithmic === true)],
  });
  const { content } = survival;
  return [
    plot(title, () => tailQuantilePlot(claims, amounts, tail)),
    content ? plot(survival.title, () => withCurve(content)) : survival,
  ];
}
