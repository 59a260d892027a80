// AssemblyScript: one operation of a formula on a block of trials. Each routine has a twin in
// src/core/formulas/program/kernel-twins.ts that gives the same numbers.
//
// All take the byte addresses of a result and three operands, and the result's length in bytes, a multiple
// of 128. An odd address is that of a column, plus 1, and an even one that of a constant. Where an operand is
// NaN or the routine cannot vouch for its result, it stores NaN and returns a value other than 0.

import { held, SCRATCH } from './formulas/shared';

// The tests below rely on this order.
const ADD = 0;
const SUBTRACT = 1;
const MULTIPLY = 2;
const DIVIDE = 3;
const MULTIPLY_ADD = 4;
const ABSOLUTE = 5;
const SQUARE_ROOT = 6;
const LEVEL = 7;
const WHOLE_NUMBER = 8;
const LAST_ADD = 9;
const LAST_SUBTRACT = 10;
const LESS = 11;
const AT_MOST = 12;
const EQUAL = 13;
const UNEQUAL = 14;
const MIN = 15;
const MAX = 16;
const FLOOR = 17;
const NEAREST = 18;
const REPLACE = 19;
const ABOVE = 20;
const CHOOSE = 21;

/** Bytes in one turn of a loop: sixteen trials. */
const TURN: usize = 128;

function holds(operation: i32, a: v128, b: v128): v128 {
  if (operation == LESS) return f64x2.lt(a, b);
  if (operation == AT_MOST) return f64x2.le(a, b);
  return operation == EQUAL ? f64x2.eq(a, b) : f64x2.ne(a, b);
}

/** The result, where `isSure` and it is finite. */
function calculate(operation: i32, a: v128, b: v128, c: v128, one: v128): v128 {
  if (operation == ADD || operation == LAST_ADD) return f64x2.add(a, b);
  if (operation == SUBTRACT || operation == LAST_SUBTRACT) return f64x2.sub(a, b);
  if (operation == MULTIPLY) return f64x2.mul(a, b);
  if (operation == DIVIDE) return f64x2.div(a, b);
  if (operation == MULTIPLY_ADD) return f64x2.add(f64x2.mul(a, b), c);
  if (operation == MIN) return f64x2.pmin(a, b);
  if (operation == MAX) return f64x2.pmax(a, b);
  if (operation == ABSOLUTE) return f64x2.abs(a);
  if (operation == SQUARE_ROOT) return f64x2.sqrt(a);
  if (operation == FLOOR) return f64x2.floor(a);
  if (operation == NEAREST) return f64x2.nearest(a);
  if (operation == REPLACE) return b;
  if (operation == ABOVE) return a;
  if (operation == LEVEL) return f64x2.sub(f64x2.ceil(a), a);
  if (operation == WHOLE_NUMBER) return f64x2.add(f64x2.floor(f64x2.mul(f64x2.sub(f64x2.ceil(a), a), b)), c);
  if (operation == CHOOSE) return v128.bitselect(c, b, f64x2.eq(a, f64x2.splat(0)));
  return v128.and(inline.always(holds(operation, a, b)), one);
}

/** A gap is 0, or so wide beside x that Excel, at its fifteen digits, does not take it for 0. */
function isClear(gap: v128, x: v128, closeness: v128): v128 {
  return v128.or(f64x2.gt(f64x2.abs(gap), f64x2.mul(f64x2.abs(x), closeness)), f64x2.eq(gap, f64x2.splat(0)));
}

function hasThird(operation: i32): bool {
  return operation == MULTIPLY_ADD || operation == WHOLE_NUMBER || operation == CHOOSE;
}

function isComparison(operation: i32): bool {
  return operation >= LESS && operation <= UNEQUAL;
}

/** Whether a result can be wrong though it is finite, and `isSure` must be asked. */
function hasDoubts(operation: i32): bool {
  return operation >= LAST_ADD;
}

/** Whether a result can be infinite or NaN though `isSure` holds. */
function mayOverflow(operation: i32): bool {
  return operation <= LAST_SUBTRACT;
}

function isSure(operation: i32, a: v128, b: v128, closeness: v128): v128 {
  if (operation == LAST_ADD) return inline.always(isClear(f64x2.add(a, b), a, closeness));
  if (operation == LAST_SUBTRACT || inline.always(isComparison(operation)))
    return inline.always(isClear(f64x2.sub(a, b), a, closeness));
  if (operation == FLOOR) return inline.always(isClear(f64x2.sub(f64x2.nearest(a), a), a, closeness));
  if (operation == NEAREST) {
    const toHalf = f64x2.sub(b, f64x2.abs(f64x2.sub(a, f64x2.nearest(a))));
    return f64x2.gt(toHalf, f64x2.mul(f64x2.abs(a), f64x2.add(closeness, closeness)));
  }
  if (operation == MIN || operation == MAX) return v128.and(f64x2.eq(a, a), f64x2.eq(b, b));
  return operation == ABOVE ? f64x2.gt(a, b) : f64x2.eq(a, a);
}

/** Where a column starts. A constant is first repeated to the length of a turn of the loop. */
function startOf(address: usize, slot: usize): usize {
  if (address & 1) return address - 1;
  const start = SCRATCH + TURN * slot;
  const value = v128.load64_splat(address);
  for (let offset: usize = 0; offset < TURN; offset += 16) v128.store(start + offset, value);
  return start;
}

/** The second pass over a block with faults, which puts NaN in their places. */
function markFaults(operation: i32, target: usize, a: usize, b: usize, bytes: usize): void {
  const closeness = held(1e-14);
  for (let offset: usize = 0; offset < bytes; offset += 16) {
    let result = v128.load(target + offset);
    if (mayOverflow(operation))
      result = v128.or(result, v128.not(f64x2.eq(f64x2.sub(result, result), f64x2.splat(0))));
    if (hasDoubts(operation)) {
      const first = a & 1 ? v128.load(a - 1 + offset) : v128.load64_splat(a);
      const second = b & 1 ? v128.load(b - 1 + offset) : v128.load64_splat(b);
      result = v128.or(result, v128.not(inline.always(isSure(operation, first, second, closeness))));
    }
    v128.store(target + offset, result);
  }
}

/** Stores two trials. Returns `check` with the doubts that they raise, or for plain arithmetic with their sum. */
function pair(
  operation: i32,
  target: usize,
  a: usize,
  b: usize,
  c: usize,
  offset: usize,
  check: v128,
  one: v128,
  closeness: v128,
): v128 {
  const first = v128.load(a + offset);
  const isUnary =
    operation == ABSOLUTE || operation == SQUARE_ROOT || operation == FLOOR || operation == LEVEL;
  const second = isUnary ? first : v128.load(b + offset);
  const third = inline.always(hasThird(operation)) ? v128.load(c + offset) : first;
  const result = inline.always(calculate(operation, first, second, third, one));
  v128.store(target + offset, result);
  if (!inline.always(hasDoubts(operation))) return f64x2.add(check, result);
  const sure = inline.always(isSure(operation, first, second, closeness));
  return v128.and(
    check,
    inline.always(mayOverflow(operation))
      ? v128.and(sure, f64x2.eq(f64x2.sub(result, result), f64x2.splat(0)))
      : sure,
  );
}

/** The loop of all simple routines. The compiler makes a copy for each, without the tests of `operation`. */
function each(operation: i32, target: usize, a: usize, b: usize, c: usize, bytes: usize): bool {
  const one = held(1);
  const closeness = held(1e-14);
  let first = startOf(a, 1);
  let second = startOf(b, 2);
  let third = inline.always(hasThird(operation)) ? startOf(c, 3) : first;
  const strideA = heldStride(a);
  const strideB = heldStride(b);
  const strideC = heldStride(c);
  let even = inline.always(hasDoubts(operation)) ? f64x2.eq(one, one) : f64x2.splat(0);
  let odd = even;
  for (
    let to = target, end = target + bytes;
    to < end;
    to += TURN, first += strideA, second += strideB, third += strideC
  ) {
    even = inline.always(pair(operation, to, first, second, third, 0, even, one, closeness));
    odd = inline.always(pair(operation, to, first, second, third, 16, odd, one, closeness));
    even = inline.always(pair(operation, to, first, second, third, 32, even, one, closeness));
    odd = inline.always(pair(operation, to, first, second, third, 48, odd, one, closeness));
    even = inline.always(pair(operation, to, first, second, third, 64, even, one, closeness));
    odd = inline.always(pair(operation, to, first, second, third, 80, odd, one, closeness));
    even = inline.always(pair(operation, to, first, second, third, 96, even, one, closeness));
    odd = inline.always(pair(operation, to, first, second, third, 112, odd, one, closeness));
  }
  // A sum is finite only if all its terms are.
  const sum = f64x2.add(even, odd);
  if (
    i64x2.all_true(
      inline.always(hasDoubts(operation))
        ? v128.and(even, odd)
        : f64x2.eq(f64x2.sub(sum, sum), f64x2.splat(0)),
    )
  )
    return false;
  markFaults(operation, target, a, b, bytes);
  return true;
}

/** The step to the next turn: 0 for a constant. It passes through memory, or it would be worked out anew in each turn. */
function heldStride(address: usize): usize {
  store<usize>(SCRATCH, (address & 1) * TURN);
  return load<usize>(SCRATCH);
}

export function add(target: usize, a: usize, b: usize, c: usize, bytes: usize): bool {
  return inline.always(each(ADD, target, a, b, c, bytes));
}

export function subtract(target: usize, a: usize, b: usize, c: usize, bytes: usize): bool {
  return inline.always(each(SUBTRACT, target, a, b, c, bytes));
}

/** The sum that ends a formula, which Excel makes 0 if it nearly cancels. */
export function lastAdd(target: usize, a: usize, b: usize, c: usize, bytes: usize): bool {
  return inline.always(each(LAST_ADD, target, a, b, c, bytes));
}

export function lastSubtract(target: usize, a: usize, b: usize, c: usize, bytes: usize): bool {
  return inline.always(each(LAST_SUBTRACT, target, a, b, c, bytes));
}

export function multiply(target: usize, a: usize, b: usize, c: usize, bytes: usize): bool {
  return inline.always(each(MULTIPLY, target, a, b, c, bytes));
}

export function divide(target: usize, a: usize, b: usize, c: usize, bytes: usize): bool {
  return inline.always(each(DIVIDE, target, a, b, c, bytes));
}

export function multiplyAdd(target: usize, a: usize, b: usize, c: usize, bytes: usize): bool {
  return inline.always(each(MULTIPLY_ADD, target, a, b, c, bytes));
}

export function least(target: usize, a: usize, b: usize, c: usize, bytes: usize): bool {
  return inline.always(each(MIN, target, a, b, c, bytes));
}

export function most(target: usize, a: usize, b: usize, c: usize, bytes: usize): bool {
  return inline.always(each(MAX, target, a, b, c, bytes));
}

export function less(target: usize, a: usize, b: usize, c: usize, bytes: usize): bool {
  return inline.always(each(LESS, target, a, b, c, bytes));
}

export function atMost(target: usize, a: usize, b: usize, c: usize, bytes: usize): bool {
  return inline.always(each(AT_MOST, target, a, b, c, bytes));
}

export function equal(target: usize, a: usize, b: usize, c: usize, bytes: usize): bool {
  return inline.always(each(EQUAL, target, a, b, c, bytes));
}

export function unequal(target: usize, a: usize, b: usize, c: usize, bytes: usize): bool {
  return inline.always(each(UNEQUAL, target, a, b, c, bytes));
}

export function absolute(target: usize, a: usize, b: usize, c: usize, bytes: usize): bool {
  return inline.always(each(ABSOLUTE, target, a, b, c, bytes));
}

export function squareRoot(target: usize, a: usize, b: usize, c: usize, bytes: usize): bool {
  return inline.always(each(SQUARE_ROOT, target, a, b, c, bytes));
}

export function roundDown(target: usize, a: usize, b: usize, c: usize, bytes: usize): bool {
  return inline.always(each(FLOOR, target, a, b, c, bytes));
}

/** The whole number nearest to a, where a is clearly less than b away from it. b is one half. */
export function nearest(target: usize, a: usize, b: usize, c: usize, bytes: usize): bool {
  return inline.always(each(NEAREST, target, a, b, c, bytes));
}

/** b, where a is a number. */
export function replace(target: usize, a: usize, b: usize, c: usize, bytes: usize): bool {
  return inline.always(each(REPLACE, target, a, b, c, bytes));
}

/** a, where it is above b. */
export function above(target: usize, a: usize, b: usize, c: usize, bytes: usize): bool {
  return inline.always(each(ABOVE, target, a, b, c, bytes));
}

/** The level that a signed tail probability stands for. */
export function level(target: usize, a: usize, b: usize, c: usize, bytes: usize): bool {
  return inline.always(each(LEVEL, target, a, b, c, bytes));
}

/** One of the b whole numbers from c up, chosen by the signed tail probability a. */
export function wholeNumber(target: usize, a: usize, b: usize, c: usize, bytes: usize): bool {
  return inline.always(each(WHOLE_NUMBER, target, a, b, c, bytes));
}

/** b where a is not 0, and c where it is. It copies bits, so text and errors pass through. */
export function choose(target: usize, a: usize, b: usize, c: usize, bytes: usize): bool {
  return inline.always(each(CHOOSE, target, a, b, c, bytes));
}

/** Whether any trial may take a branch of IF: the first if b is 1, and the second if it is 0. `a` is the condition. */
export function reaches(_target: usize, a: usize, b: usize, _c: usize, bytes: usize): bool {
  const zero = held(0);
  for (const end = a + bytes; a < end; a += 32) {
    const first = v128.load(a);
    const second = v128.load(a, 16);
    const takeOther = b
      ? v128.and(f64x2.eq(first, zero), f64x2.eq(second, zero))
      : v128.and(f64x2.gt(f64x2.abs(first), zero), f64x2.gt(f64x2.abs(second), zero));
    if (!i64x2.all_true(takeOther)) return true;
  }
  return false;
}

export { bins, range, tally } from './formulas/bins';
export { exponential, logarithm } from './formulas/elementary';
export { pick, pickConstant, search, searchExactly } from './formulas/lists';
