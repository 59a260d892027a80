import type { Format, Sheet } from '../reports/sheets/sheet';
import { lookOf, type Look } from '../reports/sheets/style';

/** The look of any cell, also one from a user's file. */
export type CellStyle = Omit<Look, 'align'> & { align?: 'left' | 'center' | 'right' };

/** The styles of a row's cells, by column. */
export type RowStyles = (CellStyle | undefined)[];

/** In points, of Arial. Its digits are as wide as those of Excel's Calibri 11, and every system has it or its twin. */
export const USUAL_FONT_SIZE = 10;
/** The pixels of one character of a column's width in a file. Files hold whole numbers of them. */
export const FILE_PIXELS = 7;
const POINTS_PER_FONT_POINT = 1.5;

/**
 * What formats make of each row, to be asked from the top down. Rows between two edges of formats share one
 * answer, so a long table costs no more than a short one.
 */
export function stylesByRow(formats: readonly Format[]): (row: number) => RowStyles {
  const edges = new Set(formats.flatMap(({ area }) => [area.row, area.row + area.rows]));
  let styles: RowStyles = [];
  return (row) => {
    if (!edges.has(row)) return styles;
    styles = [];
    for (const format of formats) {
      const { area } = format;
      if (row < area.row || row >= area.row + area.rows) continue;
      const look = lookOf(format);
      for (let column = area.column; column < area.column + area.columns; column++)
        styles[column] = { ...styles[column], ...look };
    }
    return styles;
  };
}

/** In points, for the rows that need more than the usual height: those that the sheet names, and those in large type. */
export function rowHeightsOf({
  formats,
  rowHeights = [],
}: Pick<Sheet, 'formats' | 'rowHeights'>): Map<number, number> {
  const heights = new Map<number, number>();
  for (const format of formats) {
    const { size } = lookOf(format);
    for (let row = format.area.row; size && row < format.area.row + format.area.rows; row++)
      heights.set(row, Math.max(heights.get(row) ?? 0, POINTS_PER_FONT_POINT * size));
  }
  for (const { row, height } of rowHeights) heights.set(row, height);
  return heights;
}

/** The areas that become one cell each. Excel repairs a file that merges a single cell. */
export function mergesOf(formats: readonly Format[]): Format['area'][] {
  return formats.filter(({ merge, area }) => merge && area.rows * area.columns > 1).map(({ area }) => area);
}
