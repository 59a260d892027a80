/** An xlsx file with its looks, for a host that shows it. @borgar/xlsx-convert reads all but the cells. */
import { convertBinary } from '@borgar/xlsx-convert';
import { rgbToString, THEMES, toRGBA } from '@jsfkit/utils';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import type { Area, Book } from '../../core/formulas/book';
import { parseAddress } from '../../core/formulas/syntax/address';
import { FILE_PIXELS, USUAL_FONT_SIZE, type CellStyle } from '../looks';
import { readBook } from './book';
import { unreadable } from './read-package';

/** How a sheet looks. Widths are in characters. */
export interface SheetLook {
  /** For the columns from `left` to `right`. A hidden column has the width 0. */
  widths: { left: number; right: number; width: number }[];
  /** Of the other columns, or 0 if the file names none. */
  usualWidth: number;
  /** Also for blank cells. `style` is a place in `BookFile.styles`. */
  styled: { row: number; column: number; style: number }[];
  merges: Area[];
  hideGridlines: boolean;
}

interface BookFile {
  book: Book;
  /** One for each of the book's sheets. */
  looks: SheetLook[];
  styles: CellStyle[];
  /** What the file has and this does not keep, in words for the user: "charts", "macros". */
  leftOut: string[];
}

/** The file in the JSON Spreadsheet Format, without its cells. */
type Converted = Awaited<ReturnType<typeof convertBinary>>;
type Style = NonNullable<Converted['styles']>[number];

/** What the library reports, by the start of its tag, where a user would miss it. */
const LEFT_OUT: [tag: string, words: string][] = [
  ['asset-vba', 'macros'],
  ['asset-pq', 'queries'],
  ['asset-oo', 'embedded objects'],
  ['data-validation', 'data validation'],
  ['sheet-autofilter', 'filters'],
  ['sheet-lock', 'protection'],
  ['sparkline', 'sparklines'],
  ['scenario', 'scenarios'],
];

/** The same file with no rows in its sheets. */
function withoutCells(bytes: Uint8Array): ArrayBuffer {
  const parts = unzipSync(bytes);
  for (const path of Object.keys(parts).filter((name) => /(^|\/)worksheets\/[^/]+\.xml$/.test(name))) {
    const xml = strFromU8(parts[path]);
    const [start, end] = [/<(\w+:)?sheetData>/.exec(xml), xml.search(/<\/(\w+:)?sheetData>/)];
    if (start && end > 0) parts[path] = strToU8(xml.slice(0, start.index + start[0].length) + xml.slice(end));
  }
  return new Uint8Array(zipSync(parts, { level: 0 })).buffer;
}

function styleOf(style: Style, { theme, themeId = 'default', styles }: Converted): CellStyle {
  const hex = (color: Style['color']): string | undefined => {
    if (!color) return undefined;
    const [red, green, blue] = toRGBA(color, (theme ?? THEMES[themeId])?.colorScheme);
    return `#${rgbToString([red, green, blue])}`;
  };
  const { numberFormat, bold, italic, wrapText, fontSize, horizontalAlignment } = style;
  const align = (['left', 'center', 'right'] as const).find((side) => side === horizontalAlignment);
  // Widths are measured in the file's usual font, so that becomes ours and the other sizes follow, in half points.
  const size =
    fontSize && Math.round((2 * USUAL_FONT_SIZE * fontSize) / (styles?.[0].fontSize ?? fontSize)) / 2;
  return {
    numberFormat,
    bold,
    italic,
    wrap: wrapText,
    size,
    align,
    colour: hex(style.color),
    fill: hex(style.fillColor),
  };
}

function leftOutOf({ sheets, pivotTables, styles = [], unsupported = [] }: Converted): string[] {
  const found: [boolean, string][] = [
    ...LEFT_OUT.map(([start, words]): [boolean, string] => [
      unsupported.some((tag) => tag.startsWith(start)),
      words,
    ]),
    [sheets.some(({ drawings }) => drawings?.length), 'charts or pictures'],
    [sheets.some(({ notes, comments }) => notes?.length || comments?.length), 'comments'],
    [sheets.some(({ conditionalFormatting }) => conditionalFormatting?.length), 'conditional formats'],
    [!!pivotTables?.length, 'pivot tables'],
    [styles.some((style) => Object.keys(style).some((key) => key.startsWith('border'))), 'borders'],
  ];
  return found.filter(([present]) => present).map(([, words]) => words);
}

/** Throws an `InputError` for a file that is damaged or too large. */
export async function readBookFile(bytes: Uint8Array): Promise<BookFile> {
  const styled: SheetLook['styled'][] = [];
  const book = readBook(bytes, (sheet, row, column, style) =>
    (styled[sheet] ??= []).push({ row, column, style }),
  );
  try {
    // The same pixels to a character in every file, so that widths can be written back.
    const converted = await convertBinary(withoutCells(bytes), 'book.xlsx', {
      resolveMdw: () => FILE_PIXELS,
    });
    const looks = book.sheets.map(({ name }, index): SheetLook => {
      const {
        columns = [],
        merges = [],
        defaults,
        views,
      } = converted.sheets.find((sheet) => sheet?.name === name) ?? {};
      return {
        widths: columns.flatMap(({ start, end, size }) =>
          size === undefined ? [] : [{ left: start - 1, right: end - 1, width: size / FILE_PIXELS }],
        ),
        usualWidth: (defaults?.colWidth ?? 0) / FILE_PIXELS,
        styled: styled[index] ?? [],
        merges: merges.flatMap((merge) => parseAddress(merge) ?? []),
        hideGridlines: views?.[0]?.showGridLines === false,
      };
    });
    const styles = (converted.styles ?? []).map((style) => styleOf(style, converted));
    return { book, looks, styles, leftOut: leftOutOf(converted) };
  } catch (error) {
    throw unreadable(error);
  }
}
