import { readHazard } from '../../src/cells/catastrophe/hazard';
import { readLossTable } from '../../src/cells/catastrophe/loss-table';
import { readPortfolio } from '../../src/cells/credit/loans';
import { readForwardCurves } from '../../src/cells/credit/matrices';
import { namedWeights } from '../../src/cells/credit/sectors';
import { readClaims } from '../../src/cells/fitting/claims';
import { readRegister } from '../../src/cells/register/register';
import { expectNear } from '../helpers';

/** A table of one row, from its cells by heading. */
const table = (row) => [Object.keys(row), Object.values(row)];

describe('an amount under a heading in percent is refused', () => {
  const REFUSAL = /is a percentage. Give it as an amount/;

  test.each(['Deductible (%)', 'Limit in %', 'Annual deductible (%)', 'Annual limit (bps)'])(
    'in a register: %s',
    (heading) => expect(() => readRegister(table({ Severity: 500, [heading]: 10 }))).toThrow(REFUSAL),
  );

  test.each(['Deductible (%)', 'Limit (%)'])('in an inventory and beside claims: %s', (heading) => {
    const hazard = table({ Event: 1, Rate: 0.1, Zone: 'North', Intensity: 5 });
    const inventory = table({ Zone: 'North', Class: 'Brick', 'Sum insured': 1e6, [heading]: 2 });
    const damage = table({ Class: 'Brick', Intensity: 5, 'Damage ratio': 0.1 });
    expect(() => readHazard(hazard, inventory, damage)).toThrow(REFUSAL);
    expect(() => readClaims(table({ Loss: 500, [heading]: 2 }), 'losses')).toThrow(REFUSAL);
  });

  test('in an event table, unless the losses are in percent too', () => {
    const events = (row) => readLossTable(table({ Rate: 0.1, 'SD (%)': 30, ...row }));
    expect(() => events({ Loss: 500, Exposure: 9000 })).toThrow(REFUSAL);
    expectNear(events({ 'Loss (%)': 20, 'Exposure (%)': 100 }).uncertainty.deviations, [0.3], 1e-15);
  });

  test('but an empty column passes', () =>
    expect(readRegister(table({ Severity: 500, 'Deductible (%)': null }))[0].perLoss).toBeUndefined());
});

test('a frequency of 5 in percent is not five losses a year', () => {
  const register = (frequency) => readRegister(table({ 'Frequency (%)': frequency, Severity: 500 }));
  expect(() => register(5)).toThrow(/write Bernoulli/);
  expect(register('Bernoulli(0.05)')[0].frequency).toBe('Bernoulli(0.05)');
});

test('forward rates in percent may begin below 1%, and are refused if all do', () => {
  const curve = (...rates) =>
    readForwardCurves({
      cells: [
        ['Rating', '1 (%)', '2 (%)'],
        ['A', ...rates],
      ],
      name: 'rates',
    }).get('A');
  expectNear(curve(0.5, 1.2), [0.005, 0.012], 1e-15);
  expectNear(curve('0.5%', 1.2), [0.005, 0.012], 1e-15);
  expectNear(curve('0.5%', '0.7%'), [0.005, 0.007], 1e-15);
  expect(curve(0.036, 0.15)).toEqual([0.036, 0.15]);
  expect(() => curve(0.5, 0.7)).toThrow(/row 2, column 1 \(%\): 0.5 is ambiguous/);
});

test("a small sector's weights in percent may all lie below 1%", () => {
  const weights = (first, second) => {
    const portfolio = readPortfolio(table({ Exposure: 9, PD: 0.1, 'A (%)': first, 'B (%)': second }));
    return namedWeights(portfolio, ['A (%)', 'B (%)']).map(([weight]) => weight);
  };
  expectNear(weights(40, 0.5), [0.4, 0.005], 1e-15);
  expect(weights(0.4, 0.5)).toEqual([0.4, 0.5]);
});
