/** Decides what one formula is: a stored value, terms, a term for the plain evaluator, or an obstacle. */
import { isRefusal } from '../../errors';
import { sumOver } from '../../numerics/sums';
import { KIND, type Position } from '../book';
import type { CellFormula } from '../book-index';
import { StoredValues } from '../check';
import { UnknownFunctionError, UnsupportedError } from '../errors';
import { functionOf } from '../evaluate/context';
import { isExcelFunction } from '../library/names';
import { withoutBlank } from '../program/rules/shared';
import { isTerm, type Operand, type Term } from '../program/term';
import { cellIndex } from '../sheet-cells';
import { partsOf, type CallExpression, type Expression } from '../syntax/expression';
import { ERROR, Matrix, RangeArray, Reference, type Scalar } from '../values/value';
import { keyOf } from './discoveries';
import { findDrawValues } from './draw-values';
import { eachTrialTerm } from './each-trial';
import type { Graph } from './graph';
import { precedentsOf, type Precedents } from './precedents';
import { DrawKey } from './random-numbers';
import { siteOf } from './sites';
import { checkSpillShown } from './spills';
import { uniformDraw } from './tracing/draws';
import { costOf, DEFERRED } from './tracing/own-functions';
import { asValue, Tracer } from './tracing/tracer';
import { ObstacleError, UNTRACEABLE, type CompiledCell } from './types';

const isSingleDraw = (part: Expression): part is CallExpression =>
  part.kind === 'call' && /^RAND(BETWEEN)?$/.test(part.name);

const callsClock = ({ calls }: Precedents): boolean => calls.some((call) => functionOf(call)?.volatile);

/** The size of a Ctrl+Shift+Enter formula with RAND in several cells. Excel draws anew for each of them. */
function drawingArea({ array, expression }: CellFormula): [rows: number, columns: number] | undefined {
  if (!array || array.spills) return undefined;
  const [rows, columns] = [array.bottom - array.top + 1, array.right - array.left + 1];
  return rows * columns > 1 && partsOf(expression).some(isSingleDraw) ? [rows, columns] : undefined;
}

const UNCLEAR_DRAWS =
  'this array formula has RAND or RANDBETWEEN in several cells, and it is not clear which of them share a number. Put the draws into cells of their own.';

function cannotCalculate(
  graph: Graph,
  cell: CompiledCell,
  { message }: UnsupportedError,
  varies: boolean,
): ObstacleError {
  const cure = varies
    ? 'The formula depends on a random draw, so its stored value will not do. Change the formula; a part that is fixed can go into a cell of its own.'
    : cell.changed
      ? 'The formula depends on a changed cell, or on one that is out of date, so its stored value will not do. Change the formula, leave that cell as it is, or recalculate the workbook.'
      : 'The cell has no stored value to keep. Calculate and save the workbook where the formula works, or type its value.';
  return graph.refuse(cell.position, `${message} ${cure}`);
}

/** Puts the cell before a refusal that names none yet. */
function located(graph: Graph, position: Position, thrown: unknown): unknown {
  return isRefusal(thrown) && !(thrown instanceof ObstacleError)
    ? graph.refuse(position, thrown.message)
    : thrown;
}

export class CellCompiler {
  /** Cells that keep their stored value though they call an unknown function. */
  readonly held = new Map<CompiledCell, string>();
  private readonly hold?: Set<string>;
  private stored?: StoredValues;

  constructor(
    hold: readonly string[] | 'all',
    private readonly marks: { formulaOf(position: Position): CellFormula },
    /** Whether fixed cells with TODAY or NOW are calculated anew too. */
    private readonly followsClock = false,
  ) {
    if (hold !== 'all') this.hold = new Set(hold.map((name) => name.trim().toUpperCase()));
  }

  readonly compile = (graph: Graph, cell: CompiledCell): unknown => {
    const { position } = cell;
    try {
      const formula = this.marks.formulaOf(position);
      cell.isArray = formula.onArrays;
      cell.spills = formula.onArrays && (formula.array?.spills ?? true);
      const thrown = this.fill(graph, cell, formula);
      if (thrown !== undefined) return located(graph, position, thrown);
    } catch (error) {
      return located(graph, position, error);
    }
    if (!cell.readBack || (cell.value === undefined && !cell.eachTrial)) return undefined;
    const cause = cell.varies ? 'through a random draw' : 'and it has no stored value that still holds';
    return graph.refuse(
      position,
      `there is a circular reference with ${graph.book.address(cell.readBack)}, ${cause}. Change the formulas so that no cell depends on itself.`,
    );
  };

  private fill(graph: Graph, cell: CompiledCell, formula: CellFormula): unknown {
    const { sheet, row, column } = cell.position;
    const cells = graph.book.cells(sheet);
    const stored = graph.book.stored(sheet, row, column);
    // Without the add-in that they call, cells show #NAME?, and so do all that depend on them.
    const isStale = stored === ERROR.name;
    const hasStored = cells.kinds[cellIndex(cells, row, column)] !== KIND.none && !isStale;
    const { mayBeOutdated } = graph.book.book;
    for (graph.deferring = hasStored && !mayBeOutdated; ; graph.deferring = false) {
      try {
        if (graph.discoveries.eachTrial.has(keyOf(cell.position))) throw UNTRACEABLE;
        this.trace(graph, cell, formula);
        cell.changed ||= isStale && cell.value !== stored;
        if (hasStored && !cell.varies) this.checkStored(graph, cell);
        if (hasStored && cell.varies && !cell.changed) checkSpillShown(graph.book, cell);
        if (!cell.varies && !cell.changed && hasStored) cell.value = undefined;
        else cell.value = graph.spilled(cell.position, cell.value!);
        return;
      } catch (error) {
        if (error === UNTRACEABLE) return this.leaveToEachTrial(graph, cell, formula);
        if (error !== DEFERRED && !(error instanceof UnsupportedError)) return error;
        const { precedents, hidesCells } = this.readAll(graph, cell, formula);
        if (hidesCells && error === DEFERRED) continue;
        const draws = precedents.calls.some((call) => functionOf(call, graph.addIns)?.draws);
        const keepsStored = hasStored && !cell.varies && !cell.changed && !draws;
        if (!keepsStored && error === DEFERRED) continue;
        if (!keepsStored) throw cannotCalculate(graph, cell, error as UnsupportedError, cell.varies || draws);
        if (hidesCells)
          throw graph.refuse(
            cell.position,
            `${(error as UnsupportedError).message} So it is not known which cells OFFSET or INDIRECT reads here, and they may be random. Move that function into a cell of its own.`,
          );
        return this.checkHeld(graph, cell, precedents);
      }
    }
  }

  /** Marks a fixed cell, which has just been traced, as changed if it must give up its stored value. */
  private checkStored({ book, library, order }: Graph, cell: CompiledCell): void {
    const { position, value, readsClock, circular } = cell;
    const { mayBeOutdated } = book.book;
    // A cycle has only its stored values, which are as near as Excel's iteration came.
    if (!(mayBeOutdated || readsClock) || (circular && order.hasOpenCycle())) return;
    const stored = (this.stored ??= new StoredValues(book, library.addIns));
    const kind = readsClock ? 'unchecked' : stored.compare(position).kind;
    const { values, columns } = value instanceof Matrix ? value : new Matrix(1, 1, [value!]);
    const agrees = (entry: Scalar, place: number): boolean => {
      const [down, across] = [Math.floor(place / columns), place % columns];
      return stored.agree(book.stored(position.sheet, position.row + down, position.column + across), entry);
    };
    if (kind === 'agree' || (kind !== 'differ' && values.every(agrees))) return;
    cell.isOfAnotherDay = readsClock;
    cell.changed ||= mayBeOutdated || this.followsClock;
  }

  private tracerOf(graph: Graph, cell: CompiledCell, { expression, onArrays }: CellFormula): Tracer {
    return new Tracer(graph, cell.position, onArrays, (call) => siteOf(call, expression, graph.book));
  }

  private trace(graph: Graph, cell: CompiledCell, formula: CellFormula): void {
    const { build } = graph;
    const tracer = this.tracerOf(graph, cell, formula);
    cell.reads = [];
    let result = tracer.result(formula.expression);
    const area = tracer.draws.length > 0 && drawingArea(formula);
    if (area && !(result instanceof Matrix)) {
      const first = result;
      result = Matrix.from(...area, (row, column) =>
        row + column === 0 ? first : (tracer.result(formula.expression) as Scalar),
      );
    } else if (area && tracer.draws.length < area[0] * area[1])
      throw graph.refuse(cell.position, UNCLEAR_DRAWS);
    const shown = (value: Operand): Scalar => asValue(withoutBlank(value, build));
    cell.value =
      result instanceof Matrix
        ? new Matrix(result.rows, result.columns, result.values.map(shown), shown(result.rest))
        : shown(result);
    cell.varies = build.varies(cell.value);
    cell.draws = cell.varies ? tracer.draws : [];
    cell.random = cell.varies && (cell.random || cell.draws.length > 0);
    findDrawValues(cell, build.terms);
  }

  /** Compiles all that the text of a formula refers to, and gives the terms among it. */
  private readAll(
    graph: Graph,
    cell: CompiledCell,
    formula: CellFormula,
  ): { precedents: Precedents; terms: Term[]; hidesCells: boolean } {
    const precedents = precedentsOf(formula.expression, cell.position, graph.book);
    const read: (Operand | Matrix | undefined)[] = [];
    cell.reads = [];
    for (const range of precedents.ranges) read.push(graph.matrix(range));
    for (const { sheet, top, left } of precedents.spills)
      read.push(graph.arrayOf({ sheet, row: top, column: left }));
    let hidesCells = false;
    for (const part of precedents.computed) {
      const tracer = this.tracerOf(graph, cell, formula);
      try {
        const value = tracer.evaluate(part, true);
        if (value instanceof Reference) read.push(graph.matrix(value));
        if (value instanceof RangeArray) for (const range of value.references) read.push(graph.matrix(range));
      } catch (error) {
        if (error !== UNTRACEABLE && error !== DEFERRED && !(error instanceof UnsupportedError)) throw error;
        hidesCells ||= part.kind === 'call' && (error === DEFERRED || error instanceof UnknownFunctionError);
      }
    }
    for (const target of graph.discoveries.reads.get(keyOf(cell.position))?.values() ?? [])
      read.push(graph.value(target.sheet, target.row, target.column), graph.arrayOf(target));
    const terms = read
      .flatMap((value): unknown[] => (value instanceof Matrix ? value.values : [value]))
      .filter(isTerm);
    return { precedents, terms, hidesCells };
  }

  private leaveToEachTrial(graph: Graph, cell: CompiledCell, formula: CellFormula): void {
    const { position } = cell;
    if (drawingArea(formula)) throw graph.refuse(position, UNCLEAR_DRAWS);
    const { precedents, terms } = this.readAll(graph, cell, formula);
    const unknown = this.uncalculable(graph, cell, precedents)[0];
    if (unknown) throw cannotCalculate(graph, cell, new UnknownFunctionError(unknown.written), true);
    const tracer = this.tracerOf(graph, cell, formula);
    const shared = precedents.calls.filter(({ name }) => name === 'SIM.CORRELATED');
    const given = new Map<Expression, Term>(
      shared.map((call) => [call, tracer.evaluate(call, true) as unknown as Term]),
    );
    // Earlier trials may have run as terms, so these draws must keep their numbers.
    const kept = new Map(
      (graph.discoveries.eachTrial.has(keyOf(position)) ? partsOf(formula.expression) : [])
        .filter(isSingleDraw)
        .map((call) => [call, uniformDraw(tracer.at(call))]),
    );
    const levels = new Map<Expression, Term>([...kept].map(([call, { value }]) => [call, value]));
    const key = new DrawKey(
      `${graph.book.book.sheets[position.sheet].name}!${position.row},${position.column}`,
    );
    const extraCost = sumOver(precedents.calls, (call) => costOf(graph.library.describe(call)?.name));
    cell.eachTrial = eachTrialTerm(graph, position, formula, key, terms, given, levels, extraCost);
    cell.value = undefined;
    cell.varies = true;
    cell.readsClock ||= callsClock(precedents);
    cell.draws = [...kept.values()];
    if (precedents.calls.some((call) => !kept.has(call) && functionOf(call, graph.addIns)?.draws))
      cell.draws.push({ key, position, value: cell.eachTrial, isUniform: false });
    cell.random ||= cell.draws.length > 0;
  }

  private uncalculable(graph: Graph, { position }: CompiledCell, { calls }: Precedents): CallExpression[] {
    const isNamed = (call: CallExpression): boolean =>
      !call.link?.includes('[') && graph.book.named(call.name, position.sheet) !== undefined;
    return calls.filter(
      (call) => !functionOf(call, graph.addIns) && call.name !== 'ISOMITTED' && !isNamed(call),
    );
  }

  private checkHeld(graph: Graph, cell: CompiledCell, precedents: Precedents): void {
    cell.value = undefined;
    cell.readsClock ||= callsClock(precedents);
    graph.uncalculated.push(cell.position);
    for (const call of this.uncalculable(graph, cell, precedents)) {
      if (!call.prefix && !call.link && isExcelFunction(call.name)) continue;
      if (call.prefix === 'xll' && /^(RISK|VOSE)/.test(call.name))
        throw graph.refuse(cell.position, `${call.written} stands in a defined name. Move it into a cell.`);
      if (!this.hold || this.hold.has(call.name)) {
        this.held.set(cell, call.written);
        continue;
      }
      const address = graph.book.address(cell.position);
      const message =
        `${address} calls ${call.written}, which Lundberg does not know. It may be a macro or another add-in's function, and might draw ` +
        'random numbers itself. If it does not, choose to hold it at its stored value.';
      throw new ObstacleError({ kind: 'unknown function', name: call.written, cell: address, message });
    }
  }
}
