import seedrandom from 'seedrandom';
import { selectHigh } from '../../../src/core/numerics/selection';

test.each([
  ['scattered', (random) => random()],
  ['falling, so that the pilot misleads', (_, index) => -index],
  ['nearly all equal', (random) => Number(random() < 0.001)],
])('selecting among values that are %s agrees with sorting', (name, draw) => {
  const random = seedrandom(name);
  const values = Float64Array.from({ length: 100_000 }, (_, index) => draw(random, index));
  const sorted = values.slice().sort();
  expect(selectHigh(values, 90_000)).toBe(sorted[90_000]);
  for (const [from, to] of [
    [0, 90_000],
    [90_000, 100_000],
  ])
    expect(
      values
        .slice(from, to)
        .sort()
        .findIndex((value, index) => value !== sorted[from + index]),
    ).toBe(-1);
});
