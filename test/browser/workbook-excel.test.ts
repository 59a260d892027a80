import { bookOf } from '../core/formulas/books';
import { expectNear } from '../helpers';
import { loadBook } from '../hosts/excel/load-book';
import { addin, field, press, shown } from '../hosts/excel/pane';

const BOOK = bookOf({
  Model: {
    A1: [
      ['Rate', ['=HouseRate(1)', 2]],
      ['Loss', ['=Terms!A1*RAND()', 5]],
      ['Cost', ['=B1*B2', 11]],
    ],
  },
  Terms: { A1: 10 },
});

const valueOf = (label) => {
  const { cells } = addin.excel.book.sheets.find((sheet) => sheet.Name === 'Simulation');
  return cells.find((row) => row?.[0]?.value === label)?.[1].value;
};

test('what stops a run is named with its way on, and the choices are saved with the workbook', async () => {
  await addin.restart(null, (book) => loadBook(book, BOOK));
  addin.excel.book.sheets[0].GetRangeByIndexes(2, 1, 1, 1).Select();
  await press('Run simulation');
  await press('Hold HouseRate at its stored value');
  await shown(/Model!B3 holds 11, but its formula gives 10/);
  await press('Trust the formulas');
  await shown('1 draw in each trial');
  expect(addin.excel.book.sheets).toHaveLength(2);

  await press('Run simulation');
  await shown('Written to');
  // Twice a uniform draw up to 10.
  expectNear(valueOf('Value'), 10, 0, 0.08);
  expect(valueOf('Formulas trusted')).toBe('yes');
  expect(valueOf('Model!B1')).toMatch(/HouseRate/i);
  const { charts } = addin.excel.book.sheets.at(-1);
  expect(charts.map(({ type }) => type)).toContain('BarClustered');

  const saved = await addin.page.waitForFunction(() => {
    const text = Office.context.document.settings.get('lundberg');
    return text?.includes('"trustFormulas":true') && text;
  });
  await addin.restart(await saved.jsonValue(), (book) => loadBook(book, BOOK));
  await shown('1 draw in each trial');
  expect(await field('Output cells').inputValue()).toBe('Model!B3');
});

test('Cancel works while the first press of Run is still reading the workbook', async () => {
  const { excel } = addin;
  await addin.restart(null, (book) => loadBook(book, bookOf({ Model: { A1: ['=RAND()', 0.5] } })));
  let resume;
  const { execute } = excel;
  const held = new Promise((done) => (resume = done));
  excel.execute = async (...request) => (await held, execute.apply(excel, request));
  await press('Run simulation');
  await press('Cancel');
  resume();
  await shown('Cancelled. Nothing was written.');
  expect(excel.book.sheets).toHaveLength(1);
});
