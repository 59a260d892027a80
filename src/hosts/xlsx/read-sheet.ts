/**
 * The cells of a worksheet, in one pass over its tags. A reader that builds the XML tree first takes six times
 * the memory, which large tables do not leave.
 */
import type { Cell } from '../../cells/types';
import { dateReadings } from '../../cells/values/date-text';
import { columnIndex } from '../../cells/values/grid';
import { DAYS_1900_TO_1904 } from '../../core/formulas/values/calendar';
import type { SheetLink, XlsxPackage } from './read-package';
import { attribute, tags, unescapeXml, type Tag } from './xml';

interface SheetVisitor {
  /** `value` is `null` for a blank, and for a formula that has never been calculated. */
  cell(row: number, column: number, value: Cell, tag: Tag, formula?: Tag): void;
  /** Rows, and the tags outside them. `row` is the present one. */
  other?(tag: Tag, row: number): void;
}

function cellValue(tag: Tag, text: string | undefined, file: XlsxPackage): Cell {
  const type = attribute(tag, 't') ?? 'n';
  if (!text) return text === '' && (type === 'str' || type === 'inlineStr') ? '' : null;
  if (type === 'n') return Number.isFinite(Number(text)) ? Number(text) : { code: '#NUM!' };
  if (type === 's') return file.strings[Number(text)] ?? { code: '#REF!' };
  if (type === 'b') return text === '1' || text === 'true';
  if (type === 'e') return { code: text };
  const date = type === 'd' ? dateReadings(text)?.[0] : undefined;
  return typeof date === 'number' ? date - (file.date1904 ? DAYS_1900_TO_1904 : 0) : unescapeXml(text);
}

export function visitSheet(file: XlsxPackage, sheet: SheetLink, visitor: SheetVisitor): void {
  const xml = file.part(sheet.path);
  if (!/<\/(\w+:)?worksheet>/.test(xml.slice(-200))) throw new Error('a sheet is cut short');
  let [row, column, phonetic] = [-1, -1, false];
  let cell: Tag | undefined;
  let formula: Tag | undefined;
  let text: string | undefined;
  for (const tag of tags(xml)) {
    if (tag.name === 'c') {
      cell = tag;
      text = formula = undefined;
    } else if (!cell) {
      if (tag.name === 'row') [row, column] = [Number(attribute(tag, 'r') ?? row + 2) - 1, -1];
      visitor.other?.(tag, row);
    } else if (tag.name === 'v' || (tag.name === 't' && !phonetic)) text = (text ?? '') + tag.text;
    else if (tag.name === 'f') formula = tag;
    else if (tag.name === '/c') {
      // Rows and cells may each go without an address. One that is given counts.
      const [, letters, digits] = /^(\D*)(\d*)/.exec(attribute(cell, 'r') ?? '')!;
      column = letters ? columnIndex(letters) : column + 1;
      if (digits) row = Number(digits) - 1;
      if (!(Number.isInteger(row) && row >= 0 && column >= 0)) throw new Error('a cell has no address');
      visitor.cell(row, column, cellValue(cell, text, file), cell, formula);
      cell = undefined;
    } else if (tag.name.endsWith('rPh')) phonetic = tag.name === 'rPh';
  }
}
