import type { Answer } from '../cells/types';
import { dispatch, withEntry } from './dispatch';
import { IMPLEMENTATIONS } from './generated/implementations';

/** Calls a custom function by name, with cells or rows of cells as arguments. Never throws. */
export function invoke(name: string, args: readonly unknown[]): Answer {
  return withEntry(name, (entry) => dispatch(entry, IMPLEMENTATIONS[name], args));
}
