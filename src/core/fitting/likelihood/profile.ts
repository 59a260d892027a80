import { NoResultError } from '../../errors';
import { DEFAULT_CONFIDENCE, normalReach, type Interval } from '../../numerics/confidence';
import { coordinateAxes, maximize, principalAxes } from '../../numerics/maximize';
import { findRoot } from '../../numerics/roots';
import type { Surface } from './surface';

// The profile-likelihood interval of a figure is its range over all parameters whose log-likelihood is within
// z²/2 of the maximum, z being the normal quantile of the confidence (Coles 2001, An Introduction to Statistical
// Modeling of Extreme Values, chapter 2). Its ends lie on the border of that region. In coordinates that count
// standard errors the region is nearly a ball, so the border is found along rays from the maximum, and Newton's
// method turns the ray until the figure is most extreme.

/** A border further out than this many times the normal one is taken to be missing. */
const FURTHEST = 100;

/** origin + Σ weight · vector. */
function combine(origin: number[], vectors: number[][], weights: number[]): number[] {
  return origin.map((start, axis) =>
    vectors.reduce((total, vector, index) => total + weights[index] * vector[axis], start),
  );
}

function normalized(vector: number[]): number[] {
  const length = Math.hypot(...vector);
  return vector.map((part) => part / length);
}

/** Unit vectors at right angles to a unit vector and to each other: columns of its Householder reflection. */
function perpendiculars(unit: number[]): number[][] {
  const mirror = normalized(unit.map((part, axis) => (axis === 0 ? part + (part < 0 ? -1 : 1) : part)));
  return mirror
    .slice(1)
    .map((weight, index) => mirror.map((part, axis) => Number(axis === index + 1) - 2 * weight * part));
}

/** One standard error along each principal axis of the likelihood. */
function standardSteps({ logLikelihood, point, size }: Surface): number[][] {
  const mean = (at: number[]): number => logLikelihood(at) / size;
  const rough = principalAxes(mean, point, mean(point), coordinateAxes(point.length), size);
  const axes = rough && principalAxes(mean, point, mean(point), rough, size);
  if (!axes?.every(({ curvature }) => curvature > 0))
    throw new NoResultError('The likelihood is too flat at its maximum to give an interval. Give more data.');
  return axes.map(({ direction, curvature }) => direction.map((part) => part / Math.sqrt(curvature * size)));
}

export function profileInterval(
  surface: Surface,
  figure: (point: number[]) => number,
  confidence = DEFAULT_CONFIDENCE,
): Interval {
  const { logLikelihood, point } = surface;
  const reach = normalReach(confidence);
  const floor = logLikelihood(point) - reach ** 2 / 2;
  const steps = standardSteps(surface);
  const border = (direction: number[]): number[] => {
    const along = (distance: number): number[] => {
      const weights = direction.map((part) => part * distance);
      return combine(point, steps, weights);
    };
    const room = (distance: number): number => Math.max(logLikelihood(along(distance)) - floor, -1000);
    let [near, far] = [0, reach];
    while (room(far) > 0) {
      if (far > FURTHEST * reach)
        throw new NoResultError(
          'The data do not bound the parameters at this confidence. Lower it, or give more data.',
        );
      [near, far] = [far, 1.25 * far];
    }
    // Where the parameter space itself ends, the root is a jump, and only its inner side is allowed.
    return along(findRoot(room, near, far, 1e-13) * (1 - 1e-12));
  };

  const estimate = figure(point);
  const slopes = steps.map((step) => (figure(combine(point, [step], [1e-4])) - estimate) / 1e-4);
  const error = Math.hypot(...slopes);
  if (error === 0) return [estimate, estimate];
  const end = (side: number): number => {
    const ahead = slopes.map((slope) => (side * slope) / error);
    const across = perpendiculars(ahead);
    const figureAt = (turn: number[]): number => figure(border(normalized(combine(ahead, across, turn))));
    const gain = (turn: number[]): number => Math.asinh((side * (figureAt(turn) - estimate)) / error);
    const straight = across.map(() => 0);
    return figureAt(across.length > 0 ? maximize(gain, straight, 1).point : straight);
  };
  return [end(-1), end(1)];
}
