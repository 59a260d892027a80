/** The simulation of a workbook, as a job of the engine. */
import { whole } from '../../checks';
import { InputError, within } from '../../errors';
import { clamp, powerOfTwoAtLeast } from '../../numerics/steps';
import {
  announce,
  blocksOf,
  type Block,
  type Job,
  type Pass,
  type Passes,
} from '../../simulation/engine/job';
import { toPrecision } from '../../simulation/engine/precision';
import { checkSettings } from '../../simulation/engine/settings';
import { replicateSize as replicateSizeOf } from '../../simulation/random/sobol';
import { differences, rankCorrelations } from '../analysis/comparisons';
import { isCalculated, keepsAnotherDay, ObstacleError, type Library } from '../graph/types';
import { statisticsOf } from './add-in-report';
import { drawsOf } from './draw-list';
import { levelNotes, outputNotes, outputOf, storedTrialsNotes } from './figures';
import { inspect } from './inspect';
import { WORKBOOK_LIMITS } from './limits';
import type { CompiledModel } from './model';
import { changeNotes } from './notes';
import { originOf } from './replay';
import { BASE, modelOf, workbookSampler, type Batch, type Case, type Column, type Shared } from './sampler';
import { prepare, sobolKeys } from './sampling';
import {
  titleOf,
  type Inspection,
  type OutputResult,
  type Scenario,
  type WorkbookRequest,
  type WorkbookResult,
} from './types';
import { Watch } from './watch';

/** Nanoseconds that a task should take: enough to outweigh its message, and few enough to share the work evenly. */
const TASK_COST = 1e7;

/** The workbook or one of its scenarios. */
interface Variant extends Case {
  /** Absent for the workbook itself. */
  scenario?: Scenario;
  model: CompiledModel;
  inspection: Inspection;
}

function inspected(model: CompiledModel): Inspection {
  const inspection = inspect(model);
  if (inspection.obstacle) throw new ObstacleError(inspection.obstacle);
  return inspection;
}

const inScenario = <Result>(scenario: Scenario | undefined, action: () => Result): Result =>
  scenario ? within(`Scenario "${scenario.name}"`, action) : action();

function variantOf(request: WorkbookRequest, library: Library, own: Case, scenario?: Scenario): Variant {
  return inScenario(scenario, () => {
    const model = modelOf(request, own, library);
    // A scenario may switch the draws off, and is still worth comparing.
    model.mayBeFixed = scenario !== undefined;
    prepare(model, request);
    return { ...own, scenario, model, inspection: inspected(model) };
  });
}

function variantsOf(request: WorkbookRequest, library: Library): Variant[] {
  const base = variantOf(request, library, BASE);
  const rows = Array.from({ length: base.model.compilation.addIns.simtableRows - 1 }, (_, row) => row + 1);
  const given = request.scenarios ?? [];
  whole('The number of scenarios', given.length + rows.length, 0, WORKBOOK_LIMITS.scenarios);
  return [
    base,
    ...given.map((scenario) =>
      variantOf(request, library, { changes: scenario.changes, simtableRow: 0 }, scenario),
    ),
    ...rows.map((row) =>
      variantOf(
        request,
        library,
        { changes: [], simtableRow: row },
        { name: `Simulation ${row + 1}`, changes: [] },
      ),
    ),
  ];
}

/** A scenario must not differ from the workbook by the days since it was saved. */
function checkSameDay(base: CompiledModel, { compilation: { graph }, book }: CompiledModel): void {
  const cell = graph.cells.find(
    (one) => isCalculated(one) && keepsAnotherDay(base.compilation.graph.cellAt(one.position)),
  );
  if (cell)
    throw new InputError(
      `${book.address(cell.position)} calls TODAY or NOW, and would be calculated for another time than its stored value. Put that call into a cell of its own.`,
    );
}

function addColumn(whole: Column, part: Column, start: number): void {
  whole.values.set(part.values, start);
  for (const failure of part.failures) {
    const known = whole.failures.find(({ value }) => value === failure.value);
    if (known) known.count += failure.count;
    else whole.failures.push(failure);
  }
}

interface Round {
  /** For each variant. */
  outputs: OutputResult[][];
  replicateSize?: number;
  notes: string[];
}

function* round(
  request: WorkbookRequest,
  variants: Variant[],
  keys: string[] | undefined,
): Passes<Block, Batch, Round, Shared> {
  const { trials, levels } = request;
  const [{ model: base }] = variants;
  const cost = variants.reduce((sum, { model }) => sum + model.cost, 0);
  const taskSize = clamp(powerOfTwoAtLeast(TASK_COST / cost), 16, 2 ** 14);
  const tasks = blocksOf(trials, taskSize);
  const draws = request.sensitivity === false ? [] : drawsOf(base.compilation.graph);
  const watch = new Watch(draws, trials, cost, taskSize);
  const sobol = keys && { keys, replicateSize: replicateSizeOf(trials) };
  const columns = variants.map(() =>
    base.outputs.map((): Column => ({ values: new Float64Array(trials), failures: [] })),
  );
  const known = variants.map(({ model }) => model.discoveries.all.length);
  const collect = (task: Block, { cases, watched }: Batch): void => {
    watch.collect(task, watched);
    cases.forEach((batch, variant) => {
      batch.columns.forEach((column, output) => addColumn(columns[variant][output], column, task.start));
      for (const discovery of batch.discoveries) variants[variant].model.discoveries.add(discovery);
    });
  };
  const cases = variants.slice(1).map(({ changes, simtableRow }) => ({ changes, simtableRow }));
  const first = tasks.filter(({ start }) => start < watch.screened);
  for (const part of [first, tasks.slice(first.length)].filter(({ length }) => length > 0)) {
    const stage = part.length === tasks.length || part !== first ? trials : 'The first trials';
    yield { stage, tasks: part, shared: { cases, sobol, watch: watch.order }, collect } satisfies Pass<
      Block,
      Batch,
      Shared
    >;
    watch.analyse(columns[0].map(({ values }) => values));
  }

  const outputs = variants.map((variant, place) =>
    inScenario(variant.scenario, () => {
      const { model } = variant;
      // Cells that only later trials have read are compared with their stored values now.
      if (model.discoveries.all.length > known[place]) variant.inspection = inspected(model);
      model.random.useSobol(sobol);
      return columns[place].map(({ values, failures }, output) => {
        const traced = failures.map((failure) => ({
          ...failure,
          cell: model.book.address(originOf(model, model.outputs[output].position, failure.trial)),
        }));
        return outputOf(variants[0].inspection.outputs[output], values, traced, levels, sobol?.replicateSize);
      });
    }),
  );
  watch.results(base).forEach((sensitivity, output) => Object.assign(outputs[0][output], sensitivity));
  return { outputs, replicateSize: sobol?.replicateSize, notes: watch.notes(base, outputs[0]) };
}

function* passes(asked: WorkbookRequest, library: Library): Passes<Block, Batch, WorkbookResult, Shared> {
  checkSettings(asked);
  yield announce('Compiling the formulas');
  const variants = variantsOf(asked, library);
  const [base, ...scenarios] = variants;
  for (const { scenario, model } of scenarios) inScenario(scenario, () => checkSameDay(base.model, model));
  const most = Math.floor(WORKBOOK_LIMITS.keptValues / variants.length / base.model.outputs.length);
  if (asked.trials > most && asked.precision === undefined)
    throw new InputError(
      `With these outputs and scenarios, at most ${most.toLocaleString('en-US')} trials can be kept. Run fewer trials, outputs or scenarios.`,
    );
  const sampling = sobolKeys(base.model, asked);
  const watched = ({ outputs }: Round): OutputResult['levels'] => outputs[0].flatMap(({ levels }) => levels);
  const { request, outcome, notes } = yield* toPrecision(
    asked,
    (each) => round(each, variants, sampling.keys),
    watched,
    most,
  );

  const [outputs, ...ofScenarios] = outcome.outputs;
  for (const output of outputs)
    output.warnings = [...(request.trialCell ? storedTrialsNotes(output) : []), ...outputNotes(output)];
  const scenarioNotes = scenarios.flatMap(({ scenario, model }, place) => [
    ...ofScenarios[place].flatMap((output) =>
      output.errors > 0 ? outputNotes(output, `In "${scenario!.name}", ${titleOf(output)}`) : [],
    ),
    ...changeNotes(model),
  ]);
  const settings: Partial<WorkbookRequest> = {
    ...request,
    sampling: sampling.keys ? 'efficient' : request.sampling && 'plain',
  };
  delete settings.book;
  return {
    request: settings as WorkbookResult['request'],
    inspection: base.inspection,
    outputs,
    scenarios: scenarios.map(({ scenario }, place) => ({
      ...scenario!,
      outputs: ofScenarios[place].map((output, index) => ({
        ...output,
        ...differences(outputs[index], output, outcome.replicateSize),
      })),
    })),
    rankCorrelations: outputs.length > 1 ? rankCorrelations(outputs.map(({ values }) => values)) : [],
    statistics: statisticsOf(base.model, [
      outputs,
      ...ofScenarios.filter((_, place) => scenarios[place].simtableRow > 0),
    ]),
    notes: [
      ...new Set([
        ...outputs.flatMap(({ warnings }) => warnings),
        ...base.inspection.notes,
        ...scenarioNotes,
        ...notes,
        ...levelNotes(outputs, request),
        ...outcome.notes,
        ...sampling.notes,
      ]),
    ],
  };
}

export function workbookJob(library: Library): Job<WorkbookRequest, Block, Batch, WorkbookResult, Shared> {
  return {
    sampler: (request) => workbookSampler(request, library),
    passes: (request) => passes(request, library),
    batchArrays: ({ cases, watched }) => [
      watched,
      ...cases.flatMap(({ columns }) => columns.map(({ values }) => values)),
    ],
    resultArrays: ({ outputs, scenarios }) =>
      [...outputs, ...scenarios.flatMap((scenario) => scenario.outputs)].map(({ values }) => values),
  };
}
