/** An xlsx file as tables of values. `book.ts` reads it with its formulas. */
import type { Cell } from '../../cells/types';
import { convertColumns } from '../../cells/values/convert';
import { widthOf, type Conventions } from '../../cells/values/grid';
import { DAYS_1900_TO_1904 } from '../../core/formulas/values/calendar';
import { checkCellCount, checkSheetSize } from '../files/size';
import { unreadable, XlsxPackage, type SheetLink } from './read-package';
import { visitSheet } from './read-sheet';
import { attribute, named } from './xml';

/** For each cell style, whether it shows a date. */
function dateStyles(xml: string): boolean[] {
  const codes = new Map(
    named(xml, 'numFmt').map((tag) => [attribute(tag, 'numFmtId'), attribute(tag, 'formatCode')]),
  );
  return named(xml.slice(xml.search(/<(\w+:)?cellXfs/)), 'xf').map((tag) => {
    const id = attribute(tag, 'numFmtId');
    const code = codes.get(id);
    if (code === undefined) return ['14', '15', '16', '17', '22'].includes(id ?? '');
    return /[dy]|mmm/i.test(code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, ''));
  });
}

/** `shifted` marks the styles whose numbers are dates of the 1904 system. */
function readCells(file: XlsxPackage, sheet: SheetLink, shifted: boolean[]): Cell[][] {
  const rows: Cell[][] = [];
  let width = 0;
  visitSheet(file, sheet, {
    cell(row, column, value, tag, formula) {
      // A formula that was never calculated has no value, which is not the same as a blank.
      if (value === null && formula) value = { code: '#N/A' };
      if (value === null || value === '') return;
      if (
        file.date1904 &&
        typeof value === 'number' &&
        (shifted[Number(attribute(tag, 's') ?? 0)] || attribute(tag, 't') === 'd')
      )
        value += DAYS_1900_TO_1904;
      width = Math.max(width, column + 1);
      checkSheetSize(Math.max(row + 1, rows.length), width);
      (rows[row] ??= [])[column] = value;
    },
  });
  return Array.from(rows, (cells) => cells ?? []);
}

/** The values of a workbook's sheets. Formulas give their last calculated value. */
export function readXlsx(bytes: Uint8Array, conventions: Conventions): { name: string; cells: Cell[][] }[] {
  try {
    const file = new XlsxPackage(bytes);
    const shifted = file.date1904 ? dateStyles(file.linked('styles')) : [];
    let cellCount = 0;
    // Whoever takes the first sheet means the first that they can see.
    return [...file.worksheets]
      .sort((a, b) => Number(a.hidden) - Number(b.hidden))
      .map((sheet) => {
        const rows = readCells(file, sheet, shifted);
        checkCellCount((cellCount += rows.length * widthOf(rows)));
        return { name: sheet.name, cells: convertColumns(rows, conventions) };
      });
  } catch (error) {
    throw unreadable(error);
  }
}
