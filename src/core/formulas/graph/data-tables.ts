import { attempt } from '../../errors';
import type { DataTable, Position } from '../book';
import type { BookIndex } from '../book-index';
import { EACH_TRIAL, isTerm, type Operand, type Terms } from '../program/term';
import { keyOf } from './discoveries';
import type { CompiledCell, Influence } from './types';

/** The cells from which a cell of a data table is calculated: its formula first, then the values of its inputs. */
export function sourcesOf(
  { top, left, rowInput, columnInput }: DataTable,
  { sheet, row, column }: Position,
): Position[] {
  const [above, beside] = [
    { sheet, row: top - 1, column },
    { sheet, row, column: left - 1 },
  ];
  if (rowInput && columnInput) return [{ sheet, row: top - 1, column: left - 1 }, above, beside];
  return columnInput ? [above, beside] : [beside, above];
}

/**
 * A cell of a data table keeps its stored value, which is right only if nothing in its calculation varies. The trial
 * cell does no harm if the table itself sets it. Gives the reason where the value will not do.
 */
export function faultOf(
  { varies, random, changed }: Influence,
  setsTrialCell: boolean,
  formula: Position,
  book: BookIndex,
): string | undefined {
  if (!random && !changed && (!varies || setsTrialCell)) return undefined;
  return (
    `this cell of a data table depends on ${varies ? 'a random draw' : 'a changed cell'}, and a data table cannot be calculated anew. ` +
    `Choose the table's own formula, ${book.address(formula)}, as the output, or change the formulas that read the table.`
  );
}

/** What the probe needs of a graph. */
interface Compiler {
  replaced: Map<number, Operand>;
  build: { terms: Terms };
  operandAt(position: Position): Operand;
  cellAt(position: Position): CompiledCell | undefined;
}

/** Finds out whether a table's own inputs switch draws on, as in IF(switch = 1, RAND(), 0.5) where the workbook has 0. */
export class TableProbe {
  private readonly mayDraw = new Map<number, boolean>();

  constructor(private readonly newGraph: () => Compiler) {}

  /** `values` are those that the table gives its inputs for this cell, in the order of `sourcesOf`. */
  drawsWith(table: DataTable, position: Position, values: readonly Operand[]): boolean {
    const [formula] = sourcesOf(table, position);
    // With unknown inputs every branch is compiled, so that one probe clears most tables.
    if (!this.mayDraw.has(keyOf(formula)))
      this.mayDraw.set(keyOf(formula), this.draws(table, formula, []) !== false);
    return this.mayDraw.get(keyOf(formula))! && this.draws(table, formula, values) === true;
  }

  private draws(
    { rowInput, columnInput }: DataTable,
    formula: Position,
    values: readonly Operand[],
  ): boolean | Error {
    const graph = this.newGraph();
    const unknown = (): Operand => graph.build.terms.make(EACH_TRIAL, [], { type: 'any' });
    [rowInput ?? [], columnInput ?? []].flat().forEach((input, place) => {
      const value = values[place];
      graph.replaced.set(
        keyOf({ ...formula, ...input }),
        value === undefined || isTerm(value) ? unknown() : value,
      );
    });
    // Where OFFSET or INDIRECT follows an unknown input, it is not known what it reads.
    const isUnsure = (): boolean => values.length === 0 && graph.build.terms.mayDiscover;
    return attempt(
      () => isTerm(graph.operandAt(formula)) && (graph.cellAt(formula)?.random === true || isUnsure()),
    );
  }
}
