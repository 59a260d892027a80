import { simulate } from '../../../src/core/register/run';
import { covariance, distanceFromUniform, expectWithin, kendall, mean } from './statistics';

const run = (risks, more = {}) =>
  simulate({
    risks: risks.map((risk, index) => ({ name: `R${index}`, ...risk })),
    trials: 100_000,
    seed: '1',
    levels: [0.9, 0.99],
    ...more,
  });
/** Without the exact figures, which take longer than a short run. */
const runBare = (risks, more) => run(risks, { ...more, exact: false });
const columnsOf = (risks, more) => runBare(risks, { ...more, keepTrials: true }).singleTrials.slice(1);
const added = (rows, pick) => rows.reduce((total, row) => total + pick(row), 0);

const MODES = ['totals', 'counts', 'events'];
const COPULAS = [
  'GaussCopula([0.8, -0.3, -0.2])',
  'TCopula(0.5, 0.5)',
  'GumbelCopula(3)',
  'ClaytonCopula(4)',
  'Comonotone()',
];

/** A geometric number of exponential losses is 0 with probability p, and otherwise exponential. */
const GEOMETRIC = [
  [0.2, 1],
  [0.5, 10],
  [0.9, 100],
];
const RISKS = GEOMETRIC.map(([p, size]) => ({
  frequency: `NegBinomial(1, ${p})`,
  severity: `Exponential(mean=${size})`,
}));

describe.each(MODES)('a copula of %s', (dependence) => {
  test.each(COPULAS)('leaves the margins unchanged: %s', (copula) => {
    const trials = 40_000;
    columnsOf(RISKS, { copula, dependence, trials }).forEach((column, index) => {
      const [p, size] = GEOMETRIC[index];
      const losses = column.filter((loss) => loss > 0);
      expectWithin(1 - losses.length / trials, p, 4 * Math.sqrt((p * (1 - p)) / trials));
      expect(distanceFromUniform(losses.map((loss) => Math.exp((-loss * p) / size)))).toBeLessThan(2.2);
    });
  });

  test('has contributions that add up to the ES, net and gross, and in every grouping', () => {
    const risks = RISKS.map((risk, index) => ({
      ...risk,
      businessLine: `L${index % 2}`,
      eventType: `T${index >> 1}`,
      perLoss: index ? { deductible: 5, limit: 50 } : undefined,
    }));
    const result = run(risks, { copula: 'TCopula(0.3, 4)', dependence, trials: 20_011 });
    for (const { total, ...groups } of [result, result.gross]) {
      for (const key of ['risks', 'businessLines', 'eventTypes']) {
        total.levels.forEach(({ es }, at) =>
          expectWithin(added(groups[key], ({ levels }) => levels[at].contribution) / es, 1, 1e-12),
        );
      }
    }
  });

  // For exponential losses of mean 1, E min(X, a) = 1 − exp(−a).
  test.each([
    [
      'each loss',
      'Poisson(3)',
      { perLoss: { deductible: 1, limit: 2 } },
      3,
      3 * (Math.exp(-1) - Math.exp(-3)),
    ],
    ['the year', undefined, { annual: { deductible: 0.5, limit: Infinity } }, 1, Math.exp(-0.5)],
    [
      'both',
      '1',
      { perLoss: { deductible: 0.5, limit: 2 }, annual: { deductible: 0.25, limit: 1 } },
      1,
      Math.exp(-0.75) - Math.exp(-1.75),
    ],
  ])('recovers the layer under terms for %s', (_, frequency, terms, grossMean, recovered) => {
    const risks = [{ frequency, severity: 'Exponential(1)', ...terms }, RISKS[0]];
    const {
      risks: [net, other],
      gross,
    } = runBare(risks, { copula: 'GumbelCopula(2)', dependence });
    expectWithin(gross.risks[0].mean / grossMean, 1, 0.013);
    expectWithin((gross.risks[0].mean - net.mean) / recovered, 1, 0.02);
    expect(gross.risks[1].mean).toBe(other.mean);
  });

  test('prints no mean, ES or contribution where a mean is infinite', () => {
    const heavy = { frequency: 'Poisson(1)', severity: 'Pareto1(0.8, 1)' };
    const options = { copula: 'GaussCopula(0.3)', dependence, trials: 5000 };
    const { total, risks, notes } = run([heavy, RISKS[0]], options);
    expect([total.mean, total.stdev, total.levels[0].es, risks[1].levels[0].contribution]).toEqual([
      null,
      null,
      null,
      null,
    ]);
    expect(risks[1].mean).toBeGreaterThan(0);
    expect(notes.join()).toMatch(/"R0" is infinite/);
    const insured = run([{ ...heavy, perLoss: { deductible: 1, limit: Infinity } }, RISKS[0]], options);
    expectWithin(insured.risks[0].mean, 1, 0.06);
    expect(insured.gross.total.mean).toBeNull();
  });
});

test('comonotone VaRs and ES add up', () => {
  const { total, risks } = run([...RISKS, { severity: 'Pareto1(1.5, 1)' }], { copula: 'Comonotone()' });
  total.levels.forEach((level, at) => {
    for (const key of ['var', 'es'])
      expectWithin(added(risks, ({ levels }) => levels[at][key]) / level[key], 1, 1e-12);
  });
});

test("annual totals have the copula's tau", () => {
  const risks = ['Gamma(2, 1)', 'Lognormal(0, 2)'].map((severity) => ({
    frequency: 'Poisson(15)',
    severity,
  }));
  for (const [copula, tau] of [
    ['TCopula(0.5, 3)', 1 / 3],
    ['ClaytonCopula(2)', 0.5],
    ['GumbelCopula(4)', 0.75],
  ])
    expectWithin(kendall(...columnsOf(risks, { copula })), tau, 0.012);
});

test('equal counts share their variance, and equal losses the rest', () => {
  // With N Poisson(4) and X Gamma(2, 1), the covariance is Var N·(E X)² = 16, plus E N·Var X = 8 for equal losses.
  const risks = new Array(2).fill({ frequency: 'Poisson(4)', severity: 'Gamma(2, 1)' });
  const joined = (dependence, lossCopula?) =>
    columnsOf(risks, { copula: 'Comonotone()', dependence, lossCopula });
  expectWithin(covariance(...joined('counts')), 16, 0.4);
  expectWithin(covariance(...joined('events', 'GaussCopula(0)')), 16, 0.4);
  const [first, second] = joined('events');
  expectWithin(covariance(first, second), 24, 0.6);
  expect(mean(first.map((loss, row) => Math.abs(loss - second[row])))).toBeLessThan(1e-9);
});

test('the i-th losses are joined only as far as both risks have them', () => {
  const risks = ['2', '5'].map((frequency) => ({ frequency, severity: 'Normal(10, 1)' }));
  expectWithin(
    covariance(...columnsOf(risks, { copula: 'GaussCopula(0.6)', dependence: 'events' })),
    1.2,
    0.045,
  );
});

test('the contributions of normal risks are their covariances with the total, scaled', () => {
  const risks = [1, 2, 3].map((sd) => ({ severity: `Normal(0, ${sd})` }));
  const result = run(risks, { copula: 'GaussCopula([0.5, -0.5, 0])', levels: [0.9] });
  // The total's variance is 13, and a standard normal's ES at 90% is 1.754983.
  [0.5, 5, 7.5].forEach((shared, index) =>
    expectWithin(result.risks[index].levels[0].contribution, (1.754983 * shared) / Math.sqrt(13), 0.07),
  );
});

/** Two standard normal losses with the correlation 0.5 have a normal sum of variance 3. */
const NORMALS = new Array(2).fill({ frequency: '1', severity: 'Normal(0, 1)' });
const Z_95 = 1.6448536;

test.each([
  ['totals', NORMALS, 'GaussCopula(0.5)', Z_95 * Math.sqrt(3)],
  ['events', NORMALS, 'GaussCopula(0.5)', Z_95 * Math.sqrt(3)],
  // Two losses in half of the years, whose sum has the survival function (1 + x)·exp(−x), 0.1 at this point.
  [
    'counts',
    new Array(2).fill({ frequency: 'Bernoulli(0.5)', severity: 'Exponential(1)' }),
    'Comonotone()',
    3.88972,
  ],
])(
  'under a copula of %s, the intervals of 200 seeds cover the exact VaR about 95%% of the time',
  (dependence, risks, copula, exact) => {
    let covered = 0;
    for (let seed = 1; seed <= 200; seed++) {
      const options = { copula, dependence, seed: String(seed), trials: 4000, levels: [0.95] };
      const [{ varLow, varHigh }] = runBare(risks, options).total.levels;
      covered += Number(varLow <= exact && exact <= varHigh);
    }
    // Three standard deviations about 190.
    expect(covered).toBeGreaterThanOrEqual(181);
    expect(covered).toBeLessThanOrEqual(199);
  },
);

test('a run to a precision reaches it, and can be repeated from its number of trials', () => {
  const options = { copula: 'GaussCopula(0.5)', levels: [0.95] };
  const { total, request } = run(NORMALS, { ...options, precision: 0.01, trials: 10_000_000 });
  const [{ var: value, varLow, varHigh }] = total.levels;
  expect(Math.max(varHigh / value - 1, 1 - varLow / value)).toBeLessThanOrEqual(0.01);
  // The asymptotic variance of a quantile asks for 63,000 trials.
  expect(request.trials).toBeLessThan(200_000);
  expect(run(NORMALS, { ...options, trials: request.trials }).total).toEqual(total);
  const short = run(NORMALS, { ...options, precision: 0.001, trials: 12_345 });
  expect([short.request.trials, short.notes.join()]).toEqual([
    12_345,
    expect.stringMatching(/still more than ±0.1%/),
  ]);
});
