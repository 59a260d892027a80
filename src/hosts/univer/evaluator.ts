import {
  type ICellData,
  type IWorksheetData,
  LifecycleService,
  LifecycleStages,
  LogLevel,
  Univer,
  UniverInstanceType,
} from '@univerjs/core';
import {
  AstTreeBuilder,
  BaseReferenceObject,
  type BaseValueObject,
  generateAstNode,
  IFormulaCurrentConfigService,
  IFormulaRuntimeService,
  IFunctionService,
  Interpreter,
  Lexer,
  UniverFormulaEnginePlugin,
} from '@univerjs/engine-formula';
import type { Answer, Cell, ResultCell } from '../../cells/types';
import { widthOf } from '../../cells/values/grid';
import type { FunctionEntry } from '../../functions/index';
import { DirectFunction } from './custom-function';
import { mendEngine } from './mend-engine';
import { readSyntax } from './syntax';
import { messageOf, toCellData, toRows } from './values';

/** Like an `Answer`, but built-in functions have more kinds of error. */
export type Evaluation = { value: ResultCell | ResultCell[][] } | { error: string; message: string };

const BOOK = 'book';

const MEANINGS: Record<string, string> = {
  '#DIV/0!': 'The formula divides by zero.',
  '#NAME?': 'The formula uses an unknown name. Text needs double quotes.',
  '#N/A': 'A built-in function found no value, or got the wrong number of arguments.',
  '#NUM!': 'A number is out of range.',
  '#REF!': 'A reference or an index lies outside its range.',
};

/**
 * Evaluates formulas on Univer's engine, without a grid. Results come straight from its interpreter, so
 * they keep every digit and need no room to spill. A reference without a sheet name means the first sheet.
 */
export function createEvaluator(
  sheets: { name: string; cells: Cell[][] }[],
  catalogue: FunctionEntry[],
  invoke: (name: string, args: unknown[]) => Answer,
): (formula: string) => Evaluation {
  const univer = new Univer({ logLevel: LogLevel.SILENT });
  univer.registerPlugin(UniverFormulaEnginePlugin);
  const data = (sheets.length > 0 ? sheets : [{ name: 'Sheet1', cells: [] }]).map(sheetData);
  univer.createUnit(UniverInstanceType.UNIVER_SHEET, {
    id: BOOK,
    sheetOrder: data.map(({ id }) => id),
    sheets: Object.fromEntries(data.map((sheet) => [sheet.id, sheet])),
  });
  const injector = univer.__getInjector();
  const lifecycle = injector.get(LifecycleService);
  if (lifecycle.stage < LifecycleStages.Ready) lifecycle.stage = LifecycleStages.Ready;
  mendEngine(injector);
  const functions = injector.get(IFunctionService);
  functions.registerExecutors(...catalogue.map((entry) => new DirectFunction(entry, invoke)));
  const configuration = injector.get(IFormulaCurrentConfigService);
  configuration.loadDataLite();
  const runtime = injector.get(IFormulaRuntimeService);

  function calculate(formula: string): BaseValueObject {
    runtime.reset();
    runtime.setCurrent(0, 0, data[0].rowCount, data[0].columnCount, data[0].id, BOOK);
    const [lexer, builder] = [injector.get(Lexer), injector.get(AstTreeBuilder)];
    const node = generateAstNode(BOOK, formula, lexer, builder, configuration, data[0].id);
    const result = injector.get(Interpreter).execute({ node, refOffsetX: 0, refOffsetY: 0 });
    node.resetCalculationState();
    return result instanceof BaseReferenceObject ? result.toArrayValueObject() : result;
  }

  return (text) => {
    const formula = text.trim().replace(/^=?/, '=');
    const syntax = readSyntax(formula);
    if ('fault' in syntax) return { error: '#VALUE!', message: syntax.fault };
    const missing = syntax.sheets.find(
      (used) => !sheets.some(({ name }) => name.toLowerCase() === used.toLowerCase()),
    );
    if (missing)
      return { error: '#REF!', message: `There is no sheet ${missing}. Add --sheet ${missing}=FILE.` };
    const definesNames = syntax.functions.some((name) => name === 'LET' || name === 'LAMBDA');
    const unknown = !definesNames && syntax.functions.find((name) => !functions.hasExecutor(name));
    if (unknown) return { error: '#NAME?', message: `There is no function ${unknown}.` };
    try {
      return toEvaluation(calculate(formula));
    } catch (error) {
      return { error: '#VALUE!', message: `The formula could not be evaluated (${error}).` };
    }
  };
}

type SheetData = Pick<IWorksheetData, 'id' | 'name' | 'rowCount' | 'columnCount' | 'cellData'>;

function sheetData({ name, cells }: { name: string; cells: Cell[][] }, index: number): SheetData {
  const cellData: Record<number, Record<number, ICellData>> = {};
  cells.forEach((line, row) =>
    line.forEach((cell, column) => {
      if (cell !== null && cell !== '') (cellData[row] ??= {})[column] = toCellData(cell);
    }),
  );
  return {
    id: `sheet${index}`,
    name,
    // No larger than the data, so that A:A is cheap.
    rowCount: Math.max(1, cells.length),
    columnCount: Math.max(1, widthOf(cells)),
    cellData,
  };
}

function toEvaluation(result: BaseValueObject): Evaluation {
  const rows = toRows(result);
  const single = rows.length === 1 && rows[0].length === 1;
  for (const [row, cells] of rows.entries()) {
    const column = cells.findIndex(
      (cell) => cell.isError() || (cell.isNumber() && !Number.isFinite(cell.getValue())),
    );
    if (column < 0) continue;
    const error = cells[column].isError() ? String(cells[column].getValue()) : '#NUM!';
    const message =
      messageOf(cells[column]) || (MEANINGS[error] ?? 'A built-in function or operator refused its input.');
    return {
      error,
      message: single ? message : `Row ${row + 1}, column ${column + 1} of the result: ${message}`,
    };
  }
  // As in Excel, a formula shows a blank cell as 0.
  const values = rows.map((cells) => cells.map((cell) => (cell.isNull() ? 0 : cell.getValue())));
  return { value: single ? values[0][0] : values };
}
