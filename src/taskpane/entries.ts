import type { Conventions } from '../cells/values/grid';
import { numbersOrBlanks } from '../cells/values/number-text';
import { readLevels } from '../cells/values/ranges';
import { readNumber } from '../cells/values/scalars';
import { whole } from '../core/checks';
import { InputError } from '../core/errors';

/** A number typed into a field. A lone point is a decimal point; "0,5" and "5%" are understood too. */
export function typedNumber(text: string, name: string): number {
  return readNumber(/^\s*-?\d+\.\d+\s*$/.test(text) ? Number(text) : text, name);
}

/** As `typedNumber`, for a field that may be left empty. */
export function typedOptional(text: string, name: string): number | undefined {
  return text.trim() ? typedNumber(text, name) : undefined;
}

/**
 * An amount typed into a field, where thousands are as likely as decimals. Nobody types ten as "10,000" or
 * "10.000", but "2.500" is refused unless the decimal mark is known.
 */
export function typedAmount(text: string, name: string, conventions?: Conventions): number | undefined {
  // A correlation may well be typed as -1.000.
  const round =
    conventions?.decimal === 'comma'
      ? /^([1-9]\d{0,2})[.,]000$/
      : /^(-[1-9]\d{0,2}(?=,)|[1-9]\d{0,2})[.,]000$/;
  const digits = text.trim().replace(round, (_, thousands) => `${thousands}000`);
  if (!conventions?.decimal && /^[1-9]\d{0,2}[.,]\d{3}$/.test(digits)) {
    throw new InputError(
      `${name}: "${digits}" is ambiguous. Leave out a thousands separator, or add a 0 after three decimals.`,
    );
  }
  return numbersOrBlanks([digits], () => name, conventions)[0];
}

/** As `typedAmount`, for a field that must be filled in. */
export function requiredAmount(text: string, name: string): number {
  return typedAmount(text, name) ?? typedNumber(text, name);
}

/** A whole number typed into a field, in which "100,000" and "100.000" can only be a hundred thousand. */
export function typedCount(text: string, name: string, least: number, most: number): number {
  const grouped = /^\s*[1-9]\d{0,2}([.,]\d{3})+\s*$/.test(text);
  return whole(name, typedNumber(grouped ? text.replace(/[.,]/g, '') : text, name), least, most);
}

/** Levels typed as "0.99, 0.999", "99%, 99.5%" or "0,99; 0,999", in rising order. */
export function typedLevels(text: string, name = 'Levels'): number[] {
  const entries = text.replace(/\s*%,?/g, '% ').split(text.includes('.') ? /[\s,;]+/ : /,?[\s;]+/);
  const levels = readLevels([entries.filter(Boolean).map((entry) => typedNumber(entry, name))], [], name);
  if (levels.length === 0)
    throw new InputError(`${name} are missing. Give one or more, such as 0.99, 0.999.`);
  return [...new Set(levels)].sort((a, b) => a - b);
}
