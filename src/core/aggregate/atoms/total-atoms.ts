/**
 * The atoms of a total: the amounts that it takes with a positive probability, as when every loss is one of a few
 * values or reaches a limit. They are found by direct convolution if they are few, and by an FFT if they lie on a
 * lattice of moderate size.
 */
import { Atoms } from '../../distributions/atoms';
import { Discrete } from '../../distributions/discrete';
import type { Distribution } from '../../distributions/distribution';
import { commonStep, multiplesOf, powerOfTwoAtLeast } from '../../numerics/steps';
import { latticeMasses } from '../fourier/lattice';
import { generatingFunction, logOf, transformTree } from '../fourier/transform';
import { leavesOf, type Tree } from '../tree';

/** Atoms lighter than this are dropped while they are listed. */
const NEGLIGIBLE = 1e-20;
/** Beyond these, listing every atom would take longer than doing without. */
const MOST_LATTICE_POINTS = 2 ** 19;
const MOST_PAIRS = 200_000;
const MOST_JOINED = 8192;

export type LeafAtoms = (model: Distribution) => Atoms;

export interface TotalAtoms {
  atoms: Atoms;
  /** A bound on the error of their running sum. */
  error: number;
}

/** The probability that every draw in a total falls on an atom. */
export function atomicMass(tree: Tree, ofLeaf: LeafAtoms): number {
  return Math.exp(
    transformTree(tree, (model) => Float64Array.of(logOf(Math.min(ofLeaf(model).mass, 1)), 0))[0],
  );
}

/** The step of a lattice through zero that holds the atoms of all leaves, or 0. */
export function latticeStep(tree: Tree, ofLeaf: LeafAtoms): number {
  const lists = leavesOf(tree).map(({ model }) => ofLeaf(model));
  const steps = lists
    .filter(({ values }) => values.some((value) => value !== 0))
    .map((atoms) => atoms.step());
  return steps.includes(0) ? 0 : commonStep(steps);
}

/** The atoms of a total from `origin` to `top`, or nothing if they are too many. `effort` multiplies both limits. */
export function totalAtoms(
  tree: Tree,
  ofLeaf: LeafAtoms,
  origin: number,
  top: number,
  effort = { lattice: 1, pairs: 1 },
): TotalAtoms | undefined {
  if (atomicMass(tree, ofLeaf) < NEGLIGIBLE) return { atoms: Atoms.none, error: 0 };
  const step = latticeStep(tree, ofLeaf);
  const points = (4 * (top - origin)) / step;
  const fitsLattice = points <= effort.lattice * MOST_LATTICE_POINTS;
  // Listing is exact, so it is tried first, for about as long as the lattice would take.
  const pairs = Math.min(fitsLattice ? 20_000 + points / 8 : Infinity, effort.pairs * MOST_PAIRS);
  const listed = listAtoms(tree, ofLeaf, top, pairs);
  if (listed) {
    const multiple = multiplesOf(step || 1);
    return {
      atoms: step > 0 ? listed.moved((value) => multiple(Math.round(value / step))) : listed,
      error: 2e-15,
    };
  }
  return fitsLattice ? latticeAtoms(tree, ofLeaf, step, origin, top) : undefined;
}

export function latticeAtoms(
  tree: Tree,
  ofLeaf: LeafAtoms,
  step: number,
  origin: number,
  top: number,
): TotalAtoms {
  const first = Math.floor(origin / step);
  const count = Math.ceil(top / step) - first + 1;
  const size = powerOfTwoAtLeast(Math.max(4 * count - 16, 64));
  const masses = latticeMasses(tree, { step, first, count, size }, (model) => {
    const { values, masses, mass } = ofLeaf(model);
    const start = Math.round((values[0] ?? 0) / step);
    const length = Math.min(Math.round((values[values.length - 1] ?? 0) / step) - start + 1, 2 * size);
    const grid = { first: start, masses: new Float64Array(length), beyond: 0 };
    values.forEach((value, index) => {
      const point = Math.round(value / step) - start;
      if (point < length) grid.masses[point] += masses[index] / mass;
      else grid.beyond += masses[index] / mass;
    });
    return { ...grid, logWeight: mass > 1 - 1e-15 ? 0 : logOf(mass) };
  });
  const multiple = multiplesOf(step);
  const values = masses.map((_, index) => multiple(first + index));
  return { atoms: Atoms.from(values, masses), error: 1e-12 * (1 + Math.abs(first) / count) };
}

/** The sums of an atom from each of two independent parts, up to `limit` and with a mass of `least` or more. */
function pairSums(first: Atoms, second: Atoms, limit: number, least: number): Atoms {
  const values: number[] = [];
  const masses: number[] = [];
  for (let outer = 0; outer < first.count; outer++) {
    for (let inner = 0; inner < second.count; inner++) {
      const value = first.values[outer] + second.values[inner];
      if (value > limit) break;
      const mass = first.masses[outer] * second.masses[inner];
      if (mass < least) continue;
      // Where values of both signs cancel, what is left is rounding.
      values.push(Math.abs(value) < 1e-14 * Math.abs(second.values[inner]) ? 0 : value);
      masses.push(mass);
    }
  }
  return Atoms.from(values, masses);
}

/** Convolves atom by atom, and gives up once `budget` pairs are spent. */
function listAtoms(tree: Tree, ofLeaf: LeafAtoms, top: number, budget: number): Atoms | undefined {
  const limit = leavesOf(tree).every(({ model }) => model.lower >= 0) ? top * (1 + 1e-12) : Infinity;

  const convolve = (first: Atoms, second: Atoms, least: number): Atoms => {
    let pairs = 0;
    for (let outer = 0; outer < first.count && pairs < budget; outer++)
      pairs += second.rank(limit - first.values[outer]);
    // Even a convolution of few atoms takes some time.
    budget -= pairs + 20;
    return budget > 0 ? pairSums(first, second, limit, least) : Atoms.none;
  };

  const compound = (frequency: Distribution, severity: Atoms): Atoms => {
    if (severity.values.every((value) => value === 0)) {
      return Atoms.from([0], [generatingFunction(frequency, severity.mass)]);
    }
    const powers = [Atoms.from([0], [1])];
    for (let count = 0; powers[count].count > 0 && frequency.survival(count) > NEGLIGIBLE; count++) {
      powers.push(convolve(powers[count], severity, NEGLIGIBLE / frequency.survival(count)));
    }
    if (budget <= 0) return Atoms.none;
    const chances = powers.map((_, count) => frequency.massAt(count));
    return Atoms.mix(powers, chances);
  };

  const of = (part: Tree): Atoms => {
    switch (part.kind) {
      case 'leaf':
        return ofLeaf(part.model).between(-Infinity, limit);
      case 'sum':
        return part.terms.map(of).reduce((total, term) => convolve(total, term, NEGLIGIBLE));
      case 'mixture':
        return Atoms.mix(part.parts.map(of), part.weights);
      case 'compound':
        return compound(part.frequency, of(part.severity));
    }
  };

  const atoms = of(tree);
  return budget > 0 ? atoms : undefined;
}

/** A bound on the number of a discrete model's values, where that is plain without listing them. */
function mostValues(model: Distribution): number {
  if (model instanceof Discrete) return model.horizon < Infinity ? Infinity : model.atoms().count;
  if (model.structure?.kind === 'affine') return mostValues(model.structure.inner);
  return model.isCount ? model.upper - model.lower + 1 : Infinity;
}

/**
 * The same total, with the terms of a sum that take only a few values convolved in groups. Each leaf costs a
 * transform of its own, which is as dear for two values as for thousands.
 */
export function joinSmallTerms(tree: Tree): Tree {
  if (tree.kind !== 'sum') return tree;
  const isSmall = ({ kind, model }: Tree): boolean =>
    kind === 'leaf' &&
    model.kind === 'discrete' &&
    !model.numerical &&
    model.lower >= 0 &&
    mostValues(model) ** 2 <= MOST_JOINED;
  const groups: Atoms[] = [];
  for (const { model } of tree.terms.filter(isSmall)) {
    const [atoms, last] = [model.atoms(model.upper), groups[groups.length - 1]];
    if (!last || last.count * atoms.count > MOST_JOINED) groups.push(atoms);
    else groups[groups.length - 1] = pairSums(atoms, last, Infinity, 0);
  }
  const joined = groups.map((atoms): Tree => ({ kind: 'leaf', model: new Discrete(atoms) }));
  return { ...tree, terms: [...tree.terms.filter((term) => !isSmall(term)), ...joined] };
}
