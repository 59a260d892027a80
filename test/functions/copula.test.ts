import { call } from '../helpers';

const FULL = [
  [1, 0.1, 0.2],
  [0.1, 1, 0.3],
  [0.2, 0.3, 1],
];
const labelled = (matrix) => [[null, 'A', 'B', 'C'], ...matrix.map((row, index) => ['ABC'[index], ...row])];
const triangle = (keep) =>
  FULL.map((cells, row) => cells.map((cell, column) => (keep(row, column) ? cell : null)));

test('the copulas are text that names its parameters', () => {
  expect(call('COPULA.GAUSS', 0.3)).toBe('GaussCopula(correlation=0.3)');
  expect(call('COPULA.T', 0.3, 4)).toBe('TCopula(correlation=0.3, df=4)');
  expect(call('COPULA.GUMBEL', 2)).toBe('GumbelCopula(theta=2)');
  expect(call('COPULA.CLAYTON', 2)).toBe('ClaytonCopula(theta=2)');
});

test.each([
  [FULL],
  [labelled(FULL)],
  [labelled(triangle((row, column) => column <= row))],
  [triangle((row, column) => column >= row)],
])('the matrix %j is written as the list above its diagonal', (matrix) =>
  expect(call('COPULA.GAUSS', matrix)).toBe('GaussCopula(correlation=[0.1, 0.2, 0.3])'),
);

test('an indefinite matrix is refused, and its repair fits a cell and runs, in 56 dimensions', () => {
  const places = [...Array(56).keys()];
  const matrix = places.map((row) =>
    places.map((column) => (row === column ? 1 : 0.2 * Math.sin(row * column + 1) - 0.05)),
  );
  expect(() => call('COPULA.T', matrix, 4)).toThrow(/#VALUE!.*smallest eigenvalue is -.*COPULA.NEAREST/);
  const text = call('COPULA.T', call('COPULA.NEAREST', matrix), 4);
  expect(call('COPULA.SAMPLE', text, 3).map((row) => row.length)).toEqual([56, 56, 56]);
});

test('a seed decides a sample, and a longer sample begins with the shorter', () => {
  const sample = (count, seed?) => call('COPULA.SAMPLE', 'GumbelCopula(2)', count, null, seed);
  expect(sample(600).slice(0, 5)).toEqual(sample(5, 1));
  expect(sample(5, 'other')).not.toEqual(sample(5));
});

test('a fit reads headings and margins', () => {
  const data = [['X', 'Y'], ...call('COPULA.SAMPLE', 'ClaytonCopula(3)', 2000)];
  const fitted = call('COPULA.FIT', data, ' Clayton', [['Uniform(0, 1)', 'Uniform(0, 1)']]);
  expect(Math.abs(call('MODEL.PARAM', fitted, 'theta') - 3)).toBeLessThan(0.3);
});

test.each([
  ['COPULA.GAUSS', [1.2], /from -1 to 1, not 1.2/],
  [
    'COPULA.GAUSS',
    [
      [
        [1, 0.2],
        [0.3, 1],
      ],
    ],
    /not symmetric: row 1, column 2/,
  ],
  [
    'COPULA.GAUSS',
    [
      [
        [4, 1],
        [1, 9],
      ],
    ],
    /row 1, column 1 must be 1/,
  ],
  [
    'COPULA.GAUSS',
    [
      [
        [1, null, 0.2],
        [0.1, 1, 0.3],
        [0.2, 0.3, 1],
      ],
    ],
    /row 1, column 2 must be a number/,
  ],
  ['COPULA.T', [0.3, 0], /df must be/],
  ['COPULA.GUMBEL', [0.5], /theta must be from 1/],
  ['COPULA.CLAYTON', [-1], /theta must be positive/],
  ['COPULA.SAMPLE', ['GaussCopula(-0.5)', 10, 5], /eigenvalue is -1,/],
  ['COPULA.SAMPLE', ['GaussCopula([0.5])', 10, 3], /for 2 variables, but there are 3/],
  ['COPULA.SAMPLE', ['Comonotone()', 1e9], /count must be/],
  ['COPULA.FIT', [FULL, 'frank'], /gauss, t, gumbel, clayton/],
  ['COPULA.NEAREST', [[[1, 0.5, 0.2]]], /must be square/],
  ['COPULA.VARBOUNDS', [[['Gamma(2, 1)', 'Gamma(2, 1)']], 99], /write 0.99/],
])('%s refuses %j', (name, args, message) => expect(() => call(name, ...args)).toThrow(message));
