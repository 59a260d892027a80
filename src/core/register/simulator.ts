/**
 * Plain sampling of a register. A risk's year is a count N and the sum of N losses. A copula joins the risks in one of
 * three ways. On totals, each risk's years are drawn independently and then put in the order of a sample from the
 * copula, which keeps each risk's own figures. On counts and on events, the copula's uniforms are inverted.
 *
 * The reordering is that of R. Iman and W. Conover (1982), A distribution-free approach to inducing rank correlation
 * among input variables, Communications in Statistics B 11, 311–334.
 */
import type { Copula } from '../dependence/copula';
import { CopulaSampler, ROWS } from '../dependence/copula-sampler';
import { lazy } from '../numerics/cache';
import { Ranker } from '../numerics/ranker';
import { inverterOf } from '../simulation/random/inverters';
import type { Plan, Share } from './plan';
import type { Annual } from './risk';
import { Stream } from '../simulation/random/stream';

/** Does the tasks of a plan, in any order and on any thread, with the same result. */
export class Simulator {
  private readonly copula = lazy(() => this.samplerOf(this.plan.copula));
  private readonly lossCopula = lazy(() => this.samplerOf(this.plan.lossCopula));
  private sorting?: { ranker: Ranker; annual: Required<Annual> };

  constructor(private readonly plan: Plan) {}

  private samplerOf(copula?: Copula): CopulaSampler {
    return new CopulaSampler(copula as Copula, this.plan.risks.length);
  }

  run({ start, size, risks: [first, end] }: Share): Annual[] {
    const risks = Array.from({ length: end - first }, (_, index) => first + index);
    switch (this.plan.dependence) {
      case undefined:
        return risks.map((risk) => this.block(risk, start, size));
      case 'totals':
        return this.joinTotals(risks, start, size);
      case 'counts':
        return this.joinCounts(risks, start, size).map((counts, risk) =>
          this.block(risk, start, size, counts),
        );
      case 'events':
        return this.joinEvents(this.joinCounts(risks, start, size), start);
    }
  }

  private block(risk: number, start: number, size: number, counts?: Float64Array): Annual {
    const { risks, request, blockSize } = this.plan;
    return risks[risk].simulate(new Stream(request.seed, risk, start / blockSize), size, counts);
  }

  /** Columns of a copula's latent values, each passed through `convert` a few rows at a time. */
  private copulaColumns(
    risks: number[],
    start: number,
    size: number,
    convert?: (latents: Float64Array, risk: number) => Float64Array,
  ): Float64Array[] {
    const next = this.copula().latentRows(this.plan.request.seed, [start], risks);
    const columns = risks.map(() => new Float64Array(size));
    for (let row = 0; row < size; row += ROWS) {
      next().forEach((latents, index) => {
        const values = convert ? convert(latents, risks[index]) : latents;
        columns[index].set(size - row < ROWS ? values.subarray(0, size - row) : values, row);
      });
    }
    return columns;
  }

  /** Each risk's years are those of an independent run, put in the order of the copula's ranks. */
  private joinTotals(risks: number[], start: number, size: number): Annual[] {
    if (this.sorting?.ranker.length !== size) {
      const annual = { net: new Float64Array(size), gross: new Float64Array(this.plan.insured ? size : 0) };
      this.sorting = { ranker: new Ranker(size), annual };
    }
    const { ranker, annual } = this.sorting;
    return this.copulaColumns(risks, start, size).map((latents, index) => {
      const { insured } = this.plan.risks[risks[index]];
      for (let offset = 0; offset < size; offset += this.plan.blockSize) {
        const trials = Math.min(this.plan.blockSize, size - offset);
        const { net, gross } = this.block(risks[index], start + offset, trials);
        annual.net.set(net, offset);
        if (gross) annual.gross.set(gross, offset);
      }
      const byLoss = insured ? annual.gross : annual.net;
      byLoss.set(ranker.rank(byLoss).sorted);
      if (insured) ranker.toRanks(annual.net, annual.net);
      ranker.rank(latents);
      return {
        net: ranker.fromRanks(annual.net, latents),
        gross: insured ? ranker.fromRanks(annual.gross, new Float64Array(size)) : undefined,
      };
    });
  }

  private joinCounts(risks: number[], start: number, size: number): Float64Array[] {
    const toCounts = (latents: Float64Array, risk: number): Float64Array =>
      inverterOf(this.plan.risks[risk].frequency).invert(this.copula().toTails(latents));
    return this.copulaColumns(risks, start, size, toCounts);
  }

  /** One row of the loss copula serves the i-th losses of all risks in a year. */
  private joinEvents(counts: Float64Array[], start: number): Annual[] {
    const { risks, request } = this.plan;
    const size = counts[0].length;
    const events = counts.reduce((most, own) => most.map((count, trial) => Math.max(count, own[trial])));
    const next = this.lossCopula().latentRows(request.seed, ['losses', start], [...risks.keys()]);
    const gross = risks.map(() => new Float64Array(size));
    const kept = risks.map(({ risk }) => risk.perLoss && new Float64Array(size));
    const [trials, places, used] = [new Uint32Array(ROWS), new Float64Array(ROWS), new Uint32Array(ROWS)];
    for (let trial = 0, place = 0; trial < size;) {
      let rows = 0;
      while (rows < ROWS && trial < size) {
        if (place >= events[trial]) [trial, place] = [trial + 1, 0];
        else [trials[rows], places[rows++]] = [trial, place++];
      }
      next().forEach((latents, index) => {
        let count = 0;
        for (let row = 0; row < rows; row++) {
          latents[count] = latents[row];
          used[count] = trials[row];
          count += Number(places[row] < counts[index][trials[row]]);
        }
        if (count === 0) return;
        const losses = inverterOf(risks[index].severity).invert(
          this.lossCopula().toTails(latents.subarray(0, count)),
        );
        for (let row = 0; row < count; row++) gross[index][used[row]] += losses[row];
        const retained = kept[index];
        if (!retained) return;
        risks[index].retain(losses);
        for (let row = 0; row < count; row++) retained[used[row]] += losses[row];
      });
    }
    return risks.map((risk, index) => risk.settle(gross[index], kept[index]));
  }
}
