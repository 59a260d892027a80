/**
 * A workbook as plain data, which crosses to a worker cheaply: the cells of a sheet are a few typed arrays,
 * and copies of a formula share one R1C1 text. Rows and columns count from 0. `SheetCellsBuilder` makes the
 * cells, and `BookIndex` reads them.
 */
export interface Book {
  /** In the order of their tabs, which references such as `Jan:Dec!A1` follow. */
  sheets: BookSheet[];
  names: DefinedName[];
  tables: BookTable[];
  date1904: boolean;
  /** Set where calculation is not automatic, or is still due. Then even a fixed cell may hold an old value. */
  mayBeOutdated?: boolean;
}

/** A rectangle of cells. Both ends belong to it. */
export interface Area {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

/** A cell. `sheet` is a place in `Book.sheets`. */
export interface Position {
  sheet: number;
  row: number;
  column: number;
}

/** What a cell holds: `null` is a blank, and `code` an error such as `#N/A`. */
export type StoredValue = number | string | boolean | null | { code: string };

export interface BookSheet {
  name: string;
  hidden?: boolean;
  /** Absent until the sheet has been read. Whoever needs it then meets a `MissingSheetError`. */
  cells?: SheetCells;
}

/** The entries of `SheetCells.kinds`. `none` is a formula that has never been calculated. */
export const KIND = { none: 0, number: 1, text: 2, boolean: 3, error: 4 } as const;

/** The filled cells of a sheet, column by column and downwards in each (compressed sparse columns). */
export interface SheetCells {
  /** The cells of column c have the indexes from `columnStarts[c]` up to `columnStarts[c + 1]`. */
  columnStarts: Int32Array;
  rows: Int32Array;
  kinds: Uint8Array;
  /** A number, 0 or 1 for a boolean, or the place in `texts` of a text or an error's code. */
  numbers: Float64Array;
  /** A place in `formulaTexts`, or −1. Of an array formula's cells, only the first has the formula. */
  formulas: Int32Array;
  texts: string[];
  /** In English R1C1 notation, without the `=`. File prefixes such as `_xlfn.` may remain. */
  formulaTexts: string[];
  /** One more than the last filled row. */
  rowCount: number;
  arrays: ArrayFormula[];
  dataTables: DataTable[];
  /** Rows that are hidden, by hand or by a filter, and those of them that a filter hides. */
  hiddenRows: number[];
  filteredRows: number[];
  /**
   * Whether every formula calculates on whole arrays unless it says `@`, as today's Excel shows formulas. In a
   * file only those in `arrays` do, and the others intersect ranges implicitly.
   */
  dynamic: boolean;
}

/** The cells that the formula in the top left one fills. */
export interface ArrayFormula extends Area {
  /** A spill takes the size of its result. An array entered with Ctrl+Shift+Enter keeps its own. */
  spills: boolean;
}

/**
 * The inner cells of a what-if table. With only a `columnInput`, the formulas stand in the row above them and
 * the inputs in the column to their left; with only a `rowInput`, the other way round. With both, the one
 * formula is in the corner.
 */
export interface DataTable extends Area {
  rowInput?: { row: number; column: number };
  columnInput?: { row: number; column: number };
}

export interface DefinedName {
  name: string;
  /** The sheet to which the name belongs, unless it is the whole workbook's. */
  sheet?: string;
  /** In A1 notation without the `=`, relative references as seen from A1: the way files store it. */
  formula: string;
  /** Why the host cannot tell what the name means, if so. */
  unreadable?: string;
}

/** The area includes the heading and total rows. */
export interface BookTable extends Area {
  name: string;
  sheet: string;
  columns: string[];
  headerRows: number;
  totalRows: number;
}
