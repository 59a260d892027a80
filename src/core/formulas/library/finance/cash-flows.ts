/** Present values and rates of return of a list of payments. */
import { findRoot } from '../../../numerics/roots';
import { sumOver } from '../../../numerics/sums';
import { LAST_DAY } from '../../values/calendar';
import { toStrictNumber } from '../../values/coerce';
import { ERROR, isError, orThrow, type ErrorValue, type Matrix } from '../../values/value';
import { collectNumbers } from '../apply';
import { define, need, type Caller, type FunctionTable } from '../definition';

/**
 * A rate above −1 at which `balance` is 0. It steps away from the guess in log(1 + rate), each time first on the
 * side where the balance is nearer to 0, and so finds the root that Excel's own iteration runs to.
 */
export function rateNear(guess: number, balance: (rate: number) => number): number | ErrorValue {
  need(guess > -1);
  const at = (force: number): number => balance(Math.expm1(force));
  const start = Math.log1p(guess);
  const atStart = at(start);
  if (atStart === 0) return guess;
  const downhill = Math.abs(at(start + 1e-6)) < Math.abs(atStart) ? 1 : -1;
  for (const direction of [downhill, -downhill]) {
    for (let step = 0.02, from = start; step < 40; step *= 1.6) {
      const to = start + direction * step;
      if (at(to) / atStart <= 0) return Math.expm1(findRoot(at, from, to, 1e-15));
      from = to;
    }
  }
  return ERROR.num;
}

/** The value at the time of the first payment, by Horner's rule. */
function presentValue(rate: number, payments: number[]): number {
  return payments.reduceRight((later, payment) => payment + later / (1 + rate), 0);
}

const changesSign = (payments: number[]): boolean =>
  payments.some((x) => x > 0) && payments.some((x) => x < 0);

function entriesOf(matrix: Matrix, { book }: Caller): number[] {
  need(matrix.rows === 1 || matrix.columns === 1);
  return matrix.all().map((entry) => orThrow(toStrictNumber(entry, book.book.date1904)));
}

/** The value of dated payments at the first date, as a function of the annual rate. */
function datedValue(payments: number[], dates: Matrix, caller: Caller): (rate: number) => number {
  const days = entriesOf(dates, caller).map(Math.floor);
  need(
    days.length === payments.length && days[0] >= 0 && days.every((day) => day >= days[0] && day <= LAST_DAY),
  );
  return (rate) =>
    sumOver(payments, (payment, index) => payment / (1 + rate) ** ((days[index] - days[0]) / 365));
}

const ITERATIVE = { iterative: true, emptyIsDefault: true };

export const CASH_FLOWS: FunctionTable = {
  NPV: define(['number', 'numbers*'], (rate, payments) =>
    rate === -1 ? ERROR.div0 : presentValue(rate, payments) / (1 + rate),
  ),
  IRR: define(
    ['array', 'number?'],
    (values, guess = 0.1) => {
      const payments = collectNumbers(values.filled());
      if (guess <= -1) return ERROR.value;
      return changesSign(payments) ? rateNear(guess, (rate) => presentValue(rate, payments)) : ERROR.num;
    },
    ITERATIVE,
  ),
  FVSCHEDULE: define(['strict', 'array'], (principal, rates) =>
    rates.filled().reduce<number>((value, rate) => {
      if (typeof rate !== 'number' && rate !== null) throw isError(rate) ? rate : ERROR.value;
      return value * (1 + (rate ?? 0));
    }, principal),
  ),
  MIRR: define(['array', 'number', 'number'], (values, financing, reinvesting) => {
    const payments = collectNumbers(values.filled());
    const periods = payments.length - 1;
    if (!payments.some((x) => x < 0) || periods === 0) return ERROR.div0;
    const gains = payments.reduce((earlier, x) => earlier * (1 + reinvesting) + Math.max(x, 0), 0);
    const costs = sumOver(payments, (x, period) => (x < 0 ? -x / (1 + financing) ** period : 0));
    return (gains / costs) ** (1 / periods) - 1;
  }),
  XNPV: define(['strict', 'array', 'array'], function (rate, values, dates) {
    const payments = collectNumbers(values.filled());
    need(rate > 0 && payments.length === values.size);
    return datedValue(payments, dates, this)(rate);
  }),
  XIRR: define(
    ['array', 'array', 'strict?'],
    function (values, dates, guess = 0.1) {
      if (values.size === 1) return ERROR.na;
      const payments = entriesOf(values, this);
      const value = datedValue(payments, dates, this);
      return changesSign(payments) ? rateNear(guess, value) : ERROR.num;
    },
    ITERATIVE,
  ),
};
