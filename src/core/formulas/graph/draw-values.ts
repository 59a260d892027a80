import { isTerm, KERNEL, type Operand, type Term, type Terms } from '../program/term';
import { Matrix } from '../values/value';
import type { CompiledCell, Draw } from './types';

const CHOICES = new Set([KERNEL.choose, KERNEL.pick, KERNEL.pickConstant]);

/**
 * Gives each draw of a cell the last term of the formula that depends on that draw alone, if all its uses go
 * through that term. In `1000/RAND()^0.6` the user thinks of the loss as the draw, and it falls as RAND rises.
 */
export function findDrawValues({ draws, value, position }: CompiledCell, terms: Terms): void {
  if (draws.length === 0) return;
  const owners = new Map<Term, Draw>(draws.map((draw) => [draw.value, draw]));
  const exits = new Map<Draw, Term | undefined>();
  const leave = (term: Operand): void => {
    const draw = isTerm(term) && owners.get(term);
    if (draw) exits.set(draw, !exits.has(draw) || exits.get(draw) === term ? term : undefined);
  };
  const firstId = draws.reduce((least, draw) => Math.min(least, draw.value.id), Infinity);
  for (const term of terms.all.slice(firstId)) {
    if (owners.has(term)) continue;
    const { operation, operands, args } = term;
    const inputs = (operation.draw ? [operation.draw] : operands.length > 0 ? operands : args).filter(isTerm);
    const sources = inputs.filter((input) => !input.matrix || input.operands.some(isTerm));
    const owner = sources.length > 0 && owners.get(sources[0]);
    if (owner && !term.matrix && sources.every((source) => owners.get(source) === owner) && isNumeric(term))
      owners.set(term, owner);
    else sources.forEach(leave);
  }
  (value instanceof Matrix ? value.values : [value ?? null]).forEach((result: Operand, place) => {
    leave(result);
    const draw = isTerm(result) && owners.get(result);
    if (!draw || !(value instanceof Matrix)) return;
    draw.position = {
      ...position,
      row: position.row + Math.floor(place / value.columns),
      column: position.column + (place % value.columns),
    };
  });
  for (const [draw, exit] of exits) if (exit) draw.value = exit;
}

/**
 * A choice or lookup among values of which some are text has no order, so the draw is taken one step before it. Functions
 * without a rule have results of any type, and nearly always give numbers.
 */
function isNumeric({ type, operation }: Term): boolean {
  return type === 'number' || type === 'logical' || !CHOICES.has(operation);
}
