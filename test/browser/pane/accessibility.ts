import { source as axeSource } from 'axe-core';
import { MIXED } from '../../core/catastrophe/tables';
import { HEADINGS, lossRows } from '../../core/oprisk/database';
import { app, startOn } from './shared';

const view = () => app.pane.getByRole('tabpanel');
const click = (name) => view().getByRole('button', { name }).first().click();
const open = (name) => app.pane.getByRole('tab', { name }).click();
const shown = (text) => view().getByText(text).first().waitFor();
const plotted = () => view().locator('.canvas svg').first().waitFor();

async function pick(name, cells, label = '') {
  await app.addSheet(name, cells);
  await app.select('B2');
  await click(`Use selection as ${label}`);
}

async function simulate(name, cells, recognised) {
  await open('Simulate');
  await pick(name, cells);
  await shown(recognised);
  await view()
    .getByLabel(/^(Trials|Simulated years)$/)
    .fill('2000');
  await click('Run simulation');
  await shown('Written to');
  await plotted();
}

/** With all folds open, the view breaks no rule of WCAG 2.1 A and AA in either theme, and does not scroll sideways. */
async function expectAccessible() {
  await view()
    .locator('details:not(.functions *), .functions details:first-child')
    .evaluateAll((folds) => folds.forEach((fold) => (fold.open = true)));
  const faults = [];
  for (const colorScheme of ['light', 'dark']) {
    await app.page.emulateMedia({ colorScheme });
    await app.pane.getByRole('main').evaluate((pane, theme) => (pane.dataset.theme = theme), colorScheme);
    const { violations, passes } = await app.page.evaluate(() =>
      window.axe.run('#pane', {
        runOnly: ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa'],
        resultTypes: ['violations'],
      }),
    );
    // Over a modal dialog's backdrop, axe gives no verdict on contrast. The dialog has the colours of its view.
    if ((await view().getByRole('dialog').count()) === 0)
      expect(passes.map(({ id }) => id)).toContain('color-contrast');
    for (const { id, nodes } of violations)
      faults.push(
        ...nodes.map(({ html, failureSummary }) => `${colorScheme}, ${id}: ${html} ${failureSummary}`),
      );
  }
  expect(faults).toEqual([]);
  expect(await view().evaluate((element) => element.scrollWidth - element.clientWidth)).toBe(0);
  expect(app.faults).toEqual([]);
}

describe('accessibility', () => {
  beforeAll(() => app.page.evaluate(axeSource));
  beforeEach(() => startOn('Simulate', '320px'));

  test('Simulate, before a table is chosen', async () => {
    await open('Simulate');
    await view().getByRole('button').first().waitFor();
    await expectAccessible();
  });

  test('a workbook', async () => {
    const [sales, claims, profit] = ['=10*RAND()', '=4*RAND()', '=B1-B2'].map((formula) => ({ formula }));
    await app.addSheet('Plan', [
      ['Sales', sales],
      ['Claims', claims],
      ['Profit', profit],
    ]);
    await app.select('B3');
    await view().getByLabel('Trials', { exact: true }).fill('2000');
    await click('Run simulation');
    await shown('Written to');
    await plotted();
    await expectAccessible();
  });

  test('a register', async () => {
    const register = [
      ['Name', 'Frequency', 'Severity', 'Business line', 'Event type', 'Owner'],
      ['Cards', 'Poisson(4)', 'Gamma(2, 10)', 'Retail banking', 'External fraud', 'Kim'],
      ['Dealing', 3, 'Gamma(2, 50)', 'Trading and sales', 'Internal fraud', 'Lee'],
    ];
    await simulate('Risks', register, 'Not read: Owner');
    await expectAccessible();
  });

  test('an event loss table', async () => {
    await simulate('Events', MIXED, 'An event loss table');
    await expectAccessible();
  });

  test('a credit portfolio', async () => {
    const loans = Array.from({ length: 20 }, (_, at) => [`Firm ${at}`, 10 + at, 0.05]);
    await simulate('Loans', [['Name', 'Exposure', 'PD'], ...loans], 'A credit portfolio');
    await expectAccessible();
  });

  test('a loss database', async () => {
    await open('Simulate');
    await pick('Database', [HEADINGS, ...lossRows(150)]);
    await shown('A loss database');
    await view().getByLabel('Reporting threshold', { exact: true }).fill('10,000');
    await click('Fit the register');
    await shown('cells fitted');
    await expectAccessible();
  });

  test('Model, and its large plot', async () => {
    await open('Model');
    await view().getByLabel('Model', { exact: true }).fill('Compound(3, Gamma(2, 10))');
    await click('Show the model');
    await plotted();
    await expectAccessible();
    await click('Open large');
    await view().getByRole('dialog').locator('svg').waitFor();
    await expectAccessible().finally(() => app.page.keyboard.press('Escape'));
  });

  test('Fit', async () => {
    await open('Fit');
    await pick('Fire', [['Date', 'Loss'], ...lossRows(300).map((row) => row.slice(0, 2))], 'Losses');
    await plotted();
    await view().getByRole('progressbar').first().waitFor({ state: 'hidden' });
    await expectAccessible();
  });

  test.each(['Learn', 'Settings'])('%s', async (name) => {
    await open(name);
    await view().locator('input, select').first().waitFor();
    await expectAccessible();
  });
});
