/** Tells the calls of one function apart, so that each draw keeps its numbers whatever the others do. */
import { attempt } from '../../errors';
import type { BookIndex } from '../book-index';
import { partsOf, type CallExpression, type Expression } from '../syntax/expression';

const inFormula = new WeakMap<Expression, Map<Expression, string>>();
const inNames = new WeakMap<BookIndex, Map<Expression, string>>();

/** The place of each call among those of its expression that have its name. */
function placesIn(expression: Expression, prefix = ''): [Expression, string][] {
  const calls = partsOf(expression).filter((part) => part.kind === 'call');
  return calls.map((call, index) => [
    call,
    prefix + calls.slice(0, index).filter(({ name }) => name === call.name).length,
  ]);
}

function placesInNames(book: BookIndex): [Expression, string][] {
  return book.book.names.flatMap(({ name, formula }) => {
    const expression = attempt(() => book.parse(formula, 'A1'));
    return expression instanceof Error ? [] : placesIn(expression, ` in ${name.toUpperCase()} `);
  });
}

/** Where a call stands in a formula, or in a name that the formula uses. */
export function siteOf(call: CallExpression, formula: Expression, book: BookIndex): string {
  if (!inFormula.has(formula)) inFormula.set(formula, new Map(placesIn(formula)));
  const own = inFormula.get(formula)!.get(call);
  if (own) return own;
  if (!inNames.has(book)) inNames.set(book, new Map(placesInNames(book)));
  return inNames.get(book)!.get(call) ?? '0';
}
