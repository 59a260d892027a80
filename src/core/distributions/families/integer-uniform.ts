import { demand, whole } from '../../checks';
import { addTo, expMinusOne, LOG_ZERO, times, type Complexes } from '../../numerics/complex';
import { affine } from '../combinations/affine';
import { Count } from '../count';
import type { Distribution } from '../distribution';
import { numbers, type PlainFamily } from '../family';
import { wholePeakDistance } from '../fitting/searches';
import { fitEnds } from './uniform';

const LARGEST = 1e12;

/** log E exp(−sX) for X uniform on 0, …, size − 1: the geometric sum (exp(−size·s) − 1)/(size·(exp(−s) − 1)). */
function logGeometricMean(size: number, s: Complexes): Complexes {
  // The sum has the period 2πi. For Re s < 0 it is summed from the other end, so that nothing overflows.
  const mirrored = (index: number): boolean => s[index - (index % 2)] < 0;
  const exponent = s.map((part, index) => {
    const reduced = index % 2 === 0 ? part : part - 2 * Math.PI * Math.round(part / (2 * Math.PI));
    return mirrored(index) ? reduced : -reduced;
  });
  const [top, bottom] = [expMinusOne(times(exponent, size)), expMinusOne(exponent)];
  const result = new Float64Array(s.length);
  for (let index = 0; index < s.length; index += 2) {
    const [real, imaginary] = [size * exponent[index], size * exponent[index + 1]];
    if (Math.hypot(real, imaginary) < 1e-3) {
      // Near 0 the quotient would lose the digits that a compound's large count multiplies. Two cumulants keep them.
      const [mean, halfVariance] = [(1 - 1 / size) / 2, (1 - 1 / size ** 2) / 24];
      result[index] = mean * real + halfVariance * (real ** 2 - imaginary ** 2);
      result[index + 1] = mean * imaginary + 2 * halfVariance * real * imaginary;
    } else {
      const modulus = Math.hypot(top[index], top[index + 1]) / Math.hypot(bottom[index], bottom[index + 1]);
      result[index] = Math.max(Math.log(modulus / size), LOG_ZERO);
      result[index + 1] =
        Math.atan2(top[index + 1], top[index]) - Math.atan2(bottom[index + 1], bottom[index]);
    }
  }
  const mirroredExponent = exponent.map((part, index) => (mirrored(index) ? part : 0));
  return addTo(result, mirroredExponent, 1 - size);
}

function integerUniform(min: number, max: number): Distribution {
  const size = whole('max', max, whole('min', min, -LARGEST, LARGEST), LARGEST) - min + 1;
  if (min < 0) return affine(integerUniform(0, size - 1), 1, min);
  return new Count({
    lower: min,
    upper: max,
    mass: () => 1 / size,
    cdf: (count) => (count - min + 1) / size,
    survival: (count) => (max - count) / size,
    moments: () => ({ mean: (min + max) / 2, variance: (size ** 2 - 1) / 12, third: 0 }),
    logTransform: (s) => addTo(logGeometricMean(size, s), s, -min),
  });
}

/** The ends, not yet rounded, of the law with these moments. */
function endsFor(mean: number, sd: number): [number, number] {
  const reach = (Math.sqrt(12 * sd * sd + 1) - 1) / 2;
  return [mean - reach, mean + reach];
}

/**
 * A whole number from min to max, each as likely as any other.
 * @customfunction MODEL.INTEGERUNIFORM
 * @param min The least value.
 * @param max The largest value.
 * @example =MODEL.INTEGERUNIFORM(1,6)
 */
export const IntegerUniform: PlainFamily = {
  name: 'IntegerUniform',
  parameters: numbers('min', 'max'),
  create: ({ min, max }) => integerUniform(min, max),
  example: { min: 0, max: 10 },
  elicitation: {
    fromMoments: (mean, sd) => {
      const ends = endsFor(mean, sd);
      for (const end of ends)
        demand(Math.abs(end - Math.round(end)) < 1e-6, 'Each end that this mean and sd imply', 'whole', end);
      const [min, max] = ends.map(Math.round);
      return { min, max };
    },
  },
  fitting: {
    support: ({ min = -Infinity, max = Infinity }) => ({ from: min, to: max, whole: true }),
    maximize: (problem) => fitEnds(problem, (f) => wholePeakDistance(f, 1e4 * problem.summary.width)),
    moments: ({ mean, sd }) => {
      const [min, max] = endsFor(mean, sd).map(Math.round);
      return { min, max };
    },
    regular: () => [],
    // A few counts often favour it, yet it would deny any count beyond those seen.
    ranked: false,
  },
};
