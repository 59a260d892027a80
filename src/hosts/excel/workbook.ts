import { InputError } from '../../core/errors';
import type { Book } from '../../core/formulas/book';
import { DAYS_1900_TO_1904 } from '../../core/formulas/values/calendar';
import type { Workbook } from '../../taskpane/workbook';
import { areaOf, cutToUsed, demandEmpty } from '../sheets';
import { batch, rangeOf } from './batch';
import { PendingCalls } from './pending-calls';
import { BOUNDS, boundsOf, readCells } from './read-cells';
import { toFormulas, writeSheet } from './write-sheet';

const SETTINGS_KEY = 'lundberg';
/** Saving settings has failed from about 1 MB. */
const SETTINGS_CHARACTERS = 250_000;
/** The serial number of 1 January 2000 in the 1900 date system. */
const MILLENNIUM = 36_526;

async function uses1904Dates(context: Excel.RequestContext): Promise<boolean> {
  // No released API names the date system, but DATE counts in it.
  const serial = context.workbook.functions.date(2000, 1, 1).load('value');
  await context.sync();
  return Number(serial.value) === MILLENNIUM - DAYS_1900_TO_1904;
}

function saveSettings(text: string): Promise<void> {
  return new Promise((resolve, reject) => {
    if (text.length > SETTINGS_CHARACTERS) throw new InputError('The settings are too large to be saved.');
    const { settings } = Office.context.document;
    settings.set(SETTINGS_KEY, text);
    settings.saveAsync(({ error }) =>
      error ? reject(new Error(`The settings could not be saved: ${error.message}`)) : resolve(),
    );
  });
}

/** The open Excel workbook. `namespace` is the manifest's, if it has one. */
export function excelWorkbook(namespace?: string | null, calls = new PendingCalls()): Workbook {
  return {
    functionPrefix: namespace ? `${namespace}.` : '',

    selection: () =>
      batch(async (context) => {
        const range = context.workbook.getSelectedRange().load(BOUNDS);
        const sheet = range.worksheet.load('name');
        const used = sheet.getUsedRangeOrNullObject(true).load(BOUNDS);
        await context.sync();
        return cutToUsed(
          { sheet: sheet.name, ...boundsOf(range) },
          used.isNullObject ? undefined : boundsOf(used),
        );
      }),

    region: (place) =>
      batch(async (context) => {
        const range = rangeOf(context, place).getSurroundingRegion().load(BOUNDS);
        await context.sync();
        return { sheet: place.sheet, ...boundsOf(range) };
      }),

    read: (place) => calls.whenSettled(() => batch((context) => readCells(context, place))),

    hiddenRows: (place) =>
      batch(async (context) => {
        const range = rangeOf(context, place).load('rowHidden');
        await context.sync();
        // It is null where some rows are hidden and some are not.
        if (range.rowHidden !== null) return range.rowHidden ? place.rows : 0;
        const view = range.getVisibleView().load('rowCount');
        await context.sync();
        return place.rows - view.rowCount;
      }),

    async readBook(request = {}) {
      const { readBook } = await import('./read-book');
      const read = async (context: Excel.RequestContext): Promise<Book> =>
        readBook(context, namespace ?? '', await uses1904Dates(context), request);
      return calls.whenSettled(() => batch(read), request.signal);
    },

    uses1904Dates: () => batch(uses1904Dates),

    addSheet: writeSheet,

    fill: (place, cells) =>
      batch(async (context) => {
        const area = areaOf(cells, place);
        if (area.columns === 0) return;
        // A formula may show nothing, and a spilled cell has no formula.
        const range = rangeOf(context, { sheet: place.sheet, ...area }).load('formulas, valueTypes');
        await context.sync();
        demandEmpty(
          area,
          (row, column) => range.formulas[row][column] !== '' || range.valueTypes[row][column] !== 'Empty',
        );
        range.formulas = toFormulas(cells, area.columns);
      }),

    select: (place) =>
      batch(async (context) => {
        context.workbook.worksheets.getItem(place.sheet).activate();
        rangeOf(context, place).select();
      }),

    async loadSettings() {
      const saved: unknown = Office.context.document.settings.get(SETTINGS_KEY);
      return saved === null || saved === undefined ? undefined : String(saved);
    },

    saveSettings,
  };
}
