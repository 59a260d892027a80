/**
 * Gumbel and Clayton copulas, by their frailty V: Uᵢ = ψ(Eᵢ/V), where the Eᵢ are exponential and ψ is the Laplace
 * transform of V, which is positive stable or gamma. All is done in logarithms, and the latent value is log(V/Eᵢ).
 * Given Eᵢ/V = s, the frailty has a density in proportion to v·exp(−sv)·f(v).
 *
 * A. Marshall and I. Olkin (1988), Families of multivariate distributions, JASA 83, 834–841.
 * M. Kanter (1975), Stable densities under change of scale and total variation inequalities, Annals of
 * Probability 3, 697–707.
 */
import { extremeValue } from '../../distributions/families/extreme-value';
import { GammaLaw } from '../../distributions/families/gamma';
import { lazy } from '../../numerics/cache';
import { softPlus } from '../../numerics/special';
import { clamp } from '../../numerics/steps';
import { inverterOf } from '../../simulation/random/inverters';
import { toLevel } from '../../simulation/random/stream';
import { ROWS, SMALLEST_TAIL, type Construction, type Source } from './construction';

/** −log E, for an exponential E. */
const gumbels = lazy(() => inverterOf(extremeValue(0, 1, 0)));

/** The logarithms of ROWS draws. */
type LogDraws = (source: Source) => Float64Array;

interface Frailty {
  draw: LogDraws;
  /** From a latent value to its depth −log U, and back. */
  depthOf(latent: number): number;
  latentAt(depth: number): number;
  /** Gives up to ROWS frailties, one at a call, each given one latent value. */
  given(source: Source): (latent: number) => number;
}

export function gumbel(theta: number): Construction {
  const stable = logStable(1 / theta);
  const gamma = theta > 1 ? logGamma(1 - 1 / theta) : undefined;
  return withFrailty({
    draw: stable,
    depthOf: (latent) => Math.exp(-latent / theta),
    latentAt: (depth) => -theta * Math.log(depth),
    // The stable law tilted by exp(−sv), which rejection gives, plus a gamma variable of the rate s.
    given(source) {
      if (!gamma) return () => 0;
      const [candidates, bars, extras] = [
        oneByOne(stable, source, 'candidate'),
        oneByOne((own) => own(0, gumbels()).slice(), source, 'bar'),
        oneByOne(gamma, source, 'extra'),
      ];
      return (latent) => {
        let tilted = candidates();
        while (tilted - latent > -bars()) tilted = candidates();
        const extra = extras() + latent;
        return Math.max(tilted, extra) + softPlus(-Math.abs(tilted - extra));
      };
    },
  });
}

export function clayton(theta: number): Construction {
  const raised = logGamma(1 / theta + 1);
  return withFrailty({
    draw: logGamma(1 / theta),
    depthOf: (latent) => softPlus(-latent) / theta,
    latentAt: (depth) => -theta * depth - Math.log(-Math.expm1(-theta * depth)),
    given(source) {
      const next = oneByOne(raised, source, 'given');
      return (latent) => next() - softPlus(-latent);
    },
  });
}

/** Hands out draws singly, from streams of their own, which `name` sets apart. */
function oneByOne(draw: LogDraws, source: Source, name: string): () => number {
  let values: Float64Array;
  let used = ROWS;
  return () => {
    if (used === ROWS) [values, used] = [draw((index, inverter) => source(`${name} ${index}`, inverter)), 0];
    return values[used++];
  };
}

function withFrailty({ draw, depthOf, latentAt, given: frailtyGiven }: Frailty): Construction {
  return {
    latents: (source, components, columns, given) => {
      const shared = draw(source);
      const fixed: [variable: number, row: number, latent: number][] = [];
      const next = given && frailtyGiven(source);
      given?.variables.forEach((variable, row) => {
        if (variable < 0 || !next) return;
        const latent = latentAt(-Math.log1p(-given.tails[row]));
        shared[row] = next(latent);
        fixed.push([variable, row, latent]);
      });
      components.forEach((component, index) => {
        const [column, noise] = [columns[index], source(component, gumbels())];
        for (let row = 0; row < ROWS; row++) column[row] = shared[row] + noise[row];
      });
      for (const [variable, row, latent] of fixed) columns[variable][row] = latent;
    },
    toTails: (latents) => {
      for (let row = 0; row < latents.length; row++) {
        const depth = depthOf(latents[row]);
        const tail = clamp(depth > Math.LN2 ? Math.exp(-depth) : -Math.expm1(-depth), SMALLEST_TAIL, 0.5);
        latents[row] = depth > Math.LN2 ? -tail : tail;
      }
    },
  };
}

/** Kanter's representation of the positive stable law with Laplace transform exp(−s^index). */
function logStable(index: number): LogDraws {
  return (source) => {
    if (index === 1) return new Float64Array(ROWS);
    const angles = source('angle').slice();
    return source('radius', gumbels()).map((gumbel, row) => {
      const angle = Math.PI * toLevel(angles[row]);
      const logSine = Math.log(Math.sin(Math.PI * Math.abs(angles[row])));
      return (
        Math.log(Math.sin(index * angle)) -
        logSine / index +
        (1 / index - 1) * (Math.log(Math.sin((1 - index) * angle)) + gumbel)
      );
    });
  };
}

/** A gamma variate of small shape underflows, so it is built from one of shape + 1. */
function logGamma(shape: number): LogDraws {
  const larger = inverterOf(new GammaLaw(shape + 1, 1));
  return (source) => {
    const shrinking = source('angle').map((tail) => Math.log(toLevel(tail)) / shape);
    return source('radius', larger).map((variate, row) => Math.log(variate) + shrinking[row]);
  };
}
