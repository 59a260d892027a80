import { demand, positive } from '../../checks';
import { show } from '../../errors';
import { firstRoot } from '../../numerics/roots';
import type { Moments } from '../distribution';
import type { LawOf, Numbers } from './fitting';

export interface Quantiles {
  level1: number;
  x1: number;
  level2: number;
  x2: number;
}

/** How two figures of an expert fix a member of a family. Each gives nothing where no member has them. */
export interface Elicitation {
  /** Not needed where the family's text takes mean= and sd=. */
  fromMoments?(mean: number, sd: number, lawOf: LawOf): Numbers | undefined;
  fromQuantiles?(quantiles: Quantiles, lawOf: LawOf): Numbers | undefined;
}

export function byLocationAndScale(member: (location: number, scale: number) => Numbers): Elicitation {
  return {
    fromMoments: (mean, sd, lawOf) => {
      const standard = lawOf(member(0, 1)).moments;
      const scale = sd / Math.sqrt(standard.variance);
      return member(mean - scale * standard.mean, scale);
    },
    fromQuantiles: ({ level1, x1, level2, x2 }, lawOf) => {
      const standard = lawOf(member(0, 1));
      const scale = (x2 - x1) / (standard.quantile(level2) - standard.quantile(level1));
      return member(x1 - scale * standard.quantile(level1), scale);
    },
  };
}

/** The shapes to try, as a function of a position that runs from −12 to 12. */
type ShapeRange = (position: number) => number;

export const POWERS: ShapeRange = (position) => Math.exp(position / 2 + 3);
export const ABOVE_TWO: ShapeRange = (position) => 2 + Math.exp(position * 1.5);

/** The shape at which a positive figure has the wanted value. */
export function solveShape(
  shapes: ShapeRange,
  figure: (shape: number) => number,
  wanted: number,
): number | undefined {
  const gap = (position: number): number => Math.log(Math.min(figure(shapes(position)), 1e300) / wanted);
  const position = firstRoot(gap, -12, 12, 24, 1e-15);
  return position === undefined ? undefined : shapes(position);
}

/** For a family on the positive numbers. The ratio of the two figures fixes the shape, and then either the scale. */
export function byShapeAndScale(
  shapes: ShapeRange,
  shapesWithVariance = shapes,
  member = (shape: number, scale: number): Numbers => ({ shape, scale }),
): Required<Elicitation> {
  return {
    fromMoments: (mean, sd, lawOf) => {
      const moments = (shape: number): Moments => lawOf(member(shape, 1)).moments;
      const variation = (shape: number): number => Math.sqrt(moments(shape).variance) / moments(shape).mean;
      const shape = solveShape(shapesWithVariance, variation, sd / positive('mean', mean));
      return shape === undefined ? undefined : member(shape, mean / moments(shape).mean);
    },
    fromQuantiles: ({ level1, x1, level2, x2 }, lawOf) => {
      const quantile = (shape: number, level: number): number => lawOf(member(shape, 1)).quantile(level);
      const ratio = (shape: number): number => quantile(shape, level2) / quantile(shape, level1);
      const shape = solveShape(shapes, ratio, positive('x2', x2) / positive('x1', x1));
      return shape === undefined ? undefined : member(shape, x1 / quantile(shape, level1));
    },
  };
}

/** For a family that its mean fixes. Any other standard deviation is refused with a pointer to the `wider` family. */
export function byMean(member: (mean: number) => Numbers, wider: string): Elicitation {
  return {
    fromMoments: (mean, sd, lawOf) => {
      const parameters = member(positive('mean', mean));
      const implied = Math.sqrt(lawOf(parameters).moments.variance);
      const wanted = `${show(implied)} with this mean (or use ${wider})`;
      demand(Math.abs(sd / implied - 1) < 1e-9, 'sd', wanted, sd);
      return parameters;
    },
  };
}
