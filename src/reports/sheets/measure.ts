/** How much room text takes on a sheet. No host can be asked, so these are estimates for the usual type of 10 or 11 points. */
import { sum } from '../../core/numerics/sums';
import type { Sheet, SheetCell } from './sheet';
import { lookOf } from './style';

/** In points. */
export const ROW_HEIGHT = 15;
export const CHARACTER_WIDTH = 5.25;
/** Column widths count digits, and the letters of running text are narrower. */
const LETTERS_IN_A_DIGIT = { plain: 1.08, bold: 0.95 };
/** Excel allows a row 409 points. */
const MOST_LINES = 27;

/** The lines of a text, broken between words where that is possible. */
export function wrapText(text: string, width: number): string[] {
  const most = Math.max(Math.floor(width), 2);
  return text.match(new RegExp(`\\S.{0,${most - 1}}(?=\\s|$)|\\S{1,${most}}`, 'gu')) ?? [];
}

type Layout = Pick<Sheet, 'cells' | 'formats' | 'columnWidths'>;

function lineCount(cell: SheetCell | undefined, width: number, isBold: boolean): number {
  const letters = LETTERS_IN_A_DIGIT[isBold ? 'bold' : 'plain'] * (width - 1);
  if (typeof cell !== 'string' || cell.length <= letters) return 1;
  return Math.min(wrapText(cell.slice(0, MOST_LINES * letters), letters).length, MOST_LINES);
}

/** The rows before `end` whose wrapped text needs more than one line. Hosts do not fit merged cells by themselves. */
export function rowHeights(
  { cells, formats, columnWidths }: Layout,
  end = cells.length,
): NonNullable<Sheet['rowHeights']> {
  const lines = new Map<number, number>();
  const bold = new Set(
    formats.flatMap((format) => (format.role && lookOf(format).bold ? format.area.row : [])),
  );
  for (const { area, merge } of formats.filter(({ wrap, area }) => wrap && area.row < end)) {
    const widths = columnWidths.slice(area.column, area.column + area.columns);
    const spans = merge ? [sum(widths)] : widths;
    for (let row = area.row; row < Math.min(area.row + area.rows, end); row++) {
      const count = Math.max(
        ...spans.map((width, at) => lineCount(cells[row][area.column + at], width, bold.has(row))),
      );
      if (count > (lines.get(row) ?? 1)) lines.set(row, count);
    }
  }
  return [...lines].map(([row, count]) => ({ row, height: ROW_HEIGHT * count }));
}

/** The height in points of the rows before `end`. */
export function heightAbove(sheet: Layout, end: number): number {
  const heights = new Array<number>(end).fill(ROW_HEIGHT);
  for (const format of sheet.formats.filter(({ area }) => area.row < end)) {
    const { size } = lookOf(format);
    if (size) heights[format.area.row] = 1.5 * size;
  }
  for (const { row, height } of rowHeights(sheet, end)) heights[row] = height;
  return sum(heights);
}
