import type { Block } from '../../simulation/engine/job';
import { lazy } from '../../numerics/cache';
import { addTo } from '../../numerics/complex';
import { Stream } from '../../simulation/random/stream';
import type { CreditModel, CreditRequest } from '../types';
import { DefaultTrials } from './default-trials';
import { TabledDraws } from '../../simulation/random/draws';
import type { Trials } from './trials';
import { factorProposal, stratifiedStates } from './efficient';
import { MigrationTrials } from './migration-trials';
import { RiskPlusTrials } from './riskplus-trials';

/** Trials of one model that share a random stream. */
export interface ModelBlock extends Block {
  /** The model's place in the request. */
  model: number;
  /** Whether its factors are stratified and weighted. */
  efficient: boolean;
}

export interface BlockTotals {
  totals: Float64Array;
  weights?: Float64Array;
}

/** A block to be run again as far as its last trial in the tail, to see which loans lost. */
export interface Replay extends ModelBlock {
  /** For each of those trials, its place in `weights`, or -1 if it is not in the tail. */
  classes: Int8Array;
  /** For each class of trial, its weight in ES at each level. */
  weights: number[][];
}

function trialsOf({ loans }: CreditRequest, model: CreditModel): Trials {
  switch (model.kind) {
    case 'metrics':
      return new DefaultTrials(loans, model.correlation);
    case 'riskPlus':
      return new RiskPlusTrials(loans, model);
    case 'migration':
      return new MigrationTrials(loans, model);
  }
}

/** Runs any block of a request. A block's trials depend on nothing but the seed and its place. */
export class CreditSimulator {
  readonly models: Trials[];
  private readonly proposal = lazy(() => factorProposal(this.request.levels));

  constructor(private readonly request: CreditRequest) {
    this.models = request.models.map((model) => trialsOf(request, model));
  }

  totals(block: ModelBlock): BlockTotals {
    const { trials, weights } = this.begin(block);
    const totals = new Float64Array(block.size);
    for (let trial = 0; trial < block.size; trial++) totals[trial] = trials.run(trial);
    return { totals, weights };
  }

  /** For each level, what the block adds to every loan's contribution. */
  contributions(replay: Replay): Float64Array[] {
    const { loans, levels } = this.request;
    const blank = (): Float64Array => new Float64Array(loans.pd.length);
    const { trials, weights } = this.begin(replay);
    const tallies: Float64Array[] = [];
    replay.classes.forEach((kind, trial) =>
      trials.run(trial, kind < 0 ? undefined : (tallies[kind] ??= blank()), weights?.[trial]),
    );
    return levels.map((_, level) => {
      const shares = blank();
      tallies.forEach((tally, kind) => {
        const weight = replay.weights[kind][level];
        if (weight > 0) addTo(shares, tally, weight);
      });
      return shares;
    });
  }

  private begin({ model, start, size, efficient }: ModelBlock): { trials: Trials; weights?: Float64Array } {
    const { seed, models } = this.request;
    const stream = new Stream(seed, 'credit', models[model].kind, start);
    const factors = efficient ? stratifiedStates(this.proposal(), stream, size) : undefined;
    this.models[model].begin(new TabledDraws(stream), size, factors?.states);
    return { trials: this.models[model], weights: factors?.weights };
  }
}
