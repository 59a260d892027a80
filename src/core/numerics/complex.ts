/** Complex numbers, real and imaginary parts interleaved, as the FFT takes them. */
export type Complexes = Float64Array;

/** factor · z for each z. */
export function times(values: Complexes, factor: number): Complexes {
  const result = new Float64Array(values.length);
  for (let index = 0; index < values.length; index++) result[index] = factor * values[index];
  return result;
}

/** The same in place. */
export function scale(target: Complexes, factor: number): Complexes {
  for (let index = 0; index < target.length; index++) target[index] *= factor;
  return target;
}

/** Adds factor · terms to `target`, in place. */
export function addTo(target: Complexes, terms: Complexes, factor = 1): Complexes {
  for (let index = 0; index < target.length; index++) target[index] += factor * terms[index];
  return target;
}

/** Adds a real number to each entry, in place. */
export function addReal(target: Complexes, term: number): Complexes {
  for (let index = 0; index < target.length; index += 2) target[index] += term;
  return target;
}

/** Multiplies `target` by `factors`, entry by entry and in place. */
export function multiply(target: Complexes, factors: Complexes): Complexes {
  for (let index = 0; index < target.length; index += 2) {
    const real = target[index];
    target[index] = real * factors[index] - target[index + 1] * factors[index + 1];
    target[index + 1] = real * factors[index + 1] + target[index + 1] * factors[index];
  }
  return target;
}

/** exp(z) for each z. */
export function exponential(values: Complexes): Complexes {
  const result = new Float64Array(values.length);
  for (let index = 0; index < values.length; index += 2) {
    const size = Math.exp(values[index]);
    result[index] = size * Math.cos(values[index + 1]);
    result[index + 1] = size * Math.sin(values[index + 1]);
  }
  return result;
}

/** exp(factor·z) − 1 for each z, accurate near 0. */
export function expMinusOne(values: Complexes, factor = 1): Complexes {
  const result = new Float64Array(values.length);
  for (let index = 0; index < values.length; index += 2) {
    const real = factor * values[index];
    if (real < -45) {
      result[index] = -1;
      continue;
    }
    const growth = Math.expm1(real);
    // With t = tan(θ/2), sin θ = 2t/(1 + t²) and 1 − cos θ = t·sin θ, so one trigonometric call serves both.
    const tangent = Math.tan((factor * values[index + 1]) / 2);
    const imaginary = ((2 * tangent) / (1 + tangent * tangent)) * (growth + 1);
    result[index] = growth - tangent * imaginary;
    result[index + 1] = imaginary;
  }
  return result;
}

/** Stands for the logarithm of 0, since an infinity would turn sums and products into NaN. */
export const LOG_ZERO = -1e4;

/** log z for each z. */
export function logarithm(values: Complexes): Complexes {
  const result = new Float64Array(values.length);
  for (let index = 0; index < values.length; index += 2) {
    result[index] = Math.max(Math.log(Math.hypot(values[index], values[index + 1])), LOG_ZERO);
    result[index + 1] = Math.atan2(values[index + 1], values[index]);
  }
  return result;
}

/** log(1 + z) for each z, accurate near 0. */
export function logOnePlus(values: Complexes): Complexes {
  const result = new Float64Array(values.length);
  for (let index = 0; index < values.length; index += 2) {
    const real = values[index];
    const imaginary = values[index + 1];
    result[index] =
      Math.abs(real) + Math.abs(imaginary) < 0.5
        ? 0.5 * Math.log1p(real * (2 + real) + imaginary * imaginary)
        : Math.max(0.5 * Math.log((1 + real) * (1 + real) + imaginary * imaginary), LOG_ZERO);
    result[index + 1] = Math.atan2(imaginary, 1 + real);
  }
  return result;
}

/** log Σ weight · exp(z) for weights that sum to 1, without overflow, and accurate near 0. */
export function mixLogarithms(logarithms: Complexes[], weights: readonly number[]): Complexes {
  const largest = logarithms[0].slice();
  for (const values of logarithms) {
    for (let index = 0; index < values.length; index += 2) {
      if (values[index] <= largest[index]) continue;
      largest[index] = values[index];
      largest[index + 1] = values[index + 1];
    }
  }
  const excess = new Float64Array(largest.length);
  logarithms.forEach((values, part) => {
    addTo(excess, expMinusOne(addTo(values.slice(), largest, -1)), weights[part]);
  });
  return addTo(logOnePlus(excess), largest);
}
