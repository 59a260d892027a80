/**
 * A figure with a known accuracy. The distribution of a sum is computed at a resolution, and a measure read from
 * it carries an estimate of its error. An assessment raises the resolution until that estimate is small enough,
 * then tries the other Fourier method, and at last refuses. Where one resolution cannot judge its own error, the
 * change from the resolution before serves as the estimate.
 */
import { AccuracyError, NoResultError } from '../errors';
import { distributionOf } from '../models/build';
import { hasNumericalPart } from '../aggregate/families/aggregate';
import type { Distribution } from '../distributions/distribution';
import type { Model } from '../distributions/family';
import { parseModel } from '../models/text';
import { approximate, APPROXIMATIONS, type Approximation, type WrittenTerm } from './approximations';
import { hasLongLowerTail } from '../aggregate/fourier/support-bounds';
import { MOST_RESOLUTION, type Settings, type SolverMethod } from '../distributions/settings';
import { suitableMethod } from '../aggregate/fourier/solver';
import { toTree } from '../aggregate/tree';

export const METHODS = ['auto', 'fft', 'cf', 'panjer', ...APPROXIMATIONS] as const;

export type Method = (typeof METHODS)[number];

/** The name of simulation, where it stands beside the methods. */
export const MONTE_CARLO = 'montecarlo';

/** What a measure reads from one law. */
export interface Reading {
  value: number;
  /** Relative to `scale`. Absent where only a second resolution can tell. */
  error?: number;
  /** An error that the value has at least, even if two resolutions agree. */
  leastError?: number;
  /** Default: the size of the value. */
  scale?: number;
}

/** A result, with how it was got and how far it can be trusted. */
export interface Figure {
  value: number;
  method: SolverMethod | Approximation | 'formula';
  /** The estimated relative error of the computation. An approximation's own error is not in it. */
  error: number;
}

/** What is asked of a figure. All errors are relative. */
export interface Accuracy {
  /** The digits that are promised, as a refusal names them. */
  digits: string;
  /** The resolutions to try, in rising order, each with the error that is good enough to stop there. */
  goals: [resolution: number, error: number][];
  /** No smaller error is claimed, since some errors show in no change of resolution. */
  least: number;
  /** The largest error that is accepted when all resolutions have been tried. */
  limit: number;
  /** What a refusal advises, where the usual advice does not apply. */
  cure?: string;
}

/** The highest resolutions take seconds, so a figure need not be as far within its limit to do without them. */
// prettier-ignore
export const ACCURACY = {
  exact: { digits: 'six', least: 1e-8, limit: 1e-6, goals: [[12, 2e-7], [14, 2e-7], [16, 5e-7], [19, 1e-6]] },
  /** For totals that take separate values, too many to list and too few to form a smooth curve. */
  discrete: { digits: 'five', least: 1e-8, limit: 1e-5, goals: [[12, 5e-7], [14, 2e-6], [16, 1e-5], [17, 1e-5], [19, 1e-5]] },
  /** A catastrophe curve has dozens of figures, and is rough wherever losses are fixed. */
  catastrophe: { digits: 'four', least: 1e-8, limit: 5e-5, cure: 'Round the losses of the table, or simulate it in the pane.',
    goals: [[12, 2e-6], [14, 1e-5], [16, 2e-5], [17, 5e-5], [18, 5e-5], [19, 5e-5]] },
  panjer: { digits: 'three', least: 1e-4, limit: 1e-3, goals: [[12, 2e-4], [14, 2e-4], [16, 2e-4], [19, 1e-3]] },
  /** For work that needs thousands of figures. */
  quick: { digits: 'three', least: 1e-8, limit: 1e-3, goals: [[8, 5e-4], [10, 5e-4], [12, 5e-4], [14, 1e-3]] },
} satisfies Record<string, Accuracy>;

/** Makes a distribution that has no model text, with its sums computed under these settings. */
export type Builder = (settings: Settings) => Distribution;

const FORMULA_ERROR = 1e-10;

/** The outermost sums in a model. */
function sumsIn(model: Distribution): Distribution[] {
  const structure = model.numerical ? model.structure : undefined;
  if (!structure) return [];
  if (structure.kind === 'sum' || structure.kind === 'compound') return [model];
  return structure.kind === 'mixture' ? structure.parts.flatMap(sumsIn) : sumsIn(structure.inner);
}

/** A model under one method. It raises the resolution until a measure is sure, or refuses. */
export class Assessment {
  private readonly source: Model | Builder;
  private readonly laws = new Map<string, Distribution>();

  /** Without an `accuracy`, the method's own promise holds, and "auto" tries both Fourier methods to keep it. */
  constructor(
    source: Model | string | Builder,
    readonly method: Method = 'auto',
    private readonly mostResolution = MOST_RESOLUTION,
    private readonly accuracy?: Accuracy,
  ) {
    this.source = typeof source === 'string' ? parseModel(source) : source;
  }

  /** For a distribution that has no model text. */
  static of(build: Builder, accuracy?: Accuracy): Assessment {
    return new Assessment(build, 'auto', MOST_RESOLUTION, accuracy);
  }

  private get approximation(): Approximation | undefined {
    return APPROXIMATIONS.find((name) => name === this.method);
  }

  private get solver(): Settings['method'] {
    return this.approximation ? 'auto' : (this.method as Settings['method']);
  }

  /** The law at a resolution, for a look at it that claims no accuracy. */
  law(resolution = (this.accuracy ?? ACCURACY.exact).goals[0][0], method = this.solver): Distribution {
    const key = `${method}${resolution}`;
    let law = this.laws.get(key);
    if (!law) {
      const settings = { method, resolution, farTail: true };
      law = typeof this.source === 'function' ? this.source(settings) : distributionOf(this.source, settings);
      if (this.approximation)
        law = approximate(law, this.approximation, law.numerical ? undefined : this.written());
      this.laws.set(key, law);
    }
    return law;
  }

  private written(): WrittenTerm | undefined {
    if (typeof this.source === 'function' || this.source.family !== 'Compound') return undefined;
    const { frequency, severity } = this.source.parameters as Record<string, Model>;
    return { frequency: distributionOf(frequency), severity: distributionOf(severity) };
  }

  /** Takes a measure at rising resolutions until it meets its goal. `subject` names the measure in a refusal. */
  certify(subject: string, measure: (law: Distribution) => Reading): Figure {
    const first = this.law();
    const sums = sumsIn(first);
    if (!first.numerical && !this.approximation) {
      return { value: measure(first).value, method: 'formula', error: FORMULA_ERROR };
    }
    const chosen =
      this.solver !== 'auto' ? this.solver : sums.length > 0 ? suitableMethod(toTree(sums[0])) : 'cf';
    const isDiscrete = sums.some((sum) => sum.kind === 'discrete');
    const accuracy: Accuracy =
      this.accuracy ?? ACCURACY[chosen === 'panjer' ? 'panjer' : isDiscrete ? 'discrete' : 'exact'];
    const { least, goals, limit } = accuracy;
    // One law can judge its own error only if nothing numerical lies beneath it.
    const selfJudging =
      chosen !== 'panjer' && !this.approximation && sums.length > 0 && !sums.some(hasNumericalPart);
    let best: Figure | undefined;
    let refusal: Error | undefined;
    const other = chosen === 'fft' ? 'cf' : 'fft';
    // For a discrete total, the two methods end in the same computation.
    const hasOther =
      this.solver === 'auto' &&
      !this.accuracy &&
      !sums.every((sum) => sum.kind === 'discrete') &&
      !sums.some((sum) => hasLongLowerTail(toTree(sum)));
    for (const method of hasOther ? (['auto', other] as const) : [this.solver]) {
      let before: Reading | undefined;
      for (const [resolution, goal] of goals.filter(([each]) => each <= this.mostResolution)) {
        let reading: Reading;
        try {
          reading = measure(this.law(resolution, method));
        } catch (error) {
          if (!(error instanceof AccuracyError)) throw error;
          refusal = error;
          continue;
        }
        const { value, error: own, leastError = 0, scale = Math.abs(value) } = reading;
        const change = value === before?.value ? 0 : Math.abs(value - (before?.value ?? Infinity)) / scale;
        const error = Math.max(own ?? 0, leastError, selfJudging && own !== undefined ? 0 : change, least);
        const figure: Figure = {
          value,
          error,
          method: this.approximation ?? (method === 'auto' ? chosen : method),
        };
        if (error <= goal) return figure;
        if (error < (best?.error ?? Infinity)) best = figure;
        before = reading;
      }
      if (best && best.error <= limit) return best;
    }
    const reached =
      best && best.error < 0.01 ? ` (the estimated error is ${best.error.toExponential(0)})` : '';
    const rounding =
      first.kind === 'discrete'
        ? 'The total takes too many separate values: round the amounts in the model. '
        : '';
    const cure =
      this.method === 'auto'
        ? `${rounding}RISK.BOUNDS gives a sure interval for VaR, and SIM.RUN a simulated one.`
        : 'Try the method "auto", which RISK.VAR and its kin take by default.';
    throw (
      refusal ??
      new NoResultError(
        `${subject} cannot be computed to ${accuracy.digits} digits for this model${reached}. ${accuracy.cure ?? cure}`,
      )
    );
  }
}
