import { MODEL_NAMES, type CreditResult, type ModelResult } from '../../core/credit/types';
import { barsOf, coordinatesOf, type PlotContent, type PlotSeries } from '../components/plot-types';

/** The histograms share one loss axis, so that the models can be compared by eye. */
export function histogramPlot(
  { models, request }: CreditResult,
  { histogram, density }: ModelResult,
): PlotContent {
  const edges = models.flatMap((model) => model.histogram.edges);
  const width = histogram.edges[1] - histogram.edges[0];
  const series: PlotSeries[] = [{ ...barsOf(histogram, request.trials), name: 'Histogram' }];
  if (density) {
    const y = density.densities.map((value) => value * width);
    series.push({ name: 'Kernel density', mark: 'line', x: density.points, y });
  }
  return {
    x: { label: 'Loss', domain: [Math.min(...edges), Math.max(...edges)] },
    y: { label: 'Share of trials' },
    series,
  };
}

/** Each model has a colour, and each method a mark. */
export function tailPlot({ models }: CreditResult): PlotContent {
  const series = models.flatMap(({ kind, exceedance, exact, tail }, colour) => {
    const curves: PlotSeries[] = [
      { name: MODEL_NAMES[kind], mark: 'points', colour, ...coordinatesOf(exceedance) },
    ];
    if (exact) curves.push({ mark: 'line', colour, ...coordinatesOf(exact.exceedance) });
    if (tail) curves.push({ mark: 'dashed', colour, ...coordinatesOf(tail.exceedance) });
    return curves;
  });
  return { x: { label: 'Loss' }, y: { label: 'Probability of a larger loss', logarithmic: true }, series };
}
