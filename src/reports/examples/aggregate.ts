import { PROBABILITY_FORMAT } from '../sheets/numbers';
import type { Sheet } from '../sheets/sheet';
import { ExampleBuilder } from './example-builder';

const AMOUNTS = '#,##0.00';
const LEVELS = '0.0%';

const THREE_MODELS = [
  ['A rare event', 'Bernoulli(0.2)', 'Pert(0, 25, 100)'],
  ['A few losses', 'Table([0, 1, 2, 3], [0.4, 0.3, 0.2, 0.1])', 'Gamma(2, 10)'],
  ['Many, with a heavy tail', 'Poisson(30)', 'Lognormal(0, 1.5)'],
];

export function monteCarloSheet(prefix: string): Sheet {
  const sheet = new ExampleBuilder('Monte Carlo and exact', prefix).title(
    'Monte Carlo against the characteristic function',
  );
  sheet.note(
    'Change the seed: the simulated figures move, and the exact ones stay. Four times the trials halve the gap.',
  );
  const [trials, seed] = sheet.gap().inputs([
    ['Trials', 10_000, '#,##0'],
    ['Seed', 1],
  ]);
  for (const [name, count, size] of THREE_MODELS) {
    const [frequency, severity] = sheet.section(name).inputs([
      ['Number of losses', count],
      ['Size of a loss', size],
    ]);
    const model = `MODEL.COMPOUND(${frequency},${severity})`;
    const draws = `SIM.SAMPLE(${model},${trials},${seed})`;
    sheet.rows(
      ['Level', 'Exact VaR', 'Simulated VaR', 'Gap', 'Exact ES', 'Simulated ES', 'Gap'],
      [0.9, 0.95, 0.99, 0.999],
      (level, row) => [
        level,
        ...[
          `CFQUANTILE(${frequency},${severity},A${row})`,
          `RISK.VAR(${draws},A${row})`,
          `IF(B${row}=0,0,C${row}/B${row}-1)`,
          `RISK.ES(${model},A${row},"cf")`,
          `RISK.ES(${draws},A${row})`,
          `F${row}/E${row}-1`,
        ].map(sheet.formula),
      ],
      [LEVELS, AMOUNTS, AMOUNTS, LEVELS, AMOUNTS, AMOUNTS, LEVELS],
    );
  }
  return sheet.build();
}

const METHODS = {
  Exact: 'auto',
  Panjer: 'panjer',
  Normal: 'normal',
  Gamma: 'gamma',
  'Normal power': 'normalpower',
  'Single loss': 'singleloss',
};

export function approximationsSheet(prefix: string): Sheet {
  const sheet = new ExampleBuilder('Panjer and approximations', prefix).title(
    'Panjer against the approximations',
  );
  sheet.note('Raise the second number of the lognormal law to 2, and see which approximation still holds.');
  const [frequency, severity] = sheet.gap().inputs([
    ['Number of losses', 'Poisson(50)'],
    ['Size of a loss', 'Lognormal(1, 1.2)'],
  ]);
  const [model] = sheet.results([['Total loss', `MODEL.COMPOUND(${frequency},${severity})`]]);
  const table = sheet
    .section('Value at risk')
    .rows(
      ['Level', 'Return period', ...Object.keys(METHODS)],
      [0.8, 0.9, 0.95, 0.98, 0.99, 0.995, 0.999, 0.9995, 0.9999],
      (level, row) => [
        level,
        sheet.formula(`1/(1-A${row})`),
        ...Object.values(METHODS).map((method) => sheet.formula(`RISK.VAR(${model},$A${row},"${method}")`)),
      ],
      ['0.00%', '#,##0', ...Object.keys(METHODS).map(() => AMOUNTS)],
    );
  sheet.chartRow().push({
    kind: 'scatter',
    title: 'Value at risk by each method',
    xAxis: { title: 'Return period', logarithmic: true },
    yAxis: { title: 'Value at risk', numberFormat: '#,##0' },
    series: Object.keys(METHODS).map((name, index) => ({
      ...table.series(name, index + 2, name === 'Panjer' ? 'points' : 'line'),
      x: table.column(1),
    })),
  });
  const [step] = sheet.section("Panjer's table").inputs([['Step', 5]]);
  sheet.spill(`PANJER(${frequency},${severity},${step},200,"mean")`, 200, [
    '#,##0',
    PROBABILITY_FORMAT,
    '0.000000',
  ]);
  return sheet.build();
}

export function stormSheet(prefix: string): Sheet {
  const sheet = new ExampleBuilder('Storm capital', prefix).title(
    'Capital for storms, before and after reinsurance',
  );
  sheet.note(
    'Made-up figures, in millions. The capital is what the 200-year loss needs beyond the expected one.',
  );
  const [storms, median, rare, attachment, limit, level] = sheet.gap().inputs([
    ['Storms a year', 1.8],
    ['Loss of a typical storm', 3],
    ['Loss of one storm in a hundred', 45],
    ['Reinsurance begins at', 15],
    ['It pays for each storm up to', 60],
    ['Level', 0.995, LEVELS],
  ]);
  const [count, loss] = sheet.section('Models').results([
    ['Number of storms', `MODEL.POISSON(${storms})`],
    ['Loss of a storm', `MODEL.FROMQUANTILES("Pareto2",0.5,${median},0.99,${rare})`],
  ]);
  const bases = ['Gross', 'Ceded', 'Net'];
  const models = sheet.results(
    [
      loss,
      `MODEL.LAYER(${loss},${attachment},${limit})`,
      `MODEL.RETAINED(${loss},${attachment},${limit})`,
    ].map((each, index) => [`${bases[index]} annual loss`, `MODEL.COMPOUND(${count},${each})`]),
  );
  const formats = [undefined, AMOUNTS, AMOUNTS, AMOUNTS, AMOUNTS];
  sheet
    .section('Capital')
    .rows(
      ['Basis', 'Expected loss', 'Value at risk', 'Capital', 'Expected shortfall'],
      [...models.entries()],
      ([index, model], row) => [
        bases[index],
        ...[
          `RISK.MEAN(${model})`,
          `RISK.VAR(${model},${level})`,
          `C${row}-B${row}`,
          `RISK.ES(${model},${level})`,
        ].map(sheet.formula),
      ],
      formats,
    );
  const table = sheet
    .section('Annual loss by return period')
    .rows(
      ['Years', ...bases],
      [2, 5, 10, 20, 50, 100, 200, 500, 1000],
      (years, row) => [years, ...models.map((model) => sheet.formula(`EVT.RETURNLEVEL(${model},$A${row})`))],
      formats,
    );
  sheet.chartRow().push({
    kind: 'scatter',
    title: 'Annual loss by return period',
    xAxis: { title: 'Years', logarithmic: true },
    yAxis: { title: 'Annual loss', numberFormat: '#,##0' },
    series: bases.map((name, index) => table.series(name, index + 1)),
  });
  return sheet.build();
}
