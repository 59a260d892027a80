import { referenceTo } from '../sheets/formulas';
import { PROBABILITY_FORMAT } from '../sheets/numbers';
import type { Sheet, SheetCell } from '../sheets/sheet';
import { ExampleBuilder } from './example-builder';

/** Made-up borrowers: name, exposure in thousands, PD and LGD. */
const LOANS = [
  ['Harbour logistics', 2400, 0.004, 0.45],
  ['Regional brewery', 900, 0.012, 0.4],
  ['Solar park', 3000, 0.002, 0.3],
  ['Hotel group', 1600, 0.025, 0.5],
  ['Machine tools', 1200, 0.008, 0.45],
  ['Furniture retailer', 600, 0.045, 0.65],
  ['Private clinic', 1800, 0.005, 0.35],
  ['Road haulier', 500, 0.03, 0.6],
  ['Dairy cooperative', 1000, 0.006, 0.4],
  ['Software house', 400, 0.02, 0.75],
  ['House builder', 2000, 0.018, 0.55],
  ['Print works', 300, 0.06, 0.7],
  ['Bus operator', 1400, 0.003, 0.35],
  ['Fish farm', 700, 0.022, 0.5],
  ['Office landlord', 2600, 0.01, 0.25],
  ['Fashion label', 500, 0.05, 0.8],
];
const CURVE_POINTS = 25;
const AMOUNTS = '#,##0';

/** CreditRisk+ and CreditMetrics on one portfolio. `prefix` is the workbook's `functionPrefix`. */
export function creditModelsSheet(prefix: string): Sheet {
  const sheet = new ExampleBuilder('Credit models', prefix).title('Two credit models on one portfolio');
  const { formula } = sheet;
  sheet.note(
    'Change a yellow cell. To simulate both models, select the portfolio and open Simulate in the pane.',
  );

  const [variance, correlation, level] = sheet.gap().inputs([
    ['Sector variance (CreditRisk+)', 1.5],
    ['Asset correlation (CreditMetrics)', 0.2],
    ['Level', 0.999],
  ]);

  const loans = sheet
    .section('Portfolio')
    .gap()
    .table([['Name', 'Exposure', 'PD', 'LGD'], ...LOANS], {
      formats: [undefined, AMOUNTS, '0.0%', '0%'],
      input: true,
    });
  const portfolio = referenceTo(loans.whole);
  const exposure = `SUM(${referenceTo(loans.column(1))})`;
  // The tables stay inside the formulas: their length changes with the inputs, and a spill needs room.
  const laws = [`CREDIT.RISKPLUS(${portfolio},${variance})`, `CREDIT.METRICS(${portfolio},${correlation})`];
  const measure = (name: string, ...more: string[]): SheetCell[] =>
    laws.map((law) => formula(`RISK.${name}(${[law, ...more].join(',')})`));

  const first = sheet.section('Results').nextRow + 2;
  const derived = (text: (column: string) => string): SheetCell[] =>
    ['B', 'C'].map((column) => formula(text(column)));
  sheet.table(
    [
      ['Figure', 'CreditRisk+', 'CreditMetrics'],
      ['Expected loss', ...measure('MEAN')],
      ['Standard deviation', ...measure('STDEV')],
      ['Value at risk', ...measure('VAR', level)],
      ['Expected shortfall', ...measure('ES', level)],
      ['Capital: VaR less expected loss', ...derived((column) => `${column}${first + 2}-${column}${first}`)],
      ['Capital as a share of exposure', ...derived((column) => `${column}${first + 4}/${exposure}`)],
    ],
    { formats: AMOUNTS, totals: [2], rowFormats: { 5: '0.0%' } },
  );

  const charts = sheet.chartRow();
  const top = sheet.section('Probability of a larger loss').nextRow + 2;
  const rows = Array.from({ length: CURVE_POINTS }, (_, at): SheetCell[] => [
    formula(`MAX($B$${first + 3}:$C$${first + 3})*${at}/${CURVE_POINTS - 1}`),
    ...(at === 0 ? measure('SF', `A${top}:A${top + CURVE_POINTS - 1}`) : []),
  ]);
  const curve = sheet.table([['Loss', 'CreditRisk+', 'CreditMetrics'], ...rows], {
    formats: [AMOUNTS, PROBABILITY_FORMAT, PROBABILITY_FORMAT],
  });
  charts.push({
    kind: 'scatter',
    title: 'Exceedance curves',
    xAxis: { title: 'Loss', numberFormat: AMOUNTS },
    yAxis: { title: 'Probability of a larger loss', logarithmic: true, numberFormat: '0E+00' },
    series: [curve.series('CreditRisk+', 1), curve.series('CreditMetrics', 2)],
  });
  return sheet.build();
}
