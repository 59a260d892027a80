import type { Position } from '../book';
import type { BookIndex } from '../book-index';
import { functionOf } from '../evaluate/context';
import { ruleAt, takesSingle } from '../library/definition';
import { childrenOf, isOneCell, partsOf, type CallExpression, type Expression } from '../syntax/expression';
import { Reference, Union } from '../values/value';

/** What the text of a formula tells of it, with the names that it uses. */
export interface Precedents {
  ranges: Reference[];
  /** Cells whose spilled arrays it reads. */
  spills: Reference[];
  calls: CallExpression[];
  /** Parts that make references which the text does not show, such as OFFSET, where they stand on their own. */
  computed: Expression[];
}

/** These take a reference for its place and size, and do not read it. */
const OF_PLACE = /^(ROWS?|COLUMNS?|OFFSET|ISREF|ISFORMULA|AREAS)$/;
const COMPUTES_PLACE = /^(OFFSET|INDIRECT)$/;

export function precedentsOf(expression: Expression, cell: Position, book: BookIndex): Precedents {
  const found: Precedents = { ranges: [], spills: [], calls: [], computed: [] };
  const seen = new Set<Expression>();
  const parts = [expression];
  const followName = (name: string, sheet?: string): void => {
    const named = book.named(name, sheet === undefined ? cell.sheet : book.sheetNamed(sheet));
    if (named && seen.size < seen.add(named).size) parts.push(named);
  };
  for (const part of parts) {
    let children = childrenOf(part);
    if (part.kind === 'range' || part.kind === 'table') {
      const range = part.kind === 'range' ? book.range(part, cell) : book.tableRange(part, cell);
      found.ranges.push(
        ...(range instanceof Union ? range.areas : range instanceof Reference ? [range] : []),
      );
    } else if (part.kind === 'name') followName(part.name, part.sheet);
    else if (part.kind === 'unary' && part.operator === '#' && part.operand.kind === 'range') {
      const anchor = book.range(part.operand, cell);
      if (anchor instanceof Reference) found.spills.push(anchor);
    } else if (part.kind === 'call') {
      found.calls.push(part);
      followName(part.name);
      if (OF_PLACE.test(part.name) && children[0]?.kind === 'range') children = children.slice(1);
    }
    const computes =
      part.kind === 'combine' ||
      (part.kind === 'call' && COMPUTES_PLACE.test(part.name)) ||
      (part.kind === 'unary' && part.operator === '#');
    if (computes && !partsOf(part).some(({ kind }) => kind === 'local')) found.computed.push(part);
    parts.push(...children);
  }
  return found;
}

/** Whether a formula may use its own row, or column: by asking for it, or by a range that is cut to it. */
export function usesOwnPlace(
  expression: Expression,
  onArrays: boolean,
  cell: Position,
  isRow: boolean,
  book: BookIndex,
): boolean {
  const followed = new Set<Expression>();
  const uses = (part: Expression, isSingle: boolean, onArrays: boolean): boolean => {
    if (part.kind === 'range') return isSingle && !onArrays && !isOneCell(part);
    if (part.kind === 'table') return isSingle && !onArrays && !part.sections.includes('this row');
    if (part.kind === 'name') {
      const named = book.named(part.name, cell.sheet);
      if (!named || followed.has(named)) return false;
      followed.add(named);
      const found = uses(named, isSingle, onArrays);
      followed.delete(named);
      return found;
    }
    if (part.kind !== 'call') {
      const isCut = part.kind === 'unary' && part.operator === '@';
      const isOperator = part.kind === 'binary' || part.kind === 'unary';
      return childrenOf(part).some((child) => uses(child, isOperator, onArrays && !isCut));
    }
    const [first] = part.args;
    // With a second argument, the text may be relative, as "RC[-1]" is.
    if (part.name === 'INDIRECT' && part.args.length > 1) return true;
    const edges =
      first?.kind !== 'range' ? [] : isRow ? [first.top, first.bottom] : [first.left, first.right];
    if (OF_PLACE.test(part.name) && edges.some(({ absolute }) => !absolute)) return true;
    if (part.name === (isRow ? 'ROW' : 'COLUMN') && !first) return true;
    const definition = functionOf(part);
    return part.args.some((argument, index) => {
      const rule = definition ? ruleAt(definition, index) : 'value';
      const isArray = rule === 'array' || rule === 'arrayValue';
      return uses(argument, takesSingle(rule) || (rule === 'branch' && isSingle), onArrays || isArray);
    });
  };
  return uses(expression, true, onArrays);
}
