import { referenceTo } from '../sheets/formulas';
import type { Sheet } from '../sheets/sheet';
import { ExampleBuilder } from './example-builder';
import { madeUpLosses } from './made-up';

const AMOUNTS = '#,##0.0';
const LOSSES = 500;
/** The row, counted from 0, of the first loss: below all else, so that the formulas above can name it. */
const FIRST_LOSS = 43;

export function tailFitSheet(prefix: string): Sheet {
  const sheet = new ExampleBuilder('Tail fit', prefix).title('A generalised Pareto tail');
  sheet.note(
    'The made-up losses below have the tail shape 0.4. For the plots, select them and open Fit in the pane.',
  );
  const losses = referenceTo({ row: FIRST_LOSS, column: 0, rows: LOSSES, columns: 1 });
  const [threshold] = sheet.gap().inputs([['Threshold', 80]]);
  const [, tail] = sheet.results([
    ['Losses above it', `COUNTIF(${losses},">"&${threshold})`],
    ['Fitted tail', `GPDFIT(${losses},${threshold})`],
  ]);
  sheet.results([
    ['Shape', `MODEL.PARAM(${tail},"shape")`, '0.000'],
    ['Scale', `MODEL.PARAM(${tail},"scale")`, AMOUNTS],
    ["Hill's shape, from 50 losses", `EVT.TAILINDEX(${losses},50)`, '0.000'],
  ]);
  const names = ['Fitted VaR', '95% low', '95% high', 'Observed VaR'];
  const table = sheet
    .section('Value at risk and expected shortfall')
    .rows(
      ['Level', 'One loss in', ...names, 'Fitted ES'],
      [0.95, 0.98, 0.99, 0.995, 0.998, 0.999, 0.9995],
      (level, row) => [
        level,
        ...[
          `1/(1-A${row})`,
          `GPDVAR(${losses},A${row},${threshold})`,
          `INDEX(EVT.VARCI(${losses},A${row},${threshold}),1,1)`,
          `INDEX(EVT.VARCI(${losses},A${row},${threshold}),1,2)`,
          `RISK.VAR(${losses},A${row})`,
          `GPDES(${losses},A${row},${threshold})`,
        ].map(sheet.formula),
      ],
      ['0.00%', '#,##0', AMOUNTS, AMOUNTS, AMOUNTS, AMOUNTS, AMOUNTS],
    );
  sheet.chartRow().push({
    kind: 'scatter',
    title: 'The fitted tail with its interval',
    xAxis: { title: 'One loss in', logarithmic: true },
    yAxis: { title: 'Loss', logarithmic: true },
    series: names.map((name, index) => ({
      ...table.series(name, index + 2, name === 'Observed VaR' ? 'points' : 'line'),
      x: table.column(1),
    })),
  });
  sheet.skipTo(FIRST_LOSS - 1).table([['Loss'], ...madeUpLosses(LOSSES, 2.5, 60).map((loss) => [loss])], {
    formats: AMOUNTS,
    input: true,
  });
  return sheet.build();
}
