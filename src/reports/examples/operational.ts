import { referenceTo } from '../sheets/formulas';
import type { Sheet, SheetCell } from '../sheets/sheet';
import { ExampleBuilder } from './example-builder';
import { madeUpLosses, scattered } from './made-up';

const AMOUNTS = '#,##0';
const LOSSES = 400;
const THRESHOLD = 10_000;
/** The row, counted from 0, of the loss database's headings: below all else. */
const DATABASE = 46;

const REGISTER_COLUMNS = 7;
/** In the table of SIM.RUN. */
const VAR_COLUMN = 4;

const CELLS = [
  ['Retail banking', 'External fraud'],
  ['Retail banking', 'Execution, delivery and process management'],
  ['Commercial banking', 'External fraud'],
];

/** Five years of made-up losses. Dates are ISO text, which reads the same in both date systems. */
function database(): SheetCell[][] {
  const rows = madeUpLosses(LOSSES, 2.8, 60_000, THRESHOLD).map((amount, index) => {
    const date = new Date(Date.UTC(2020, 0, 1 + Math.floor(1827 * scattered(index, 1))))
      .toISOString()
      .slice(0, 10);
    return [date, Math.ceil(amount), ...CELLS[Math.floor(CELLS.length * scattered(index, 2))]];
  });
  return rows.sort(([first], [second]) => (first < second ? -1 : Number(first > second)));
}

export function operationalSheet(prefix: string): Sheet {
  const sheet = new ExampleBuilder('Operational risk', prefix).title('Operational risk capital, four ways');
  sheet.note(
    'A made-up bank, in euros. For the full capital sheet, select the losses below and open Simulate in the pane.',
  );
  const losses = referenceTo({ row: DATABASE, column: 0, rows: LOSSES + 1, columns: 4 });
  const [threshold, correlation, trials] = sheet.gap().inputs([
    ['Reporting threshold', THRESHOLD, AMOUNTS],
    ['Correlation', 0.3],
    ['Trials', 50_000, AMOUNTS],
  ]);
  const { body } = sheet.section('Gross income').table(
    [
      ['Business line', 'Year 1', 'Year 2', 'Year 3'],
      ['Retail banking', 52e6, 55e6, 58e6],
      ['Commercial banking', 31e6, 29e6, 35e6],
    ],
    { formats: AMOUNTS, input: true },
  );
  const totals = { row: sheet.nextRow, column: 1, rows: 1, columns: 3 };
  const sums = [1, 2, 3].map((column) =>
    sheet.formula(`SUM(${referenceTo({ ...body, column, columns: 1 })})`),
  );
  sheet.row(['Total', ...sums], { role: 'total', numberFormat: AMOUNTS });

  const fitted = sheet
    .section('The register fitted to the losses')
    .spill(`OPRISK.REGISTER(${losses},${threshold})`, CELLS.length, Array(REGISTER_COLUMNS).fill(undefined));
  sheet.roomForText(fitted, [30, 20, 42, 20, 20], 7);
  const register = referenceTo(fitted.whole);
  const simulated = sheet
    .section('Simulated at 99.9%, with a t copula')
    .spill(`SIM.RUN(${register},${trials},1,0.999,COPULA.T(${correlation},4))`, CELLS.length + 1, [
      undefined,
      '0.0%',
      ...Array(8).fill(AMOUNTS),
    ]);
  sheet.section('Capital').results([
    ['Basic indicator approach', `OPRISK.BIA(${referenceTo(totals)})`, AMOUNTS],
    ['Standardised approach', `OPRISK.TSA(${referenceTo(body)})`, AMOUNTS],
    ['Basel III, with income as the indicator', `OPRISK.SMA(AVERAGE(${referenceTo(totals)}))`, AMOUNTS],
    ['Loss distribution approach', referenceTo({ ...simulated.column(VAR_COLUMN), rows: 1 }), AMOUNTS],
  ]);
  sheet.skipTo(DATABASE).table([['Date', 'Amount', 'Business line', 'Event type'], ...database()], {
    formats: [undefined, AMOUNTS],
    input: true,
    widest: 20,
  });
  return sheet.build();
}
