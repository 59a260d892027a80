import { whole } from '../checks';
import { attempt, isRefusal } from '../errors';
import { LIMITS } from '../limits';
import type { Model } from '../distributions/family';
import { distributionOf } from '../models/build';
import { sample } from '../simulation/random/sample';
import type { Interval } from '../simulation/statistics/intervals';
import { Reporting, Series } from '../simulation/statistics/series';
import { Assessment, METHODS, MONTE_CARLO } from '../measures/assessment';
import { expectedShortfall, valueAtRisk } from '../measures/measures';

/** One method at one level. A figure that the method cannot give is absent, and `note` says why. */
export interface ComparedFigures {
  method: string;
  level: number;
  var?: number;
  es?: number;
  /** Relative to the method "auto". */
  varDeviation?: number;
  esDeviation?: number;
  /** Monte Carlo's 95% interval for VaR. */
  interval?: Interval;
  note?: string;
}

const SOLVERS = ['fft', 'cf', 'panjer'];
const NO_SUM = 'The model needs no aggregation, so this is the same formula and no independent check.';

/** The draws for a comparison, or why there are none. */
export function drawsOf(model: Model, trials: number, seed: string): Float64Array | Error {
  whole('trials', trials, 1, LIMITS.trials);
  return attempt(() => sample(distributionOf(model), trials, seed));
}

/** The relative deviation, where both figures exist and there is one. */
function deviation(value?: number, exact?: number): number | undefined {
  if (value === undefined || exact === undefined) return undefined;
  if (value === exact) return 0;
  return exact === 0 ? undefined : (value - exact) / Math.abs(exact);
}

/** VaR and ES by every method, and by simulation, level by level. */
export function compareMethods(
  model: Model,
  levels: number[],
  draws: Float64Array | Error,
): ComparedFigures[] {
  const assessments = METHODS.map((method) => new Assessment(model, method));
  const { numerical, upperTail } = assessments[0].law();
  const simulated = attempt(() => {
    if (draws instanceof Error) throw draws;
    const series = new Series('model', new Reporting(draws.length, levels), upperTail.index);
    series.add(draws);
    return series.figures().levels;
  });
  return levels.flatMap((level, index) => {
    const rows = assessments.map((assessment): ComparedFigures => {
      const results = [valueAtRisk, expectedShortfall].map((measure) =>
        attempt(() => measure(assessment, level).value),
      );
      const [atRisk, shortfall] = results.map((result) => (isRefusal(result) ? undefined : result));
      return {
        method: assessment.method,
        level,
        var: atRisk,
        es: shortfall,
        note:
          results.find(isRefusal)?.message ??
          (!numerical && SOLVERS.includes(assessment.method) ? NO_SUM : undefined),
      };
    });
    if (isRefusal(simulated)) rows.push({ method: MONTE_CARLO, level, note: simulated.message });
    else {
      const { var: atRisk, es, varLow, varHigh } = simulated[index];
      const note = es === null ? 'ES is infinite, so no sample mean is shown.' : undefined;
      rows.push({
        method: MONTE_CARLO,
        level,
        var: atRisk,
        es: es ?? undefined,
        interval: [varLow, varHigh],
        note,
      });
    }
    return rows.map((row) => ({
      ...row,
      varDeviation: deviation(row.var, rows[0].var),
      esDeviation: deviation(row.es, rows[0].es),
    }));
  });
}
