import { finite, positive } from '../../checks';
import { logGamma, shapedExp, shapedLog } from '../../numerics/special';
import { Continuous, fromRawMoments, type Formulas } from '../continuous';
import type { Moments } from '../distribution';
import { powerTail } from '../traits';
import { numbers, type PlainFamily } from '../family';
import { ABOVE_TWO, byLocationAndScale, byShapeAndScale, POWERS } from '../fitting/elicitation';
import { IRREGULAR_SHAPE, POSITIVE, REAL, type Search } from '../fitting/fitting';
import { bySkewness, locationScaleSearch, logGumbelSearch } from '../fitting/searches';
import { type Summary } from '../fitting/summary';

export const EULER_GAMMA = 0.5772156649015329;
const APERY = 1.2020569031595942;

/** The tails of a law that becomes standard Gumbel under the increasing map `reduce`. */
function fromGumbel(
  reduce: (x: number) => number,
  restore: (y: number) => number,
): Pick<Formulas, 'cdf' | 'survival' | 'lowerQuantile' | 'upperQuantile'> {
  return {
    cdf: (x) => Math.exp(-Math.exp(-reduce(x))),
    survival: (x) => -Math.expm1(-Math.exp(-reduce(x))),
    lowerQuantile: (p) => restore(-Math.log(-Math.log(p))),
    upperQuantile: (q) => restore(-Math.log(-Math.log1p(-q))),
  };
}

/** The moments of E^−shape, E being standard exponential. */
function powerMoments(shape: number, scale: number): Moments | undefined {
  return fromRawMoments((order) =>
    order * shape < 1 ? scale ** order * Math.exp(logGamma(1 - order * shape)) : NaN,
  );
}

function extremeValueMoments(shape: number, scale: number, location: number): Moments | undefined {
  if (shape === 0) {
    const variance = (Math.PI * scale) ** 2 / 6;
    return { mean: location + scale * EULER_GAMMA, variance, third: 2 * APERY * scale ** 3 };
  }
  const moments = powerMoments(shape, scale / shape);
  return moments && { ...moments, mean: location + moments.mean - scale / shape };
}

export function extremeValue(shape: number, scale: number, location: number): Continuous {
  finite('shape', shape);
  const end = finite('location', location) - positive('scale', scale) / shape;
  const reduce = (x: number): number => shapedLog(shape, (x - location) / scale);
  return new Continuous({
    lower: shape > 0 ? end : -Infinity,
    upper: shape < 0 ? end : Infinity,
    lowerTail: { index: Infinity, rate: shape > -1 ? Infinity : shape === -1 ? 1 / scale : 0 },
    upperTail: shape > 0 ? powerTail(1 / shape) : { index: Infinity, rate: 1 / scale },
    ...fromGumbel(reduce, (y) => location + scale * shapedExp(shape, y)),
    logDensity: (x) => -(1 + shape) * reduce(x) - Math.exp(-reduce(x)) - Math.log(scale),
    moments: () => extremeValueMoments(shape, scale, location),
  });
}

function extremeValueSearch(summary: Summary): Search {
  // The location and scale of a Gumbel law by its quantiles, which a heavy tail does not disturb.
  const middle = summary.quantile(0.37);
  const width = (summary.quantile(0.75) - summary.quantile(0.25)) / 1.57 || summary.sd;
  const [below, above] = [(middle - summary.least) / width, (summary.largest - middle) / width];
  // Each start is wide enough to hold all the data.
  const start = (shape: number): number[] => [
    shape,
    Math.log(Math.max(1.1 * shape * below, -1.1 * shape * above, below / 30, 1)),
    0,
  ];
  return {
    parameters: ([shape, spread, place]) => ({
      shape: shape > -1 ? shape : NaN,
      scale: width * Math.exp(spread),
      location: middle + width * place,
    }),
    starts: [0.1, 0.7, -0.3].map(start),
    unbounded: true,
  };
}

/**
 * A generalised extreme value law, for maxima.
 * @customfunction MODEL.GEV
 * @param shape The tail shape ξ. Above 0 the tail is heavy.
 * @param scale The scale.
 * @param [location] The location. Default: 0.
 * @example =MODEL.GEV(0.1,20,100)
 */
export const GEV: PlainFamily = {
  name: 'GEV',
  parameters: numbers('shape', 'scale'),
  extras: { location: 0 },
  create: ({ shape, scale, location }) => extremeValue(shape, scale, location),
  example: { shape: 0.2, scale: 50, location: 100 },
  fitting: {
    support: REAL,
    alsoEstimated: ['location'],
    search: extremeValueSearch,
    moments: bySkewness((shape, location, scale) => ({ shape, location, scale }), [-5, 1 / 3 - 1e-9]),
    units: ({ scale }) => ({ shape: 1, location: scale }),
    regular: ({ shape }) => (shape > IRREGULAR_SHAPE ? ['shape', 'scale', 'location'] : []),
    edge: 'The data are too few, end abruptly (shape -1) or, if truncated, follow a GPD. Try Gumbel, GPD or the method "pwm".',
  },
};

/**
 * A Gumbel law, for maxima.
 * @customfunction MODEL.GUMBEL
 * @param location The mode.
 * @param scale The scale.
 * @example =MODEL.GUMBEL(100,20)
 */
export const Gumbel: PlainFamily = {
  name: 'Gumbel',
  parameters: numbers('location', 'scale'),
  create: ({ location, scale }) => extremeValue(0, scale, location),
  example: { location: 100, scale: 50 },
  elicitation: byLocationAndScale((location, scale) => ({ location, scale })),
  fitting: {
    support: REAL,
    search: (summary) => locationScaleSearch(summary, [-0.45, -0.25]),
    units: ({ scale }) => ({ location: scale }),
    edge: 'A truncated Gumbel drifts towards an exponential. Try Exponential.',
  },
};

/**
 * A Fréchet law, for maxima, with F = exp(−(x/scale)^−shape).
 * @customfunction MODEL.FRECHET
 * @param shape The tail index.
 * @param scale The scale.
 * @example =MODEL.FRECHET(1.8,420)
 */
export const Frechet: PlainFamily = {
  name: 'Frechet',
  aliases: ['Fréchet'],
  parameters: numbers('shape', 'scale'),
  create: ({ shape, scale }) => {
    positive('shape', shape);
    positive('scale', scale);
    const reduce = (x: number): number => shape * Math.log(x / scale);
    return new Continuous({
      lower: 0,
      upper: Infinity,
      upperTail: powerTail(shape),
      ...fromGumbel(reduce, (y) => scale * Math.exp(y / shape)),
      logDensity: (x) => Math.log(shape / x) - reduce(x) - Math.exp(-reduce(x)),
      moments: () => powerMoments(1 / shape, scale),
    });
  },
  example: { shape: 3, scale: 100 },
  elicitation: byShapeAndScale(POWERS, ABOVE_TWO),
  fitting: {
    support: POSITIVE,
    search: ({ logs }) => logGumbelSearch(logs(), -1),
    edge: 'A truncated Frechet drifts towards a Pareto law. Try Pareto1.',
  },
};
