import { positive } from '../../checks';
import { incompleteBeta, logBetaKernel } from '../../numerics/special';
import { betaLogitQuantile } from '../../numerics/special-inverses';
import { Continuous } from '../continuous';
import { powerTail } from '../traits';
import { numbers, type PlainFamily } from '../family';
import { REAL } from '../fitting/fitting';

export function student(df: number): Continuous {
  const half = positive('df', df) / 2;
  // df/(df + T²) follows Beta(df/2, 1/2).
  const outside = incompleteBeta(half, 0.5);
  const logit = betaLogitQuantile(half, 0.5);
  const survival = (x: number): number => {
    const beyond = outside(1 / (1 + (x * x) / df), 1 / (1 + df / (x * x))) / 2;
    return x > 0 ? beyond : 1 - beyond;
  };
  const upperQuantile = (q: number): number => Math.sqrt(df) * Math.exp(-logit(2 * q) / 2);
  const logPeak = logBetaKernel(half, 0.5, df / (df + 1), 1 / (df + 1)) + (half + 0.5) * Math.log1p(1 / df);
  return new Continuous({
    lower: -Infinity,
    upper: Infinity,
    lowerTail: powerTail(df),
    upperTail: powerTail(df),
    cdf: (x) => survival(-x),
    survival,
    logDensity: (x) => logPeak - (half + 0.5) * Math.log1p((x * x) / df),
    lowerQuantile: (p) => 0 - upperQuantile(p),
    upperQuantile,
    moments: () => ({ mean: 0, variance: df / (df - 2), third: 0 }),
  });
}

/**
 * Student's t law, centred on 0. MODEL.SCALED gives it a scale and a centre.
 * @customfunction MODEL.STUDENT
 * @param df The degrees of freedom.
 * @example =MODEL.STUDENT(4)
 */
export const Student: PlainFamily = {
  name: 'Student',
  parameters: numbers('df'),
  create: ({ df }) => student(df),
  example: { df: 4 },
  fitting: {
    support: REAL,
    search: () => ({ parameters: ([logFreedom]) => ({ df: Math.exp(logFreedom) }), starts: [[1.5], [-1]] }),
    moments: ({ sd }) => (sd > 1 ? { df: (2 * sd * sd) / (sd * sd - 1) } : undefined),
    ranked: false,
    edge: 'It drifts towards the standard normal. Use Normal.',
  },
};
