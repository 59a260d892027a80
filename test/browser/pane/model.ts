import { app, startOn } from './shared';

// A geometric count of exponential losses has the tail 0.8·exp(−x/5).
const GEOMETRIC = 'Compound(NegBinomial(1, 0.2), Exponential(1))';
const exactVar = (level) => 5 * Math.log(0.8 / (1 - level));

const view = () => app.pane.getByRole('tabpanel', { name: 'Model' });
const button = (name) => view().getByRole('button', { name });
const field = (label) => view().getByLabel(label, { exact: true });

describe('Model', () => {
  beforeEach(async () => {
    await startOn('Model');
  });

  test('the three formulas, typed into the grid, give their closed forms', async () => {
    await app.addSheet('Typed', [[1], [2], [3], [4], [10.75], [11.5], [13], [16.75]]);
    await app.type('C1', '=CFQUANTILE("NegBinomial(1,0.2)","Exponential(1)",0.99)');
    await app.type('C2', '=GPDVAR(A1:A8,0.99,10,"pwm")');
    await app.type('E1', '=PANJER("Poisson(2)",1,1,3)');
    const [[inverted], [tail]] = await app.read('C1:C2');
    expect(inverted).toBeCloseTo(exactVar(0.99), 6);
    // Hosking and Wallis (1987), from the four excesses over 10.
    const [mean, weighted] = [3, (0.75 * 3 + 1.5 * 2 + 3) / 12];
    const [shape, scale] = [2 - mean / (mean - 2 * weighted), (2 * mean * weighted) / (mean - 2 * weighted)];
    expect(tail).toBeCloseTo(10 + (scale / shape) * (0.02 ** -shape - 1), 9);
    const masses = (await app.read('F2:F4')).flat();
    [1, 2, 2].forEach((factor, index) => expect(masses[index]).toBeCloseTo(factor * Math.exp(-2), 12));
  });

  test('a picked cell is shown by every method, and written as a sheet and a formula', async () => {
    await app.addSheet('My models', [[GEOMETRIC]]);
    await app.select('A1');
    await button('Use selection').click();
    await view().getByRole('img', { name: 'Tail' }).locator('svg').waitFor();
    const text = await view().innerText();
    for (const shown of [
      'FFT',
      'Inversion',
      'Panjer',
      'Normal power',
      'Monte Carlo',
      exactVar(0.999).toFixed(3),
    ])
      expect(text).toContain(shown);

    await button('Enter formula').click();
    await view().getByRole('alert').waitFor();
    expect(await app.read('A1')).toEqual([[GEOMETRIC]]);
    await app.select('B3');
    await button('Enter formula').click();
    await view().getByText("Entered in 'My models'!B3").waitFor();
    const figures = (await app.read('B3:B5')).flat();
    expect(figures).toEqual([0.99, 0.995, 0.999].map((level) => expect.closeTo(exactVar(level), 6)));

    await button('Write comparison sheet').click();
    await view().getByText('Written to').waitFor();
    const cells = await app.readSheet('Model');
    expect(cells.find(([method]) => method === 'cf')[2]).toBeCloseTo(exactVar(0.99), 6);
    const rest = cells.slice(cells.findIndex(([title]) => title === 'Probability of a larger loss') + 2);
    const tails = rest.slice(
      0,
      rest.findIndex(([loss]) => typeof loss !== 'number'),
    );
    expect(tails.length).toBeGreaterThan(50);
    for (const [loss, byFft] of tails) expect(byFft / (0.8 * Math.exp(-loss / 5))).toBeCloseTo(1, 6);
  });

  test('the form builds model text, and a faulty model is named', async () => {
    await view().getByText('Build it from a form').click();
    await field('Number of losses').selectOption('Bernoulli');
    await field('Size of a loss').selectOption('Uniform');
    await field('p').fill('0,5');
    await field('Limit, each loss').fill('100');
    expect(await field('Model').inputValue()).toBe(
      'Compound(Bernoulli(p=0.5), Layer(Uniform(min=0, max=200), attachment=0, limit=100))',
    );
    await button('Show the model').click();
    // The mean is 0.5 · (25 + 50).
    await view().getByText('37.50', { exact: true }).waitFor();
    await field('max').fill('-1');
    await button('Show the model').click();
    expect(await view().getByRole('alert').innerText()).toMatch(/Uniform.*max/);
    await view().getByText('from earlier entries').waitFor();
  });

  test('one cell of a spilled table or of a list stands for all of it', async () => {
    await app.addSheet('Tables', [[{ formula: '=PANJER("Poisson(2)",3,3)' }]]);
    await app.put('F1', [['Loss'], [10], [20], [90]]);
    await app.read('A1');
    for (const [cell, mean] of [
      ['A1', /^6\.0+$/],
      ['F3', /^40\.0+$/],
    ]) {
      await app.select(cell);
      await button('Use selection').click();
      await view().locator('dd').first().filter({ hasText: mean }).waitFor();
    }
    expect(await field('Model').inputValue()).toBe('Tables!F1:F4');
  });

  test('a constant has no plots, an infinite mean is explained once, and a formula is sent to a cell', async () => {
    const show = async (text) => {
      await field('Model').fill(text);
      await button('Show the model').click();
    };
    await show('5');
    await view().getByText('Methods compared').waitFor();
    expect(await view().getByRole('img').count()).toBe(0);
    await show('Pareto2(0.8, 10)');
    await view().getByText('Normal, Gamma, Normal power: The method needs the mean').waitFor();
    expect(await view().innerText()).not.toContain('"auto"');
    await show('=MODEL.COMPOUND(B1, B2)');
    expect(await view().getByRole('alert').innerText()).toMatch(/formula belongs in a cell/);
  });
});
