/** Dates and times. The bodies work in the 1900 system: `dayOf` leads into it, and `serialIn` back. */
import { dateOf, DAYS_1900_TO_1904, daysInMonth, LAST_DAY, serialOf } from '../../values/calendar';
import { numberInText, toStrictNumber } from '../../values/coerce';
import { ERROR, orThrow, type Matrix } from '../../values/value';
import { days360, yearFraction } from './day-counts';
import { define, need, type Caller, type FunctionDefinition, type FunctionTable } from '../definition';

const shiftOf = ({ book }: Caller): number => (book.book.date1904 ? DAYS_1900_TO_1904 : 0);

const SECONDS = 86_400;

/** The whole day of a serial number. The last half second of a day belongs to the next. */
function dayOf(serial: number, caller: Caller): number {
  const day = Math.floor(serial + 0.5 / SECONDS) + shiftOf(caller);
  need(serial >= 0 && day <= LAST_DAY);
  return day;
}

function serialIn(day: number, caller: Caller): number {
  need(day >= shiftOf(caller) && day <= LAST_DAY);
  return day - shiftOf(caller);
}

/** From Monday as 0. */
const weekday = (day: number): number => (day + 5) % 7;

const datePart = (part: 'year' | 'month' | 'day'): FunctionDefinition =>
  define(['number'], function (serial) {
    return dateOf(dayOf(serial, this))[part];
  });

const timePart = (seconds: number, count: number): FunctionDefinition =>
  define(['number'], (serial) =>
    serial < 0 || serial >= LAST_DAY + 1
      ? ERROR.num
      : Math.floor(Math.round(serial * SECONDS) / seconds) % count,
  );

/** EDATE and EOMONTH. */
function monthsLater(keepsDay: boolean): FunctionDefinition {
  return define(['strict', 'strict'], function (serial, months) {
    const { year, month, day } = dateOf(dayOf(serial, this));
    const later = month + Math.trunc(months);
    return serialIn(serialOf(year, later, Math.min(keepsDay ? day : 31, daysInMonth(year, later))), this);
  });
}

/** The holidays that fall from Monday to Friday. */
function holidaysOf(holidays: Matrix | undefined, caller: Caller): Set<number> {
  const days = (holidays?.filled() ?? [])
    .filter((entry) => entry !== null)
    .map((entry) => dayOf(orThrow(toStrictNumber(entry, shiftOf(caller) > 0)), caller));
  return new Set(days.filter((day) => weekday(day) < 5));
}

/** How many days from Monday to Friday lie before a day, counted from a fixed Monday. */
const weekdaysBefore = (day: number): number => 5 * Math.floor((day + 5) / 7) + Math.min(weekday(day), 5);

const fromText = (part: (serial: number) => number): FunctionDefinition =>
  define(['scalar'], function (text) {
    const isDate = typeof text === 'string' && /\d[-/:]|[a-z]{2}/i.test(text);
    const serial = isDate ? numberInText(text, shiftOf(this) > 0) : undefined;
    return serial === undefined ? ERROR.value : part(serial);
  });

function now(this: Caller): number {
  const time = new Date();
  const seconds = 3600 * time.getHours() + 60 * time.getMinutes() + time.getSeconds();
  return (
    serialIn(serialOf(time.getFullYear(), time.getMonth() + 1, time.getDate()), this) + seconds / SECONDS
  );
}

export const DATES: FunctionTable = {
  DATE: define(['number', 'number', 'number'], function (year, month, day) {
    need(year >= 0 && year + Math.floor((month - 1) / 12) < 10_000);
    return serialIn(
      serialOf(Math.floor(year < 1900 ? year + 1900 : year), Math.floor(month), Math.floor(day)),
      this,
    );
  }),
  YEAR: datePart('year'),
  MONTH: datePart('month'),
  DAY: datePart('day'),
  WEEKDAY: define(['number', 'integer?'], function (serial, kind = 1) {
    need((kind >= 1 && kind <= 3) || (kind >= 11 && kind <= 17));
    const firstDay = kind === 1 ? 6 : kind > 10 ? kind - 11 : 0;
    return ((weekday(dayOf(serial, this)) - firstDay + 7) % 7) + (kind === 3 ? 0 : 1);
  }),
  EDATE: monthsLater(true),
  EOMONTH: monthsLater(false),
  DAYS: define(['number', 'number'], function (end, start) {
    return dayOf(Math.floor(end), this) - dayOf(Math.floor(start), this);
  }),
  DAYS360: define(['number', 'number', 'logical?'], function (start, end, european = false) {
    return days360(dayOf(start, this), dayOf(end, this), european ? 'european' : 'us');
  }),
  YEARFRAC: define(['strict', 'strict', 'strict?'], function (start, end, basis = 0) {
    need(basis >= 0 && basis < 5);
    return yearFraction(
      dayOf(Math.min(start, end), this),
      dayOf(Math.max(start, end), this),
      Math.trunc(basis),
    );
  }),
  NETWORKDAYS: define(['strict', 'strict', 'array?'], function (start, end, holidays) {
    const [first, last] = [dayOf(Math.min(start, end), this), dayOf(Math.max(start, end), this)];
    const free = [...holidaysOf(holidays, this)].filter((day) => day >= first && day <= last).length;
    return (dayOf(start, this) > first ? -1 : 1) * (weekdaysBefore(last + 1) - weekdaysBefore(first) - free);
  }),
  WORKDAY: define(['strict', 'strict', 'array?'], function (start, count, holidays) {
    const free = holidaysOf(holidays, this);
    let day = dayOf(start, this);
    for (let left = Math.abs(Math.floor(count)); left > 0;) {
      day += Math.sign(count);
      need(day >= 0 && day <= LAST_DAY);
      if (weekday(day) < 5 && !free.has(day)) left--;
    }
    return serialIn(day, this);
  }),
  TIME: define(['integer', 'integer', 'integer'], (hours, minutes, seconds) => {
    const all = 3600 * hours + 60 * minutes + seconds;
    return all < 0 || Math.max(hours, minutes, seconds) > 32_767 ? ERROR.num : (all % SECONDS) / SECONDS;
  }),
  HOUR: timePart(3600, 24),
  MINUTE: timePart(60, 60),
  SECOND: timePart(1, 60),
  DATEVALUE: fromText(Math.floor),
  TIMEVALUE: fromText((serial) => serial % 1),
  NOW: define([], now, { volatile: true }),
  TODAY: define(
    [],
    function () {
      return Math.floor(now.call(this));
    },
    { volatile: true },
  ),
};
