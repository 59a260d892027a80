/**
 * How a worksheet function is declared: a rule for each argument, and a body on plain values. Coercion, errors
 * in arguments, implicit intersection and arrays in place of single values are handled once, in `apply.ts`.
 */
import type { Position } from '../book';
import type { BookIndex } from '../book-index';
import {
  ERROR,
  type ErrorValue,
  type Lambda,
  type Matrix,
  type Reference,
  type Scalar,
  type Value,
} from '../values/value';

/** What the body receives under each rule. An error is the function's result, unless the rule says otherwise. */
interface Received {
  // Single values. Given an array, the function is applied to each entry.
  number: number;
  /** Cut towards 0. */
  integer: number;
  /** A number but no boolean, as the functions from the Analysis ToolPak demand. */
  strict: number;
  text: string;
  logical: boolean;
  scalar: Exclude<Scalar, ErrorValue>;
  /** Errors too. */
  any: Scalar;
  /** Calculated only if the body asks. It may be a reference. */
  branch: () => Value;

  // Whole ranges and arrays.
  /** As SUM reads: in a range or array only the numbers count, and a value given directly is coerced. */
  numbers: number[];
  /** A single value becomes an array of one. Errors within a range stay in it. */
  range: Matrix;
  /** The same, but calculated on arrays even in a formula that is no array formula, as in SUMPRODUCT. */
  array: Matrix;
  reference: Reference;
  lambda: Lambda;
  /** As it is, errors and unread references too. */
  value: Value;
  /** The same, calculated on arrays. */
  arrayValue: Value;
}

export type Rule = keyof Received;

/** `?` marks an optional argument. Those with `*` repeat as a group, and the body gets a list for each. */
type Declared = Rule | `${Rule}?` | `${Rule}*`;

type Argument<D> = D extends 'numbers*'
  ? number[]
  : D extends `${infer R extends Rule}*`
    ? Received[R][]
    : D extends `${infer R extends Rule}?`
      ? Received[R] | undefined
      : Received[D & Rule];

/** An argument's value, a function that calculates it (for a `branch`), or `undefined` if it is empty. */
export type Given = Value | (() => Value) | undefined;

/** What a body may ask of the formula that calls it. It is the body's `this`. */
export interface Caller {
  readonly book: BookIndex;
  readonly cell: Position;
  /** The next uniform number of this call, strictly between 0 and 1. */
  uniform(): number;
  /** The values of a reference: a single value for one cell. Other values stay, but a union or LAMBDA is an error. */
  read(value: Value): Scalar | Matrix;
  /** The same, always as an array. */
  matrix(value: Value): Matrix;
  /** Every call passes through this, after it has been lifted over arrays and before coercion. */
  applyOnce(definition: FunctionDefinition, given: Given[]): Value;
  /** The reference that a text names, as for INDIRECT. */
  referenceIn(text: string, a1: boolean): Value;
}

export interface Traits {
  /** It takes uniform numbers, so it has a new value in each trial. */
  draws?: boolean;
  /** Its value changes with the clock or the computer, so the stored one cannot be checked. */
  volatile?: boolean;
  /** It finds its result by iteration, which Excel stops early. */
  iterative?: boolean;
  /** It may read cells that its arguments do not name. */
  reachesOut?: boolean;
  /** Its result may be an array or a reference. */
  shaped?: boolean;
  /** It never looks into its ranges and arrays: it uses their shape, or hands their entries on. */
  moves?: boolean;
  /** Of a range it takes the first cell, as N does. */
  takesFirstCell?: boolean;
  /** Of a last range it reads as many cells as the first range has, as SUMIF does. */
  resizesLast?: boolean;
  /** Given an array of ranges, it is applied to each, as in SUMIF(INDIRECT(sheets & "!A:A"), …). */
  takesRangeArrays?: boolean;
  /** Unless it is calculated on arrays, it gives only its first entry, as ROW does. */
  firstUnlessOnArrays?: boolean;
  /** An empty argument takes the default, as in Excel's newer functions. Otherwise it is a blank. */
  emptyIsDefault?: boolean;
  /** Outside array formulas it intersects its single values even within SUMPRODUCT, as IF does. */
  needsArrayEntry?: boolean;
}

export interface FunctionDefinition extends Traits {
  rules: Rule[];
  /** The least number of arguments, and how many of the last rules repeat. */
  required: number;
  repeating: number;
  /** It may return an error value or throw one. NaN and infinity become #NUM!. */
  run: (this: Caller, ...args: unknown[]) => Value;
}

export type FunctionTable = Record<string, FunctionDefinition>;

/** For example `define(['number', 'integer?'], (x, digits = 0) => …)`. */
export function define<const D extends readonly Declared[]>(
  declared: D,
  run: (this: Caller, ...args: { -readonly [K in keyof D]: Argument<D[K]> }) => Value,
  traits: Traits = {},
): FunctionDefinition {
  return {
    rules: declared.map((rule) => rule.replace(/[?*]$/, '') as Rule),
    required: declared.filter((rule) => !rule.endsWith('?')).length,
    repeating: declared.filter((rule) => rule.endsWith('*')).length,
    run: run as FunctionDefinition['run'],
    ...traits,
  };
}

/** Makes the function's result #NUM! unless its arguments are in range. */
export function need(holds: boolean): void {
  if (!holds) throw ERROR.num;
}

/** The rule of the argument at a place. */
export function ruleAt({ rules, repeating }: FunctionDefinition, index: number): Rule {
  const fixed = rules.length - repeating;
  return rules[index < fixed ? index : fixed + ((index - fixed) % repeating)];
}

export function acceptsCount({ rules, required, repeating }: FunctionDefinition, count: number): boolean {
  return count >= required && (repeating ? (count - rules.length) % repeating === 0 : count <= rules.length);
}

const SINGLE = new Set<Rule>(['number', 'integer', 'strict', 'text', 'logical', 'scalar', 'any']);

/** Whether a rule takes one value, so that an array in its place gives an array of results. */
export function takesSingle(rule: Rule): boolean {
  return SINGLE.has(rule);
}
