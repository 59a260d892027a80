import type { Distribution } from '../../core/distributions/distribution';
import type { Model } from '../../core/distributions/family';
import type { Claims } from '../../core/fitting/claims/claims';
import { empiricalLimitedMean, productLimit } from '../../core/fitting/claims/product-limit';
import { calendarOf, countsByPeriod } from '../../core/fitting/frequency/periods';
import { distributionOf } from '../../core/models/build';
import { makeModel } from '../../core/models/text';
import {
  amountsOf,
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

const LIMITS_SHOWN = 40;

/** The claims say nothing of losses below their least deductible, so a model is compared from there. */
function seenPart(model: Model, start: number): Distribution {
  return distributionOf(
    start > -Infinity ? makeModel('Truncated', { model, lower: start, upper: Infinity }) : model,
  );
}

function densityPlot(claims: Claims, model: Model): FitContent {
  const { scale, content } = histogramOf(claims);
  const law = seenPart(model, productLimit(claims).start);
  const edges = content.series[0].x.map(scale.place);
  const places = evenly(edges[0], edges[edges.length - 1], POINTS);
  const step = places[1] - places[0];
  // Mean densities over short steps stay finite where the density does not.
  const starts = places.slice(0, -1);
  const x = starts.map((place) => scale.loss(place + step / 2));
  const y = starts.map((place) => law.probabilityBetween(scale.loss(place), scale.loss(place + step)) / step);
  return { ...content, series: [...content.series, { name: 'Fitted', mark: 'line', x, y, colour: 1 }] };
}

function limitedMeanPlot(claims: Claims, model: Model): FitContent {
  const estimate = productLimit(claims);
  const { values, levels, start, end } = estimate;
  const law = seenPart(model, start);
  const tenth = levels.findIndex((level) => level >= 0.1);
  const first = values[Math.max(tenth, 0)];
  const logarithmic = hasLongTail(values);
  const x = logarithmic
    ? evenly(Math.log(first), Math.log(end), LIMITS_SHOWN).map((log) => Math.min(Math.exp(log), end))
    : evenly(first, end, LIMITS_SHOWN);
  let below = 0;
  const fitted = x.map((limit, index) => {
    below += law.partialMoment(1, 0, x[index - 1] ?? -Infinity, limit);
    return below + limit * law.survival(limit);
  });
  const observed = x.map((limit) => empiricalLimitedMean(estimate, limit));
  return {
    x: { label: 'Limit', logarithmic },
    y: { label: 'Mean of min(loss, limit)' },
    series: [
      { name: 'Losses', mark: 'points', x, y: observed, colour: 0 },
      { name: 'Fitted', mark: 'line', x, y: fitted, colour: 1 },
    ],
  };
}

/** A fitted severity against the product-limit estimate, over the whole range. */
export function severityPlots(claims: Claims, model: Model): FitPlot[] {
  return [
    plot('Fitted density', () => densityPlot(claims, model)),
    plot('Q-Q plot of all losses', () =>
      quantilePlot(claims, model, 'Fitted quantile', hasLongTail(amountsOf(claims))),
    ),
    plot('Limited mean', () => limitedMeanPlot(claims, model)),
  ];
}

/** The counts of each year, beside the annual count that was fitted to them. */
export function countsPlot(dates: Float64Array, recorded?: Model): FitPlot {
  return plot('Losses by year', () => {
    const calendar = calendarOf(dates, 'year');
    const years = calendar.labels.map(Number);
    const edges = [...years, years[years.length - 1] + 1].map((year) => year - 0.5);
    const ends = [edges[0], edges[edges.length - 1]];
    const level = (height: number): number[] => [height, height];
    const series: FitSeries[] = [
      { name: 'Counted', mark: 'bars', x: edges, y: [...countsByPeriod(calendar)], colour: 0 },
    ];
    if (recorded) {
      const law = distributionOf(recorded);
      const [low, high] = [0.025, 0.975].map((each) => level(law.quantile(each)));
      series.push(
        { name: 'Fitted mean', mark: 'line', x: ends, y: level(law.moments.mean), colour: 1 },
        { name: '95% of fitted years', mark: 'band', x: ends, y: low, upper: high, colour: 7 },
      );
    }
    return { x: { label: 'Year', plain: true }, y: { label: 'Losses' }, series };
  });
}
