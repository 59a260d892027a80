import { amountText } from '../../../src/taskpane/format';
import { day, draws } from '../../core/fitting/samples';
import { call, column, expectNear } from '../../helpers';
import { app, button, field, startOn } from './shared';

const SEVERITY = 'Spliced(Truncated(Lognormal(1, 0.8), 1, 10), GPD(0.25, 5, location=10), 10, 0.2)';
const LOSSES = [...draws(SEVERITY, 1000)];
const ROWS = LOSSES.map((loss, index) => [day(2011, 1, 1) + Math.floor(3.652 * index), loss]);

const parametersOf = (model, ...names) => names.map((name) => call('MODEL.PARAM', model, name));
const plot = (name) => app.pane.getByRole('img', { name });
const shown = (text) => app.pane.getByText(text).first().waitFor();

describe('Fit', () => {
  beforeEach(async () => {
    await startOn('Fit');
    await app.addSheet('Fire losses', [['Our losses'], [], ['Date', 'Loss'], ...ROWS]);
    await app.select('B5');
    await button('Use selection as Losses').click();
    await plot('Log-log tail').locator('svg').waitFor();
  });

  test('from a dated loss list to a spliced model to a simulated annual VaR', async () => {
    await field('Threshold').fill('10');
    await field('Reporting threshold').fill('1');
    await shown(/Spliced\(Truncated\(Lognormal.*threshold=10,/);
    await button('Add to register').click();
    await button('Simulate the register').click();
    const [[name, frequency, severity]] = await app.read('A5:C5', 'Register');
    expect([name, frequency]).toEqual(['Fire losses', 'Poisson(mean=100)']);
    expectNear(parametersOf(severity, 'mu', 'sigma', 'scale', 'probability'), [1, 0.8, 5, 0.2], 0.25);

    await field('Levels').fill('0.99');
    await button('Run simulation').click();
    await shown('Written to the sheet "Simulation"');
    const cells = await app.readSheet('Simulation');
    const simulated = cells.find(
      ([first], row) => first === 'Total' && row > cells.findIndex(([label]) => label === 'Name'),
    )[cells.find(([first]) => first === 'Name').indexOf('VaR')];
    // By FFT: of the fitted model, and of the one that the losses were drawn from.
    expectNear(simulated, call('RISK.VAR', `Compound(${frequency}, ${severity})`, 0.99), 0.01);
    expectNear(simulated, call('RISK.VAR', `Compound(Poisson(100), ${SEVERITY})`, 0.99), 0.15);

    await app.page.evaluate(
      () =>
        void window.playground.univerAPI
          .getActiveWorkbook()
          .getSheetByName('Fire losses')
          .getRange('B4')
          .setValue(500),
    );
    const refitted = call('FIT.SPLICED', column([500, ...LOSSES.slice(1)]), 10, 'Lognormal', 1);
    const [[live]] = await app.read('C5', 'Register');
    expectNear(parametersOf(live, 'shape', 'scale'), parametersOf(refitted, 'shape', 'scale'), 1e-9);
  });

  test('dragging moves the threshold to the pointer, and VaR and its interval follow', async () => {
    await plot('Mean excess').scrollIntoViewIfNeeded();
    const { x, y } = await plot('Mean excess').boundingBox();
    const before = await field('Threshold').inputValue();
    await app.page.mouse.move(x + 150, y + 100);
    await app.page.mouse.down();
    await app.page.mouse.move(x + 100, y + 110, { steps: 8 });
    await app.page.mouse.up();
    const threshold = await field('Threshold').inputValue();
    expect(threshold).not.toBe(before);
    const cursor = await plot('Mean excess').locator('.cursor').boundingBox();
    expect(Math.abs(cursor.x + 1 - (x + 100))).toBeLessThan(2);
    await shown(`${LOSSES.filter((loss) => loss > Number(threshold)).length} losses above ${threshold}.`);
    const figures = await app.pane.getByRole('group', { name: 'Tail figures' }).innerText();
    for (const name of ['GPDVAR', 'GPDES', 'EVT.VARCI'])
      expect(figures).toContain([call(name, column(LOSSES), 0.995, Number(threshold))].flat(2)[0].toFixed(3));

    await field('Threshold').fill('1000');
    await shown('No loss lies above the threshold 1000');
    expect(await app.pane.getByText('VaR 99.5%, one loss').count()).toBe(0);
  });

  test('the report is written, and a risk goes under a register but never over a cell', async () => {
    await button('Write report').click();
    await shown('Written to the sheet "Fit"');
    expect((await app.readSheet('Fit')).find(([first]) => first === 'Losses')[1]).toBe(1000);

    await app.addSheet('Risks', [
      ['Severity', 'Owner', 'Name', 'Frequency'],
      ['Gamma(2, 1)', 'IT', 'Outage', 'Poisson(1)'],
      [],
      ['Note'],
    ]);
    await field('Register').fill('Risks!A1:D2');
    await field('Risk name').fill('=1+1');
    await button('Add to register').click();
    await shown('register at Risks!A1:D3');
    expect(await app.read('A3:D3', 'Risks')).toEqual([
      [expect.stringMatching(/^Spliced/), null, '=1+1', 'Poisson(mean=100)'],
    ]);
    await button('Add to register').click();
    await shown('Cell A4 is not empty');
    expect(await app.read('A4:C4', 'Risks')).toEqual([['Note', null, null]]);
  });

  test('from capped claims to a fitted model, with the annual VaR that they allow', async () => {
    const claims = [
      ['Year', 'Loss', 'Capped', 'Adjuster'],
      ...Array.from(draws('Lognormal(2, 1.2)', 600), (loss, row) => [
        2015 + (row % 6),
        Math.min(loss, 30),
        Number(loss > 30),
        'A',
      ]),
    ];
    await app.addSheet('Claims', claims);
    await app.select('B2');
    await button('Use selection as Losses').click();
    await shown(`${claims.filter(([, , capped]) => capped === 1).length} are capped`);
    await shown('Not read: Adjuster.');
    await field('GPD tail above the threshold').uncheck();
    await shown(/^Lognormal\(mu=/);
    for (const name of [
      'Fitted density',
      'Q-Q plot of all losses',
      'Limited mean',
      'Losses by year',
      'Annual exceedance curve',
    ])
      await plot(name).locator('svg').waitFor();
    const figures = await app.pane.getByRole('group', { name: 'Annual figures', exact: true }).innerText();
    expect(figures).toContain('95%, fit to 600 losses');
    for (const end of call('FIT.VARCI', claims, 6, 0.995)[0]) expect(figures).toContain(amountText(end));
    await app.pane
      .getByRole('group', { name: 'Annual figures by family' })
      .getByText('Lognormal', { exact: true })
      .waitFor();

    await app.pane.getByText('Compare families').click();
    await shown('Without a GPD tail, best first');
    await button('Add to register').click();
    await shown('to the register at');
    expect(await app.pane.getByRole('progressbar', { name: 'Fitting every family' }).count()).toBe(0);
    const [[, frequency, severity]] = await app.read('A5:C5', 'Register');
    expect(frequency).toBe('Poisson(mean=100)');
    // Taken as complete, these claims would give a sigma of about 1.07.
    expectNear(parametersOf(severity, 'mu', 'sigma'), [2, 1.2], 0.06);
  });
});
