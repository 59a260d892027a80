// Univer decides which formulas to calculate and in which order. Their values come from the evaluator that simulations
// use, wherever that knows all their functions. So a cell shows what a trial would give it, and formulas from a file
// keep Excel's meaning, which Univer's engine misses for implicit intersection, fixed arrays and much of LAMBDA.
import type { Injector, Workbook, Worksheet } from '@univerjs/core';
import {
  BaseReferenceObject,
  type BaseValueObject,
  FormulaDataModel,
  FormulaExecuteStageType,
  IFormulaCurrentConfigService,
  IFormulaRuntimeService,
  Interpreter,
  NumberValueObject,
  RangeReferenceObject,
} from '@univerjs/engine-formula';
import { attempt, isRefusal } from '../../../core/errors';
import type { Area, ArrayFormula, SheetCells } from '../../../core/formulas/book';
import { BookIndex } from '../../../core/formulas/book-index';
import type { Context } from '../../../core/formulas/evaluate/context';
import { evaluateFormula } from '../../../core/formulas/evaluate/evaluate';
import { SheetCellsBuilder } from '../../../core/formulas/sheet-cells';
import { toR1C1 } from '../../../core/formulas/syntax/address';
import { errorOf, Matrix, type Scalar } from '../../../core/formulas/values/value';
import { edgesOf } from '../../sheets';
import { fromCell, fromRows } from '../../univer/values';
import { fixedSize, GridCells, intersects, toEdges, toRange, valueOf } from './cells';
import { outlineOf } from './read-book';

/** The grid in the middle of one pass of a recalculation, as the evaluator wants to see a book. */
class LiveBook extends BookIndex implements Pick<Context, 'value' | 'spill'> {
  readonly worksheets: Worksheet[];
  private readonly grids: GridCells[];
  private readonly outlines: SheetCells[] = [];
  /** Univer's own way to a cell: what was calculated just now, or else what is stored. */
  private readonly readers: RangeReferenceObject[];

  constructor(book: Workbook, injector: Injector) {
    super(outlineOf(book, injector));
    const runtime = injector.get(IFormulaRuntimeService);
    const configuration = injector.get(IFormulaCurrentConfigService);
    this.worksheets = book.getSheets();
    this.grids = this.worksheets.map((sheet) => new GridCells(sheet, injector.get(FormulaDataModel)));
    this.readers = this.worksheets.map((sheet) => {
      const reader = new RangeReferenceObject(
        toRange({ top: 0, left: 0, bottom: 0, right: 0 }),
        sheet.getSheetId(),
        book.getUnitId(),
      );
      reader.setUnitData(configuration.getUnitData());
      reader.setArrayFormulaCellData(configuration.getArrayFormulaCellData());
      reader.setArrayFormulaRange(configuration.getArrayFormulaRange());
      reader.setRuntimeData(runtime.getUnitData());
      reader.setRuntimeArrayFormulaCellData(runtime.getRuntimeArrayFormulaCellData());
      reader.setRuntimeArrayFormulaRange(runtime.getUnitArrayFormula());
      return reader;
    });
  }

  /** Only the sheet's extent and hidden rows: values come through `value`. */
  override cells(sheet: number): SheetCells {
    const grid = this.grids[sheet];
    return (this.outlines[sheet] ??= {
      ...new SheetCellsBuilder().build(),
      rowCount: grid.sheet.getRowCount(),
      hiddenRows: [...grid.rows()].filter((row) => !grid.sheet.getRowRawVisible(row)),
    });
  }

  override formulaText(sheet: number, row: number, column: number): string | undefined {
    const text = this.grids[sheet].formula(row, column);
    return text && toR1C1(text, row, column).replace(/^=/, '');
  }

  override arrayAt(sheet: number, row: number, column: number): ArrayFormula | undefined {
    const size = fixedSize(this.grids[sheet].stored[row]?.[column]);
    return size && { ...edgesOf({ row, column, rows: size[0], columns: size[1] }), spills: false };
  }

  value = (sheet: number, row: number, column: number): Scalar => {
    const value = valueOf(this.readers[sheet].getCellData(row, column));
    return typeof value === 'object' && value ? errorOf(value.code) : value;
  };

  spill = (sheet: number, row: number, column: number): Area | undefined => {
    const reader = this.readers[sheet];
    if (!reader.getCurrentRuntimeSheetData()?.getValue(row, column))
      return this.grids[sheet].spill(row, column);
    const range = reader.getCurrentRuntimeActiveArrayFormulaRange()?.[row]?.[column];
    return range && this.value(sheet, row, column) !== errorOf('#SPILL!') ? toEdges(range) : undefined;
  };

  /** The result of a cell's formula, unless it needs a function that only Univer's engine has, such as one of ours. */
  calculate(sheet: number, row: number, column: number): BaseValueObject | undefined {
    const cell = this.grids[sheet].stored[row]?.[column];
    const context = { book: this, value: this.value, spill: this.spill, uniform: () => Math.random() || 0.5 };
    const text = this.formulaText(sheet, row, column);
    if (text === undefined) return undefined;
    const result = attempt(() =>
      evaluateFormula(
        { expression: this.parse(text), onArrays: !intersects(cell) },
        { sheet, row, column },
        context,
      ),
    );
    if (isRefusal(result)) return undefined;
    const matrix = result instanceof Matrix ? result : new Matrix(1, 1, [result]);
    // A whole column would make the sheet a million rows long.
    const [rows, columns] = fixedSize(cell) ?? [Math.max(1, matrix.listedRows), matrix.columns];
    return fromRows(
      Array.from({ length: rows }, (_, down) =>
        Array.from({ length: columns }, (_, across) => fromCell(matrix.stretched(down, across))),
      ),
    );
  }
}

const CALCULATING = [
  FormulaExecuteStageType.CURRENTLY_CALCULATING,
  FormulaExecuteStageType.CURRENTLY_CALCULATING_ARRAY_FORMULA,
];

/** The number format that Univer's engine gives a result, such as a date's. */
function patternOf(result: ReturnType<Interpreter['execute']>): string {
  return (result instanceof BaseReferenceObject ? result.getFirstCell() : result).getPattern();
}

export function useOwnEvaluator(book: Workbook, injector: Injector): void {
  const [runtime, interpreter] = [injector.get(IFormulaRuntimeService), injector.get(Interpreter)];
  let live: LiveBook | undefined;
  /** Univer's interpreter also runs parts of formulas. The whole is the first thing that it runs in a cell. */
  let isWhole = false;
  const setStage = runtime.setFormulaExecuteStage.bind(runtime);
  const setCurrent = runtime.setCurrent.bind(runtime);
  runtime.setFormulaExecuteStage = (stage) => {
    if (!CALCULATING.includes(stage)) live = undefined;
    setStage(stage);
  };
  runtime.setCurrent = (...place) => {
    isWhole = true;
    setCurrent(...place);
  };
  const execute = interpreter.execute.bind(interpreter);
  const executeAsync = interpreter.executeAsync.bind(interpreter);
  const ownResult = (): BaseValueObject | undefined => {
    if (!isWhole || !CALCULATING.includes(runtime.getFormulaExecuteStage())) return undefined;
    isWhole = false;
    live ??= new LiveBook(book, injector);
    const sheet = live.worksheets.findIndex((one) => one.getSheetId() === runtime.currentSubUnitId);
    return sheet < 0 ? undefined : live.calculate(sheet, runtime.currentRow, runtime.currentColumn);
  };
  interpreter.executeAsync = async (node) => ownResult() ?? executeAsync(node);
  interpreter.execute = (node) => {
    const result = ownResult();
    if (!result?.isNumber()) return result ?? execute(node);
    // A file has settled the formats of its own formulas.
    const cell = book
      .getSheetBySheetId(runtime.currentSubUnitId)
      ?.getCellRaw(runtime.currentRow, runtime.currentColumn);
    return typeof cell?.ft === 'number'
      ? result
      : NumberValueObject.create(result.getValue() as number, patternOf(execute(node)));
  };
}
