import { app, button, field, startOn } from './shared';

const HEADINGS = ['Name', 'Frequency', 'Severity'];
const GAMMA_RISKS = [
  ['Fire', 'Poisson(2)', 'Gamma(1, 10)'],
  ['Flood', 'Poisson(3)', 'Gamma(2, 10)'],
  ['Fraud', 'Poisson(5)', 'Gamma(3, 10)'],
];
// The total is a mixture of Erlang laws: its weights by Panjer's recursion, its quantile by SciPy's brentq.
const EXACT_VAR_995 = 504.95971004;

const alertText = () => app.pane.getByRole('alert').first().innerText();
const written = () => app.pane.getByText('Written to').waitFor({ timeout: 90_000 });

/** Puts a register under a title, and picks it by one of its cells. */
async function pick(rows, headings = HEADINGS) {
  await app.addSheet('Risks', [['Our risks'], [], headings, ...rows]);
  await app.select('B4');
  await button('Use selection as Table').click();
}

async function run(fields = {}) {
  for (const [label, text] of Object.entries(fields)) await field(label).fill(text);
  await button('Run simulation').click();
}

/** The rows of the summary on a result sheet, by heading. */
async function summary(sheet = 'Simulation') {
  const cells = await app.readSheet(sheet);
  const start = cells.findIndex((row) => row[0] === 'Name');
  const rows = cells.slice(
    start + 1,
    cells.findIndex((row, index) => index > start && row[0] === null),
  );
  return rows.map((row) => Object.fromEntries(cells[start].map((heading, column) => [heading, row[column]])));
}

describe('a register', () => {
  beforeEach(() => startOn('Simulate', '320px'));

  test('a million trials of three risks bracket the exact VaR on the written sheet', async () => {
    await pick(GAMMA_RISKS);
    await run({ Trials: '1,000,000', Levels: '99.5%' });
    await written();
    const [total, ...risks] = await summary();
    expect(total['VaR low']).toBeLessThan(EXACT_VAR_995);
    expect(total['VaR high']).toBeGreaterThan(EXACT_VAR_995);
    expect(total['VaR high'] - total['VaR low']).toBeLessThan(0.01 * EXACT_VAR_995);
    expect(Math.abs(total['Exact VaR'] / EXACT_VAR_995 - 1)).toBeLessThan(1e-6);
    expect(risks.map(({ Name }) => Name)).toEqual(['Fire', 'Flood', 'Fraud']);
    expect(await app.pane.locator('dd.value').allInnerTexts()).toContain(EXACT_VAR_995.toFixed(2));
    expect(await app.pane.innerText()).toContain(`Simulated ${total.VaR.toFixed(2)}`);
    for (const name of ['Histogram', 'Exceedance curve'])
      await app.pane.getByRole('img', { name }).locator('svg').waitFor();
  });

  test('the pane samples efficiently, lists the columns, and gives hints before the run', async () => {
    await pick(
      [
        ['Fire', 4, 'Pareto2(1.5, 10)', 'Ann'],
        [...GAMMA_RISKS[1], 'Bo'],
      ],
      [...HEADINGS, 'Owner'],
    );
    await app.pane.getByText('write Poisson(4)').waitFor();
    await app.pane.getByText('Not read: Owner').waitFor();
    await run({ Trials: '20,000' });
    await written();
    const text = await app.pane.innerText();
    expect(text).toContain('efficient sampling');
    expect(text).toMatch(/Mean\s+140(\.0+)?\s+Exact\. Simulated [\d.]+\s+Simulation error/);
  });

  test('Cancel stops a long run and writes nothing', async () => {
    await pick([['Many', 'Poisson(2000)', 'Lognormal(0, 1)']]);
    await field('Sampling').selectOption('plain');
    await run({ Trials: '10,000,000' });
    await app.pane.getByText(/About .* left/).waitFor();
    await button('Cancel').click();
    await app.pane.getByText('Cancelled. Nothing was written.').waitFor();
    expect(await app.sheetNames()).toEqual(['Welcome', 'Risks']);
  });

  test('a faulty row is named by its place on the sheet, before any run', async () => {
    await pick([GAMMA_RISKS[0], ['Flood', 'Poisson(3)', 'Gamma(-2, 10)']]);
    expect(await alertText()).toMatch(/row 5.*shape/);
    await run();
    await button('Cancel').waitFor({ state: 'detached' });
    expect(await alertText()).toMatch(/row 5.*shape/);
    expect(await app.sheetNames()).toEqual(['Welcome', 'Risks']);
  });

  test('names stay text in the pane, the summary and the single trials', async () => {
    const names = ['=1+1', '+49', '1-2', '<b>x</b>'];
    await pick(names.map((name) => [name, 'Poisson(1)', 'Gamma(2, 10)']));
    await field('Write the single trials too').check();
    await run({ Trials: '1000', Levels: '0.9', Seed: '007' });
    await written();
    const rows = await summary();
    expect(rows.map(({ Name }) => Name)).toEqual(['Total', ...names]);
    expect((await app.pane.getByRole('rowheader').allInnerTexts()).sort()).toEqual([...names].sort());
    expect((await app.readSheet('Simulation')).find(([label]) => label === 'Seed')[1]).toBe('007');
    const [headings, ...trials] = await app.readSheet('Trials');
    expect(headings).toEqual(['Trial', 'Total', ...names]);
    expect(trials.map((row) => row[1]).sort((a, b) => a - b)[899]).toBe(rows[0].VaR);
  });

  test('a result survives a failed write, and is written again without a new run', async () => {
    await pick(GAMMA_RISKS);
    await app.page.evaluate(() => {
      window.playground.workbook.addSheet = () => Promise.reject(new Error('The workbook is protected.'));
    });
    await run();
    expect(await alertText()).toBe('The workbook is protected. Nothing was written.');
    await app.page.evaluate(() => delete window.playground.workbook.addSheet);
    await field('Trials').fill('no number');
    await button('Write result again').click();
    await written();
    expect((await app.readSheet('Simulation')).find(([label]) => label === 'Trials')[1]).toBe(100_000);
  });

  test('the starter register runs by keyboard alone, and the settings are saved', async () => {
    const { keyboard } = app.page;
    const tabTo = async (target) => {
      for (let presses = 0; presses < 20; presses++) {
        if (await target.evaluate((element) => element === document.activeElement)) return;
        await keyboard.press('Tab');
      }
      throw new Error('The keyboard does not reach this control.');
    };
    await app.pane.getByRole('tab', { name: 'Simulate' }).focus();
    await keyboard.press('End');
    await field('Decimal mark').waitFor();
    await keyboard.press('Home');
    await tabTo(button('Insert a starter register'));
    await keyboard.press('Enter');
    await app.pane.getByText('A register of 3 risks').waitFor();
    await tabTo(field('Seed'));
    await keyboard.type('abc\n');
    await written();
    await app.page.waitForFunction(() => window.playground.workbook.grid.settings?.includes('abc'));
    expect(JSON.parse(await app.call('loadSettings'))).toEqual({
      format: 1,
      sections: { simulation: { range: 'Register!A6:C9' }, register: { seed: 'abc' } },
    });
  });

  test('an ambiguous number is refused until the setting decides it', async () => {
    await pick([['Fixed', null, '1,234']]);
    expect(await alertText()).toMatch(/row 4.*ambiguous/);
    await app.pane.getByRole('tab', { name: 'Settings' }).click();
    await field('Decimal mark').selectOption('point');
    await app.pane.getByRole('tab', { name: 'Simulate' }).click();
    await run();
    await written();
    expect((await summary())[0].VaR).toBe(1234);
  });

  test('a copula from a matrix and insurance lead to a capital sheet, within 320 px', async () => {
    const cells = [
      ['Retail banking', 'External fraud', 20],
      ['Retail banking', 'Internal fraud'],
      ['Trading and sales', 'Internal fraud'],
    ];
    await pick(
      GAMMA_RISKS.map((risk, index) => [...risk, ...cells[index]]),
      [...HEADINGS, 'Business line', 'Event type', 'Limit'],
    );
    await app.put('A10', [
      [1, 1, 1],
      [1, 1, 1],
      [1, 1, 1],
    ]);
    await app.pane.getByText('Dependence').click();
    await field('Copula').selectOption('gauss');
    await field('Take the correlations from a matrix').check();
    await field('Run until VaR is precise enough').check();
    await run({ 'Correlation matrix': 'Risks!A10:C12', Levels: '0.99', '95% interval within ± %': '0.5' });
    await written();
    const [total, ...risks] = await summary();
    expect(total['VaR high'] / total.VaR).toBeLessThanOrEqual(1.005);
    expect(total['Gross VaR']).toBeGreaterThan(total.VaR);
    // Perfectly correlated gross totals have VaRs that add up. Net of a limit on each loss, they need not.
    expect(risks.reduce((sum, risk) => sum + risk['Gross VaR'], 0) / total['Gross VaR']).toBeCloseTo(1, 4);
    const capital = await app.readSheet('Capital');
    const top = capital.findIndex(([label]) => label === 'Business line');
    expect(capital[top + 9][0]).toBe('Total');
    expect(capital[top + 9][8]).toBeCloseTo(total.ES, 6);
    const panel = app.pane.getByRole('tabpanel');
    expect(await panel.evaluate((element) => element.scrollWidth - element.clientWidth)).toBe(0);
  });

  test('a result never stands under another table, and a run that it ends says so', async () => {
    await pick(GAMMA_RISKS);
    await run({ Trials: '1000' });
    await written();
    await app.addSheet('Other', [HEADINGS, ['Many', 'Poisson(2000)', 'Lognormal(0, 1)']]);
    await app.select('A1');
    await button('Use selection as Table').click();
    await app.pane.getByText('A register of 1 risk').waitFor();
    expect(await app.pane.innerText()).not.toMatch(/Written to|Annual loss/);

    await field('Sampling').selectOption('plain');
    await run({ Trials: '10,000,000' });
    await app.pane.getByRole('tab', { name: 'Settings' }).click();
    await app.pane.getByRole('tab', { name: 'Simulate' }).click();
    await app.pane.getByText(/About .* left/).waitFor();
    await field('Table').fill('Risks!A3:C6');
    await app.pane.getByText('The run was stopped').waitFor();
    expect(await app.sheetNames()).toEqual(['Welcome', 'Risks', 'Simulation', 'Other']);
  });

  test('a table of no known kind is told which kinds there are', async () => {
    await pick([[45_000, 12]], ['Date', 'Loss']);
    expect(await alertText()).toMatch(/no column headed Severity/);
    expect(await app.pane.innerText()).toContain('A plain list of losses goes to Fit');
  });
});
