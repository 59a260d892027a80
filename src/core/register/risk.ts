import { DEFAULT_SETTINGS } from '../distributions/settings';
import { demand, nonNegative } from '../checks';
import { within } from '../errors';
import { distributionOf } from '../models/build';
import { compound } from '../aggregate/families/compound';
import { requireCount } from '../distributions/count';
import { constant } from '../distributions/discrete';
import { missingTail, type Distribution } from '../distributions/distribution';
import type { Model } from '../distributions/family';
import { makeModel, parseModel } from '../models/text';
import { lazy } from '../numerics/cache';
import { drawFrom, drawsPerTrial, samplerOf, sumLosses } from '../simulation/random/samplers';
import type { Stream } from '../simulation/random/stream';
import type { Cover, Risk } from './types';

/** A risk's annual losses. `gross` is absent where it has no insurance. */
export interface Annual {
  net: Float64Array;
  gross?: Float64Array;
}

/** After insurance, or before. */
export type Basis = 'net' | 'gross';

/** The order from which moments are infinite, in either tail and in the upper one. */
export interface Heaviness {
  either: number;
  upper: number;
}

function keep(loss: number, { deductible, limit }: Cover): number {
  return loss <= deductible ? loss : Math.max(loss - limit, deductible);
}

function checkCover(prefix: string, cover?: Cover): void {
  if (!cover) return;
  nonNegative(`${prefix}deductible`, cover.deductible);
  demand(cover.limit >= 0, `${prefix}limit`, 'zero or more', cover.limit);
}

/** A register's row, checked and ready to simulate. */
export class RiskModel {
  readonly frequency: Distribution;
  readonly severity: Distribution;
  readonly gross: Distribution;
  readonly insured: boolean;
  private readonly samplers = lazy(() => ({
    count: samplerOf(this.frequency),
    loss: samplerOf(this.severity),
  }));

  constructor(readonly risk: Risk) {
    const { frequency, severity, perLoss, annual } = risk;
    this.frequency =
      frequency === undefined ? constant(1) : within('Frequency', () => distributionOf(frequency));
    requireCount('Frequency', this.frequency);
    this.severity = within('Severity', () => distributionOf(severity));
    if (this.severity.horizon < Infinity) throw missingTail(this.severity);
    checkCover('The ', perLoss);
    checkCover('The annual ', annual);
    this.gross = compound(this.frequency, this.severity, DEFAULT_SETTINGS);
    this.insured = perLoss !== undefined || annual !== undefined;
  }

  get drawsPerTrial(): number {
    const { frequency, severity } = this;
    const count = frequency.hasMoment(1) ? frequency.moments.mean : frequency.quantile(0.9999);
    return drawsPerTrial(frequency) + count * drawsPerTrial(severity);
  }

  heaviness(basis: Basis): Heaviness {
    const { perLoss, annual } = this.risk;
    const unlimited =
      basis === 'net' &&
      this.insured &&
      [perLoss, annual].every((cover) => !cover || cover.limit === Infinity);
    // Under unlimited cover only the deductibles are left, one for each loss.
    const retained =
      perLoss && perLoss.deductible > 0 && this.gross.upper > 0 ? this.frequency.upperTail.index : Infinity;
    const upper = unlimited ? retained : this.gross.upperTail.index;
    return { upper, either: Math.min(upper, this.gross.lowerTail.index) };
  }

  /**
   * The annual loss as a model. Under covers of both kinds it is the sum of two that depend on each other: what
   * is kept of each loss, and what the annual terms take back of the recoveries.
   */
  models(basis: Basis): Model[] {
    const { frequency, severity } = this.risk;
    const { perLoss, annual } = basis === 'net' ? this.risk : ({} as Risk);
    const under = (family: string, model: Model, cover?: Cover): Model =>
      cover ? makeModel(family, { model, attachment: cover.deductible, limit: cover.limit }) : model;
    const yearOf = (family: string): Model => {
      const loss = under(family, parseModel(severity), perLoss);
      return frequency === undefined
        ? loss
        : makeModel('Compound', { frequency: parseModel(frequency), severity: loss });
    };
    return perLoss && annual
      ? [yearOf('Retained'), under('Retained', yearOf('Layer'), annual)]
      : [under('Retained', yearOf('Retained'), annual)];
  }

  simulate(stream: Stream, trials: number, counts?: Float64Array): Annual {
    const { count, loss } = this.samplers();
    if (this.risk.frequency === undefined && !this.insured) return { net: drawFrom(loss, stream, trials) };
    const { perLoss } = this.risk;
    const kept = perLoss && new Float64Array(trials);
    const second = kept && { totals: kept, transform: (losses: Float64Array) => this.retain(losses) };
    const gross = sumLosses(counts ?? drawFrom(count, stream, trials), (size) => loss(stream, size), second);
    return this.settle(gross, kept);
  }

  /** Replaces losses by what the cover of each loss leaves of them. */
  retain(losses: Float64Array): void {
    const cover = this.risk.perLoss as Cover;
    for (let index = 0; index < losses.length; index++) losses[index] = keep(losses[index], cover);
  }

  /** Applies the annual terms to the year's recoveries, or to its whole loss if no cover of each loss exists. */
  settle(gross: Float64Array, kept?: Float64Array): Annual {
    const { annual } = this.risk;
    if (!annual) return kept ? { net: kept, gross } : { net: gross };
    return {
      net: gross.map((total, trial) =>
        kept ? kept[trial] + keep(total - kept[trial], annual) : keep(total, annual),
      ),
      gross,
    };
  }
}
