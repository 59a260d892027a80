// `Workbook.readBook` for Excel. The API shows formulas as today's Excel does: in English A1 notation, calculated on
// whole arrays unless they say `@`. Its R1C1 text is wrong for array formulas (OfficeDev/office-js #6176), so we
// translate the A1 text ourselves.
import { parseA1Ref, stringifyTokens, tokenize, translateTokensToR1C1 } from '@borgar/fx/xlsx';
import { InputError } from '../../core/errors';
import type { Book, BookTable, DefinedName, SheetCells } from '../../core/formulas/book';
import { SheetCellsBuilder } from '../../core/formulas/sheet-cells';
import { a1 } from '../../core/formulas/syntax/address';
import { LIMITS } from '../../core/limits';
import type { BookRequest, Place } from '../../taskpane/workbook';
import { readReachedSheets } from '../reached-sheets';
import { edgesOf } from '../sheets';
import { inSlices } from '../slices';
import { hasApi } from './platform';
import { BOUNDS, boundsOf, hiddenRowsOf, readPieces, type Piece } from './read-cells';
import { RepeatedFormulas } from './repeated-formulas';

const QUESTIONS_AT_ONCE = 1000;
const RELATIVE_NAME =
  'The name has a relative reference, and Excel does not tell add-ins from which cell it is seen. Make the reference absolute, or run the saved file with the lundberg command.';

/** The tokens of a formula, with Lundberg's functions under their bare names. */
function plainTokens(formula: string, namespace: string): ReturnType<typeof tokenize> {
  const tokens = tokenize(formula.replace(/^=/, ''));
  const prefix = new RegExp(`^${namespace}\\.|(?<=^_xldudf_)${namespace}_`, 'i');
  if (namespace)
    for (const token of tokens) if (token.type === 'func') token.value = token.value.replace(prefix, '');
  return tokens;
}

function definedName({ name, formula }: Excel.NamedItem, namespace: string, sheet?: string): DefinedName {
  const tokens = plainTokens(String(formula), namespace);
  const relative = tokens.some(({ type, value }) => {
    const parsed = type.startsWith('range') ? parseA1Ref(value) : undefined;
    if (!parsed || !('range' in parsed)) return false;
    const { range } = parsed;
    return (['top', 'left', 'bottom', 'right'] as const).some(
      (edge) => typeof range[edge] === 'number' && !range[`$${edge}`],
    );
  });
  return {
    name,
    sheet,
    formula: stringifyTokens(tokens),
    ...(relative && { unreadable: `${name}: ${RELATIVE_NAME}` }),
  };
}

/** All but the sheets' cells. */
async function readOutline(
  context: Excel.RequestContext,
  namespace: string,
): Promise<Omit<Book, 'date1904'>> {
  const sheets = context.workbook.worksheets.load('items/name, items/visibility');
  const names = context.workbook.names.load('items/name, items/formula');
  const application = context.workbook.application.load('calculationMode');
  await context.sync();
  const parts = sheets.items.map((sheet) => ({
    sheet: sheet.name,
    names: sheet.names.load('items/name, items/formula'),
    tables: sheet.tables.load('items/name, items/showHeaders, items/showTotals'),
  }));
  await context.sync();
  const tables = parts.flatMap(({ sheet, tables }) =>
    tables.items.map((table) => ({
      sheet,
      table,
      range: table.getRange().load(BOUNDS),
      columns: table.columns.load('items/name'),
    })),
  );
  await context.sync();
  return {
    sheets: sheets.items.map(({ name, visibility }) => ({ name, hidden: visibility !== 'Visible' })),
    names: [
      ...names.items.map((item) => definedName(item, namespace)),
      ...parts.flatMap(({ sheet, names }) => names.items.map((item) => definedName(item, namespace, sheet))),
    ],
    tables: tables.map(({ sheet, table, range, columns }): BookTable => ({
      name: table.name,
      sheet,
      ...edgesOf(boundsOf(range)),
      columns: columns.items.map(({ name }) => name),
      headerRows: Number(table.showHeaders),
      totalRows: Number(table.showTotals),
    })),
    ...(application.calculationMode !== 'Automatic' && { mayBeOutdated: true }),
  };
}

/** The formulas of a piece. `formulas` repeats the value of a constant, which may be text that begins with "=". */
function formulasOf({ range: { formulas, values } }: Piece): (string | undefined)[][] {
  return formulas.map((row, down) =>
    row.map((text, across) =>
      typeof text === 'string' && /^\{?=/.test(text) && text !== values[down][across] ? text : undefined,
    ),
  );
}

/** Notes the spills that begin in a piece. Only a formula beside or above a filled cell without one can spill. */
async function findSpills(
  { row, cells, range }: Piece,
  formulas: (string | undefined)[][],
  builder: SheetCellsBuilder,
  signal?: AbortSignal,
): Promise<void> {
  if (!hasApi('1.12')) {
    if (!cells.some((line, down) => line.some((cell, across) => cell && range.formulas[down][across] === '')))
      return;
    throw new InputError(
      `Row ${row + 1} or one below it has a spilled formula, which this version of Excel cannot describe. Update Excel.`,
    );
  }
  if (range.hasSpill === false) return;
  const mayBeSpilled = (down: number, across: number): boolean =>
    down === cells.length || ((cells[down][across] ?? null) !== null && !formulas[down][across]);
  const candidates = formulas.flatMap((line, down) =>
    line.flatMap((text, across) =>
      text && (mayBeSpilled(down + 1, across) || mayBeSpilled(down, across + 1)) ? [[down, across]] : [],
    ),
  );
  while (candidates.length > 0) {
    signal?.throwIfAborted();
    const spills = candidates
      .splice(0, QUESTIONS_AT_ONCE)
      .map(([down, across]) => range.getCell(down, across).getSpillingToRangeOrNullObject().load(BOUNDS));
    await range.context.sync();
    for (const spill of spills)
      if (!spill.isNullObject) builder.arrays.push({ ...edgesOf(boundsOf(spill)), spills: true });
  }
}

/** A sheet's filled cells, if it has any. */
async function usedPlace(context: Excel.RequestContext, sheet: string): Promise<Place | undefined> {
  const used = context.workbook.worksheets.getItem(sheet).getUsedRangeOrNullObject(true).load(BOUNDS);
  await context.sync();
  if (used.isNullObject) return undefined;
  if (used.rowCount * used.columnCount <= LIMITS.fileCells) return { sheet, ...boundsOf(used) };
  throw new InputError(
    `The sheet "${sheet}" spans more than ${LIMITS.fileCells.toLocaleString('en-US')} cells. Clear the rows and columns that the model does not need.`,
  );
}

async function readSheet(
  context: Excel.RequestContext,
  place: Place,
  namespace: string,
  repeated: RepeatedFormulas,
  { signal, report }: BookRequest,
): Promise<SheetCells> {
  const builder = new SheetCellsBuilder(true);
  for await (const piece of readPieces(
    context,
    place,
    hasApi('1.12') ? ['formulas', 'hasSpill'] : ['formulas'],
  )) {
    signal?.throwIfAborted();
    report?.(`Reading the sheet "${place.sheet}"`, (piece.row - place.row) / place.rows);
    const formulas = formulasOf(piece);
    const addRow = (down: number): void =>
      piece.cells[down].forEach((value, across) => {
        const [row, column, text] = [piece.row + down, place.column + across, formulas[down][across]];
        if (!text) return builder.add(row, column, value);
        repeated.note(row, column, text);
        const tokens = plainTokens(text.replace(/^\{(.*)\}$/s, '$1'), namespace);
        builder.add(row, column, value, stringifyTokens(translateTokensToR1C1(tokens, a1(row, column))));
      });
    await inSlices(piece.cells.keys(), addRow, signal);
    await findSpills(piece, formulas, builder, signal);
  }
  return builder.build();
}

/** Excel counts all hidden rows of a sheet as filtered once a filter is at work on it. */
async function addHiddenRows(
  context: Excel.RequestContext,
  place: Place,
  cells: SheetCells,
  signal?: AbortSignal,
): Promise<void> {
  cells.hiddenRows = await hiddenRowsOf(context, place, signal);
  if (cells.hiddenRows.length === 0 || !hasApi('1.9')) return;
  const sheet = context.workbook.worksheets.getItem(place.sheet);
  const tables = sheet.tables.load('items/name');
  await context.sync();
  const filters = [sheet, ...tables.items].map(({ autoFilter }) => autoFilter.load('isDataFiltered'));
  await context.sync();
  if (filters.some(({ isDataFiltered }) => isDataFiltered)) cells.filteredRows = cells.hiddenRows;
}

export async function readBook(
  context: Excel.RequestContext,
  namespace: string,
  date1904: boolean,
  request: BookRequest,
): Promise<Book> {
  const book: Book = { ...(await readOutline(context, namespace)), date1904 };
  const read: { sheet: number; place: Place; cells: SheetCells; repeated: RepeatedFormulas }[] = [];
  await readReachedSheets(book, request, async (sheet) => {
    const place = await usedPlace(context, book.sheets[sheet].name);
    if (!place) return new SheetCellsBuilder(true).build();
    const repeated = new RepeatedFormulas();
    const cells = await readSheet(context, place, namespace, repeated, request);
    read.push({ sheet, place, cells, repeated });
    return cells;
  });
  // Finding hidden rows takes many requests, and only two functions care.
  const texts = [
    ...read.flatMap(({ cells }) => cells.formulaTexts),
    ...book.names.map(({ formula }) => formula),
  ];
  const hiddenRowsMatter = texts.some((text) => /(SUBTOTAL|AGGREGATE)\(/i.test(text));
  for (const { sheet, place, cells, repeated } of read) {
    if (hiddenRowsMatter) await addHiddenRows(context, place, cells, request.signal);
    await repeated.resolve(book, sheet, request.signal);
  }
  return book;
}
