/**
 * Laplace transforms of whole models, as logarithms, so that a count of a million neither overflows nor underflows.
 */
import { missingTail, type Distribution } from '../../distributions/distribution';
import { memoizeWeakly } from '../../numerics/cache';
import { addTo, LOG_ZERO, mixLogarithms, times, type Complexes } from '../../numerics/complex';
import { integrateCurve } from './curve-integral';
import { middleOf, outlineOf, traceCurve, type Curve } from './curve';
import { toTree, type Tree } from '../tree';

/** log E exp(−sX) of a leaf, at points that the caller has fixed. */
export type LeafTransform = (model: Distribution) => Complexes;

const treeOf = memoizeWeakly((model: Distribution) => toTree(model));

/** A leaf's curve over its whole range, for transforms that no window limits. */
export const wholeCurve = memoizeWeakly((model: Distribution): Curve => {
  // Centred on its floor, a non-negative law cannot overflow however large s is.
  const center = model.lower >= 0 ? outlineOf(model).floor : middleOf(model);
  const listed = model.kind !== 'continuous' && model.upper === Infinity && model.horizon === Infinity;
  const cap = listed ? Math.min(model.upperQuantile(model.numerical ? 1e-12 : 1e-30), 1e300) : Infinity;
  return traceCurve(model, { center, cap, negligible: 1e-40 });
});

/** log E exp(−sX) for any model, at any points where it is finite. */
export function logTransform(model: Distribution, s: Complexes): Complexes {
  if (model.logTransform) return model.logTransform(s);
  if (model.horizon < Infinity) throw missingTail(model);
  const ofLeaf: LeafTransform = (leaf) => leaf.logTransform?.(s) ?? integrateCurve(wholeCurve(leaf), s);
  return transformTree(treeOf(model), ofLeaf);
}

/** The log transform of the total, from those of its leaves. */
export function transformTree(tree: Tree, ofLeaf: LeafTransform): Complexes {
  const of = (part: Tree): Complexes => transformTree(part, ofLeaf);
  switch (tree.kind) {
    case 'leaf':
      return ofLeaf(tree.model);
    case 'sum':
      return tree.terms
        .slice(1)
        .reduce<Complexes>((total, term) => addTo(total, of(term)), of(tree.terms[0]).slice());
    case 'mixture':
      return mixLogarithms(tree.parts.map(of), tree.weights);
    case 'compound':
      return logTransform(tree.frequency, times(of(tree.severity), -1));
  }
}

export function logOf(mass: number): number {
  return Math.max(Math.log(mass), LOG_ZERO);
}

/** E z^N for a z from 0 to 1. */
export function generatingFunction(frequency: Distribution, z: number): number {
  return z === 0
    ? frequency.massAt(0)
    : Math.exp(logTransform(frequency, Float64Array.of(-Math.log(z), 0))[0]);
}

/** E z^N for a positive z, and the mean of N when each count is weighted by z^N. */
export function tiltedCount(frequency: Distribution, z: number): { value: number; mean: number } {
  // A tiny imaginary step gives the derivative with all its digits.
  const [size, angle] = logTransform(frequency, Float64Array.of(-Math.log(z), -1e-12));
  return { value: Math.exp(size), mean: Math.abs(angle) < 1 ? angle / 1e-12 : NaN };
}
