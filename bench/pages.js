// What a user of the built pages feels: recalculation, a blocked thread, a drag, the download.
const { gzipSync } = require('node:zlib');
const { openPlayground } = require('../test/browser/playground');
const { openAddin } = require('../test/hosts/excel/addin');
const data = require('./ours/data');
const { ordinaryModels } = require('./ours/ordinary-models');

const LEVELS = Array.from({ length: 20 }, (_, index) => 1 - 0.1 * 0.75 ** index);

async function inPlayground(work) {
  const app = await openPlayground();
  try {
    return await work(app, (name) => app.pane.getByRole('button', { name }));
  } finally {
    await app.close();
  }
}

/** Seconds from entering 1,000 formulas, over 50 models that are new to the workers, to the last result. */
const recalculation = () =>
  inPlayground(async (app) => {
    const cells = ordinaryModels(50).map(({ text }, row) => [
      text,
      ...LEVELS.map((level) => ({ formula: `=RISK.VAR($A${row + 1},${level})` })),
    ]);
    await app.readSheet();
    const began = performance.now();
    await app.addSheet('Formulas', cells);
    const results = await app.read('B1:U50');
    if (!results.flat().every(Number.isFinite)) throw new Error('A formula gave no number.');
    return (performance.now() - began) / 1000;
  });

/** The same calls in the add-in's page, made all at once as Excel makes them. Excel's own time is not in it. */
async function addinCalls() {
  const addin = await openAddin();
  try {
    await addin.call('RISK.MEAN', [[[1]]]);
    const calls = ordinaryModels(50).flatMap(({ text }) =>
      LEVELS.map((level) => [[[text]], [[level]], null]),
    );
    return await addin.page.evaluate(async (all) => {
      const began = performance.now();
      await Promise.all(all.map((args) => window.associated.get('RISK.VAR')(...args, {})));
      return (performance.now() - began) / 1000;
    }, calls);
  } finally {
    await addin.close();
  }
}

/** The longest pause of the page's thread, in seconds, while a run goes on and while its result is written. */
const longestPauses = () =>
  inPlayground(async (app, button) => {
    const register = data.cells().map(({ name, frequency, severity }) => [name, frequency, severity]);
    await app.addSheet('Register', [['Name', 'Frequency', 'Severity'], ...register]);
    await app.select('A1');
    await button('Use selection as Table').click();
    await app.pane.getByText('A register of 56 risks').waitFor();
    await app.pane.getByLabel('Trials', { exact: true }).fill('1,000,000');
    await app.page.evaluate(() => {
      const pauses = (window.pauses = { running: 0, writing: 0 });
      let [last, phase] = [performance.now(), 'running'];
      setInterval(() => {
        if (document.querySelector('.headlines')) phase = 'writing';
        pauses[phase] = Math.max(pauses[phase], (performance.now() - last) / 1000);
        last = performance.now();
      }, 4);
    });
    await button('Run simulation').click();
    await app.page.waitForFunction(
      () => document.querySelector('.canvas svg') && document.querySelector('.message.success'),
      null,
      { polling: 500, timeout: 300_000 },
    );
    // The sheet's charts are drawn, and the workbook is saved, after the message.
    await app.page.waitForTimeout(2000);
    return app.page.evaluate(() => window.pauses);
  });

/** Seconds from a click on Run to the frame with the first figures of a model with 1,000 formulas. If its output
 * `isPicked` beforehand, the pane has loaded the compiler and listed the draws. */
const firstFigures = (isPicked) =>
  inPlayground(async (app, button) => {
    const years = Array.from({ length: 333 }, (_, year) =>
      [
        `=MAX(0,A${year + 2}*(1+B${year + 3})+1.15-C${year + 3})`,
        '=NORM.INV(RAND(),0,0.01)',
        '=LOGNORM.INV(RAND(),0,0.5)',
      ].map((formula) => ({ formula })),
    );
    await app.addSheet('Model', [[{ formula: '=A335' }], [100], ...years]);
    await app.read('A1');
    await app.select('A1');
    if (isPicked) {
      await button('Use selection').click();
      await app.pane.getByText('666 draws').waitFor();
    }
    await app.page.waitForTimeout(3000);
    await app.page.evaluate(() => {
      const untilFigures =
        (done) =>
        async ({ timeStamp }) => {
          while (!document.querySelector('.headlines')) await new Promise(requestAnimationFrame);
          setTimeout(() => done((performance.now() - timeStamp) / 1000));
        };
      window.shown = new Promise((done) =>
        addEventListener('click', untilFigures(done), { once: true, capture: true }),
      );
    });
    await button('Run simulation').click();
    return app.page.evaluate(() => window.shown);
  });

/** The median seconds from a press on a plot of 100,000 losses to the frame that shows the new figures. */
const thresholdMove = () =>
  inPlayground(async (app, button) => {
    await app.pane.getByRole('tab', { name: 'Fit' }).click();
    await app.addSheet('Losses', [['Loss'], ...data.excesses(100_000)]);
    await app.select('A2');
    await button('Use selection as Losses').click();
    const plot = app.pane.getByRole('img', { name: 'Mean excess' });
    await plot.locator('svg').waitFor({ timeout: 120_000 });
    await plot.scrollIntoViewIfNeeded();
    const { x, y } = await plot.boundingBox();
    const times = [];
    for (let move = 0; move < 11; move++) {
      await app.page.waitForTimeout(1500);
      await app.page.evaluate(() => {
        const figures = () => document.querySelector('[aria-label="Tail figures"]')?.textContent;
        const before = figures();
        window.redrawn = new Promise((done) =>
          addEventListener(
            'pointerdown',
            async ({ timeStamp }) => {
              do await new Promise(requestAnimationFrame);
              while (figures() === before);
              setTimeout(() => done((performance.now() - timeStamp) / 1000));
            },
            { once: true, capture: true },
          ),
        );
      });
      await app.page.mouse.click(x + 50 + 4 * move, y + 100);
      times.push(await app.page.evaluate(() => window.redrawn));
    }
    return times.sort((first, second) => first - second)[5];
  });

/** Gzipped bytes that the add-in loads to show its pane and to answer a first formula. */
async function download() {
  const addin = await openAddin();
  const size = (files) => files.reduce((sum, file) => sum + gzipSync(file).length, 0);
  try {
    await addin.page.getByRole('button', { name: 'Run simulation' }).waitFor();
    await addin.call('RISK.MEAN', [[[1]]]);
    return size(await addin.downloads());
  } finally {
    await addin.close();
  }
}

module.exports = { addinCalls, recalculation, longestPauses, firstFigures, thresholdMove, download };
