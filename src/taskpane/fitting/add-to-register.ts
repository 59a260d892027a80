import { isBlank } from '../../cells/values/grid';
import { assignColumns, findHeadingRow } from '../../cells/tables/headings';
import type { Block } from '../../cells/fitting/loss-list';
import { REGISTER_COLUMNS } from '../../cells/register/columns';
import { InputError } from '../../core/errors';
import type { RiskChoice } from '../../core/fitting/risk-fit';
import { SheetBuilder } from '../../reports/sheets/builder';
import type { SheetCell } from '../../reports/sheets/sheet';
import { callWorker } from '../../workers/client';
import type { Source } from '../../workers/fitting-formulas';
import { addressOf } from '../address';
import type { Pane } from '../context';
import { readRange, type RangeData } from '../ranges';
import type { Place } from '../workbook';
import type { Losses } from './losses';

type RiskRow = Record<'name' | 'frequency' | 'severity', SheetCell>;

/** In characters: room for the model that a formula gives. */
const MODEL_WIDTH = 44;
/** In points: room for a spliced model. */
const MODEL_HEIGHT = 105;

function sourceOf({ place, cells }: RangeData, { row, column, rows, columns }: Block): Source {
  const address = addressOf({ ...place, row: place.row + row, column: place.column + column, rows, columns });
  return {
    cells: cells.slice(row, row + rows).map((line) => line.slice(column, column + columns)),
    // Absolute, so that the register's row can be copied and sorted.
    reference: address.replace(/([A-Z]+)(\d+)(?=[^!]*$)/g, '$$$1$$$2'),
  };
}

export async function riskRow(
  { workbook, spawn }: Pane,
  { data, blocks, range }: Losses,
  choice: RiskChoice,
  name: string,
  signal?: AbortSignal,
): Promise<RiskRow> {
  const context = {
    losses: sourceOf(range, blocks.losses),
    dates: blocks.dates && sourceOf(range, blocks.dates),
    prefix: workbook.functionPrefix,
    date1904: range.options.date1904,
  };
  const formulas = await callWorker(spawn, 'riskFormulas', [data, choice, context], signal);
  return { name: name.trim() || range.place.sheet, ...formulas };
}

async function newRegister({ workbook }: Pane, { name, frequency, severity }: RiskRow): Promise<Place> {
  const builder = new SheetBuilder('Register')
    .title('Risk register')
    .note('A model that is a formula is fitted again when its losses change.')
    .gap();
  const { whole, body } = builder.table([
    ['Name', 'Frequency', 'Severity'],
    [name, frequency, severity],
  ]);
  const sheet = builder.format({ area: body, wrap: true }).build();
  sheet.rowHeights = [{ row: body.row, height: MODEL_HEIGHT }];
  sheet.columnWidths.fill(MODEL_WIDTH, 1);
  return { ...whole, sheet: await workbook.addSheet(sheet) };
}

/** Puts a row under the register at an address, or on a new sheet if there is none. Gives the whole register. */
export async function addToRegister(pane: Pane, address: string, risk: RiskRow): Promise<Place> {
  if (!address.trim()) return newRegister(pane, risk);
  const { place, cells, options } = await readRange(pane, address);
  const found = findHeadingRow(cells, REGISTER_COLUMNS);
  if (!found.matches.has('frequency') || !found.matches.has('severity')) {
    throw new InputError(
      `${address} has no columns headed Frequency and Severity. Select a register with its headings, or clear the field for a new one.`,
    );
  }
  const columns = assignColumns(cells, found, REGISTER_COLUMNS, 'Register', options.origin);
  const line = Array<SheetCell>(place.columns).fill(null);
  for (const key of ['name', 'frequency', 'severity'] as const) {
    const column = columns.get(key);
    if (column !== undefined) line[column] = risk[key];
  }
  let used = cells.length;
  while (cells[used - 1].every(isBlank)) used--;
  const target = { ...place, row: place.row + used, rows: 1 };
  await pane.workbook.fill(target, [line]);
  await pane.workbook.select(target);
  return { ...place, rows: Math.max(place.rows, used + 1) };
}
