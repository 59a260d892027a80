import type { ErrorValue, Scalar } from './value';

/** A number at the fifteen digits that Excel shows and compares. */
export function fifteenDigits(x: number): number {
  return Number(x.toPrecision(15));
}

/** Negative, 0 or positive. Numbers that agree to fifteen digits are equal. */
function compareNumbers(a: number, b: number): number {
  const difference = a - b;
  if (difference === 0 || Math.abs(difference) > 1e-14 * Math.abs(a)) return difference;
  return fifteenDigits(a) - fifteenDigits(b);
}

let collator: Intl.Collator | undefined;

/** In dictionary order, whatever the case. Hyphens and apostrophes only break ties. */
export function compareTexts(a: string, b: string): number {
  if (a === b) return 0;
  const [first, second] = [a.toLowerCase(), b.toLowerCase()];
  if (first === second) return 0;
  collator ??= new Intl.Collator('en', { sensitivity: 'accent' });
  const order = collator.compare(first.replace(/['-]/g, ''), second.replace(/['-]/g, ''));
  return order || first.length - second.length || (first < second ? -1 : 1);
}

type Comparable = Exclude<Scalar, ErrorValue>;

const blankLike = (other: Comparable): number | string | boolean =>
  typeof other === 'string' ? '' : typeof other === 'boolean' ? false : 0;

const kindRank = (value: Comparable): number =>
  typeof value === 'number' ? 0 : typeof value === 'string' ? 1 : 2;

/** The order of `<` and `=`: numbers, then text, then booleans. A blank is the other side's 0, "" or FALSE. */
export function compare(a: Comparable, b: Comparable): number {
  const first = a ?? blankLike(b);
  const second = b ?? blankLike(a);
  if (typeof first !== typeof second) return kindRank(first) - kindRank(second);
  if (typeof first === 'string') return compareTexts(first, second as string);
  return compareNumbers(Number(first), Number(second));
}

/**
 * The sum a + b as the last step of a formula. Excel makes it 0 if it is below 8 units in the last binary place
 * of a, so that 1.333 + 1.225 − 1.333 − 1.225 is 0.
 */
export function cancellingSum(a: number, b: number): number {
  const sum = a + b;
  if (sum === 0 || Math.abs(sum) > 2 ** -49 * Math.abs(a)) return sum;
  return Math.abs(sum) < 2 ** (Math.floor(Math.log2(Math.abs(a))) - 49) ? 0 : sum;
}
