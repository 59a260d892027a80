import { finite, positive } from '../../checks';
import { shapedExp, shapedLog } from '../../numerics/special';
import { Continuous } from '../continuous';
import { powerTail } from '../traits';
import { numbers, type PlainFamily } from '../family';
import { logistic } from '../../numerics/special-inverses';
import { ABOVE_TWO, byShapeAndScale, POWERS } from '../fitting/elicitation';
import {
  IRREGULAR_SHAPE,
  NON_NEGATIVE,
  POSITIVE,
  type Numbers,
  type Optimum,
  type Problem,
  type Search,
  type SearchedOptimum,
} from '../fitting/fitting';
import { logSearch } from '../fitting/searches';

/** `index` is 1/shape, for callers that know it exactly: it decides which moments exist. */
function generalizedPareto(shape: number, scale: number, location = 0, index = 1 / shape): Continuous {
  finite('shape', shape);
  positive('scale', scale);
  finite('location', location);
  const hazard = (x: number): number => shapedLog(shape, (x - location) / scale);
  const variance = scale ** 2 / ((1 - shape) ** 2 * (1 - 2 * shape));
  return new Continuous({
    lower: location,
    upper: shape < 0 ? location - scale / shape : Infinity,
    upperTail: shape > 0 ? powerTail(index) : { index: Infinity, rate: 1 / scale },
    cdf: (x) => -Math.expm1(-hazard(x)),
    survival: (x) => Math.exp(-hazard(x)),
    logDensity: (x) => (shape === -1 ? 0 : -(1 + shape) * hazard(x)) - Math.log(scale),
    lowerQuantile: (p) => location + scale * shapedExp(shape, -Math.log1p(-p)),
    upperQuantile: (q) => location + scale * shapedExp(shape, -Math.log(q)),
    moments: () => ({
      mean: location + scale / (1 - shape),
      variance,
      third: (2 * variance * scale * (1 + shape)) / ((1 - shape) * (1 - 3 * shape)),
    }),
  });
}

/** The coordinates are the shape and log(scale/unit). Below the shape −1 the likelihood has no bound. */
export function gpdSearch(unit: number): Search {
  return {
    parameters: ([shape, logScale]) => ({
      shape: shape > -1 ? shape : NaN,
      scale: unit * Math.exp(logScale),
    }),
    starts: [
      [0.1, 0.5],
      [1, -1],
    ],
    unbounded: true,
  };
}

/**
 * A generalised Pareto loss.
 * @customfunction MODEL.GPD
 * @param shape The tail shape ξ. Above 0 the tail is heavy.
 * @param scale The scale β.
 * @param [location] The least loss. Default: 0.
 * @example =MODEL.GPD(0.5,7,10)
 */
export const GPD: PlainFamily = {
  name: 'GPD',
  parameters: numbers('shape', 'scale'),
  extras: { location: 0 },
  create: ({ shape, scale, location }) => generalizedPareto(shape, scale, location),
  example: { shape: 0.3, scale: 70, location: 0 },
  elicitation: byShapeAndScale(
    (position) => position,
    (position) => 0.5 - Math.exp(position * 1.5),
  ),
  fitting: {
    support: ({ location = 0 }) => ({ from: location, to: Infinity }),
    search: (summary, { location = 0 }) =>
      gpdSearch(Math.exp(summary.spreadOf((x) => Math.log(x - location)).mean)),
    moments: ({ mean, sd }) => ({
      shape: (1 - (mean / sd) ** 2) / 2,
      scale: (mean * (1 + (mean / sd) ** 2)) / 2,
    }),
    units: () => ({ shape: 1 }),
    regular: ({ shape }) => (shape > IRREGULAR_SHAPE ? ['shape', 'scale'] : []),
    edge: 'Its shape drifts to -1, or its scale to 0, towards Pareto1. For losses above a threshold, use GPDFIT.',
  },
};

/** The likelihood rises with min up to the least exact loss. Only a band below that can stop it sooner. */
function fitPareto1({
  summary,
  censored,
  bounds,
  start,
  lowestBand,
  fixed,
  adjustment,
  runSearch,
}: Problem): Optimum {
  const { least } = summary;
  const shapeFrom = (min: number): number => 1 / summary.meanOf((x) => Math.abs(Math.log(x / min)));
  const startingAt = (min: number): SearchedOptimum => {
    const { parameters, starts } = logSearch({ shape: shapeFrom(Math.max(min, start)) });
    return runSearch({ parameters: (point) => ({ ...parameters(point), min }), starts }, { min });
  };
  if (fixed.min === undefined && lowestBand < least) {
    const inBand = runSearch({
      parameters: ([logShape, place]) => ({
        shape: shapeFrom(least) * Math.exp(logShape),
        min: least * logistic(place),
      }),
      starts: [
        [0, 2],
        [0, -1],
      ],
    });
    const corners = [least, lowestBand].filter((min) => min > 0).map(startingAt);
    return corners.reduce((best, next) => (next.value > best.value - 1e-10 ? next : best), inBand);
  }
  const min = fixed.min ?? least;
  const parameters = { shape: fixed.shape ?? shapeFrom(min), min };
  const isComplete = !censored && bounds.upper === Infinity && adjustment(parameters) === 0;
  return isComplete ? { parameters, converged: true } : startingAt(min);
}

/**
 * A Pareto loss that starts at min, with survival (min/x)^shape.
 * @customfunction MODEL.PARETO1
 * @param shape The tail index. The mean is finite above 1.
 * @param min The least loss.
 * @example =MODEL.PARETO1(2.5,1000)
 */
export const Pareto1: PlainFamily = {
  name: 'Pareto1',
  parameters: numbers('shape', 'min'),
  create: ({ shape, min }) =>
    generalizedPareto(1 / positive('shape', shape), positive('min', min) / shape, min, shape),
  example: { shape: 2.5, min: 50 },
  elicitation: byShapeAndScale(POWERS, ABOVE_TWO, (shape, min) => ({ shape, min })),
  fitting: {
    support: ({ min }) => (min > 0 ? { from: min, to: Infinity } : POSITIVE),
    given: ({ lower }): Numbers => (lower > 0 ? { min: lower } : {}),
    maximize: fitPareto1,
    regular: () => ['shape'],
    edge: 'Its shape drifts to 0, for the data do not thin out towards the upper bound. Try Lognormal.',
  },
};

/**
 * A Pareto loss that starts at 0, with survival (1 + x/scale)^−shape.
 * @customfunction MODEL.PARETO2
 * @param shape The tail index. The mean is finite above 1.
 * @param scale The scale.
 * @example =MODEL.PARETO2(2.5,1000)
 */
export const Pareto2: PlainFamily = {
  name: 'Pareto2',
  aliases: ['Lomax'],
  parameters: numbers('shape', 'scale'),
  create: ({ shape, scale }) =>
    generalizedPareto(1 / positive('shape', shape), positive('scale', scale) / shape, 0, shape),
  example: { shape: 3, scale: 200 },
  elicitation: byShapeAndScale((position) => Math.exp(position + 9), ABOVE_TWO),
  fitting: {
    support: NON_NEGATIVE,
    search: ({ logs }) => ({
      ...logSearch({ shape: 1, scale: Math.exp(logs().mean) }),
      starts: [
        [0.7, 1],
        [-0.5, -2],
      ],
    }),
    edge: 'It drifts towards an exponential where the tail is light, or towards Pareto1 above a lower bound. Try Exponential, GPD or Pareto1.',
  },
};

/**
 * The same as MODEL.PARETO2.
 * @customfunction MODEL.LOMAX
 * @param shape The tail index. The mean is finite above 1.
 * @param scale The scale.
 * @example =MODEL.LOMAX(2.5,1000)
 */
export const Lomax = Pareto2;
