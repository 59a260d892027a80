import { placeOf } from '../browser/playground';
import { contentOf, MODEL_CONTENT, modelFile, sheetOf } from './sample-sheets';

export const AWKWARD_TEXTS = [
  '=1+1',
  '+49',
  '1-2',
  '-x',
  '<b>x</b>',
  '007',
  '1e5',
  '5%',
  'TRUE',
  "'quoted",
  '#N/A',
  '2020-01-01',
  ' a ',
];

/** What every Workbook must do. `open` gives one that has the methods `sheetNames`, `hideRows` and `openFile` too. */
export function workbookContract(open) {
  let workbook;
  beforeEach(() => (workbook = open()));
  const add = (cells, name = 'Data') => workbook.addSheet(sheetOf(name, cells));

  test('values come back at full precision, with their types', async () => {
    const values = [0.1 + 0.2, 1e-300, 123456789.12345679, 0, true, false, 'text'];
    const format = { area: { row: 0, column: 0, rows: 1, columns: 4 }, role: 'total', numberFormat: '0.0' };
    const cells = [values, [null, '', { formula: '=1/3' }, { formula: '=1/0' }]];
    const sheet = await workbook.addSheet(sheetOf('Types', cells, { formats: [format], columnWidths: [20] }));
    expect(await workbook.read(placeOf(sheet, 'A1:G2'))).toEqual([
      values,
      [null, null, 1 / 3, { code: '#DIV/0!' }, null, null, null],
    ]);
  });

  test('text stays text', async () => {
    const sheet = await add([AWKWARD_TEXTS]);
    await workbook.fill(placeOf(sheet, 'A2'), [AWKWARD_TEXTS]);
    const place = { sheet, row: 0, column: 0, rows: 2, columns: AWKWARD_TEXTS.length };
    expect(await workbook.read(place)).toEqual([AWKWARD_TEXTS, AWKWARD_TEXTS]);
  });

  test('text too long for a cell is cut, and says so', async () => {
    const [[text]] = await workbook.read(placeOf(await add([['x'.repeat(46_900)]]), 'A1'));
    expect([text.length, text.slice(-32)]).toEqual([32_767, 'x … [cut from 46,900 characters]']);
  });

  test('hidden rows are read, and counted', async () => {
    const sheet = await add([[1], [2], [3], [4]]);
    await workbook.hideRows(sheet, [1, 2]);
    expect(await workbook.read(placeOf(sheet, 'A1:A4'))).toEqual([[1], [2], [3], [4]]);
    for (const [address, hidden] of [
      ['A1:B4', 2],
      ['A2:A3', 2],
      ['A4:A9', 0],
    ])
      expect(await workbook.hiddenRows(placeOf(sheet, address))).toBe(hidden);
  });

  test('a new sheet is shown, under a legal name that no other has', async () => {
    const wanted = "'Risk [a/b]: far too long a name for any sheet?";
    const names = [await add([[1]], wanted), await add([[2]], wanted.toUpperCase())];
    for (const name of names) expect(name).toMatch(/^risk[^\\/?*[\]:]{1,27}$/i);
    expect(await workbook.read(placeOf(names[0], 'A1'))).toEqual([[1]]);
    expect(await workbook.read(placeOf(names[1], 'A1'))).toEqual([[2]]);
    expect((await workbook.selection()).sheet).toBe(names[1]);
  });

  test('a table of more than 5 MB is written and read whole', async () => {
    const cells = Array.from({ length: 60_000 }, (_, row) => [
      row / 7,
      row / 11,
      row / 13,
      row / 17,
      `Größe ${row} €€€€€€€€`,
    ]);
    const read = await workbook.read(placeOf(await add(cells), 'A1:E60000'));
    expect(JSON.stringify(read) === JSON.stringify(cells)).toBe(true);
  });

  test('a selection is cut to the used cells, and one cell stays one cell', async () => {
    const sheet = await add([[], [null, 1, 2], [null, 3, 4]]);
    for (const [selected, expected] of [
      ['A1:H900', 'B2:C3'],
      ['C1:C500', 'C2:C3'],
      ['F9', 'F9'],
      ['F9:G12', 'F9'],
    ]) {
      await workbook.select(placeOf(sheet, selected));
      expect(await workbook.selection()).toEqual(placeOf(sheet, expected));
    }
  });

  test('a region ends at empty rows and columns', async () => {
    const sheet = await add([
      ['Title'],
      [],
      ['a', 'b', null, null, 9],
      [1, null],
      [null, 2],
      [null, null, 3],
    ]);
    expect(await workbook.region(placeOf(sheet, 'A4'))).toEqual(placeOf(sheet, 'A3:C6'));
    expect(await workbook.region(placeOf(sheet, 'H20'))).toEqual(placeOf(sheet, 'H20'));
  });

  test('fill writes only where all cells are empty', async () => {
    const sheet = await add([[], [null, 0]]);
    await expect(
      workbook.fill(placeOf(sheet, 'A1'), [
        [1, 2],
        [3, 4],
      ]),
    ).rejects.toThrow(/B2 is not empty/);
    await workbook.fill(placeOf(sheet, 'C1'), [['a', { formula: '=1/4' }], [5]]);
    expect(await workbook.read(placeOf(sheet, 'A1:D2'))).toEqual([
      [null, null, 'a', 0.25],
      [null, 0, 5, null],
    ]);
    await workbook.fill(placeOf(sheet, 'AZ5000'), [[7]]);
    expect(await workbook.read(placeOf(sheet, 'AZ5000'))).toEqual([[7]]);
  });

  test('an aborted write leaves no sheet', async () => {
    const before = await workbook.sheetNames();
    await expect(workbook.addSheet(sheetOf('Aborted', [[1]]), AbortSignal.abort())).rejects.toThrow(/abort/i);
    expect(await workbook.sheetNames()).toEqual(before);
  });

  test('a missing sheet gives a message', async () => {
    await expect(workbook.read(placeOf('Gone', 'A1'))).rejects.toThrow(/no longer exists/);
  });

  describe('a model', () => {
    beforeEach(async () => workbook.openFile(await modelFile()));

    test('is read with its formulas, stored values, arrays, data tables, names and tables', async () => {
      // Whether stored values may be old depends on the host.
      expect({ ...contentOf(await workbook.readBook()), mayBeOutdated: undefined }).toEqual(MODEL_CONTENT);
    });

    test('is read only as far as its formulas, names and tables reach', async () => {
      const read = async (...from) =>
        (await workbook.readBook({ from })).sheets.filter(({ cells }) => cells).map(({ name }) => name);
      expect(await read('model')).toEqual(['Model', 'The inputs', 'Events']);
      expect(await read('Events')).toEqual(['Events']);
      expect(await read('Aside')).toHaveLength(4);
      await expect(read('Gone')).rejects.toThrow(/no longer exists/);
    });

    test('stops being read on Cancel', () =>
      expect(workbook.readBook({ signal: AbortSignal.abort() })).rejects.toThrow(/abort/i));
  });

  test('settings are kept, and dates count from 1900', async () => {
    expect(await workbook.loadSettings()).toBeUndefined();
    await workbook.saveSettings('{"version":1}');
    expect(await workbook.loadSettings()).toBe('{"version":1}');
    expect(await workbook.uses1904Dates()).toBe(false);
  });
}
