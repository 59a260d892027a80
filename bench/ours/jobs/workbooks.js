const { WORKBOOK_LEVELS } = require('../../../src/core/formulas/simulation/types');
const { SheetCellsBuilder } = require('../../../src/core/formulas/sheet-cells');
const { readBook } = require('../../../src/hosts/xlsx/book');
const { runJob, startWorkers, stopKeptWorkers, withCoordinator } = require('../../../src/workers/jobs/pool');
const { best } = require('../timing');

const SETTINGS = { seed: '1', levels: [...WORKBOOK_LEVELS] };

/** Bundled as data addresses, since the page has no files. */
const FILES = {
  'trial-rows': require('trial-rows.xlsx.webpack[asset/inline]!=!../../workbooks/trial-rows.xlsx'),
  treaty: require('treaty.xlsx.webpack[asset/inline]!=!../../workbooks/treaty.xlsx'),
  loans: require('loans.xlsx.webpack[asset/inline]!=!../../workbooks/loans.xlsx'),
  surplus: require('surplus.xlsx.webpack[asset/inline]!=!../../workbooks/surplus.xlsx'),
  resample: require('resample.xlsx.webpack[asset/inline]!=!../../workbooks/resample.xlsx'),
};

const bookOf = (name) =>
  readBook(Uint8Array.from(atob(FILES[name].split(',')[1]), (character) => character.charCodeAt(0)));

/** A year in each row: the surplus, a return and a claim. */
const projection = (years) =>
  bookFrom([
    [`R${years + 2}C1`],
    [100],
    ...Array(years).fill([
      'MAX(0,R[-1]C*(1+RC2)+1.15-RC3)',
      'NORM.INV(RAND(),0,0.01)',
      'LOGNORM.INV(RAND(),0,0.5)',
    ]),
  ]);

/** Rows of R1C1 formulas or numbers. The output is A1. */
function bookFrom(rows) {
  const cells = new SheetCellsBuilder();
  rows.forEach((row, down) =>
    row.forEach((entry, across) =>
      typeof entry === 'string' ? cells.add(down, across, null, entry) : cells.add(down, across, entry),
    ),
  );
  return { sheets: [{ name: 'Model', cells: cells.build() }], names: [], tables: [], date1904: false };
}

const SMOOTH = {
  ishigami: [['SIN(RC2)+7*SIN(RC3)^2+0.1*RC4^4*SIN(RC2)', ...Array(3).fill('PI()*(2*RAND()-1)')]],
  // Ten years of profit, sales, growth and margin.
  'cash flow': [
    ['NPV(0.08,R2C1:R11C1)', 100],
    ...Array(10).fill([
      'RC2*RC4',
      'R[-1]C*(1+RC3)',
      'NORM.INV(RAND(),0.03,0.05)',
      'NORM.INV(RAND(),0.2,0.03)',
    ]),
  ],
};

const squaresOf = (values, mean = values.reduce((sum, value) => sum + value) / values.length) =>
  values.reduce((sum, value) => sum + (value - mean) ** 2, 0);

/** As in the pane, the workers are started before Run is pressed. */
async function withWorkers(pool, work) {
  startWorkers(pool, 'workbook');
  try {
    return await work({ ...pool, keep: true });
  } finally {
    stopKeptWorkers();
  }
}

module.exports = (spawn) => ({
  /** The whole run, from compiling to the figures, as the second that its workers do. */
  workbook: (name, output, trials, workers, sensitivity) =>
    withWorkers({ spawn, workers }, (pool) => {
      const request = { ...SETTINGS, book: bookOf(name), outputs: [output], trials, sensitivity };
      return best(2, async () => ({ value: (await runJob('workbook', request, pool)).outputs[0].mean }));
    }),

  /** Variance × time of plain over that of efficient sampling, over 30 seeds: for the mean and the 99% percentile. */
  workbookGains: (name) =>
    withWorkers({ spawn, workers: 1 }, async (pool) => {
      const runs = { plain: [], efficient: [] };
      const request = { ...SETTINGS, book: bookFrom(SMOOTH[name]), outputs: ['A1'], trials: 2 ** 16 };
      // The first seed warms the workers up, and is left out.
      for (let seed = 0; seed <= 30; seed++) {
        for (const [sampling, list] of Object.entries(runs)) {
          const run = await best(
            1,
            async () =>
              (await runJob('workbook', { ...request, seed: String(seed), sampling }, pool)).outputs[0],
          );
          if (seed > 0) list.push(run);
        }
      }
      const costOf = (list, figure) =>
        squaresOf(list.map(figure)) * list.reduce((sum, { seconds }) => sum + seconds, 0);
      const figures = [({ mean }) => mean, ({ levels }) => levels.find(({ level }) => level === 0.99).var];
      return { gains: figures.map((figure) => costOf(runs.plain, figure) / costOf(runs.efficient, figure)) };
    }),

  /** The first run of its workers, until its first figures and until its end. */
  projection: (formulas, trials) =>
    withWorkers({ spawn, workers: 2 }, async (pool) => {
      const request = { ...SETTINGS, book: projection(Math.ceil(formulas / 3)), outputs: ['A1'], trials };
      await new Promise((resolve) => setTimeout(resolve, 1500));
      const began = performance.now();
      const elapsed = () => (performance.now() - began) / 1000;
      // As in the pane: the check, which brings the first figures, and then the job.
      const { first } = await withCoordinator(pool, (worker) =>
        worker.call('inspectWorkbook', request, request),
      );
      if (!first) throw new Error('There are no first figures.');
      const seconds = elapsed();
      await runJob('workbook', request, pool);
      return { seconds, whole: elapsed() };
    }),
});
