import { amountText } from '../../../src/taskpane/format';
import { call } from '../../helpers';
import { cellRows, HEADINGS, lossRows, quantilesOf } from '../../core/oprisk/database';
import { app, button, field, startOn } from './shared';

async function pick(name, cells) {
  await app.addSheet(name, cells);
  await app.select('B2');
  await button('Use selection as Table').click();
}

/** The rows under the last heading row that begins with `label`, by heading. */
function tableIn(cells, label) {
  const start = cells.findLastIndex((row) => row[0] === label);
  const end = cells.findIndex((row, index) => index > start && row[0] === null);
  const rows = cells.slice(start + 1, end < 0 ? undefined : end);
  return rows.map((row) => Object.fromEntries(cells[start].map((heading, column) => [heading, row[column]])));
}

describe('a loss database', () => {
  beforeEach(() => startOn('Simulate', '320px'));

  test('a database of 20,000 losses leads to the capital sheet', async () => {
    const losses = lossRows(20_000);
    await pick('Losses', [HEADINGS, ...losses]);
    await app.pane.getByText('A loss database of 20,000 losses from 2015 to 2024').waitFor();
    await field('Reporting threshold').fill('10,000');
    await field('Tails').selectOption('always');
    await button('Fit the register').click();
    await app.pane.getByText('cells fitted').waitFor();
    const sheet = await app.readSheet('Register');
    const register = tableIn(sheet, 'Name');
    expect(register).toHaveLength(new Set(losses.map(([, , line, type]) => line + type)).size);
    expect(register.reduce((count, cell) => count + cell.Losses, 0)).toBe(20_000);
    expect(register[0].Severity).toMatch(/^Spliced/);
    expect(register.at(-1).Note).toMatch(/Falls back/);

    await app.put(`F${sheet.findIndex(([label]) => label === 'Name') + 2}`, [[100_000, 1_000_000]]);
    await app.pane.locator('summary', { hasText: 'Dependence' }).click();
    await field('Copula').selectOption('t');
    await field('Trials').fill('20000');
    await button('Run simulation').click();
    await app.pane.getByText('Written to').waitFor();

    const capital = await app.readSheet('Capital');
    const lines = tableIn(capital, 'Business line').filter(({ Level }) => Level === 0.999);
    const [total] = lines;
    expect(lines).toHaveLength(9);
    // The fit should give back about what the database lost in a year.
    const annualLoss = losses.reduce((sum, [, amount]) => sum + amount, 0) / 10;
    expect(Math.abs(total['Gross mean'] / annualLoss - 1)).toBeLessThan(0.1);
    expect(total.Mean).toBeLessThan(total['Gross mean']);
    const top = capital.findIndex(([label]) => label === 'Business line');
    const matrix = capital.slice(top + 1, top + 9).flatMap((row) => row.slice(1, 8));
    expect(matrix.reduce((sum, cell) => sum + cell, 0) / total.ES).toBeCloseTo(1, 9);
    expect(tableIn(capital, 'Level')[2]['Sum of VaRs']).toBeGreaterThan(total.VaR);
    expect(await app.pane.locator('table.shaded td').count()).toBe(56);
    const panel = app.pane.getByRole('tabpanel');
    expect(await panel.evaluate((element) => element.scrollWidth - element.clientWidth)).toBe(0);
  });

  test('a faulty loss is named, and a register never outlives its database or its thresholds unnoticed', async () => {
    await pick('Good', [HEADINGS, ...lossRows(60)]);
    await button('Fit the register').click();
    await button('Run simulation').waitFor();
    await field('Reporting threshold').fill('20000');
    await app.pane.getByText('Fit the register again').waitFor();
    await pick('Bad', [HEADINGS, ...lossRows(5), [43_000, -5, 'Handel', 'Sachschäden']]);
    expect(await app.pane.getByRole('alert').innerText()).toMatch(/row 7, column Amount is -5/);
    expect(await button('Run simulation').count()).toBe(0);
  });

  test('the tail is chosen by evidence, the capital is shown both ways, and the fit gets its interval', async () => {
    // Free of noise, since about a quarter of random lognormal histories favour a GPD.
    const amounts = (count) => quantilesOf('Truncated(Lognormal(9.5, 1.5), 10000, inf)', count);
    await pick('Losses', [
      HEADINGS,
      ...cellRows(amounts(700)),
      ...cellRows(amounts(200), 'Commercial banking'),
    ]);
    await field('Reporting threshold').fill('10000');
    await button('Fit the register').click();
    const bothWays = app.pane.getByRole('group', { name: 'Total VaR both ways, with independent cells' });
    await bothWays.waitFor();
    expect(await bothWays.locator('thead').innerText()).toMatch(/Chosen by evidence\s+GPD wherever possible/);
    expect(tableIn(await app.readSheet('Register'), 'Name')[0].Severity).toMatch(/^Truncated\(Lognormal/);

    await button('Find the fit uncertainty').click();
    await app.pane.getByText('Written to the sheet "Fit uncertainty"').waitFor();
    const shown = await app.pane.getByRole('group', { name: 'Fit uncertainty' }).innerText();
    expect(shown).toMatch(/95%, fit to 900 losses[^]*Most of the uncertainty comes from Retail banking/);
    const sheet = await app.readSheet('Fit uncertainty');
    const [value, low, high] = ['Value', 'Interval from', 'Interval to'].map(
      (label) => sheet.find(([first]) => first === label)[3],
    );
    expect(await bothWays.innerText()).toContain(amountText(value));
    const truth = call(
      'RISK.VAR',
      'Compound(Poisson(90), Truncated(Lognormal(9.5, 1.5), 10000, inf))',
      0.999,
    );
    expect([low < truth, truth < high]).toEqual([true, true]);
  });
});
