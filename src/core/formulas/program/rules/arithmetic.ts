import { BoundedCache } from '../../../numerics/cache';
import { InversionTable } from '../../../simulation/random/inversion-table';
import { power } from '../../library/operators';
import { Recipe, type Builder, type Rule } from '../builder';
import { isTerm, KERNEL, type Argument, type Operation } from '../term';
import { invertingDraw } from './quantiles';
import { loop, onNumbers, type Numeric, type RuleTable } from './shared';

export const byKernel = (operation: Operation): Rule =>
  onNumbers((operands) => new Recipe(operation, operands));

const isContinuous = (value: Numeric): boolean => isTerm(value) && value.continuous;

function byLoop(cost: number, calculate: (a: number, b: number) => number, continuous?: boolean): Rule {
  const operation = loop(cost, calculate);
  return onNumbers((operands) => new Recipe(operation, operands, { continuous }));
}

/** The series of the kernels may differ from the library's in the last place, which whole numbers would show. */
function elementary(kernel: Operation, calculate: (x: number) => number): Rule {
  const exactly = loop(15, calculate);
  return onNumbers(([x]) => new Recipe(isContinuous(x) ? kernel : exactly, [x]));
}

const logarithm = elementary(KERNEL.logarithm, Math.log);

const tables = new BoundedCache<InversionTable>(64, () => 1);

/** A power of a uniform draw, or for the exponent 0 its logarithm: the usual ways to a Pareto and an exponential loss. */
function ofDraw(level: Argument, exponent: number, build: Builder): Recipe | undefined {
  if (!isTerm(level) || !build.uniforms.has(level)) return undefined;
  const logOf = (tail: number): number => (tail < 0 ? Math.log(-tail) : Math.log1p(-tail));
  const table = tables.get(
    String(exponent),
    () => new InversionTable((tail) => (exponent === 0 ? logOf(tail) : Math.exp(exponent * logOf(tail)))),
  );
  return new Recipe(invertingDraw(table, level, build), [], { continuous: true, complete: true });
}

const POWER = loop(50, (base, exponent) => Number(power(base, exponent)));

const raise = onNumbers(([base, exponent], build) => {
  if (exponent === 2) return new Recipe(KERNEL.multiply, [base, base]);
  if (exponent === 0.5) return new Recipe(KERNEL.squareRoot, [base]);
  const tabled =
    typeof exponent === 'number' &&
    !Number.isInteger(exponent) &&
    Math.abs(exponent) < 10 &&
    ofDraw(base, exponent, build);
  if (tabled) return tabled;
  if (exponent === 3 || exponent === 4) {
    const square = build.step(KERNEL.multiply, base, base);
    if (isContinuous(base)) return new Recipe(KERNEL.multiply, [square, exponent === 3 ? base : square]);
  }
  if (!(isContinuous(base) || isContinuous(exponent)) || exponent === 0 || (!isTerm(base) && base <= 0))
    return new Recipe(POWER, [base, exponent]);
  const logOfBase = isTerm(base) ? build.step(KERNEL.logarithm, base) : Math.log(base);
  return new Recipe(KERNEL.exponential, [build.step(KERNEL.multiply, logOfBase, exponent)]);
});

/** Rounds |x|·scale down after adding `shift`, or up if `shift` is 1. Near a step, Excel's fifteen digits decide. */
function rounding(shift: number): Rule {
  const operation = loop(5, (x, digits) => {
    const scale = POWERS_OF_TEN[Math.abs(digits)];
    const size = digits < 0 ? Math.abs(x) / scale : Math.abs(x) * scale;
    const whole = Math.floor(size + shift);
    const margin = Math.min(size + shift - whole, whole + 1 - size - shift);
    if (!(margin > 1e-13 * size))
      return x === 0 ? 0 : shift !== 0.5 && digits === 0 && Number.isInteger(x) ? x : NaN;
    return Math.sign(x) * (digits < 0 ? whole * scale : whole / scale);
  });
  return onNumbers(([x, digits = 0]) => new Recipe(operation, [x, digits], { continuous: false }));
}

const POWERS_OF_TEN = Array.from({ length: 16 }, (_, exponent) => Number(`1e${exponent}`));

const roundAnyDigits = rounding(0.5);

const round = onNumbers(([x, digits = 0], build) => {
  const scale = !isTerm(digits) && POWERS_OF_TEN[Math.abs(digits)];
  if (!scale) return roundAnyDigits([x, digits], build);
  const discrete = { continuous: false };
  if (digits === 0) return new Recipe(KERNEL.nearest, [x, 0.5], discrete);
  const [there, back] = digits > 0 ? [KERNEL.multiply, KERNEL.divide] : [KERNEL.divide, KERNEL.multiply];
  return new Recipe(back, [build.step(KERNEL.nearest, build.step(there, x, scale), 0.5), scale], discrete);
});

export const ARITHMETIC: RuleTable = {
  '+': byKernel(KERNEL.add),
  '-': byKernel(KERNEL.subtract),
  '*': byKernel(KERNEL.multiply),
  '/': byKernel(KERNEL.divide),
  '^ POWER': raise,
  ABS: byKernel(KERNEL.absolute),
  SQRT: byKernel(KERNEL.squareRoot),
  INT: onNumbers((operands) => new Recipe(KERNEL.roundDown, operands, { continuous: false })),
  EXP: elementary(KERNEL.exponential, Math.exp),
  LN: (args, build) => ofDraw(args[0], 0, build) ?? logarithm(args, build),
  LOG10: byLoop(20, Math.log10),
  SIGN: byLoop(3, Math.sign, false),
  SIN: byLoop(20, (x) => (Math.abs(x) < 1e8 ? Math.sin(x) : NaN)),
  COS: byLoop(20, (x) => (Math.abs(x) < 1e8 ? Math.cos(x) : NaN)),
  ATAN: byLoop(20, Math.atan),
  MOD: byLoop(10, (x, divisor) =>
    Number.isInteger(x) && Number.isInteger(divisor) && x >= 0 && divisor > 0 && x < 1e12 * divisor
      ? x % divisor
      : NaN,
  ),
  ROUND: round,
  'ROUNDDOWN TRUNC': rounding(0),
  ROUNDUP: rounding(1),
};

export const NEGATION = onNumbers(([x]) => new Recipe(KERNEL.subtract, [0, x]));
export const PERCENT = onNumbers(([x]) => new Recipe(KERNEL.divide, [x, 100]));
