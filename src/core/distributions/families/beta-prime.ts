import { positive } from '../../checks';
import { incompleteBeta } from '../../numerics/special';
import { betaLogitQuantile } from '../../numerics/special-inverses';
import { Continuous } from '../continuous';
import { powerTail } from '../traits';
import { numbers, type PlainFamily } from '../family';
import { logBetaDensity } from './beta';
import { POSITIVE } from '../fitting/fitting';

/**
 * A beta prime loss: scale·B/(1 − B), where B is Beta(alpha, beta).
 * @customfunction MODEL.BETAPRIME
 * @param alpha The shape near 0.
 * @param beta The tail index.
 * @param scale The scale.
 * @example =MODEL.BETAPRIME(2,3,1000)
 */
export const BetaPrime: PlainFamily = {
  name: 'BetaPrime',
  parameters: numbers('alpha', 'beta', 'scale'),
  create: ({ alpha, beta, scale }) => {
    const total = positive('alpha', alpha) + positive('beta', beta);
    positive('scale', scale);
    const [below, above] = [incompleteBeta(alpha, beta), incompleteBeta(beta, alpha)];
    const [lowerLogit, upperLogit] = [betaLogitQuantile(alpha, beta), betaLogitQuantile(beta, alpha)];
    const [logDensity, logScale] = [logBetaDensity(alpha, beta), Math.log(scale)];
    const variance = (scale ** 2 * alpha * (total - 1)) / ((beta - 2) * (beta - 1) ** 2);
    return new Continuous({
      lower: 0,
      upper: Infinity,
      upperTail: powerTail(beta),
      cdf: (x) => below(x / (x + scale), scale / (x + scale)),
      survival: (x) => above(scale / (x + scale), x / (x + scale)),
      logDensity: (x) =>
        logDensity(x / (x + scale), scale / (x + scale)) + logScale - 2 * Math.log(x + scale),
      lowerQuantile: (p) => scale * Math.exp(lowerLogit(p)),
      upperQuantile: (q) => scale * Math.exp(-upperLogit(q)),
      moments: () => ({
        mean: (scale * alpha) / (beta - 1),
        variance,
        third: (2 * variance * scale * (alpha + total - 1)) / ((beta - 3) * (beta - 1)),
      }),
    });
  },
  example: { alpha: 2, beta: 4, scale: 150 },
  fitting: {
    support: POSITIVE,
    search: ({ logs }) => {
      const { mean, sd } = logs();
      const shape = 2 / sd ** 2 + 0.7 / sd;
      return {
        parameters: ([first, second, place]) => ({
          alpha: shape * Math.exp(first),
          beta: shape * Math.exp(second),
          scale: Math.exp(mean + sd * place + second - first),
        }),
        starts: [
          [0, 0, 0],
          [1.5, -0.5, 0],
          [-0.5, 1.5, 0],
        ],
      };
    },
    moments: ({ mean, sd, skewness }) => {
      const [spread, tilt] = [(sd / mean) ** 2, (skewness * sd) / mean / 2];
      const beta = (3 * tilt - 2 * spread + 1) / (tilt - spread);
      const alpha = (beta - 1) / (spread * (beta - 2) - 1);
      return beta > 3 && alpha > 0 ? { alpha, beta, scale: (mean * (beta - 1)) / alpha } : undefined;
    },
    edge: 'It drifts towards a gamma law or its inverse. Try Gamma, InverseGamma or Pareto2.',
  },
};
