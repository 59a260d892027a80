import { sumOver } from '../numerics/sums';
import { addInto } from '../simulation/random/samplers';
import { Contributions } from '../simulation/statistics/contributions';
import type { Figures } from '../simulation/statistics/figures';
import { thinTailNotes } from '../simulation/statistics/intervals';
import { Series } from '../simulation/statistics/series';
import { describeShape } from '../simulation/statistics/shape';
import { WeightedSeries, type SampleDesign } from '../simulation/statistics/weighted-series';
import { withEqualWeights } from '../simulation/statistics/weighted-tail';
import { LEAST_INDEX, type WeightedYears } from './efficient';
import type { ExactBook } from './exact';
import type { Plan, Share } from './plan';
import type { Annual, Basis, Heaviness } from './risk';
import type { Breakdown, SimulationResult } from './types';

/** Weighted trials are independent, so any cut into replicates serves. With so many, their spread is well known. */
const REPLICATES = 250;
/** Trials added up at once, so that all their columns stay in the cache. */
const SLICE = 4096;

interface Group {
  name: string;
  members: number[];
  series: Series | WeightedSeries;
}

/** The figures of all risks, groups and the total, on one basis. */
class Ledger {
  readonly total: Group;
  private readonly risks: Group[];
  private readonly businessLines: Group[];
  private readonly eventTypes: Group[];
  private readonly contributions?: Contributions;
  private readonly sums = [new Float64Array(SLICE), new Float64Array(SLICE)];

  constructor(
    { risks, reporting }: Plan,
    private readonly basis: Basis,
    design?: SampleDesign,
  ) {
    const group = (name: string, members: number[], shared?: Group['series']): Group => {
      const least = (tail: keyof Heaviness): number =>
        Math.min(...members.map((member) => risks[member].heaviness(basis)[tail]));
      const tails = [least('either'), least('upper')] as const;
      // The weights favour only large losses, not large gains.
      const leastIndex = members.some((member) => risks[member].gross.lowerTail.index <= 2) ? 2 : LEAST_INDEX;
      const series =
        shared ??
        (design
          ? new WeightedSeries(name, design, ...tails, leastIndex)
          : new Series(name, reporting, ...tails));
      return { name, members, series };
    };
    const all = [...risks.keys()];
    const by = (key: 'businessLine' | 'eventType'): Group[] => {
      if (risks.every(({ risk }) => risk[key] === undefined)) return [];
      const names = risks.map(({ risk }) => risk[key] ?? 'Unassigned');
      return [...new Set(names)].map((name) =>
        group(
          name,
          all.filter((member) => names[member] === name),
        ),
      );
    };
    this.total = group('Total', all);
    // A single risk is its own total, and need not be recorded twice.
    this.risks = all.map((member) =>
      group(risks[member].risk.name, [member], all.length === 1 ? this.total.series : undefined),
    );
    this.businessLines = by('businessLine');
    this.eventTypes = by('eventType');
    this.contributions = risks.length > 1 && !design ? new Contributions(risks.length, reporting) : undefined;
  }

  /** Takes at most SLICE trials, and gives their totals. */
  add(columns: Float64Array[]): Float64Array {
    const record = ({ members, series }: Group, buffer: Float64Array): Float64Array => {
      let values = columns[members[0]];
      if (members.length > 1) {
        values = buffer.subarray(0, values.length).fill(0);
        for (const member of members) addInto(values, columns[member]);
      }
      if (series === this.total.series && series instanceof WeightedSeries) series.add(values, columns);
      else series.add(values);
      return values;
    };
    for (const group of [...this.risks, ...this.businessLines, ...this.eventTypes])
      if (group.series !== this.total.series) record(group, this.sums[0]);
    const totals = record(this.total, this.sums[1]);
    this.contributions?.add(totals, columns);
    return totals;
  }

  breakdown(exact: ExactBook): Breakdown {
    const total = this.total.series.figures();
    const { series: totals } = this.total;
    const shares =
      totals instanceof WeightedSeries
        ? this.risks.map((_, risk) => totals.contributions.map((level) => level[risk]))
        : this.contributions?.shares();
    const withShares = (figures: Figures, members: number[]): Figures => ({
      ...figures,
      exact: exact.of(members, this.basis),
      levels: figures.levels.map((level, index) => {
        const { es } = total.levels[index];
        const isWhole = es === null || !shares || members.length === this.risks.length;
        return { ...level, contribution: isWhole ? es : sumOver(members, (member) => shares[member][index]) };
      }),
    });
    const of = (groups: Group[]): Figures[] =>
      groups.map(({ name, series, members }) =>
        withShares(series === this.total.series ? { ...total, name } : series.figures(), members),
      );
    return {
      total: withShares(total, this.total.members),
      risks: of(this.risks),
      businessLines: of(this.businessLines),
      eventTypes: of(this.eventTypes),
    };
  }
}

/** Takes the results of a plan's tasks, in the order of the tasks, and makes the run's result. */
export class Collector {
  private readonly net: Ledger;
  private readonly gross?: Ledger;
  private readonly totals: Float64Array;
  private readonly singleTrials?: Float64Array[];
  private readonly weights?: Float64Array;
  /** The risks that have come in for the present trials, which several tasks may share. */
  private round: Annual[] = [];

  constructor(private readonly plan: Plan) {
    const { trials, levels, keepTrials, sampling } = plan.request;
    const weights = (this.weights = sampling === 'efficient' ? new Float64Array(trials) : undefined);
    const replicateSize = Math.ceil(trials / REPLICATES);
    this.net = new Ledger(plan, 'net', weights && { trials, levels, weights, replicateSize });
    this.gross = plan.insured ? new Ledger(plan, 'gross') : undefined;
    this.totals = new Float64Array(trials);
    this.singleTrials = keepTrials ? plan.risks.map(() => new Float64Array(trials)) : undefined;
  }

  add({ start, size }: Share, batch: Annual[] | WeightedYears): void {
    if ('weights' in batch) this.weights?.set(batch.weights, start);
    const results = 'weights' in batch ? batch.columns.map((net) => ({ net })) : batch;
    const { round } = this;
    if (round.push(...results) < this.plan.risks.length) return;
    this.round = [];
    for (let offset = 0; offset < size; offset += SLICE) {
      const slice = (column: Float64Array): Float64Array => column.subarray(offset, offset + SLICE);
      this.totals.set(this.net.add(round.map(({ net }) => slice(net))), start + offset);
      this.gross?.add(round.map(({ net, gross }) => slice(gross ?? net)));
    }
    this.singleTrials?.forEach((column, risk) => column.set(round[risk].net, start));
  }

  result(exact: ExactBook): SimulationResult {
    const { request } = this.plan;
    const { series } = this.net.total;
    const singleTrials = this.singleTrials && [this.totals.slice(), ...this.singleTrials];
    const levels = exact.totalLevels('net');
    return {
      request,
      ...this.net.breakdown(exact),
      gross: this.gross?.breakdown(exact),
      exact: levels.length > 0 ? levels : undefined,
      ...describeShape(
        this.weights ? withEqualWeights(this.totals, this.weights) : this.totals,
        request.trials,
      ),
      singleTrials,
      notes: thinTailNotes(
        request.trials,
        request.levels,
        series instanceof WeightedSeries
          ? (level) => series.beyond[request.levels.indexOf(level)]
          : undefined,
      ),
    };
  }
}
