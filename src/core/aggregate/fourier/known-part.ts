/**
 * The parts of a total that are known without inversion. A Fourier series converges slowly near a jump or a kink,
 * so whatever causes those is counted exactly, and its transform is subtracted before the rest is inverted:
 * the atoms, and for a compound the years with a single loss, which show every kink of the severity.
 */
import { Atoms } from '../../distributions/atoms';
import type { Distribution } from '../../distributions/distribution';
import {
  addReal,
  addTo,
  exponential,
  expMinusOne,
  multiply,
  scale,
  times,
  type Complexes,
} from '../../numerics/complex';
import type { Tree } from '../tree';
import { atomSums } from './curve-integral';
import { logOf, tiltedCount, transformTree, type LeafTransform } from './transform';

/** The transforms of a window's leaves at the points `s`. */
export interface Transforms {
  s: Complexes;
  origin: number;
  /** In a window tilted towards a far tail, all transforms are divided by exp(logScale), lest they overflow. */
  logScale: number;
  whole: LeafTransform;
  /** Of a leaf's atoms alone. */
  atoms: LeafTransform;
}

/** A measure μ that is part of the total's distribution. It is negative for what two other parts both hold. */
export interface KnownPart {
  mass: number;
  survival(x: number): number;
  /** ∫ max(x − t, 0)^order dμ(t). */
  shortfall(x: number, order: number): number;
  density(x: number): number;
  /** ∫ (exp(−s·(t − origin)) − 1) dμ(t). */
  excess(transforms: Transforms): Complexes;
}

/** The `excess` of a measure of this mass, from its log transform. */
function excessOf(logTransform: Complexes, mass: number, { s, origin }: Transforms, weight = 1): Complexes {
  return scale(expMinusOne(addReal(addTo(logTransform.slice(), s, origin), -logOf(mass))), weight * mass);
}

function ofAtoms(atoms: Atoms, weight: number, excess: KnownPart['excess']): KnownPart {
  return {
    mass: weight * atoms.mass,
    survival: (x) => weight * atoms.massAbove(x),
    shortfall: (x, order) => weight * (-1) ** order * atoms.moment(order, x, -Infinity, x),
    density: () => 0,
    excess,
  };
}

/** All atoms of the total. Those in the window are listed, and with the others they have this mass. */
export function allAtoms(tree: Tree, listed: Atoms, mass: number): KnownPart {
  const excess: KnownPart['excess'] = (transforms) =>
    excessOf(transformTree(tree, transforms.atoms), mass, transforms);
  return { ...ofAtoms(listed, 1, excess), mass, survival: (x) => mass - listed.massUpTo(x) };
}

/** Some of the total's atoms. */
export function someAtoms(atoms: Atoms): KnownPart {
  return ofAtoms(atoms, 1, ({ s, origin, logScale }) => atomSums(atoms, origin, s, logScale));
}

/**
 * The years of a compound with exactly one loss other than 0, and the atoms that those and the years without loss
 * make. `own` are the severity's atoms. Where the total's atoms are a known part already, they are taken out here.
 */
export function singleLoss(
  frequency: Distribution,
  severity: Distribution,
  own: Atoms,
  origin: number,
  hasAllAtoms: boolean,
): { parts: KnownPart[]; atoms: Atoms } {
  // Most losses may be 0, as in a high layer. They leave the total at the origin, and so are not counted.
  const zero = origin === 0 && severity.lower >= 0 ? own.massAt(0) : 0;
  const counted = zero > 0 ? tiltedCount(frequency, zero) : undefined;
  const none = counted ? counted.value : frequency.massAt(0);
  const weight = counted ? (none * counted.mean) / zero : frequency.massAt(1);
  const start = zero > 0 ? 0 : -Infinity;
  const [positive, noLoss] = [own.between(start, Infinity), Atoms.from([0], [none])];
  const parts: KnownPart[] = [];
  if (!hasAllAtoms && none > 1e-12 && origin < 0)
    parts.push(
      ofAtoms(noLoss, 1, (transforms) =>
        excessOf(new Float64Array(transforms.s.length), 1, transforms, none),
      ),
    );
  if (weight * severity.survival(start) >= 1e-12 * (1 - none)) {
    parts.push({
      mass: weight * severity.survival(start),
      survival: (x) => weight * severity.survival(x),
      shortfall: (x, order) => weight * (-1) ** order * severity.partialMoment(order, x, start, x),
      density: (x) => weight * severity.density(x),
      excess: (transforms) => excessOf(transforms.whole(severity), 1, transforms, weight),
    });
    if (hasAllAtoms && positive.count > 0)
      parts.push(
        ofAtoms(positive, -weight, (transforms) =>
          excessOf(transforms.atoms(severity), own.mass, transforms, -weight),
        ),
      );
  }
  return { parts, atoms: Atoms.mix([noLoss, positive], [1, weight]) };
}

/**
 * For reading a compound Poisson total at one of its atoms, and at no other amount. Two kinds of year make
 * the density jump there, or even grow without bound. In the first, the severity's atoms add up to this `atom` and
 * continuous losses come on top; all those years exceed it. In the second, they add up to the atom `below` it by the
 * largest loss, and one continuous loss comes on top; none of those years exceeds it.
 */
export function lossesAround(
  { atom, below }: { atom: Atoms; below: Atoms },
  mean: number,
  severity: Distribution,
  own: Atoms,
): KnownPart {
  const rate = mean * (1 - own.mass);
  const exceeding = atom.mass * Math.expm1(rate);
  const mass = exceeding + below.mass * rate;
  return {
    mass,
    survival: () => exceeding,
    shortfall: (_, order) => {
      const { upper } = severity;
      if (below.count === 0) return 0;
      const moment =
        severity.partialMoment(order, upper, -Infinity, upper) - own.moment(order, upper, -Infinity, upper);
      return (-1) ** order * below.mass * mean * moment;
    },
    density: () => NaN,
    excess: ({ s, origin, logScale, whole, atoms }) => {
      const rates = times(addTo(expMinusOne(whole(severity)), expMinusOne(atoms(severity)), -1), mean);
      const onTopOf = (start: Atoms, losses: Complexes): Complexes =>
        multiply(
          exponential(addReal(times(s, origin - start.values[0]), Math.log(start.mass) - logScale)),
          losses,
        );
      const total = onTopOf(atom, expMinusOne(rates));
      if (below.count > 0) addTo(total, onTopOf(below, rates));
      return addReal(total, -mass * Math.exp(-logScale));
    },
  };
}
