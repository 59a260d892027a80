/** What a reader must be told of the cells that were changed, or that kept their stored values. */
import { show } from '../../errors';
import { listed } from '../../wording';
import type { Position, StoredValue } from '../book';
import { keyOf } from '../graph/discoveries';
import { isCalculated } from '../graph/types';
import { isError, type Scalar } from '../values/value';
import { cellNamed } from './layout/addresses';
import type { CompiledModel } from './model';

export const storable = (value: Scalar): StoredValue => (isError(value) ? { code: value.code } : value);

export function describeValue(value: StoredValue): string {
  if (typeof value === 'number') return show(value);
  if (typeof value === 'string') return `"${value.slice(0, 40)}"`;
  return value === null ? 'a blank' : typeof value === 'boolean' ? String(value).toUpperCase() : value.code;
}

export function changeNotes({ book, labels, choices, compilation, trialCell }: CompiledModel): string[] {
  const { replacedAndRead } = compilation.graph;
  const notes = (choices.changes ?? []).flatMap(({ cell }) => {
    const position = cellNamed(book, cell, 'changed cell');
    if (!replacedAndRead.has(keyOf(position)))
      return [`${cell} feeds no output, so changing it has no effect.`];
    const formula = book.formulaText(position.sheet, position.row, position.column);
    const { name, cell: address } = labels.named(position);
    return [
      // An address does not follow its cell when rows are inserted, so the user should see what it means now.
      name !== address && name !== cell && `The changed cell ${cell} is "${name}".`,
      formula && `${cell} has a formula, which the new value replaces.`,
      formula &&
        /SUBTOTAL\(/i.test(formula) &&
        `A SUBTOTAL whose range holds ${cell} leaves its new value out, as it did the formula.`,
    ].filter((note) => typeof note === 'string');
  });
  if (trialCell && !replacedAndRead.has(keyOf(trialCell)))
    notes.push(`The trial cell ${choices.trialCell} feeds no output.`);
  return notes;
}

export function keptValueNotes({ book, compilation: { graph, compiler } }: CompiledModel): string[] {
  const notes: string[] = [];
  const list = (cells: readonly { position: Position }[]): string =>
    listed(cells.map(({ position }) => book.address(position)));
  const held = [...compiler.held].map(([{ position }, name]) => {
    const value = describeValue(storable(book.stored(position.sheet, position.row, position.column)));
    return `${book.address(position)} (${name}) at ${value}`;
  });
  if (held.length > 0)
    notes.push(`Held at the stored value, as if the function drew no random numbers: ${listed(held)}.`);

  const cycles = graph.cells.filter(({ readBack }) => readBack);
  if (cycles.length > 0)
    notes.push(
      `The circular reference through ${list(cycles)} keeps its stored values, which Lundberg cannot check.`,
    );

  const uncalculated = graph.uncalculated.map((position) => ({ position }));
  if (book.book.mayBeOutdated && uncalculated.length > 0)
    notes.push(
      `Lundberg cannot calculate ${list(uncalculated)}, and the stored values may be older than the workbook's last change. If in doubt, recalculate it in Excel and run again.`,
    );

  const clocks = graph.cells.filter(({ readsClock }) => readsClock);
  if (clocks.some(isCalculated)) {
    notes.push(`The result depends on when it was run, through TODAY or NOW in ${list(clocks)}.`);
    const unknown = new Set(graph.uncalculated);
    const kept = clocks.filter(({ position }) => unknown.has(position));
    if (kept.length > 0)
      notes.push(`Only the stored value is known of ${list(kept)}, which may be of another day.`);
  }
  return notes;
}
