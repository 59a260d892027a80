/** An xlsx file as a `Book`: its cells with their formulas, its names and its tables. */
import type { Area, Book, BookTable, DataTable, DefinedName, SheetCells } from '../../core/formulas/book';
import { SheetCellsBuilder } from '../../core/formulas/sheet-cells';
import { parseAddress, parseCell, toR1C1 } from '../../core/formulas/syntax/address';
import { LIMITS } from '../../core/limits';
import { checkBytes, checkCellCount, checkSheetSize } from '../files/size';
import { unreadable, XlsxPackage, type SheetLink } from './read-package';
import { visitSheet } from './read-sheet';
import { attribute, isSet, named, unescapeXml, type Tag } from './xml';

/** Is told of each cell that has a style of its own. `sheet` is a place in `Book.sheets`. */
type StyleVisitor = (sheet: number, row: number, column: number, style: number) => void;

function areaIn(tag: Tag, name: string): Area {
  const area = parseAddress(attribute(tag, name) ?? '');
  if (!area) throw new Error(`a ${tag.name} element has no address`);
  return { top: area.top, left: area.left, bottom: area.bottom, right: area.right };
}

function dataTableOf(formula: Tag): DataTable {
  const input = (number: 1 | 2): DataTable['rowInput'] =>
    isSet(formula, `del${number}`) ? undefined : parseCell(attribute(formula, `r${number}`) ?? '');
  const area = areaIn(formula, 'ref');
  if (isSet(formula, 'dt2D')) return { ...area, rowInput: input(1), columnInput: input(2) };
  return isSet(formula, 'dtr') ? { ...area, rowInput: input(1) } : { ...area, columnInput: input(1) };
}

function tableOf(xml: string, sheet: string): BookTable {
  const [table] = named(xml, 'table');
  return {
    ...areaIn(table, 'ref'),
    name: attribute(table, 'displayName') ?? attribute(table, 'name') ?? '',
    sheet,
    columns: named(xml, 'tableColumn').map((column) => unescapeXml(attribute(column, 'name') ?? '')),
    headerRows: Number(attribute(table, 'headerRowCount') ?? 1),
    totalRows: Number(attribute(table, 'totalsRowCount') ?? 0),
  };
}

function namesOf({ workbook, sheets }: XlsxPackage): DefinedName[] {
  return named(workbook, 'definedName')
    .map((tag) => ({
      name: attribute(tag, 'name') ?? '',
      sheet: sheets[Number(attribute(tag, 'localSheetId') ?? -1)]?.name,
      formula: unescapeXml(tag.text),
    }))
    .filter(({ name }) => !/^_xl(nm|chart|fn|pm|op)\./i.test(name));
}

/** Libraries that write formulas store 0 for each, and ask for a calculation on opening. Excel makes one before saving, unless told not to. */
function awaitsCalculation({ workbook }: XlsxPackage): boolean {
  const [settings] = named(workbook, 'calcPr');
  if (!settings) return false;
  const isOff = (name: string): boolean => attribute(settings, name) !== undefined && !isSet(settings, name);
  const isAutomatic = (attribute(settings, 'calcMode') ?? 'auto') === 'auto';
  return isSet(settings, 'fullCalcOnLoad') || isOff('calcCompleted') || (!isAutomatic && isOff('calcOnSave'));
}

/** Reads the sheets of one file, and keeps count of their cells. */
class SheetReader {
  readonly tables: BookTable[] = [];
  private cellCount = 0;

  constructor(
    private readonly file: XlsxPackage,
    private readonly styled?: StyleVisitor,
  ) {}

  read(sheet: SheetLink, index: number): SheetCells {
    const builder = new SheetCellsBuilder();
    const shared = new Map<string | undefined, string>();
    const filters: Area[] = [];
    let filter: Tag | undefined;
    const noteFilter = (tag: Tag): void => {
      if (tag.name === 'autoFilter') filter = tag;
      if (tag.name === 'filterColumn' && filter) filters.push(areaIn(filter, 'ref'));
    };
    visitSheet(this.file, sheet, {
      cell: (row, column, value, tag, formula) => {
        const style = this.styled && Number(attribute(tag, 's') ?? 0);
        if (style) this.styled?.(index, row, column, style);
        if (value === null && !formula) return;
        checkCellCount(++this.cellCount);
        checkSheetSize(row + 1, 1);
        checkSheetSize(1, column + 1);
        if (!formula) return builder.add(row, column, value);
        const kind = attribute(formula, 't');
        let text = formula.text ? toR1C1(unescapeXml(formula.text), row, column) : undefined;
        if (kind === 'shared' && text) shared.set(attribute(formula, 'si'), text);
        else if (kind === 'shared') text = shared.get(attribute(formula, 'si')) ?? lostFormula();
        else if (kind === 'dataTable') builder.dataTables.push(dataTableOf(formula));
        // Only the formulas of today's Excel carry cell metadata, which marks them as spilling.
        else if (kind === 'array' && text)
          builder.arrays.push({ ...areaIn(formula, 'ref'), spills: !!attribute(tag, 'cm') });
        builder.add(row, column, value, kind === 'dataTable' ? undefined : text);
      },
      other(tag, row) {
        if (tag.name === 'row' && isSet(tag, 'hidden')) builder.hiddenRows.push(row);
        noteFilter(tag);
      },
    });
    for (const { path } of this.file.linksOf(sheet.path).filter(({ kind }) => kind === 'table')) {
      const xml = this.file.part(path);
      this.tables.push(tableOf(xml, sheet.name));
      [...named(xml, 'autoFilter'), ...named(xml, 'filterColumn')].forEach(noteFilter);
    }
    for (const row of builder.hiddenRows)
      if (filters.some(({ top, bottom }) => row > top && row <= bottom)) builder.filteredRows.push(row);
    return builder.build();
  }
}

function lostFormula(): never {
  throw new Error('a cell shares a formula that is missing');
}

/** Throws an `InputError` for a file that is damaged or too large. */
export function readBook(bytes: Uint8Array, styled?: StyleVisitor): Book {
  try {
    checkBytes('the file', bytes.length, LIMITS.fileBytes);
    const file = new XlsxPackage(bytes);
    const reader = new SheetReader(file, styled);
    const sheets = file.worksheets.map((sheet, index) => ({
      name: sheet.name,
      hidden: sheet.hidden,
      cells: reader.read(sheet, index),
    }));
    const book = { sheets, names: namesOf(file), tables: reader.tables, date1904: file.date1904 };
    return awaitsCalculation(file) ? { ...book, mayBeOutdated: true } : book;
  } catch (error) {
    throw unreadable(error);
  }
}
