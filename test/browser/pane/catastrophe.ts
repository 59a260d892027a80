import { catastropheSheet } from '../../../src/reports/examples/catastrophe';
import { optionStrategiesSheet } from '../../../src/reports/examples/options';
import { expectNear } from '../../helpers';
import { MIXED, MIXED_CURVE } from '../../core/catastrophe/tables';
import { app, startOn } from './shared';

const click = (name) => app.pane.getByRole('button', { name }).click();
const fill = (label, text) => app.pane.getByLabel(label, { exact: true }).fill(text);

async function choose(name, rows) {
  await app.addSheet(name, rows);
  await app.select('B2');
  await click('Use selection as Table');
}

/** The row of the sheet just written that begins with a label. */
async function writtenRows() {
  await app.pane.getByText('Written to').waitFor({ timeout: 60_000 });
  const cells = await app.readSheet();
  return (label) => cells.find(([first]) => first === label);
}

describe('a catastrophe table', () => {
  beforeEach(() => startOn('Simulate'));

  test('an event loss table gives its curves, a layer and a year loss table', async () => {
    await choose('Events', MIXED);
    await app.pane.getByText('An event loss table of 5 events').waitFor();
    await fill('Simulated years', '2,000');
    await app.pane.locator('summary', { hasText: 'Layer' }).click();
    await fill('Limit', '1,000');
    await fill('Attachment', '500');
    await fill('Reinstatements', '0');
    await click('Run simulation');
    const row = await writtenRows();
    MIXED_CURVE[1].forEach((value, column) => expectNear(row(100)[column], value, 1e-6));
    const [, exact, simulated] = row('Expected loss');
    expectNear(exact, 308.0075158, 1e-6);
    expectNear(simulated, exact, 0.12);
    const [headings, ...losses] = await app.readSheet('Year loss table');
    expect(headings).toEqual(['Year', 'Event', 'Loss', 'PeriodWeight']);
    expectNear(losses.length, 2000 * 1.355, 0.08);
    expect(losses.map(([, event]) => event)).toContain('=1+1');
    await app.pane.getByRole('img', { name: 'Loss by return period' }).locator('svg').waitFor();
    await app.pane.getByText('1 event has an SD too large').waitFor();
  });

  test('a year loss table asks for its years', async () => {
    await choose('Years', [
      ['Year', 'Loss'],
      [2, 40],
      [5, 50],
      [2, 30],
    ]);
    await click('Compute curves');
    await app.pane.getByRole('alert').getByText('Give the number of years').waitFor();
    await fill('Years in the table', '10');
    await click('Compute curves');
    const row = await writtenRows();
    expect(row(10).slice(0, 5)).toEqual([10, 50, 70, 50, 70]);
  });

  test('a bad row is named before any run', async () => {
    await choose('Bad', [
      ['Rate', 'Loss'],
      [0.1, 5],
      [-1, 7],
    ]);
    await app.pane.getByRole('alert').getByText('row 3, column Rate').waitFor();
  });

  test.each([catastropheSheet(''), optionStrategiesSheet('')])(
    'the example "$name" calculates all that its charts show',
    async (sheet) => {
      const cells = await app.readSheet(await app.call('addSheet', sheet));
      expect(cells.flat().filter((cell) => typeof cell === 'object' && cell !== null)).toEqual([]);
      for (const { row, rows, column } of sheet.charts.flatMap(({ series }) =>
        series.flatMap(({ x, y }) => [x, y]),
      ))
        expect(cells.slice(row, row + rows).map((line) => typeof line[column])).toEqual(
          Array(rows).fill('number'),
        );
    },
  );
});
