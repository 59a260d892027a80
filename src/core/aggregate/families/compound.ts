import type { Settings } from '../../distributions/settings';
import { requireCount } from '../../distributions/count';
import { constant } from '../../distributions/discrete';
import { missingTail, type Distribution } from '../../distributions/distribution';
import { heaviest, type Tail } from '../../distributions/traits';
import type { Family } from '../../distributions/family';
import { affine } from '../../distributions/combinations/affine';
import { Aggregate, type SumSettings } from './aggregate';

/** The sum of a random number of independent losses, which are independent of their number too. */
export function compound(
  frequency: Distribution,
  severity: Distribution,
  settings: SumSettings,
): Distribution {
  requireCount('frequency', frequency);
  if (frequency.upper === 0) return constant(0);
  if (frequency.lower === 1 && frequency.upper === 1) return severity;
  if (severity.lower === severity.upper) return affine(frequency, severity.lower, 0);
  if (severity.horizon < Infinity && severity.lower < 0) throw missingTail(severity);

  const end = (loss: number, outwards: number): number =>
    loss === 0 ? 0 : loss * outwards > 0 ? loss * frequency.upper : frequency.lower && loss * frequency.lower;
  // A heavy count makes the total heavy. The rate is only a bound: the transform tells the true one.
  const counted: Tail = { index: frequency.upperTail.index, rate: frequency.upperTail.rate && Infinity };
  const alwaysContinuous = severity.kind === 'continuous' && frequency.lower === frequency.upper;
  return new Aggregate(
    {
      lower: end(severity.lower, -1),
      upper: end(severity.upper, 1),
      kind: severity.kind === 'discrete' || alwaysContinuous ? severity.kind : 'mixed',
      isCount: severity.isCount,
      numerical: true,
      horizon: severity.horizon,
      lowerTail: heaviest([severity.lowerTail, counted]),
      upperTail: heaviest([severity.upperTail, counted]),
    },
    { kind: 'compound', frequency, severity },
    settings,
    () => {
      const [count, loss] = [frequency.moments, severity.moments];
      return {
        mean: count.mean * loss.mean,
        variance: count.mean * loss.variance + count.variance * loss.mean ** 2,
        third:
          count.mean * loss.third +
          3 * count.variance * loss.mean * loss.variance +
          count.third * loss.mean ** 3,
      };
    },
  );
}

/** The compound under any settings, for a severity with no sum in it. All resolutions share their work. */
export function compoundBuilder(
  frequency: Distribution,
  severity: Distribution,
): (settings: Settings) => Distribution {
  const solvers: SumSettings['solvers'] = new Map();
  return (settings) => compound(frequency, severity, { ...settings, solvers });
}

export const Compound: Family<{ frequency: Distribution; severity: Distribution }> = {
  name: 'Compound',
  parameters: { frequency: 'model', severity: 'model' },
  aggregates: true,
  create: ({ frequency, severity }, settings) => compound(frequency, severity, settings),
};
