/**
 * The normal distribution function, by Taylor's series about the nearest point z of a grid. Its derivatives are
 * Φ⁽ⁿ⁺¹⁾(z) = (−1)ⁿ Heₙ(z) φ(z), with the Hermite polynomials Heₙ₊₁(z) = z Heₙ(z) − n Heₙ₋₁(z): M. Abramowitz and
 * I. Stegun (1964), Handbook of Mathematical Functions, chapters 22 and 26.
 */
import { normalCdf, normalDensity } from '../../../numerics/special';
import { Recipe, type Builder } from '../builder';
import { isTerm, KERNEL, type Operation, type Term } from '../term';
import { loop, onNumbers, positive, type Numeric, type RuleTable } from './shared';

/** Within this reach, eight terms on this grid leave a relative error below 1e-13. */
const REACH = 9;
const POINTS_PER_UNIT = 64;
const TERMS = 8;

let table: Float64Array | undefined;

function taylorCoefficients(): Float64Array {
  const coefficients = new Float64Array(TERMS * (2 * REACH * POINTS_PER_UNIT + 1));
  for (let start = 0; start < coefficients.length; start += TERMS) {
    const z = start / TERMS / POINTS_PER_UNIT - REACH;
    coefficients[start] = normalCdf(z);
    let [before, hermite, factor] = [0, 1, normalDensity(z)];
    for (let n = 0; n < TERMS - 1; n++) {
      coefficients[start + n + 1] = factor * hermite;
      [before, hermite] = [hermite, z * hermite - n * before];
      factor /= -(n + 2);
    }
  }
  return coefficients;
}

/** Leaves NaN beyond the reach of the table, and returns whether it did. */
function sumSeries(scores: Float64Array, target: Float64Array, series: Float64Array): boolean {
  // V8 keeps local constants in registers, but would load those of the module in each turn.
  const [reach, density, spacing] = [REACH, POINTS_PER_UNIT, 1 / POINTS_PER_UNIT];
  let incomplete = false;
  for (let lane = 0; lane < target.length; lane++) {
    const z = scores[lane];
    if (z > -reach && z < reach) {
      const point = ((z + reach) * density + 0.5) | 0;
      const step = z - (point * spacing - reach);
      const at = TERMS * point;
      const high = ((series[at + 7] * step + series[at + 6]) * step + series[at + 5]) * step + series[at + 4];
      target[lane] =
        (((high * step + series[at + 3]) * step + series[at + 2]) * step + series[at + 1]) * step +
        series[at];
    } else if (z > 0) target[lane] = 1;
    else {
      target[lane] = NaN;
      incomplete = true;
    }
  }
  return incomplete;
}

const BY_SERIES: Operation = {
  cost: 8,
  run(block, target, [score]) {
    const scores = block.column(score as Term);
    if (!sumSeries(scores, target, (table ??= taylorCoefficients()))) return false;
    for (let lane = 0; lane < target.length; lane++)
      if (scores[lane] <= -REACH) target[lane] = normalCdf(scores[lane]);
    return true;
  },
};

const EXACTLY = loop(100, normalCdf);

const cdfOf = (z: Numeric): Recipe => new Recipe(isTerm(z) && z.continuous ? BY_SERIES : EXACTLY, [z]);

function standardised(x: Numeric, mean: Numeric, sd: Numeric, build: Builder): Numeric {
  return build.step(KERNEL.divide, build.step(KERNEL.subtract, x, mean), positive(sd, build));
}

export const NORMAL: RuleTable = {
  NORMSDIST: onNumbers(([z]) => cdfOf(z)),
  'NORM.S.DIST': onNumbers(([z, cumulative]) => (cumulative === 1 ? cdfOf(z) : undefined)),
  'NORM.DIST NORMDIST': onNumbers(([x, mean, sd, cumulative], build) =>
    cumulative === 1 ? cdfOf(standardised(x, mean, sd, build)) : undefined,
  ),
};
