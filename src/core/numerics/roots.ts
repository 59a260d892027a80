/**
 * A root of `f` between two points at which its signs differ, by Chandrupatla's method: inverse quadratic
 * interpolation where that is safe, else bisection. `tolerance` is absolute; without it the root is found
 * to the last digits. Chandrupatla, "A new hybrid quadratic/bisection algorithm for finding the zero of a nonlinear
 * function without using derivatives", Advances in Engineering Software 28 (1997).
 */
export function findRoot(f: (x: number) => number, from: number, to: number, tolerance = 0): number {
  let [newest, other] = [from, to];
  let [atNewest, atOther] = [f(from), f(to)];
  let dropped: number;
  let atDropped: number;
  if (atNewest === 0) return from;
  if (atOther === 0) return to;
  let share = 0.5;
  for (let round = 0; round < 2200; round++) {
    const x = newest + share * (other - newest);
    const value = f(x);
    if (value > 0 === atNewest > 0) {
      dropped = newest;
      atDropped = atNewest;
    } else {
      dropped = other;
      atDropped = atOther;
      other = newest;
      atOther = atNewest;
    }
    newest = x;
    atNewest = value;
    const best = Math.abs(atNewest) < Math.abs(atOther) ? newest : other;
    const margin = (2 * Number.EPSILON * Math.abs(best) + tolerance + 1e-320) / Math.abs(other - newest);
    if (value === 0 || !(margin < 0.5)) return best;
    const place = (newest - other) / (dropped - other);
    const height = (atNewest - atOther) / (atDropped - atOther);
    share =
      height * height < place && (1 - height) ** 2 < 1 - place
        ? ((atNewest / (atOther - atNewest)) * atDropped) / (atOther - atDropped) +
          ((((dropped - newest) / (other - newest)) * atNewest) / (atDropped - atNewest)) *
            (atOther / (atDropped - atOther))
        : 0.5;
    share = Math.min(Math.max(share, margin), 1 - margin);
  }
  return newest;
}

/** The first root of `f` that a walk in so many equal steps passes. It stops there, since `f` may be slow further on. */
export function firstRoot(
  f: (x: number) => number,
  from: number,
  to: number,
  steps: number,
  tolerance: number,
): number | undefined {
  const at = (step: number): number => from + ((to - from) * step) / steps;
  for (let step = 0, before = f(from); step < steps; step++) {
    const after = f(at(step + 1));
    if (before * after <= 0) return findRoot(f, at(step), at(step + 1), tolerance);
    before = after;
  }
  return undefined;
}

/** The first whole number in [from, to) for which `holds` is true, or `to`. It must stay true from there. */
export function firstWhere(from: number, to: number, holds: (index: number) => boolean): number {
  while (from < to) {
    const middle = from + Math.floor((to - from) / 2);
    if (holds(middle)) to = middle;
    else from = middle + 1;
  }
  return from;
}
