import { demand, positive } from '../../checks';
import { findRoot } from '../../numerics/roots';
import { Continuous, fromRawMoments } from '../continuous';
import { powerTail } from '../traits';
import { numbers, type PlainFamily } from '../family';
import { logSearch } from '../fitting/searches';
import { Gamma, GammaLaw } from './gamma';

const aboveOne = (name: string, value: number): number =>
  demand(value > 1, name, 'above 1 for Loggamma', value);

/**
 * A loggamma loss, whose logarithm follows a gamma law. It starts at 1, so it depends on the currency unit.
 * @customfunction MODEL.LOGGAMMA
 * @param shape The shape of the logarithm.
 * @param rate The rate of the logarithm, and the tail index. The mean is finite above 1.
 * @example =MODEL.LOGGAMMA(3,2)
 */
export const Loggamma: PlainFamily = {
  name: 'Loggamma',
  parameters: numbers('shape', 'rate'),
  create: ({ shape, rate }) => {
    const logarithm = new GammaLaw(shape, 1 / positive('rate', rate));
    return new Continuous({
      lower: 1,
      upper: Infinity,
      upperTail: powerTail(rate),
      cdf: (x) => logarithm.cdf(Math.log(x)),
      survival: (x) => logarithm.survival(Math.log(x)),
      logDensity: (x) => logarithm.logDensity(Math.log(x)) - Math.log(x),
      lowerQuantile: (p) => Math.exp(logarithm.lowerQuantile(p)),
      upperQuantile: (q) => Math.exp(logarithm.upperQuantile(q)),
      moments: () =>
        fromRawMoments((order) => (order < rate ? Math.exp(-shape * Math.log1p(-order / rate)) : NaN)),
    });
  },
  example: { shape: 20, rate: 5 },
  elicitation: {
    // E X^k = (1 − k/rate)^−shape, so the ratio of the logarithms of two moments fixes the rate.
    fromMoments: (mean, sd) => {
      const wanted = 2 + Math.log1p((sd / mean) ** 2) / Math.log(aboveOne('mean', mean));
      const gap = (scale: number): number => Math.log1p(-2 * scale) / Math.log1p(-scale) - wanted;
      const [least, most] = [1e-12, 0.5 - 1e-12];
      if (!(gap(least) < 0 && gap(most) > 0)) return undefined;
      const scale = findRoot(gap, least, most);
      return { shape: -Math.log(mean) / Math.log1p(-scale), rate: 1 / scale };
    },
    fromQuantiles: ({ x1, x2, ...levels }) => {
      const logs = { ...levels, x1: Math.log(aboveOne('x1', x1)), x2: Math.log(aboveOne('x2', x2)) };
      const found = Gamma.elicitation?.fromQuantiles?.(
        logs,
        ({ shape, scale }) => new GammaLaw(shape, scale),
      );
      return found && { shape: found.shape, rate: 1 / found.scale };
    },
  },
  fitting: {
    support: { from: 1, to: Infinity, open: true },
    search: ({ logs }) => {
      const { mean, sd } = logs();
      return logSearch({ shape: (mean / sd) ** 2, rate: Math.abs(mean) / (sd * sd) });
    },
    ranked: false,
    edge: 'A truncated loggamma drifts to the shape 0. Try Pareto1 or Lognormal.',
  },
};
