import { creditModelsSheet } from '../../../src/reports/examples/credit';
import { expectNear } from '../../helpers';
import { FORWARD_RATES, total, TRANSITIONS, TWO_BONDS } from '../../core/credit/fixtures';
import { app, button, field, startOn } from './shared';

async function pick(sheet, cells, label = 'Table') {
  await app.addSheet(sheet, cells);
  await app.select('B2');
  await button(`Use selection as ${label}`).click();
}

async function run(fields) {
  for (const [label, text] of Object.entries(fields)) await field(label).fill(text);
  await button('Run simulation').click();
}

async function tableOn(sheet, firstHeading) {
  await app.pane
    .getByText(`Written to the sheets "${sheet.replace(' contributions', '')}"`)
    .waitFor({ timeout: 90_000 });
  const cells = await app.readSheet(sheet);
  const start = cells.findIndex((row) => row[0] === firstHeading);
  const end = cells.findIndex((row, index) => index > start && row[0] === null);
  const rows = cells.slice(start + 1, end < 0 ? undefined : end);
  return rows.map((row) => Object.fromEntries(cells[start].map((heading, column) => [heading, row[column]])));
}

describe('a credit portfolio', () => {
  beforeEach(() => startOn('Simulate'));

  test('both models run from a selected portfolio to the written sheets', async () => {
    const names = ['=1+1', '<b>x</b>', ...Array.from({ length: 98 }, (_, at) => `Firm ${at}`)];
    await pick('Loans', [['Name', 'Exposure', 'PD'], ...names.map((name) => [name, 10, 0.05])]);
    await app.pane.getByText('A credit portfolio.').waitFor();
    await run({ 'Asset correlation': '120%' });
    expect(await app.pane.getByRole('alert').innerText()).toMatch(/correlation .*1\.2/);

    await run({ 'Asset correlation': '0', 'Sector variance': '1', Levels: '99%' });
    const rows = await tableOn('Credit', 'Model');
    // The 99% quantiles of Binomial(100, 0.05), and of the geometric law with mean 5: (5/6)^26 is the first power below 0.01.
    for (const [model, quantile] of [
      ['CreditMetrics', 110],
      ['CreditRisk+', 250],
    ]) {
      // prettier-ignore
      const [exact, simulated] = rows.filter((row) => row.Model === model);
      expect(exact).toMatchObject({ Method: 'Exact', VaR: quantile });
      expectNear(exact['Capital share'], (quantile - 50) / 1000, 1e-12);
      expect(simulated['VaR low']).toBeLessThanOrEqual(quantile);
      expect(simulated['VaR high']).toBeGreaterThanOrEqual(quantile);
    }
    const loans = await tableOn('Credit contributions', 'Name');
    expect(loans.map(({ Name }) => Name).sort()).toEqual([...names].sort());
    expectNear(total(loans.map((row) => row['CreditMetrics 99%'])), rows[1].ES, 1e-9);
    for (const name of ['CreditMetrics: histogram', 'CreditRisk+: histogram', 'Exceedance curves'])
      await app.pane.getByRole('img', { name }).locator('svg').waitFor();
  });

  test('migration mode runs from three selected tables', async () => {
    await pick('Bonds', TWO_BONDS);
    await app.pane.getByText('A bond portfolio.').waitFor();
    await pick('Transitions', TRANSITIONS, 'Transition matrix');
    await pick('Curves', FORWARD_RATES, 'Forward rates');
    await run({ 'Asset correlation': '0.3', Levels: '50%' });
    // Four years in five, neither bond moves.
    expect((await tableOn('Credit', 'Model'))[0]).toMatchObject({ Model: 'Migration', VaR: 0 });
  });

  test('the example sheet calculates without an error cell', async () => {
    const sheet = creditModelsSheet('');
    const cells = await app.readSheet(await app.call('addSheet', sheet));
    expect(cells.flat().filter((cell) => cell?.code)).toEqual([]);
    const figures = (label) => cells.find((row) => row[0] === label).slice(1, 3);
    const loans = cells.filter((row) => typeof row[3] === 'number');
    for (const mean of figures('Expected loss'))
      expectNear(mean, total(loans.map(([, amount, pd, lgd]) => amount * pd * lgd)), 1e-9);
    figures('Value at risk').forEach((value, at) =>
      expectNear(figures('Capital: VaR less expected loss')[at], value - figures('Expected loss')[at], 1e-12),
    );
    for (const { y } of sheet.charts[0].series)
      expect(cells.slice(y.row, y.row + y.rows).every((row) => row[y.column] > 0 && row[y.column] < 1)).toBe(
        true,
      );
  });
});
