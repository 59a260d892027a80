import { EXAMPLES } from '../../../src/reports/examples/gallery';
import { app, startOn } from './shared';

const button = (name) => app.pane.getByRole('button', { name, exact: true });

describe('Learn', () => {
  beforeEach(async () => {
    await startOn('Learn');
    await app.pane.getByText('Example sheets').click();
  });

  test.each(EXAMPLES.map((example) => [example.title, example.build('')]))(
    'the example "%s" calculates without an error cell',
    async (title, sheet) => {
      await button(title).click();
      await app.pane.getByText(`Written to the sheet "${sheet.name}"`).waitFor();
      const cells = await app.readSheet(sheet.name);
      expect(cells.flat().filter((cell) => cell?.code)).toEqual([]);
      const results = sheet.cells.flatMap((row, down) =>
        row.flatMap((cell, across) => (cell?.formula ? [cells[down][across]] : [])),
      );
      expect(results.length).toBeGreaterThanOrEqual(3);
      expect(results).not.toContain(null);
      for (const { y } of sheet.charts.flatMap(({ series }) => series))
        expect(cells.slice(y.row, y.row + y.rows).map((row) => typeof row[y.column])).toEqual(
          Array(y.rows).fill('number'),
        );
    },
  );

  test('the self-check passes', async () => {
    await app.pane.locator('summary', { hasText: 'Self-check' }).click();
    await button('Run the self-check').click();
    expect(await app.pane.getByText(/checks (passed|failed)/).innerText()).toMatch(/^All \d+ checks passed/);
  });

  test('a function is found by a word, inserted, and linked to its reference', async () => {
    await app.addSheet('Blank');
    await app.select('B2');
    await app.pane.getByLabel('Search the functions').fill('inverting characteristic');
    await app.pane.locator('summary', { hasText: 'CFQUANTILE' }).click();
    await button('Insert in the selected cell').click();
    await app.pane.getByText('Entered in Blank!B2').waitFor();
    // Shevchenko (2010).
    expect((await app.read('B2'))[0][0]).toBeCloseTo(5853.1, 1);
    const [reference] = await Promise.all([
      app.page.context().waitForEvent('page'),
      app.pane.getByRole('link', { name: 'Reference' }).click(),
    ]);
    expect(await reference.locator(':target').innerText()).toContain('CFQUANTILE');
  });
});
