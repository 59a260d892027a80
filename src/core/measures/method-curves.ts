/**
 * The curves that the Model view draws: one model's tail and density by each method.
 */
import { attempt, isRefusal } from '../errors';
import type { Distribution } from '../distributions/distribution';
import type { Model } from '../distributions/family';
import { ascending, countUpTo } from '../numerics/sample-statistics';
import { Assessment, METHODS, MONTE_CARLO } from './assessment';

/** A law by one method. NaN stands where the method gives no figure, or none good enough to draw. */
export interface MethodCurve {
  method: string;
  /** P(X > x) at each amount. */
  tail: number[];
  /** The mean density since the amount before; on a lattice, the mass at the amount. */
  density: number[];
}

export interface MethodCurves {
  amounts: number[];
  /** Whether the amounts are the values of a discrete law. */
  discrete: boolean;
  curves: MethodCurve[];
}

const POINTS = 80;
const MOST_ATOMS = 300;
const RESOLUTION = 14;
/** The share of a plotted probability by which it may be off. */
const VISIBLE_ERROR = 0.01;

function plottedAmounts(law: Distribution, farTail: number): { amounts: number[]; discrete: boolean } {
  // Below zero there is no logarithmic axis, and an atom at zero is not part of the density.
  const positive = law.lower >= 0 ? law.survival(0) : 1;
  if (positive === 0) return { amounts: [0], discrete: true };
  const high = law.horizon < Infinity ? law.horizon : law.upperQuantile(Math.min(farTail, positive / 100));
  const low = law.upperQuantile(0.995 * positive);
  if (law.kind === 'discrete') {
    const listed = law.atoms(high).between(-Infinity, high);
    const shown = listed.values.filter((value, index) => value >= low || listed.masses[index] > 1e-4);
    if (shown.length <= MOST_ATOMS && Math.abs(listed.mass - law.cdf(high)) < 1e-6)
      return { amounts: [...shown], discrete: true };
  }
  const from = low > 0 ? Math.max(low < high ? low : high / 2, 1e-6 * high) : low;
  const at = (share: number): number =>
    from > 0 ? from * (high / from) ** share : from + (high - from) * share;
  return { amounts: Array.from({ length: POINTS + 1 }, (_, index) => at(index / POINTS)), discrete: false };
}

/** The tail and density of a model by every method, out to the tail probability `farTail`. */
export function methodCurves(model: Model, farTail: number, draws?: Float64Array): MethodCurves {
  const exact = new Assessment(model).law(RESOLUTION);
  const { amounts, discrete } = plottedAmounts(exact, farTail);
  const gap = discrete ? amounts[1] - amounts[0] || 1 : 0;

  const curveOf = (method: string, survival: (x: number) => number): MethodCurve => {
    const tail = amounts.map(survival);
    const before = (index: number): number =>
      index > 0 ? tail[index - 1] : discrete ? survival(amounts[0] - gap) : NaN;
    const width = (index: number): number => (discrete ? 1 : amounts[index] - amounts[index - 1]);
    return {
      method,
      tail,
      density: tail.map((beyond, index) => Math.max(before(index) - beyond, 0) / width(index)),
    };
  };

  const isExact = (method: string): boolean => ['auto', 'fft', 'cf', 'panjer'].includes(method);
  // Without a sum in the model, the exact methods are all the same formula.
  const methods = METHODS.filter((method) => !isExact(method) || (method === 'auto') !== exact.numerical);
  const curves = methods.flatMap((method) => {
    const assessment = new Assessment(model, method);
    const law = attempt(() => assessment.law(RESOLUTION));
    if (isRefusal(law) || (method === 'singleloss' && !exact.numerical)) return [];
    // The recursion cannot judge its own grid. On a grid four times as fine, less than a quarter of the change is left.
    const error = (x: number): number =>
      method === 'panjer' ? Math.abs(assessment.law().survival(x) - law.survival(x)) / 4 : law.uncertainty(x);
    const curve = curveOf(method, (x) => {
      const found = attempt(() =>
        error(x) <= VISIBLE_ERROR * law.survival(x) + 1e-12 ? law.survival(x) : NaN,
      );
      return isRefusal(found) ? NaN : found;
    });
    return curve.tail.every(Number.isNaN) ? [] : [curve];
  });
  if (draws) {
    const sorted = ascending(draws);
    const beyond = (x: number): number => 1 - countUpTo(sorted, x + 1e-12 * Math.abs(x)) / sorted.length;
    curves.push(curveOf(MONTE_CARLO, beyond));
  }
  return { amounts, discrete, curves };
}
