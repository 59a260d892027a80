// The routines of src/kernels/formulas.ts for hosts without WebAssembly SIMD. They give the same numbers.

/** See src/kernels/formulas.ts for the arguments. A result other than 0 means that some trials hold NaN. */
export type Kernel = (target: number, a: number, b: number, c: number, bytes: number) => number;

const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;
const bits = new DataView(new ArrayBuffer(8));

const isDoubtful = (gap: number, x: number): boolean => gap !== 0 && Math.abs(gap) <= Math.abs(x) * 1e-14;

const unlessCancelled = (sum: number, a: number): number => (isDoubtful(sum, a) ? NaN : sum);

const truth = (holds: boolean, a: number, b: number): number =>
  Number.isNaN(a - b) || isDoubtful(a - b, a) ? NaN : Number(holds);

/** Rounds halves to the even neighbour, as WebAssembly does. */
function nearest(x: number): number {
  const rounded = Math.round(x);
  return rounded - x === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

function powerOfTwo(exponent: number): number {
  bits.setUint32(0, (exponent + 1023) << 20);
  bits.setUint32(4, 0);
  return bits.getFloat64(0);
}

function exponential(x: number): number {
  if (!(Math.abs(x) <= 700)) return NaN;
  const k = nearest(x * Math.LOG2E);
  const r = x - k * LN2_HIGH - k * LN2_LOW;
  const s = r * r;
  const even =
    (((((1 / 479001600) * s + 1 / 3628800) * s + 1 / 40320) * s + 1 / 720) * s + 1 / 24) * s + 1 / 2;
  const odd = ((((1 / 39916800) * s + 1 / 362880) * s + 1 / 5040) * s + 1 / 120) * s + 1 / 6;
  return ((odd * r + even) * s + r + 1) * powerOfTwo(k);
}

function logarithm(x: number): number {
  if (!(x > 1e-300)) return NaN;
  bits.setFloat64(0, x);
  const exponent = (bits.getUint32(0) >>> 20) - 1023;
  const fraction = x / powerOfTwo(exponent);
  const [k, m] = fraction >= Math.SQRT2 ? [exponent + 1, fraction / 2] : [exponent, fraction];
  const r = (m - 1) / (m + 1);
  const s = r * r;
  const t = s * s;
  const even = ((((2 / 19) * t + 2 / 15) * t + 2 / 11) * t + 2 / 7) * t + 2 / 3;
  const odd = (((2 / 17) * t + 2 / 13) * t + 2 / 9) * t + 2 / 5;
  return k * LN2_HIGH + ((odd * s + even) * (s * r) + k * LN2_LOW + (r + r));
}

const ARITHMETIC = {
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  lastAdd: (a, b) => unlessCancelled(a + b, a),
  lastSubtract: (a, b) => unlessCancelled(a - b, a),
  multiply: (a, b) => a * b,
  divide: (a, b) => a / b,
  multiplyAdd: (a, b, c) => a * b + c,
  least: (a, b) => (b < a || Number.isNaN(b) ? b : a),
  most: (a, b) => (a < b || Number.isNaN(b) ? b : a),
  less: (a, b) => truth(a < b, a, b),
  atMost: (a, b) => truth(a <= b, a, b),
  equal: (a, b) => truth(a === b, a, b),
  unequal: (a, b) => truth(a !== b, a, b),
  absolute: (a) => Math.abs(a),
  squareRoot: (a) => Math.sqrt(a),
  roundDown: (a) => (isDoubtful(nearest(a) - a, a) ? NaN : Math.floor(a)),
  nearest: (a, b) => (b - Math.abs(a - nearest(a)) > Math.abs(a) * 2e-14 ? nearest(a) : NaN),
  replace: (a, b) => (Number.isNaN(a) ? NaN : b),
  above: (a, b) => (a > b ? a : NaN),
  level: (a) => Math.ceil(a) - a,
  wholeNumber: (a, b, c) => Math.floor((Math.ceil(a) - a) * b) + c,
  exponential,
  logarithm,
} satisfies Record<string, (a: number, b: number, c: number) => number>;

export type KernelName =
  keyof typeof ARITHMETIC | 'choose' | 'pick' | 'pickConstant' | 'search' | 'searchExactly';

/** Besides the operations: the test of a branch, and three that serve the analysis of a run. */
export type Kernels = Record<KernelName | 'reaches' | 'range' | 'bins' | 'tally', Kernel>;

export function kernelTwins(buffer: ArrayBuffer): Kernels {
  const numbers = new Float64Array(buffer);
  const words = new Int32Array(buffer);
  const placeOf = (address: number, lane: number): number => (address >> 3) + lane * (address & 1);

  const arithmetic =
    (calculate: (a: number, b: number, c: number) => number): Kernel =>
    (target, a, b, c, bytes) => {
      let fault = 0;
      for (let lane = 0; lane < bytes >> 3; lane++) {
        const result = calculate(
          numbers[placeOf(a, lane)],
          numbers[placeOf(b, lane)],
          numbers[placeOf(c, lane)],
        );
        numbers[(target >> 3) + lane] = Number.isFinite(result) ? result : NaN;
        if (!Number.isFinite(result)) fault = 1;
      }
      return fault;
    };

  /** `source` gives the address to copy from, or −1. Words are copied, since a NaN's bits may not survive as a number. */
  const copying =
    (source: (a: number, b: number, c: number) => number): Kernel =>
    (target, a, b, c, bytes) => {
      let fault = 0;
      for (let lane = 0; lane < bytes >> 3; lane++) {
        const address = source(numbers[placeOf(a, lane)], b, c);
        const [from, to] = [2 * placeOf(address, lane), (target >> 2) + 2 * lane];
        words[to] = address < 0 ? -1 : words[from];
        words[to + 1] = address < 0 ? -1 : words[from + 1];
        if (address < 0) fault = 1;
      }
      return fault;
    };

  const entryOf = (place: number, list: number, length: number): number =>
    place >= 1 && place < numbers[length >> 3] + 1 ? list + 8 * (Math.trunc(place) - 1) : -1;

  const searching =
    (exactly: boolean): Kernel =>
    (target, a, list, c, bytes) =>
      arithmetic((key, _first, length) => {
        let entry = list >> 3;
        for (let left = length; left > 1; left -= left >> 1)
          if (numbers[entry + (left >> 1)] <= key) entry += left >> 1;
        return (exactly ? numbers[entry] === key : numbers[entry] <= key) ? entry - (list >> 3) + 1 : NaN;
      })(target, a, list, c, bytes);

  const reaches: Kernel = (_target, a, holds, _c, bytes) =>
    Number(numbers.subarray(a >> 3, (a + bytes) >> 3).some((value) => (holds ? value !== 0 : !value)));

  const range: Kernel = (target, a, _b, _c, bytes) => {
    const place = target >> 3;
    for (const value of numbers.subarray(a >> 3, (a + bytes) >> 3)) {
      if (value < numbers[place]) numbers[place] = value;
      if (value > numbers[place + 1]) numbers[place + 1] = value;
    }
    return 0;
  };

  const bins: Kernel = (target, a, b, c, bytes) => {
    const [median, scale] = numbers.subarray(b >> 3);
    const [least, most, smallest] = new Float32Array(buffer, c, 3);
    const [smallestBits, middle, noBin] = words.subarray((c >> 2) + 2);
    const found = new Uint16Array(buffer, target, bytes >> 3);
    const stepsOf = (distance: number): number => {
      bits.setFloat32(0, Math.max(distance, smallest));
      return (bits.getInt32(0) - smallestBits) >> 18;
    };
    for (let lane = 0; lane < found.length; lane++) {
      const x = Math.fround((numbers[(a >> 3) + lane] - median) * scale);
      const steps = stepsOf(x - least) - stepsOf(most - x) + Math.sign(x) * stepsOf(Math.abs(x));
      found[lane] = Number.isNaN(x) ? noBin : middle + steps;
    }
    return 0;
  };

  const tally: Kernel = (target, a, b, c, bytes) => {
    const [origin, dropped] = numbers.subarray(c >> 3);
    const found = new Uint16Array(buffer, b, bytes >> 3);
    for (let lane = 0, from = a >> 3; lane < found.length; lane++, from++) {
      const y = numbers[from] - origin;
      if (Number.isNaN(y)) continue;
      const place = (target >> 3) + 6 * (found[lane] >> dropped);
      numbers[place]++;
      numbers[place + 1] += y;
      numbers[place + 2] += y * y;
      numbers[place + 3] += y * y * y;
      numbers[place + 4] += numbers[from + found.length];
      numbers[place + 5] += numbers[from + 2 * found.length];
    }
    return 0;
  };

  const simple = Object.entries(ARITHMETIC).map(([name, calculate]) => [name, arithmetic(calculate)]);
  return {
    ...(Object.fromEntries(simple) as Record<keyof typeof ARITHMETIC, Kernel>),
    choose: copying((condition, yes, no) => (Number.isNaN(condition) ? -1 : condition === 0 ? no : yes)),
    pickConstant: copying(entryOf),
    pick: copying((place, list, length) => {
      const entry = entryOf(place, list, length);
      return entry < 0 ? -1 : words[entry >> 2];
    }),
    reaches,
    range,
    bins,
    tally,
    search: searching(false),
    searchExactly: searching(true),
  };
}
