import { demand, positive } from '../../checks';
import { show } from '../../errors';
import { LOG_ROOT_TWO_PI, normalCdf, normalQuantile } from '../../numerics/special';
import { Continuous } from '../continuous';
import { powerTail } from '../traits';
import { byMeanAndSpread, numbers, type PlainFamily } from '../family';
import { byShapeAndScale } from '../fitting/elicitation';
import { POSITIVE } from '../fitting/fitting';
import { normalSearch } from '../fitting/searches';

/**
 * A lognormal loss. For one with a given mean and SD, use MODEL.FROMMOMENTS.
 * @customfunction MODEL.LOGNORMAL
 * @param mu The mean of the logarithm.
 * @param sigma The standard deviation of the logarithm.
 * @example =MODEL.LOGNORMAL(10,1.5)
 */
export const Lognormal: PlainFamily = {
  name: 'Lognormal',
  parameters: numbers('mu', 'sigma'),
  alternatives: byMeanAndSpread((mean, sd) => {
    const logVariance = Math.log1p((sd / mean) ** 2);
    return { mu: Math.log(mean) - logVariance / 2, sigma: Math.sqrt(logVariance) };
  }),
  hint: ({ mu, sigma }) =>
    mu > 0 && (mu > 25 || sigma >= 5)
      ? `In Lognormal(${show(mu)}, ${show(sigma)}) the two numbers belong to the logarithm, so the median is ` +
        `${Math.exp(mu).toPrecision(3)}. If they are the mean and SD of the loss, write Lognormal(mean=${show(mu)}, sd=${show(sigma)}).`
      : undefined,
  create: ({ mu, sigma }) => {
    const wanted = 'the mean of the logarithm, within ±230 (for the mean of the loss, write mean= and sd=)';
    demand(Math.abs(mu) <= 230, 'mu', wanted, mu);
    const spread = Math.expm1(positive('sigma', sigma) ** 2);
    const mean = Math.exp(mu + sigma ** 2 / 2);
    const standardized = (x: number): number => (Math.log(x) - mu) / sigma;
    return new Continuous({
      lower: 0,
      upper: Infinity,
      upperTail: powerTail(Infinity),
      cdf: (x) => normalCdf(standardized(x)),
      survival: (x) => normalCdf(-standardized(x)),
      logDensity: (x) => -0.5 * standardized(x) ** 2 - Math.log(x * sigma) - LOG_ROOT_TWO_PI,
      lowerQuantile: (p) => Math.exp(mu + sigma * normalQuantile(p)),
      upperQuantile: (q) => Math.exp(mu - sigma * normalQuantile(q)),
      moments: () => ({ mean, variance: mean ** 2 * spread, third: mean ** 3 * spread ** 2 * (spread + 3) }),
    });
  },
  example: { mean: 100, sd: 200 },
  elicitation: byShapeAndScale(
    (position) => Math.exp(position - 9),
    undefined,
    (sigma, scale) => ({ mu: Math.log(scale), sigma }),
  ),
  fitting: {
    support: POSITIVE,
    closedForm: ({ logs, size }) => ({ mu: logs().mean, sigma: logs().sd * Math.sqrt(1 - 1 / size) }),
    search: ({ logs }) => normalSearch(logs(), ['mu', 'sigma']),
    units: ({ sigma }) => ({ mu: sigma }),
    edge: 'A truncated lognormal drifts towards a Pareto law. Try Pareto1, Pareto2 or GPDFIT.',
  },
};
