import { format, isDateFormat } from 'numfmt';
import { LIMITS } from '../../../limits';
import { UnsupportedError } from '../../errors';
import { DAYS_1900_TO_1904 } from '../../values/calendar';
import { numberInText, toText } from '../../values/coerce';
import { ERROR, orThrow, type ErrorValue, type Scalar, type Value } from '../../values/value';
import { matricesIn } from '../apply';
import { define, type Caller, type FunctionDefinition, type FunctionTable } from '../definition';
import { fitting } from '../operators';
import { wildcardSearch } from './wildcards';

function textsIn(values: Value[], caller: Caller): string[] {
  const entries = values.flatMap(
    (value) => matricesIn(value, caller)?.flatMap((matrix) => matrix.filled()) ?? [value as Scalar],
  );
  return entries.map((entry) => orThrow(toText(entry)));
}

/** Joins texts, unless the result would be too long for a cell. */
function joined(texts: string[], between = ''): string | ErrorValue {
  const length = texts.reduce((sum, text) => sum + text.length + between.length, -between.length);
  return length > LIMITS.cellText ? ERROR.value : texts.join(between);
}

function finder(find: (wanted: string, text: string, start: number) => number): FunctionDefinition {
  return define(['text', 'text', 'integer?'], (wanted, text, start = 1) =>
    start < 1 || start > text.length + 1 ? ERROR.value : find(wanted, text, start - 1) + 1 || ERROR.value,
  );
}

function substitute(text: string, old: string, fresh: string, instance?: number): string | ErrorValue {
  if (instance !== undefined && instance < 1) return ERROR.value;
  if (old === '') return text;
  const parts = text.split(old);
  if (instance === undefined) return joined(parts, fresh);
  return instance < parts.length
    ? fitting(parts.slice(0, instance).join(old) + fresh + parts.slice(instance).join(old))
    : text;
}

/** Changes each letter by itself, so that ß stays ß. */
const eachLetter = (text: string, change: (letter: string) => string): string =>
  text.replace(/\p{L}/gu, (letter) => (change(letter).length === letter.length ? change(letter) : letter));

/** Above 127, CHAR and CODE follow the computer's code page, which a workbook does not name. */
function asciiOnly(character: string): string {
  if (character < '\x80') return character;
  throw new UnsupportedError('CHAR and CODE depend on the computer for codes above 127.');
}

export const TEXT: FunctionTable = {
  CONCAT: define(['arrayValue*'], function (values) {
    return joined(textsIn(values, this));
  }),
  CONCATENATE: define(['text*'], (texts) => joined(texts)),
  TEXTJOIN: define(['text', 'logical', 'arrayValue*'], function (between, skipsEmpty, values) {
    return joined(
      textsIn(values, this).filter((text) => !skipsEmpty || text !== ''),
      between,
    );
  }),
  LEN: define(['text'], (text) => text.length),
  LEFT: define(['text', 'number?'], (text, count = 1) => (count < 0 ? ERROR.value : text.slice(0, count))),
  RIGHT: define(['text', 'number?'], (text, count = 1) =>
    count < 0 ? ERROR.value : text.slice(Math.max(text.length - Math.trunc(count), 0)),
  ),
  MID: define(['text', 'integer', 'number'], (text, start, count) =>
    start < 1 || count < 0 ? ERROR.value : text.slice(start - 1, start - 1 + count),
  ),
  UPPER: define(['text'], (text) => eachLetter(text, (letter) => letter.toUpperCase())),
  LOWER: define(['text'], (text) => text.toLowerCase()),
  PROPER: define(['text'], (text) =>
    text.toLowerCase().replace(/(?<!\p{L})\p{L}/gu, (letter) => letter.toUpperCase()),
  ),
  TRIM: define(['text'], (text) => text.split(' ').filter(Boolean).join(' ')),
  EXACT: define(['text', 'text'], (a, b) => a === b),
  FIND: finder((wanted, text, start) => text.indexOf(wanted, start)),
  SEARCH: finder((wanted, text, start) => wildcardSearch(wanted)(text, start)),
  SUBSTITUTE: define(['text', 'text', 'text', 'integer?'], substitute),
  REPLACE: define(['text', 'integer', 'integer', 'text'], (text, start, count, fresh) =>
    start < 1 || count < 0
      ? ERROR.value
      : fitting(text.slice(0, start - 1) + fresh + text.slice(start - 1 + count)),
  ),
  REPT: define(['text', 'number'], (text, times) =>
    times < 0 || text.length * Math.trunc(times) > LIMITS.cellText ? ERROR.value : text && text.repeat(times),
  ),
  CHAR: define(['integer'], (code) =>
    code < 1 || code > 255 ? ERROR.value : asciiOnly(String.fromCharCode(code)),
  ),
  CODE: define(['text'], (text) => (text === '' ? ERROR.value : asciiOnly(text[0]).charCodeAt(0))),
  VALUE: define(['strict'], (number) => number),
  TEXT: define(['scalar', 'text'], function (value, pattern) {
    const { date1904 } = this.book.book;
    const read = typeof value === 'string' ? (numberInText(value, date1904) ?? value) : (value ?? 0);
    try {
      const shift = date1904 && typeof read === 'number' && isDateFormat(pattern) ? DAYS_1900_TO_1904 : 0;
      return pattern && format(pattern, shift ? Number(read) + shift : read, { nbsp: false });
    } catch {
      return ERROR.value;
    }
  }),
};
