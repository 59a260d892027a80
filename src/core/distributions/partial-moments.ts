import { AccuracyError } from '../errors';
import { integrate } from '../numerics/quadrature';
import type { Probabilities, Side } from './traits';

// Limited means, ES and moments all come from partial moments. With the survival function S, integration by parts
// gives E[(X − c)^k; a < X ≤ b] = (a − c)^k·(S(a) − S(b)) + ∫ k(x − c)^(k−1)·(S(x) − S(b)) dx from a to b. That
// needs no density, and holds with atoms. An unbounded tail is integrated over stretches of doubling length until
// the rest is negligible.

interface Integrable extends Probabilities {
  readonly median: number;
  lowerQuantile(p: number): number;
  upperQuantile(q: number): number;
}

/** E[(X − center)^order; from < X ≤ to], by parts: from the cdf below the median, the survival above. */
export function integrateMoment(
  model: Integrable,
  order: number,
  center: number,
  from: number,
  to: number,
): number {
  if (!(from < to)) return 0;
  const { median } = model;
  const part = (side: Side, near: number, far: number): number =>
    halfMoment(model, side, order, center, near, far);
  return (
    (from < median ? part('lower', Math.min(to, median), from) : 0) +
    (to > median ? part('upper', Math.max(from, median), to) : 0)
  );
}

/** The moment between `near` and `far`, which lies further out in the given tail. */
function halfMoment(
  model: Integrable,
  side: Side,
  order: number,
  center: number,
  near: number,
  far: number,
): number {
  const sign = side === 'upper' ? 1 : -1;
  const tail = (x: number): number => (side === 'upper' ? model.survival(x) : model.cdf(x));
  const [atNear, atFar] = [tail(near), tail(far)];
  if (!(atNear > atFar)) return 0;
  const end = side === 'upper' ? Math.min(far, model.upper) : Math.max(far, model.lower);
  const { index } = side === 'upper' ? model.upperTail : model.lowerTail;
  if (!Number.isFinite(end) && index <= order) return sign ** order * Infinity;

  const integrand = (x: number): number => order * (x - center) ** (order - 1) * (tail(x) - atFar);
  const tolerance = model.numerical ? 1e-8 : 1e-11;
  const over = (first: number, second: number): number => {
    // Refining any further would only chase the rounding of the tail, or the noise of a numerical one.
    const size = Math.abs((second - center) ** order - (first - center) ** order);
    const noise = model.numerical
      ? Math.min(3 * model.uncertainty(second) * size, 1e-8 * Math.abs(total))
      : 0;
    const breaks = withBreaks(model, Math.min(first, second), Math.max(first, second));
    return sign * integrate(integrand, breaks, tolerance, noise + 5e-14 * atFar * size);
  };

  let total = (near - center) ** order * (atNear - atFar);
  if (atNear < 1e-300) return total;
  if (atFar > atNear / 4) return total + over(near, end);

  const halfway = side === 'upper' ? model.upperQuantile(atNear / 2) : model.lowerQuantile(atNear / 2);
  let width = Math.abs(halfway - near) || Math.abs(near) * 1e-6 || 1;
  // In a power tail the doubling stretches form a geometric series, whose rest can be added at once.
  const ratio = Number.isFinite(end) ? 0 : 2 ** (order - index);
  let estimate = total;
  for (let start = near; width < 1e305; width *= 2) {
    const stop = sign * (end - near) <= width ? end : near + sign * width;
    const stretch = over(start, stop);
    total += stretch;
    if (stop === end) return total;
    const [previous, left] = [estimate, tail(stop)];
    if (left === 0) return total;
    estimate = total + (stretch * ratio) / (1 - ratio);
    const change = Math.abs(estimate - previous) / Math.abs(estimate);
    const lostInNoise = model.numerical && left < 100 * model.uncertainty(stop);
    const settled = model.numerical
      ? change < 1e-9 && left < 1e-9 * atNear
      : change < 1e-13 && left < 1e-17 * atNear;
    const rest =
      (Math.max(left, model.uncertainty(stop)) * Math.abs(stop - center) ** order) / (1 - order / index);
    if (index > order && (lostInNoise ? Math.min(change, rest / Math.abs(estimate)) < 3e-7 : settled))
      return estimate;
    if (lostInNoise && !Number.isFinite(end)) break;
    start = stop;
  }
  throw new AccuracyError('The tail of this model is too heavy to integrate to six digits. Give it a limit.');
}

function withBreaks(model: Integrable, from: number, to: number): number[] {
  const atoms = model.kind === 'continuous' ? [] : model.atoms(to).between(from, to).values;
  const inside = [...model.kinks(), ...atoms].filter((x) => x > from && x < to);
  return [from, ...inside.sort((first, second) => first - second), to];
}
