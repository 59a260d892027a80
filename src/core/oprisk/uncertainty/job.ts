/**
 * How far a loss database pins down the capital. Each parameter set gives every cell a frequency and a severity,
 * and so the register a VaR. The quantiles of that VaR over the sets bound its interval. See
 * `fitting/uncertainty/draws.ts` for the sets, and `total.ts` for the dependence between the cells.
 */
import { attempt, InputError, isRefusal, within } from '../../errors';
import { Hypercube } from '../../fitting/uncertainty/draws';
import { assessmentOf, exactFigure, rankSets } from '../../fitting/uncertainty/intervals';
import { ACCURACY } from '../../measures/assessment';
import { lazy } from '../../numerics/cache';
import { DEFAULT_CONFIDENCE } from '../../numerics/confidence';
import { clamp } from '../../numerics/steps';
import { sumOver } from '../../numerics/sums';
import { Plan } from '../../register/plan';
import type { SimulationRequest } from '../../register/types';
import { announce, blocksOf, type Block, type Job } from '../../simulation/engine/job';
import { fitCells } from '../register';
import { risksOf, type LossDatabase, type RegisterSettings } from '../types';
import { cellDraws } from './cell-draws';
import { quantileTable, sharesOfVar, simulateBins, totalVars, type JoinedCells } from './total';

const SETS = 1000;
/** Cells times trials: what is aimed at, and the most that is held in memory. */
const WORK = { usual: 6e6, most: 3e7 };
/** The trials beyond the highest level: the fewest, and enough. */
const TAIL_TRIALS = { fewest: 50, enough: 200 };
/** So many sets around each end of the interval tell which cells make up the total there. */
const SETS_AT_AN_END = 20;

export interface UncertaintyRequest extends Pick<
  SimulationRequest,
  'seed' | 'levels' | 'copula' | 'dependence' | 'lossCopula'
> {
  database: LossDatabase;
  settings: RegisterSettings;
  /** Only the total of the fitted register is wanted, without intervals. */
  fitOnly?: boolean;
}

/** The VaR of the fitted models, and the interval that the losses allow. `null` is a figure out of reach. */
export interface FitLevel {
  level: number;
  var: number | null;
  low: number | null;
  high: number | null;
}

export interface FitFigures {
  name: string;
  losses: number;
  levels: FitLevel[];
  /** A cell's part in the width of the total's interval at the highest level. The parts add up to 1. */
  share?: number;
}

export interface FitUncertainty {
  confidence: number;
  /** The number of parameter sets, and of the simulated years that join the cells. */
  sets: number;
  trials: number;
  total: FitFigures;
  cells: FitFigures[];
  notes: string[];
}

interface CellBatch {
  table: Float32Array;
  levels: FitLevel[];
  notes: string[];
}

/** A cell by its number, or rows of the tables. */
type Task = number | Block;
type Batch = CellBatch | number[][];

function trialsFor(cells: number, level: number): number {
  const trials = Math.round(
    clamp(WORK.usual / cells, TAIL_TRIALS.fewest / (1 - level), TAIL_TRIALS.enough / (1 - level)),
  );
  if (trials * cells <= WORK.most) return Math.max(trials, 10_000);
  throw new InputError(
    `The level ${level} is too high for the fit uncertainty of ${cells} cells. Use a lower one.`,
  );
}

function cellSampler(request: UncertaintyRequest): (cell: number) => CellBatch {
  const { database, settings, seed, levels, fitOnly } = request;
  const { cells, models } = fitCells(database, settings);
  const drawsOf = cellDraws(models, new Hypercube(SETS, seed), settings.reportingThreshold);
  return (cell) =>
    within(cells[cell].name, () => {
      const draws = fitOnly ? undefined : drawsOf(cell);
      const fitted = assessmentOf(models[cell], ACCURACY.quick);
      const notes = new Set<string>();
      const reached = <Figure>(compute: () => Figure): Figure | undefined => {
        const figure = attempt(compute);
        return isRefusal(figure) ? void notes.add(`${cells[cell].name}: ${figure.message}`) : figure;
      };
      const figures = levels.map((level): FitLevel => {
        const interval = reached(() => draws?.interval('VaR', level, DEFAULT_CONFIDENCE));
        const value = reached(() => exactFigure(fitted, 'VaR', level));
        return { level, var: value ?? null, low: interval?.low ?? null, high: interval?.high ?? null };
      });
      return { table: quantileTable(models[cell], draws?.laws ?? []), levels: figures, notes: [...notes] };
    });
}

/** The interval's width is the difference of two totals, and so the sum of the differences of their parts. */
function sharesOfWidth(joined: JoinedCells, vars: number[], level: number): number[] {
  const { order, ends } = rankSets(vars, DEFAULT_CONFIDENCE);
  const [low, high] = ends.map((end) => {
    const near = order.slice(Math.max(end - SETS_AT_AN_END / 2, 0), end + SETS_AT_AN_END / 2);
    const shares = near.map((set) => sharesOfVar(joined, set + 1, level));
    return joined.tables.map(
      (_, cell) => (vars[order[end]] * sumOver(shares, (each) => each[cell])) / near.length,
    );
  });
  const width = vars[order[ends[1]]] - vars[order[ends[0]]];
  return high.map((part, cell) => (part - low[cell]) / width || 0);
}

export const FIT_UNCERTAINTY_JOB: Job<
  UncertaintyRequest,
  Task,
  Batch,
  FitUncertainty,
  JoinedCells | undefined
> = {
  sampler(request) {
    const sampleCell = lazy(() => cellSampler(request));
    return (task, joined) =>
      typeof task === 'number'
        ? sampleCell()(task)
        : Array.from({ length: task.size }, (_, row) =>
            totalVars(joined as JoinedCells, task.start + row, request.levels),
          );
  },

  *passes({ database, settings, fitOnly, ...run }) {
    const { cells: fitted, models } = fitCells(database, settings);
    const highest = Math.max(...run.levels);
    const trials = fitted.length > 1 ? trialsFor(fitted.length, highest) : 1;
    const { request } = new Plan({ ...run, trials, risks: risksOf(fitted) });
    const batches: CellBatch[] = [];
    yield {
      stage: 'Drawing the parameters of each cell',
      tasks: [...fitted.keys()],
      collect: (_, batch) => batches.push(batch as CellBatch),
    };
    const cells = fitted.map(({ name, losses }, cell): FitFigures => ({
      name,
      losses,
      levels: batches[cell].levels,
    }));
    const notes = batches.flatMap((batch) => batch.notes);
    const empirical = fitted
      .filter((_, cell) => models[cell].fitted.kind === 'empirical')
      .map(({ name }) => name);
    if (empirical.length > 0)
      notes.push(
        `The intervals are too narrow where the severity is empirical, for they cover only the frequency: ${empirical.join('; ')}.`,
      );
    const losses = sumOver(cells, (cell) => cell.losses);
    const result = { confidence: DEFAULT_CONFIDENCE, sets: fitOnly ? 0 : SETS, cells, notes };
    if (cells.length === 1) {
      cells[0].share = 1;
      return { ...result, trials: 0, total: { name: 'Total', losses, levels: cells[0].levels } };
    }

    yield announce('Simulating the dependence');
    const joined = { tables: batches.map(({ table }) => table), bins: simulateBins(request) };
    const rows: number[][] = [];
    yield {
      stage: 'Adding up the cells',
      tasks: blocksOf(result.sets + 1, 20),
      shared: joined,
      collect: (_, batch) => rows.push(...(batch as number[][])),
    };
    const levels = run.levels.map((level, at): FitLevel => {
      const [value, ...vars] = rows.map((row) => row[at]);
      const ranked = fitOnly ? undefined : attempt(() => rankSets(vars, DEFAULT_CONFIDENCE));
      if (isRefusal(ranked) && level === highest) notes.push(`Total: ${ranked.message}`);
      if (!ranked || isRefusal(ranked)) return { level, var: value, low: null, high: null };
      if (level === highest) {
        sharesOfWidth(joined, vars, level).forEach((share, cell) => (cells[cell].share = share));
        const failed = SETS - ranked.order.length;
        if (failed > 0)
          notes.push(
            `${failed} of the ${SETS} parameter sets were too extreme to compute with. They count as beyond both ends of the interval.`,
          );
      }
      const [low, high] = ranked.ends.map((end) => vars[ranked.order[end]]);
      return { level, var: value, low, high };
    });
    return { ...result, trials, total: { name: 'Total', losses, levels } };
  },
};
