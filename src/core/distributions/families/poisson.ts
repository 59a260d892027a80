import { demand, nonNegative } from '../../checks';
import { expMinusOne, scale } from '../../numerics/complex';
import { gammaTail, logPoissonTerm } from '../../numerics/special';
import { Count } from '../count';
import { numbers, type PlainFamily } from '../family';
import { byMean } from '../fitting/elicitation';
import { COUNTS } from '../fitting/fitting';
import { logSearch } from '../fitting/searches';

export function poisson(mean: number): Count {
  demand(nonNegative('mean', mean) <= 1e12, 'mean', 'at most 1e12', mean);
  return new Count({
    upper: mean === 0 ? 0 : Infinity,
    mass: (count) => Math.exp(logPoissonTerm(count, mean)),
    logMass: (count) => logPoissonTerm(count, mean),
    cdf: (count) => (count === 0 ? Math.exp(-mean) : gammaTail(count + 1, mean, true)),
    survival: (count) => (count === 0 ? -Math.expm1(-mean) : gammaTail(count + 1, mean, false)),
    moments: () => ({ mean, variance: mean, third: mean }),
    logTransform: (s) => scale(expMinusOne(s, -1), mean),
    panjer: { kind: 'poisson', mean },
  });
}

/**
 * A Poisson count.
 * @customfunction MODEL.POISSON
 * @param mean The expected number of losses.
 * @example =MODEL.POISSON(3)
 */
export const Poisson: PlainFamily = {
  name: 'Poisson',
  parameters: numbers('mean'),
  create: ({ mean }) => poisson(mean),
  example: { mean: 10 },
  elicitation: byMean((mean) => ({ mean }), 'NegBinomial'),
  fitting: {
    support: COUNTS,
    closedForm: ({ mean }) => ({ mean }),
    search: ({ mean }) => logSearch({ mean }),
    moments: ({ mean }) => ({ mean }),
    edge: 'The counts crowd at a bound.',
  },
};
