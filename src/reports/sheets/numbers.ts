export const COUNT_FORMAT = '#,##0';
export const SHARE_FORMAT = '0.0%';
export const PROBABILITY_FORMAT = '0.00E+00';

/** The decimals that show about five digits of a typical amount, whatever the currency unit. */
export function amountDecimals(typical: number): number {
  const size = Math.abs(typical);
  return size > 0 && size < Infinity ? Math.min(Math.max(4 - Math.floor(Math.log10(size)), 0), 15) : 0;
}

/** An Excel number format for amounts of about this size. */
export function amountFormat(typical: number): string {
  const decimals = amountDecimals(typical);
  return decimals > 0 ? `${COUNT_FORMAT}.${'0'.repeat(decimals)}` : COUNT_FORMAT;
}

/** A fraction as a percentage with all its digits: "99.5%". */
export function percentText(fraction: number): string {
  return `${Number((100 * fraction).toPrecision(12))}%`;
}

/** An Excel number format that shows every one of the levels in full. */
export function levelFormat(levels: readonly number[]): string {
  const decimals = Math.max(1, ...levels.map((level) => /\.(\d+)/.exec(percentText(level))?.[1].length ?? 0));
  return `0.${'0'.repeat(decimals)}%`;
}

/** "100,000". */
export function countText(count: number): string {
  return count.toLocaleString('en-US');
}

/** A number with thousands separators, and at most so many significant digits. */
export function digitsText(value: number, digits: number): string {
  return value.toLocaleString('en-US', { maximumSignificantDigits: digits });
}

/** Text that may be long, such as a model, cut off after so many characters. */
export function clipped(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most)}…` : text;
}
