/**
 * A model as a tree of sums, mixtures and compounds, the operations under which Laplace transforms have formulas:
 * the transform of a sum is the product of its terms', that of a mixture their weighted mean, and that of a compound
 * the count's generating function at the severity's transform.
 */
import { affine } from '../distributions/combinations/affine';
import { Count } from '../distributions/count';
import { constant } from '../distributions/discrete';
import type { Distribution } from '../distributions/distribution';
import { sumOver } from '../numerics/sums';

/** A model taken apart as far as transforms can follow it. A leaf is known through its two tails. */
export type Tree = { model: Distribution } & (
  | { kind: 'leaf' }
  | { kind: 'sum'; terms: Tree[] }
  | { kind: 'mixture'; parts: Tree[]; weights: number[] }
  | { kind: 'compound'; frequency: Distribution; severity: Tree }
);

export function toTree(source: Distribution, factor = 1): Tree {
  const model = affine(source, factor, 0);
  const structure = source.numerical ? source.structure : undefined;
  const branch = (part: Distribution): Tree => toTree(part, factor);
  switch (structure?.kind) {
    case 'sum':
      return { model, kind: 'sum', terms: structure.terms.map(branch) };
    case 'mixture':
      return { model, kind: 'mixture', parts: structure.parts.map(branch), weights: structure.weights };
    case 'compound':
      return {
        model,
        kind: 'compound',
        frequency: structure.frequency,
        severity: branch(structure.severity),
      };
    case 'affine': {
      const inner = toTree(structure.inner, factor * structure.factor);
      return structure.shift === 0
        ? inner
        : { model, kind: 'sum', terms: [inner, branch(constant(structure.shift))] };
    }
    default:
      return { model, kind: 'leaf' };
  }
}

/** The mean of a count, or a stand-in of the right size where it is infinite. */
export function typicalCount(frequency: Distribution): number {
  return frequency.hasMoment(1) ? frequency.moments.mean : Math.max(frequency.quantile(0.9), 1);
}

/** The mean of a count, if it is Poisson. */
export function poissonMean(frequency: Distribution): number | undefined {
  return frequency instanceof Count && frequency.panjer?.kind === 'poisson'
    ? frequency.panjer.mean
    : undefined;
}

export interface Leaf {
  model: Distribution;
  /** How many draws from it enter the total, on average. */
  draws: number;
}

export function leavesOf(tree: Tree, draws = 1): Leaf[] {
  switch (tree.kind) {
    case 'leaf':
      return [{ model: tree.model, draws }];
    case 'sum':
      return tree.terms.flatMap((term) => leavesOf(term, draws));
    case 'mixture':
      return tree.parts.flatMap((part, index) => leavesOf(part, draws * tree.weights[index]));
    case 'compound':
      return leavesOf(tree.severity, draws * typicalCount(tree.frequency));
  }
}

/** How many draws from all leaves enter the total, on average. */
export function expectedDraws(tree: Tree): number {
  return sumOver(leavesOf(tree), (leaf) => leaf.draws);
}
