import { InputError } from '../../core/errors';
import type { Chart, Format, PrintSetup, Sheet, SheetCell } from '../../reports/sheets/sheet';
import { freeSheetName, lookOf, PAGE_MARGIN } from '../../reports/sheets/style';
import { areaOf, cellText } from '../sheets';
import { batch, rangeAt } from './batch';
import { addChart } from './charts';
import { hasApi } from './platform';

/** Characters in one request. At three bytes each, they stay within the 5 MB that Excel on the web takes. */
const PIECE_CHARACTERS = 1_000_000;
const PIECE_FORMATS = 200;

/** Cells for `Range.formulas`. An apostrophe keeps text from being read as a formula, number or date. */
export function toFormulas(cells: SheetCell[][], columns: number): (string | number | boolean | null)[][] {
  return cells.map((row) =>
    Array.from({ length: columns }, (_, column) => {
      const cell = row[column] ?? null;
      if (cell === null || cell === '') return null;
      if (typeof cell === 'object') return cell.formula;
      return typeof cell === 'string' ? `'${cellText(cell)}` : cell;
    }),
  );
}

/** Runs of rows that each fit into one request, as first row and end. */
function* pieces(cells: SheetCell[][], columns: number): Generator<[number, number]> {
  let [start, size] = [0, 0];
  for (const [index, row] of cells.entries()) {
    size += JSON.stringify(row).length + 5 * columns;
    if (size < PIECE_CHARACTERS && index < cells.length - 1) continue;
    yield [start, index + 1];
    [start, size] = [index + 1, 0];
  }
}

function applyFormat(sheet: Excel.Worksheet, format: Format): void {
  if (format.area.rows === 0 || format.area.columns === 0) return;
  const range = rangeAt(sheet, format.area);
  const { bold, italic, size, colour, fill, align, wrap, numberFormat } = lookOf(format);
  if (bold) range.format.font.bold = true;
  if (italic) range.format.font.italic = true;
  if (size) range.format.font.size = size;
  if (colour) range.format.font.color = colour;
  if (fill) range.format.fill.color = fill;
  if (align) range.format.horizontalAlignment = align === 'left' ? 'Left' : 'Right';
  if (numberFormat) range.numberFormat = [[numberFormat]];
  if (wrap) Object.assign(range.format, { wrapText: true, verticalAlignment: 'Top' });
  if (format.merge) range.merge();
}

async function writeContent(target: Excel.Worksheet, sheet: Sheet, signal?: AbortSignal): Promise<void> {
  const send = async (): Promise<void> => {
    await target.context.sync();
    signal?.throwIfAborted();
  };
  for (const [row, end] of pieces(sheet.cells, areaOf(sheet.cells).columns)) {
    const cells = sheet.cells.slice(row, end);
    const area = areaOf(cells, { row, column: 0 });
    if (area.columns > 0) rangeAt(target, area).formulas = toFormulas(cells, area.columns);
    await send();
  }
  for (const [index, format] of sheet.formats.entries()) {
    applyFormat(target, format);
    if ((index + 1) % PIECE_FORMATS === 0) await send();
  }
  // Widths are in points: 7 pixels for a character and 5 of padding, at 0.75 points each.
  sheet.columnWidths.forEach((width, column) => {
    target.getCell(0, column).format.columnWidth = 0.75 * (7 * width + 5);
  });
  for (const [index, { row, height }] of (sheet.rowHeights ?? []).entries()) {
    target.getCell(row, 0).format.rowHeight = height;
    if ((index + 1) % PIECE_FORMATS === 0) await send();
  }
  if (sheet.hideGridlines) target.showGridlines = false;
  await send();
}

function setUpPrinting(target: Excel.Worksheet, { area, headingRow, breaks }: PrintSetup): void {
  const layout = target.pageLayout;
  layout.orientation = 'Landscape';
  // A height of 0 pages means as many as it takes.
  layout.zoom = { horizontalFitToPages: 1, verticalFitToPages: 0 };
  layout.leftMargin = layout.rightMargin = layout.topMargin = layout.bottomMargin = PAGE_MARGIN;
  layout.footerMargin = PAGE_MARGIN / 2;
  layout.headersFooters.defaultForAllPages.centerFooter = 'Page &P of &N';
  if (area) layout.setPrintArea(rangeAt(target, area));
  if (headingRow !== undefined) layout.setPrintTitleRows(`$${headingRow + 1}:$${headingRow + 1}`);
  for (const row of breaks) target.horizontalPageBreaks.add(target.getCell(row, 0));
  // Last, since a printer may lack this size.
  layout.paperSize = 'A4';
}

/** Adds a chart. If Excel refuses, leaves a note in its place, and returns that. */
async function tryChart(target: Excel.Worksheet, sheet: Sheet, chart: Chart): Promise<string | undefined> {
  try {
    await addChart(target, chart);
    return undefined;
  } catch (error) {
    const note = `Excel could not draw the chart "${chart.title}" (${(error as Error).message})`;
    const { row, column } = chart.place;
    if ((sheet.cells[row]?.[column] ?? null) === null)
      target.getCell(row, column).formulas = toFormulas([[note]], 1);
    return `${note}. The figures are complete.`;
  }
}

async function addEmptySheet(
  context: Excel.RequestContext,
  wanted: string,
): Promise<{ id: string; name: string }> {
  const sheets = context.workbook.worksheets.load('items/name');
  const protection = context.workbook.protection.load('protected');
  await context.sync();
  if (protection.protected) {
    throw new InputError(
      'The workbook is protected, so no sheet can be added. Unprotect it on the Review tab.',
    );
  }
  const taken = sheets.items.map(({ name }) => name);
  const added = sheets.add(freeSheetName(wanted, taken)).load('id, name');
  await context.sync();
  return { id: added.id, name: added.name };
}

/** `Workbook.addSheet`. Only a sheet that this call has added, known by its id, is ever removed. */
export async function writeSheet(
  sheet: Sheet,
  signal?: AbortSignal,
  warn?: (message: string) => void,
): Promise<string> {
  signal?.throwIfAborted();
  const { id, name } = await batch((context) => addEmptySheet(context, sheet.name));
  const onSheet = <Result>(action: (target: Excel.Worksheet) => Promise<Result>): Promise<Result> =>
    batch((context) => action(context.workbook.worksheets.getItem(id)), 'wait');
  try {
    await onSheet((target) => writeContent(target, sheet, signal));
    // The figures are worth keeping without the rest, and such calls do fail on one platform or another.
    for (const chart of sheet.charts) {
      const failure = await onSheet((target) => tryChart(target, sheet, chart)).catch(
        () => `The chart "${chart.title}" is missing.`,
      );
      if (failure) warn?.(failure);
      signal?.throwIfAborted();
    }
    const { print } = sheet;
    if (print && hasApi('1.9'))
      await onSheet(async (target) => setUpPrinting(target, print)).catch(() =>
        warn?.(`Excel could not set up the pages of "${name}" for printing.`),
      );
    await onSheet(async (target) => target.activate()).catch(() =>
      warn?.(`Excel could not show the sheet "${name}": click its tab.`),
    );
    return name;
  } catch (error) {
    await batch((context) => removeSheet(context, id), 'wait').catch(() => {
      throw new Error(`${(error as Error).message} The sheet "${name}" is incomplete: delete it.`);
    });
    throw error;
  }
}

async function removeSheet(context: Excel.RequestContext, id: string): Promise<void> {
  const sheet = context.workbook.worksheets.getItemOrNullObject(id);
  await context.sync();
  if (!sheet.isNullObject) sheet.delete();
}
