import { readBonds } from '../../../src/cells/credit/bonds';
import { expectNear } from '../../helpers';
import { GridTail, tailsOf } from '../../../src/core/credit/loss-table';
import { metricsLaw } from '../../../src/core/credit/metrics/metrics';
import { riskPlusLaw } from '../../../src/core/credit/riskplus/riskplus';
import { expectedMigrationLosses } from '../../../src/core/credit/simulation/migration-trials';
import { CREDIT_JOB, CREDIT_TOTALS_JOB } from '../../../src/core/credit/simulation/job';
import { run } from '../../../src/core/simulation/engine/run';
import { incompleteBeta } from '../../../src/core/numerics/special';
import { runJob } from '../../../src/workers/jobs/pool';
import { spawnInProcess } from '../../workers/in-process';
import { countWhere } from '../dependence/statistics';
import { alike, FORWARD_RATES, loansOf, mixed, momentsOf, oneSector, total } from './fixtures';
import { TRANSITIONS, TWO_BONDS, twoSectors } from './fixtures';

const requestOf = (loans, models, trials) => ({ loans, models, trials, seed: '1', levels: [0.95, 0.99] });
const totalsOf = (loans, model, trials) =>
  run(CREDIT_TOTALS_JOB, requestOf(loans, [model], trials))[0].totals;
const metrics = (correlation) => ({ kind: 'metrics', correlation });

/** A share of trials lies within four standard errors of its probability. */
function expectShare(totals, holds, probability) {
  const count = countWhere(totals, holds);
  const error = Math.sqrt((probability * (1 - probability)) / totals.length);
  expect(Math.abs(count / totals.length - probability)).toBeLessThanOrEqual(4 * error + 1e-12);
}

function expectAgreement(totals, law) {
  const [tail, tails, { mean, variance }] = [new GridTail(law), tailsOf(law.masses), momentsOf(law)];
  for (const level of [0.3, 0.6, 0.9, 0.99, 0.999]) {
    const { point } = tail.boundary(level);
    expectShare(totals, (loss) => loss > (point + 0.5) * law.step, tails[point]);
  }
  expect(Math.abs(total(totals) / totals.length - mean)).toBeLessThan(
    4 * Math.sqrt(variance / totals.length),
  );
}

const certainties = loansOf([[5, 1], [7, 0], [3, 0.999], [11, 0.5], [2, 1e-12], [1, 0.02]]); // prettier-ignore
const PORTFOLIOS = [
  ['fixed LGD', mixed(150)],
  ['a beta LGD for each loan', mixed(40, (loan) => 0.1 + (loan % 7) * 0.03)],
  ['extreme PDs', certainties],
];

describe.each(PORTFOLIOS)('with %s', (_, loans) => {
  test.each([0, 0.25, 0.99])(
    'simulated CreditMetrics at correlation %d agrees with the exact table',
    (correlation) => {
      expectAgreement(totalsOf(loans, metrics(correlation), 100_000), metricsLaw(loans, correlation));
    },
  );

  test.each([[[0, 1e-9]], [[0.5, 2]], [[1e-5, 30]]])(
    'simulated CreditRisk+ at variances %j agrees with the exact table',
    (variances) => {
      const model = twoSectors(loans, variances);
      expectAgreement(totalsOf(loans, model, 100_000), riskPlusLaw(loans, model, undefined, 'split'));
    },
  );
});

test.each([
  [2, 3],
  [0.05, 0.4],
  [0.05, 4],
  [900, 400],
])('an LGD follows Beta(%d, %d)', (alpha, beta) => {
  const mean = alpha / (alpha + beta);
  const sd = Math.sqrt((mean * (1 - mean)) / (alpha + beta + 1));
  const totals = totalsOf(loansOf([[1, 1, mean, sd]]), metrics(0.3), 100_000);
  for (const x of [mean / 2, mean, mean + sd, mean + 2.5 * sd])
    expectShare(totals, (loss) => loss <= x, incompleteBeta(alpha, beta)(x, 1 - x));
});

describe('on a pool of workers', () => {
  const loans = mixed(30);
  const request = requestOf(loans, [metrics(0.3), twoSectors(loans)], 150_000);
  let result;
  beforeAll(
    async () => void (result = await runJob('credit', request, { spawn: spawnInProcess, workers: 3 })),
  );

  test('the result does not depend on their number', () => {
    const alone = run(CREDIT_JOB, request);
    expect(JSON.stringify(alone)).toBe(JSON.stringify(result));
  });

  test('contributions sum to ES, and those of CreditRisk+ agree with the exact ones', () => {
    for (const { total: figures, contributions } of result.models)
      figures.levels.forEach(({ es }, level) => expectNear(total(contributions[level]), es, 1e-12));
    const { contributions, exact } = result.models[1];
    for (const loan of result.ranking.subarray(0, 4))
      expectNear(contributions[0][loan], exact.contributions[0][loan], 0.08);
  });

  test('the fitted tail and the density describe the same losses', () => {
    for (const { tail, exact, density, histogram } of result.models) {
      expectNear(tail.levels[1].var, exact.levels[1].var, 0.03);
      const area = total(density.densities) * (density.points[1] - density.points[0]);
      expect(area).toBeGreaterThan(0.8);
      expect(area).toBeLessThan(1);
      expect(total(histogram.counts) + histogram.beyond).toBe(150_000);
    }
  });

  test('trials that tie with VaR share the rest of the tail, and a missing tail fit is explained', () => {
    const tied = alike(2, 10, 0.04);
    const { models, notes } = run(CREDIT_JOB, requestOf(tied, [metrics(0)], 100_000));
    // At 95% the tail holds both defaults with probability 0.0016, and is otherwise filled by one.
    for (const share of models[0].contributions[0]) expectNear(share, (10 + (10 * 0.0016) / 0.05) / 2, 0.04);
    expect(notes.join()).toMatch(/no GPD fits/);
  });
});

describe('migration mode', () => {
  const read = (bonds, correlation, moves?, mode?) =>
    readBonds(
      { cells: bonds, name: 'portfolio' },
      {
        transitions: { cells: TRANSITIONS, name: 'transitions' },
        forwardRates: { cells: FORWARD_RATES, name: 'forwardRates' },
        seniorityMoves: moves && { cells: moves, name: 'moves' },
      },
      correlation,
      mode,
    );

  test('two bonds rated BBB and A at correlation 0.3 both keep their ratings with probability 0.7969', () => {
    const { loans, model } = read(TWO_BONDS, 0.3);
    const totals = totalsOf(loans, model, 2_000_000);
    // The CreditMetrics technical document. Independent bonds would give 0.7915, some twenty standard errors off.
    expectShare(totals, (loss) => loss === 0, 0.7969);
  });

  test('one bond takes each value as often as its row says, and a default loses LGD times its forward value', () => {
    const { loans, model } = read(TWO_BONDS.slice(0, 2), 0.6, undefined, 'fixed');
    const totals = totalsOf(loans, model, 500_000);
    const values = FORWARD_RATES.slice(1).map(
      ([, a, b, c, d]) => 6 + 6 / (1 + a) + 6 / (1 + b) ** 2 + 6 / (1 + c) ** 3 + 106 / (1 + d) ** 4,
    );
    const losses = [...values.map((value) => values[3] - value), 0.4887 * values[3]];
    const row = TRANSITIONS[2].slice(1).map((percent) => percent / 100);
    losses.forEach((wanted, state) =>
      expectShare(totals, (loss) => Math.abs(loss - wanted) < 1e-9, row[state]),
    );
    expectNear(
      expectedMigrationLosses(loans, model)[0],
      total(losses.map((loss, state) => loss * row[state])),
      1e-12,
    );
  });

  test('bonds that mature within the year can only default, as in the exact default model', () => {
    const bonds = [
      ['Exposure', 'Rating', 'Coupon', 'Maturity'],
      ...Array.from({ length: 60 }, (_, at) => [1 + (at % 5), ['CCC', 'BBB'][at % 2], 0, 1]),
    ];
    const { loans, model } = read(bonds, 0.4);
    expectAgreement(totalsOf(loans, model, 100_000), metricsLaw(loans, 0.4));
  });

  test('a move between seniority classes changes the LGD', () => {
    const bonds = [TWO_BONDS[0], ['Junk', 100, 'CCC', 0, 1, 'Senior secured']];
    const moves = [
      [null, 'Subordinated', 'Senior secured'],
      ['Senior secured', 30, 70],
    ];
    const { loans, model } = read(bonds, 0.2, moves, 'fixed');
    const [totals, pd] = [totalsOf(loans, model, 100_000), 19.79 / 100.01];
    expectShare(totals, (loss) => Math.abs(loss - 67.26) < 1e-9, 0.3 * pd);
    expectShare(totals, (loss) => Math.abs(loss - 46.2) < 1e-9, 0.7 * pd);
    expectNear(expectedMigrationLosses(loans, model)[0], pd * (0.3 * 67.26 + 0.7 * 46.2), 1e-12);
  });
});

test('a run that is too large is refused at once', () => {
  const loans = alike(100_000, 1, 0.5);
  expect(() => run(CREDIT_JOB, requestOf(loans, [oneSector(loans, 1)], 1e7))).toThrow(/Lower the trials/);
});
