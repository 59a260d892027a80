/** The routines of src/kernels/index.ts. Places are byte addresses. */
export interface Routines {
  uniforms(state: number, output: number, count: number): void;
  invert(table: number, input: number, output: number, misses: number, count: number): number;
  sumRuns(values: number, lengths: number, count: number): void;
  correlate(first: number, second: number, output: number, count: number): void;
  convolveThreePoints(
    masses: number,
    count: number,
    lag: number,
    atZero: number,
    atLag: number,
    atNext: number,
  ): void;
  combine(weights: number, columns: number, output: number, count: number, length: number): void;
}

/**
 * Where a signed tail probability's piece begins in its table, from the high word of its bits. The bits serve
 * as they are, which puts the lower tail's half far from the upper's.
 */
export function pieceStart(highWord: number): number {
  return ((highWord >>> 16) & 0x83ff) << 3;
}

/** A piece's polynomial, whose six coefficients begin at `start`, in the kernel's order of operations. */
export function pieceValue(terms: Float64Array, start: number, tail: number): number {
  const square = tail * tail;
  const even = (terms[start + 4] * square + terms[start + 2]) * square + terms[start];
  const odd = (terms[start + 5] * square + terms[start + 3]) * square + terms[start + 1];
  return even + odd * tail;
}

/** The twins of the SIMD routines, bit for bit. */
export function fallbackRoutines(buffer: ArrayBuffer): Routines {
  const numbers = new Float64Array(buffer);
  const words = new Uint32Array(buffer);

  function lane(state: number, output: number, end: number): void {
    let [firstLow, firstHigh, secondLow, secondHigh] = [0, 1, 4, 5].map((word) => words[state + word] | 0);
    let [thirdLow, thirdHigh, fourthLow, fourthHigh] = [8, 9, 12, 13].map((word) => words[state + word] | 0);
    for (; output < end; output += 2) {
      const low = (firstLow + fourthLow) | 0;
      const carry = ((firstLow & fourthLow) | ((firstLow | fourthLow) & ~low)) >>> 31;
      const high = (firstHigh + fourthHigh + carry) >>> 0;
      numbers[output] = high * 2 ** -32 + (low >>> 12) * 2 ** -52 - 0.5 + 2 ** -53;
      const shiftedHigh = (secondHigh << 17) | (secondLow >>> 15);
      const shiftedLow = secondLow << 17;
      thirdLow ^= firstLow;
      thirdHigh ^= firstHigh;
      fourthLow ^= secondLow;
      fourthHigh ^= secondHigh;
      secondLow ^= thirdLow;
      secondHigh ^= thirdHigh;
      firstLow ^= fourthLow;
      firstHigh ^= fourthHigh;
      thirdLow ^= shiftedLow;
      thirdHigh ^= shiftedHigh;
      const rotatedLow = (fourthHigh << 13) | (fourthLow >>> 19);
      fourthHigh = (fourthLow << 13) | (fourthHigh >>> 19);
      fourthLow = rotatedLow;
    }
    words.set([firstLow, firstHigh], state);
    words.set([secondLow, secondHigh], state + 4);
    words.set([thirdLow, thirdHigh], state + 8);
    words.set([fourthLow, fourthHigh], state + 12);
  }

  function evaluate(table: number, place: number): number {
    return pieceValue(numbers, table + pieceStart(words[2 * place + 1]), numbers[place]);
  }

  return {
    uniforms(state, output, count) {
      lane(state >> 2, output >> 3, (output >> 3) + count);
      lane((state >> 2) + 2, (output >> 3) + 1, (output >> 3) + count);
    },
    invert(table, input, output, misses, count) {
      let missed = 0;
      for (let group = 0; group < count; group += 4) {
        const start = (output >> 3) + group;
        for (let index = 0; index < 4; index++)
          numbers[start + index] = evaluate(table >> 3, (input >> 3) + group + index);
        if (
          Number.isNaN(numbers[start] + numbers[start + 2]) ||
          Number.isNaN(numbers[start + 1] + numbers[start + 3])
        )
          words[(misses >> 2) + missed++] = group;
      }
      return missed;
    },
    sumRuns(values, lengths, count) {
      for (let run = lengths >> 3, place = values >> 3; run < (lengths >> 3) + count; run++) {
        const end = place + numbers[run];
        let [even, odd] = [0, 0];
        for (; place + 7 < end; place += 8) {
          even += numbers[place] + numbers[place + 2] + (numbers[place + 4] + numbers[place + 6]);
          odd += numbers[place + 1] + numbers[place + 3] + (numbers[place + 5] + numbers[place + 7]);
        }
        let sum = even + odd;
        for (; place < end; place++) sum += numbers[place];
        numbers[run] = sum;
      }
    },
    correlate(first, second, output, count) {
      for (let shift = 0; shift < 8; shift++) {
        let sum = 0;
        for (
          let left = first >> 3, right = (second >> 3) + shift, end = left + count;
          left < end;
          left += 2, right += 2
        ) {
          sum += numbers[left] * numbers[right] + numbers[left + 1] * numbers[right + 1];
        }
        numbers[(output >> 3) + shift] = sum;
      }
    },
    convolveThreePoints(masses, count, lag, atZero, atLag, atNext) {
      for (let at = (masses >> 3) + count - 1; at >= masses >> 3; at--)
        numbers[at] = atZero * numbers[at] + atLag * numbers[at - lag] + atNext * numbers[at - lag - 1];
    },
    combine(weights, columns, output, count, length) {
      const target = output >> 3;
      numbers.fill(0, target, target + length);
      for (let column = 0; column < count; column++) {
        const [factor, source] = [numbers[(weights >> 3) + column], (columns >> 3) + column * length];
        for (let index = 0; index < length; index++)
          numbers[target + index] += factor * numbers[source + index];
      }
    },
  };
}
