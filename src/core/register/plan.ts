import { whole } from '../checks';
import { checkCopula, parseCopula, type Copula } from '../dependence/copula';
import { InputError, within } from '../errors';
import { LIMITS } from '../limits';
import { clamp } from '../numerics/steps';
import { sumOver } from '../numerics/sums';
import { RiskModel } from './risk';
import type { Block } from '../simulation/engine/job';
import { checkSettings } from '../simulation/engine/settings';
import { checkWork } from '../simulation/random/sample';
import { Reporting } from '../simulation/statistics/series';
import type { Dependence, SimulationRequest } from './types';

/** A share of a run: some trials of some risks. */
export interface Share extends Block {
  /** The risks from the first to before the second. */
  risks: [number, number];
}

/** Annual totals joined by rank at once. More would bring the ranks little nearer to those of the whole run. */
const RANKED_TRIALS = 2 ** 22;
const RANKED_VALUES = 3 * 2 ** 23;
const MOST_KEPT_VALUES = 6e7;

/** A checked request, cut into tasks. The cut depends on the request alone, never on the number of workers. */
export class Plan {
  readonly risks: RiskModel[];
  readonly copula?: Copula;
  readonly lossCopula?: Copula;
  /** Absent where the risks are independent. */
  readonly dependence?: Dependence;
  readonly reporting: Reporting;
  /** Trials that share a random stream. */
  readonly blockSize: number;
  /** The trials that the limits allow, up to those asked for. */
  readonly mostTrials: number;

  constructor(
    readonly request: SimulationRequest,
    mostLosses: number = LIMITS.runLosses,
  ) {
    const { risks, trials, levels, copula, lossCopula, precision } = request;
    whole('The number of risks', risks.length, 1, LIMITS.risks);
    checkSettings(request);
    this.risks = risks.map((risk) => within(`Risk "${risk.name}"`, () => new RiskModel(risk)));

    const read = (name: string, text?: string): Copula | undefined =>
      text === undefined ? undefined : within(name, () => checkCopula(parseCopula(text), risks.length));
    this.copula = read('copula', copula);
    this.lossCopula = read('The copula of the losses', lossCopula) ?? this.copula;
    if (lossCopula !== undefined && (copula === undefined || request.dependence !== 'events')) {
      throw new InputError(
        'A copula of the losses needs a copula of the counts, and the dependence "events".',
      );
    }
    if (copula === undefined && (request.dependence ?? 'totals') !== 'totals') {
      throw new InputError(
        `dependence "${request.dependence}" needs a copula. Give one, or leave the dependence out.`,
      );
    }
    this.dependence = this.copula && risks.length > 1 ? (request.dependence ?? 'totals') : undefined;

    const draws = sumOver(this.risks, (risk) => risk.drawsPerTrial);
    // A copula on events draws for every risk as many losses as the busiest one has.
    const work =
      this.dependence === 'events'
        ? Math.max(draws, risks.length * Math.max(...this.risks.map((risk) => risk.drawsPerTrial)))
        : draws;
    const cure =
      mostLosses < LIMITS.runLosses
        ? 'Use fewer trials, or run it in the task pane.'
        : 'Use fewer trials, or RISK.VAR, which needs none.';
    checkWork((precision === undefined ? trials : 1) * work, mostLosses, cure);
    this.blockSize = clamp(
      2 ** Math.floor(Math.log2(Math.min(2 ** 26 / draws, 2 ** 21 / risks.length))),
      16,
      2 ** 14,
    );

    this.reporting = new Reporting(trials, levels);
    const kept = (request.keepTrials ? trials : this.reporting.kept) * (this.columns + 1);
    if (kept > MOST_KEPT_VALUES && precision === undefined) {
      const cause = request.keepTrials
        ? 'Leave out the single trials'
        : `Raise the level ${Math.min(...levels)}`;
      throw new InputError(
        `This run would hold ${kept.toPrecision(2)} losses in memory, and the limit is 6e+7. ${cause}, or use fewer trials.`,
      );
    }
    this.mostTrials = Math.floor(Math.min(trials, mostLosses / work, (trials * MOST_KEPT_VALUES) / kept));
  }

  get insured(): boolean {
    return this.risks.some((risk) => risk.insured);
  }

  /** Whether all gross annual losses rise together. */
  get comonotone(): boolean {
    const { copula, dependence } = this;
    if (!copula || dependence !== 'totals') return false;
    if (!('correlation' in copula)) return copula.family === 'comonotone';
    return [copula.correlation].flat().every((entry) => entry === 1);
  }

  private get columns(): number {
    return this.risks.length * (this.insured ? 2 : 1);
  }

  tasks(): Share[] {
    const { trials } = this.request;
    const count = this.risks.length;
    let [size, group] = [this.blockSize, count];
    if (this.request.sampling === 'efficient')
      size = clamp(2 ** Math.floor(Math.log2(2 ** 19 / count)), 1024, 2 ** 14);
    else if (this.dependence === 'totals') {
      // Ranks need all of a round's trials of one risk in one place, so the work is shared out by risk.
      const rounds = Math.ceil(trials / Math.min(RANKED_TRIALS, RANKED_VALUES / this.columns));
      size = this.blockSize * Math.ceil(trials / rounds / this.blockSize);
      group = clamp(Math.ceil(count / 8), 1, 16);
    }
    const tasks: Share[] = [];
    for (let start = 0; start < trials; start += size) {
      for (let first = 0; first < count; first += group) {
        tasks.push({
          start,
          size: Math.min(size, trials - start),
          risks: [first, Math.min(first + group, count)],
        });
      }
    }
    return tasks;
  }
}
