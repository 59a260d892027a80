const path = require('node:path');
const { compare, inPage, inTurns, ours, timed } = require('../measure');
const pages = require('../pages');
const peers = require('../peers');
const { row } = require('../report');

const LEVELS = [0.01, 0.05, 0.1, 0.5, 0.9, 0.95, 0.99, 0.995];

/** `cells` are the results of one recalculation: a thousand trials in the first workbook, and one in the others. */
const WORKBOOKS = [
  { name: 'trial-rows', sheet: 'Trials', cells: 'W2:W1001', trials: 2e6 },
  { name: 'treaty', sheet: 'One year', cells: 'B26', trials: 2e6 },
  { name: 'loans', sheet: 'Loans', cells: 'I3', trials: 4e5 },
  { name: 'surplus', sheet: 'Surplus', cells: 'I1', trials: 5e5 },
  { name: 'resample', sheet: 'Model', cells: 'D2', trials: 2e6 },
].map((workbook) => ({ ...workbook, file: path.join(__dirname, `../workbooks/${workbook.name}.xlsx`) }));

const job = ({ name, sheet, cells, trials }, workers, sensitivity = true) =>
  ours('workbook', name, `'${sheet}'!${cells.split(':')[0]}`, trials, workers, sensitivity);

/** `ratios` has a pair for each workbook: in Node, and in Chromium. */
function geometricMean(job, ratios, target) {
  const mean = (host) =>
    Math.exp(ratios.reduce((sum, pair) => sum + Math.log(pair[host]), 0) / ratios.length);
  if (ratios.length > 0)
    row({ job, figures: [0, 1].map((host) => ({ figure: mean(host) })), unit: 'ratio', ...target });
}

module.exports = {
  async workbooks() {
    const ratios = [];
    for (const workbook of WORKBOOKS) {
      const numpy = () => peers.python('workbooks.py', 'numpy', [workbook.file, workbook.trials, ...LEVELS]);
      const [peer, ...results] = await inTurns([numpy, ...job(workbook, 1)], 1);
      const units = [workbook.trials, workbook.trials];
      compare(`Workbook \`${workbook.name}\`, a trial on one worker`, peer, results, {
        agreement: 0.01,
        units,
      });
      if (!peer.missing) ratios.push(results.map(({ seconds }) => peer.seconds / seconds));
    }
    geometricMean('Workbooks against NumPy, geometric mean', ratios, { least: 1 });
  },

  async firstFigures() {
    const results = await inTurns(ours('projection', 1000, 1e5), 1);
    timed('From Run to the first figures of 1,000 formulas', results, 1);
    timed(
      'To the end of their 100,000 trials',
      results.map(({ whole }) => ({ seconds: whole })),
    );
    inPage(
      'From the click on Run to the first figures, in the playground',
      await pages.firstFigures(true),
      1,
    );
    inPage('The same where that click first loads the compiler', await pages.firstFigures(false), 1);
  },

  async efficientWorkbooks() {
    for (const name of ['ishigami', 'cash flow']) {
      const results = await inTurns(ours('workbookGains', name), 1);
      ['mean', '99% percentile'].forEach((figure, index) => {
        const figures = results.map(({ gains }) => ({ figure: gains[index] }));
        row({
          job: `Efficient sampling of the workbook ${name}, ${figure}`,
          against: 'plain',
          figures,
          unit: 'ratio',
          least: [100, 5][index],
        });
      });
    }
  },

  async workbooksInOffice() {
    const [ratios, shares] = [[], []];
    for (const [index, peer] of peers.libreOffice(WORKBOOKS).entries()) {
      const workbook = WORKBOOKS[index];
      const all = await inTurns([...job(workbook, 2), ...job(workbook, 2, false)], 1);
      const results = all.slice(0, 2);
      // No output's standard deviation is above 1.3 times its mean.
      const options = {
        least: 100,
        agreement: 6 / Math.sqrt(peer.trials),
        units: [workbook.trials, peer.trials],
      };
      compare(`Workbook \`${workbook.name}\`, a trial on two workers`, peer, results, options);
      if (!peer.missing)
        ratios.push(results.map(({ seconds }) => peer.seconds / peer.trials / (seconds / workbook.trials)));
      shares.push(results.map(({ seconds }, host) => seconds / all[2 + host].seconds));
    }
    geometricMean('Workbooks against LibreOffice, geometric mean', ratios, { least: 500 });
    geometricMean('Their time with sensitivity over that without', shares, { most: 1.2 });
  },
};
