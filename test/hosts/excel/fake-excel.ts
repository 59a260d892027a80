import { columnLetters } from '../../../src/cells/values/grid';

// A model of the Excel behind Office.js, as Microsoft documents it. Members are named as in its requests.
// It does not calculate: a formula is only `=number/number`.

export class ExcelError extends Error {
  constructor(readonly code: string) {
    super(`Excel says ${code}.`);
  }
}

function refuse(code): never {
  throw new ExcelError(code);
}

/** What Excel stores when a value is entered, as if typed. */
function entered(input) {
  if (typeof input !== 'string') return { value: input, formula: input };
  if (input.length > 32_768) refuse('InvalidArgument');
  if (input.startsWith("'")) return { value: input.slice(1), formula: input.slice(1) };
  if (/^[=+-]/.test(input)) {
    if (input.length > 8192) refuse('InvalidArgument');
    const [dividend, divisor] = input.slice(1).split('/').map(Number);
    const error = divisor === 0 ? '#DIV/0!' : Number.isNaN(dividend / divisor) && '#NAME?';
    return error ? { value: error, formula: input, error } : { value: dividend / divisor, formula: input };
  }
  if (/^(true|false)$/i.test(input)) return entered(input.toLowerCase() === 'true');
  if (/^\d+[-/]\d+/.test(input)) return entered(45_000);
  return /^\s*[\d.]+(e\d+)?%?$/i.test(input) ? entered(parseFloat(input)) : { value: input, formula: input };
}

class Range {
  Format = { Font: {}, Fill: {} };

  constructor(
    readonly Worksheet,
    readonly RowIndex,
    readonly ColumnIndex,
    readonly RowCount,
    readonly ColumnCount,
  ) {
    const fits = RowIndex + RowCount <= 2 ** 20 && ColumnIndex + ColumnCount <= 2 ** 14;
    if (!(fits && RowIndex >= 0 && ColumnIndex >= 0 && RowCount > 0 && ColumnCount > 0))
      refuse('InvalidArgument');
    Worksheet.ranges.push(this);
  }

  get address() {
    const cell = (row, column) => `${columnLetters(this.ColumnIndex + column)}${this.RowIndex + row + 1}`;
    return `${cell(0, 0)}:${cell(this.RowCount - 1, this.ColumnCount - 1)}`;
  }

  map(read) {
    if (this.RowCount * this.ColumnCount > 5e6) refuse('RangeExceedsLimit');
    return Array.from({ length: this.RowCount }, (_, row) =>
      Array.from({ length: this.ColumnCount }, (_, column) =>
        read(this.Worksheet.cells[this.RowIndex + row]?.[this.ColumnIndex + column]),
      ),
    );
  }

  get Values() {
    return this.map((cell) => cell?.value ?? '');
  }

  get ValueTypes() {
    const names = { number: 'Double', string: 'String', boolean: 'Boolean', undefined: 'Empty' };
    return this.map((cell) => (cell?.error ? 'Error' : names[typeof cell?.value]));
  }

  get Formulas() {
    return this.map((cell) => cell?.formula ?? '');
  }

  set Formulas(rows) {
    if (this.Worksheet.protected) refuse('AccessDenied');
    if (rows.length !== this.RowCount || rows.some((row) => row.length !== this.ColumnCount))
      refuse('InvalidArgument');
    rows.forEach((inputs, row) =>
      inputs.forEach((input, column) => {
        const cells = (this.Worksheet.cells[this.RowIndex + row] ??= []);
        if (input !== null) cells[this.ColumnIndex + column] = input === '' ? undefined : entered(input);
      }),
    );
  }

  get HasSpill() {
    const meets = (spill) =>
      spill.top < this.RowIndex + this.RowCount &&
      spill.bottom >= this.RowIndex &&
      spill.left < this.ColumnIndex + this.ColumnCount &&
      spill.right >= this.ColumnIndex;
    return this.Worksheet.spills.some(meets) ? null : false;
  }

  GetSpillingToRangeOrNullObject() {
    if (this.RowCount * this.ColumnCount > 1) refuse('InvalidArgument');
    const spill = this.Worksheet.spills.find(
      ({ top, left }) => top === this.RowIndex && left === this.ColumnIndex,
    );
    return spill ? this.Worksheet.rangeOf([spill.top, spill.left, spill.bottom, spill.right]) : null;
  }

  get RowHidden() {
    const { RowCount } = this.GetVisibleView();
    return RowCount === this.RowCount ? false : RowCount === 0 || null;
  }

  GetVisibleView() {
    const inside = (row) => row >= this.RowIndex && row < this.RowIndex + this.RowCount;
    return { RowCount: this.RowCount - this.Worksheet.hiddenRows.filter(inside).length };
  }

  GetCell(row, column) {
    return this.Worksheet.GetCell(this.RowIndex + row, this.ColumnIndex + column);
  }

  // The client itself cuts a large assignment into runs of rows, with these three.
  _ValidateArraySize(rows, columns) {
    if (rows !== this.RowCount || columns !== this.ColumnCount) refuse('InvalidArgument');
  }

  GetRow(row) {
    return new Range(this.Worksheet, this.RowIndex + row, this.ColumnIndex, 1, this.ColumnCount);
  }

  GetBoundingRect(other) {
    const corners = [this, this.GetLastCell(), other, other.GetLastCell()];
    return this.Worksheet.rangeOf(boundingBox(corners.map((cell) => [cell.RowIndex, cell.ColumnIndex])));
  }

  GetLastCell() {
    return this.GetCell(this.RowCount - 1, this.ColumnCount - 1);
  }

  GetSurroundingRegion() {
    const [top, left] = [this.RowIndex, this.ColumnIndex];
    let box = [top, left, top, left];
    for (let before; String(before) !== String(box);) {
      before = box;
      const near = ([row, column]) =>
        row >= box[0] - 1 && column >= box[1] - 1 && row <= box[2] + 1 && column <= box[3] + 1;
      box = boundingBox([[top, left], ...this.Worksheet.filled().filter(near)]);
    }
    return this.Worksheet.rangeOf(box);
  }

  Merge() {
    this.Worksheet.merges.push(this.address);
  }

  Select() {
    this.Worksheet.book.selected = this;
  }
}

function boundingBox(points) {
  const extreme = (pick, axis) => points.reduce((best, point) => pick(best, point[axis]), points[0][axis]);
  return [extreme(Math.min, 0), extreme(Math.min, 1), extreme(Math.max, 0), extreme(Math.max, 1)];
}

function newChart(sheet, type, source) {
  const series = [];
  const add = (name) => {
    const one = {
      name,
      Format: { Line: {}, Fill: { SetSolidColor: (colour) => (one.fill = colour) } },
      SetValues: (range) => void (one.y = range.address),
      SetXAxisValues: (range) => void (one.x = range.address),
      Delete: () => void series.splice(series.indexOf(one), 1),
    };
    series.push(one);
    return one;
  };
  add('Series1').SetValues(source);
  const chart = {
    Id: `chart${sheet.chartsAdded++}`,
    Delete: () => void sheet.charts.splice(sheet.charts.indexOf(chart), 1),
    type,
    series,
    Title: {},
    Legend: {},
    Axes: {
      CategoryAxis: { Title: {} },
      ValueAxis: { Title: {}, SetPositionAt: (value) => void (chart.baseline = value) },
    },
    Series: {
      Add: add,
      GetCount: () => series.length,
      GetItemAt: (index) => series[index] ?? refuse('InvalidArgument'),
    },
    SetPosition: (start, end) => void (chart.position = [start.address, end.address]),
  };
  return chart;
}

/** A list whose items are found by their id or name. */
export function collection(list = []) {
  return {
    list,
    items: () => list,
    GetItem: (key) => list.find(({ Id, Name }) => key === Id || key === Name),
  };
}

class Worksheet {
  cells = [];
  /** Every range handed out, with the formats set on it. */
  ranges = [];
  charts = [];
  chartsAdded = 0;
  hiddenRows = [];
  merges = [];
  breaks = [];
  HorizontalPageBreaks = { Add: (range) => ({ Id: this.breaks.push(range.RowIndex) }) };
  PageLayout = {
    HeadersFooters: { DefaultForAllPages: {} },
    SetPrintArea: (range) => void (this.PageLayout.area = range.address),
    SetPrintTitleRows: (address) => void (this.PageLayout.titleRows = address),
  };
  spills = [];
  Visibility = 'Visible';
  AutoFilter = { IsDataFiltered: false };
  Names = collection();
  Tables = collection();
  protected = false;
  Charts = {
    Add: (type, source) => this.charts[this.charts.push(newChart(this, type, source)) - 1],
    GetItem: (id) => this.charts.find((chart) => chart.Id === id),
  };

  constructor(
    readonly book,
    readonly Id,
    readonly Name,
  ) {}

  filled() {
    return this.cells.flatMap((cells, row) => cells.flatMap((cell, column) => (cell ? [[row, column]] : [])));
  }

  rangeOf([top, left, bottom, right]) {
    return new Range(this, top, left, bottom - top + 1, right - left + 1);
  }

  GetRangeByIndexes(row, column, rows, columns) {
    return new Range(this, row, column, rows, columns);
  }

  GetCell(row, column) {
    return new Range(this, row, column, 1, 1);
  }

  GetUsedRangeOrNullObject() {
    return this.filled().length > 0 ? this.rangeOf(boundingBox(this.filled())) : null;
  }

  Activate() {
    this.GetCell(0, 0).Select();
  }

  Delete() {
    if (this.book.Protection.Protected) refuse('AccessDenied');
    this.book.sheets = this.book.sheets.filter((sheet) => sheet !== this);
  }
}

export class FakeWorkbook {
  sheets = [];
  selected;
  date1904 = false;
  private added = 0;
  Names = collection();
  Tables = { GetItem: (id) => this.sheets.map(({ Tables }) => Tables.GetItem(id)).find(Boolean) };
  Protection = { Protected: false };
  Application = { CalculationMode: 'Automatic' };
  Functions = {
    Error_Type: ({ Values: [[code]] }) => ({ Value: { '#WERT!': 3, '#NV': 7, '#SPILL!': 9 }[code] }),
    Date: (year, month, day) => ({
      Value: Date.UTC(year, month - 1, day) / 864e5 + (this.date1904 ? 24_107 : 25_569),
    }),
  };
  Worksheets = {
    items: () => this.sheets,
    GetItemOrNullObject: (key) =>
      this.sheets.find(({ Id, Name }) => Id === key || Name.toLowerCase() === key.toLowerCase()) ?? null,
    GetItem: (key) => this.Worksheets.GetItemOrNullObject(key) ?? refuse('ItemNotFound'),
    Add: (name) => {
      if (this.Protection.Protected) refuse('AccessDenied');
      if (!/^(?!'|history$)[^\\/?*[\]:]{1,31}(?<!')$/i.test(name)) refuse('InvalidArgument');
      if (this.Worksheets.GetItemOrNullObject(name)) refuse('ItemAlreadyExists');
      this.sheets.push(new Worksheet(this, `{${this.added++}}`, name));
      return this.sheets.at(-1);
    },
  };

  constructor() {
    this.Worksheets.Add('Sheet1').Activate();
  }

  GetSelectedRange() {
    return this.selected ?? refuse('InvalidSelection');
  }
}
