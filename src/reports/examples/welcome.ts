import { withPrefix } from '../sheets/formulas';
import type { Area, Format, Sheet, SheetCell } from '../sheets/sheet';
import { madeUpLosses } from './made-up';

const LOSS_COUNT = 300;

const area = (row: number, column: number, rows = 1, columns = 1): Area => ({ row, column, rows, columns });

/** The output of the sheet's model, which is selected at the start. */
export const WELCOME_OUTPUT = area(13, 1);

/** The sheet on which the playground opens. `prefix` is the workbook's `functionPrefix`. */
export function welcomeSheet(prefix = ''): Sheet {
  const call = (text: string): { formula: string } => ({ formula: withPrefix(`=${text}`, prefix) });
  const shown = (label: string, text: string): SheetCell[] => [label, call(text), call(text).formula];
  const observed = `I5:I${4 + LOSS_COUNT}`;
  const cells: SheetCell[][] = [
    ['Lundberg: a worked example'],
    ['Press Run simulation in the pane. Then change a yellow cell, or open a workbook of your own.'],
    [],
    ['1. Simulate a model as it stands: select its result, B14'],
    ['Expected sales', 10_000],
    ['Fixed costs', 20_000],
    ['Chance of a recall', 0.05],
    shown('Units sold', 'NORM.INV(RAND(),B5,1500)'),
    shown('Price', 'SIM.DRAW("Pert(8, 10, 15)")'),
    shown('Cost of a unit', '6+2*RAND()'),
    shown('Cost of a recall', 'IF(RAND()<B7,25000,0)'),
    shown('Margin', 'B8*(B9-B10)'),
    shown('Other costs', 'B6+B11'),
    shown('Profit', 'B12-B13'),
    [],
    ['2. Simulate a risk register: select it, and press Use selection'],
    [],
    ['Name', 'Frequency', 'Severity'],
    ['Fire', 'Poisson(3)', 'Lognormal(mean=80, sd=120)'],
    ['Storm', 'NegBinomial(2, 0.6)', 'Pareto2(3.5, 400)'],
    ['Cyber attack', 'Bernoulli(0.15)', 'Pert(100, 400, 2000)'],
    [],
    ["3. A year's total loss, without simulation"],
    ['Number of losses', 'Poisson(4)'],
    ['Size of a loss', 'Gamma(2, 25)'],
    ['Level', 0.995],
    shown('Value at risk', 'CFQUANTILE(B24,B25,B26)'),
    shown("From Panjer's table", 'RISK.VAR(E4#,B26)'),
    [],
    ['4. The tail of observed losses'],
    ['Threshold', 50],
    shown('Value at risk', `GPDVAR(${observed},B26,B31)`),
    shown('Expected shortfall', `GPDES(${observed},B26,B31)`),
  ];
  const put = ({ row, column }: Area, cell: SheetCell): void => {
    const line = (cells[row] ??= []);
    while (line.length < column) line.push(null);
    line[column] = cell;
  };
  put(area(3, 4), call('PANJER(B24,B25,5,400)'));
  ['Observed', ...madeUpLosses(LOSS_COUNT, 2.5, 60)].forEach((cell, index) => put(area(3 + index, 8), cell));
  const results = [26, 31].flatMap((row): Format[] => [
    { area: area(row, 1, 2), role: 'total', numberFormat: '#,##0.00', align: 'left' },
    { area: area(row, 2, 2), role: 'note' },
  ]);
  return {
    name: 'Welcome',
    cells,
    formats: [
      { area: area(0, 0), role: 'title' },
      { area: area(1, 0), role: 'note' },
      ...[3, 15, 22, 29].map((row): Format => ({ area: area(row, 0), role: 'section' })),
      ...[area(4, 1, 3), area(23, 1, 3), area(30, 1), area(18, 0, 3, 3)].map((at): Format => ({
        area: at,
        role: 'input',
        align: 'left',
      })),
      ...[area(3, 4, 1, 3), area(3, 8)].map((at): Format => ({ area: at, role: 'heading', align: 'right' })),
      { area: area(17, 0, 1, 3), role: 'heading' },
      { area: area(4, 5, 400, 2), numberFormat: '0.000000' },
      { area: area(4, 8, LOSS_COUNT), numberFormat: '#,##0.0' },
      { area: area(4, 1, 10), numberFormat: '#,##0', align: 'left' },
      { area: area(6, 1), numberFormat: '0%' },
      { area: area(8, 1, 2), numberFormat: '0.00' },
      { area: area(7, 2, 7), role: 'note' },
      { area: area(13, 0, 1, 2), role: 'total' },
      ...results,
    ],
    columnWidths: [19, 19, 29, 2, 7, 12, 12, 2, 11],
    charts: [],
  };
}
