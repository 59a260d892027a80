/**
 * Special functions behind the families. Each keeps its relative accuracy in both tails, which is why an argument and
 * its complement are often passed separately. Poisson and binomial terms follow Loader, "Fast and accurate computation
 * of binomial probabilities" (2000).
 */
import betainc from '@stdlib/math-base-special-betainc';
import erfc from '@stdlib/math-base-special-erfc';
import erfcinv from '@stdlib/math-base-special-erfcinv';
import gammainc from '@stdlib/math-base-special-gammainc';
import gammaln from '@stdlib/math-base-special-gammaln';
import { gaussLegendre } from './quadrature';

export const logGamma: (x: number) => number = gammaln;
export const LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

export function normalDensity(z: number): number {
  return Math.exp(-0.5 * z * z - LOG_ROOT_TWO_PI);
}

/** Accurate when tiny. For the upper tail, pass −z. */
export function normalCdf(z: number): number {
  return 0.5 * erfc(-z * Math.SQRT1_2);
}

export function normalQuantile(p: number): number {
  return -Math.SQRT2 * erfcinv(2 * p) + 0;
}

/** Mills' ratio Φ(−z)/φ(z), and how fast it falls. Far out both come from Laplace's fraction 1/(z + 1/(z + 2/(z + …))). */
export function mills(z: number): { ratio: number; fall: number } {
  if (z < 4) {
    const ratio = normalCdf(-z) / normalDensity(z);
    return { ratio, fall: 1 - z * ratio };
  }
  let rest = 0;
  for (let depth = 60; depth > 0; depth--) rest = depth / (z + rest);
  return { ratio: 1 / (z + rest), fall: rest / (z + rest) };
}

/** log(1 + exp(x)), without overflow. */
export function softPlus(x: number): number {
  return Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));
}

/** log(1 + shape·x)/shape, continuous through shape 0. */
export function shapedLog(shape: number, x: number): number {
  return Math.abs(shape * x) < 1e-17 || shape === 0 ? x : Math.log1p(Math.max(shape * x, -1)) / shape;
}

/** (exp(shape·y) − 1)/shape, the inverse of `shapedLog`. */
export function shapedExp(shape: number, y: number): number {
  return Math.abs(shape * y) < 1e-17 || shape === 0 ? y : Math.expm1(shape * y) / shape;
}

/**
 * log(mean^count · e^−mean / count!) for any real count ≥ 0. Large arguments take Stirling's series and
 * the deviance, because the plain logarithms cancel.
 */
export function logPoissonTerm(count: number, mean: number): number {
  if (count === 0) return -mean;
  if (mean === 0 || mean === Infinity) return -Infinity;
  if (count < 20) return count * Math.log(mean) - mean - gammaln(count + 1);
  const inverse = 1 / (count * count);
  const stirling =
    (1 / 12 - inverse * (1 / 360 - inverse * (1 / 1260 - inverse * (1 / 1680 - inverse / 1188)))) / count;
  return -stirling - deviance(count, mean) - LOG_ROOT_TWO_PI - 0.5 * Math.log(count);
}

/** count·log(count/mean) + mean − count, by a series where its terms would cancel. */
function deviance(count: number, mean: number): number {
  const ratio = (count - mean) / (count + mean);
  if (Math.abs(ratio) > 0.1) return count * Math.log(count / mean) + mean - count;
  let series = 0;
  for (let power = 19; power >= 3; power -= 2) series = (series + 1 / power) * ratio * ratio;
  return ratio * (count - mean + 2 * count * series);
}

/** log of (successes + failures choose successes) · p^successes · q^failures, for real counts. */
export function logBinomialTerm(successes: number, failures: number, p: number, q: number): number {
  const trials = successes + failures;
  return (
    logPoissonTerm(successes, trials * p) +
    logPoissonTerm(failures, trials * q) -
    logPoissonTerm(trials, trials)
  );
}

/** The regularised incomplete gamma function: the lower tail, or the upper one. */
export function gammaTail(shape: number, x: number, upper: boolean): number {
  if (x <= 0) return upper ? 1 : 0;
  if (x === Infinity) return upper ? 0 : 1;
  return gammainc(x, shape, true, upper);
}

/** log of x^a · y^b / B(a, b), where y = 1 − x: the density of a beta variable's logit. */
export function logBetaKernel(a: number, b: number, x: number, y: number): number {
  return logBinomialTerm(a, b, x, y) + Math.log((a * b) / (a + b));
}

/**
 * The regularised incomplete beta function I_x(a, b), as a function of x and y = 1 − x, so that both ends
 * keep their digits. For the upper tail, swap a with b and x with y.
 */
export function incompleteBeta(a: number, b: number): (x: number, y: number) => number {
  // The continued fraction is ten times quicker than the library, but only sound for moderate shapes.
  const moderate = Math.min(a, b) >= 0.02 && Math.max(a, b) <= 300;
  const logBeta = gammaln(a) + gammaln(b) - gammaln(a + b);
  return (x, y) => {
    if (x <= 0) return 0;
    if (y <= 0) return 1;
    if (!moderate) return Math.min(a, b) > 1e6 ? hugeBeta(a, b, x, y) : libraryBeta(a, b, x, y);
    const kernel = Math.exp(a * Math.log(x) + b * Math.log(y) - logBeta);
    if (x * (a + b + 2) < a + 1) return (kernel * betaFraction(a, b, x)) / a;
    return 1 - (kernel * betaFraction(b, a, y)) / b;
  };
}

function libraryBeta(a: number, b: number, x: number, y: number): number {
  return x <= y ? betainc(x, a, b, true, false) : betainc(y, b, a, true, true);
}

const BETA_RULE = gaussLegendre(24);

/**
 * Near the mean of two huge shapes, the library's continued fraction stops before it has converged. So it is asked
 * three SDs below the mean, and the density is integrated from there.
 */
function hugeBeta(a: number, b: number, x: number, y: number): number {
  const deviation = Math.sqrt((a * b) / (a + b)) / (a + b);
  const width = (x * b - y * a) / (a + b) + 3 * deviation;
  if (!(width > 0 && width < 6 * deviation)) return libraryBeta(a, b, x, y);
  return BETA_RULE.nodes.reduce(
    (total, node, index) => {
      const [at, rest] = [x - node * width, y + node * width];
      return (
        total + (BETA_RULE.weights[index] * width * Math.exp(logBetaKernel(a, b, at, rest))) / (at * rest)
      );
    },
    libraryBeta(a, b, x - width, y + width),
  );
}

/** The continued fraction 8.17.22 of the NIST Digital Library of Mathematical Functions. */
function betaFraction(a: number, b: number, x: number): number {
  let numeratorBefore = 1;
  let denominatorBefore = 1;
  let numerator = 1;
  let denominator = 1 - ((a + b) * x) / (a + 1);
  for (let m = 1; m < 500; m++) {
    const middle = a + 2 * m;
    const even = (m * (b - m) * x) / ((middle - 1) * middle);
    const odd = (-(a + m) * (a + b + m) * x) / (middle * (middle + 1));
    numeratorBefore = numerator + even * numeratorBefore;
    denominatorBefore = denominator + even * denominatorBefore;
    const previous = numerator;
    const previousDenominator = denominator;
    numerator = numeratorBefore + odd * numerator;
    denominator = denominatorBefore + odd * denominator;
    const cross = numerator * previousDenominator;
    if (Math.abs(cross - previous * denominator) <= 1e-15 * Math.abs(cross)) break;
  }
  return numerator / denominator;
}
