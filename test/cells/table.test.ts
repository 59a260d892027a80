import fc from 'fast-check';
import { readColumns, readDates, readMatrix, readSample } from '../../src/cells/values/ranges';
import { NAME_HEADINGS } from '../../src/cells/tables/columns';
import { hasHeadings, readTable } from '../../src/cells/tables/table';
import { attempt, isRefusal } from '../../src/core/errors';

const SPECS = {
  name: { headings: NAME_HEADINGS },
  loss: { headings: ['Loss', 'Schadenhöhe'], required: true },
  pd: { headings: ['PD'] },
  year: { headings: ['Period', 'Year'], ranked: true },
  limit: { headings: ['Limit'] },
  annualLimit: { headings: ['Annual limit'] },
};
const read = (grid, options?) => readTable(grid, 'table', SPECS, options);
const losses = (...rows) => [...read([['Name', 'Loss'], ...rows]).numbers('loss')];

test.each([' LOSS ', 'Schadenhoehe', 'schadenhöhe in Mio. €', 'Loss (EUR)', 'Loss_USD', 'Loss [m]'])(
  'finds "%s" under a title',
  (heading) => {
    const table = read([
      ['Loss report'],
      [],
      [null, heading, 'Other'],
      [null, 5, 'x'],
      [0, 0, 0],
      [],
      [null, '7,5', 'y'],
    ]);
    expect([...table.numbers('loss')]).toEqual([5, 7.5]);
    expect(table.rows).toEqual([3, 6]);
    expect([...table.numbers('pd', 1)]).toEqual([1, 1]);
  },
);

test('tells headings apart', () => {
  expect(hasHeadings([['Name', 'Loss ratio']], SPECS)).toBe(false);
  expect(() => read([['Name'], ['a']])).toThrow(/no column headed Loss/);
  expect(() =>
    read([
      ['Loss (gross)', 'Loss (net)'],
      [1, 2],
    ]),
  ).toThrow(/two columns for Loss/);
  const table = read([
    ['Year', 'Period', 'Loss', 'Limit (annual)'],
    [1, 7, 5, 9],
  ]);
  expect([table.numbers('year')[0], table.has('limit'), table.has('annualLimit')]).toEqual([7, false, true]);
});

test('names the row of the sheet and the column', () => {
  const table = read(
    [
      ['Name', 'Loss'],
      ['a', 1],
      ['b', null],
    ],
    { origin: { row: 10, column: 2 } },
  );
  expect(() => table.numbers('loss')).toThrow(
    'table, row 13, column Loss must be a number, not an empty cell',
  );
});

test('a heading in percent scales its numbers, or refuses where they may be fractions', () => {
  const pds = (...values) => [
    ...read([['Loss', 'PD (%)'], ...values.map((value) => [1, value])]).numbers('pd'),
  ];
  expect(pds(2.5, 0.5)).toEqual([0.025, 0.005]);
  expect(pds('0.5%')).toEqual([0.005]);
  expect(() => pds(0.5, 0.2)).toThrow(/fraction or a percentage/);
});

describe('totals rows', () => {
  test.each([
    'Total',
    'TOTAL:',
    'Sum',
    'Summe',
    'Gesamt',
    'Grand total',
    'Gesamtergebnis',
    'Total losses',
    'Total (EUR)',
    'Σ',
    null,
  ])('a last row labelled %s is skipped', (label) =>
    expect(losses(['a', 1], ['b', 2], [label, 3])).toEqual([1, 2]),
  );

  test('subtotals and a total on top are skipped', () => {
    expect(losses(['a', 1], ['b', 4], ['Subtotal', 5], ['c', 7], ['c Total', 7], ['Total', 12])).toEqual([
      1, 4, 7,
    ]);
    expect(losses(['Total', 5], ['a', 1], ['b', 4])).toEqual([1, 4]);
  });

  test('true losses are kept', () => {
    expect(losses(['a', 1], ['b', 2], ['c', 3])).toEqual([1, 2, 3]);
    expect(losses(['a', 5], ['Total loss of plant', 5], ['Sum insured too low', 7])).toEqual([5, 5, 7]);
    const claims = [
      ['Name', 'Extent', 'Loss'],
      ['a', 'Partial', 5],
      ['b', 'Total', 9],
    ];
    expect(read(claims).length).toBe(2);
  });

  test('doubt is refused', () => {
    expect(() => losses(['a', 1], ['b', 2], ['Total', 50])).toThrow(/row 4 may be a totals row/);
    expect(() => losses(['a', 1], ['b', 2], ['Total loss of plant', 3])).toThrow(/may be a totals row/);
  });
});

test('any cells give finite numbers or a refusal', () => {
  const cell = fc.oneof(
    fc.constantFrom(null, '', 0, 'Loss', 'Name', 'PD %', 'Total', '1,234', '1.5', '03/04/2020', true, {
      code: '#N/A',
    }),
    fc.double(),
    fc.integer({ min: 0, max: 5 }),
    fc.array(fc.constantFrom(...'0123456789.,-()%€e /'), { maxLength: 8 }).map((signs) => signs.join('')),
  );
  const readers = [
    (grid) => read([['Name', 'Loss'], ...grid]).numbers('loss'),
    (grid) => read(grid).numbers('loss'),
    (grid) => readSample(grid, 'x'),
    (grid) => readDates(grid, 'x'),
    (grid) => readColumns(grid, 'x')[0],
    (grid) => readMatrix(grid, 'x').flat(),
  ];
  fc.assert(
    fc.property(fc.array(fc.array(cell, { maxLength: 3 }), { maxLength: 6 }), (grid) =>
      readers.every((reader) => {
        const result = attempt(() => reader(grid));
        return isRefusal(result) || (result.length > 0 && result.every(Number.isFinite));
      }),
    ),
    { seed: 1, numRuns: 2000 },
  );
});

test('amounts in different units are refused', () => {
  expect(() =>
    read([
      ['Loss (EUR m)', 'Limit in TEUR'],
      [1, 2],
    ]),
  ).toThrow(/different units/);
  expect(() =>
    read([
      ['Loss €m', 'Limit (EUR)'],
      [1, 2],
    ]),
  ).toThrow(/different units/);
  expect(
    read([
      ['Loss in Mio. €', 'Limit (EUR m)'],
      [1, 2],
    ]).length,
  ).toBe(1);
});

test('sums without a label and averages are never counted', () => {
  expect(() => losses(['a', 101.25], ['b', 20.5], [null, 121.75], ['c', 7])).toThrow(
    /row 4 may be a totals row/,
  );
  expect(() => losses(['a', 1], ['b', 2], ['c', 6], ['Average', 3])).toThrow(/labelled "Average"/);
  expect(losses([1, 5], [2, 6], ['Total loss of plant', 9])).toEqual([5, 6, 9]);
  expect(() => readSample([[101.25, 20.5, 121.75, 7]], 'losses')).toThrow(/column 3 may be a totals row/);
  expect(() => readSample([[1128.75, 1101.25, 20.5, 7]], 'losses')).toThrow(/column 1 may be a totals row/);
});

test('random losses are all kept, and their labelled total is not', () => {
  const amounts = fc.array(
    fc.integer({ min: 1, max: 1e7 }).map((cents) => cents / 100),
    { minLength: 1, maxLength: 30 },
  );
  fc.assert(
    fc.property(amounts, (values) => {
      const rows = values.map((value, index) => [`Claim ${index}`, value]);
      expect(losses(...rows)).toEqual(values);
      expect(losses(...rows, ['Total', values.reduce((sum, value) => sum + value)])).toEqual(values);
    }),
    { seed: 1 },
  );
});

test('a label is the same however its accents are stored', () => {
  expect(
    read([
      ['Name', 'Loss'],
      ['Cafe\u0301', 1],
    ]).texts('name'),
  ).toEqual(['Caf\u00e9']);
});
