import type { ResultCell } from '../../cells/types';
import { attempt, isRefusal } from '../../core/errors';
import { assessmentOf, exactFigure } from '../../core/fitting/uncertainty/intervals';
import { ACCURACY } from '../../core/measures/assessment';
import { parseModel } from '../../core/models/text';
import { sumOver } from '../../core/numerics/sums';
import type { FittedCell, FittedRegister } from '../../core/oprisk/types';
import { DEFAULT_LEVELS } from '../../core/simulation/engine/settings';
import { barChart, type ChartContent, type PlacedTable } from '../sheets/builder';
import type { FrontPage, RunOrigin } from '../sheets/front-page';
import { amountFormat, COUNT_FORMAT, percentText } from '../sheets/numbers';
import { ReportBuilder } from '../sheets/report';
import type { Area, Sheet } from '../sheets/sheet';
import { INFINITE, MISSING } from '../simulation/tables';
import { settingsRows } from './labels';

/** With more, the register's headings would lie too far down for the sheet to be read as a register. */
const FRONT_CELLS = 5;
const HEADINGS = ['Name', 'Frequency', 'Severity', 'Business line', 'Event type'];
const INSURANCE_HEADINGS = ['Deductible', 'Limit', 'Annual deductible', 'Annual limit'];

const risk = (cell: FittedCell): string[] => [
  cell.name,
  cell.frequency,
  cell.severity,
  cell.businessLine,
  cell.eventType,
];

/** The register as it spills. A formula has no other place for the warnings, so every note ends with them. */
export function fittedRegisterTable({ cells, warnings }: FittedRegister): ResultCell[][] {
  return [
    [...HEADINGS, 'Losses', 'Note'],
    ...cells.map((cell) => [...risk(cell), cell.losses, [cell.note, ...warnings].join(' ')]),
  ];
}

/** What must be said of a fit wherever its capital is shown. */
export function registerWarnings({ cells, warnings }: FittedRegister): string[] {
  const count = (test: (cell: FittedCell) => boolean): number => cells.filter(test).length;
  const [simpler, infinite] = [count(({ basis }) => basis !== 'own'), count((cell) => cell.infiniteMean)];
  return [
    ...warnings,
    simpler > 0 &&
      `In ${simpler} of ${cells.length} cells the severity falls back to something simpler, or borrows from other cells. The register's notes say how.`,
    infinite > 0 &&
      `The fitted mean is infinite in ${infinite} of ${cells.length} cells. Such tails decide the capital: review them first.`,
  ].filter((warning) => warning !== false);
}

const cellOf = (figure: number): number | string =>
  figure === Infinity ? INFINITE : Number.isNaN(figure) ? MISSING : figure;

/** A cell's exact annual mean, then its VaR at each of the default levels. NaN where the solver refuses. */
function annualFigures({ frequency, severity }: FittedCell): number[] {
  const year = assessmentOf(
    { frequency: parseModel(frequency), severity: parseModel(severity) },
    ACCURACY.quick,
  );
  const figures = [
    () => year.law().moments.mean,
    ...DEFAULT_LEVELS.map((level) => () => exactFigure(year, 'VaR', level)),
  ];
  return figures.map(attempt).map((figure) => (isRefusal(figure) ? NaN : figure));
}

function frontPage(register: FittedRegister, origin: RunOrigin): FrontPage {
  const { cells, settings, years } = register;
  const last = DEFAULT_LEVELS.length;
  const rated = cells
    .map((cell) => ({ cell, figures: annualFigures(cell) }))
    .sort((one, other) => other.figures[last] - one.figures[last] || 0);
  const total = (index: number): number => sumOver(rated, ({ figures }) => figures[index]);
  const amounts = amountFormat(rated[0].figures[last]);
  const names = DEFAULT_LEVELS.map((level) => `VaR ${percentText(level)}`);
  const said = settingsRows({ ...settings, years }).map(
    ([label, value]) => `${label}: ${value.toLocaleString('en-US').toLowerCase().replace('gpd', 'GPD')}.`,
  );
  return {
    title: 'Fitted risk register',
    what: `A frequency and a severity for each cell with losses. ${said.join(' ')}`,
    origin,
    amounts,
    headlines: [
      { label: 'Mean annual loss', value: cellOf(total(0)), basis: 'exact, as fitted' },
      {
        label: `Sum of the cells' ${names[last - 1]}`,
        value: cellOf(total(last)),
        basis: 'exact, as fitted',
      },
      { label: 'Cells fitted', value: cells.length, format: COUNT_FORMAT },
      { label: 'Losses fitted', value: sumOver(cells, ({ losses }) => losses), format: COUNT_FORMAT },
    ],
    table: {
      title: 'The largest cells, each by itself',
      rows: [
        ['Cell', 'Losses fitted', 'Annual mean', ...names],
        ...rated
          .slice(0, FRONT_CELLS)
          .map(({ cell, figures }) => [cell.name, cell.losses, ...figures.map(cellOf)]),
      ],
      formats: [undefined, COUNT_FORMAT, ...Array<string>(last + 1).fill(amounts)],
    },
    warnings: registerWarnings(register),
    notes: [
      'The figures are before insurance, and take the fit as true: the fit uncertainty, in the pane or by --fit-uncertainty, says how far off they may be.',
      'They describe the losses from the reporting threshold upwards. A cell without losses carries no capital.',
    ],
  };
}

/** The register with room for insurance terms, and where it stands on its sheet. Nothing follows it there. */
export function fittedRegisterSheet(
  register: FittedRegister,
  origin: RunOrigin,
): { sheet: Sheet; area: Area } {
  const page = frontPage(register, origin);
  const sheet = new ReportBuilder('Register', page);
  const largest = sheet.frontTable as PlacedTable;
  const bars = (title: string, column: number, numberFormat: string): ChartContent =>
    barChart(title, { title: '', numberFormat }, [largest.series(title, column)]);
  const last = largest.body.columns - 1;
  sheet.charts.push(
    bars(String(page.table?.rows[0][last]), last, page.amounts),
    bars('Losses fitted', 1, COUNT_FORMAT),
  );
  const rows = register.cells.map((cell) => [
    ...risk(cell),
    ...INSURANCE_HEADINGS.map(() => null),
    cell.losses,
    cell.note,
  ]);
  const { whole, body } = sheet
    .section('The register: change a model or enter insurance terms here, then run the simulation')
    .gap()
    .table([[...HEADINGS, ...INSURANCE_HEADINGS, 'Losses', 'Note'], ...rows], {
      formats: [...[...HEADINGS, ...INSURANCE_HEADINGS].map(() => undefined), COUNT_FORMAT],
      widest: 40,
    });
  sheet.format({
    area: { ...body, column: HEADINGS.length, columns: INSURANCE_HEADINGS.length },
    role: 'input',
  });
  // Set to the right, the count would run into the note, which begins with a count too.
  sheet.format({ area: { ...whole, column: whole.columns - 2, columns: 1 }, align: 'left' });
  return { sheet: sheet.build(), area: whole };
}
