/**
 * Polynomial interpolation at the Chebyshev points −cos(πj/n). For a smooth function it is close to the best
 * polynomial of its degree, and the coefficients of the Chebyshev series fall so fast that the last ones estimate the
 * error. See Trefethen, "Approximation Theory and Approximation Practice", SIAM (2013).
 */

/** Interpolates by a polynomial of fixed degree at the Chebyshev points of [−1, 1], the ends included. */
export class Interpolator {
  /** Ascending. */
  readonly nodes: Float64Array;
  private readonly cosines: Float64Array;
  private readonly powers: Float64Array;
  private readonly series: Float64Array;

  constructor(readonly degree: number) {
    const size = degree + 1;
    this.nodes = Float64Array.from({ length: size }, (_, index) => -Math.cos((Math.PI * index) / degree));
    this.series = new Float64Array(size);
    this.cosines = new Float64Array(size * size);
    this.powers = new Float64Array(size * size);
    const halved = (index: number): number => (index % degree === 0 ? 0.5 : 1);
    for (let term = 0; term < size; term++) {
      for (let index = 0; index < size; index++) {
        const cosine = Math.cos((Math.PI * ((term * (degree - index)) % (2 * degree))) / degree);
        this.cosines[term * size + index] = (2 / degree) * halved(term) * halved(index) * cosine;
        this.powers[term * size + index] =
          term < 2
            ? Number(index === term)
            : (index > 0 ? 2 * this.powers[(term - 1) * size + index - 1] : 0) -
              this.powers[(term - 2) * size + index];
      }
    }
  }

  /**
   * Writes the coefficients of 1, u, u², … for the values at the nodes, and returns the size of the two
   * highest Chebyshev terms, which estimates the error.
   */
  fit(values: ArrayLike<number>, coefficients: Float64Array): number {
    const { degree, series, cosines, powers } = this;
    const size = degree + 1;
    // Without its constant part, a flat function leaves no rounding noise in the high terms.
    const base = values[degree >> 1];
    coefficients.fill(0);
    for (let term = degree; term >= 0; term--) {
      let sum = 0;
      for (let index = 0; index < size; index++) sum += cosines[term * size + index] * (values[index] - base);
      series[term] = sum;
      for (let power = term; power >= 0; power -= 2) coefficients[power] += sum * powers[term * size + power];
    }
    coefficients[0] += base;
    return Math.abs(series[degree]) + Math.abs(series[degree - 1]);
  }
}

export function polynomial(coefficients: Float64Array, u: number): number {
  let value = 0;
  for (let power = coefficients.length - 1; power >= 0; power--) value = value * u + coefficients[power];
  return value;
}
