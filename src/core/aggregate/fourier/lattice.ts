/**
 * Transforms on a grid, for the method "fft" and for distribution tables. The FFT takes a grid as circular, so
 * mass beyond its end would wrap around onto small amounts. Weighting point j by exp(−a·j·h) first, and undoing that
 * afterwards, suppresses this aliasing. It is the exponential tilting that Embrechts and Frei describe in "Panjer
 * recursion versus FFT for compound distributions", Mathematical Methods of Operations Research 69 (2009).
 */
import type { Atoms } from '../../distributions/atoms';
import type { Distribution } from '../../distributions/distribution';
import { BoundedCache } from '../../numerics/cache';
import { addReal, expMinusOne, multiply, type Complexes } from '../../numerics/complex';
import { realInverse, realSpectrum } from '../../numerics/fourier';
import { gaussLegendre } from '../../numerics/quadrature';
import type { Tree } from '../tree';
import type { Curve, Piece } from './curve';
import { fromExcess } from './curve-integral';
import { transformTree } from './transform';

/** A circular grid whose point j is weighted by exp(−damping·j·step), against aliasing. */
interface Lattice {
  step: number;
  /** A power of two. */
  size: number;
  damping: number;
}

/** damping · period. Aliasing falls by exp(−28), and in the first quarter rounding grows by exp(7) at most. */
export const TILT = 28;

/** The first `count` points damping + 2πi·k/period. */
export function contour(damping: number, period: number, count: number): Complexes {
  const s = new Float64Array(2 * count);
  for (let k = 0; k < count; k++) {
    s[2 * k] = damping;
    s[2 * k + 1] = (2 * Math.PI * k) / period;
  }
  return s;
}

/** exp(−s·step) − 1 along a contour, which all windows of one size share. */
const stepFactors = new BoundedCache<Complexes>(2 ** 20, (factors) => factors.length);

const SHORT_RULE = gaussLegendre(3);
const LONG_RULE = gaussLegendre(9);

/** A law on a lattice through its centre, held as its tails: P(X > j) from j = 0, and −P(X ≤ j) below. */
class LatticeLaw {
  private readonly tails: Float64Array;

  constructor(
    private readonly lattice: Lattice,
    private readonly first: number,
    last: number,
  ) {
    this.tails = new Float64Array(last - first + 1);
  }

  /** Turns masses, entered at their points, into tails. `beyond` lies past the last point. */
  private accumulate(beyond: number): void {
    const { tails, first } = this;
    for (let index = 0, below = 0; index < -first; index++) tails[index] = -(below += tails[index]);
    for (let index = tails.length - 1, above = beyond; index >= -first; index--) {
      const mass = tails[index];
      tails[index] = above;
      above += mass;
    }
  }

  /** Shares each atom among four points so that its first three moments are kept. */
  addAtoms({ values, masses }: Atoms, center: number, reach: number): void {
    const { tails, first, lattice } = this;
    if (values.length === 0) return;
    for (let atom = 0; atom < values.length; atom++) {
      const place = Math.min(values[atom] - center, reach) / lattice.step;
      const index = Math.floor(place) - first;
      if (index < 1) continue;
      const u = place - Math.floor(place);
      tails[index - 1] -= (masses[atom] * u * (u - 1) * (u - 2)) / 6;
      tails[index] += (masses[atom] * (u + 1) * (u - 1) * (u - 2)) / 2;
      tails[index + 1] -= (masses[atom] * (u + 1) * u * (u - 2)) / 2;
      tails[index + 2] += (masses[atom] * (u + 1) * u * (u - 1)) / 6;
    }
    this.accumulate(0);
  }

  addMasses(masses: Float64Array, beyond: number): void {
    this.tails.set(masses);
    this.accumulate(beyond);
  }

  /** The same sharing for continuous mass, integrated by parts. */
  addPiece({ from, to, coefficients }: Piece, start: number, reach: number): void {
    const { tails, first, lattice } = this;
    const [low, high] = [Math.max(from, start) / lattice.step, Math.min(to, reach) / lattice.step];
    const [origin, slope] = [from / lattice.step, (2 * lattice.step) / (to - from)];
    const { nodes, weights } = slope < 1 / 16 ? SHORT_RULE : LONG_RULE;
    for (let cell = Math.floor(low); cell < high; cell++) {
      const left = Math.max(low - cell, 0);
      const width = Math.min(high - cell, 1) - left;
      let plain = 0;
      let linear = 0;
      let square = 0;
      // Three nodes at a time, so that their long chains of products overlap.
      for (let node = 0; node < nodes.length; node += 3) {
        const u = left + width * nodes[node];
        const v = left + width * nodes[node + 1];
        const w = left + width * nodes[node + 2];
        const x = (cell - origin + u) * slope - 1;
        const y = (cell - origin + v) * slope - 1;
        const z = (cell - origin + w) * slope - 1;
        let atU = 0;
        let atV = 0;
        let atW = 0;
        for (let power = coefficients.length - 1; power >= 0; power--) {
          const coefficient = coefficients[power];
          atU = atU * x + coefficient;
          atV = atV * y + coefficient;
          atW = atW * z + coefficient;
        }
        atU *= width * weights[node];
        atV *= width * weights[node + 1];
        atW *= width * weights[node + 2];
        plain += atU + atV + atW;
        linear += atU * u + atV * v + atW * w;
        square += atU * u * u + atV * v * v + atW * w * w;
      }
      const before = square / 2 - linear + plain / 3;
      const after = square / 2 - plain / 6;
      tails[cell - first - 1] += before;
      tails[cell - first] += plain - before - after;
      tails[cell - first + 1] += after;
    }
  }

  /** E exp(−s(X − centre)) − 1 at the first points of the lattice's contour. */
  excess(s: Complexes): Complexes {
    const { tails, first, lattice } = this;
    const wrapped = new Float64Array(lattice.size);
    const rate = -lattice.damping * lattice.step;
    const ratio = Math.exp(rate);
    for (let index = 0, weight = 1; index < tails.length; index++) {
      weight = index % 16 === 0 ? Math.exp(rate * (index + first)) : weight * ratio;
      if (tails[index] !== 0) wrapped[(index + first) & (lattice.size - 1)] += tails[index] * weight;
    }
    const spectrum = realSpectrum(wrapped, s.length / 2);
    const key = `${lattice.size} ${s.length} ${rate}`;
    const factors = stepFactors.get(key, () => expMinusOne(s, -lattice.step));
    return multiply(spectrum, factors);
  }
}

/** E exp(−s(X − centre)) − 1 for a curve after it is discretised, keeping three moments of every loss. */
export function gridExcess(curve: Curve, lattice: Lattice, s: Complexes): Complexes {
  const { center, atoms, pieces } = curve;
  const period = lattice.step * lattice.size;
  const ends = pieces.flatMap((piece) => [piece.from, piece.to]);
  if (atoms.count > 0) ends.push(atoms.values[0] - center, atoms.values[atoms.count - 1] - center);
  // Farther out, the damping or the window's origin has left nothing.
  const start = Math.max(Math.min(0, ...ends), -period);
  const reach = Math.min(Math.max(0, ...ends), 1.5 * period);
  const law = new LatticeLaw(
    lattice,
    Math.floor(start / lattice.step) - 1,
    Math.floor(reach / lattice.step) + 2,
  );
  law.addAtoms(atoms, center, reach);
  for (const piece of pieces) if (piece.to > start && piece.from < reach) law.addPiece(piece, start, reach);
  return law.excess(s);
}

/** Masses at the points first, first + 1, … of a lattice through 0, and the mass beyond them. */
interface GridMasses {
  first: number;
  masses: Float64Array;
  beyond: number;
  /** For a part of a law: the logarithm of its probability. The masses are those given that part. */
  logWeight?: number;
}

function transformMasses(
  { first, masses, beyond, logWeight = 0 }: GridMasses,
  lattice: Lattice,
  s: Complexes,
): Complexes {
  const center = Math.min(Math.max(first, 0), first + masses.length - 1);
  // What lies beyond is put so far out that the damping removes it.
  const last = first - center + masses.length - 1 + (beyond > 0 ? 1.5 * lattice.size : 0);
  const law = new LatticeLaw(lattice, first - center, last);
  law.addMasses(masses, beyond);
  return addReal(fromExcess(law.excess(s), center * lattice.step, s), logWeight);
}

/** The points of a lattice through 0 at which a total's masses are wanted. */
interface LatticeRange {
  step: number;
  first: number;
  count: number;
  /** Of the FFT: a power of two, and about four times `count` or more. */
  size: number;
}

/** The masses of a total on a lattice, from those of its leaves. */
export function latticeMasses(
  tree: Tree,
  range: LatticeRange,
  ofLeaf: (model: Distribution) => GridMasses,
): Float64Array {
  return massesFromTransform(range, (transform) => transformTree(tree, (model) => transform(ofLeaf(model))));
}

/** The same for a total whose log transform `combine` makes from those of other masses on the lattice. */
export function massesFromTransform(
  { step, first, count, size }: LatticeRange,
  combine: (transform: (part: GridMasses) => Complexes) => Complexes,
): Float64Array {
  const lattice = { step, size, damping: TILT / (step * size) };
  const s = contour(lattice.damping, step * size, size / 2 + 1);
  const logTransform = combine((part) => transformMasses(part, lattice, s));
  const spectrum = new Float64Array(logTransform.length);
  const rate = lattice.damping * lattice.step;
  let energy = 0;
  for (let k = 0; 2 * k < spectrum.length; k++) {
    const modulus = Math.exp(logTransform[2 * k] + rate * first);
    if (modulus < 1e-25) continue;
    const phase = logTransform[2 * k + 1] + (2 * Math.PI * ((k * first) % size)) / size;
    spectrum[2 * k] = modulus * Math.cos(phase);
    spectrum[2 * k + 1] = modulus * Math.sin(phase);
    energy += modulus * modulus;
  }
  const noise = (4e-15 * Math.sqrt(energy)) / size;
  const masses = realInverse(spectrum).slice(0, count);
  for (let index = 0; index < count; index++)
    masses[index] = masses[index] > noise ? masses[index] * Math.exp(rate * index) : 0;
  return masses;
}
