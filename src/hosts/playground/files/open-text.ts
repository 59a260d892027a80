import type { Cell } from '../../../cells/types';
import { widthOf } from '../../../cells/values/grid';
import { DAYS_1900_TO_1904 } from '../../../core/formulas/values/calendar';
import type { Format } from '../../../reports/sheets/sheet';
import { readFile, type FileOptions } from '../../files/read';
import type { GridSheet } from '../grid/sheet-data';

/** In characters. The widest holds all but the longest model text. */
const [NARROWEST, WIDEST] = [12, 70];

/** Widths that suit the first rows of a file. */
function columnWidths(cells: Cell[][]): number[] {
  const top = cells.slice(0, 100);
  return Array.from({ length: widthOf(top) }, (_, column) => {
    const lengths = top.map((row) => row[column]).map((cell) => (typeof cell === 'string' ? cell.length : 0));
    return Math.min(WIDEST, Math.max(NARROWEST, ...lengths) + 1);
  });
}

/** A CSV or TSV file as a sheet for a workbook with the given date system. */
export async function openText(
  bytes: Uint8Array,
  fileName: string,
  options: FileOptions,
  date1904: boolean,
): Promise<{ sheet: GridSheet; warning?: string }> {
  const [{ name, cells, dateColumns = [], warning }] = await readFile(bytes, fileName, options);
  for (const row of date1904 ? cells : [])
    for (const column of dateColumns) if (typeof row[column] === 'number') row[column] -= DAYS_1900_TO_1904;
  const formats = dateColumns.map((column): Format => ({
    area: { row: 0, column, rows: cells.length, columns: 1 },
    numberFormat: 'yyyy-mm-dd',
  }));
  return { sheet: { name, cells, formats, columnWidths: columnWidths(cells), charts: [] }, warning };
}
