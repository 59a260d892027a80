import { readFileSync } from 'node:fs';
import { EXAMPLES } from '../../../src/reports/examples/gallery';
import { selfCheck } from '../../../src/reports/examples/self-check';
import { placeOf } from '../../browser/playground';
import { ExcelError } from './fake-excel';
import {
  addin,
  field,
  newSheets,
  open,
  pick,
  prepare,
  press,
  REGISTER,
  SHORT_RUNS,
  shown,
  succeeded,
  view,
  WRITERS,
} from './pane';

const WORKER = /worker(\.\w+)?\.js/;
const userCells = () => JSON.stringify(addin.excel.book.sheets[0].cells);
const alert = (text) => view().getByRole('alert').getByText(text).waitFor();
const savedSettings = () => addin.page.evaluate(() => Office.context.document.settings.get('lundberg'));

/** Runs code in each worker that starts from now on, before its own. */
function inWorkers(code) {
  return addin.page.context().route(WORKER, async (route) => {
    const script = readFileSync(`dist/addin${new URL(route.request().url()).pathname}`, 'utf8');
    // A worker that has been stopped meanwhile no longer wants its script.
    await route
      .fulfill({ contentType: 'text/javascript; charset=utf-8', body: `${code};${script}` })
      .catch(() => undefined);
  });
}

/** Makes the workers that are waiting, and all later ones, die at their next message. */
async function killWorkers() {
  const code = `addEventListener('message', () => { throw new Error('dying') }); postMessage = () => {}; 0`;
  await inWorkers(code);
  // A panel starts its workers ahead, and one that is still loading is neither routed nor listed.
  while ((await addin.page.evaluate('liveWorkers.size')) !== addin.page.workers().length)
    await addin.page.waitForTimeout(20);
  // One that has just been stopped needs no killing.
  await Promise.all(addin.page.workers().map((worker) => worker.evaluate(code).catch(() => undefined)));
}
const restoreWorkers = () => addin.page.context().unroute(WORKER);

/** A worker that dies gives a message. Afterwards the workers are sound again. */
async function outlastDyingWorkers({ tab, button }) {
  await killWorkers();
  await press(tab === 'Model' ? 'Show the model' : button);
  await alert(/stopped.*dying/);
  expect(newSheets()).toEqual([]);
  await restoreWorkers();
  // The pane has already started the next workers, which are as ill as the last.
  await addin.page.evaluate(async () => {
    await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    for (const worker of [...liveWorkers])
      worker.dispatchEvent(new ErrorEvent('error', { message: 'dying' }));
  });
  if (tab !== 'Model') return;
  await press('Show the model');
  await view().getByRole('alert').waitFor({ state: 'detached' });
  await view().getByRole('button', { name: 'Cancel' }).waitFor({ state: 'detached' });
}

function numbersAt(sheet, address) {
  const { row, column, rows, columns } = placeOf('', address);
  return sheet.GetRangeByIndexes(row, column, rows, columns).Values.flat().filter(Number.isFinite);
}

afterEach(restoreWorkers);

test.each(WRITERS)(
  '$name outlasts dying workers, protection, edit mode and a failed write, and gets its charts',
  async (writer) => {
    const { excel } = addin;
    const again = writer.again ?? writer.button;
    await prepare(writer);
    const before = userCells();
    await outlastDyingWorkers(writer);

    excel.book.Protection.Protected = true;
    await press(writer.button);
    await alert(/protected.*Nothing was written/);
    excel.book.Protection.Protected = false;
    // Without workers, nothing can be computed a second time.
    if (writer.again) await killWorkers();

    excel.editing = new Promise(() => undefined);
    await press(again);
    await alert('A cell is being edited');
    excel.editing = undefined;

    excel.intercept = (names) => {
      if (names.includes('ColumnWidth')) throw new ExcelError('GeneralException');
    };
    await press(again);
    await alert(/Excel refused.*Nothing was written/);
    expect(newSheets()).toEqual([]);

    excel.intercept = () => undefined;
    await press(again);
    // The message of the failure stays until the new try has begun.
    await view().getByText('Excel refused').waitFor({ state: 'detached' });
    expect(await succeeded()).not.toMatch(/could not|missing/);
    expect(newSheets().map(({ Name }) => Name)).toEqual(writer.sheets);
    expect(newSheets().at(-1).charts.length).toBeGreaterThan(1);
    for (const sheet of newSheets()) {
      expect(sheet.cells.flat().filter((cell) => cell?.error)).toEqual([]);
      for (const { type, series } of sheet.charts) {
        const plotted = series.flatMap(({ x, y }) => (type.startsWith('XY') ? [x, y] : [y]));
        expect(plotted.filter((address) => numbersAt(sheet, address).length === 0)).toEqual([]);
      }
    }
    expect(userCells()).toBe(before);
  },
);

test('without WebAssembly, a run writes the same figures', async () => {
  const figures = async () => {
    await pick(REGISTER.map((row) => row.slice(0, 3)));
    await press('Run simulation');
    await succeeded();
    return newSheets()[0]
      .cells.flat()
      .map((cell) => cell?.value)
      .filter(Number.isFinite);
  };
  const withIt = await figures();
  await inWorkers('delete globalThis.WebAssembly');
  await addin.restart(SHORT_RUNS);
  expect(await figures()).toEqual(withIt);
  expect(await addin.page.workers()[0].evaluate('typeof WebAssembly')).toBe('undefined');
});

test('a run says which chart is missing, and that filtered rows count', async () => {
  addin.excel.broken = ['ScaleType'];
  addin.excel.book.sheets[0].hiddenRows = [2];
  await pick([...REGISTER, ['Fire', ...REGISTER[1].slice(1)]]);
  await shown('1 row of the range is filtered out or hidden, but still counted');
  await press('Run simulation');
  await shown(/Written to.*could not draw the chart ".+"/);
  expect(newSheets().flatMap(({ charts }) => charts).length).toBeGreaterThan(0);
});

test('the self-check finds a build that passes blanks as 0, and the warning stays until it passes', async () => {
  const { checks, results } = selfCheck('');
  const checkWith = async (answer) => {
    // The stand-in does not calculate, so the results are put there before they are read.
    addin.excel.intercept = () =>
      checks.forEach((check, row) => {
        const cell = newSheets().at(-1)?.cells[results.row + row]?.[results.column];
        if (cell) Object.assign(cell, { value: answer(check), error: false });
      });
    await open('Learn');
    await view().locator('summary', { hasText: 'Self-check' }).click();
    await press('Run the self-check');
  };
  const warning = addin.page.locator('main > .warning', { hasText: 'passes blank cells' });
  await checkWith((check) => check.withBlankAsZero ?? check.expected);
  await alert(/2 of \d+ checks failed.*This Excel passes blank cells to Lundberg's formulas as 0/);
  await addin.restart();
  await warning.waitFor();
  await checkWith((check) => check.expected);
  await succeeded();
  await warning.waitFor({ state: 'detached' });
});

test('an example and the starter register name a protected workbook', async () => {
  addin.excel.book.Protection.Protected = true;
  await press('Insert a starter register');
  await alert('protected');
  await open('Learn');
  await view().getByText('Example sheets').click();
  await press(EXAMPLES[0].title);
  await alert(/protected.*Nothing was written/);
  expect(newSheets()).toEqual([]);
});

test.each([
  ['{"format":1,"sec', 'are damaged'],
  ['{"format":1,"sections":{"register":{"seed":7}}}', 'are partly damaged'],
  ['{"format":2}', 'come from a newer version'],
])('the settings %s are reported, and kept until the user replaces them', async (text, reason) => {
  await addin.restart(text);
  const warning = addin.page.getByText(reason);
  await warning.waitFor();
  expect(await field('Seed').inputValue()).toBe('1');
  await field('Seed').fill('2');
  // Longer than a change waits to be saved.
  await addin.page.waitForTimeout(500);
  expect(await savedSettings()).toBe(text);
  await addin.page.getByRole('button', { name: 'Replace them' }).click();
  await warning.waitFor({ state: 'detached' });
  expect(JSON.parse(await savedSettings())).toEqual({ format: 1, sections: {} });
});
