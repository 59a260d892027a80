/**
 * The transform of a severity for the method "cf". With c the curve's centre and G its tails (curve.ts),
 *
 *   E exp(−s(X − c)) − 1 = −s ∫ G(x)·exp(−s(x − c)) dx + Σ mass·(exp(−s(atom − c)) − 1).
 *
 * This difference from 1 is called the excess. G is a polynomial on each piece, so the integral is exact at any
 * frequency, as in Filon's quadrature.
 */
import type { Atoms } from '../../distributions/atoms';
import { memoizeWeakly } from '../../numerics/cache';
import { addReal, addTo, expMinusOne, logOnePlus, multiply, type Complexes } from '../../numerics/complex';
import { nonuniformSpectrum } from '../../numerics/nonuniform-fourier';
import { Accumulator } from '../../numerics/sums';
import { CURVE_DEGREE, type Curve, type Piece } from './curve';

/** Up to this |s|·width/2 a piece is integrated by its Taylor series, and beyond it by parts. */
const SERIES_RADIUS = 4;
const SERIES_TERMS = 33;

interface Expansions {
  /** ∫ p(u)·(−u)^n du / n! */
  series: Float64Array;
  /** The derivatives of p at −1 and at 1. */
  atStart: Float64Array;
  atEnd: Float64Array;
}

const expand = memoizeWeakly((piece: Piece): Expansions => {
  const series = new Float64Array(SERIES_TERMS);
  for (let term = 0, factor = 2; term < SERIES_TERMS; factor /= -++term) {
    for (let power = term % 2; power <= CURVE_DEGREE; power += 2) {
      series[term] += (factor * piece.coefficients[power]) / (power + term + 1);
    }
  }
  const [atStart, atEnd] = [new Float64Array(CURVE_DEGREE + 1), new Float64Array(CURVE_DEGREE + 1)];
  for (let power = 0; power <= CURVE_DEGREE; power++) {
    for (let order = 0, factor = piece.coefficients[power]; order <= power; factor *= power - order++) {
      atEnd[order] += factor;
      atStart[order] += (power - order) % 2 === 0 ? factor : -factor;
    }
  }
  return { series, atStart, atEnd };
});

/** Adds weight · exp(−s·x) · Σ terms[n]·z^n to entry `index` of `total`. */
function addTerm(
  total: Complexes,
  s: Complexes,
  index: number,
  x: number,
  weight: number,
  terms: Float64Array,
  count: number,
  zReal: number,
  zImaginary: number,
): void {
  const decay = s[index] * x;
  if (decay > 745) return;
  // Real coefficients allow Horner's rule on the quadratic that has z as a root, at half the work.
  const twiceReal = 2 * zReal;
  const square = zReal * zReal + zImaginary * zImaginary;
  let current = 0;
  let before = 0;
  for (let power = count - 1; power > 0; power--) {
    const next = terms[power] - square * before + twiceReal * current;
    before = current;
    current = next;
  }
  const real = terms[0] + zReal * current - square * before;
  const imaginary = zImaginary * current;
  const size = weight * Math.exp(-decay);
  const cosine = size * Math.cos(s[index + 1] * x);
  const sine = size * Math.sin(s[index + 1] * x);
  total[index] += real * cosine + imaginary * sine;
  total[index + 1] += imaginary * cosine - real * sine;
}

/** −s·∫ piece(x)·exp(−sx) dx, summed over the pieces: exact for the polynomials at any frequency. */
export function integratePieces(pieces: Piece[], s: Complexes): Complexes {
  const byParts = new Float64Array(s.length);
  const bySeries = new Float64Array(s.length);
  for (const piece of pieces) {
    const { series, atStart, atEnd } = expand(piece);
    const half = (piece.to - piece.from) / 2;
    for (let index = 0; index < s.length; index += 2) {
      const real = s[index] * half;
      const imaginary = s[index + 1] * half;
      const square = real * real + imaginary * imaginary;
      if (square <= SERIES_RADIUS ** 2) {
        const count = Math.ceil(6 + 13 * Math.sqrt(Math.sqrt(square)));
        addTerm(bySeries, s, index, piece.from + half, half, series, count, real, imaginary);
      } else {
        const inverseReal = real / square;
        const inverseImaginary = -imaginary / square;
        addTerm(byParts, s, index, piece.from, -1, atStart, atStart.length, inverseReal, inverseImaginary);
        addTerm(byParts, s, index, piece.to, 1, atEnd, atEnd.length, inverseReal, inverseImaginary);
      }
    }
  }
  return addTo(byParts, multiply(bySeries, s), -1);
}

/** Σ mass · (exp(−s·(value − centre)) − 1). */
function sumAtoms({ center, atoms: { values, masses } }: Curve, s: Complexes): Complexes {
  const total = new Float64Array(s.length);
  const isEven =
    s.length > 4 &&
    values.length > 0 &&
    s.every((part, index) =>
      index % 2 === 0 ? part === s[0] : Math.abs(part - (s[3] * (index - 1)) / 2) <= 1e-15 * Math.abs(part),
    );
  for (let atom = 0; atom < values.length; atom++) {
    const x = values[atom] - center;
    const mass = masses[atom];
    // Along an evenly spaced line, each value follows from the one before by one product.
    const [stepReal, stepImaginary] = isEven ? expMinusOne(Float64Array.of(0, -s[3] * x)) : [0, 0];
    let real = 0;
    let imaginary = 0;
    for (let index = 0; index < s.length; index += 2) {
      if (isEven && index % 512 !== 0) {
        const next = real + stepReal + (real * stepReal - imaginary * stepImaginary);
        imaginary += stepImaginary + (real * stepImaginary + imaginary * stepReal);
        real = next;
      } else {
        const growth = Math.expm1(-s[index] * x);
        const sine = Math.sin((s[index + 1] * x) / 2);
        real = growth - 2 * sine * sine * (growth + 1);
        imaginary = -2 * sine * Math.cos((s[index + 1] * x) / 2) * (growth + 1);
      }
      total[index] += mass * real;
      total[index + 1] += mass * imaginary;
    }
  }
  return total;
}

/** The same sum by a nonuniform FFT, and divided by exp(logScale). The points must be those of a `contour`. */
export function atomSums({ values, masses }: Atoms, center: number, s: Complexes, logScale = 0): Complexes {
  const [places, damped] = [new Float64Array(values.length), new Float64Array(values.length)];
  const mass = new Accumulator();
  for (let atom = 0; atom < values.length; atom++) {
    places[atom] = values[atom] - center;
    // An atom at the centre adds nothing, and may be so heavy that its rounding would drown the others.
    if (places[atom] === 0) continue;
    const exponent = -s[0] * places[atom] - logScale;
    damped[atom] =
      exponent < 700 ? masses[atom] * Math.exp(exponent) : Math.exp(Math.log(masses[atom]) + exponent);
    mass.add(masses[atom]);
  }
  const sums = nonuniformSpectrum(places, damped, (2 * Math.PI) / s[3], s.length / 2);
  return addReal(sums, -mass.value * Math.exp(-logScale));
}

/** log E exp(−sX) from E exp(−s(X − centre)) − 1. */
export function fromExcess(excess: Complexes, center: number, s: Complexes): Complexes {
  return addTo(logOnePlus(excess), s, -center);
}

/** log E exp(−sX) at any points, by integrating the curve. */
export function integrateCurve(curve: Curve, s: Complexes): Complexes {
  const excess = addTo(integratePieces(curve.pieces, s), sumAtoms(curve, s));
  for (let index = 0; index < s.length; index += 2) {
    // On the real axis the transform is positive, and tail bounds rely on its not being rounded down to 0.
    if (s[index + 1] === 0) excess[index] = Math.max(excess[index], 2e-15 - 1);
  }
  return fromExcess(excess, curve.center, s);
}
