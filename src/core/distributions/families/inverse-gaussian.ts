import { positive } from '../../checks';
import { expMinusOne, logOnePlus, times } from '../../numerics/complex';
import { findRoot } from '../../numerics/roots';
import { LOG_ROOT_TWO_PI, mills, normalCdf, normalDensity } from '../../numerics/special';
import { Continuous } from '../continuous';
import { byMeanAndSpread, numbers, type PlainFamily } from '../family';
import { byShapeAndScale } from '../fitting/elicitation';
import { POSITIVE } from '../fitting/fitting';
import { logSearch } from '../fitting/searches';

// With the mean μ and the shape λ, let a = √(λ/x)·(x/μ − 1) and b = √(λ/x)·(x/μ + 1). Then F(x) = Φ(a) + exp(2λ/μ)·Φ(−b).
// That exponential may overflow, so the second term is written φ(a)·R(b), with Mills' ratio R(z) = Φ(−z)/φ(z).

function inverseGaussian(mean: number, shape: number): Continuous {
  const ratio = positive('shape', shape) / positive('mean', mean);
  const score = (x: number, sign: number): number => Math.sqrt(shape / x) * (x / mean + sign);
  const cdf = (x: number): number =>
    normalCdf(score(x, -1)) + normalDensity(score(x, -1)) * mills(score(x, 1)).ratio;
  const survival = (x: number): number => {
    const [a, b] = [score(x, -1), score(x, 1)];
    return a > 0
      ? normalDensity(a) * (mills(a).ratio - mills(b).ratio)
      : normalCdf(-a) - normalDensity(a) * mills(b).ratio;
  };
  /** The amount whose score is a. Every probability that a double can hold lies between the scores ±40. */
  const atScore = (a: number): number => mean * Math.exp(2 * Math.asinh(a / (2 * Math.sqrt(ratio))));
  const quantile = (tail: (x: number) => number, probability: number): number => {
    const gap = (a: number): number => Math.log(Math.max(tail(atScore(a)), 1e-320) / probability);
    return atScore(findRoot(gap, -40, 40, 1e-16 * Math.min(ratio, 1)));
  };
  const variance = mean ** 2 / ratio;
  return new Continuous({
    lower: 0,
    upper: Infinity,
    upperTail: { index: Infinity, rate: ratio / (2 * mean) },
    cdf,
    survival,
    logDensity: (x) => 0.5 * (Math.log(shape / x) - score(x, -1) ** 2) - Math.log(x) - LOG_ROOT_TWO_PI,
    lowerQuantile: (p) => quantile(cdf, p),
    upperQuantile: (q) => quantile(survival, q),
    moments: () => ({ mean, variance, third: (3 * variance * mean) / ratio }),
    // (λ/μ)·(1 − √(1 + 2μ²s/λ)).
    logTransform: (s) => times(expMinusOne(times(logOnePlus(times(s, (2 * mean) / ratio)), 0.5)), -ratio),
  });
}

/**
 * An inverse Gaussian loss, with variance mean³/shape.
 * @customfunction MODEL.INVERSEGAUSSIAN
 * @param mean The mean.
 * @param shape The shape λ, in the unit of the loss.
 * @example =MODEL.INVERSEGAUSSIAN(100,40)
 */
export const InverseGaussian: PlainFamily = {
  name: 'InverseGaussian',
  parameters: numbers('mean', 'shape'),
  alternatives: byMeanAndSpread((mean, sd) => ({ mean, shape: mean * (mean / sd) ** 2 })),
  create: ({ mean, shape }) => inverseGaussian(mean, shape),
  example: { mean: 100, sd: 150 },
  elicitation: byShapeAndScale(
    (position) => Math.exp(position + 2),
    undefined,
    (ratio, mean) => ({ mean, shape: ratio * mean }),
  ),
  fitting: {
    support: POSITIVE,
    closedForm: (summary) => {
      const { mean } = summary;
      return { mean, shape: 1 / summary.meanOf((x) => (x / mean - 1) ** 2 / x) };
    },
    search: ({ mean, logs }) => logSearch({ mean, shape: mean / Math.expm1(Math.min(logs().sd ** 2, 5)) }),
    edge: 'It drifts towards a Levy law as its mean grows or, if truncated, to the shape 0. Try Lognormal or InverseGamma.',
  },
};
