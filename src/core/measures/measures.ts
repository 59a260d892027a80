/**
 * Risk measures of a model, each with its error. For a loss X with distribution function F and a level p,
 *
 *   VaR = inf{x : F(x) ≥ p},   ES = VaR + E max(X − VaR, 0)/(1 − p),   TCE = E[X | X > VaR].
 *
 * This form of ES also holds where VaR falls on an atom, and it is the minimum over all amounts put in VaR's
 * place, so an error in VaR cancels to first order (Rockafellar and Uryasev, "Conditional value-at-risk for
 * general loss distributions", Journal of Banking & Finance 26, 2002).
 */
import { confidenceLevel } from '../checks';
import { NoResultError, show } from '../errors';
import { Aggregate } from '../aggregate/families/aggregate';
import { justBelow } from '../distributions/atoms';
import type { Distribution } from '../distributions/distribution';
import type { Assessment, Figure, Reading } from './assessment';

/** A probability near 0 on the lower side is promised to this many decimals, not to six digits. */
const SMALL_PROBABILITY = 1e-5;
const ERROR_LADDER = [1e-9, 1e-8, 5e-8, 2e-7, 5e-7, 1e-6, 2e-6, 5e-6, 1e-5, 2e-5, 5e-5, 1e-4, 5e-4, 1e-3];

/** The refusal of a measure that is infinite, as against one that is finite but out of reach. */
export class InfiniteMeasureError extends NoResultError {}

/** What an amount's error is measured against. Near 0 in a law with both signs, its own size says nothing. */
function scaleOf(law: Distribution, amount: number): number {
  if (law.lower >= 0 || !law.numerical) return Math.abs(amount);
  return Math.max(Math.abs(amount), (law.upperQuantile(0.25) - law.lowerQuantile(0.25)) / 10);
}

/** The least distance, as a share of the scale, within which the errors of the cdf confine the quantile. */
function readQuantile(law: Distribution, level: number): Reading {
  const value = law.quantile(level);
  if (!law.numerical) return { value, error: 0 };
  const scale = scaleOf(law, value);
  const tail = 1 - level;
  const isBelow = (x: number): boolean => law.survival(x) - law.uncertainty(x) > tail;
  const isAbove = (x: number): boolean => law.survival(x) + law.uncertainty(x) <= tail;
  // A level that an atom reaches but for rounding is reached.
  const tie = law.uncertainty(value) < 1e-11 && law.survival(value) <= tail + Math.min(3e-13, 1e-7 * tail);
  const isReached = law.massAt(value) > 0 && (tie || isAbove(value));
  if (isReached && isBelow(justBelow(value))) return { value, error: 0, scale };
  const error = ERROR_LADDER.find(
    (share) => isBelow(justBelow(value - share * scale)) && (isReached || isAbove(value + share * scale)),
  );
  return { value, error: error ?? Infinity, scale };
}

/** The figure at its promised accuracy, unless it has overflowed. */
function certifyFinite(
  assessment: Assessment,
  subject: string,
  read: (law: Distribution) => Reading,
): Figure {
  const figure = assessment.certify(subject, read);
  if (Number.isFinite(figure.value)) return figure;
  throw new NoResultError(`${subject} is too large for a number. Use a larger unit, or a lighter tail.`);
}

function requireFiniteTail(assessment: Assessment, subject: string): void {
  const { index } = assessment.law().upperTail;
  if (index > 1) return;
  throw new InfiniteMeasureError(
    `${subject} is infinite, because the model's mean is: its tail index is ${show(index)}, and must be above 1. ` +
      'VaR exists, and a limit on the losses makes this measure finite.',
  );
}

export function valueAtRisk(assessment: Assessment, level: number): Figure {
  const subject = `VaR at level ${show(confidenceLevel('level', level))}`;
  return certifyFinite(assessment, subject, (law) => readQuantile(law, level));
}

/** The mean of VaR above the level. An error in VaR cancels here to first order. */
export function expectedShortfall(assessment: Assessment, level: number): Figure {
  const subject = `ES at level ${show(confidenceLevel('level', level))}`;
  requireFiniteTail(assessment, subject);
  const read = (law: Distribution): Reading => {
    const quantile = law.quantile(level);
    const value = quantile + law.stopLoss(quantile) / (1 - level);
    const scale = scaleOf(law, value);
    // Near-lattice peaks too fine to resolve leave the resolutions in agreement, so VaR's own error is the only witness.
    const { error = 0 } = readQuantile(law, level);
    const ofQuantile = Math.min(Math.min(error, 1e-2) ** 2 * 100, gapError(law, quantile, 1 - level));
    const own = law instanceof Aggregate ? law.layerError(quantile, Infinity) : undefined;
    return {
      value,
      scale,
      error: own && own / (1 - level) / scale,
      leastError: ofQuantile + (scale && subtractionError(law, quantile, 1 - level) / scale),
    };
  };
  return certifyFinite(assessment, subject, read);
}

/**
 * Bounds the relative error of an ES taken at x in place of VaR. In a gap of the law VaR is unsure, but
 * x + E max(S − x, 0)/tail is flat there. It is convex, and without gains both points lie between 0 and ES.
 */
function gapError(law: Distribution, x: number, tail: number): number {
  if (!law.numerical || law.lower < 0) return Infinity;
  return (Math.abs(law.survival(x) - tail) + law.uncertainty(x)) / tail;
}

/** The rounding in a mean excess that is got as mean − E min(S, x). */
function subtractionError(law: Distribution, x: number, tail: number): number {
  return law.numerical && tail >= 1e-6 ? (2e-13 * Math.abs(x)) / tail : 0;
}

function readMeanExcess(law: Distribution, threshold: number, subject: string): Reading {
  const beyond = law.survival(threshold);
  if (beyond === 0 && law.uncertainty(threshold) === 0) {
    const cause =
      threshold >= law.upper
        ? 'does not exist: the model never exceeds'
        : 'is out of reach: the model all but never exceeds';
    throw new NoResultError(`${subject} ${cause} ${show(threshold)}. Ask at a lower one.`);
  }
  const value = law.stopLoss(threshold) / beyond;
  return {
    value,
    leastError: law.uncertainty(threshold) / beyond + subtractionError(law, threshold, beyond) / value,
  };
}

/** E[X | X > VaR]. */
export function tailExpectation(assessment: Assessment, level: number): Figure {
  const subject = `TCE at level ${show(confidenceLevel('level', level))}`;
  requireFiniteTail(assessment, subject);
  const read = (law: Distribution): Reading => {
    const quantile = readQuantile(law, level);
    const excess = readMeanExcess(law, quantile.value, subject);
    const value = quantile.value + excess.value;
    const scale = scaleOf(law, value);
    return {
      value,
      scale,
      leastError: Math.max(quantile.error ?? 0, ((excess.leastError ?? 0) * excess.value) / scale),
    };
  };
  return certifyFinite(assessment, subject, read);
}

export function meanExcess(assessment: Assessment, threshold: number): Figure {
  const subject = `The mean excess over the threshold ${show(threshold)}`;
  requireFiniteTail(assessment, subject);
  return certifyFinite(assessment, subject, (law) => readMeanExcess(law, threshold, subject));
}

/** E min(X, limit). */
export function limitedMean(assessment: Assessment, limit: number): Figure {
  const subject = `The mean limited to ${show(limit)}`;
  if (assessment.law().lowerTail.index <= 1)
    throw new InfiniteMeasureError(`${subject} is infinite: the lower tail has no mean.`);
  const read = (law: Distribution): Reading => {
    const value = law.partialMoment(1, 0, -Infinity, limit) + limit * law.survival(limit);
    return {
      value,
      scale: scaleOf(law, value),
      leastError: law.numerical && value ? (1e-15 * Math.abs(limit)) / scaleOf(law, value) : 0,
    };
  };
  return certifyFinite(assessment, subject, read);
}

export function cumulativeProbability(assessment: Assessment, x: number): Figure {
  return assessment.certify(`The probability of at most ${show(x)}`, (law) => {
    const [value, uncertainty] = [law.cdf(x), law.uncertainty(x)];
    const scale = Math.max(value, SMALL_PROBABILITY);
    return { value: withoutNoise(value, uncertainty), error: uncertainty / scale, scale };
  });
}

/** Drops the digits of a tiny number that are only rounding. */
function withoutNoise(value: number, uncertainty: number): number {
  if (!(uncertainty > 1e-6 * value)) return value;
  const digits = Math.floor(Math.log10(value / uncertainty));
  return digits >= 1 ? Number(value.toPrecision(digits)) : 0;
}

/** A probability below `small` is sure to as many decimals as that one, and its other digits are dropped. */
export function exceedanceProbability(assessment: Assessment, x: number, small = 0): Figure {
  return assessment.certify(`The probability of more than ${show(x)}`, (law) => {
    const [value, uncertainty] = [law.survival(x), law.uncertainty(x)];
    const scale = Math.max(value, small);
    const error = uncertainty < 1e-300 ? 0 : uncertainty / scale;
    return { value: value < small ? withoutNoise(value, uncertainty) : value, error, scale };
  });
}

/** The density, or the mass at an atom. */
export function densityOrMass(assessment: Assessment, x: number): Figure {
  const subject = `The density at ${show(x)}`;
  const figure = assessment.certify(subject, (law) => {
    const mass = law.massAt(x);
    const value = mass > 0 || law.kind === 'discrete' ? mass : law.density(x);
    if (!law.numerical || x < law.lower || x > law.upper) return { value };
    const [beyond, uncertainty] = [law.survival(x), law.uncertainty(x)];
    if (mass > 1e-6 || (mass > 0 && x === law.lower)) return { value };
    if (law.kind === 'discrete') {
      // Where the atoms could not be listed, the mass is the step of the survival function.
      const step = law.survival(justBelow(x)) - beyond;
      if (step === 0) return { value: mass };
      const scale = beyond > 0.5 ? Math.max(step, SMALL_PROBABILITY) : step;
      return { value: withoutNoise(step, uncertainty), scale, leastError: uncertainty / scale };
    }
    if (beyond < 0.5) return { value, leastError: uncertainty && Math.min(uncertainty / beyond, 1) };
    const width = law.upperQuantile(beyond / 2) - x;
    return {
      value: withoutNoise(value, (100 * uncertainty) / width),
      scale: Math.max(value, SMALL_PROBABILITY / width),
    };
  });
  if (figure.value < Infinity) return figure;
  throw new InfiniteMeasureError(`${subject} is infinite. Ask a little to the side of it.`);
}

export type MomentName = 'mean' | 'stdev' | 'skewness';

export function moment(assessment: Assessment, name: MomentName): Figure {
  const [order, subject] = (
    { mean: [1, 'The mean'], stdev: [2, 'The standard deviation'], skewness: [3, 'The skewness'] } as const
  )[name];
  const first = assessment.law();
  if (!first.hasMoment(order)) {
    const index = Math.min(first.lowerTail.index, first.upperTail.index);
    throw new InfiniteMeasureError(
      `${subject} is infinite or undefined: the model's tail index is ${show(index)}, and must be above ${order}. A limit on the losses makes it finite.`,
    );
  }
  const read = (law: Distribution): Reading => {
    const { mean, variance, third } = law.moments;
    const mayCancel = law.lower < 0 && variance < Infinity;
    if (name === 'mean')
      return { value: mean, scale: Math.max(Math.abs(mean), mayCancel ? Math.sqrt(variance) / 10 : 0) };
    // The central moment has underflowed, or is about to.
    if (variance ** (order / 2) < 1e-300 && !law.numerical && law.massAt(law.median) < 1 - 1e-9)
      throw new NoResultError(`${subject} rests on a spread too small for a number. Use a smaller unit.`);
    if (name === 'stdev') return { value: Math.sqrt(variance) };
    if (variance === 0) throw new NoResultError('The skewness does not exist: the model is a constant.');
    const value = third / Math.sqrt(variance) / variance;
    return { value, scale: Math.max(Math.abs(value), 0.1) };
  };
  const figure = certifyFinite(assessment, subject, read);
  return hasFormulaMoments(first) ? { ...figure, method: 'formula' } : figure;
}

function hasFormulaMoments({ numerical, structure }: Distribution): boolean {
  if (!numerical) return true;
  if (structure?.kind === 'sum') return structure.terms.every(hasFormulaMoments);
  if (structure?.kind === 'mixture') return structure.parts.every(hasFormulaMoments);
  if (structure?.kind === 'compound')
    return [structure.frequency, structure.severity].every(hasFormulaMoments);
  return structure?.kind === 'affine' && hasFormulaMoments(structure.inner);
}
