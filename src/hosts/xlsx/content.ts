// What can be written to an xlsx file. A report is a `Sheet`; the playground's workbook needs the rest.
import type { ArrayFormula, Book, DataTable, StoredValue } from '../../core/formulas/book';
import type { Area, Sheet } from '../../reports/sheets/sheet';
import type { RowStyles } from '../looks';

interface FormulaCell {
  /** With its "=", and with the prefixes that files have, such as `_xlfn.`. */
  formula: string;
  value?: StoredValue;
  /** The other cells of the array hold only their values. */
  array?: ArrayFormula;
}

export type WrittenCell = StoredValue | FormulaCell;

export const isFormulaCell = (cell: WrittenCell | undefined): cell is FormulaCell =>
  typeof cell === 'object' && cell !== null && 'formula' in cell;

export interface WrittenSheet extends Omit<Sheet, 'cells'> {
  /** Rows and cells may be missing. */
  cells: WrittenCell[][];
  /** The style of each cell, in place of `formats`. */
  styles?: RowStyles[];
  merges?: Area[];
  dataTables?: DataTable[];
  hidden?: boolean;
  hiddenRows?: number[];
}

export interface WrittenBook extends Partial<Pick<Book, 'names' | 'tables' | 'date1904'>> {
  /** Text of our own, which spreadsheet programs carry along and otherwise ignore. */
  attachment?: string;
}

export const ATTACHMENT_PATH = 'customXml/item1.xml';
export const ATTACHMENT_ELEMENT = 'lundberg';
