// Excel insists on the order of elements that the schema (ECMA-376, part 1, 18.3) gives.
import type { DataTable, StoredValue } from '../../core/formulas/book';
import type { PrintSetup } from '../../reports/sheets/sheet';
import { PAGE_MARGIN } from '../../reports/sheets/style';
import { mergesOf, rowHeightsOf, stylesByRow } from '../looks';
import { cellText, edgesOf } from '../sheets';
import { isFormulaCell, type WrittenCell, type WrittenSheet } from './content';
import type { Styles } from './styles';
import { cellName, escapeCellText, escapeXml, list, rangeName, RELATIONSHIPS, SPREADSHEET } from './xml';

const A4 = 9;
const POINTS_PER_INCH = 72;
/** The error values that a cell of a file may hold. Excel stores its newer ones as `#VALUE!`, with a note elsewhere. */
const FILE_ERRORS = /^#(NULL!|DIV\/0!|VALUE!|REF!|NAME\?|NUM!|N\/A)$/;

/** The rest of a cell's element, from its last attribute on. `formula` is the element of that name, if it has one. */
function valueXml(value: StoredValue | undefined, formula = ''): string {
  if (value === null || value === undefined) return formula ? `>${formula}</c>` : '/>';
  if (typeof value === 'boolean') return ` t="b">${formula}<v>${Number(value)}</v></c>`;
  if (typeof value === 'object')
    return ` t="e">${formula}<v>${FILE_ERRORS.test(value.code) ? value.code : '#VALUE!'}</v></c>`;
  if (typeof value === 'number')
    return Number.isFinite(value) ? `>${formula}<v>${value}</v></c>` : valueXml({ code: '#NUM!' }, formula);
  const text = escapeCellText(cellText(value));
  if (formula) return ` t="str">${formula}<v xml:space="preserve">${text}</v></c>`;
  return text ? ` t="inlineStr"><is><t xml:space="preserve">${text}</t></is></c>` : '/>';
}

function dataTableXml({ rowInput, columnInput, ...area }: DataTable): string {
  const inputs = [rowInput, columnInput].flatMap((cell) => (cell ? [cellName(cell.row, cell.column)] : []));
  const cells = inputs.map((name, index) => ` r${index + 1}="${name}"`).join('');
  return `<f t="dataTable" ref="${rangeName(area)}" dt2D="${inputs.length - 1}" dtr="${rowInput ? 1 : 0}"${cells}/>`;
}

function contentXml(cell: WrittenCell | undefined, dataTable?: DataTable): string {
  if (!isFormulaCell(cell)) return valueXml(cell, dataTable && dataTableXml(dataTable));
  const { formula, value, array } = cell;
  const kind = array ? ` t="array" ref="${rangeName(array)}"` : '';
  // `cm` points to the workbook's note that an array spills.
  return (array?.spills ? ' cm="1"' : '') + valueXml(value, `<f${kind}>${escapeXml(formula.slice(1))}</f>`);
}

function* rowsXml(sheet: WrittenSheet, styles: Styles): Generator<string> {
  const { cells, dataTables = [] } = sheet;
  const formatted = stylesByRow(sheet.formats);
  const heights = rowHeightsOf(sheet);
  const ownHeights = new Set(sheet.rowHeights?.map(({ row }) => row));
  const hidden = new Set(sheet.hiddenRows);
  const rowCount = [...heights.keys(), ...hidden].reduce(
    (count, row) => Math.max(count, row + 1),
    Math.max(cells.length, sheet.styles?.length ?? 0),
  );
  for (let row = 0; row < rowCount; row++) {
    const [line = [], looks] = [cells[row], sheet.styles?.[row] ?? formatted(row)];
    const tables = dataTables.filter(({ top }) => top === row);
    let xml = '';
    for (let column = 0; column < Math.max(line.length, looks.length); column++) {
      const cell = line[column];
      if ((cell ?? null) === null && !looks[column]) continue;
      const style = styles.index(looks[column], typeof cell === 'string' && /^[=+\-@'\d]/.test(cell));
      const table = tables.find(({ left }) => left === column);
      xml += `<c r="${cellName(row, column)}" s="${style}"${contentXml(cell, table)}`;
    }
    const height = heights.has(row)
      ? ` ht="${heights.get(row)}"${ownHeights.has(row) ? ' customHeight="1"' : ''}`
      : '';
    if (xml || height || hidden.has(row))
      yield `<row r="${row + 1}"${height}${hidden.has(row) ? ' hidden="1"' : ''}>${xml}</row>`;
  }
}

function printXml({ breaks }: PrintSetup): string {
  const margin = PAGE_MARGIN / POINTS_PER_INCH;
  const margins = ['left', 'right', 'top', 'bottom'].map((side) => `${side}="${margin}"`).join(' ');
  const rows = breaks.map((row) => `<brk id="${row}" max="16383" man="1"/>`);
  return [
    `<pageMargins ${margins} header="${margin / 2}" footer="${margin / 2}"/>`,
    `<pageSetup paperSize="${A4}" orientation="landscape" fitToHeight="0"/>`,
    '<headerFooter><oddFooter>&amp;CPage &amp;P of &amp;N</oddFooter></headerFooter>',
    rows.length > 0
      ? `<rowBreaks count="${rows.length}" manualBreakCount="${rows.length}">${rows.join('')}</rowBreaks>`
      : '',
  ].join('');
}

/**
 * The XML of a sheet in pieces, since a million rows would be too long for one string. Its relationships are
 * so many tables, and then the drawing with its charts.
 */
export function* worksheetXml(sheet: WrittenSheet, styles: Styles, tableCount: number): Generator<string> {
  const { print, charts, merges = mergesOf(sheet.formats) } = sheet;
  const widths = sheet.columnWidths.flatMap(
    (width, index) =>
      `<col min="${index + 1}" max="${index + 1}" width="${width}" customWidth="1"${width === 0 ? ' hidden="1"' : ''}/>`,
  );
  yield `<worksheet xmlns="${SPREADSHEET}" xmlns:r="${RELATIONSHIPS}">`;
  if (print) yield '<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>';
  if (sheet.hideGridlines) yield '<sheetViews><sheetView showGridLines="0" workbookViewId="0"/></sheetViews>';
  // A page is laid out for rows of this height, whatever font the reader's program has.
  if (print) yield '<sheetFormatPr defaultRowHeight="15" customHeight="1"/>';
  yield `${widths.length > 0 ? `<cols>${widths.join('')}</cols>` : ''}<sheetData>`;
  yield* rowsXml(sheet, styles);
  yield '</sheetData>';
  yield list(
    'mergeCells',
    merges.map((area) => `<mergeCell ref="${rangeName(edgesOf(area))}"/>`),
  );
  if (print) yield printXml(print);
  if (charts.length > 0) yield `<drawing r:id="rId${tableCount + 1}"/>`;
  yield list(
    'tableParts',
    Array.from({ length: tableCount }, (_, index) => `<tablePart r:id="rId${index + 1}"/>`),
  );
  yield '</worksheet>';
}
