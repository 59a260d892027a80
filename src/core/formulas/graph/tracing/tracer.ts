/**
 * Compiles one formula by running the plain evaluator on it, with terms in place of the values that vary. Names,
 * LET, LAMBDA, implicit intersection and arrays thus keep their one definition, and all that is constant is
 * calculated on the way. This is partial evaluation: N. Jones, C. Gomard and P. Sestoft (1993), Partial
 * Evaluation and Automatic Program Generation. Only calls that meet a term are taken over here.
 */
import type { Position } from '../../book';
import { UnknownFunctionError, UnsupportedError } from '../../errors';
import type { Context } from '../../evaluate/context';
import { Evaluation, type Scope } from '../../evaluate/evaluate';
import { combine } from '../../evaluate/references';
import { ruleAt, takesSingle, type FunctionDefinition, type Given } from '../../library/definition';
import { EXCEL_FUNCTIONS } from '../../library/index';
import type { Builder } from '../../program/builder';
import { isTerm, type Argument, type Operand, type Term } from '../../program/term';
import type { CallExpression, Expression } from '../../syntax/expression';
import { Lambda, Matrix, Reference, Union, type Scalar, type Value } from '../../values/value';
import type { Discoveries } from '../discoveries';
import { DrawKey, type RandomNumbers } from '../random-numbers';
import { UNTRACEABLE, type Draw } from '../types';

/** Terms travel through the evaluator as if they were single values. */
export const asValue = (operand: Operand): Scalar => operand as Scalar;

/** Takes over a call. With `undefined` it leaves the call to the general way. */
export type Handler = (
  given: Given[],
  tracer: Tracer,
  definition: FunctionDefinition,
) => Value | Operand | undefined;

/** What the formulas of one model share. */
export interface TraceContext extends Context {
  readonly build: Builder;
  readonly random: RandomNumbers;
  readonly discoveries: Discoveries;
  handlerOf(definition: FunctionDefinition): Handler | undefined;
}

/** A row or column that a draw chooses takes terms for each of its cells. A longer one is read trial by trial. */
export const longestLine = ({ terms }: Builder): number => (terms.isCrowded ? 20 : 200);

/** A range whose place or size depends on a draw. */
export abstract class RandomRange {
  /** Its cells, with blanks for those that it does not cover in a trial. */
  abstract entries(): Matrix;
  /** Its cells in their places, if it is one row or column of a fixed length. */
  abstract line(): Matrix | undefined;
  /** 1 in a trial in which the range exists, and else its error. */
  abstract readonly check: Operand;
}

/** One of several ranges, as IF gives. It can be traced only where it is cut to the formula's row or column. */
export class ChosenRange extends RandomRange {
  readonly check = 1;

  constructor(readonly intersected: () => Value) {
    super();
  }

  entries(): never {
    throw UNTRACEABLE;
  }

  line(): undefined {
    return undefined;
  }
}

/** A LAMBDA that calls itself until a draw stops it would be unrolled without end. */
const DEEPEST_IN_BRANCH = 24;

/** These need to know whether an argument is a reference, so it cannot be read for them beforehand. */
const ASKS_FOR_REFERENCE = new Set(
  ['ISREF', 'TYPE', 'SUBTOTAL', 'AVERAGEA', 'MINA', 'MAXA', 'STDEVA', 'STDEVPA', 'VARA', 'VARPA'].map(
    (name) => EXCEL_FUNCTIONS.get(name),
  ),
);
const [COUNT, COUNTA] = ['COUNT', 'COUNTA'].map((name) => EXCEL_FUNCTIONS.get(name));

export class Tracer extends Evaluation {
  readonly build: Builder;
  readonly draws: Draw[] = [];
  /** Terms that stand for a cell which a draw picks. For INDEX, the function gives the range that ends there. */
  readonly picked = new Map<Term, ((start: Reference) => Value | undefined) | undefined>();
  private readonly uses = new Map<string, number>();
  /** Names with one text share their calls, which this tells apart. */
  private withinNames = '';
  /** Within a function that would take a term for a value. */
  private inPlainFunction = false;

  constructor(
    readonly model: TraceContext,
    cell: Position,
    /** Of the formula as a whole: a range that a name gives is still cut to the formula's row. */
    readonly calculatesOnArrays: boolean,
    private readonly siteOf: (call: CallExpression) => string,
  ) {
    super(model, cell, calculatesOnArrays);
    this.build = model.build;
  }

  /** Makes a call the current one without calculating it. */
  at(call: CallExpression): this {
    this.call = call;
    return this;
  }

  /** Names this use of the current call, by its cell and its place in the formula. */
  newKey(): DrawKey {
    const site = `${this.call!.name}${this.siteOf(this.call!)}${this.withinNames}`;
    const use = this.uses.get(site) ?? 0;
    this.uses.set(site, use + 1);
    const { sheet, row, column } = this.cell;
    return new DrawKey(`${this.book.book.sheets[sheet].name}!${row},${column},${site},${use}`, site);
  }

  override uniform(): number {
    throw UNTRACEABLE;
  }

  override read(value: Value): Scalar | Matrix {
    const read = super.read(value);
    if (read instanceof RandomRange || (this.inPlainFunction && this.build.varies(read))) throw UNTRACEABLE;
    return read;
  }

  override evaluate(node: Expression, onArrays: boolean, scope?: Scope): Value {
    if (node.kind !== 'combine') {
      const value = super.evaluate(node, onArrays, scope);
      // `@` has left it uncut.
      if (node.kind === 'unary' && value instanceof RandomRange) throw UNTRACEABLE;
      return value;
    }
    const [left, right] = [node.left, node.right].map((side) => this.evaluate(side, onArrays, scope));
    if (![left, right].some((side) => isTerm(side) || side instanceof RandomRange))
      return combine(node.operator, left, right);
    const range =
      node.operator === ':' && left instanceof Reference && isTerm(right) && this.picked.get(right)?.(left);
    if (!range) throw UNTRACEABLE;
    return range;
  }

  override single(value: Value, onArrays: boolean): Scalar | Matrix {
    return super.single(!onArrays && value instanceof ChosenRange ? value.intersected() : value, onArrays);
  }

  protected override named(name: string, sheetName?: string): Value | undefined {
    const outer = this.withinNames;
    this.withinNames += ` ${name}`;
    try {
      return super.named(name, sheetName);
    } finally {
      this.withinNames = outer;
    }
  }

  protected override spillOf(anchor: Value): Value {
    if (isTerm(anchor) || anchor instanceof RandomRange) throw UNTRACEABLE;
    return super.spillOf(anchor);
  }

  protected override callLambda(callee: Value, args: Expression[], scope?: Scope): Value {
    if (isTerm(callee)) throw UNTRACEABLE;
    return super.callLambda(callee, args, scope);
  }

  /** Calculates an argument that only some trials ask for. */
  branch(given: Given): Value {
    if (typeof given !== 'function') return given === undefined ? 0 : given;
    if (this.depth > DEEPEST_IN_BRANCH) throw UNTRACEABLE;
    const { call } = this;
    try {
      return given();
    } catch (error) {
      // A limit that is passed here may never be passed in a trial.
      throw error instanceof UnsupportedError && !(error instanceof UnknownFunctionError)
        ? UNTRACEABLE
        : error;
    } finally {
      this.call = call;
    }
  }

  override applyOnce(definition: FunctionDefinition, given: Given[]): Value {
    const handled = this.model.handlerOf(definition)?.(given, this, definition);
    if (handled !== undefined) return handled as Value;
    const { rules, moves, shaped, reachesOut, resizesLast } = definition;
    if (resizesLast && isTerm(given[2])) throw UNTRACEABLE;
    if (moves || rules.includes('branch')) return this.moving(definition, given);
    const args = given.map((value, index) => this.argument(definition, value, index));
    if (!args.some((value) => this.build.varies(value))) return this.plainly(definition, given);
    const needsCells = args.some(
      (value) => value instanceof Reference || value instanceof Union || value instanceof Lambda,
    );
    if (
      shaped ||
      reachesOut ||
      needsCells ||
      rules.includes('reference') ||
      ASKS_FOR_REFERENCE.has(definition)
    )
      throw UNTRACEABLE;
    return asValue(this.build.call(definition, args as Argument[]));
  }

  /** Calls a function that hands on the values in its arrays and branches without looking at them. */
  moving(definition: FunctionDefinition, given: Given[]): Value {
    const isLookedAt = (index: number): boolean =>
      takesSingle(ruleAt(definition, index)) || ruleAt(definition, index) === 'reference';
    if (
      given.some(
        (value, index) => value instanceof RandomRange || (this.build.varies(value) && isLookedAt(index)),
      )
    )
      throw UNTRACEABLE;
    return super.applyOnce(definition, given);
  }

  /** Calls a function as the plain evaluator does. It may still read cells that its arguments do not hold. */
  plainly(definition: FunctionDefinition, given: Given[]): Value {
    this.inPlainFunction = true;
    try {
      return super.applyOnce(definition, given);
    } finally {
      this.inPlainFunction = false;
    }
  }

  /** An argument with its cells read. */
  argument(definition: FunctionDefinition, value: Given, index: number): Given {
    if (typeof value !== 'object' || value === null) return value;
    const rule = ruleAt(definition, index);
    if (value instanceof RandomRange) {
      if (rule === 'numbers' || definition === COUNT) return value.entries();
      if (definition !== COUNTA) throw UNTRACEABLE;
      // An error in place of the range counts once.
      const entries = value
        .entries()
        .values.map((entry) => this.build.choose(value.check, entry, null, null));
      entries.push(this.build.choose(value.check, null, null));
      return new Matrix(entries.length, 1, entries.map(asValue));
    }
    if (takesSingle(rule) || rule === 'reference') return value;
    // SUM passes over text in a cell, but converts text that it is given directly.
    if (isTerm(value) && this.picked.has(value) && value.type !== 'number') {
      if (!this.picked.get(value)) throw UNTRACEABLE;
      return new Matrix(1, 1, [asValue(value)]);
    }
    if (value instanceof Reference) return this.matrix(value);
    if (!(value instanceof Union) || rule === 'range' || rule === 'array') return value;
    const entries = value.areas.flatMap((area) => this.matrix(area).filled());
    return new Matrix(entries.length, 1, entries);
  }
}
