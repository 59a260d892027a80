import { PendingCalls } from '../../../src/hosts/excel/pending-calls';
import { mostWorkers } from '../../../src/hosts/excel/platform';
import { excelWorkbook } from '../../../src/hosts/excel/workbook';
import { readBook } from '../../../src/hosts/xlsx/book';
import { expectMean, simulate } from '../../core/formulas/simulation/fixtures';
import { placeOf } from '../../browser/playground';
import { contentOf, modelFile, REPORT, sheetOf } from '../sample-sheets';
import { workbookContract } from '../workbook-contract';
import { ExcelError } from './fake-excel';
import { loadBook } from './load-book';
import { installClient, StandIn } from './stand-in';

let excel: StandIn;
const workbook = excelWorkbook();
const sheetNames = () => excel.book.sheets.map(({ Name }) => Name);
const hideRows = (sheet, rows) => (excel.book.Worksheets.GetItem(sheet).hiddenRows = rows);
const at = (address) => placeOf('', address);
const LONG = sheetOf(
  'Long',
  Array.from({ length: 100_000 }, (_, row) => [row / 7, row / 3]),
);

/** Runs `action` in place of the second request that writes cells. */
function halfway(action) {
  let writes = 0;
  excel.intercept = (names) => names.includes('Formulas') && ++writes === 2 && action();
}

beforeAll(() => installClient(() => excel));
beforeEach(() => {
  excel = new StandIn();
  Office.sets.ExcelApi = '1.8';
});

function openFile(bytes) {
  Office.sets.ExcelApi = '1.12';
  loadBook(excel.book, readBook(bytes));
}

describe('the contract', () => workbookContract(() => ({ ...workbook, sheetNames, hideRows, openFile })));

describe('the stand-in', () => {
  const inSheet = (action) =>
    Excel.run(async (context) => action(context.workbook.worksheets.getItem('Sheet1')));

  test('refuses a property that was not loaded', () =>
    expect(inSheet((sheet) => sheet.name)).rejects.toMatchObject({ code: 'PropertyNotLoaded' }));

  test('refuses an API beyond the requirement sets of the manifest', () =>
    expect(inSheet((sheet) => sheet.getCell(0, 0).getSpillingToRange())).rejects.toMatchObject({
      code: 'ApiNotFound',
    }));

  test('refuses a request over 5 MB', () =>
    expect(
      inSheet((sheet) => void (sheet.getCell(0, 0).formulas = [['x'.repeat(5e6)]])),
    ).rejects.toMatchObject({
      code: 'RequestPayloadSizeLimitExceeded',
    }));
});

describe('faults', () => {
  test('a cell in edit mode gives a message and changes nothing', async () => {
    excel.editing = new Promise(() => undefined);
    await expect(workbook.selection()).rejects.toThrow(/being edited.*Enter/);
    await expect(workbook.addSheet(LONG)).rejects.toThrow(/being edited/);
    expect(sheetNames()).toEqual(['Sheet1']);
  });

  test('an edit that begins halfway only delays the rest', async () => {
    halfway(() => (excel.editing = new Promise((resolve) => setTimeout(resolve, 20))));
    await workbook.addSheet(LONG);
    excel.editing = undefined;
    expect(await workbook.read(placeOf('Long', 'A100000'))).toEqual([[99_999 / 7]]);
  });

  test('protection gives a message', async () => {
    excel.book.Protection.Protected = excel.book.sheets[0].protected = true;
    await expect(workbook.addSheet(LONG)).rejects.toThrow(/protected.*Review/);
    await expect(workbook.fill(placeOf('Sheet1', 'A1'), [[1]])).rejects.toThrow(/protected.*Review/);
  });

  test('a write that fails halfway is removed, and can be repeated', async () => {
    await workbook.addSheet(sheetOf('Long', [['mine']]));
    halfway(() => {
      throw new ExcelError('GeneralException');
    });
    await expect(workbook.addSheet(LONG)).rejects.toThrow(/Excel refused/);
    expect(sheetNames()).toEqual(['Sheet1', 'Long']);
    expect(await workbook.read(placeOf('Long', 'A1'))).toEqual([['mine']]);
    expect(await workbook.addSheet(LONG)).toBe('Long 2');
  });

  test('a write that is cancelled halfway is removed', async () => {
    const controller = new AbortController();
    halfway(() => controller.abort());
    await expect(workbook.addSheet(LONG, controller.signal)).rejects.toMatchObject({ name: 'AbortError' });
    expect(sheetNames()).toEqual(['Sheet1']);
  });

  test('half a sheet that cannot be removed is named', async () => {
    halfway(() => (excel.book.Protection.Protected = excel.book.sheets[1].protected = true));
    await expect(workbook.addSheet(LONG)).rejects.toThrow(/"Long" is incomplete/);
  });

  test('a chart that Excel refuses is named, and the figures and the other charts stay', async () => {
    const chart = (title, place, logarithmic) => ({
      kind: 'scatter',
      title,
      place: at(place),
      xAxis: { title: 'x' },
      yAxis: { title: 'y', logarithmic },
      series: [{ name: 'y', x: at('A1:A2'), y: at('B1:B2') }],
    });
    const charts = [chart('Tail', 'D1:H9', true), chart('Body', 'I1:L9', false)];
    excel.broken = ['ScaleType', 'Activate'];
    const warn = jest.fn();
    await workbook.addSheet(
      sheetOf(
        'Result',
        [
          [1, 2],
          [3, 4],
        ],
        { charts },
      ),
      undefined,
      warn,
    );
    expect(warn.mock.calls).toEqual([
      [expect.stringMatching(/chart "Tail"/)],
      [expect.stringMatching(/could not show the sheet "Result"/)],
    ]);
    expect(excel.book.sheets[1].charts.map(({ Title }) => Title.Text)).toEqual(['Body']);
    expect(await workbook.read(placeOf('Result', 'A1:D1'))).toEqual([
      [1, 2, null, expect.stringMatching(/chart "Tail"/)],
    ]);
  });

  test('a selection of several blocks, or of a chart, gives a message', async () => {
    excel.book.selected = undefined;
    await expect(workbook.selection()).rejects.toThrow(/one block of cells/);
  });

  test('settings that cannot be saved give a message', async () => {
    await expect(workbook.saveSettings('x'.repeat(1e6))).rejects.toThrow(/too large/);
    Office.readOnly = true;
    await expect(workbook.saveSettings('{}')).rejects.toThrow(/could not be saved: Read-only/);
    Office.readOnly = false;
  });
});

test('a read waits for our pending calls, and for those that follow from them', async () => {
  const calls = new PendingCalls();
  const cell = excel.book.sheets[0].GetCell(0, 0);
  cell.Formulas = [['old']];
  const after = (delay) => new Promise((resume) => setTimeout(resume, delay));
  // Excel takes a result, and calls what depends on it, in its next batch.
  calls
    .track(after(20))
    .then(() => after(200))
    .then(() => calls.track(after(20)))
    .then(() => after(200))
    .then(() => (cell.Formulas = [['new']]));
  expect(await excelWorkbook(null, calls).read(placeOf('Sheet1', 'A1'))).toEqual([['new']]);
});

test('a read is refused while a call goes on and on', async () => {
  const calls = new PendingCalls(100);
  calls.track(new Promise(() => undefined));
  await expect(excelWorkbook(null, calls).read(placeOf('Sheet1', 'A1'))).rejects.toThrow(/still calculating/);
});

test('a core stays free on the desktop, where there are more than two', () => {
  expect([2, 3, 8].map((cores) => mostWorkers(cores))).toEqual([undefined, 2, 7]);
  Office.context.platform = 'OfficeOnline';
  expect(mostWorkers(8)).toBeUndefined();
  Office.context.platform = 'PC';
});

test('long texts are read in smaller pieces', async () => {
  const sheet = await workbook.addSheet(sheetOf('Texts', Array(400).fill(['€'.repeat(30_000)])));
  const read = await workbook.read(placeOf(sheet, 'A1:A400'));
  expect(read.map(([text]) => text.length)).toEqual(Array(400).fill(30_000));
});

test('the 1904 date system and a namespace are recognised', async () => {
  excel.book.date1904 = true;
  expect(await workbook.uses1904Dates()).toBe(true);
  expect([workbook.functionPrefix, excelWorkbook('LB').functionPrefix]).toEqual(['', 'LB.']);
});

test('formats and native charts reach the sheet', async () => {
  const series = [
    { name: '=1+1', x: at('A1:A2'), y: at('B1:B2') },
    { name: 'Exact', x: at('A1:A2'), y: at('C1:C2'), mark: 'points' },
  ];
  const axes = { xAxis: { title: 'Loss', numberFormat: '#,##0' }, yAxis: { title: 'P', logarithmic: true } };
  const charts = [
    { kind: 'scatter', title: 'Exceedance', place: at('E1:H9'), ...axes, series },
    { kind: 'column', title: 'Histogram', place: at('I1:L9'), ...axes, series: series.slice(1) },
  ];
  const formats = [
    { area: at('A1:C1'), role: 'title', numberFormat: '0.0%', fill: '#ff0000', align: 'right' },
  ];
  await workbook.addSheet(
    sheetOf(
      'Report',
      [
        [1, 2, 3],
        [4, 5, 6],
      ],
      { charts, formats, columnWidths: [8.43] },
    ),
  );

  const written = excel.book.sheets[1];
  expect(written.ranges.find((range) => range.NumberFormat)).toMatchObject({
    address: 'A1:C1',
    NumberFormat: [['0.0%']],
    Format: { Font: { Bold: true }, Fill: { Color: '#ff0000' }, HorizontalAlignment: 'Right' },
  });
  // Excel's standard column has 8.43 characters and 48 points.
  expect(written.ranges.find((range) => range.Format.ColumnWidth).Format.ColumnWidth).toBeCloseTo(48, 1);
  expect(written.charts).toMatchObject([
    {
      type: 'XYScatterLinesNoMarkers',
      Title: { Text: 'Exceedance' },
      position: ['E1:E1', 'H9:H9'],
      Axes: {
        CategoryAxis: { NumberFormat: '#,##0' },
        ValueAxis: { ScaleType: 'Logarithmic', Title: { Text: 'P' } },
      },
      series: [
        { name: '\u200b=1+1', x: 'A1:A2', y: 'B1:B2' },
        { name: 'Exact', y: 'C1:C2', ChartType: 'XYScatter' },
      ],
    },
    { type: 'ColumnClustered', Legend: { Visible: false }, series: [{ name: 'Exact' }] },
  ]);
});

describe('a report', () => {
  const write = async () => {
    const warn = jest.fn();
    await workbook.addSheet(REPORT, undefined, warn);
    return { written: excel.book.sheets[1], warnings: warn.mock.calls.flat() };
  };

  test('has wrapped text, a tornado, a marker and axis limits, and before ExcelApi 1.9 no print set-up', async () => {
    const { written, warnings } = await write();
    expect([warnings, written.merges, written.Gridlines, written.PageLayout.Orientation]).toEqual([
      [],
      ['A1:C1'],
      false,
      undefined,
    ]);
    expect(written.ranges.map(({ Format }) => Format)).toEqual(
      expect.arrayContaining(
        [{ WrapText: true, VerticalAlignment: 'Top' }, { RowHeight: 45 }].map(expect.objectContaining),
      ),
    );
    expect(written.charts).toMatchObject([
      {
        type: 'BarClustered',
        baseline: 5,
        Axes: { CategoryAxis: { ReversePlotOrder: true } },
        series: [{ Overlap: 100 }, { Overlap: 100 }],
      },
      {
        Axes: { CategoryAxis: { Minimum: 0, Maximum: 10, MajorUnit: 2 } },
        series: [{ Format: { Line: { LineStyle: 'Dash' } } }],
      },
    ]);
  });

  test('is set up for printing from ExcelApi 1.9 on, and stays if that fails', async () => {
    Office.sets.ExcelApi = '1.9';
    excel.broken = ['PaperSize'];
    const { written, warnings } = await write();
    expect(warnings).toEqual([expect.stringMatching(/could not set up the pages of "Report"/)]);
    expect(written).toMatchObject({
      breaks: [20],
      PageLayout: {
        Orientation: 'Landscape',
        Zoom: { horizontalFitToPages: 1, verticalFitToPages: 0 },
        area: 'A1:L30',
        titleRows: '$2:$2',
        HeadersFooters: { DefaultForAllPages: { CenterFooter: 'Page &P of &N' } },
      },
    });
  });
});

describe('reading formulas', () => {
  const enter = (rows) =>
    (excel.book.sheets[0].GetRangeByIndexes(0, 0, rows.length, rows[0].length).Formulas = rows);

  test('a large sheet comes in pieces, between which Cancel works', async () => {
    enter(
      Array(3)
        .fill(Array(16_000).fill(1))
        .concat([Array(16_000).fill(2), Array(16_000).fill(3)]),
    );
    const report = jest.fn();
    const [{ cells }] = (await workbook.readBook({ report })).sheets;
    expect([cells.numbers.reduce((sum, value) => sum + value), report.mock.lastCall[1]]).toEqual([
      128_000, 0.8,
    ]);
    const controller = new AbortController();
    const stop = (_, share) => share === 0 && controller.abort();
    await expect(workbook.readBook({ signal: controller.signal, report: stop })).rejects.toMatchObject({
      name: 'AbortError',
    });
  });

  test('our functions lose their namespace', async () => {
    enter([['=LB.SIM.DRAW("LB.x(1)")+_xldudf_LB_RISK_MEAN(B1)']]);
    const [{ cells }] = (await excelWorkbook('LB').readBook()).sheets;
    expect(cells.formulaTexts).toEqual(['SIM.DRAW("LB.x(1)")+_xldudf_RISK_MEAN(RC[1])']);
  });

  test('equal texts are copies where each gives one value, and arrays of the size of their result otherwise', async () => {
    enter(Array(4).fill(['=INDEX($D$1:$D$4,RANDBETWEEN(1,4))', '=RANDARRAY(1,2)', '=RANDARRAY(1,2)', 5]));
    const { cells, arrays } = contentOf(await workbook.readBook()).sheets.Sheet1;
    expect(
      Object.keys(cells)
        .filter((cell) => Array.isArray(cells[cell]))
        .join(),
    ).toBe('A1,A2,A3,A4,B1,B2,B3,B4');
    expect(arrays).toEqual(
      [0, 1, 2, 3].map((top) => ({ top, left: 1, bottom: top, right: 2, spills: false })),
    );
  });

  test('equal neighbours that spill by chance stay spills', async () => {
    enter([['=RANDARRAY(RANDBETWEEN(1,5))', '=RANDARRAY(RANDBETWEEN(1,5))', '=COUNT(A1:B5)']]);
    expectMean(simulate(await workbook.readBook(), 'C1', { trials: 2000 }).outputs[0], 6);
  });

  test('an array that shows in one cell is refused, unless a draw may have made its spill that small', async () => {
    enter([['=F1:F3*RAND()', '=RANDARRAY(RANDBETWEEN(1,3))', '=SUM(A1:A3)', '=SUM(B1:B3)']]);
    excel.book.sheets[0].cells[0].forEach((cell) => Object.assign(cell, { value: 0.5, error: undefined }));
    const book = await workbook.readBook();
    expect(() => simulate(book, 'C1')).toThrow(/A1 can give an array/);
    expectMean(simulate(book, 'D1').outputs[0], 1);
  });

  test.each(['=IF(A1>0.9,B1:B3,0)', '=TRANSPOSE(SIM.JOINT("GaussCopula(0.5)",3))'])(
    'equal texts %s that may be one array are refused',
    async (formula) => {
      enter([
        [0.2, 10, formula, '=C3'],
        [null, 20, formula, '=SUMIF(C1:C3,">0")'],
        [null, 30, formula, null],
      ]);
      Object.assign(excel.book.sheets[0].cells[0][0], { formula: '=RAND()' });
      const book = await workbook.readBook();
      for (const output of ['D1', 'D2'])
        expect(() => simulate(book, output, { trustFormulas: true })).toThrow(/^Sheet1!C. can give an array/);
    },
  );

  test.each([
    ['Automatic', undefined],
    ['AutomaticExceptTables', true],
    ['Manual', true],
  ])('calculation is %s', async (mode, mayBeOutdated) => {
    excel.book.Application.CalculationMode = mode;
    expect((await workbook.readBook()).mayBeOutdated).toBe(mayBeOutdated);
  });

  test('errors get their English codes', async () => {
    excel.book.sheets[0].cells = [
      ['#NV', '#WERT!', '#SPILL!', '#NV'].map((value) => ({ value, error: true })),
    ];
    const [row] = await workbook.read(placeOf('Sheet1', 'A1:D1'));
    expect(row.map(({ code }) => code)).toEqual(['#N/A', '#VALUE!', '#SPILL!', '#N/A']);
  });

  test('a relative name is marked as unreadable, and a spill is refused before ExcelApi 1.12', async () => {
    openFile(await modelFile());
    excel.book.Names.list.push({ Name: 'Above', Formula: '=Model!$A1' });
    expect((await workbook.readBook()).names.filter(({ unreadable }) => unreadable)).toMatchObject([
      { name: 'Above' },
    ]);
    Office.sets.ExcelApi = '1.8';
    await expect(workbook.readBook()).rejects.toThrow(/spilled formula.*Update Excel/);
  });
});
