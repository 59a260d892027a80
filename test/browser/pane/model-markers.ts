import { buffer } from 'node:stream/consumers';
import { app, startOn } from './shared';

// Exponential(mean=100) has the percentile −100·ln(1 − level).
const percentile = (level) => -100 * Math.log(1 - level);

const view = () => app.pane.getByRole('tabpanel', { name: 'Model' });
const field = (label, scope = view()) => scope.getByLabel(label, { exact: true });
const slider = (name, scope = view()) => scope.getByRole('slider', { name });
const numberIn = async (label) => Number((await field(label).inputValue()).replace(/[≈,%]/g, ''));
const chances = () => view().locator('.chances dd').allInnerTexts();

async function enter(label, text) {
  await field(label).fill(text);
  await field(label).press('Enter');
}

async function show(model) {
  await field('Model').fill(model);
  await view().getByRole('button', { name: 'Show the model' }).click();
  await view()
    .locator('p.hint', { hasText: model.split('(')[0] })
    .waitFor();
  await slider('Left marker').waitFor();
}

describe("the markers of Model's plot", () => {
  beforeEach(async () => {
    await startOn('Model');
    await show('Exponential(mean=100)');
  });

  test('the markers start at 5% and 95%, and follow the keys', async () => {
    expect(await numberIn('Left amount')).toBeCloseTo(percentile(0.05), 2);
    expect(await chances()).toEqual(['5%', '90%', '5%']);
    await slider('Right marker').focus();
    for (let press = 0; press < 4; press++) await app.page.keyboard.press('ArrowRight');
    expect(await slider('Right marker').getAttribute('aria-valuenow')).toBe('99');
    expect(await numberIn('Right amount')).toBeCloseTo(percentile(0.99), 2);
    await slider('Left marker').press('PageUp');
    expect(await chances()).toEqual(['15%', '84%', '1%']);
  });

  test('a percentile or an amount can be typed', async () => {
    await enter('Right percentile', '99,5');
    expect(await numberIn('Right amount')).toBeCloseTo(percentile(0.995), 2);
    await enter('Left amount', '100');
    expect(await field('Left percentile').inputValue()).toBe('≈ 63%');
    await enter('Left percentile', '120%');
    expect(await view().getByRole('alert').innerText()).toMatch(/between 0% and 100%/);
  });

  test('the mouse drags the nearer marker', async () => {
    await enter('Right percentile', '99.5');
    await enter('Left percentile', '50');
    const middle = await slider('Left marker').boundingBox();
    await enter('Left percentile', '5');
    await slider('Left marker').hover();
    const { y } = await slider('Left marker').boundingBox();
    await app.page.mouse.down();
    await app.page.mouse.move(middle.x + middle.width / 2, y + 40, { steps: 4 });
    await app.page.mouse.up();
    expect(Math.abs((await numberIn('Left percentile')) - 50)).toBeLessThanOrEqual(1);
    expect(await numberIn('Right percentile')).toBe(99.5);
  });

  test('the plot opens large with the same markers, and is saved as a picture', async () => {
    await enter('Right percentile', '99.5');
    const open = view().getByRole('button', { name: 'Open large' });
    await open.click();
    const large = view().getByRole('dialog');
    await slider('Right marker', large).press('ArrowLeft');
    expect((await large.locator('svg').boundingBox()).width).toBeGreaterThan(900);
    const [download] = await Promise.all([
      app.page.waitForEvent('download'),
      large.getByRole('button', { name: 'Save as picture' }).click(),
    ]);
    expect(download.suggestedFilename()).toBe('Density.png');
    expect((await buffer(await download.createReadStream())).subarray(1, 4).toString()).toBe('PNG');
    await app.page.keyboard.press('Escape');
    // A closed dialog loses its role at once, but keeps its fields until the browser has sent the close event.
    await view().locator('dialog').waitFor({ state: 'detached' });
    expect(await numberIn('Right percentile')).toBe(99.4);
    expect(await open.evaluate((button) => button === document.activeElement)).toBe(true);
  });

  test('only the exact curve is drawn until a method is ticked, and a habit gets a hint', async () => {
    await show('Compound(4, Gamma(2, 10))');
    await view().getByText('means exactly 4 losses').waitFor();
    const legend = () => view().locator('.legend').first().locator('span').allInnerTexts();
    expect(await legend()).toEqual(['Exact']);
    await view().getByRole('checkbox', { name: 'Monte Carlo' }).check();
    expect(await legend()).toEqual(['Exact', 'Monte Carlo']);
  });
});
