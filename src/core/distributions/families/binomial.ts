import { demand, positive, probability, whole } from '../../checks';
import { expMinusOne, logOnePlus, scale, times } from '../../numerics/complex';
import { incompleteBeta, logBinomialTerm } from '../../numerics/special';
import { Count } from '../count';
import { numbers, type PlainFamily } from '../family';
import { logistic } from '../../numerics/special-inverses';
import { COUNTS, type Optimum, type Problem, type Search } from '../fitting/fitting';
import { wholePeakDistance } from '../fitting/searches';

export function binomial(trials: number, p: number): Count {
  whole('n', trials, 0, 1e12);
  const q = 1 - probability('p', p);
  const variance = trials * p * q;
  return new Count({
    lower: q === 0 ? trials : 0,
    upper: p === 0 ? 0 : trials,
    mass: (count) => (trials === 1 ? [q, p][count] : Math.exp(logBinomialTerm(count, trials - count, p, q))),
    logMass: (count) => logBinomialTerm(count, trials - count, p, q),
    cdf: (count) => (trials === 1 ? q : incompleteBeta(trials - count, count + 1)(q, p)),
    survival: (count) => (trials === 1 ? p : incompleteBeta(count + 1, trials - count)(p, q)),
    moments: () => ({ mean: trials * p, variance, third: variance * (q - p) }),
    logTransform: (s) =>
      q === 0 ? times(s, -trials) : scale(logOnePlus(scale(expMinusOne(s, -1), p)), trials),
    panjer: { kind: 'binomial', trials, p },
  });
}

/** Beyond this many times the largest count, neighbouring values of n are equally likely within rounding. */
const MOST_TRIALS = 1000;

function oddsSearch(n: number, mean: number): Search {
  return {
    parameters: ([logOdds]) => ({ n, p: logistic(logOdds) }),
    starts: [[Math.log(mean / Math.max(n - mean, 1e-3))]],
  };
}

/** The likelihood, at its best p, rises with n up to one peak. */
function fitBinomial({ summary, complete, fixed, height, runSearch }: Problem): Optimum {
  const { mean, largest, likeliestVariance } = summary;
  const withTrials = (n: number): Optimum & { value: number } => {
    if (!complete && fixed.p === undefined) return runSearch(oddsSearch(n, mean), { n });
    const parameters = { n, p: fixed.p ?? mean / n };
    return { parameters, value: height(parameters), converged: true };
  };
  if (fixed.n !== undefined) return withTrials(fixed.n);
  const least = Math.max(largest, 1);
  const tooSpread = complete && fixed.p === undefined && likeliestVariance >= mean * (1 - 1e-12);
  const most = (MOST_TRIALS * least) / (fixed.p ?? 1);
  const further = tooSpread ? Infinity : wholePeakDistance((more) => withTrials(least + more).value, most);
  return further < Infinity
    ? withTrials(least + further)
    : { parameters: { n: least, p: 0.5 }, converged: false };
}

/**
 * A binomial count: the losses among n independent exposures.
 * @customfunction MODEL.BINOMIAL
 * @param n The number of exposures.
 * @param p The probability of a loss on each.
 * @example =MODEL.BINOMIAL(20,0.1)
 */
export const Binomial: PlainFamily = {
  name: 'Binomial',
  parameters: numbers('n', 'p'),
  create: ({ n, p }) => binomial(n, p),
  example: { n: 20, p: 0.1 },
  elicitation: {
    fromMoments: (mean, sd) => {
      const n = mean / (1 - sd ** 2 / positive('mean', mean));
      const isWhole = n > 0 && Math.abs(n - Math.round(n)) < 1e-7 * n;
      demand(isWhole, 'The n that this mean and sd imply', 'a positive whole number', n);
      return { n: Math.round(n), p: mean / Math.round(n) };
    },
  },
  fitting: {
    support: ({ n = Infinity }) => ({ ...COUNTS, to: n }),
    maximize: fitBinomial,
    moments: ({ mean, sd, largest }) => {
      const n = Math.max(Math.round(mean ** 2 / (mean - sd * sd)), largest);
      return sd * sd < mean * (1 - 1e-12) ? { n, p: mean / n } : undefined;
    },
    regular: () => ['p'],
    edge: 'It drifts towards a Poisson as n grows, for the counts vary too much. Use Poisson or NegBinomial.',
  },
};

/**
 * A count that is 1 with probability p, and otherwise 0.
 * @customfunction MODEL.BERNOULLI
 * @param p The probability of the loss.
 * @example =MODEL.BERNOULLI(0.2)
 */
export const Bernoulli: PlainFamily = {
  name: 'Bernoulli',
  parameters: numbers('p'),
  create: ({ p }) => binomial(1, p),
  example: { p: 0.1 },
  fitting: {
    support: { ...COUNTS, to: 1 },
    closedForm: ({ mean }) => ({ p: mean }),
    search: ({ mean }) => oddsSearch(1, mean),
    moments: ({ mean }) => ({ p: mean }),
  },
};
