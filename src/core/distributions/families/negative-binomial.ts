import { demand, positive } from '../../checks';
import { expMinusOne, logOnePlus, scale } from '../../numerics/complex';
import { incompleteBeta, logBinomialTerm } from '../../numerics/special';
import { Count } from '../count';
import { byMeanAndSpread, numbers, type PlainFamily } from '../family';
import { NoResultError, show } from '../../errors';
import { logistic } from '../../numerics/special-inverses';
import { byMean } from '../fitting/elicitation';
import { COUNTS } from '../fitting/fitting';

/** `q` is 1 − p, for callers that know it to more digits than the subtraction leaves. */
export function negativeBinomial(r: number, p: number, q = 1 - p): Count {
  positive('r', r);
  demand(p > 0 && p <= 1, 'p', 'above 0 and at most 1', p);
  const mean = (r * q) / p;
  demand(mean <= 1e12, 'The mean r(1 − p)/p', 'at most 1e12', mean);
  return new Count({
    upper: q === 0 ? 0 : Infinity,
    upperTail: { index: Infinity, rate: -Math.log(q) },
    mass: (count) => (r / (r + count)) * Math.exp(logBinomialTerm(r, count, p, q)),
    logMass: (count) => Math.log(r / (r + count)) + logBinomialTerm(r, count, p, q),
    cdf: (count) => incompleteBeta(r, count + 1)(p, q),
    survival: (count) => incompleteBeta(count + 1, r)(q, p),
    moments: () => ({ mean, variance: mean / p, third: (mean * (1 + q)) / (p * p) }),
    logTransform: (s) => scale(logOnePlus(scale(expMinusOne(s, -1), -q / p)), -r),
    panjer: { kind: 'negativeBinomial', r, p },
  });
}

function requireOverdispersed(mean: number, variance: number): void {
  if (variance > mean * (1 + 1e-12)) return;
  throw new NoResultError(
    `No NegBinomial fits: the variance of the counts (${show(variance)}) is not above their mean (${show(mean)}), ` +
      'so r grows without end. Use Poisson, which is that limit, or Binomial.',
  );
}

/**
 * A negative binomial count, with mean r(1 − p)/p as in Excel.
 * @customfunction MODEL.NEGBINOMIAL
 * @param r The size, which need not be whole.
 * @param p The probability of success.
 * @example =MODEL.NEGBINOMIAL(2,0.25)
 */
export const NegBinomial: PlainFamily = {
  name: 'NegBinomial',
  aliases: ['NegativeBinomial'],
  parameters: numbers('r', 'p'),
  alternatives: byMeanAndSpread((mean, sd) => {
    const excess = sd ** 2 - mean;
    demand(excess > 0, 'sd', 'above the square root of the mean (else use Poisson or Binomial)', sd);
    return { r: (mean * mean) / excess, p: mean / (sd * sd) };
  }),
  create: ({ r, p }) => negativeBinomial(r, p),
  example: { mean: 10, sd: 5 },
  fitting: {
    support: COUNTS,
    maximize: ({ summary, complete, fixed }) => {
      if (complete && Object.keys(fixed).length === 0)
        requireOverdispersed(summary.mean, summary.likeliestVariance);
      return undefined;
    },
    search: ({ mean, sd }) => ({
      parameters: ([logSize, logMean]) => ({ r: Math.exp(logSize), p: logistic(logSize - logMean) }),
      starts: [[Math.log(mean ** 2 / Math.max(sd * sd - mean, mean / 10)), Math.log(mean)]],
    }),
    moments: ({ mean, sd }) => {
      requireOverdispersed(mean, sd * sd);
      return { r: mean ** 2 / (sd * sd - mean), p: mean / (sd * sd) };
    },
    edge: 'It drifts towards a Poisson where the counts vary too little, or to r = 0 where truncated ones vary too much. Try Poisson.',
  },
};

/**
 * A geometric count: the failures before the first success.
 * @customfunction MODEL.GEOMETRIC
 * @param p The probability of success, which is that of the count 0.
 * @example =MODEL.GEOMETRIC(0.2)
 */
export const Geometric: PlainFamily = {
  name: 'Geometric',
  parameters: numbers('p'),
  create: ({ p }) => negativeBinomial(1, p),
  example: { p: 0.2 },
  elicitation: byMean((mean) => ({ p: 1 / (1 + mean) }), 'NegBinomial'),
  fitting: {
    support: COUNTS,
    closedForm: ({ mean }) => ({ p: 1 / (1 + mean) }),
    search: ({ mean }) => ({
      parameters: ([logMean]) => ({ p: logistic(-logMean) }),
      starts: [[Math.log(mean)]],
    }),
    moments: ({ mean }) => ({ p: 1 / (1 + mean) }),
    edge: 'The counts crowd at a bound.',
  },
};
