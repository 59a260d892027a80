import fc from 'fast-check';
import { addressOf, parseAddress } from '../../src/taskpane/address';
import { typedAmount, typedCount, typedLevels, typedNumber } from '../../src/taskpane/entries';

test.each([
  '0.99, 0.99975',
  '0.99,0.99975',
  '0,99; 0,99975',
  '0,99, 0,99975',
  '99.975%,99%',
  '99 %, 99,975 %',
  '0.99 0.99 0.99975',
])('levels typed as "%s"', (text) => expect(typedLevels(text)).toEqual([0.99, 0.99975]));

test('wrong levels are refused with the cure', () => {
  expect(() => typedLevels('99.5')).toThrow(/write 0.995/);
  expect(() => typedLevels(' ')).toThrow(/missing/);
});

test('counts and numbers', () => {
  const counts = ['100,000', '100.000', '100 000', '1e5', '100000'].map((text) =>
    typedCount(text, 'Trials', 1, 1e6),
  );
  expect(counts).toEqual(Array(5).fill(100_000));
  expect(() => typedCount('1.5', 'Trials', 1, 10)).toThrow(/Trials must be a whole number/);
  expect(['1.333', '0,3'].map((text) => typedNumber(text, 'Theta'))).toEqual([1.333, 0.3]);
});

test('addresses', () => {
  expect(parseAddress("='Q1 ''24'!$c$5:AA2")).toEqual({
    sheet: "Q1 '24",
    row: 1,
    column: 2,
    rows: 4,
    columns: 25,
  });
  expect(addressOf({ sheet: 'Q1', row: 0, column: 0, rows: 1, columns: 1 })).toBe("'Q1'!A1");
  expect(() => parseAddress('A0')).toThrow(/not a range/);
  const size = fc.integer({ min: 1, max: 8000 });
  const place = fc.record({
    sheet: fc.string({ minLength: 1 }),
    row: size,
    column: size,
    rows: size,
    columns: size,
  });
  fc.assert(
    fc.property(place, (one) => void expect(parseAddress(addressOf(one))).toEqual({ ...one })),
    { seed: 1 },
  );
});

test('an amount that may be thousands or decimals is never guessed', () => {
  expect(['10.000', '10,000', '1,250,000', '2.5', ''].map((text) => typedAmount(text, 'Limit'))).toEqual([
    10_000,
    10_000,
    1_250_000,
    2.5,
    undefined,
  ]);
  for (const text of ['2.500', '2,500']) expect(() => typedAmount(text, 'Limit')).toThrow(/Limit.*ambiguous/);
  expect(typedAmount('-1,000', 'Amount')).toBe(-1000);
  expect(typedAmount('-1.000', 'Amount', { decimal: 'point' })).toBe(-1);
  expect(typedAmount('2.500', 'Limit', { decimal: 'comma' })).toBe(2500);
});
