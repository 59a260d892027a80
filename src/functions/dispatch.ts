import type { Answer, CellError, ResultCell } from '../cells/types';
import { InputError, isRefusal, NoResultError } from '../core/errors';
import { LIMITS } from '../core/limits';
import { CATALOGUE } from './generated/catalogue';
import { type FunctionEntry, type Implementation, type ParameterEntry, signature } from './index';

const ENTRIES = new Map(CATALOGUE.map((entry) => [entry.name, entry]));

const count = (value: number): string => value.toLocaleString('en-US');

/** Does `call` with the entry of a function, if there is one of that name. */
export function withEntry<Result>(name: string, call: (entry: FunctionEntry) => Result): Result | Answer {
  const entry = ENTRIES.get(name);
  return entry ? call(entry) : { error: '#VALUE!', message: `There is no function ${name}.` };
}

/** Checks the arguments, runs a function, and turns its result or its refusal into cells. Never throws. */
export function dispatch(entry: FunctionEntry, run: Implementation, args: readonly unknown[]): Answer {
  try {
    if (args.length > entry.parameters.length) {
      throw new InputError(`${args.length} arguments are too many. Write ${signature(entry)}.`);
    }
    const shaped = entry.parameters.map((parameter, index) => shape(entry, parameter, args[index]));
    const result = run(...(shaped as never[]));
    return { value: Array.isArray(result) ? rectangle(result) : resultCell(result) };
  } catch (error) {
    if (isRefusal(error)) {
      return { error: error.name === 'InputError' ? '#VALUE!' : '#N/A', message: error.message };
    }
    return { error: '#N/A', message: `${entry.name} failed unexpectedly (${error}). Please report this.` };
  }
}

function shape(entry: FunctionEntry, parameter: ParameterEntry, argument: unknown): unknown {
  if (argument === null || argument === undefined) {
    if (parameter.optional) return null;
    throw new InputError(`${parameter.name} is missing. Write ${signature(entry)}.`);
  }
  const rows: unknown[][] = Array.isArray(argument) ? argument : [[argument]];
  if (rows.length === 1 && rows[0].length === 1) {
    passOnError(parameter, rows[0][0]);
    return parameter.range ? rows : rows[0][0];
  }
  if (parameter.range) return rows;
  throw new InputError(`${parameter.name} must be a single value, not a range.`);
}

/** A result that does not exist stays `#N/A` in the formulas that depend on it. */
function passOnError(parameter: ParameterEntry, cell: unknown): void {
  const code = (cell as CellError | null)?.code;
  if (code === undefined) return;
  const Refusal = code === '#N/A' ? NoResultError : InputError;
  throw new Refusal(`${parameter.name} is the error ${code}. Mend the cell or formula that it comes from.`);
}

function resultCell(value: unknown): ResultCell {
  if (typeof value === 'boolean') return value;
  // Adding zero turns -0 into 0.
  if (typeof value === 'number' && Number.isFinite(value)) return value + 0;
  if (typeof value !== 'string') {
    const fault = value === Infinity || value === -Infinity ? 'is infinite' : 'is undefined';
    throw new NoResultError(`The result ${fault} for these arguments. Check their size and units.`);
  }
  if (value.length <= LIMITS.cellText) return value;
  throw new InputError(
    `The result has ${count(value.length)} characters, and a cell holds ${count(LIMITS.cellText)}. ` +
      'Pass the range itself wherever the model is wanted.',
  );
}

/** Excel shows `null` as 0 and wants rows of one length, so gaps become empty text. */
function rectangle(rows: ArrayLike<unknown>[]): ResultCell[][] {
  const columns = rows.reduce((most, row) => Math.max(most, row.length), 0);
  if (columns === 0) throw new NoResultError('The result is empty for these arguments.');
  if (rows.length > LIMITS.spilledRows || rows.length * columns > LIMITS.spilledCells) {
    throw new InputError(
      `The result has ${count(rows.length)} rows of ${count(columns)} cells. A formula may fill ` +
        `${count(LIMITS.spilledRows)} rows and ${count(LIMITS.spilledCells)} cells: ask for fewer.`,
    );
  }
  if (columns > LIMITS.sheetColumns) {
    throw new InputError(
      `The result has ${count(columns)} columns, and a sheet has ${count(LIMITS.sheetColumns)}: ask for fewer.`,
    );
  }
  return rows.map((row) => {
    const cells: ResultCell[] = [];
    for (let column = 0; column < columns; column++) cells.push(resultCell(row[column] ?? ''));
    return cells;
  });
}
