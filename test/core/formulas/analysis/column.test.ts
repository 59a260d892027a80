import { binsOf, sumsByBin } from '../../../../src/core/formulas/analysis/bins';
import { columnFigures } from '../../../../src/core/formulas/analysis/column';
import { plainMemory } from '../../../../src/core/formulas/program/memory';
import { Stream } from '../../../../src/core/simulation/random/stream';
import { figuresOf } from '../../../../src/core/simulation/statistics/series';
import { expectNear } from '../../../helpers';

const LEVELS = [0.001, 0.05, 0.5, 0.9, 0.999];
const numbersOf = ({ mean, stdev, meanLow, meanHigh, levels }) =>
  [mean, stdev, meanLow, meanHigh, ...levels.flatMap((level) => [level.es, level.esLow, level.esHigh])].map(
    (figure) => figure ?? -1,
  );

test.each([
  ['uniform far from 0', (u) => 1e6 + u, 5000],
  ['heavy in both tails', (u) => Math.tan(Math.PI * (u - 0.5)), 5000],
  ['mostly 0', (u) => Math.max(0, Math.floor(100 * u) - 93), 5000],
  ['constant', () => 3, 200],
  ['tiny', (u) => -u, 3],
])('the figures of a column that is %s equal those found by selection', (_, law, size) => {
  const values = new Stream('column').uniforms(size).map(law);
  const [found, wanted] = [
    columnFigures('', Float64Array.of(NaN, ...values), LEVELS, 3),
    figuresOf('', values, LEVELS),
  ];
  const ranked = ({ levels }) => levels.map((level) => [level.var, level.varLow, level.varHigh]);
  expect(ranked(found)).toEqual(ranked(wanted));
  expectNear(numbersOf(found), numbersOf(wanted), 1e-9, 1e-9);
  expect(found.largest).toEqual(values.slice().sort().subarray(-3));
  const { bins } = binsOf(values);
  expect(String(binsOf(values, undefined, plainMemory).bins)).toBe(String(bins));
  const tally = { origin: 0.5, others: [values, values.map(Math.abs)], joined: 4 };
  expect(sumsByBin(values, bins, tally, plainMemory)).toEqual(sumsByBin(values, bins, tally));
});
