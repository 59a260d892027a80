import { writeXlsx } from '../../../src/hosts/xlsx/write';
import { expectNear } from '../../helpers';
import { app, button, field, startOn } from './shared';

const formula = (text) => ({ formula: text });
/** Profit is 10·U₁ − Price·U₂ for uniforms U: at a price of 4 a trapezium from −4 to 10, with the mean 3. */
const MODEL = [
  ['Price', 4],
  ['Sales', formula('=10*RAND()')],
  ['Claims', formula('=B1*RAND()')],
  ['Profit', formula('=B2-B3')],
];

const shown = (text) => app.pane.getByText(text).first().waitFor();
const rowOf = (cells, label) => cells.find((row) => row[0] === label);
const selectedCell = async () =>
  (({ sheet, row, column }) => [sheet, row, column])(await app.call('selection'));

async function runOn(cells, address) {
  await app.addSheet('Model', cells);
  await app.select(address);
  await button('Run simulation').click();
}

describe('a workbook', () => {
  beforeEach(() => startOn('Simulate', '320px'));

  test('the Welcome sheet runs at one press, with the trials that were typed', async () => {
    await app.select('B14');
    await field('Trials').fill('20,000');
    await button('Run simulation').click();
    await shown('Written to');
    await shown('20,000 trials, seed 1');
    await shown('3 of 3 formulas agree with the workbook');
    // 10,000 × (10.5 − 7) − 20,000 − 0.05 × 25,000, within four standard errors of plain sampling.
    expectNear(rowOf(await app.readSheet('Simulation'), 'Value')[1], 13_750, 0, 500);
  });

  test('a long run shows first figures, which go when it is cancelled', async () => {
    await app.addSheet('Model', [[formula('=SUM(RANDARRAY(2000))')]]);
    await app.select('A1');
    await field('Trials').fill('10,000,000');
    await button('Run simulation').click();
    const first = app.pane.getByRole('region', { name: 'First figures of Model!A1' });
    // The mean is 1,000, and its standard error under 1.
    expectNear(Number((await first.locator('dd.value').innerText()).replace(',', '')), 1000, 0, 4);
    await button('Cancel').click();
    await first.waitFor({ state: 'detached' });
  });

  test('a file is opened, an offered output picked and run, and its result read', async () => {
    await app.openWorkbook(
      'model.xlsx',
      await writeXlsx([{ name: 'Model', cells: MODEL, formats: [], columnWidths: [], charts: [] }]),
    );
    await app.select('A1');
    await button('Run simulation').click();
    await app.pane.locator('fieldset > div', { hasText: 'Model!B4' }).getByLabel('Profit').check();
    await app.pane.getByRole('list', { name: 'Draws' }).getByRole('button', { name: 'Claims' }).click();
    expect(await selectedCell()).toEqual(['Model', 2, 1]);
    const before = (await app.call('readBook')).sheets.find(({ name }) => name === 'Model').cells
      .formulaTexts;

    await button('Run simulation').click();
    await shown('Written to');
    const cells = await app.readSheet('Simulation');
    expect(rowOf(cells, 'Check')[1]).toMatch(/^1 of 1 formula agrees with the workbook/);
    expectNear(rowOf(cells, 'Value')[1], 3, 0, 0.04);
    // The upper corner of the trapezium holds (10 − x)²/80.
    expectNear(rowOf(cells, '95%')[1], 8, 0, 0.06);
    await field('Chance of more than').fill('6');
    expectNear(parseFloat(await app.pane.locator('dt:text("More than") + dd').innerText()), 20, 0, 0.6);
    for (const name of ['Histogram', 'Cumulative curve'])
      await app.pane.getByRole('img', { name }).locator('svg').waitFor();
    expect(
      (await app.call('readBook')).sheets.find(({ name }) => name === 'Model').cells.formulaTexts,
    ).toEqual(before);
  });

  test('from a run to the tornado, a single trial and two scenarios', async () => {
    await runOn(MODEL, 'B4');
    await shown('Written to');
    const drivers = app.pane.getByRole('region', { name: 'What drives it' });
    await drivers.getByRole('button', { name: 'Sales' }).click();
    expect(await selectedCell()).toEqual(['Model', 1, 1]);
    expect(await drivers.getByRole('button').allInnerTexts()).toEqual(['Sales', 'Claims']);
    const result = await app.readSheet('Simulation');
    // Sales makes 100/116 of the variance, and averages 0.5 and 9.5 in its outer tenths.
    expectNear(rowOf(result, 'Sales').slice(2, 6), [100 / 116, 0.93, -1.5, 7.5], 0, 0.06);

    await button('Show this trial').click();
    await shown(/Written to the sheet "Trial \d+"/);
    const trial = await app.readSheet();
    expect(rowOf(trial, 'Profit')[2]).toBe(rowOf(result, '99%')[1]);
    expectNear(rowOf(trial, 'Sales')[2] - rowOf(trial, 'Claims')[2], rowOf(trial, 'Profit')[2], 1e-12);

    await app.pane.locator('summary', { hasText: 'Scenarios' }).click();
    await field('Cell to change').fill('B1');
    await field('Values').fill('2; 8');
    await button('Run simulation').click();
    await shown('Written to the sheet "Simulation 2"');
    const means = (await app.readSheet()).filter((row) => /^Model!B1 = /.test(row[0]) && row[1] === 'Mean');
    expectNear(
      means.map((row) => row[4]),
      [1, -2],
      0,
      0.02,
    );
    expect(
      await app.pane
        .locator('figure', { hasText: 'Cumulative curve' })
        .locator('.legend span')
        .allInnerTexts(),
    ).toEqual(['As it stands', 'Model!B1 = 2', 'Model!B1 = 8']);
    expect(await app.read('B1', 'Model')).toEqual([[4]]);
  });

  test('several outputs are compared, and the first trial with an error is shown', async () => {
    await app.addSheet('Model', [...MODEL, ['Root', formula('=SQRT(B4)')]]);
    await field('Table').fill('Model!B4, Model!B5');
    await shown('Profit (Model!B4) and Root (Model!B5)');
    await button('Run simulation').click();
    await shown('Written to');
    await app.pane.getByRole('img', { name: 'Scatter plot' }).locator('svg').waitFor();
    expect(await app.pane.getByRole('row', { name: 'Root' }).innerText()).toMatch(/1\.00/);
    await field('Output').selectOption({ index: 1 });
    await app.pane.locator('.message.warning', { hasText: /leave those out. It is #NUM!/ }).waitFor();
    await field('Which trial').selectOption('error');
    await button('Show this trial').click();
    await shown(/Written to the sheet "Trial \d+"/);
    expect(rowOf(await app.readSheet(), 'Root')[2]).toBe('#NUM!');
  });

  test('Run on a sheet of inputs offers the outputs, and says when another cell is selected', async () => {
    await app.addSheet('Model', MODEL);
    await app.addSheet('Inputs', [
      ['Rate', 0.1],
      ['Limit', 5],
    ]);
    await app.select('A1');
    await button('Run simulation').click();
    await app.pane.locator('fieldset > div', { hasText: 'Model!B4' }).getByLabel('Profit').check();
    await shown('Profit (Model!B4)');
    await app.call('select', { sheet: 'Model', row: 2, column: 1, rows: 1, columns: 1 });
    await button('Run simulation').click();
    await shown('The selected cell, Model!B3, is not among');
    await shown('Written to');
    await button('Take it instead').click();
    await shown('Claims (Model!B3)');
  });

  test('a formula under the headings Year and Loss is an output, not a year loss table', async () => {
    await runOn(
      [
        ['Year', 'Loss'],
        [1, formula('=RAND()')],
        [2, formula('=B2+RAND()')],
      ],
      'B3',
    );
    await shown('Written to');
    expect(await field('Output cells').inputValue()).toBe('Model!B3');
  });
});
