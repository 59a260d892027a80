import { positive } from '../../checks';
import { gammaTail } from '../../numerics/special';
import { gammaQuantile } from '../../numerics/special-inverses';
import { Continuous } from '../continuous';
import { powerTail } from '../traits';
import { byMeanAndSpread, numbers, type PlainFamily } from '../family';
import { byShapeAndScale } from '../fitting/elicitation';
import { POSITIVE } from '../fitting/fitting';
import { logSearch } from '../fitting/searches';
import { logGammaKernel } from './gamma';

/** The law of scale/G, G being Gamma(shape, 1). */
function inverseGamma(shape: number, scale: number): Continuous {
  const mean = positive('scale', scale) / (positive('shape', shape) - 1);
  const variance = mean ** 2 / (shape - 2);
  const kernel = logGammaKernel(shape);
  return new Continuous({
    lower: 0,
    upper: Infinity,
    upperTail: powerTail(shape),
    cdf: (x) => gammaTail(shape, scale / x, true),
    survival: (x) => gammaTail(shape, scale / x, false),
    logDensity: (x) => kernel(scale / x) - Math.log(x),
    lowerQuantile: (p) => scale / gammaQuantile(shape, p, true),
    upperQuantile: (q) => scale / gammaQuantile(shape, q, false),
    moments: () => ({ mean, variance, third: (4 * mean * variance) / (shape - 3) }),
  });
}

/**
 * An inverse gamma loss: the scale over a Gamma(shape, 1).
 * @customfunction MODEL.INVERSEGAMMA
 * @param shape The tail index. The mean is finite above 1.
 * @param scale The scale.
 * @example =MODEL.INVERSEGAMMA(3,200)
 */
export const InverseGamma: PlainFamily = {
  name: 'InverseGamma',
  parameters: numbers('shape', 'scale'),
  alternatives: byMeanAndSpread((mean, sd) => ({
    shape: 2 + (mean / sd) ** 2,
    scale: mean * (1 + (mean / sd) ** 2),
  })),
  create: ({ shape, scale }) => inverseGamma(shape, scale),
  example: { shape: 3, scale: 200 },
  elicitation: byShapeAndScale((position) => Math.exp(0.75 * position + 6)),
  fitting: {
    support: POSITIVE,
    search: (summary) => {
      const { mean, sd } = summary.spreadOf((x) => 1 / x);
      return logSearch({ shape: (mean / sd) ** 2, scale: mean / (sd * sd) });
    },
    edge: 'A truncated inverse gamma drifts towards a Pareto law. Try Pareto1.',
  },
};

/**
 * A Lévy loss, which is InverseGamma(0.5, scale/2). It has no mean.
 * @customfunction MODEL.LEVY
 * @param scale The scale.
 * @example =MODEL.LEVY(2)
 */
export const Levy: PlainFamily = {
  name: 'Levy',
  aliases: ['Lévy'],
  parameters: numbers('scale'),
  create: ({ scale }) => inverseGamma(0.5, positive('scale', scale) / 2),
  example: { scale: 50 },
  fitting: {
    support: POSITIVE,
    closedForm: (summary) => ({ scale: 1 / summary.meanOf((x) => 1 / x) }),
    search: ({ logs }) => logSearch({ scale: Math.exp(logs().mean - 1) }),
    edge: 'Its scale drifts to 0, towards a Pareto law of shape 0.5. Try Pareto1 or InverseGamma.',
  },
};
