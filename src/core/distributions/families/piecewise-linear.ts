import { demand, finite } from '../../checks';
import { InputError, show } from '../../errors';
import { firstWhere } from '../../numerics/roots';
import { sumOver } from '../../numerics/sums';
import { Continuous } from '../continuous';
import type { Family } from '../family';

type Points = { values: ArrayLike<number>; levels: ArrayLike<number> };

function checkPoints({ values, levels }: Points): void {
  if (values.length !== levels.length || values.length < 2) {
    throw new InputError(
      `There are ${values.length} values and ${levels.length} levels. Give a level for each value, and at least two.`,
    );
  }
  demand(levels[0] === 0, 'The first of the levels', '0', levels[0]);
  const last = levels[levels.length - 1];
  demand(Math.abs(last - 1) <= 1e-9, 'The last of the levels', '1', last);
  finite('Each of the values', values[0]);
  for (let index = 1; index < values.length; index++) {
    const [value, level] = [finite('Each of the values', values[index]), levels[index]];
    const [before, levelBefore] = [values[index - 1], levels[index - 1]];
    demand(value > before, 'Each of the values', `above the one before (${show(before)})`, value);
    demand(
      level >= levelBefore,
      'Each of the levels',
      `at least the one before (${show(levelBefore)})`,
      level,
    );
  }
}

function piecewiseLinear(given: Points): Continuous {
  checkPoints(given);
  const all = Array.from(given.levels, (level, index) =>
    index === given.levels.length - 1 ? 1 : Math.min(level, 1),
  );
  // Stretches without probability at either end are no part of the law.
  const [first, end] = [all.lastIndexOf(0), all.indexOf(1) + 1];
  const [values, levels] = [Array.from(given.values).slice(first, end), all.slice(first, end)];
  const pieces = values.slice(1).map((to, index) => {
    const [from, below, above] = [values[index], levels[index], 1 - levels[index + 1]];
    const mass = levels[index + 1] - below;
    return { from, to, below, above, mass, density: mass / (to - from) };
  });
  type Piece = (typeof pieces)[number];
  const firstPiece = (holds: (piece: Piece, index: number) => boolean): Piece =>
    pieces[firstWhere(0, pieces.length - 1, (index) => holds(pieces[index], index))];
  const at = (x: number): Piece => firstPiece(({ to }) => to >= x);
  return new Continuous({
    lower: values[0],
    upper: values[values.length - 1],
    // As in a mixture, a gap makes the quantile function jump, which those who invert it must know.
    kind: pieces.some(({ mass }) => mass === 0) ? 'mixed' : 'continuous',
    kinks: values.slice(1, -1),
    cdf: (x) => at(x).below + at(x).density * (x - at(x).from),
    survival: (x) => at(x).above + at(x).density * (at(x).to - x),
    logDensity: (x) => Math.log(at(x).density),
    lowerQuantile: (p) => {
      const { from, to, below, density } = firstPiece((_, index) => levels[index + 1] >= p);
      return Math.min(from + (p - below) / density, to);
    },
    upperQuantile: (q) => {
      const { from, to, above, density } = firstPiece((piece) => piece.above <= q);
      return Math.max(to - (q - above) / density, from);
    },
    moments: () => {
      const mean = sumOver(pieces, ({ from, to, mass }) => (mass * (from + to)) / 2);
      const central = (term: (offset: number, variance: number) => number): number =>
        sumOver(pieces, ({ from, to, mass }) => mass * term((from + to) / 2 - mean, (to - from) ** 2 / 12));
      return {
        mean,
        variance: central((offset, variance) => offset ** 2 + variance),
        third: central((offset, variance) => offset ** 3 + 3 * offset * variance),
      };
    },
  });
}

/**
 * A loss whose distribution function is linear between given points, from the level 0 to the level 1.
 * @customfunction MODEL.PIECEWISELINEAR
 * @param {number[]} values The amounts, ascending.
 * @param {number[]} levels The probability of a loss up to each, from 0 to 1.
 * @example =MODEL.PIECEWISELINEAR({0,10,50},{0,0.8,1})
 */
export const PiecewiseLinear: Family<Points> = {
  name: 'PiecewiseLinear',
  parameters: { values: 'numbers', levels: 'numbers' },
  create: piecewiseLinear,
};
