/**
 * Simulated years of an event loss table. The events together are one Poisson process with the sum of their
 * rates, so a year is a count, then that many events chosen in proportion to their rates, then their losses.
 * The count may be negative binomial instead, which keeps the mean and lets events cluster.
 */
import { CHUNK } from '../../kernels/kernels';
import { Atoms } from '../../distributions/atoms';
import { Discrete } from '../../distributions/discrete';
import { negativeBinomial } from '../../distributions/families/negative-binomial';
import { poisson } from '../../distributions/families/poisson';
import { sum } from '../../numerics/sums';
import type { Block } from '../../simulation/engine/job';
import type { RunSettings } from '../../simulation/engine/settings';
import { drawBeta } from '../../simulation/random/beta';
import { polarDraws, type StandardDraws } from '../../simulation/random/draws';
import { drawFrom, samplerOf, type Sampler } from '../../simulation/random/samplers';
import { Stream } from '../../simulation/random/stream';
import { lawOf, type BetaEvent, type FixedEvent } from '../events/event-laws';
import type { LayerTerms } from '../../reinsurance/terms';
import type { EventTable } from '../types';
import { LayerYear } from '../year-model';

export interface SimulationSettings extends RunSettings {
  /** The variance of a year's number of events over its mean: 1 is Poisson, more is negative binomial. */
  dispersion: number;
  /** Whether to keep each simulated loss, for a year loss table. */
  keepLosses: boolean;
}

/** Simulated losses, by column. Years and events count from 0. */
export interface LossRows {
  years: Uint32Array;
  events: Uint32Array;
  losses: Float64Array;
}

export interface BlockResult {
  totals: Float64Array;
  largest: Float64Array;
  layer?: { paid: Float64Array; exhausted: number };
  rows?: LossRows;
}

export class YearSampler {
  private readonly laws: (BetaEvent | FixedEvent)[];
  private readonly counts: Sampler;
  private readonly events: Sampler;

  constructor(
    table: EventTable,
    private readonly settings: SimulationSettings,
    private readonly terms?: LayerTerms,
  ) {
    const { rates } = table;
    const [rate, { dispersion }] = [sum(rates), settings];
    this.laws = Array.from(rates, (_, index) => lawOf(table, index));
    const spread = dispersion - 1;
    this.counts = samplerOf(
      spread > 0 && rate > 0
        ? negativeBinomial(rate / spread, 1 / dispersion, spread / dispersion)
        : poisson(rate),
    );
    const shares = rates.map((own) => (rate > 0 ? own / rate : 1 / rates.length));
    this.events = samplerOf(new Discrete(Atoms.from([...rates.keys()], shares)));
  }

  run({ start, size }: Block): BlockResult {
    const { laws, terms } = this;
    const { seed, keepLosses } = this.settings;
    const stream = (part: string): Stream => new Stream(seed, 'catastrophe', part, start);
    const counts = drawFrom(this.counts, stream('counts'), size);
    const [choices, draws] = [stream('events'), polarDraws(stream('losses'))];
    const [totals, largest] = [new Float64Array(size), new Float64Array(size)];
    const layer = terms && { paid: new Float64Array(size), exhausted: 0 };
    const rows: Record<keyof LossRows, number[]> = { years: [], events: [], losses: [] };
    const chosen = new Uint32Array(CHUNK);
    for (let year = 0, next = CHUNK; year < size; year++) {
      const cover = terms && new LayerYear(terms);
      for (let left = counts[year]; left > 0; left--) {
        if (next === CHUNK) {
          chosen.set(this.events(choices, CHUNK));
          next = 0;
        }
        const event = chosen[next++];
        const loss = drawLoss(laws[event], draws);
        totals[year] += loss;
        if (loss > largest[year]) largest[year] = loss;
        cover?.add(loss);
        if (!(keepLosses && loss > 0)) continue;
        rows.years.push(start + year);
        rows.events.push(event);
        rows.losses.push(loss);
      }
      if (!layer || !cover) continue;
      layer.paid[year] = cover.paid;
      if (cover.exhausted) layer.exhausted++;
    }
    const kept = {
      years: Uint32Array.from(rows.years),
      events: Uint32Array.from(rows.events),
      losses: Float64Array.from(rows.losses),
    };
    return { totals, largest, layer, rows: keepLosses ? kept : undefined };
  }
}

function drawLoss(law: BetaEvent | FixedEvent, draws: StandardDraws): number {
  if ('alpha' in law) return law.exposure * drawBeta(law.alpha, law.beta, draws);
  return !law.twoPoint || draws.uniform.next() < law.chance ? law.loss : 0;
}
