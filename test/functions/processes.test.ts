import { covariance, distanceFromUniform, expectWithin, mean } from '../core/dependence/statistics';
import { call } from '../helpers';

function columnsOf([headings, ...rows]) {
  return headings.map((_, column) => rows.map((row) => row[column]).filter((cell) => cell !== ''));
}

const paths = (intensity, horizon, count) => columnsOf(call('SIM.ARRIVALS', intensity, horizon, 1, count));

describe('SIM.ARRIVALS', () => {
  test('a constant rate gives Poisson counts of rising, uniform times', () => {
    const all = paths(2, 3, 3000);
    const counts = all.map((path) => path.length);
    expectWithin(mean(counts), 6, 0.18);
    expectWithin(covariance(counts, counts), 6, 0.65);
    expect(all.every((path) => path.every((time, index) => time > (path[index - 1] ?? 0) && time <= 3))).toBe(
      true,
    );
    expect(distanceFromUniform(all.flat().map((time) => time / 3))).toBeLessThan(2.2);
  });

  test('a gamma rate gives negative binomial counts', () => {
    const counts = paths('Gamma(2, 1)', 3, 3000).map((path) => path.length);
    expectWithin(mean(counts), 6, 0.36);
    expectWithin(covariance(counts, counts), 6 + 18, 4);
  });

  test.each([
    [
      'a ramp from 0',
      [
        ['Time', 'Rate'],
        [0, 0],
        [4, 20_000],
      ],
      (t) => 2500 * t * t,
    ],
    [
      'a ramp down, named the other way round',
      [
        ['Rate', 'Zeit'],
        [20_000, -1],
        [0, 3],
      ],
      (t) => 15_000 * t - 2500 * t * t,
    ],
    [
      'a jump after a pause',
      [
        [0, 0],
        [1, 0],
        [1, 9000],
        [5, 9000],
      ],
      (t) => 9000 * (t - 1),
    ],
    [
      'a peak',
      [
        [0, 0],
        [1, 9000],
        [3, 0],
      ],
      (t) => (t < 1 ? 4500 * t * t : 13_500 - 2250 * (3 - t) ** 2),
    ],
  ])('%s has its integrated rate', (_, curve, expectedBy) => {
    const [times] = paths(curve, 3, 1);
    expectWithin(times.length, expectedBy(3), 4 * Math.sqrt(expectedBy(3)));
    expect(distanceFromUniform(times.map((time) => expectedBy(time) / expectedBy(3)))).toBeLessThan(2.2);
  });

  test('a longer horizon and more paths keep the events so far', () => {
    const [short] = paths('Gamma(5, 1)', 2, 1);
    expect(short.length).toBeGreaterThan(0);
    expect(paths('Gamma(5, 1)', 9, 3)[0].filter((time) => time <= 2)).toEqual(short);
  });

  test('a path without events is its heading', () => expect(call('SIM.ARRIVALS', 0, 5)).toBe('Path 1'));

  test.each([
    [-1, 1, /must not be negative/],
    ['Normal(5, 1)', 1, /must not be negative/],
    [1, 0, /horizon must be/],
    [1e12, 1, /about 1.0e\+12 events/],
    [
      [
        [0, 1],
        [2, 1],
      ],
      3,
      /from time 0 to 2.*horizon 3/,
    ],
    [
      [
        [0, 1],
        [4, 1],
        [3, 1],
      ],
      3,
      /Sort/,
    ],
    [
      [
        [0, 1],
        [4, -1],
      ],
      3,
      /rate at time 4/,
    ],
  ])('%j up to %d is refused', (intensity, horizon, message) =>
    expect(() => call('SIM.ARRIVALS', intensity, horizon)).toThrow(message),
  );
});

describe('SIM.SHOCKS', () => {
  test('the counts are Poisson, and covary through the shocks that they share', () => {
    const rates = [4, 3, 2];
    const chances = [
      [0.5, 0, 1],
      [0.1, 0.8, 0],
      [0.9, 0.6, 1],
    ];
    const counts = columnsOf(call('SIM.SHOCKS', [rates], chances, 50_000));
    const expected = (...types) =>
      rates.reduce(
        (sum, rate, shock) => sum + types.reduce((product, type) => product * chances[shock][type], rate),
        0,
      );
    counts.forEach((own, type) => {
      expectWithin(mean(own), expected(type), 0.045);
      expectWithin(covariance(own, own), expected(type), 0.16);
      expectWithin(mean(own.map((count) => Number(count === 0))), Math.exp(-expected(type)), 0.003);
      for (let other = 0; other < type; other++)
        expectWithin(covariance(own, counts[other]), expected(type, other), 0.11);
    });
  });

  test('the types take the headings of the probabilities', () => {
    const labelled = [
      ['Shock', 'Wind', 'Flood'],
      ['Storm', 1, 0.5],
    ];
    expect(call('SIM.SHOCKS', 2, labelled, 1)[0]).toEqual(['Wind', 'Flood']);
    expect(call('SIM.SHOCKS', 0, [[1, 0.5]], 1)).toEqual([
      ['Type 1', 'Type 2'],
      [0, 0],
    ]);
  });

  test.each([
    [[[1, 2]], [[0.5, 0.5]], 10, /2 values.*1 rows/],
    [1, [[0.5, 1.5]], 10, /row 1, column 2 must be a probability/],
    [-1, 0.5, 10, /rates, value 1/],
    [1e8, 0.5, 1000, /limit.*fewer trials/],
  ])('%j with %j is refused', (rates, chances, trials, message) =>
    expect(() => call('SIM.SHOCKS', rates, chances, trials)).toThrow(message),
  );
});
