import type { Conventions, ReadOptions } from '../cells/values/grid';
import type { Cell } from '../cells/types';
import { InputError } from '../core/errors';
import { LIMITS } from '../core/limits';
import { addressOf, parseAddress } from './address';
import type { Pane } from './context';
import { countText } from './format';
import type { Place, Workbook } from './workbook';

/** The section of the settings that says how to read ambiguous text. "" is to refuse it. */
export const READING = { name: 'reading', defaults: { decimal: '', dates: '' } };

/** A range as it was read. Hand `cells` and `options` to a reader of `src/cells`, in a worker if it is large. */
export interface RangeData {
  place: Place;
  cells: Cell[][];
  options: ReadOptions;
  /** Set when the range holds other rows than the user may think: hidden ones, or not all of a table that has grown. */
  warning?: string;
}

export function conventionsOf({ settings }: Pane): Conventions {
  const { decimal, dates } = settings.section(READING.name, READING.defaults);
  return {
    decimal: decimal === 'point' || decimal === 'comma' ? decimal : undefined,
    dates: dates === 'day-first' || dates === 'month-first' ? dates : undefined,
  };
}

/** The address of the selection. Unless `single`, one cell stands for the table around it. */
export async function selectedAddress(workbook: Workbook, single = false): Promise<string> {
  const place = await workbook.selection();
  return addressOf(!single && place.rows * place.columns === 1 ? await workbook.region(place) : place);
}

/** Reads the cells at an address, with the user's conventions and the workbook's date system. */
export async function readRange(pane: Pane, address: string): Promise<RangeData> {
  const { workbook } = pane;
  const place = parseAddress(address);
  if (place.rows * place.columns > LIMITS.fileCells) {
    throw new InputError(
      `${address} has more than ${countText(LIMITS.fileCells)} cells. Select only the table.`,
    );
  }
  place.sheet ||= (await workbook.selection()).sheet;
  const cells = await workbook.read(place);
  const origin = { row: place.row, column: place.column };
  const options = { ...conventionsOf(pane), origin, date1904: await workbook.uses1904Dates() };
  const warnings =
    place.rows > 1 ? [await hiddenRowsWarning(workbook, place), await growthWarning(workbook, place)] : [];
  return { place, cells, options, warning: warnings.filter(Boolean).join(' ') || undefined };
}

async function hiddenRowsWarning(workbook: Workbook, place: Place): Promise<string | undefined> {
  const hidden = await workbook.hiddenRows(place);
  if (hidden === 0) return undefined;
  const rows = hidden > 1 ? `${countText(hidden)} rows of the range are` : '1 row of the range is';
  return `${rows} filtered out or hidden, but still counted. To use only the visible rows, copy them to another sheet.`;
}

async function growthWarning(workbook: Workbook, place: Place): Promise<string | undefined> {
  const next = place.row + place.rows;
  if (next >= LIMITS.sheetRows) return undefined;
  const [below] = await workbook.read({ ...place, row: next, rows: 1 });
  const grown = below.some((cell) => cell !== null && cell !== '');
  return grown ? `Row ${next + 1} is filled, but lies below the range and is left out.` : undefined;
}
