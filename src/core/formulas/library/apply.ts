/** Applies a function to its arguments by their rules, and lifts it over arrays. */
import { UnsupportedError } from '../errors';
import { toLogical, toNumber, toStrictNumber, toText } from '../values/coerce';
import {
  ERROR,
  ErrorValue,
  finite,
  isError,
  isScalar,
  Lambda,
  Matrix,
  orThrow,
  RangeArray,
  Reference,
  Union,
  type Scalar,
  type Value,
} from '../values/value';
import {
  ruleAt,
  takesSingle,
  type Caller,
  type FunctionDefinition,
  type Given,
  type Rule,
} from './definition';

/** The numbers among `values`, or the first error. */
function numbersAmong(values: Scalar[]): number[] | ErrorValue {
  const numbers: number[] = [];
  for (const value of values) {
    if (typeof value === 'number') numbers.push(value);
    else if (value instanceof ErrorValue) return value;
  }
  return numbers;
}

/** The same, with the error thrown. */
export const collectNumbers = (values: Scalar[]): number[] => orThrow(numbersAmong(values));

/** The arrays that a range, array or union holds, or `undefined` for a value that was given directly. */
export function matricesIn(value: Value, caller: Caller): Matrix[] | undefined {
  if (isScalar(value)) return undefined;
  return (value instanceof Union ? value.areas : [value]).map((area) => caller.matrix(area));
}

/** Many formulas read one long range, and so its numbers are kept for as long as it is. */
const longLists = new WeakMap<Matrix, number[] | ErrorValue>();

function numbersOfMatrix(matrix: Matrix): number[] | ErrorValue {
  if (matrix.size < 64) return numbersAmong(matrix.filled());
  if (!longLists.has(matrix)) longLists.set(matrix, numbersAmong(matrix.filled()));
  return longLists.get(matrix)!;
}

function numbersIn(value: Value, caller: Caller): number[] | ErrorValue {
  const matrices = matricesIn(value, caller);
  if (!matrices) {
    const number = toNumber(value as Scalar, caller.book.book.date1904);
    return typeof number === 'number' ? [number] : number;
  }
  const lists = matrices.map(numbersOfMatrix);
  return lists.length === 1 ? lists[0] : (lists.find(isError) ?? (lists as number[][]).flat());
}

/** What the body receives for a value, or the error that stops it. */
function receive(rule: Rule, value: Value, caller: Caller): unknown {
  switch (rule) {
    case 'number':
      return typeof value === 'number' ? value : toNumber(value as Scalar, caller.book.book.date1904);
    case 'integer': {
      const number = receive('number', value, caller);
      return typeof number === 'number' ? Math.trunc(number) : number;
    }
    case 'strict':
      return typeof value === 'number' ? value : toStrictNumber(value as Scalar, caller.book.book.date1904);
    case 'text':
      return toText(value as Scalar);
    case 'logical':
      return toLogical(value as Scalar);
    case 'numbers':
      return numbersIn(value, caller);
    case 'range':
    case 'array':
      if (value instanceof Union || value instanceof Lambda) return ERROR.value;
      return value instanceof ErrorValue ? value : caller.matrix(value);
    case 'reference':
      return value instanceof Reference || value instanceof ErrorValue ? value : ERROR.value;
    case 'lambda':
      return value instanceof Lambda || value instanceof ErrorValue ? value : ERROR.value;
    default:
      return value;
  }
}

const keepsErrors = (rule: Rule): boolean => rule === 'any' || rule === 'value' || rule === 'arrayValue';

/** The arguments of a repeating group, as one list for each of its rules. */
function grouped({ rules, repeating }: FunctionDefinition, args: unknown[]): unknown[] {
  const fixed = rules.length - repeating;
  const result = args.slice(0, fixed);
  for (let member = fixed; member < rules.length; member++) {
    const list: unknown[] = [];
    for (let index = member; index < args.length; index += repeating) {
      if (rules[member] !== 'numbers') list.push(args[index]);
      else for (const number of args[index] as number[]) list.push(number);
    }
    result.push(list);
  }
  return result;
}

/** One call, in which every single value is single. */
export function applyOnce(definition: FunctionDefinition, given: Given[], caller: Caller): Value {
  const args: unknown[] = [];
  for (let index = 0; index < given.length; index++) {
    const rule = ruleAt(definition, index);
    const value = given[index];
    if (typeof value === 'function') args.push(value);
    else if (rule === 'branch') args.push(() => value ?? (value === null ? null : 0));
    else if (value === undefined && definition.emptyIsDefault && index >= definition.required)
      args.push(undefined);
    else if (value === undefined && rule === 'strict' && index < definition.required) return ERROR.na;
    else {
      const received = receive(rule, value ?? null, caller);
      if (received instanceof ErrorValue && !keepsErrors(rule)) return received;
      args.push(received);
    }
  }
  try {
    const result = definition.run.apply(caller, definition.repeating ? grouped(definition, args) : args);
    return typeof result === 'number' ? finite(result) : result;
  } catch (error) {
    if (error instanceof ErrorValue) return error;
    throw error;
  }
}

/** The first entry of a value. An array cannot hold arrays. */
export function firstOf(value: Value, caller: Caller): Scalar {
  const read = caller.read(
    value instanceof Reference ? new Reference(value.sheet, value.top, value.left) : value,
  );
  return read instanceof Matrix ? read.item(0) : read;
}

/** One call for each entry of the arrays that stand in place of single values. */
function applyToEach(definition: FunctionDefinition, given: Given[], caller: Caller): Matrix {
  const arrays: [index: number, matrix: Matrix][] = [];
  const args = given.map((argument, index) => {
    const rule = ruleAt(definition, index);
    if (rule === 'branch' && argument !== undefined)
      argument = caller.read(typeof argument === 'function' ? argument() : argument);
    if (argument instanceof Matrix && (rule === 'branch' || takesSingle(rule)))
      arrays.push([index, argument]);
    // Read once, not for each entry.
    return argument instanceof Reference && (rule === 'range' || rule === 'array')
      ? caller.matrix(argument)
      : argument;
  });
  const rows = Math.max(...arrays.map(([, matrix]) => matrix.rows));
  const columns = Math.max(...arrays.map(([, matrix]) => matrix.columns));
  const entry = (row: number, column: number): Scalar => {
    for (const [index, matrix] of arrays) args[index] = matrix.stretched(row, column);
    const result = caller.applyOnce(definition, args.slice());
    return definition.reachesOut ? (result as Scalar) : firstOf(result, caller);
  };
  // Below the filled part of whole columns all results are the same, and one of them is enough.
  const alike = !definition.draws && arrays.every(([, one]) => one.size === 1 || one.size === rows * columns);
  const listed = alike ? Math.max(...arrays.map(([, matrix]) => matrix.listedRows)) : rows;
  const { values } = Matrix.from(listed, columns, entry);
  const results = new Matrix(rows, columns, values, listed < rows ? entry(listed, 0) : null);
  return definition.reachesOut ? new RangeArray(results, (range) => firstOf(range, caller)) : results;
}

/** One call for each range of the arrays of ranges, and for the entries of other arrays that go with it. */
function applyToEachRange(definition: FunctionDefinition, given: Given[], caller: Caller): Matrix {
  const arrays = given.map((value, index) =>
    takesSingle(ruleAt(definition, index))
      ? value instanceof Matrix && value
      : value instanceof RangeArray && value.ranges,
  );
  const sizes = arrays.filter((array) => array instanceof Matrix);
  return Matrix.from(
    Math.max(...sizes.map(({ rows }) => rows)),
    Math.max(...sizes.map(({ columns }) => columns)),
    (row, column) => {
      const args = arrays.map((array, index) => (array ? array.stretched(row, column) : given[index]));
      return firstOf(applyFunction(definition, args, caller), caller);
    },
  );
}

/** Calls a function. Any implicit intersection has been done, and the number of arguments checked. */
export function applyFunction(definition: FunctionDefinition, given: Given[], caller: Caller): Value {
  const [first, , last] = given;
  if (definition.resizesLast && first instanceof Reference && last instanceof Reference)
    given[2] = last.part(0, 0, first.rows, first.columns);
  let lifted = false;
  for (let index = 0; index < given.length; index++) {
    const value = given[index];
    if (typeof value !== 'object' || isScalar(value)) continue;
    const isSingle = takesSingle(ruleAt(definition, index));
    if (value instanceof RangeArray && !definition.takesFirstCell) {
      if (definition.takesRangeArrays && !isSingle) return applyToEachRange(definition, given, caller);
      if (value.references.some(({ size }) => size > 1))
        throw new UnsupportedError(
          'OFFSET or INDIRECT gives an array of ranges, which only SUBTOTAL, SUMIF and their kin can take.',
        );
    }
    if (!isSingle) continue;
    const read = caller.read(value);
    given[index] = read instanceof Matrix && read.size === 1 ? read.item(0) : read;
    lifted ||= given[index] instanceof Matrix;
  }
  return lifted ? applyToEach(definition, given, caller) : caller.applyOnce(definition, given);
}
