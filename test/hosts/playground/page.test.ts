import { convertBinary } from '@borgar/xlsx-convert';
import { readBook } from '../../../src/hosts/xlsx/book';
import { writeXlsx } from '../../../src/hosts/xlsx/write';
import { openPlayground } from '../../browser/playground';
import { contentOf, MODEL_CONTENT, modelFile, REPORT, sheetOf } from '../sample-sheets';

let playground, page;
beforeAll(async () => ({ page } = playground = await openPlayground()));
afterAll(() => playground.close());
afterEach(() => expect(playground.faults).toEqual([]));

const SLOW =
  '=INDEX(SIM.RUN({"Name","Frequency","Severity";"A","Poisson(900)","Exponential(1)"},5000000),1,1)';

test('the worked example calculates without an error', async () => {
  const cells = await playground.readSheet('Welcome');
  expect(cells.flat().filter((cell) => cell?.code)).toEqual([]);
  const [[inverted], [recursive]] = await playground.read('B27:B28');
  // Two independent methods, the second on a grid of step 5.
  expect(Math.abs(inverted - recursive)).toBeLessThan(5);
});

test('a typed formula is completed, and spills', async () => {
  await playground.addSheet('Typed');
  await playground.type('A1', '=PANJ', { enter: false });
  await page
    .getByText(/^PANJER$/)
    .first()
    .waitFor();
  await page.keyboard.type('ER("Poisson(1)",1)', { delay: 10 });
  await playground.pressEnter();
  const [heading, first] = await playground.read('A1:C2');
  expect(heading).toEqual(['Loss', 'Probability', 'Cumulative']);
  expect(first[1]).toBeCloseTo(Math.exp(-1), 14);
  await playground.type('E1', '=RISK.MEAN(A1#)');
  expect((await playground.read('E1'))[0][0]).toBeCloseTo(1, 7);
});

test("an error's message is shown, also from a nested call", async () => {
  await playground.addSheet('Errors', [[{ formula: '=2*RISK.MEAN(MODEL.GAMMA(-1,2))' }]]);
  expect(await playground.read('A1')).toEqual([[{ code: '#VALUE!' }]]);
  await playground.select('A1');
  await page.getByText(/shape must be.*-1/).waitFor();
});

test('editing a slow formula cancels it, and the other cells still get their values', async () => {
  await playground.addSheet('Slow', [[4, { formula: SLOW }, { formula: '=RISK.MEAN(MODEL.POISSON(A1))' }]]);
  await page.getByRole('button', { name: 'Stop calculating' }).waitFor();
  await page.evaluate(
    () =>
      void window.playground.univerAPI
        .getActiveWorkbook()
        .getActiveSheet()
        .getRange('B1')
        .setValue('=RISK.MEAN(7)'),
  );
  expect(await playground.read('A1:C1')).toEqual([[4, 7, 4]]);
});

test('Stop ends a slow formula with an error value', async () => {
  await playground.addSheet('Stopped', [[{ formula: SLOW }]]);
  await page.getByRole('button', { name: 'Stop calculating' }).click();
  expect(await playground.read('A1')).toEqual([[{ code: '#N/A' }]]);
});

test('a file opens as a new sheet, by the chosen conventions, and its text stays text', async () => {
  await page.getByText('CSV options').click();
  await page.selectOption('#decimal', 'comma');
  await page.getByText('CSV options').click();
  await playground.openFile('Welcome.csv', 'Name;Amount\n=1+1;1,234\n<b>x</b>;2,500\n');
  await page.getByText('Opened Welcome.csv as: Welcome 2').waitFor();
  expect(await playground.readSheet()).toEqual([
    ['Name', 'Amount'],
    ['=1+1', 1.234],
    ['<b>x</b>', 2.5],
  ]);
});

test('a file that cannot be read gives a message', async () => {
  await playground.openFile('empty.csv', '');
  await page
    .getByRole('alert')
    .getByText(/empty\.csv.*empty/)
    .waitFor();
  expect(await playground.sheetNames()).not.toContain('empty');
});

/** Runs a function of the sheet in view, in the page. */
const onSheet = (action) =>
  page.evaluate(`void 0, (${action})(playground.univerAPI.getActiveWorkbook().getActiveSheet())`);

test('numbers and dates look as in Excel, and a title has room', async () => {
  await playground.openFile(
    'dated.csv',
    'Date;Loss\n1980-01-03;1608,60412345678\n1980-02-29;0,333333333333333\n',
  );
  await page.getByText('Opened dated.csv').waitFor();
  expect(await playground.read('A2:B2')).toEqual([[29_223, 1608.60412345678]]);
  expect(await onSheet((sheet) => sheet.getRange('A2:B3').getDisplayValues())).toEqual([
    ['1980-01-03', expect.stringMatching(/^1608\.604\d{0,3}$/)],
    ['1980-02-29', expect.stringMatching(/^0\.3{6,9}$/)],
  ]);
  await playground.call(
    'addSheet',
    sheetOf('Titled', [['Title']], { formats: [{ area: REPORT.formats[0].area, role: 'title' }] }),
  );
  // Type of 16 points is 21 pixels high, without its descenders.
  expect(await onSheet((sheet) => sheet.getRowHeight(0))).toBeGreaterThan(30);
});

describe('charts', () => {
  const figure = (title) => page.locator('#charts figure', { hasText: title });

  test('stand on their cells, and follow their values', async () => {
    const cells = REPORT.cells.with(2, ['Price', 1, { formula: '=B4+3' }]);
    await playground.call('addSheet', { ...REPORT, cells });
    await playground.read('C3');
    await figure('Marked').locator('svg path[d]').last().waitFor({ state: 'attached' });
    await figure('Tornado').getByText('Cost').waitFor();
    // From the baseline of 5, the bars reach 4, 1, 4 and 1 far, and then 4, 2, 5 and 1.
    const hasBars = (lengths) =>
      page.waitForFunction((wanted) => {
        const widths = [...document.querySelectorAll('#charts figure:first-child svg rect')].map(
          (bar) => bar.width.baseVal.value,
        );
        return String(widths.map((width) => Math.round((4 * width) / widths[0]))) === String(wanted);
      }, lengths);
    await hasBars([4, 1, 4, 1]);
    await onSheet((sheet) => void sheet.getRange('B4').setValue(7));
    await hasBars([4, 2, 5, 1]);
  });

  test('move with scrolling, zoom and inserted rows, and come back whole on Undo', async () => {
    const isOn = (address) =>
      page.waitForFunction((cell) => {
        const sheet = window.playground.univerAPI.getActiveWorkbook().getActiveSheet();
        const [{ startY }, zoom] = [sheet.getRange(cell).getCell(), sheet.getZoom()];
        const { sheetViewStartRow, offsetY } = sheet.getScrollState();
        const hidden =
          sheet.getRange(sheetViewStartRow, 0).getCell().startY -
          sheet.getRange('A1').getCell().startY +
          offsetY;
        const top = (selector) => document.querySelector(selector).getBoundingClientRect().top;
        const canvas = document.getElementById('charts').previousElementSibling.getBoundingClientRect().top;
        return Math.abs(top('#charts figure') - canvas - zoom * (startY - hidden)) < 2;
      }, address);
    await isOn('A6');
    await onSheet((sheet) => void sheet.zoom(1.5).scrollToCell(3, 0));
    await isOn('A6');
    await onSheet((sheet) => void sheet.insertRows(1, 2));
    await isOn('A8');
    await onSheet((sheet) => void sheet.deleteRows(5, 1));
    await figure('Tornado').getByText('Cost').waitFor({ state: 'detached' });
    await page.evaluate(() => window.playground.univerAPI.undo());
    await figure('Tornado').getByText('Cost').waitFor();
  });
});

test.each(['=SUM((B1,B3))', '=SUM(B1:B3 B1:C1)', '=SUM(Welcome:Fragile!Z9)'])(
  'no row is inserted where that would damage %s',
  async (formula) => {
    const sheet = await playground.addSheet('Fragile', [[{ formula }, 1]]);
    const cellAfterInsert = await page.evaluate(() => {
      const book = window.playground.univerAPI.getActiveWorkbook();
      const sheet = book.getActiveSheet();
      sheet.insertRows(0, 1);
      const value = sheet.getRange('B1').getValue();
      book.deleteSheet(sheet);
      return value;
    });
    expect(cellAfterInsert).toBe(1);
    expect(await page.locator('#message').innerText()).toContain(`damage the formula in ${sheet}!A1`);
  },
);

describe('an xlsx file', () => {
  test('opens alive, with its stored values, formats and widths', async () => {
    expect(await playground.openWorkbook('model.xlsx', await modelFile())).toMatch(
      /^Opened model.xlsx as: Model, The inputs.*Data tables keep/,
    );
    expect(
      await onSheet((sheet) => [sheet.getRange('A1').getDisplayValue(), sheet.getColumnWidth(0)]),
    ).toEqual(['25.0%', expect.closeTo(20 * 7.5)]);
    // Neither a new sheet nor an edit elsewhere draws again.
    await playground.addSheet('Notes', [[{ formula: '=Model!D3+1' }]]);
    expect(await playground.read('A1')).toEqual([[4.5]]);
    await page.evaluate(() => window.playground.univerAPI.undo());
    expect(contentOf(readBook(await playground.download()))).toEqual(MODEL_CONTENT);
  });

  test('is calculated as Excel would, through names, tables and arrays', async () => {
    await page.evaluate(
      () =>
        void window.playground.univerAPI
          .getActiveWorkbook()
          .getSheetByName('Events')
          .getRange('A2')
          .setValue(11),
    );
    expect(await playground.read('A3', 'Model')).toEqual([[11]]);
    await page.getByRole('button', { name: 'Recalculate' }).click();
    const [[first, , doubled], [second, , next], [, , , sum]] = await playground.read('A1:D3', 'Model');
    expect(first).not.toBe(0.25);
    expect([doubled, next, sum]).toEqual([2 * first, 2 * second, 2 * second + 2]);
  });

  test('keeps implicit intersection in its plain formulas, and not in typed ones', async () => {
    const cells = [
      [1, { formula: '=A1:A2*10' }],
      [2, { formula: '=SUM(A1:A2*10)' }, { formula: '=[1]Other!A1', value: 5 }],
      [42_462],
    ];
    await playground.openWorkbook('old.xlsx', await writeXlsx([sheetOf('Old', cells)], { date1904: true }));
    await playground.put('D1', [[{ formula: '=SUM(A1:A2*10)' }, { formula: '=YEAR(A3)' }]]);
    expect(await playground.read('B1:E2')).toEqual([
      [10, null, 30, 2020],
      [20, 5, null, null],
    ]);
    const { sheets, calculationProperties } = await convertBinary(await playground.download(), 'old.xlsx');
    expect([sheets[0].cells.B2.F, sheets[0].cells.D1.F, sheets[0].cells.E1.F, sheets[0].cells.C2.f]).toEqual([
      undefined,
      'D1',
      undefined,
      undefined,
    ]);
    expect(calculationProperties.epoch).toBe(1904);
    await page.getByText('Not in it: links to other workbooks').waitFor();
  });

  test('that is damaged leaves the workbook as it is', async () => {
    expect(await playground.openWorkbook('cut.xlsx', (await modelFile()).slice(0, 900))).toMatch(
      /^cut.xlsx: .*not a readable/,
    );
    expect(await playground.sheetNames()).toEqual(['Old']);
  });

  test('that was downloaded opens as it was, with our formulas, charts and settings', async () => {
    await playground.restart();
    await playground.call('addSheet', REPORT);
    await playground.call('saveSettings', '{"format":1,"sections":{"note":{"text":"<_x0041_ & €>"}}}');
    const file = await playground.download();
    const { charts, formulas } = await convertBinary(file, 'book.xlsx');
    expect(Object.values(charts).map(({ title }) => title.text)).toEqual(
      expect.arrayContaining(['Tornado', 'Marked']),
    );
    expect(formulas.join()).toMatch(/_xldudf_RISK_VAR\(/);
    expect(await playground.openWorkbook('again.xlsx', file)).toBe('Opened again.xlsx as: Welcome, Report.');
    expect((await playground.download()).equals(file)).toBe(true);
    await page.getByRole('button', { name: 'Recalculate' }).click();
    expect((await playground.readSheet('Welcome')).flat().filter((cell) => cell?.code)).toEqual([]);
  });
});
