import { positive } from '../../checks';
import { logGamma } from '../../numerics/special';
import { Continuous, fromRawMoments, logPower } from '../continuous';
import { powerTail } from '../traits';
import { numbers, type PlainFamily } from '../family';
import { findRoot, firstRoot } from '../../numerics/roots';
import { ABOVE_TWO, byShapeAndScale, POWERS } from '../fitting/elicitation';
import { POSITIVE, type Numbers } from '../fitting/fitting';
import { logSearch } from '../fitting/searches';

function burr(shape1: number, shape2: number, scale: number): Continuous {
  const index = positive('shape1', shape1) * positive('shape2', shape2);
  positive('scale', scale);
  // log(1 + (x/scale)^shape2) and its inverse, written so that the power cannot overflow.
  const growth = (x: number): number =>
    x > scale
      ? shape2 * Math.log(x / scale) + Math.log1p((scale / x) ** shape2)
      : Math.log1p((x / scale) ** shape2);
  const atGrowth = (y: number): number => scale * Math.exp((y + Math.log(-Math.expm1(-y))) / shape2);
  const rawMoment = (order: number): number =>
    order < index
      ? scale ** order *
        Math.exp(logGamma(1 + order / shape2) + logGamma(shape1 - order / shape2) - logGamma(shape1))
      : NaN;
  return new Continuous({
    lower: 0,
    upper: Infinity,
    upperTail: powerTail(index),
    cdf: (x) => -Math.expm1(-shape1 * growth(x)),
    survival: (x) => Math.exp(-shape1 * growth(x)),
    logDensity: (x) => Math.log(index / scale) + logPower(x / scale, shape2 - 1) - (shape1 + 1) * growth(x),
    lowerQuantile: (p) => atGrowth(-Math.log1p(-p) / shape1),
    upperQuantile: (q) => atGrowth(-Math.log(q) / shape1),
    moments: () => (shape1 > 1e4 ? undefined : fromRawMoments(rawMoment)),
  });
}

/** For each shape1, the coefficient of variation fixes shape2. The skewness then fixes shape1. */
function matchMoments({
  mean,
  sd,
  skewness,
}: Record<'mean' | 'sd' | 'skewness', number>): Numbers | undefined {
  const variation = sd / mean;
  const logMoment = (shape1: number, power: number): number =>
    logGamma(1 + power) + logGamma(shape1 - power) - logGamma(shape1);
  const logRatio = (shape1: number, power: number, order: number): number =>
    logMoment(shape1, order * power) - order * logMoment(shape1, power);
  // 1/shape2, at which the variation is right.
  const powerFor = (shape1: number): number =>
    findRoot(
      (power) => logRatio(shape1, power, 2) - Math.log1p(variation ** 2),
      0,
      shape1 / 2 - 1e-12 * shape1,
    );
  // Reciprocals, so that an infinite third moment is a value like any other.
  const gap = (logShape: number): number => {
    const shape1 = Math.exp(logShape);
    const power = powerFor(shape1);
    const reciprocal = 3 * power < shape1 ? Math.exp(-logRatio(shape1, power, 3)) : 0;
    return reciprocal - 1 / (1 + 3 * variation ** 2 + skewness * variation ** 3);
  };
  const logShape = firstRoot(gap, 9, -5, 32, 1e-14);
  if (logShape === undefined) return undefined;
  const shape1 = Math.exp(logShape);
  const power = powerFor(shape1);
  return { shape1, shape2: 1 / power, scale: mean / Math.exp(logMoment(shape1, power)) };
}

/**
 * A Burr loss, with survival (1 + (x/scale)^shape2)^−shape1.
 * @customfunction MODEL.BURR
 * @param shape1 The outer shape.
 * @param shape2 The inner shape.
 * @param scale The scale.
 * @example =MODEL.BURR(2,1.5,1000)
 */
export const Burr: PlainFamily = {
  name: 'Burr',
  parameters: numbers('shape1', 'shape2', 'scale'),
  create: ({ shape1, shape2, scale }) => burr(shape1, shape2, scale),
  example: { shape1: 2, shape2: 1.5, scale: 100 },
  fitting: {
    support: POSITIVE,
    search: ({ logs }) => {
      const { mean, sd } = logs();
      return {
        parameters: ([outer, inner, place]) => ({
          shape1: Math.exp(outer),
          shape2: Math.exp(inner) / sd,
          scale: Math.exp(mean + sd * (place + Math.log1p(Math.exp(outer)) / Math.exp(inner))),
        }),
        starts: [
          [0, 0.6, -0.4],
          [1.5, 0.3, 0],
          [-1.5, 1.6, -1],
        ],
      };
    },
    moments: matchMoments,
    edge: 'It drifts towards a Weibull or a Pareto1 law. Try those.',
  },
};

/**
 * A loglogistic loss, with survival 1/(1 + (x/scale)^shape).
 * @customfunction MODEL.LOGLOGISTIC
 * @param shape The tail index. The mean is finite above 1.
 * @param scale The median.
 * @example =MODEL.LOGLOGISTIC(2,100)
 */
export const Loglogistic: PlainFamily = {
  name: 'Loglogistic',
  parameters: numbers('shape', 'scale'),
  create: ({ shape, scale }) => burr(1, positive('shape', shape), scale),
  example: { shape: 3, scale: 100 },
  elicitation: byShapeAndScale(POWERS, ABOVE_TWO),
  fitting: {
    support: POSITIVE,
    search: ({ logs }) =>
      logSearch({ shape: Math.PI / Math.sqrt(3) / logs().sd, scale: Math.exp(logs().mean) }),
    edge: 'A truncated loglogistic drifts towards a Pareto law. Try Pareto1.',
  },
};
