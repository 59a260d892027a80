import { parseCopula } from '../../../src/core/dependence/copula';
import { CopulaSampler, sampleCopula } from '../../../src/core/dependence/copula-sampler';
import { countWhere, distanceFromUniform, expectWithin, kendall } from './statistics';

const COUNT = 200_000;
const TAIL = 0.005;

const arcsine = (correlation) => (2 / Math.PI) * Math.asin(correlation);
/** From the diagonal C(u, u): the chance of one variable in its tail, given that the other is. */
const tailsOf = (diagonal) => [diagonal(TAIL) / TAIL, (2 * TAIL - 1 + diagonal(1 - TAIL)) / TAIL];
const gumbel = (theta) => [
  `GumbelCopula(${theta})`,
  1 - 1 / theta,
  ...tailsOf((u) => u ** (2 ** (1 / theta))),
];
const clayton = (theta) => [
  `ClaytonCopula(${theta})`,
  theta / (theta + 2),
  ...tailsOf((u) => u * Math.exp(-Math.log1p(-Math.expm1(theta * Math.log(u))) / theta)),
];
/** The joint tails are integrals of the conditional law, by SciPy's quad. */
const elliptical = (text, correlation, tail) => [text, arcsine(correlation), tail, tail];

describe.each([
  elliptical('GaussCopula(0.5)', 0.5, 0.099259),
  elliptical('GaussCopula(-0.6)', -0.6, 0.0),
  elliptical('GaussCopula([0.999])', 0.999, 0.948428),
  elliptical('TCopula(0.5, 4)', 0.5, 0.276994),
  elliptical('TCopula(0, 1)', 0, 0.292908),
  elliptical('TCopula(0.3, 0.2)', 0.3, 0.549945),
  elliptical('TCopula(-0.4, 2.5)', -0.4, 0.055795),
  elliptical('TCopula(0.5, 1e9)', 0.5, 0.099259),
  elliptical('Comonotone()', 1, 1),
  ...[1, 1.000001, 2, 50, 1e6].map(gumbel),
  ...[1e-9, 0.01, 2, 200, 1e6].map(clayton),
])('%s', (text, tau, lower, upper) => {
  let first, second;
  beforeAll(() => void ([first, second] = sampleCopula(parseCopula(text), COUNT, 2, text)));

  test('has uniform margins, strictly inside (0, 1)', () => {
    for (const column of [first, second]) {
      expect(countWhere(column, (level) => level > 0 && level < 1)).toBe(COUNT);
      expect(distanceFromUniform(column)).toBeLessThan(2.2);
      const expected = COUNT * 1e-3;
      for (const isExtreme of [(level) => level < 1e-3, (level) => level > 0.999])
        expectWithin(countWhere(column, isExtreme), expected, 4 * Math.sqrt(expected));
    }
  });

  test("has its Kendall's tau", () => expectWithin(kendall(first, second), tau, 4.5 / Math.sqrt(COUNT)));

  test('has its dependence in both tails', () => {
    for (const [isExtreme, expected] of [
      [(level) => level < TAIL, lower],
      [(level) => level > 1 - TAIL, upper],
    ]) {
      const extremes = countWhere(first, isExtreme);
      const both = countWhere(first, (level, row) => isExtreme(level) && isExtreme(second[row]));
      const error = Math.sqrt((Math.abs(expected * (1 - expected)) + 1 / extremes) / extremes);
      expectWithin(both / extremes, expected, 4 * error);
    }
  });
});

const above = (dimension, entry) =>
  Array.from({ length: dimension }, (_, row) =>
    Array.from({ length: dimension - row - 1 }, (_, step) => entry(row, row + step + 1)),
  ).flat();

test.each([
  ['full rank', (row, column) => (-0.9) ** (column - row)],
  ['rank 2', (row, column) => Math.cos(0.3 * (column - row))],
  ['rank 55', () => -1 / 55],
])('every pair of 56 variables has its own tau: %s', (_, entry) => {
  const count = 10_000;
  const columns = sampleCopula({ family: 't', correlation: above(56, entry), df: 3 }, count, 56);
  above(56, (row, column) =>
    expectWithin(kendall(columns[row], columns[column]), arcsine(entry(row, column)), 5 / Math.sqrt(count)),
  );
  for (const column of columns) expect(distanceFromUniform(column)).toBeLessThan(2.2);
});

test('correlations of 1 and -1 give equal and mirrored uniforms', () => {
  const [first, same, mirrored] = sampleCopula(parseCopula('TCopula([1, -1, -1], 2)'), 2000, 3);
  first.forEach((level, row) => {
    expectWithin(same[row], level, 1e-12);
    expectWithin(mirrored[row], 1 - level, 1e-12);
  });
});

test.each(['GaussCopula(0.3)', 'TCopula([0.1, 0.2, 0.3], 4)', 'GumbelCopula(2)', 'ClaytonCopula(2)'])(
  'a component of %s is the same alone as among all',
  (text) => {
    const sampler = new CopulaSampler(parseCopula(text), 3);
    const [all, alone] = [[0, 1, 2], [1]].map((components) => sampler.latentRows('7', [0], components));
    for (let round = 0; round < 2; round++) expect([...alone()[0]]).toEqual([...all()[1]]);
  },
);

test('the far tails keep their digits', () => {
  const tails = (text, latents) =>
    new CopulaSampler(parseCopula(text), 2).toTails(Float64Array.from(latents));
  // With one degree of freedom the margin is Cauchy's law.
  const sizes = [0, 1e-9, 0.7, 30, 1e9, 1e17];
  tails('TCopula(0.5, 1)', sizes).forEach((tail, index) =>
    expectWithin(tail / (Math.atan2(1, sizes[index]) / Math.PI), 1, 1e-9),
  );
  // Φ(−8), from Abramowitz and Stegun's table 26.2.
  expectWithin(tails('GaussCopula(0.5)', [-8])[0] / -6.220960574e-16, 1, 1e-9);
});
