/** The workers' side of the job: the trials of one task, for the workbook and each scenario. */
import type { Block } from '../../simulation/engine/job';
import type { Discovery } from '../graph/discoveries';
import type { SobolDesign } from '../graph/random-numbers';
import type { Library } from '../graph/types';
import type { Boxable } from '../program/boxes';
import type { Term } from '../program/term';
import { isError } from '../values/value';
import { CompiledModel, type Compilation } from './model';
import type { Failure, WorkbookRequest } from './types';

/** A model to run: the workbook with the request's changes, and those of a scenario after them. */
export interface Case {
  changes: NonNullable<WorkbookRequest['changes']>;
  simtableRow: number;
}

export function modelOf(
  request: WorkbookRequest,
  { changes, simtableRow }: Case,
  library: Library,
): CompiledModel {
  return new CompiledModel(
    { ...request, changes: [...(request.changes ?? []), ...changes] },
    library,
    request.seed,
    simtableRow,
  );
}

export const BASE: Case = { changes: [], simtableRow: 0 };

export interface Shared {
  /** The scenarios. */
  cases: Case[];
  sobol?: SobolDesign;
  /** What the sensitivity wants of the trials before `until`: for each column, the keys of the draws that it averages. */
  watch: { name: string; until: number; columns: string[][] };
}

export interface Column {
  values: Float64Array;
  failures: Omit<Failure, 'cell'>[];
}

export interface Batch {
  /** For the workbook and each scenario: a column for each output, and what was discovered on the way. */
  cases: { columns: Column[]; discoveries: Discovery[] }[];
  /** The watched columns, one after another. */
  watched: Float64Array;
}

export const failureOf = (value: Boxable): string =>
  isError(value) ? value.code : value === null ? 'blank' : 'text';

/** Draws that are watched, with the columns that each goes into and its weight there. */
interface Watched {
  terms: Term[];
  targets: [column: number, weight: number][][];
}

function watchedIn({ graph }: Compilation, columns: string[][]): Watched {
  const terms = new Map(graph.cells.flatMap(({ draws }) => draws.map(({ key, value }) => [key.text, value])));
  const targets = new Map<Term, Watched['targets'][number]>();
  columns.forEach((keys, column) => {
    for (const term of keys.flatMap((key) => terms.get(key) ?? []))
      targets.set(term, [...(targets.get(term) ?? []), [column, 1 / keys.length]]);
  });
  return { terms: [...targets.keys()], targets: [...targets.values()] };
}

const watchedOf = new WeakMap<Compilation, Map<string, Watched>>();

export function sampleCase(
  model: CompiledModel,
  { start, size }: Block,
  watch?: Shared['watch'],
  into = new Float64Array(0),
): Batch['cases'][number] {
  const known = model.discoveries.all.length;
  let columns: Column[] = [];
  model.run(watch?.name ?? 'outputs', start, size, (compilation) => {
    const { values } = compilation;
    const kept = watchedOf.get(compilation) ?? watchedOf.set(compilation, new Map()).get(compilation)!;
    if (watch && !kept.has(watch.name)) kept.set(watch.name, watchedIn(compilation, watch.columns));
    const { terms, targets } = watch ? kept.get(watch.name)! : { terms: [], targets: [] };
    if (watch && columns.length > 0) into.fill(0);
    columns = values.map(() => ({ values: new Float64Array(size), failures: [] }));
    return {
      roots: () => [...values, ...terms],
      observe(root, column, program) {
        const offset = program.first - start;
        if (root >= values.length) {
          for (const [target, weight] of targets[root - values.length])
            addTo(into, target * size + offset, column, weight);
          return;
        }
        const { values: trials, failures } = columns[root];
        trials.set(column, offset);
        for (let lane = nextNaN(column, 0); lane < column.length; lane = nextNaN(column, lane + 1)) {
          const found = program.rootAt(root, lane);
          trials[offset + lane] = typeof found === 'boolean' ? Number(found) : NaN;
          if (typeof found === 'boolean') continue;
          const value = failureOf(found);
          const failure = failures.find((each) => each.value === value);
          if (failure) failure.count++;
          else failures.push({ value, count: 1, trial: program.first + lane + 1 });
        }
      },
    };
  });
  return { columns, discoveries: model.discoveries.all.slice(known) };
}

function addTo(sums: Float64Array, start: number, column: Float64Array, weight: number): void {
  if (weight === 1) sums.set(column, start);
  else for (let lane = 0; lane < column.length; lane++) sums[start + lane] += weight * column[lane];
}

function nextNaN(column: Float64Array, lane: number): number {
  while (lane < column.length && !Number.isNaN(column[lane])) lane++;
  return lane;
}

export function workbookSampler(
  request: WorkbookRequest,
  library: Library,
): (task: Block, shared: Shared) => Batch {
  const models = [modelOf(request, BASE, library)];
  // Compiled now, while the coordinator does the same.
  void models[0].cost;
  let design: SobolDesign | undefined;
  return (task, { cases, sobol, watch }) => {
    if (models.length <= cases.length) models.push(...cases.map((one) => modelOf(request, one, library)));
    if (design !== sobol) for (const { random } of models) random.useSobol(sobol);
    design = sobol;
    const isWatched = task.start < watch.until;
    const watched = new Float64Array(isWatched ? task.size * watch.columns.length : 0);
    return {
      cases: models.map((model, place) =>
        sampleCase(model, task, isWatched && place === 0 ? watch : undefined, watched),
      ),
      watched,
    };
  };
}
