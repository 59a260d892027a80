/**
 * Discrete Fourier transforms of real values, whose number is a power of two. Even and odd samples travel as the real
 * and imaginary parts of a complex transform of half the size, by the library fft.js. That is three times as quick as
 * the library's own real transform.
 */
import FFT from 'fft.js';
import { BoundedCache } from './cache';
import type { Complexes } from './complex';

/** The tables for a complex transform of one size. */
class Plan {
  readonly fft: FFT;
  /** sin(πk/size) up to the right angle. The other angles follow by symmetry. */
  private readonly sines: Float64Array;

  constructor(readonly size: number) {
    this.fft = new FFT(size);
    this.sines = new Float64Array(size / 2 + 1);
    for (let k = 0; k <= size / 2; k++) this.sines[k] = Math.sin((Math.PI * k) / size);
  }

  /** sin(πk/size), for k from 0 to the size. */
  sine(k: number): number {
    return this.sines[Math.min(k, this.size - k)];
  }

  cosine(k: number): number {
    const rightAngle = this.size >> 1;
    return k <= rightAngle ? this.sines[rightAngle - k] : -this.sines[k - rightAngle];
  }
}

const plans = new BoundedCache<Plan>(2 ** 22, (plan) => plan.size);

function planOf(size: number): Plan {
  return plans.get(String(size), () => new Plan(size));
}

/** Σ values[j] · exp(−2πi·jk/n) for the first `count` k, at most up to n/2. */
export function realSpectrum(values: Float64Array, count = values.length / 2 + 1): Complexes {
  const half = values.length >> 1;
  const plan = planOf(half);
  const packed = new Float64Array(values.length);
  plan.fft.transform(packed, values);
  const spectrum = new Float64Array(2 * count);
  for (let k = 0; k < count; k++) {
    const own = 2 * (k & (half - 1));
    const mirror = 2 * ((half - k) & (half - 1));
    const oddReal = (packed[own + 1] + packed[mirror + 1]) / 2;
    const oddImaginary = (packed[mirror] - packed[own]) / 2;
    const cosine = plan.cosine(k);
    const sine = plan.sine(k);
    spectrum[2 * k] = (packed[own] + packed[mirror]) / 2 + oddReal * cosine + oddImaginary * sine;
    spectrum[2 * k + 1] = (packed[own + 1] - packed[mirror + 1]) / 2 + oddImaginary * cosine - oddReal * sine;
  }
  return spectrum;
}

/** The inverse of `realSpectrum`, with `length` values. Frequencies that the spectrum lacks count as 0. */
export function realInverse(spectrum: Complexes, length = spectrum.length - 2): Float64Array {
  const half = length >> 1;
  const plan = planOf(half);
  const packed = new Float64Array(length);
  for (let k = 0; 2 * k < spectrum.length; k++) {
    const real = spectrum[2 * k] / 2;
    const imaginary = spectrum[2 * k + 1] / 2;
    const turnedReal = real * plan.cosine(k) - imaginary * plan.sine(k);
    const turnedImaginary = real * plan.sine(k) + imaginary * plan.cosine(k);
    if (k < half) {
      packed[2 * k] += real - turnedImaginary;
      packed[2 * k + 1] += turnedReal + imaginary;
    }
    if (k > 0) {
      packed[2 * (half - k)] += real + turnedImaginary;
      packed[2 * (half - k) + 1] += turnedReal - imaginary;
    }
  }
  const values = new Float64Array(length);
  plan.fft.inverseTransform(values, packed);
  return values;
}
