/** The limits on the size of a model, and a count that finds too large a model long before compiling would. */
import { attempt } from '../../errors';
import type { Position } from '../book';
import type { BookIndex } from '../book-index';
import { functionOf } from '../evaluate/context';
import { ruleAt, takesSingle } from '../library/definition';
import { eachCell } from '../sheet-cells';
import { childrenOf, isOneCell, type Expression, type RangeExpression } from '../syntax/expression';
import { Reference } from '../values/value';
import { MOST_RANGE_CELLS, nameOfRange, TOO_MANY_RANGE_CELLS } from './range-cache';

export const MOST_FORMULAS = 600_000;

export const TOO_MANY_FORMULAS = `more than ${MOST_FORMULAS.toLocaleString('en-US')} formulas feed this cell. If the sheet repeats its model for each trial, choose the output of one copy.`;

/** A smaller book is compiled soon enough without the count. */
const FEW_CELLS = 10_000;

/** The cells and ranges that a formula reads whatever their values: not those in a branch, a lookup or a name. */
function certainReads(part: Expression, isReadWhole = false): RangeExpression[] {
  if (part.kind === 'range') return isReadWhole || isOneCell(part) ? [part] : [];
  if (part.kind === 'binary' || part.kind === 'unary')
    return childrenOf(part).flatMap((one) => certainReads(one));
  const definition = part.kind === 'call' && functionOf(part);
  if (!definition) return [];
  return part.args.flatMap((argument, index) => {
    const rule = ruleAt(definition, index);
    return rule === 'numbers' || takesSingle(rule) ? certainReads(argument, rule === 'numbers') : [];
  });
}

/** The first output with which what is certain to be read passes a limit, and the reason. */
export function outputPastLimit(
  book: BookIndex,
  outputs: readonly Position[],
): { output: Position; reason: string } | undefined {
  const sheets = book.book.sheets.map(({ cells }) => cells);
  if (sheets.reduce((sum, cells) => sum + (cells?.formulas.length ?? 0), 0) <= FEW_CELLS) return undefined;
  const isCounted = sheets.map((cells) => new Uint8Array(cells?.formulas.length ?? 0));
  const ranges = new Set<string>();
  const readsOf = new Map<string, RangeExpression[]>();
  const waiting: Position[] = [];
  let [formulas, rangeCells] = [0, 0];
  const reach = (range: Reference): void => {
    const { sheet } = range;
    const cells = sheets[sheet];
    if (!cells || (range.size > 16 && ranges.size === ranges.add(nameOfRange(range)).size)) return;
    const weight = Number(range.size > 16);
    eachCell(cells, range, (index, row, column) => {
      rangeCells += weight;
      if (cells.formulas[index] < 0 || isCounted[sheet][index]) return;
      isCounted[sheet][index] = 1;
      formulas++;
      waiting.push({ sheet, row, column });
    });
  };
  const isPast = (): boolean => formulas > MOST_FORMULAS || rangeCells > MOST_RANGE_CELLS;
  const output = outputs.find(({ sheet, row, column }) => {
    reach(new Reference(sheet, row, column));
    while (waiting.length > 0 && !isPast()) {
      const cell = waiting.pop()!;
      const text = book.formulaText(cell.sheet, cell.row, cell.column)!;
      if (!readsOf.has(text)) {
        // A formula that cannot be read is refused by the compiler, if it matters.
        const reads = attempt(() => certainReads(book.parse(text)));
        readsOf.set(text, reads instanceof Error ? [] : reads);
      }
      for (const read of readsOf.get(text)!) {
        const range = book.range(read, cell);
        if (range instanceof Reference) reach(range);
      }
    }
    return isPast();
  });
  return output && { output, reason: formulas > MOST_FORMULAS ? TOO_MANY_FORMULAS : TOO_MANY_RANGE_CELLS };
}
