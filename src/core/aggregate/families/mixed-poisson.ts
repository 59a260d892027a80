import { withPowerSeries } from '../fourier/power-series';
import { logTransform } from '../fourier/transform';
import { InputError, show } from '../../errors';
import { lazy, memoize } from '../../numerics/cache';
import { expMinusOne, times } from '../../numerics/complex';
import { integrate } from '../../numerics/quadrature';
import { logPoissonTerm } from '../../numerics/special';
import { justBelow } from '../../distributions/atoms';
import { Count } from '../../distributions/count';
import { missingTail, type Distribution } from '../../distributions/distribution';
import { GammaLaw } from '../../distributions/families/gamma';
import { negativeBinomial } from '../../distributions/families/negative-binomial';
import { poisson } from '../../distributions/families/poisson';
import type { Family } from '../../distributions/family';

/** Refuses a model that can be negative. A normal law far from zero passes. */
export function requireNonNegative(name: string, model: Distribution): void {
  const negative = model.lower < 0 ? model.cdf(justBelow(0)) : 0;
  if (negative <= 1e-14) return;
  throw new InputError(
    `${name} is negative with probability ${show(Number(negative.toPrecision(3)))}, but must not be. ` +
      'Cut it off with Truncated(model, 0, inf).',
  );
}

/** A Poisson count whose mean Λ is random. Its generating function is E z^N = E exp(−(1 − z)·Λ). */
function mixedPoisson(intensity: Distribution): Distribution {
  requireNonNegative('intensity', intensity);
  if (intensity.horizon < Infinity) throw missingTail(intensity);
  if (intensity.lower === intensity.upper) return poisson(intensity.lower);
  if (intensity instanceof GammaLaw) {
    const { shape, scale } = intensity;
    return negativeBinomial(shape, 1 / (1 + scale), scale / (1 + scale));
  }
  const landmarks = lazy(() => {
    const tails = intensity.numerical ? [1e-6, 0.01, 0.5] : [1e-30, 1e-12, 1e-6, 0.01, 0.5];
    return [
      ...intensity.kinks(),
      ...tails.flatMap((tail) => [intensity.lowerQuantile(tail), intensity.upperQuantile(tail)]),
    ];
  });
  // N ≤ count exactly when the intensity stays below the (count + 1)-th arrival time of a unit process.
  const overArrival = (tail: (x: number) => number): ((count: number) => number) =>
    memoize((count) => {
      const deviation = Math.sqrt(count + 1);
      // Each far amount of a numerical intensity costs an inversion, and its digits end at 1e-12 anyway.
      const top = count + (intensity.numerical ? 8 * deviation + 25 : 40 * deviation + 750);
      const around = [-16, -8, -4, -2, 0, 2, 4, 8, 16].map((steps) => count + 1 + steps * deviation);
      const inside = [...around, ...landmarks(), ...intensity.atoms(top).values].filter(
        (x) => x > 0 && x < top,
      );
      const points = [0, ...new Set(inside.sort((first, second) => first - second)), top];
      const probability = integrate((x) => tail(x) * Math.exp(logPoissonTerm(count, x)), points, 1e-9);
      return Math.min(probability, 1);
    });
  const cdf = overArrival((x) => intensity.cdf(x));
  const survival = overArrival((x) => intensity.survival(x));
  const { index, rate } = intensity.upperTail;
  return new Count({
    upperTail: { index, rate: Math.log1p(rate) },
    numerical: intensity.numerical,
    cdf,
    survival,
    mass: (count) => {
      if (count === 0) return cdf(0);
      return Math.max(
        count > intensity.median ? survival(count - 1) - survival(count) : cdf(count) - cdf(count - 1),
        0,
      );
    },
    uncertainty: (count) => intensity.uncertainty(count + 1),
    moments: () => {
      const { mean, variance, third } = intensity.moments;
      return { mean, variance: mean + variance, third: mean + 3 * variance + third };
    },
    logTransform: withPowerSeries((s) => logTransform(intensity, times(expMinusOne(s, -1), -1))),
    intensity,
  });
}

export const MixedPoisson: Family<{ intensity: Distribution }> = {
  name: 'MixedPoisson',
  parameters: { intensity: 'model' },
  create: ({ intensity }) => mixedPoisson(intensity),
};
