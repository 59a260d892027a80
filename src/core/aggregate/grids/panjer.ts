/**
 * Panjer's recursion. If the count has P(N = n) = (a + b/n)·P(N = n − 1) and a loss has the masses f on a grid, then
 * the total has the masses
 *
 *   g[n] = Σ_{j=1..n} (a + b·j/n)·f[j]·g[n − j] / (1 − a·f[0]).
 *
 * Panjer, "Recursive evaluation of a family of compound distributions", ASTIN Bulletin 12 (1981).
 */
import { InputError } from '../../errors';
import { Count, type PanjerClass } from '../../distributions/count';
import type { Distribution } from '../../distributions/distribution';
import { BLOCK, convolve, Convolver } from './convolver';

/** A severity on a grid: its masses from 0, and P(X > 0), which 1 − masses[0] would round. */
export interface GridSeverity {
  masses: Float64Array;
  positive: number;
}

/** The class of a count that the recursion takes. A constant count is binomial. */
export function panjerClass(frequency: Distribution): PanjerClass {
  if (frequency instanceof Count && frequency.panjer) return frequency.panjer;
  if (frequency.lower === frequency.upper) return { kind: 'binomial', trials: frequency.lower, p: 1 };
  throw new InputError(
    "frequency must be Poisson, binomial, negative binomial or a zero-modified form of those for Panjer's " +
      'recursion. RISK.FFT, and the method "fft", take any frequency.',
  );
}

/** The masses of a compound law at the grid points from 0. It may stop once they sum to `enough`. */
export function panjer(
  count: PanjerClass,
  severity: GridSeverity,
  points: number,
  enough = Infinity,
): Float64Array {
  switch (count.kind) {
    case 'poisson':
      return recurse(severity.masses, 0, count.mean, -count.mean * severity.positive, points, enough);
    case 'negativeBinomial': {
      const { r, p } = count;
      const a = (1 - p) / (p + (1 - p) * severity.positive);
      const logFirst = -r * Math.log1p(((1 - p) / p) * severity.positive);
      return recurse(severity.masses, a, r * a, logFirst, points, enough);
    }
    case 'binomial':
      return binomialPower(count.trials, count.p, severity, points);
    case 'zeroModified': {
      const { base, zero } = count;
      const factor = (1 - zero) / base.survival(0);
      const masses = panjer(panjerClass(base), severity, points);
      const unseen = Math.max(masses[0] - base.cdf(0), 0);
      return masses.map((mass, index) =>
        index === 0 ? zero + factor * (severity.masses[0] && unseen) : factor * mass,
      );
    }
  }
}

const HUGE = 2 ** 500;

/**
 * Here a and b have been divided by 1 − a·f[0].
 * n·g[n] = a·Σ f[j]·(n − j)·g[n − j] + (a + b)·Σ j·f[j]·g[n − j], which is Panjer's recursion arranged so
 * that no term is negative. It starts from 1 and rescales as it grows, so g[0] may underflow.
 */
function recurse(
  severity: Float64Array,
  a: number,
  aPlusB: number,
  logFirst: number,
  points: number,
  enough: number,
): Float64Array {
  const lagWeights = severity.map((mass, lag) => aPlusB * lag * mass);
  const massWeights = severity.map((mass, lag) => (lag > 0 ? a * mass : 0));
  const plain = new Convolver(lagWeights, points, 0);
  const weighted = a > 0 ? new Convolver(massWeights, points, 1) : undefined;
  const convolvers = weighted ? [plain, weighted] : [plain];
  const masses = plain.series;
  const far = new Float64Array(BLOCK);
  let [logScale, start, total, end] = [logFirst, 0, 0, 0];
  while (end < points && !(Math.log(total) + logScale >= Math.log(enough))) {
    const block = end;
    far.fill(0);
    for (const convolver of convolvers) {
      const products = convolver.products(block, start, block);
      for (let index = 0; index < BLOCK; index++) far[index] += products[BLOCK - 1 - index];
    }
    for (; end < block + BLOCK; end++) {
      let sum = far[end - block];
      for (const { series, weights } of convolvers) {
        for (let earlier = Math.max(block, end - weights.length + 1); earlier < end; earlier++)
          sum += series[earlier] * weights[end - earlier];
      }
      masses[end] = end === 0 ? 1 : sum > 1e-290 ? sum / end : 0;
      if (weighted) weighted.series[end] = end * masses[end];
      total += masses[end];
    }
    if (total < HUGE) continue;
    for (const { series } of convolvers) {
      for (let index = start; index < end; index++)
        series[index] = series[index] > 1e-140 ? series[index] / HUGE : 0;
    }
    while (masses[start] === 0) start++;
    total /= HUGE;
    logScale += Math.log(HUGE);
  }
  const root = Math.exp(logScale / 2);
  return masses.slice(0, Math.min(end, points)).map((mass) => mass * root * root);
}

const MOST_PRODUCTS = 3e11;

/** With a binomial count the recursion subtracts and can blow up. Repeated squaring only adds. */
function binomialPower(
  trials: number,
  p: number,
  { masses, positive }: GridSeverity,
  points: number,
): Float64Array {
  if (points * points * Math.log2(trials + 1) > MOST_PRODUCTS) {
    throw new InputError(
      `points (${points}) is too many for a binomial count of ${trials}. Use fewer, or RISK.FFT.`,
    );
  }
  const single = masses.map((mass, index) => (index === 0 ? (p === 1 ? mass : 1 - p * positive) : p * mass));
  let power: Float64Array = new Float64Array(points).fill(1, 0, 1);
  for (const bit of trials.toString(2)) {
    power = convolve(power, power, points);
    if (bit === '1') power = convolve(power, single, points);
  }
  return power;
}
