import { InputError } from '../../core/errors';
import { isBlankOrZero, showCell, type Locate } from '../values/grid';
import { CURRENCY, isNumeric } from '../values/number-text';
import type { Cell } from '../types';

export const LONGEST_HEADING = 120;

/** Thousands, millions and billions. */
const SCALE_WORDS = [
  `tsd|k|thousands?|tausend|000s?|[tk]${CURRENCY}`,
  `mio|mn|m|millions?|millionen|m${CURRENCY}`,
  'mrd|bn|billions?',
];
const SCALES = SCALE_WORDS.map((words) => new RegExp(`(?:^|[^a-z])(?:${words})(?![a-z])`, 'i'));
const SCALE = `'?(?:${SCALE_WORDS.join('|')})\\.?`;
const UNIT = `(?:${CURRENCY}(?:${SCALE})?|${SCALE}|%|percent|pct|prozent|bps?|years|jahren?|p\\.? ?a\\.?|per year|pro jahr)`;
const SUFFIX = new RegExp(`(?:[\\s_,/]+(?:in[\\s_]+)?${UNIT}|[%€$£]){1,4}$`, 'i');
const ANY_CURRENCY = new RegExp(CURRENCY, 'i');

/** A heading's name and what follows it, as in "Loss (EUR)", "Loss in € m" and "PD %". */
export function splitHeading(text: string): { name: string; suffix: string; divisor: number } {
  const heading = text
    .slice(0, LONGEST_HEADING)
    .trim()
    .replace(/\s+/g, ' ')
    .replace(/[:*]+$/, '');
  const bracket = heading.search(/[([]/);
  const name = (bracket > 0 ? heading.slice(0, bracket).trim() : heading).replace(SUFFIX, '');
  const suffix = heading.slice(name.length);
  const divisor = /%|percent|pct|prozent/i.test(suffix) ? 100 : /\bbps?\b/i.test(suffix) ? 10_000 : 1;
  return { name, suffix, divisor };
}

/**
 * The numbers of cells under a heading such as "PD (%)", as fractions. `divisor` is the heading's. A cell that shows
 * 0.5% holds 0.005, so numbers that are all small may be fractions already, and are refused.
 */
export function asFractions(
  cells: readonly Cell[],
  values: (number | undefined)[],
  divisor: number,
  locate: Locate,
): (number | undefined)[] {
  if (divisor === 1) return values;
  // Text such as "0.5%" has been divided by its own sign.
  const bare = values.map((value, index) => Boolean(value) && !String(cells[index]).includes('%'));
  const first = bare.indexOf(true);
  if (divisor === 100 && first >= 0 && values.every((value = 0, at) => !bare[at] || Math.abs(value) <= 1)) {
    throw new InputError(
      `${locate(first)}: ${showCell(cells[first])} is ambiguous: it may be a fraction or a percentage. ` +
        'Give fractions (or cells formatted as percentages) under a heading without the percent sign.',
    );
  }
  return values.map((value, index) => (bare[index] ? (value as number) / divisor : value));
}

/** The place in `SCALES` of the scale that a heading names, one more for a bare currency, or -1. */
function scaleOf(heading: string): number {
  const { suffix } = splitHeading(heading);
  const scale = SCALES.findIndex((pattern) => pattern.test(suffix.replace(/_/g, ' ')));
  return scale >= 0 || !ANY_CURRENCY.test(suffix) ? scale : SCALES.length;
}

/** The unit of money that the first heading with one names, such as "EUR m". */
export function moneyUnit(headings: readonly string[]): string | undefined {
  const heading = headings.find((each) => scaleOf(each) >= 0);
  return (
    heading &&
    splitHeading(heading)
      .suffix.replace(/[()[\]_,\s]+/g, ' ')
      .trim()
      .replace(/^in /i, '')
  );
}

export function namesCurrency(heading: string): boolean {
  return ANY_CURRENCY.test(splitHeading(heading).suffix);
}

/** Units are not converted, so amounts in thousands must not meet amounts in millions. */
export function checkScales(headings: readonly string[], name: string): void {
  const [first, ...rest] = headings.filter((heading) => scaleOf(heading) >= 0);
  const other = rest.find((heading) => scaleOf(heading) !== scaleOf(first));
  if (other === undefined) return;
  throw new InputError(
    `${name} has ${showCell(first)} and ${showCell(other)} in different units. Give all amounts in one unit.`,
  );
}

const PER_YEAR = '(?:\\w+ ?)?(?:/|per |pro |je )(?:year|yr|annum|jahr|y|a)(?<!n/a)';
const DATE_PATTERN = '[dmytj]{1,4}(?:[-/.][dmytj]{1,4}){2}|yyyy|jjjj';
const KNOWN_UNIT = new RegExp(
  `^(?:in )?(?:${UNIT}(?:[ /]+${UNIT}){0,3}|${PER_YEAR}|${DATE_PATTERN}|m/s|km/h|mph)$`,
  'i',
);
/** What stands in a row of units under a column that has none. */
const FILLER =
  /^(?:[-–—#]*|units?|einheit(?:en)?|text|name|id|date|datum|year|jahr|model|modell|count|number|no\.?|anzahl|fraction|share|anteil)$/i;

const withoutBrackets = (cell: Cell): string =>
  String(cell)
    .trim()
    .replace(/^[([](.*)[)\]]$/, '$1')
    .trim();

/**
 * The units in a row such as "", "per year", "EUR m", by column, or nothing if it may be data. A unit that we
 * do not know, such as "per month", might change the meaning of the figures, so its row is not skipped.
 */
export function unitsIn(row: readonly Cell[], columns: readonly number[]): Map<number, string> | undefined {
  if (row.some((cell) => !isBlankOrZero(cell) && isNumeric(cell))) return undefined;
  const units = new Map<number, string>();
  for (const column of columns.filter((each) => !isBlankOrZero(row[each]))) {
    const text = withoutBrackets(row[column]);
    if (text.length > LONGEST_HEADING) return undefined;
    if (KNOWN_UNIT.test(text)) units.set(column, text);
    else if (!FILLER.test(text)) return undefined;
  }
  const hasOnlyDashes =
    columns.length > 1 && columns.every((column) => /^[\s–—-]*$/.test(String(row[column] ?? '')));
  return units.size > 0 || hasOnlyDashes ? units : undefined;
}
