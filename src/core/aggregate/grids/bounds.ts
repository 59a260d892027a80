/**
 * Certain bounds on VaR, which rest on no estimate of an error. Rounding every loss down to a grid gives a total
 * that is never larger than the true one, and rounding up gives one that is never smaller. The distributions of both
 * are exact by FFT, and their VaRs enclose the true VaR. Layers and other monotone maps carry the bounds along.
 */
import { confidenceLevel, positive } from '../../checks';
import { InputError, NoResultError, show } from '../../errors';
import { LIMITS } from '../../limits';
import { justAbove, justBelow } from '../../distributions/atoms';
import type { Distribution } from '../../distributions/distribution';
import { lazy, memoize } from '../../numerics/cache';
import { clamp, powerOfTwoAtLeast, roundStep } from '../../numerics/steps';
import { runningSums, sumOver } from '../../numerics/sums';
import { middleOf, outlineOf } from '../fourier/curve';
import { cellEnd, type Bound, type Direction } from './discretize';
import { supportStart, hasLongLowerTail, roughShape } from '../fourier/support-bounds';
import { latticeMasses } from '../fourier/lattice';
import { randomRoundingBound } from './random-rounding';
import { latticeStep } from '../atoms/total-atoms';
import { expectedDraws, leavesOf, toTree } from '../tree';

const DEFAULT_POINTS = 2 ** 16;
/** From this many losses on, rounding them all one way gives wide bounds, or none. */
const MANY_DRAWS = 2000;
/** More than the rounding and aliasing of the transform. */
const ALLOWANCE = 2e-11;

const opposite = (direction: Direction): Direction => (direction === 'up' ? 'down' : 'up');

/** For any level, two amounts between which VaR is certain to lie. The levels share their grids. */
export function quantileBounds(model: Distribution, step?: number): (level: number) => [number, number] {
  if (step !== undefined) positive('step', step);
  const bound = lazy(() => boundOf(model, step));
  return (level) => boundsAt(model, confidenceLevel('level', level), bound);
}

function boundsAt(model: Distribution, level: number, getBound: () => Bound): [number, number] {
  const estimate = model.quantile(level);
  if (!model.numerical) return [estimate, estimate];
  const bound = getBound();
  const end = (direction: Direction): number => {
    const reaches = (x: number): boolean => bound(x, direction) <= 1 - level + Number.EPSILON;
    let [low, high] = [estimate, estimate];
    let width = Math.abs(estimate) / 1000 || outlineOf(model).spread / 1000 || 1;
    for (; !reaches(high); high += width *= 2) {
      if (high >= model.upper) return model.upper;
      if (width > 1e4 * (Math.abs(estimate) + Math.abs(low) + 1)) {
        throw new NoResultError(
          `No upper bound for VaR at level ${show(level)} fits on a grid. Lower the level, or give a smaller step.`,
        );
      }
    }
    for (; reaches(low); low -= width *= 2) if (low <= model.lower) return model.lower;
    for (let round = 0; round < 70; round++) {
      const middle = (low + high) / 2;
      if (reaches(middle)) high = middle;
      else low = middle;
    }
    // The bisection ends a rounding error away from a grid point.
    return clamp(low <= 0 && high >= 0 ? 0 : Number(high.toPrecision(13)), model.lower, model.upper);
  };
  return [end('down'), end('up')];
}

function boundOf(model: Distribution, step: number | undefined): Bound {
  const structure = model.numerical ? model.structure : undefined;
  if (!structure)
    return (x, direction) => model.survival(x) + (direction === 'up' ? 1 : -1) * model.uncertainty(x);
  if (structure.kind === 'sum' || structure.kind === 'compound') return sumBound(model, step);
  if (structure.kind === 'mixture') {
    const parts = structure.parts.map((part) => boundOf(part, step));
    return (x, direction) => sumOver(parts, (part, index) => structure.weights[index] * part(x, direction));
  }
  const inner = boundOf(
    structure.inner,
    structure.kind === 'affine' ? step && step / Math.abs(structure.factor) : step,
  );
  switch (structure.kind) {
    case 'increasing':
      return (x, direction) => inner(structure.preimage(x), direction);
    case 'ranked':
      return (x, direction) => structure.survivalFrom(inner(x, direction));
    case 'affine':
      return (x, direction) => {
        const place = (x - structure.shift) / structure.factor;
        return structure.factor > 0
          ? inner(place, direction)
          : 1 - inner(justBelow(place), opposite(direction));
      };
    case 'truncated':
      return (x, direction) => {
        if (x <= structure.from || x >= structure.to) return x >= structure.to ? 0 : 1;
        const above = Math.max(inner(x, direction) - inner(structure.to, opposite(direction)), 0);
        const below = Math.max(inner(structure.from, opposite(direction)) - inner(x, direction), 0);
        return above + below > 0 ? above / (above + below) : Number(direction === 'up');
      };
  }
}

function sumBound(model: Distribution, givenStep: number | undefined): Bound {
  const tree = toTree(model);
  const leaves = leavesOf(tree);
  const draws = Math.max(expectedDraws(tree), 1);
  const isLong = hasLongLowerTail(tree);
  const isPlain = !isLong && leaves.every((leaf) => !leaf.model.numerical && leaf.model.horizon === Infinity);
  const isSmall = (): boolean =>
    model.kind === 'discrete' &&
    model.upperQuantile(1e-4) <
      DEFAULT_POINTS * latticeStep(tree, (leaf) => leaf.atoms(leaf.upperQuantile(1e-9)));
  if (givenStep === undefined && draws > MANY_DRAWS && isPlain && !isSmall())
    return randomRoundingBound(tree);
  // A long lower tail is cut off: raised to the cut for the upper bound, dropped to −∞ for the lower.
  const floorOf = (leaf: Distribution): number =>
    isLong ? leaf.lowerQuantile(1e-7 / draws) : outlineOf(leaf).floor;
  const deepest = Math.min(0, ...leaves.map((leaf) => floorOf(leaf.model)));
  const { center, spread } = roughShape(tree);
  const origin =
    deepest === 0
      ? 0
      : isLong
        ? Math.min(center, 0) - 40 * spread + 3 * deepest
        : 2 * Math.min(supportStart(tree).origin, deepest);

  const tableOfSpan = memoize((span: number) => {
    const own = model.kind === 'discrete' ? latticeStep(tree, (leaf) => leaf.atoms(span)) : 0;
    const step = givenStep ?? (own >= span / DEFAULT_POINTS ? own : roundStep(span / DEFAULT_POINTS / 1.5));
    const first = origin === 0 ? 0 : Math.floor(origin / step - 4 * draws - 100);
    const count = Math.ceil((origin + span) / step) - first + 2;
    if (count > 2 * LIMITS.gridPoints) {
      throw new InputError(
        `step ${show(step)} needs more than ${LIMITS.gridPoints} grid points. Give a larger step.`,
      );
    }
    const size = powerOfTwoAtLeast(4 * count - 16);
    const cumulative = memoize((direction: Direction) => {
      const total = latticeMasses(tree, { step, first, count, size }, (leaf) => {
        const bound = boundOf(leaf, givenStep);
        const start = Math.floor(Math.min(floorOf(leaf), middleOf(leaf), origin + span) / step);
        const tailAt = (index: number): number =>
          bound(Math.min(cellEnd(direction, step, index), leaf.horizon), direction);
        const dropped = direction === 'down' && isLong ? 1 - tailAt(start - 1) : 0;
        const masses = new Float64Array(count - Math.min(start, 0) + 1);
        let beyond = 1 - dropped;
        for (let index = 0; index < masses.length && beyond > 0; index++) {
          const tail = clamp(tailAt(start + index), 0, beyond);
          [masses[index], beyond] = [(beyond - tail) / (1 - dropped), tail];
        }
        return { first: start, masses, beyond: beyond / (1 - dropped), logWeight: Math.log1p(-dropped) };
      });
      const sunk = direction === 'down' && isLong ? 1.001e-7 * leaves.length : 0;
      return runningSums(total).map((mass) => mass + sunk);
    });
    return { step, first, cumulative };
  });

  return (x, direction) => {
    if (justAbove(x) < model.lower || x >= model.upper || x === -Infinity) return x >= model.upper ? 0 : 1;
    if (x < origin) return direction === 'up' ? 1 : 0;
    const { step, first, cumulative } = tableOfSpan(
      powerOfTwoAtLeast(Math.max(x - origin, spread / 64, givenStep ?? 0)),
    );
    const below = cumulative(direction)[Math.floor(justAbove(x) / step) - first];
    return clamp(1 - below + (direction === 'up' ? ALLOWANCE : -ALLOWANCE), 0, 1);
  };
}
