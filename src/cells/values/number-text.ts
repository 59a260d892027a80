import { InputError, show } from '../../core/errors';
import { anyReading, chosen, decide, type Readings } from './conventions';
import { isBlank, showCell, widthOf, wrongCell, type Conventions, type Grid, type Locate } from './grid';
import type { Cell } from '../types';

const CODES = 'EUR|USD|GBP|CHF|JPY|DKK|SEK|NOK|CAD|AUD|NZD|CNY|INR|PLN|CZK|HUF|ZAR|BRL|HKD|SGD';
/** The source of a pattern for a currency's sign or code. */
export const CURRENCY = `(?:(?:US|[ACR])?\\$|[€£¥₹]|${CODES}|Euro|S?Fr\\.?|kr\\.?)`;

const LONGEST_NUMBER = 64;
const WHOLE = /^-?\d+$/;
/** The commonest case, which no decimal comma can explain. */
const PLAIN_DECIMAL = /^-?\d+\.(?:\d{1,2}|\d{4,})$/;
const DRESSED = new RegExp(
  `^(${CURRENCY})? ?(\\()? ?([+-])? ?(${CURRENCY})? ?([+-])?([\\d.,](?:[\\d.,' ]*[\\d.,])?)(?:e([+-]?\\d+))?` +
    ` ?(%|‰|${CURRENCY})? ?([-)])? ?(%|${CURRENCY})?$`,
  'i',
);
// Groups of three, or the Indian 12,34,567. No group follows a leading zero.
const WITH_POINT = /^(\d*|[1-9]\d{0,2}(?:[,' ]\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?$/;
const WITH_COMMA = /^(\d*|[1-9]\d{0,2}(?:[.' ]\d{3})+)(?:,(\d+))?$/;
const ACCOUNTING_ZERO = new RegExp(`^(?:${CURRENCY} ?-|- ?${CURRENCY})$`, 'i');

function magnitude(pattern: RegExp, digits: string, exponent: number): number {
  const parts = pattern.exec(digits);
  if (!parts || !/\d/.test(digits)) return NaN;
  // Shifting the exponent keeps "0.7%" the same double as 0.007.
  const value = Number(`${parts[1].replace(/\D/g, '')}.${parts[2] ?? ''}e${exponent}`);
  return Number.isFinite(value) ? value : NaN;
}

/** What a cell's text means with a decimal point and with a decimal comma, if it is a number at all. */
export function numberReadings(cell: Cell): Readings | undefined {
  if (typeof cell !== 'string') return undefined;
  let text = cell.trim();
  if (text.length > LONGEST_NUMBER) return undefined;
  if (WHOLE.test(text)) return [Number(text), Number(text)];
  if (PLAIN_DECIMAL.test(text)) return [Number(text), NaN];
  text = text.replace(/\s+/g, ' ').replace(/[−–]/g, '-').replace(/’/g, "'").replace(/^'/, '');
  const parts = DRESSED.exec(text);
  if (!parts) return ACCOUNTING_ZERO.test(text) ? [0, 0] : undefined;
  const [, , open, sign, , innerSign, digits, power, unit, close, outerUnit] = parts;
  const signs = [sign, innerSign, close].filter(Boolean);
  if (signs.length > 1 || Boolean(open) !== (close === ')') || (unit && outerUnit)) return undefined;
  const shift = (unit ?? outerUnit) === '%' ? 2 : unit === '‰' ? 3 : 0;
  const exponent = Number(power ?? 0) - shift;
  const factor = signs.length === 1 && signs[0] !== '+' ? -1 : 1;
  const point = factor * magnitude(WITH_POINT, digits, exponent);
  const comma = factor * magnitude(WITH_COMMA, digits, exponent);
  // Nobody groups thousands before an exponent or a percent sign.
  if ((power || shift > 0) && /^\d+[.,]\d+$/.test(digits))
    return digits.includes('.') ? anyReading(point, NaN) : anyReading(NaN, comma);
  return anyReading(point, comma);
}

/** Whether a cell is a number, or one stored as text. */
export function isNumeric(cell: Cell): boolean {
  return typeof cell === 'number' || Boolean(numberReadings(cell));
}

/** Whether a cell holds text that is no number. */
export function isWord(cell: Cell): boolean {
  return typeof cell === 'string' && !isBlank(cell) && !numberReadings(cell);
}

export function decimalChoice(decimal: Conventions['decimal']): 0 | 1 | undefined {
  return decimal && (decimal === 'point' ? 0 : 1);
}

/** A column with its numbers stored as text turned into numbers, under one convention. Other cells stay. */
export function resolveNumbers(
  cells: readonly Cell[],
  locate: Locate,
  conventions: Conventions = {},
): Cell[] {
  const readings = cells.map(numberReadings);
  const verdict = decide(readings, decimalChoice(conventions.decimal));
  if (verdict.kind === 'ambiguous') {
    const [point, comma] = readings[verdict.witness] as Readings;
    throw new InputError(
      `${locate(verdict.witness)}: ${showCell(cells[verdict.witness])} is ambiguous: ${show(point)} with a decimal point, ` +
        `${show(comma)} with a decimal comma. Store it as a number, or choose the decimal mark ` +
        '(Settings in the pane, --decimal on the command line).',
    );
  }
  if (verdict.kind === 'mixed') {
    throw new InputError(
      `${locate(verdict.witness)}: ${showCell(cells[verdict.witness])} and ${showCell(cells[verdict.other])} ` +
        'use different decimal marks. Write all numbers of a column in one way.',
    );
  }
  return cells.map((cell, index) => chosen(readings[index], verdict) ?? cell);
}

/** A column of numbers, `undefined` where it is blank. Anything else is refused with its place. */
export function numbersOrBlanks(
  cells: readonly Cell[],
  locate: Locate,
  conventions?: Conventions,
): (number | undefined)[] {
  let plain = 0;
  while (Number.isFinite(cells[plain])) plain++;
  if (plain === cells.length) return cells as number[];
  return resolveNumbers(cells, locate, conventions).map((cell, index) => {
    if (typeof cell === 'number' && Number.isFinite(cell)) return cell;
    if (isBlank(cell)) return undefined;
    throw wrongCell(locate(index), 'a number', cell);
  });
}

/** As `numbersOrBlanks`, for a grid that follows one convention throughout. */
export function gridNumbersOrBlanks(
  grid: Grid,
  locate: (row: number, column: number) => string,
  conventions?: Conventions,
): (number | undefined)[][] {
  const width = widthOf(grid);
  const cells = grid.flatMap((row) => Array.from({ length: width }, (_, column) => row[column] ?? null));
  const place: Locate = (index) => locate(Math.floor(index / width), index % width);
  const values = numbersOrBlanks(cells, place, conventions);
  return grid.map((_, row) => values.slice(row * width, (row + 1) * width));
}

/** Every cell as a number, in the shape of the grid. */
export function gridNumbers(
  grid: Grid,
  locate: (row: number, column: number) => string,
  conventions?: Conventions,
): number[][] {
  return gridNumbersOrBlanks(grid, locate, conventions).map((values, row) =>
    complete(values, (column) => locate(row, column), 'a number'),
  );
}

/** Refuses the first blank. */
export function complete<Value>(values: (Value | undefined)[], locate: Locate, wanted: string): Value[] {
  const blank = values.indexOf(undefined);
  if (blank >= 0) throw wrongCell(locate(blank), wanted, null);
  return values as Value[];
}
