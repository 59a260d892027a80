/**
 * A severity in the form from which its transform is computed, called its curve: its atoms, and its two tails as
 * piecewise polynomials. The pieces double in width away from the centre, and each is halved until Chebyshev
 * interpolation fits it to about twelve digits, or to the severity's own `uncertainty`.
 */
import { NoResultError } from '../../errors';
import type { Atoms } from '../../distributions/atoms';
import { Continuous } from '../../distributions/continuous';
import type { Distribution } from '../../distributions/distribution';
import { memoizeWeakly } from '../../numerics/cache';
import { Interpolator } from '../../numerics/chebyshev';
import { inset } from '../../numerics/quadrature';

/** A polynomial in u, which runs from −1 at `from` to 1 at `to`. Both are measured from the centre. */
export interface Piece {
  from: number;
  to: number;
  coefficients: Float64Array;
}

/**
 * A law as the transforms take it: its atoms, and the tails of all the rest as polynomial pieces, namely
 * P(X > x) above the centre and −P(X ≤ x) below it. Tails, unlike densities, are bounded and monotone, and
 * give E exp(−sX) − 1 with all its digits, which a count of a million needs.
 */
export interface Curve {
  center: number;
  atoms: Atoms;
  pieces: Piece[];
  /** Whether the severity is merged from many parts, such as events, and states an uncertainty of its own. */
  isMerged?: boolean;
}

interface Outline {
  /** Below this lies no mass that matters. */
  floor: number;
  /** A width of the law's body. */
  spread: number;
}

interface Extent {
  center: number;
  /** Larger values count as this one. */
  cap: number;
  /** Tail probabilities below this are dropped. */
  negligible: number;
}

export const CURVE_DEGREE = 15;
/** A merged severity may need more. */
const MOST_PIECES = { plain: 5000, merged: 200_000 };
const interpolator = new Interpolator(CURVE_DEGREE);
/** The windows of a total share most stretches of their curves. */
const fittedPieces = memoizeWeakly<Distribution, Map<string, Piece[]>>(() => new Map());

export const outlineOf = memoizeWeakly((model: Distribution): Outline => ({
  floor: floorOf(model),
  spread: spreadOf(model),
}));

function floorOf(model: Distribution): number {
  if (model.numerical) return model.lower > -Infinity ? model.lower : model.lowerQuantile(1e-11);
  const reachesEnd = model.lower > -Infinity && model.cdf((model.lower + middleOf(model)) / 2) > 1e-25;
  return reachesEnd ? model.lower : model.lowerQuantile(1e-25);
}

/** The median, or as near to it as a table that ends early goes. */
export function middleOf(model: Distribution): number {
  return model.horizon < Infinity && model.cdf(model.horizon) < 0.5 ? model.horizon : model.median;
}

function spreadOf(model: Distribution): number {
  if (model.horizon < Infinity) return model.horizon - model.lower || 1;
  if (model instanceof Continuous)
    return model.upperQuantile(0.25) - model.lowerQuantile(0.25) || Number.MIN_VALUE;
  const { median } = model;
  const above = model.survival(median);
  return above > 0
    ? model.upperQuantile(above / 2) - median
    : median - model.lowerQuantile(model.cdf(median) / 1e6);
}

export function traceCurve(model: Distribution, extent: Extent): Curve {
  const { center } = extent;
  const cap = Math.max(Math.min(extent.cap, model.upper, model.horizon), center);
  const atoms = model.atoms(cap).between(-Infinity, cap);
  if (model.kind === 'discrete' && !model.numerical) {
    const beyond = cap < Infinity ? model.survival(cap) : 0;
    const coefficients = new Float64Array(CURVE_DEGREE + 1).fill(beyond, 0, 1);
    return { center, atoms, pieces: beyond > 0 ? [{ from: 0, to: cap - center, coefficients }] : [] };
  }
  const pieces: Piece[] = [];
  const known = fittedPieces(model);
  const isMerged = !model.numerical && model.uncertainty(center) > 0;
  const negligible = model.numerical ? Math.max(extent.negligible, 1e-13) : extent.negligible;
  const spread = Math.min(outlineOf(model).spread || Infinity, cap - center || Infinity, 1e300);
  // A sum's density jumps at its atoms.
  const jumps = model.numerical && atoms.count <= 200 ? atoms.values : [];
  const kinks = [...new Set([...model.kinks(), ...jumps])].sort((first, second) => first - second);

  /** Fits one tail, from the centre in the direction of `sign`. `rest` is that tail without the atoms. */
  const trace = (
    sign: number,
    end: number,
    tail: (x: number) => number,
    rest: (x: number) => number,
  ): void => {
    // Towards a finite lower end, what counts is the absolute error; in an open tail, the relative one.
    const floor = sign < 0 && model.lower > -Infinity ? Math.max(negligible, 1e-14) : negligible;
    for (let [near, width] = [center, 2 * spread]; sign * (end - near) > 0 && width < 1e300; width *= 2) {
      const beyond = tail(near);
      if (beyond <= floor) return;
      const far = sign * (end - near) < 1.5 * width ? end : near + sign * width;
      const [from, to] = [Math.min(near, far), Math.max(near, far)];
      const points = [from, ...kinks.filter((kink) => kink > from && kink < to), to];
      const noise = floor + (atoms.count > 0 ? 1e-15 * beyond : 0);
      const [key, before] = [[center, spread, from, to, noise, atoms.count].join(), pieces.length];
      const kept = known.get(key);
      if (kept) for (const piece of kept) pieces.push(piece);
      else points.slice(1).forEach((point, index) => fit(rest, points[index], point, noise, Infinity));
      known.set(key, pieces.slice(before));
      near = far;
    }
  };

  /** Fits f on (from, to), halving the stretch while that helps. */
  const fit = (
    f: (x: number) => number,
    from: number,
    to: number,
    noise: number,
    errorBefore: number,
  ): void => {
    const [width, margin] = [to - from, inset(from, to)];
    const values = interpolator.nodes.map((u) =>
      f(Math.min(Math.max(from + (width * (u + 1)) / 2, from && from + margin), to - margin)),
    );
    const [first, last] = [Math.abs(values[0]), Math.abs(values[CURVE_DEGREE])];
    const largest = Math.max(first, last);
    if (largest <= noise) return;
    const coefficients = new Float64Array(CURVE_DEGREE + 1);
    const error = interpolator.fit(values, coefficients);
    const middle = from + width / 2;
    const blur = (Math.abs(first - last) * margin) / width;
    const inherited = (model.numerical ? 1e-10 * largest : 0) + 2 * model.uncertainty(middle);
    const good = error <= 3e-12 * Math.min(first, last) + noise + blur + inherited;
    const onlyRounding = error > errorBefore / 4 && error <= 1e-10 * largest + 100 * noise;
    const tooNarrowToMatter =
      error * width <= (model.numerical || isMerged ? 1e-10 : 1e-14) * largest * spread;
    if (good || onlyRounding || tooNarrowToMatter || width < 1e3 * margin * 1.001) {
      pieces.push({ from: from - center, to: to - center, coefficients });
      if (pieces.length <= MOST_PIECES[isMerged ? 'merged' : 'plain']) return;
      throw new NoResultError('A severity is too irregular to aggregate to six digits. Simulate it instead.');
    }
    fit(f, from, middle, noise, error);
    fit(f, middle, to, noise, error);
  };

  const [cdf, survival] = [model.cdf.bind(model), model.survival.bind(model)];
  const bottom = model.numerical ? outlineOf(model).floor : model.lower;
  trace(-1, bottom, cdf, (x) => atoms.massUpTo(x) - cdf(x));
  trace(1, cap, survival, (x) => survival(x) - atoms.massAbove(x));
  return { center, atoms, pieces, isMerged };
}

/** The curve of the atoms alone, as a law of its own. Its mass is `atoms.mass`. */
export function atomsOnly({ center, atoms }: Curve): Curve {
  return { center, atoms: atoms.weighted(1 / atoms.mass), pieces: [] };
}
