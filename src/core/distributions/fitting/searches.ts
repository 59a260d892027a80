import { greatestValue } from '../../numerics/maximize';
import { firstRoot, firstWhere } from '../../numerics/roots';
import { logistic } from '../../numerics/special-inverses';
import type { Moments } from '../distribution';
import type { Fitting, Numbers, Search } from './fitting';
import type { Spread, Summary } from './summary';

// The parts of fitting that several families have in common.

const { exp } = Math;

/** The logarithms of positive parameters, from a guess. */
export function logSearch(guess: Numbers): Search {
  const names = Object.keys(guess);
  return {
    parameters: (point) =>
      Object.fromEntries(names.map((name, index) => [name, guess[name] * exp(point[index])])),
    starts: [names.map(() => 0)],
  };
}

/** The first coordinate is the mean over the variance, which stays finite as a truncated normal turns exponential. */
export function normalSearch({ mean, sd }: Spread, [location, scale]: [string, string]): Search {
  return {
    parameters: ([tilt, width]) => ({
      [location]: mean + sd * tilt * exp(2 * width),
      [scale]: sd * exp(width),
    }),
    starts: [[0, 0]],
  };
}

/** For a law whose logarithm follows a Gumbel law: of minima (sign 1, Weibull) or of maxima (sign −1, Fréchet). */
export function logGumbelSearch({ mean, sd }: Spread, sign: number): Search {
  return {
    parameters: ([steepness, level]) => ({
      shape: exp(steepness) / sd,
      scale: exp(mean + (sign * sd * (steepness - level)) / exp(steepness)),
    }),
    starts: [
      [0.25, -0.3],
      [-1.5, -1],
    ],
  };
}

/** `start` gives the location and the logarithm of the scale, in standard deviations. */
export function locationScaleSearch({ mean, sd }: Spread, start: [number, number]): Search {
  return {
    parameters: ([place, spread]) => ({ location: mean + sd * place, scale: sd * exp(spread) }),
    starts: [start],
  };
}

/** The ends of a bounded family, by the logarithms of their distances from the data. */
export function endsBeyond({ least, largest, width }: Summary, before: number, after: number): Numbers {
  return { min: least - width * exp(before), max: largest + width * exp(after) };
}

export function threePointSearch(summary: Summary): Search {
  return {
    parameters: ([before, after, place]) => {
      const { min, max } = endsBeyond(summary, before, after);
      return { min, mode: min + (max - min) * logistic(place), max };
    },
    starts: [
      [-2.5, -2.5, 0],
      [-4, -1.5, -1.5],
      [-1.5, -4, 1.5],
    ],
  };
}

export function threePointUnits({ min, max }: Numbers): Numbers {
  return { min: max - min, mode: max - min, max: max - min };
}

/** Where a function of the distances from 0 has its peak, which may be a corner. Infinity if it keeps rising. */
export function peakDistance(f: (distance: number) => number, unit: number): number {
  let [best, height] = [0, -Infinity];
  const tracked = (share: number): number => {
    const distance = (unit * share) / (1 - share);
    const value = f(distance);
    if (value > height) [best, height] = [distance, value];
    return value;
  };
  greatestValue(tracked, 0, 0.9999);
  return best > 9000 * unit ? Infinity : best;
}

/** The same over whole distances, for a function that rises up to one peak. It is sought up to `most`. */
export function wholePeakDistance(f: (distance: number) => number, most: number): number {
  const isPastPeak = (distance: number): boolean => f(distance + 1) <= f(distance);
  let end = 0;
  while (!isPastPeak(end)) if ((end = 2 * end + 1) > most) return Infinity;
  return firstWhere(0, end, isPastPeak);
}

/** The method of moments for a family with a shape, a location and a scale: the skewness fixes the shape. */
export function bySkewness(
  member: (shape: number, location: number, scale: number) => Numbers,
  [from, to]: [number, number],
): Fitting['moments'] {
  return ({ mean, sd, skewness }, lawOf) => {
    const standard = (shape: number): Moments => lawOf(member(shape, 0, 1)).moments;
    const gap = ({ third, variance }: Moments): number => third / variance ** 1.5 - skewness;
    const shape = firstRoot((each) => gap(standard(each)), from, to, 32, 1e-14);
    if (shape === undefined) return undefined;
    const scale = sd / Math.sqrt(standard(shape).variance);
    return member(shape, mean - scale * standard(shape).mean, scale);
  };
}

export const threePointMoments = bySkewness(
  (share, min, width) => ({ min, mode: min + share * width, max: min + width }),
  [0, 1],
);
