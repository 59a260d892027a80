import { referenceTo } from '../sheets/formulas';
import type { Sheet, SheetCell } from '../sheets/sheet';
import { ExampleBuilder } from './example-builder';
import { madeUpLosses } from './made-up';

const AMOUNT = '#,##0.0';
const SHARE = '0.0%';
const CLAIMS = 60;
/** The row, counted from 0, of the first claim: below all else, so that the formulas above can name it. */
const FIRST_CLAIM = 60;
const SOURCES = ['Observed claims', 'Fitted Pareto'];
const FIGURES = [
  ['Expected loss', AMOUNT],
  ['Standard deviation', AMOUNT],
  ['Attachment probability', SHARE],
  ['Exhaustion probability', '0.000%'],
  ['Loss on line', SHARE],
  ['Base premium', AMOUNT],
];

/** From a list of large claims to a priced treaty, in live formulas. `prefix` is the workbook's `functionPrefix`. */
export function reinsuranceSheet(prefix: string): Sheet {
  const sheet = new ExampleBuilder('Priced layer', prefix).title('From claims to a priced layer');
  sheet.note('The made-up claims at the foot are in thousands. Change any yellow cell.');
  const claims = referenceTo({ row: FIRST_CLAIM, column: 0, rows: CLAIMS, columns: 1 });

  const [years, threshold] = sheet.section('The claims').inputs([
    ['Years observed', 10],
    ['Reported above', 100, AMOUNT],
  ]);
  const [frequency, fitted] = sheet.results([
    ['Frequency', `MODEL.POISSON(COUNT(${claims})/${years})`],
    ['Fitted severity', `FIT.MODEL(${claims},"Pareto1","mle",${threshold})`],
  ]);

  const [attachment, ...terms] = sheet.section('The treaty').inputs([
    ['Attachment', 500, AMOUNT],
    ['Limit', 1000, AMOUNT],
    ['Reinstatements', 2, '0'],
    ['Reinstatement premium', 1, '0%'],
    ['Annual deductible', 0, AMOUNT],
  ]);
  const figures = (above: string, row: number): SheetCell[] =>
    [claims, fitted].map((severity) =>
      sheet.formula(`INDEX(RISK.LAYER(${[frequency, severity, above, ...terms].join(',')}),${row},2)`),
    );

  const price = FIGURES.map(([label], index) => [label, ...figures(attachment, index + 1)]);
  const rowFormats = FIGURES.map(([, format]) => format);
  sheet.section('Its price').table([['Figure', ...SOURCES], ...price], { rowFormats });
  sheet.note(
    'The base premium covers the expected loss, with no loading. The reinstatement premiums come on top of it.',
  );

  const ladder = sheet
    .section('Expected loss at other attachments')
    .rows(
      ['Attachment', ...SOURCES],
      [250, 500, 1000, 1500, 2000, 3000],
      (amount, row) => [amount, ...figures(`A${row}`, 1)],
      [AMOUNT, AMOUNT, AMOUNT],
    );
  sheet.note('Observed claims price a layer above the largest of them at nothing. The fitted tail does not.');
  sheet.chartRow().push({
    kind: 'scatter',
    title: 'Expected loss of the layer',
    xAxis: { title: 'Attachment' },
    yAxis: { title: 'Expected loss' },
    series: SOURCES.map((name, index) => ladder.series(name, index + 1, 'line')),
  });
  const amounts = madeUpLosses(CLAIMS, 1.4, 100, 100).map((claim) => [Math.ceil(claim)]);
  sheet.skipTo(FIRST_CLAIM - 1).table([['Claim'], ...amounts], { formats: '#,##0', input: true });
  return sheet.build();
}
