/**
 * The plain evaluator: one formula in one cell, by a walk over its syntax tree. It defines what a formula means;
 * the block evaluator must agree with it.
 *
 * A formula is calculated in one of two ways. "On arrays", a range in place of a single value gives an array of
 * results. Otherwise the range is first cut to the formula's own row or column (implicit intersection), except
 * within arguments that are always arrays, such as SUMPRODUCT's.
 */
import type { Position } from '../book';
import type { BookIndex, CellFormula } from '../book-index';
import { UnknownFunctionError, UnsupportedError } from '../errors';
import { applyFunction, applyOnce, firstOf } from '../library/apply';
import {
  acceptsCount,
  ruleAt,
  takesSingle,
  type Caller,
  type FunctionDefinition,
  type Given,
} from '../library/definition';
import { LAST_OPERATORS, OPERATORS, UNARY_OPERATORS } from '../library/operators';
import { FORMULA_LIMITS } from '../limits';
import { toR1C1 } from '../syntax/address';
import type { CallExpression, Expression } from '../syntax/expression';
import { parseFormula } from '../syntax/parse';
import {
  ERROR,
  finite,
  isError,
  isScalar,
  Lambda,
  Matrix,
  Reference,
  Union,
  type Scalar,
  type Value,
} from '../values/value';
import { functionOf, readRange, type Context } from './context';
import { combine, intersectImplicitly } from './references';

/** The names that LET and LAMBDA have bound, innermost first. An omitted argument has no value. */
export interface Scope {
  name: string;
  value: Value | undefined;
  outer: Scope | undefined;
}

function bound(scope: Scope | undefined, name: string): Value | undefined {
  while (scope && scope.name !== name) scope = scope.outer;
  return scope?.value;
}

/** One calculation of one formula. */
export class Evaluation implements Caller {
  readonly book: BookIndex;
  protected call?: CallExpression;
  protected depth = 0;
  protected calls = 0;
  protected arrayWork = 0;

  constructor(
    protected readonly context: Context,
    readonly cell: Position,
    /** Whether the formula as a whole is calculated on arrays. */
    protected onArrays: boolean,
  ) {
    this.book = context.book;
  }

  uniform(): number {
    return this.context.uniform(this.call!);
  }

  read(value: Value): Scalar | Matrix {
    if (value instanceof Reference) {
      if (value.size === 1) return this.context.value(value.sheet, value.top, value.left);
      return this.context.matrix?.(value) ?? this.counted(readRange(this.context, value));
    }
    return value instanceof Union ? ERROR.value : value instanceof Lambda ? ERROR.calc : value;
  }

  matrix(value: Value): Matrix {
    const read = this.read(value);
    return read instanceof Matrix ? read : new Matrix(1, 1, [read]);
  }

  referenceIn(text: string, a1: boolean): Value {
    let expression: Expression;
    try {
      // Unlike a formula, such text may have zeros before a row's number.
      const plain = text.replace(/((?:^|[!:])\$?[a-z]{0,3}\$?)0+(?=\d+(:[^!]*)?$)/gi, '$1');
      expression = parseFormula(a1 ? toR1C1(plain, this.cell.row, this.cell.column) : text);
    } catch {
      return ERROR.ref;
    }
    const parts = expression.kind === 'combine' ? [expression.left, expression.right] : [expression];
    const names = ({ kind }: Expression): boolean => ['range', 'name', 'table', 'external'].includes(kind);
    const spills = expression.kind === 'unary' && expression.operator === '#';
    const value = spills || parts.every(names) ? this.evaluate(expression, true) : undefined;
    return value instanceof Reference ? value : ERROR.ref;
  }

  applyOnce(definition: FunctionDefinition, given: Given[]): Value {
    return applyOnce(definition, given, this);
  }

  /** What the whole formula puts into its cell, or its array. Blanks become 0. */
  result(expression: Expression): Scalar | Matrix {
    const { onArrays } = this;
    const read = this.single(this.evaluate(expression, onArrays), onArrays);
    if (isScalar(read)) return read ?? 0;
    if (!onArrays || read.size === 1) return read.item(0) ?? 0;
    return new Matrix(
      read.rows,
      read.columns,
      read.values.map((entry) => entry ?? 0),
      read.rest ?? 0,
    );
  }

  /** The value of an expression. References are left unread. */
  evaluate(node: Expression, onArrays: boolean, scope?: Scope): Value {
    switch (node.kind) {
      case 'constant':
        return node.value;
      case 'omitted':
        return null;
      case 'range':
        return this.book.range(node, this.cell);
      case 'table':
        return this.book.tableRange(node, this.cell);
      case 'local':
        return bound(scope, node.name) ?? null;
      case 'name':
        return this.named(node.name, node.sheet) ?? ERROR.name;
      case 'external':
        throw new UnsupportedError('The formula reads another workbook.');
      case 'binary': {
        const left = this.single(this.evaluate(node.left, onArrays, scope), onArrays);
        const right = this.single(this.evaluate(node.right, onArrays, scope), onArrays);
        const operator = (node.last && LAST_OPERATORS[node.operator]) || OPERATORS[node.operator];
        if (typeof left !== 'number' || typeof right !== 'number' || node.operator === '&')
          return this.apply(operator, [left, right]);
        const result = operator.run.call(this, left, right);
        return typeof result === 'number' ? finite(result) : result;
      }
      case 'unary': {
        const operand = this.evaluate(node.operand, onArrays || node.operator === '@', scope);
        if (node.operator === '#') return this.spillOf(operand);
        if (node.operator !== '@')
          return this.apply(UNARY_OPERATORS[node.operator], [this.single(operand, onArrays)]);
        if (operand instanceof Reference) return intersectImplicitly(operand, this.cell);
        return operand instanceof Matrix ? operand.item(0) : operand;
      }
      case 'combine':
        return combine(
          node.operator,
          this.evaluate(node.left, onArrays, scope),
          this.evaluate(node.right, onArrays, scope),
        );
      case 'call':
        return this.callFunction(node, onArrays, scope);
      case 'apply':
        return this.callLambda(this.evaluate(node.callee, true, scope), node.args, scope);
      case 'let':
        for (const [index, name] of node.names.entries())
          scope = { name, value: this.evaluate(node.values[index], true, scope), outer: scope };
        return this.evaluate(node.body, onArrays, scope);
      case 'lambda':
        return new Lambda(node.parameters.length, (values) => {
          if (values.length < node.required || values.length > node.parameters.length) return ERROR.value;
          const bind = (outer: Scope | undefined, name: string, index: number): Scope => ({
            name,
            value: values[index],
            outer,
          });
          return this.nested(node.body, node.parameters.reduce(bind, scope));
        });
    }
  }

  /** A value in a place that takes a single one. */
  protected single(value: Value, onArrays: boolean): Scalar | Matrix {
    return this.read(!onArrays && value instanceof Reference ? intersectImplicitly(value, this.cell) : value);
  }

  protected counted(matrix: Matrix): Matrix {
    if ((this.arrayWork += matrix.values.length) > FORMULA_LIMITS.arrayWork)
      throw new UnsupportedError(
        `The formula works through more than ${FORMULA_LIMITS.arrayWork} values of arrays.`,
      );
    return matrix;
  }

  protected apply(definition: FunctionDefinition, given: Given[]): Value {
    const result = applyFunction(definition, given, this);
    return result instanceof Matrix ? this.counted(result) : result;
  }

  /** The body of a LAMBDA or a name. Both are always calculated on arrays, and both can call themselves. */
  protected nested(body: Expression, scope?: Scope): Value {
    if (++this.depth > FORMULA_LIMITS.lambdaDepth)
      throw new UnsupportedError(
        `A LAMBDA or a name calls itself more than ${FORMULA_LIMITS.lambdaDepth} levels deep.`,
      );
    if (++this.calls > FORMULA_LIMITS.lambdaCalls)
      throw new UnsupportedError(
        `The formula calls a LAMBDA or a name more than ${FORMULA_LIMITS.lambdaCalls} times.`,
      );
    const { onArrays, call } = this;
    this.onArrays = true;
    const value = this.evaluate(body, true, scope);
    this.onArrays = onArrays;
    this.call = call;
    this.depth--;
    return value;
  }

  protected named(name: string, sheetName?: string): Value | undefined {
    const sheet = sheetName === undefined ? this.cell.sheet : this.book.sheetNamed(sheetName);
    const expression = this.book.named(name, sheet);
    return expression && this.nested(expression);
  }

  protected spillOf(anchor: Value): Value {
    if (!(anchor instanceof Reference) || anchor.size > 1) return isError(anchor) ? anchor : ERROR.ref;
    const { sheet, top, left } = anchor;
    const area = this.context.spill?.(sheet, top, left) ?? this.book.arrayAt(sheet, top, left);
    if (area?.top === top && area.left === left)
      return new Reference(sheet, top, left, area.bottom, area.right);
    return this.book.formulaText(sheet, top, left) === undefined ? ERROR.ref : anchor;
  }

  protected callLambda(callee: Value, args: Expression[], scope?: Scope): Value {
    if (!(callee instanceof Lambda)) return isError(callee) ? callee : ERROR.value;
    return callee.call(
      args.map((one) => (one.kind === 'omitted' ? undefined : this.evaluate(one, true, scope))),
    );
  }

  protected callFunction(node: CallExpression, onArrays: boolean, scope?: Scope): Value {
    const { args } = node;
    const definition = functionOf(node, this.context.addIns);
    if (!definition) {
      if (node.name === 'ISOMITTED' && args.length === 1)
        return args[0].kind === 'local' && bound(scope, args[0].name) === undefined;
      const named = node.link?.includes('[')
        ? undefined
        : this.named(node.name, node.link?.replace(/^'|'$/g, ''));
      if (named === undefined) throw new UnknownFunctionError(node.written);
      return this.callLambda(named, args, scope);
    }
    if (!acceptsCount(definition, args.length))
      throw new UnsupportedError(
        `${node.written} cannot take ${args.length} argument${args.length === 1 ? '' : 's'}.`,
      );
    const singlesOnArrays = definition.needsArrayEntry ? this.onArrays : onArrays;
    const given: Given[] = [];
    for (let index = 0; index < args.length; index++) {
      const argument = args[index];
      const rule = ruleAt(definition, index);
      if (argument.kind === 'omitted') given.push(undefined);
      else if (rule === 'branch') given.push(() => this.evaluate(argument, singlesOnArrays, scope));
      else if (definition.takesFirstCell) {
        const value = this.evaluate(argument, onArrays, scope);
        given.push(value instanceof Reference ? firstOf(value, this) : value);
      } else if (takesSingle(rule))
        given.push(this.single(this.evaluate(argument, singlesOnArrays, scope), singlesOnArrays));
      else given.push(this.evaluate(argument, onArrays || rule === 'array' || rule === 'arrayValue', scope));
    }
    this.call = node;
    const result = this.apply(definition, given);
    return definition.firstUnlessOnArrays && !onArrays && result instanceof Matrix ? result.item(0) : result;
  }
}

/**
 * What a formula puts into its cell, or an array for a formula on arrays, whatever room it has. Blanks have
 * become 0. Throws an `UnsupportedError` for what cannot be calculated.
 */
export function evaluateFormula(
  { expression, onArrays }: Pick<CellFormula, 'expression' | 'onArrays'>,
  cell: Position,
  context: Context,
): Scalar | Matrix {
  try {
    return new Evaluation(context, cell, onArrays).result(expression);
  } catch (error) {
    // Deep formulas within deep LAMBDAs can exhaust the stack before either limit is reached.
    if (error instanceof RangeError)
      throw new UnsupportedError('The formula is too deep or too large to calculate.');
    throw error;
  }
}

/** The part of a formula's result that falls into a cell of its array, counted from the first. */
export function entryOf(result: Scalar | Matrix, down: number, across: number, spills: boolean): Scalar {
  if (!(result instanceof Matrix)) return spills && down + across > 0 ? null : result;
  if (!spills) return result.stretched(down, across);
  return down < result.rows && across < result.columns ? result.at(down, across) : null;
}
