import { readFileSync, writeFileSync } from 'node:fs';
import { expectNear } from '../helpers';
import { join } from 'node:path';
import { expectedLoss, FORWARD_RATES, mixed, total, TRANSITIONS, TWO_BONDS } from '../core/credit/fixtures';
import { lundberg, temporaryFolder } from './run';

const cwd = temporaryFolder();
const write = (name, rows) => writeFileSync(join(cwd, name), rows.map((row) => row.join(',')).join('\n'));
const simulate = (line) => lundberg(['simulate', ...line.split(' ')], { cwd });

const loans = mixed(60);
write('loans.csv', [
  ['Name', 'Exposure', 'PD', 'LGD', 'North', 'South'],
  ...loans.names.map((name, at) => [
    name,
    loans.exposure[at],
    loans.pd[at],
    loans.lgd[at],
    at % 2,
    0.5 - (at % 2) / 2,
  ]),
]);
write('bonds.csv', TWO_BONDS);
write('transitions.csv', TRANSITIONS);
write('rates.csv', FORWARD_RATES);

test('--json has the shape of a register, and the same bytes for any number of workers', () => {
  const [one, three] = [1, 3].map((workers) =>
    simulate(
      `loans.csv --correlation 0.3 --variance 0.5,2 --sectors north,South --json --workers ${workers}`,
    ),
  );
  expect([one.status, one.stderr]).toEqual([0, '']);
  expect(three.stdout).toBe(one.stdout);
  const result = JSON.parse(one.stdout);
  expect(result).toMatchObject({
    trials: 100_000,
    seed: 1,
    model: 'metrics',
    riskPlus: { variances: [0.5, 2] },
  });
  for (const { total: figures, risks } of [result, result.riskPlus]) {
    expectNear(figures.mean, expectedLoss(loans), 0.02);
    expect(Object.keys(figures.levels[2])).toEqual([
      'level',
      'var',
      'varLow',
      'varHigh',
      'es',
      'contribution',
      'esLow',
      'esHigh',
    ]);
    expectNear(total(risks.map(({ levels }) => levels[2].contribution)), figures.levels[2].es, 1e-12);
  }
});

test('without parameters both models run, the assumption is stated, and --out has native charts', () => {
  const { stdout, stderr } = simulate('loans.csv --out result.xlsx');
  expect(stderr).toMatch(/correlation is taken as 0.2/);
  expect(stdout).toMatch(/CreditMetrics +0.999 +Exact[^]*CreditRisk\+ +0.999 +GPD tail/);
  expect(new Set(readFileSync(join(cwd, 'result.xlsx'), 'latin1').match(/xl\/charts\/\w+\.xml/g)).size).toBe(
    5,
  );
});

test('migration mode takes its tables from files', () => {
  const { stdout } = simulate(
    'bonds.csv --transitions transitions.csv --forward-rates rates.csv --correlation 0.3 --json',
  );
  const { model, total: figures, expectedLoss: expected } = JSON.parse(stdout);
  expect(model).toBe('migration');
  expect(Math.abs(figures.mean - expected)).toBeLessThan((4 * figures.stdev) / Math.sqrt(1e5));
});

test.each([
  ['bonds.csv --transitions transitions.csv', 2, /--forward-rates/],
  ['bonds.csv', 1, /no column headed PD.*migration mode/],
  ['loans.csv --sectors West', 1, /no column headed "West"/],
  ['loans.csv --copula x', 2, /credit portfolio/],
])('%s is refused', (line, status, message) => {
  expect(simulate(line)).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(message) });
});
