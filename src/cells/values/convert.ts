import { chosen, decide } from './conventions';
import { dateChoice, dateReadings } from './date-text';
import { mapColumns, plainText, widthOf, type Conventions, type Grid } from './grid';
import { NAME_HEADINGS } from '../tables/columns';
import { LONGEST_HEADING, splitHeading } from '../tables/units';
import { decimalChoice, numberReadings } from './number-text';
import type { Cell } from '../types';

/** Digits that a number would lose: 007, +49, or an identifier longer than a double holds. */
const CODE = /^\s*(?:\+\d+|0\d+|\d{16,})\s*$/;

function isNameHeading(text: string): boolean {
  return text.length < LONGEST_HEADING && NAME_HEADINGS.map(plainText).includes(plainText(text));
}

/** Turns numbers stored as text into numbers, well enough to compare sums: in doubt, a point is the decimal mark. */
export function convertNumbers(grid: Grid): Grid {
  const width = widthOf(grid);
  // Copying a large table costs more than all else that reads it.
  if (grid.every((row) => row.length === width && !row.some(numberReadings))) return grid;
  return mapColumns(grid, (cells) => {
    const readings = cells.map(numberReadings);
    const verdict = decide(readings, 0);
    return cells.map((cell, row) => chosen(readings[row], verdict) ?? cell);
  });
}

/** `decimal` may depend on the column. */
interface ColumnConventions extends Omit<Conventions, 'decimal'> {
  decimal?: Conventions['decimal'] | ((column: Cell[]) => Conventions['decimal']);
}

function convertColumn(cells: Cell[], { decimal, dates }: ColumnConventions): Cell[] {
  const numbers = cells.map(numberReadings);
  const days = cells.map((cell, row) => (numbers[row] ? undefined : dateReadings(cell)));
  let numberVerdict = decide(numbers);
  if (numberVerdict.kind === 'ambiguous') {
    numberVerdict = decide(numbers, decimalChoice(typeof decimal === 'function' ? decimal(cells) : decimal));
  }
  const dateVerdict = decide(days, dateChoice(dates));
  let names = false;
  let percentHeading = false;
  let figures = 0;
  return cells.map((cell, row) => {
    if (typeof cell !== 'string') return cell;
    const readings = numbers[row];
    if (!readings && !days[row]) {
      if (figures === 0 && row < 50) {
        names ||= isNameHeading(cell);
        percentHeading ||= splitHeading(cell).divisor > 1;
      }
      return cell;
    }
    figures++;
    const plain = readings?.[0] === readings?.[1] ? readings?.[0] : undefined;
    const value = plain ?? chosen(readings, numberVerdict) ?? chosen(days[row], dateVerdict);
    if (value === undefined || CODE.test(cell)) return cell;
    // Under a heading in percent, only the sign tells 0.5% from 0.5.
    if (percentHeading && cell.includes('%')) return cell;
    return names && String(value) !== cell ? cell : value;
  });
}

/**
 * Turns text into numbers and date serials, each column under its own convention. Names, codes and
 * ambiguous columns stay text, so that a reader refuses them only if they are used as figures.
 */
export function convertColumns(grid: Grid, conventions: ColumnConventions = {}): Cell[][] {
  return mapColumns(grid, (cells) => convertColumn(cells, conventions));
}
