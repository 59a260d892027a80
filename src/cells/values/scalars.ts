import { knownWord } from '../../core/checks';
import { InputError } from '../../core/errors';
import { isBlank, isCellError, plainText, toGrid, widthOf, wrongCell } from './grid';
import { numbersOrBlanks } from './number-text';
import type { Cell } from '../types';

const TRUE_WORDS = ['true', 'yes', 'wahr', 'ja', '1'].map(plainText);
const FALSE_WORDS = ['false', 'no', 'falsch', 'nein', '0'].map(plainText);

/** Whether an argument was left out, or holds only blanks. */
export function isOmitted(value: unknown): boolean {
  return toGrid(value).every((row) => row.every(isBlank));
}

/** The one cell of an argument. */
export function readCell(value: unknown, name: string): Cell {
  const grid = toGrid(value);
  if (grid.length > 1 || grid[0].length > 1) {
    throw new InputError(
      `${name} must be one value, not a range of ${grid.length} × ${widthOf(grid)} cells.`,
    );
  }
  return grid[0][0] ?? null;
}

export function optionalNumber(value: unknown, name: string): number | undefined {
  return isOmitted(value) ? undefined : numbersOrBlanks([readCell(value, name)], () => name)[0];
}

export function readNumber(value: unknown, name: string): number {
  const number = optionalNumber(value, name);
  if (number === undefined) throw new InputError(`${name} is missing. Give a number.`);
  return number;
}

/**
 * Refuses a 0 where it makes no sense, as for a limit. Some builds of Excel pass a blank cell as 0, so the user may
 * never have typed it. `cure` is a sentence, such as "Write inf for no limit."
 */
export function nonZero<Value>(value: Value, name: string, cure: string): Value {
  if (value !== 0) return value;
  throw new InputError(
    `${name} is 0, which may be a blank cell: some builds of Excel pass a blank as 0. ${cure}`,
  );
}

/** Trimmed text. A number counts as its digits. */
export function optionalText(value: unknown, name: string): string | undefined {
  if (isOmitted(value)) return undefined;
  const cell = readCell(value, name);
  if (isCellError(cell)) throw wrongCell(name, 'text', cell);
  return String(cell).trim();
}

export function readText(value: unknown, name: string): string {
  const text = optionalText(value, name);
  if (text === undefined) throw new InputError(`${name} is missing. Give it as text.`);
  return text;
}

/** Left out, it is false. */
export function readBoolean(value: unknown, name: string): boolean {
  if (isOmitted(value)) return false;
  const cell = readCell(value, name);
  const word = typeof cell === 'string' ? plainText(cell) : String(cell);
  if (cell === true || TRUE_WORDS.includes(word)) return true;
  if (cell === false || FALSE_WORDS.includes(word)) return false;
  throw wrongCell(name, 'TRUE or FALSE', cell);
}

/** One of `words`. Without a fallback, the argument is required. */
export function readWord<Word extends string>(
  value: unknown,
  name: string,
  words: readonly Word[],
  fallback?: NoInfer<Word>,
): Word {
  const text = optionalText(value, name);
  // A reference to a blank cell may arrive as 0.
  if (fallback !== undefined && (text === undefined || text === '0')) return fallback;
  if (text === undefined) throw new InputError(`${name} is missing. Use one of: ${words.join(', ')}.`);
  return knownWord(name, text, words);
}

/** The number 1 and the text "1" are the same seed, and the default. */
export function readSeed(value: unknown): string {
  return optionalText(value, 'seed') ?? '1';
}

const UNLIMITED = /^(?:inf|infinity|∞|unlimited|unbegrenzt|unlimitiert)$/i;

/** Whether a cell says that there is no limit. */
export function saysUnlimited(cell: unknown): boolean {
  return typeof cell === 'string' && UNLIMITED.test(cell.trim());
}
