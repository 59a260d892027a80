/** A workbook with the user's choices, compiled, and compiled again whenever trials reach further than foreseen. */
import { attempt, InputError } from '../../errors';
import type { Position } from '../book';
import { BookIndex } from '../book-index';
import { CellCompiler } from '../graph/compile-cell';
import { TableProbe } from '../graph/data-tables';
import { Discoveries, keyOf } from '../graph/discoveries';
import { Graph } from '../graph/graph';
import { Marks } from '../graph/marks';
import { RandomNumbers } from '../graph/random-numbers';
import { outputPastLimit } from '../graph/size-limits';
import { anchorsWithRoom } from '../graph/spills';
import { AddInFunctions } from '../graph/tracing/add-in-functions';
import { isCalculated, keepsAnotherDay, ObstacleError, type Library } from '../graph/types';
import { Program, type Observer } from '../program/program';
import { EACH_TRIAL, isTerm, type Operand, type Operation, type Term } from '../program/term';
import { cellNamed } from './layout/addresses';
import { Labels } from './layout/labels';
import { checkCount, chosenOutputs, declaredOutputs, type OutputCell } from './layout/outputs';
import type { WorkbookModel } from './types';

const TRIAL_NUMBER: Operation = {
  cost: 1,
  run({ first }, target) {
    for (let lane = 0; lane < target.length; lane++) target[lane] = first + lane + 1;
    return false;
  },
};

export interface Compilation {
  graph: Graph;
  compiler: CellCompiler;
  addIns: AddInFunctions;
  /** The values of the outputs. */
  values: Operand[];
}

/** One use of a model: the terms that it wants, and what becomes of their columns. It is begun anew after a compilation. */
export type Use = (compilation: Compilation) => { roots: () => Operand[]; observe: Observer };

export class CompiledModel {
  readonly book: BookIndex;
  readonly marks: Marks;
  readonly labels: Labels;
  readonly random: RandomNumbers;
  readonly discoveries = new Discoveries();
  /** Whether outputs that depend on no draw are accepted. */
  mayBeFixed = false;
  /** Whether fixed cells with TODAY or NOW are calculated anew. It is set once any other cell needs the clock. */
  private followsClock = false;
  private readonly tables = new TableProbe(() => this.newGraph('all', new Discoveries()).graph);
  private spare?: Graph;
  private chosen?: OutputCell[];
  private compiled?: Compilation & { known: number; spills?: Program; programs: Map<string, Program> };

  /** `simtableRow` chooses among the values of RiskSimtable, from 0. */
  constructor(
    readonly choices: WorkbookModel,
    readonly library: Library,
    seed = '1',
    private readonly simtableRow = 0,
  ) {
    this.book = new BookIndex(choices.book);
    this.marks = new Marks(this.book, library);
    this.labels = new Labels(this.book, (cell) => this.marks.nameOf(cell));
    this.random = new RandomNumbers(seed);
  }

  get outputs(): OutputCell[] {
    if (this.chosen) return this.chosen;
    const { outputs } = this.choices;
    this.chosen =
      outputs.length > 0
        ? chosenOutputs(this.book, outputs, () => this.newGraph().graph)
        : checkCount(declaredOutputs(this.book));
    if (this.chosen.length > 0) return this.chosen;
    throw new ObstacleError({
      kind: 'no draw',
      message: 'No cell is marked as an output. Choose the cell to simulate.',
    });
  }

  get trialCell(): Position | undefined {
    const { trialCell } = this.choices;
    return trialCell === undefined ? undefined : cellNamed(this.book, trialCell, 'trial cell');
  }

  /** What a graph with `discoveries` of its own finds has no effect on the model. */
  newGraph(
    hold: readonly string[] | 'all' = this.choices.hold ?? [],
    discoveries = this.discoveries,
  ): Omit<Compilation, 'values'> {
    const { book, library, random, trialCell } = this;
    const tables = discoveries === this.discoveries ? this.tables : undefined;
    const compiler = new CellCompiler(hold, this.marks, this.followsClock);
    const spare = (): Graph => (this.spare ??= this.newGraph('all', new Discoveries()).graph);
    const graph = new Graph({
      book,
      library,
      random,
      discoveries,
      tables,
      spare,
      compileCell: compiler.compile,
    });
    const addIns = new AddInFunctions(graph.own, this.simtableRow, () => graph.noteChange());
    if (trialCell) graph.replaced.set(keyOf(trialCell), graph.build.terms.make(TRIAL_NUMBER, []));
    for (const { cell, value } of this.choices.changes ?? []) {
      const position = cellNamed(book, cell, 'changed cell');
      const key = keyOf(position);
      if (
        typeof value === 'string' &&
        typeof book.stored(position.sheet, position.row, position.column) === 'number'
      )
        throw new InputError(
          `${cell} holds a number, but its new value "${value}" is text. Write it like 1500.5, 3e6 or 5%.`,
        );
      if (isTerm(graph.replaced.get(key)))
        throw new InputError(`${cell} is the trial cell, and cannot also be given a value.`);
      if (typeof value === 'number' && !Number.isFinite(value))
        throw new InputError(`${cell} cannot be set to ${value}.`);
      graph.replaced.set(key, value);
    }
    return { graph, compiler, addIns };
  }

  get compilation(): Compilation {
    while (this.compiled?.known !== this.discoveries.all.length) {
      const outputs = this.outputs.map(({ position }) => position);
      const known = this.discoveries.all.length;
      const parts = this.newGraph();
      const tooLarge = !this.compiled && outputPastLimit(this.book, outputs);
      if (tooLarge) throw parts.graph.refuse(tooLarge.output, tooLarge.reason);
      const values = outputs.map((position) => parts.graph.operandAt(position));
      // TODAY() must not mean the day of saving in one cell, and this day in another.
      const readers = parts.graph.cells.filter(({ readsClock }) => readsClock);
      if (!this.followsClock && readers.some(isCalculated) && readers.some(keepsAnotherDay)) {
        this.followsClock = true;
        continue;
      }
      this.compiled = { ...parts, values, known, spills: this.spillsNear(parts.graph), programs: new Map() };
    }
    return this.compiled;
  }

  /**
   * A program of the arrays that may grow into a blank which the outputs read. It runs beside theirs, so that it is
   * discovered when one does. Until then those arrays are no part of the model, so they have a graph of their own.
   */
  private spillsNear({ blanks }: Graph): Program | undefined {
    const roots = new Set<Term>();
    let other: Graph | undefined;
    for (let range; (range = blanks.pop() ?? other?.blanks.pop());) {
      for (const anchor of anchorsWithRoom(this.book, range)) {
        const value = attempt(() => (other ??= this.newGraph('all').graph).operandAt(anchor));
        if (isTerm(value)) roots.add(value);
      }
    }
    return roots.size > 0 && other!.build.terms.mayDiscover ? new Program([...roots]) : undefined;
  }

  /** The program for some terms, which is kept under a name. */
  program(name: string, roots: () => Operand[]): Program {
    const { terms } = this.compilation.graph.build;
    const { programs } = this.compiled!;
    const asTerm = (value: Operand): Term =>
      isTerm(value) ? value : terms.make(EACH_TRIAL, [], { type: 'any', exact: { run: () => value } });
    if (!programs.has(name)) programs.set(name, new Program(roots().map(asTerm)));
    return programs.get(name)!;
  }

  /** Rough nanoseconds for each trial. */
  get cost(): number {
    return this.program('outputs', () => this.compilation.values).cost;
  }

  /** Calculates trials, and does so again until none of them makes a discovery. */
  run(name: string, first: number, count: number, use: Use): void {
    for (let known = -1; known !== this.discoveries.all.length;) {
      const { roots, observe } = use(this.compilation);
      known = this.discoveries.all.length;
      const isOutdated = (): boolean => known !== this.discoveries.all.length;
      const [program, { spills }] = [this.program(name, roots), this.compiled!];
      // A fault in a formula that feeds no output stops nothing.
      attempt(() => spills?.run(first, count, () => undefined, isOutdated));
      program.run(first, count, observe, isOutdated);
    }
  }

  /** Runs the first trials, if they may lead to further cells. Returns the seconds that one took. */
  pilot(trials: number): number | undefined {
    const { terms } = this.compilation.graph.build;
    const isSlow = terms.all.some(({ operation }) => operation.cost > 1e5);
    if (!terms.mayDiscover && !this.compiled!.spills && !isSlow) return undefined;
    const count = Math.max(1, Math.min(trials, 2048, Math.floor(2e7 / this.cost)));
    let start = 0;
    this.run('outputs', 0, count, ({ values }) => {
      start = performance.now();
      return { roots: () => values, observe: () => undefined };
    });
    return (performance.now() - start) / 1000 / count;
  }
}
