import { varBounds } from '../../../src/core/dependence/var-bounds';
import { distributionOf } from '../../../src/core/models/build';
import { memoize } from '../../../src/core/numerics/cache';
import { expectWithin } from './statistics';

/** Equal risks share one law, and so one table of its quantiles. */
const lawOf = memoize((text) => distributionOf(text));
const bounds = (texts, level) => varBounds(texts.map(lawOf), level);
const times = (count, text) => new Array(count).fill(text);

/** For Pareto2(2, 1): Wang's formula, and the larger of one VaR and the sum of the means below VaR. */
function pareto(count, level) {
  const meanBelow = (2 - 2 * Math.sqrt(1 - level)) / level - 1;
  const best = Math.max((1 - level) ** -0.5 - 1, count * meanBelow);
  return [
    times(count, 'Pareto2(2, 1)'),
    level,
    best,
    2 * Math.sqrt((count * (count - 1)) / (1 - level)) - count,
  ];
}

test.each([
  ['8 Pareto risks', ...pareto(8, 0.999)],
  ['56 Pareto risks', ...pareto(56, 0.99)],
  ['uniform risks, which can have a constant sum', times(3, 'Uniform(0, 1)'), 0.9, 1.35, 2.85],
  ['two normal risks: twice a quantile', times(2, 'Normal(0, 1)'), 0.95, -0.1254136, 3.919928],
  // Makarov's bounds. The worst is the least of −ln(t) − 2·ln(0.01 − t), at t = 0.01/3.
  [
    'two unequal risks',
    ['Exponential(1)', 'Exponential(0.5)'],
    0.99,
    -2 * Math.log(0.01),
    Math.log(300 * 150 ** 2),
  ],
  // Wang's formula, solved with SciPy. The best is the worst at 5%, negated.
  ['risks without a mean', times(3, 'Student(1)'), 0.95, -1.211716, 52.37567],
])('%s', (_, texts, level, best, worst) => {
  const found = bounds(texts, level);
  expectWithin(found[0] / best, 1, 2e-4);
  expectWithin(found[1] / worst, 1, 2e-4);
});

test('atoms that exactly fill the tail do not reach VaR', () => {
  const events = times(2, 'Bernoulli(0.01)');
  expect([0.98, 0.981, 0.99, 0.995].map((level) => bounds(events, level))).toEqual([
    [0, 0],
    [0, 1],
    [0, 1],
    [1, 2],
  ]);
});

test('beside a constant, dependence changes nothing', () => {
  for (const found of [
    ...bounds(['Exponential(1)', '5'], 0.99),
    ...bounds(['Scaled(Exponential(1), 1, shift=5)'], 0.99),
  ])
    expectWithin(found, 5 + Math.log(100), 1e-12);
});
