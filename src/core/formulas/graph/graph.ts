/**
 * Follows the precedents of the outputs, and compiles each cell when it is first read. So only cells that feed an
 * output matter, however the formula reaches them: by a name, OFFSET, INDIRECT or a spill.
 */
import { KIND, type Area, type DataTable, type Position } from '../book';
import type { BookIndex } from '../book-index';
import { readRange, type Context } from '../evaluate/context';
import { entryOf, Evaluation } from '../evaluate/evaluate';
import type { FunctionDefinition } from '../library/definition';
import { Builder } from '../program/builder';
import { RULES } from '../program/rules/index';
import { isTerm, type Exact, type Operand, type Term } from '../program/term';
import { cellIndex, contains, storedAt } from '../sheet-cells';
import { isError, Matrix, Reference, type Scalar } from '../values/value';
import { faultOf, sourcesOf, type TableProbe } from './data-tables';
import { keyOf, type Discoveries } from './discoveries';
import type { CompiledCells } from './each-trial';
import { CellOrder } from './order';
import type { RandomNumbers } from './random-numbers';
import { RangeCache } from './range-cache';
import { MOST_FORMULAS, TOO_MANY_FORMULAS } from './size-limits';
import { sizeOf, spill } from './spills';
import { HANDLERS } from './tracing/handlers';
import { OwnFunctions, type Surroundings } from './tracing/own-functions';
import type { Handler } from './tracing/tracer';
import { ObstacleError, UNTRACEABLE, type CompiledCell, type Influence, type Library } from './types';

const ENTRY: Exact = {
  run: ([result, down, across, spills]) =>
    entryOf(result!, down as number, across as number, spills as boolean),
};
const ENTRY_COST = { cost: 60 };

export interface GraphInput {
  book: BookIndex;
  library: Library;
  random: RandomNumbers;
  discoveries: Discoveries;
  /** Absent in the graphs that serve as probes themselves. */
  tables?: TableProbe;
  /** A graph in which further cells can be compiled without joining the model. */
  spare(): Graph;
  /** Fills in a cell, reading its precedents through the graph. Returns what stopped it: throwing that again would be slow. */
  compileCell(graph: Graph, cell: CompiledCell): unknown;
}

export class Graph implements CompiledCells, Surroundings {
  readonly book: BookIndex;
  readonly library: Library;
  readonly random: RandomNumbers;
  readonly discoveries: Discoveries;
  readonly spare: GraphInput['spare'];
  readonly build: Builder;
  readonly own: OwnFunctions;
  readonly addIns: OwnFunctions['addIns'];
  readonly order = new CellOrder(
    (cell) => this.fill(cell),
    ({ position }) =>
      this.refuse(
        position,
        'the formula is too deep or too large to calculate. Split it over several cells.',
      ),
  );
  /** Each after those that it reads. */
  readonly cells = this.order.closed;
  /** Values that take the place of cells, by `keyOf`, and those of them that were read. */
  readonly replaced = new Map<number, Operand>();
  readonly replacedAndRead = new Set<number>();
  /** The cells and ranges that were read and hold a blank, which a spill might fill. */
  readonly blanks: Reference[] = [];
  /** Cells that were read at a stored value which we cannot calculate, such as those of data tables. */
  readonly uncalculated: Position[] = [];
  trialStream: CompiledCells['trialStream'];
  /** Whether the current cell has a stored value that it may keep. */
  deferring = false;
  private readonly compiled: (CompiledCell | undefined)[][] = [];
  private readonly checkedTables = new Set<number>();
  private readonly ranges = new RangeCache();
  private current?: CompiledCell;
  /** What has been read since this was last cleared. */
  private influence: Influence = { varies: false, random: false, changed: false };

  constructor(private readonly input: GraphInput) {
    ({ book: this.book, library: this.library, random: this.random, discoveries: this.discoveries } = input);
    this.spare = input.spare;
    this.own = new OwnFunctions(this);
    this.addIns = this.own.addIns;
    this.build = new Builder(new Evaluation(this, { sheet: 0, row: 0, column: 0 }, true), RULES);
  }

  refuse(position: Position, reason: string): ObstacleError {
    const cell = this.book.address(position);
    return new ObstacleError({ kind: 'refused', cell, message: `${cell}: ${reason}` });
  }

  handlerOf(definition: FunctionDefinition): Handler | undefined {
    if (definition.volatile && this.current) this.current.readsClock = true;
    return HANDLERS.get(definition) ?? this.own.handlers.get(definition);
  }

  mayDefer(): boolean {
    return this.deferring;
  }

  noteSlowCall(): void {
    this.current!.slow = true;
  }

  noteChange(): void {
    this.influence.changed = true;
  }

  uniform(): number {
    throw UNTRACEABLE;
  }

  /** The value of a cell, with all that it depends on compiled. */
  operandAt({ sheet, row, column }: Position): Operand {
    try {
      return this.order.afresh(() => this.lookUp(sheet, row, column, true)!);
    } catch (error) {
      // The cells on the way fail with it, and others can still be compiled.
      for (const cell of this.order.open.splice(0)) cell.failure = error as Error;
      throw error;
    }
  }

  value(sheet: number, row: number, column: number): Scalar {
    const value = this.lookUp(sheet, row, column, true);
    if (isTerm(value) || isError(value)) this.current?.reads.push(new Reference(sheet, row, column));
    if (value === null) this.blanks.push(new Reference(sheet, row, column));
    return value as Scalar;
  }

  known(sheet: number, row: number, column: number): Operand | undefined {
    return this.lookUp(sheet, row, column, false);
  }

  matrix(range: Reference): Matrix {
    const kept = this.ranges.get(range, () => {
      const read: Context['value'] = (sheet, row, column) => this.lookUp(sheet, row, column, true) as Scalar;
      // Starting afresh for each cell keeps a long range from being read again for each deep chain in it.
      const readAfresh: Context['value'] = (sheet, row, column) =>
        this.order.afresh(() => read(sheet, row, column));
      const [matrix, own] = this.influenceOn(() =>
        this.readArea(range, range.size > 16 && this.order.mayStartAfresh ? readAfresh : read),
      );
      if (matrix.values.length < matrix.size || matrix.values.includes(null)) this.blanks.push(range);
      return { matrix, hasError: matrix.values.some(isError), ...own };
    });
    this.takeOver(kept);
    if (kept.varies || kept.hasError) this.current?.reads.push(range);
    return kept.matrix;
  }

  readArea(range: Reference, value: Context['value']): Matrix {
    const { sheet } = range;
    let filled = this.book.cells(sheet).rowCount;
    for (const area of this.discoveries.spills.values())
      if (area.sheet === sheet) filled = Math.max(filled, area.bottom + 1);
    return readRange({ book: this.book, value }, range, filled);
  }

  spill(sheet: number, row: number, column: number): Area | undefined {
    const anchor = { sheet, row, column };
    this.value(sheet, row, column);
    const array = this.arrayOf(anchor);
    if (!isTerm(array)) return array === undefined ? undefined : sizeOf(anchor, array);
    if (this.discoveries.spills.has(keyOf(anchor))) throw UNTRACEABLE;
    return undefined;
  }

  arrayOf(anchor: Position): Term | Scalar | Matrix | undefined {
    const cell = this.cellAt(anchor);
    if (!cell?.spills) return undefined;
    return cell.eachTrial ?? (isTerm(cell.value) ? new Matrix(1, 1, [cell.value as Scalar]) : cell.value);
  }

  spilled(position: Position, result: Scalar | Matrix): Scalar | Matrix {
    return this.cellAt(position)!.spills ? spill(this.book, this.discoveries, position, result) : result;
  }

  /** The compiled formula of a cell, if it has been reached. */
  cellAt({ sheet, row, column }: Position): CompiledCell | undefined {
    return this.compiled[sheet]?.[cellIndex(this.book.cells(sheet), row, column)];
  }

  /** The area of the array formula that may fill a cell. */
  arrayOver(sheet: number, row: number, column: number): Area | undefined {
    const stored = this.book.arrayAt(sheet, row, column);
    if (stored || this.discoveries.spills.size === 0) return stored;
    for (const area of this.discoveries.spills.values())
      if (area.sheet === sheet && contains(area, row, column)) return area;
    return undefined;
  }

  private lookUp(sheet: number, row: number, column: number, compiles: boolean): Operand | undefined {
    if (this.replaced.size > 0) {
      const key = keyOf({ sheet, row, column });
      const value = this.replaced.get(key);
      if (value !== undefined) {
        this.replacedAndRead.add(key);
        this.takeOver({ varies: isTerm(value), random: false, changed: !isTerm(value) });
        return value;
      }
    }
    const cells = this.book.cells(sheet);
    const index = cellIndex(cells, row, column);
    const hasFormula = index >= 0 && cells.formulas[index] >= 0;
    const array = hasFormula ? undefined : this.arrayOver(sheet, row, column);
    if (!hasFormula && (!array || (index >= 0 && !this.book.arrayAt(sheet, row, column)))) {
      const table = cells.dataTables.find((one) => contains(one, row, column));
      if (table && !compiles && !this.checkedTables.has(keyOf({ sheet, row, column }))) return undefined;
      if (table && compiles) this.checkDataTable(table, { sheet, row, column });
      return storedAt(cells, index);
    }
    const [top, left] = array ? [array.top, array.left] : [row, column];
    const anchor = array ? cellIndex(cells, top, left) : index;
    let cell = (this.compiled[sheet] ??= new Array(cells.rows.length))[anchor];
    if (!cell && !compiles) return undefined;
    cell ??= this.compile({ sheet, row: top, column: left }, anchor);
    if (cell.failure) throw cell.failure;
    if (cell.open) {
      // Right if the cycle is constant. If not, the cell is refused when it is closed.
      this.order.noteCycle(cell, this.current);
      this.influence.circular = true;
      return cells.kinds[anchor] === KIND.none ? 0 : storedAt(cells, index);
    }
    this.takeOver(cell);
    if (cell.eachTrial && cell.isArray)
      return this.build.terms.make(ENTRY_COST, [], {
        type: 'any',
        exact: ENTRY,
        args: [cell.eachTrial, row - top, column - left, cell.spills],
      });
    const value = cell.eachTrial ?? cell.value;
    return value === undefined
      ? storedAt(cells, index)
      : entryOf(value as Scalar, row - top, column - left, cell.spills);
  }

  private takeOver({ varies, random, changed, circular }: Influence): void {
    const { influence } = this;
    influence.varies ||= varies;
    influence.random ||= random;
    influence.changed ||= changed;
    if (circular) influence.circular = true;
  }

  /** Does `read`, and gives its result with what the cells that it has read depend on. */
  private influenceOn<Result>(read: () => Result): [Result, Influence] {
    const outer = this.influence;
    const own = (this.influence = { varies: false, random: false, changed: false });
    try {
      return [read(), own];
    } finally {
      this.influence = outer;
    }
  }

  private checkDataTable(table: DataTable, position: Position): void {
    const sources = sourcesOf(table, position);
    const [[, ...inputs], influence] = this.influenceOn(() =>
      sources.map(({ sheet, row, column }) => this.lookUp(sheet, row, column, true)!),
    );
    const setsTrialCell = [table.rowInput, table.columnInput].some(
      (input) => input && isTerm(this.replaced.get(keyOf({ ...position, ...input }))),
    );
    if (!influence.random && this.input.tables?.drawsWith(table, position, inputs))
      influence.varies = influence.random = true;
    const fault = faultOf(influence, setsTrialCell, sources[0], this.book);
    if (fault) throw this.refuse(position, fault);
    if (!this.checkedTables.has(keyOf(position))) this.uncalculated.push(position);
    this.checkedTables.add(keyOf(position));
  }

  private compile(position: Position, index: number): CompiledCell {
    if (this.cells.length + this.order.open.length >= MOST_FORMULAS)
      throw this.refuse(this.order.open[0].position, TOO_MANY_FORMULAS);
    const cell: CompiledCell = {
      position,
      open: true,
      varies: false,
      random: false,
      changed: false,
      isArray: false,
      spills: false,
      reads: [],
      draws: [],
    };
    this.compiled[position.sheet][index] = cell;
    this.order.begin(cell);
    return cell;
  }

  private fill(cell: CompiledCell): unknown {
    const { current, influence, deferring } = this;
    this.current = this.influence = cell;
    const thrown = this.input.compileCell(this, cell);
    [this.current, this.influence, this.deferring] = [current, influence, deferring];
    return thrown;
  }
}
