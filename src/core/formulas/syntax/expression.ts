import { LIMITS } from '../../limits';
import type { Area } from '../book';
import type { Matrix, Scalar } from '../values/value';

export type ValueOperator = '+' | '-' | '*' | '/' | '^' | '&' | '=' | '<>' | '<' | '<=' | '>' | '>=';

/** A row or column: its number from 0 if it is absolute, else its distance from the formula's cell. */
export interface Coordinate {
  at: number;
  absolute: boolean;
}

/** A cell or a rectangle. Whole rows and columns have absolute ends at the edges of the sheet. */
export interface RangeExpression {
  kind: 'range';
  sheet?: string;
  /** The end of `Jan:Dec!A1`. */
  lastSheet?: string;
  top: Coordinate;
  left: Coordinate;
  bottom: Coordinate;
  right: Coordinate;
}

export interface CallExpression {
  kind: 'call';
  /** In capitals and without file prefixes: `NORM.INV`, `RISKNORMAL`, `RISK.VAR`. It may be a named LAMBDA. */
  name: string;
  /** The same in the file's own case, for messages. */
  written: string;
  /** `xll` for `_xll.`, and `custom` for `_xldudf_`, whose underscores have become dots. */
  prefix?: 'xll' | 'custom';
  /** What stood before a `!`: a link to another workbook such as `[1]`, or a sheet. */
  link?: string;
  args: Expression[];
}

export interface TableExpression {
  kind: 'table';
  /** Absent within the table itself. */
  table?: string;
  /** None, one, or the two ends of a run. */
  columns: string[];
  /** Of `all`, `data`, `headers`, `totals` and `this row`. */
  sections: string[];
}

/** A parsed formula. It does not depend on its cell, so copies share it. Names are in capitals. */
export type Expression =
  | { kind: 'constant'; value: Scalar | Matrix }
  /** An empty argument, as in `IF(A1,,2)`. */
  | { kind: 'omitted' }
  | RangeExpression
  | TableExpression
  | { kind: 'name'; name: string; sheet?: string }
  /** A name that a LET or LAMBDA around it binds. */
  | { kind: 'local'; name: string }
  /** A reference into another workbook. */
  | { kind: 'external'; text: string }
  | CallExpression
  /** A call of a LAMBDA that is a local name or the result of an expression. */
  | { kind: 'apply'; callee: Expression; args: Expression[] }
  | { kind: 'let'; names: string[]; values: Expression[]; body: Expression }
  | { kind: 'lambda'; parameters: string[]; required: number; body: Expression }
  /** `@` is implicit intersection, and `#` a spill's range. A leading `+` changes nothing, and is dropped. */
  | { kind: 'unary'; operator: '-' | '%' | '@' | '#'; operand: Expression }
  /** `last` marks a `+` or `-` that ends the formula outside brackets: see `cancellingSum`. */
  | { kind: 'binary'; operator: ValueOperator; left: Expression; right: Expression; last?: true }
  /** The range between two references, their intersection, or their union. */
  | { kind: 'combine'; operator: ':' | ' ' | ','; left: Expression; right: Expression };

export function childrenOf(expression: Expression): Expression[] {
  switch (expression.kind) {
    case 'call':
      return expression.args;
    case 'apply':
      return [expression.callee, ...expression.args];
    case 'let':
      return [...expression.values, expression.body];
    case 'lambda':
      return [expression.body];
    case 'unary':
      return [expression.operand];
    case 'binary':
    case 'combine':
      return [expression.left, expression.right];
    default:
      return [];
  }
}

/** The expression and all within it. */
export function partsOf(expression: Expression): Expression[] {
  const parts = [expression];
  for (const part of parts) parts.push(...childrenOf(part));
  return parts;
}

/** A relative reference that leaves the sheet comes back at the other edge, as those in names rely on. */
function place({ at, absolute }: Coordinate, from: number, count: number): number {
  return absolute ? at : (from + at + count) % count;
}

/** The cells that a range means in the formula of a given cell. */
export function areaOf(range: RangeExpression, row: number, column: number): Area {
  const top = place(range.top, row, LIMITS.sheetRows);
  const bottom = place(range.bottom, row, LIMITS.sheetRows);
  const left = place(range.left, column, LIMITS.sheetColumns);
  const right = place(range.right, column, LIMITS.sheetColumns);
  return {
    top: Math.min(top, bottom),
    left: Math.min(left, right),
    bottom: Math.max(top, bottom),
    right: Math.max(left, right),
  };
}

export function isOneCell({ top, left, bottom, right }: RangeExpression): boolean {
  const isSame = (first: Coordinate, second: Coordinate): boolean =>
    first.at === second.at && first.absolute === second.absolute;
  return isSame(top, bottom) && isSame(left, right);
}
