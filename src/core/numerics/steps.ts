/**
 * Steps of grids: round ones, and the common step of a list of amounts.
 */

/** The smallest of 1, 2 and 5 times a power of ten that is at least `least`. */
export function roundStep(least: number): number {
  const exponent = Math.floor(Math.log10(least));
  const steps = [1, 2, 5, 10].map((digit) => Number(`${digit}e${exponent}`));
  return steps.find((step) => step >= least * (1 - 1e-12)) ?? steps[3];
}

/** Multiples of a step as people write them: 3 × 0.1 gives 0.3, not 0.30000000000000004. */
export function multiplesOf(step: number): (index: number) => number {
  for (let power = 1; power <= 1e12; power *= 10) {
    const digits = Math.round(step * power);
    if (Math.abs(digits / power - step) <= 4e-16 * step) return (index) => (index * digits) / power;
  }
  return (index) => index * step;
}

/** The largest step of which all values are whole multiples, or 0 if there is none within ten digits. */
export function commonStep(values: ArrayLike<number>): number {
  let largest = 0;
  for (let index = 0; index < values.length; index++) largest = Math.max(largest, Math.abs(values[index]));
  if (largest === 0) return 0;
  // Each value is a fraction of the largest; the step is one over their common denominator.
  let parts = 1;
  for (let index = 0; index < values.length; index++) {
    parts *= denominator((Math.abs(values[index]) / largest) * parts, 2e-15 * parts);
    if (parts > 1e10) return decimalStep(values, largest);
  }
  const step = largest / parts;
  const short = Number(step.toPrecision(12));
  return Math.abs(short - step) <= 2e-15 * step ? short : step;
}

/** The step of amounts in cents or the like, whose fractions are too long for a continued fraction to tell. */
function decimalStep(values: ArrayLike<number>, largest: number): number {
  for (let power = 1; power * largest <= 1e10 && power <= 1e12; power *= 10) {
    let divisor = 0;
    let index = 0;
    for (; index < values.length; index++) {
      const scaled = Math.abs(values[index]) * power;
      let whole = Math.round(scaled);
      if (Math.abs(scaled - whole) > 2e-15 * scaled) break;
      while (whole > 0) [divisor, whole] = [whole, divisor % whole];
    }
    if (index === values.length) return divisor / power;
  }
  return 0;
}

/** The denominator of the first convergent of x's continued fraction that lies within `tolerance`. */
function denominator(x: number, tolerance: number): number {
  let [before, current, rest] = [0, 1, x - Math.floor(x)];
  const fraction = rest;
  while (current <= 1e10) {
    const miss = Math.abs(fraction * current - Math.round(fraction * current));
    if (miss <= tolerance * current && (current === 1 || tolerance * current * current < 1e-2))
      return current;
    if (rest === 0) break;
    const whole = Math.floor(1 / rest);
    [before, current, rest] = [current, whole * current + before, 1 / rest - whole];
  }
  return Infinity;
}

export function powerOfTwoAtLeast(x: number): number {
  const power = 2 ** Math.ceil(Math.log2(x));
  return power < x ? 2 * power : power;
}

export function clamp(x: number, least: number, most: number): number {
  return Math.min(Math.max(x, least), most);
}

const PIECE_LENGTH = 8192;

/** Works through a long array in pieces. V8 optimises a function that is called often better than a loop that is under way. */
export function inPieces(length: number, work: (start: number, end: number) => void): void {
  for (let start = 0; start < length; start += PIECE_LENGTH)
    work(start, Math.min(start + PIECE_LENGTH, length));
}
