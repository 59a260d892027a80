/** How Excel turns one kind of value into another. Text is read as in its English (United States) settings. */
import { parseDate, parseNumber, parseTime } from 'numfmt';
import { DAYS_1900_TO_1904 } from './calendar';
import { ERROR, type ErrorValue, type Scalar } from './value';

const PLAIN_NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** The number that a text stands for: `1e3`, `$1,000`, `5%`, a date or a time. */
export function numberInText(text: string, date1904 = false): number | undefined {
  if (text.length > 255 || !/\d/.test(text)) return undefined;
  const trimmed = text.replace(/^ +| +$/g, '');
  const number = PLAIN_NUMBER.test(trimmed)
    ? Number(trimmed)
    : (parseNumber(trimmed) ?? parseTime(trimmed))?.value;
  if (typeof number === 'number') return Number.isFinite(number) ? number : undefined;
  // Spaces may stand before a number, but not before a date.
  const date = text.startsWith(' ') ? undefined : parseDate(trimmed)?.value;
  return typeof date === 'number' ? date - (date1904 ? DAYS_1900_TO_1904 : 0) : undefined;
}

export function toNumber(value: Scalar, date1904 = false): number | ErrorValue {
  if (typeof value === 'number') return value;
  if (typeof value === 'string') return numberInText(value, date1904) ?? ERROR.value;
  if (typeof value === 'boolean') return value ? 1 : 0;
  return value ?? 0;
}

/** The same, but a boolean is no number, as the functions from the Analysis ToolPak demand. */
export function toStrictNumber(value: Scalar, date1904: boolean): number | ErrorValue {
  return typeof value === 'boolean' ? ERROR.value : toNumber(value, date1904);
}

export function toLogical(value: Scalar): boolean | ErrorValue {
  if (typeof value === 'boolean') return value;
  if (typeof value === 'number') return value !== 0;
  if (typeof value !== 'string') return value ?? false;
  const upper = value.toUpperCase();
  return upper === 'TRUE' || (upper === 'FALSE' ? false : ERROR.value);
}

/** Fifteen digits, and an exponent only where the plain form would pass twenty characters. */
function numberToText(x: number): string {
  if (Number.isInteger(x) && Math.abs(x) < 1e15) return String(x);
  if (x < 0) return `-${numberToText(-x)}`;
  const [mantissa, power] = x.toExponential(14).split('e');
  const digits = mantissa.replace('.', '').replace(/0+$/, '');
  const exponent = Number(power);
  const withPoint = (at: number): string =>
    digits.length > at ? `${digits.slice(0, at)}.${digits.slice(at)}` : digits.padEnd(at, '0');
  if (exponent >= 0 && exponent < 20) return withPoint(exponent + 1);
  if (exponent < 0 && 1 - exponent + digits.length <= 20) return `0.${'0'.repeat(-exponent - 1)}${digits}`;
  return `${withPoint(1)}E${power[0]}${power.slice(1).padStart(2, '0')}`;
}

export function toText(value: Scalar): string | ErrorValue {
  if (typeof value === 'number') return numberToText(value);
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  return value ?? '';
}
