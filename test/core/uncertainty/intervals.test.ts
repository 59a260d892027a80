import { tailLikelihood } from '../../../src/core/fitting/tails/tail-likelihood';
import { drawAnnualModels } from '../../../src/core/fitting/uncertainty/annual';
import { drawShapes, Hypercube } from '../../../src/core/fitting/uncertainty/draws';
import { rankSets } from '../../../src/core/fitting/uncertainty/intervals';
import { distributionOf } from '../../../src/core/models/build';
import { parseModel, printModel } from '../../../src/core/models/text';
import { sample } from '../../../src/core/simulation/random/sample';
import { call, column, expectNear } from '../../helpers';
import { quantilesOf } from '../oprisk/database';

const draws = (model, count, seed = '1') => sample(distributionOf(model), count, seed);
const quantiles = (model, count) => Float64Array.from(quantilesOf(model, count));
const annualVar = (rate, severity, level) =>
  call('RISK.VAR', `Compound(Poisson(${rate}), ${severity})`, level);

test("a lognormal's quantile gets the exact interval of the noncentral t", () => {
  const claims = { losses: quantiles('Lognormal(3, 1.5)', 200) };
  const models = drawAnnualModels(claims, { family: 'Lognormal' }, undefined, new Hypercube(2000, '1'));
  const { low, high } = models.interval('VaR', 0.99, 0.9);
  // exp(mean + sd·t/√n), with SciPy's nct.ppf. The signed root is exact to the first order only.
  expectNear([low, high], [480.625, 945.662], 0.03);
});

test("with a known severity, the interval is that of Jeffreys' gamma law for the rate", () => {
  const [ends] = call('FIT.VARCI', column(quantiles('Exponential(1)', 20)), 4, 0.99, 'Exponential(rate=1)');
  // gamma.ppf([0.025, 0.975], 20.5)/4 in SciPy.
  expectNear(
    ends,
    [3.1518148, 7.5700715].map((rate) => annualVar(rate, 'Exponential(1)', 0.99)),
    0.002,
  );
});

test("a tail's shape follows its posterior", () => {
  const tail = tailLikelihood([1, 2, 4, 5, 9, 14, 22, 30, 61, 150], 0);
  const shapes = drawShapes([tail], new Hypercube(1000, '1')).sort();
  // On a grid of 1,300 shapes and 700 scales, in NumPy.
  expectNear([shapes[50], shapes[500], shapes[950]], [0.157, 0.963, 2.786], 0.01, 0.02);
});

test.each([
  ['VaR', 'Lognormal(10, 2)', 0.999],
  ['ES', 'Lognormal(0, 0.8)', 0.99],
])('the rough %s finds the sets that the exact one would, for %s', (measure, model, level) => {
  const claims = { losses: draws(model, 200) };
  const models = drawAnnualModels(
    claims,
    { family: 'Lognormal' },
    parseModel('Poisson(40)'),
    new Hypercube(20, '1'),
  );
  const exact = models.models
    .map(({ frequency, severity }) =>
      call(
        `RISK.${measure.toUpperCase()}`,
        `Compound(${printModel(frequency)}, ${printModel(severity)})`,
        level,
      ),
    )
    .sort((one, other) => one - other);
  const { low, high } = models.interval(measure, level, 0.8);
  expectNear([low, high], [exact[2], exact[17]], 0.01);
});

test('90% intervals hold the true VaR about nine times in ten, from 50 losses', () => {
  const TAIL = 'GPD(0.5, 8, location=10)';
  let held = 0;
  for (const [truth, choice] of [
    ['Truncated(Lognormal(1, 2), 1, inf)', { family: 'Lognormal', lower: 1 }],
    ['Pareto1(1.5, 1)', { family: 'Pareto1', lower: 1 }],
    [`Spliced(Exponential(0.2), ${TAIL}, 10, 0.2)`, { family: 'Exponential', threshold: 10 }],
  ]) {
    const wanted = annualVar(10, truth, 0.999);
    draws('Poisson(50)', 12, truth).forEach((count, history) => {
      const claims = { losses: draws(truth, count, `history ${history}`) };
      const models = drawAnnualModels(
        claims,
        choice,
        parseModel(`Poisson(${count / 5})`),
        new Hypercube(60, '1'),
      );
      const { low, high } = models.interval('VaR', 0.999, 0.9, 1);
      held += Number(low <= wanted && wanted <= high);
    });
  }
  // A binomial count of 36 at 90% lies in this range 97 times in 100. bench/coverage.js measures it closely.
  expect(held).toBeGreaterThanOrEqual(28);
  expect(held).toBeLessThan(36);
});

test('capped claims widen the interval, and the unit only scales it', () => {
  const losses = [...quantiles('Lognormal(0, 1.5)', 100)];
  const [whole] = call('FIT.VARCI', column(losses), 5, 0.995, null, null, null, 0.9);
  const [capped] = call(
    'FIT.VARCI',
    [['Loss', 'Limit'], ...losses.map((loss) => [1000 * Math.min(loss, 2), 2000])],
    5,
    0.995,
    null,
    null,
    null,
    0.9,
  );
  const truth = annualVar(20, 'Lognormal(0, 1.5)', 0.995);
  expect(capped[0] / 1000).toBeLessThan(whole[0]);
  expect(capped[1] / 1000).toBeGreaterThan(whole[1]);
  expect([whole[0] < truth, truth < whole[1]]).toEqual([true, true]);
  expectNear(
    call('FIT.VARCI', column(losses.map((loss) => 1000 * loss)), 5, 0.995, null, null, null, 0.9),
    whole.map((end) => 1000 * end),
    1e-3,
  );
});

test('under a deductible, the count includes the losses below it', () => {
  const rows = Array.from(quantiles('Exponential(1)', 400), (excess) => [1 + excess, 1]);
  const [[low, high]] = call(
    'FIT.VARCI',
    [['Loss', 'Deductible'], ...rows],
    4,
    0.99,
    'Exponential(rate=1)',
    null,
    null,
    0.01,
  );
  expectNear([low, high], Array(2).fill(annualVar(100 * Math.E, 'Exponential(1)', 0.99)), 0.002);
});

test('sets without a finite ES, or without any figure, are never dropped', () => {
  const losses = column(quantiles('Pareto1(1.3, 1)', 40));
  // The shape's likelihood is about a gamma's: SciPy's gamma.cdf(1/1.311, 40, scale=1/40) is 0.056.
  expect(() => call('FIT.ESCI', losses, 4, 0.99, 'Pareto1', null, 1)).toThrow(
    /#N\/A .*runs from \d+.* to an infinite value: [4-6]\.?\d?% of the parameter sets/,
  );
  const figures = [...Array(100).keys()];
  expect(rankSets(figures, 0.9).ends).toEqual([5, 94]);
  expect(rankSets(figures.fill(NaN, 50, 53), 0.9).ends).toEqual([2, 94]);
  expect(() => rankSets(figures.fill(NaN, 50, 56), 0.9)).toThrow(/6 of the 100 parameter sets/);
});

test('FIT.CAPITAL weighs the families by AIC, each with its exact annual figures', () => {
  const losses = column(quantiles('Lognormal(0, 1)', 150));
  const [headings, ...rows] = call('FIT.CAPITAL', losses, 5, 0.99);
  expect(headings).toEqual(['Family', 'Weight', 'VaR', 'ES', 'AIC', 'Model']);
  const [[name, weight, valueAtRisk, es, aic, model], second] = rows;
  expect(name).toBe('Lognormal');
  expectNear(
    rows.reduce((sum, row) => sum + row[1], 0),
    1,
    1e-12,
  );
  expectNear(second[1] / weight, Math.exp((aic - second[4]) / 2), 1e-12);
  expectNear(
    [valueAtRisk, es],
    ['RISK.VAR', 'RISK.ES'].map((each) => call(each, `Compound(Poisson(30), ${model})`, 0.99)),
    1e-9,
  );
  expect(rows.find(([each]) => each === 'Pareto1')[3]).toBe('infinite');
  expect(rows.map(([each]) => each)).toContain('Lognormal + GPD');
});

test.each([
  [[0, 0.99], /#VALUE! years is 0, which may be a blank/],
  [[5, 0.99, 'Uniform'], /#N\/A There is no interval for the family Uniform/],
  [[5, 0.99, null, 100], /#VALUE! No loss lies above the threshold 100/],
  [[5, 0.99, null, null, 2], /#VALUE!.*below lower/],
  [[5, 0.99, null, null, null, 95], /#VALUE! confidence must be/],
])('FIT.VARCI refuses %j', (args, message) =>
  expect(() => call('FIT.VARCI', column([1, 2, 3, 5, 8, 13]), ...args)).toThrow(message),
);
