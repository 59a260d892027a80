import { affine } from '../../distributions/combinations/affine';
import { memoize } from '../../numerics/cache';
import { clamp, powerOfTwoAtLeast } from '../../numerics/steps';
import { runningSums, sumOver } from '../../numerics/sums';
import { outlineOf } from '../fourier/curve';
import { discretize, type Bound } from './discretize';
import { supportStart } from '../fourier/support-bounds';
import { latticeMasses } from '../fourier/lattice';
import { expectedDraws, type Tree } from '../tree';

const POINTS = 2 ** 16;
/** The probability that is allowed for each thing that the bound rules out. */
const EXCEPTION = 1e-13;
/** More than those exceptions, the cut tails of the losses and the transform's rounding together. */
const ALLOWANCE = 2e-9;

/** A number of losses that the total all but never exceeds. */
function mostDraws(tree: Tree, totals = 1): number {
  if (tree.kind === 'leaf') return 1;
  if (tree.kind === 'sum') return sumOver(tree.terms, (term) => mostDraws(term, totals));
  if (tree.kind === 'mixture') return Math.max(...tree.parts.map((part) => mostDraws(part, totals)));
  const count = tree.frequency.upperQuantile(EXCEPTION / totals);
  return count * mostDraws(tree.severity, totals * Math.max(count, 1));
}

/**
 * Bounds for a total of very many losses, where rounding them all one way would move it too far. Each loss
 * goes to one of its two grid neighbours at random, keeping its mean. By Hoeffding's inequality, n such moves
 * add up to more than step·√(n·ln(1/p)/2) with a probability below p (Hoeffding, "Probability inequalities
 * for sums of bounded random variables", Journal of the American Statistical Association 58, 1963).
 */
export function randomRoundingBound(tree: Tree): Bound {
  const reachInSteps = Math.sqrt((mostDraws(tree) * Math.log(1 / EXCEPTION)) / 2);
  const draws = expectedDraws(tree);
  const { origin, leastSpan } = supportStart(tree);

  const tableOfSpan = memoize((span: number) => {
    const step = span / POINTS;
    const first = Math.floor(origin / step - 2 * reachInSteps);
    const count = POINTS + Math.ceil(4 * reachInSteps) + 2;
    const size = powerOfTwoAtLeast(4 * count);
    const total = latticeMasses(tree, { step, first, count, size }, (leaf) => {
      const start = Math.floor(outlineOf(leaf).floor / step);
      const needed = Math.ceil(leaf.upperQuantile(EXCEPTION / draws) / step) - start + 2;
      const raised = affine(leaf, 1, -start * step);
      return { first: start, ...discretize(raised, step, Math.min(needed, size / 2), 'mean') };
    });
    return { step, first, cumulative: runningSums(total) };
  });

  return (x, direction) => {
    const { step, first, cumulative } = tableOfSpan(
      powerOfTwoAtLeast(Math.max(x - origin, leastSpan, 1e-140)),
    );
    const sign = direction === 'up' ? 1 : -1;
    const below = cumulative[Math.floor(x / step - sign * reachInSteps) - first] ?? 0;
    return clamp(1 - below + sign * ALLOWANCE, 0, 1);
  };
}
