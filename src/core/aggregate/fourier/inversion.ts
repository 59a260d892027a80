/**
 * Sums the Fourier series of solver.ts. Cutting a series off sharply would spread the error of each kink over the
 * whole period (the Gibbs phenomenon), so a smooth low-pass filter fades the terms out: see Gottlieb and Shu, "On the
 * Gibbs phenomenon and its resolution", SIAM Review 39 (1997). One FFT gives the sum on a fine grid, and polynomial
 * interpolation gives it between the points.
 */
import { lazy, memoize } from '../../numerics/cache';
import { addReal, type Complexes } from '../../numerics/complex';
import { realInverse } from '../../numerics/fourier';
import { gaussLegendre } from '../../numerics/quadrature';
import { normalCdf } from '../../numerics/special';

/** What is left to invert: a measure μ, known at some points s. */
export interface Remainder {
  mass: number;
  /** mass − ∫ exp(−s·y) dμ, y being the distance from an origin, divided by exp(logScale). */
  deficit: Complexes;
  logScale: number;
  /** The size of the terms whose rounding each deficit carries. */
  size: Float64Array;
}

/** A remainder, recovered at one resolution. */
export interface Inverse {
  bytes: number;
  survival(y: number): number;
  /** ∫ max(y − t, 0)^order dμ(t). */
  shortfall(y: number, order: number): number;
  /** ∫ max(t − y, 0) dμ(t), under a negative damping only. */
  stopLoss(y: number): number;
  density(y: number): number;
  /** The rounding error of `survival`. */
  noise(y: number): number;
}

/**
 * Fades the transform out between 0 and 1. Its kernel has Gaussian tails, so a kink or an atom disturbs
 * only its close neighbourhood, and elsewhere the error falls exponentially with the resolution.
 */
function fade(share: number): number {
  return share < 1e-3 ? 1 : share < 1 ? normalCdf(16.3 * (0.5 - share)) : 0;
}

/** The weights of the frequencies up to `top`. */
export const lowPass = memoize((top: number) => new Float64Array(top).map((_, k) => fade(k / top)));

/** The weights of a low pass up to `top`, less those of one up to `bottom`. */
export function lowPassDifference(count: number, bottom: number, top: number): Float64Array {
  return new Float64Array(count).map((_, k) => fade(k / top) - fade(k / bottom));
}

export interface Contour {
  damping: number;
  period: number;
  /** The distances from the origin that will be asked for. */
  from: number;
  to: number;
}

const FACTORIALS = [1, 1, 2, 6];

/** Samples of the inverse for each frequency. */
export const OVERSAMPLING = 4;
/**
 * Wide enough to read an inverse beside a feature that it does not resolve. The corrections added there restore
 * the frequencies that were faded out, but would not see an error of the interpolation.
 */
const STENCIL = 24;
/** The weights of equidistant nodes are binomial coefficients of alternating sign. */
const BARYCENTRIC = [1];
for (let node = 1; node < STENCIL; node++)
  BARYCENTRIC.push((-BARYCENTRIC[node - 1] * (STENCIL - node)) / node);

/** Barycentric interpolation on the STENCIL samples around `place`, which counts in samples. */
function interpolate(samples: Float64Array, place: number): number {
  const start = Math.floor(place) - STENCIL / 2 + 1;
  if (Number.isInteger(place)) return samples[place];
  let weighted = 0;
  let weights = 0;
  for (let node = 0; node < STENCIL; node++) {
    const weight = BARYCENTRIC[node] / (place - start - node);
    weighted += weight * samples[start + node];
    weights += weight;
  }
  return weighted / weights;
}

/** The survival function integrated `times` times from the origin, as damped samples over one period. */
function sumSeries(
  deficit: Complexes,
  { damping, period }: Contour,
  weights: Float64Array,
  times: number,
): Float64Array {
  const length = OVERSAMPLING * weights.length;
  const spectrum = new Float64Array(2 * weights.length);
  for (let k = 0; k < weights.length; k++) {
    const frequency = (2 * Math.PI * k) / period;
    // Each integration divides the transform by s. Multiplying by damping/s instead keeps all integrals at one size.
    const share = damping / (damping * damping + frequency * frequency);
    const weight = (weights[k] * length) / (period * damping);
    let real = weight * deficit[2 * k];
    let imaginary = weight * deficit[2 * k + 1];
    for (let done = 0; done <= times; done++) {
      const next = real * (share * damping) + imaginary * (share * frequency);
      imaginary = imaginary * (share * damping) - real * (share * frequency);
      real = next;
    }
    spectrum[2 * k] = real;
    spectrum[2 * k + 1] = imaginary;
  }
  return realInverse(spectrum, length);
}

/** The sum of the sizes of the series' terms, to which its rounding is proportional. */
function sizeOfSeries(size: Float64Array, { damping, period }: Contour, weights: Float64Array): number {
  let total = 0;
  for (let k = 0; k < weights.length; k++)
    total += (weights[k] * size[k]) / Math.sqrt((damping * period) ** 2 + (2 * Math.PI * k) ** 2);
  return total;
}

/**
 * Inverts along a damped contour, where the trapezoid rule is a Fourier series that one FFT sums. The remainder must be
 * known at the contour's first points, one for each weight.
 */
export function invertDamped(
  { mass, deficit, logScale, size }: Remainder,
  along: Contour,
  weights: Float64Array,
): Inverse {
  const { damping, period, from, to } = along;
  const step = period / (OVERSAMPLING * weights.length);
  const first = Math.floor(from / step) - 3 * STENCIL;
  const kept = Math.ceil(to / step) + 3 * STENCIL - first;
  // VaR needs none of the integrals, so each is summed only when it is first read.
  const samples = [0, 1, 2, 3].map((times) =>
    lazy(() => {
      const [all, inRange] = [sumSeries(deficit, along, weights, times), new Float64Array(kept)];
      for (let index = 0; index < kept; index++) inRange[index] = all[(first + index) & (all.length - 1)];
      return inRange;
    }),
  );
  const rounding = 1e-15 * sizeOfSeries(size, along, weights);
  const growth = (y: number): number => Math.exp(damping * y + logScale);
  const raw = (y: number, times: number): number =>
    (growth(y) * interpolate(samples[times](), (y % period) / step - first)) / damping ** times;
  const survival = (y: number): number => raw(y, 0);
  // The integrals do not die out as the survival function does, but go on as polynomials. This share of their values
  // one period further is aliased onto y, and is taken off again.
  const aliased = damping > 0 ? weights[0] * Math.exp(-damping * period) : 0;
  const integral = (y: number, times: number): number => {
    let further = 0;
    for (let power = 0; power < times; power++)
      further += (period ** power / FACTORIALS[power]) * raw(y, times - power);
    return raw(y, times) - aliased * further;
  };
  const slope = (y: number, reach: number): number =>
    (survival(y - reach) - survival(y + reach)) / (2 * reach);
  return {
    bytes: deficit.byteLength + 16 * kept,
    survival,
    noise: (y) => rounding * growth(y),
    shortfall: (y, order) => y ** order * mass * weights[0] - FACTORIALS[order] * integral(y, order),
    // Under a negative damping, the integral runs from infinity.
    stopLoss: (y) => -raw(y, 1),
    density: (y) => (4 * slope(y, step / 16) - slope(y, step / 8)) / 3,
  };
}

const PANEL = gaussLegendre(16);

/**
 * The inversion integral along the real frequencies, for laws whose lower tail allows no damping (Gil-Pelaez, "Note
 * on the inversion theorem", Biometrika 38, 1951). The panels of its quadrature
 * shrink geometrically towards 0, where a heavy tail makes the characteristic function singular.
 */
export function invertUndamped(
  remainderAt: (s: Complexes) => Remainder,
  period: number,
  count: number,
  tailIndex: number,
): Inverse {
  // What is left out near 0 is of the order t^index for the tails, and t^(index − 1) for the shortfall.
  const panels = Math.min(Math.ceil(22 / Math.min(tailIndex > 1 ? tailIndex - 1 : tailIndex, 1)), 200);
  const top = (2 * Math.PI * count) / period;
  const width = (top * 16) / count;
  const edges = [
    ...Array.from({ length: panels }, (_, index) => width * 4 ** (index - panels)),
    ...Array.from({ length: count / 16 }, (_, index) => width * (index + 1)),
  ];
  const nodes = edges.slice(1).flatMap((edge, panel) =>
    Array.from(PANEL.nodes, (u, node) => {
      const t = edges[panel] + u * (edge - edges[panel]);
      return { t, weight: (PANEL.weights[node] * (edge - edges[panel])) / Math.PI, fade: fade(t / top) };
    }),
  );
  const { mass, deficit: values } = remainderAt(
    Float64Array.from([...nodes.flatMap(({ t }) => [0, t]), 0, 0]),
  );
  // The deficit at 0 is pure rounding, which the division by t² would blow up.
  addReal(values, -values[2 * nodes.length]);
  /** Sums a term in 1 − Re and in Im of E exp(−it(X − y)). */
  const integral = (
    y: number,
    term: (node: (typeof nodes)[0], loss: number, imaginary: number) => number,
  ): number =>
    nodes.reduce((total, node, index) => {
      const [sine, cosine] = [Math.sin(node.t * y), Math.cos(node.t * y)];
      const loss =
        2 * mass * Math.sin((node.t * y) / 2) ** 2 +
        values[2 * index] * cosine -
        values[2 * index + 1] * sine;
      return (
        total +
        node.weight * term(node, loss, (mass - values[2 * index]) * sine - values[2 * index + 1] * cosine)
      );
    }, 0);
  return {
    bytes: 80 * nodes.length,
    survival: (y) => mass / 2 - integral(y, (node, _, imaginary) => (node.fade * imaginary) / node.t),
    shortfall: (y) =>
      integral(y, (node, loss) => (mass * (1 - node.fade) + node.fade * loss) / node.t ** 2) +
      mass / (Math.PI * top) +
      (mass * y - values[1] / nodes[0].t) / 2,
    stopLoss: () => NaN,
    density: (y) => integral(y, (node, loss) => node.fade * (mass - loss)),
    noise: () => 1e-13 + 4 ** (-panels * Math.min(tailIndex, 1)),
  };
}
