/** SUMIF and its kin, and their criteria: `5`, `">=5"`, `"<>"`, `"a*"`. */
import { numberInText } from '../values/coerce';
import { compareTexts } from '../values/compare';
import { ERROR, errorNumber, isError, type Matrix, type Scalar } from '../values/value';
import { collectNumbers } from './apply';
import { define, type Caller, type FunctionDefinition, type FunctionTable } from './definition';
import { average, countWhere, least, most, total, type Summary } from './totals';
import { wildcardTest } from './text/wildcards';

type Test = (entry: Scalar) => boolean;

/** The value that the text of a criterion stands for, as if it were typed into a cell. */
function typed(text: string, date1904: boolean): Scalar {
  const upper = text.toUpperCase();
  if (upper === 'TRUE' || upper === 'FALSE') return upper === 'TRUE';
  return numberInText(text, date1904) ?? Object.values(ERROR).find(({ code }) => code === upper) ?? text;
}

function equalTo(wanted: Scalar, date1904: boolean): Test {
  if (typeof wanted === 'number')
    return (entry) =>
      entry === wanted || (typeof entry === 'string' && numberInText(entry, date1904) === wanted);
  if (typeof wanted !== 'string') return (entry) => entry === wanted;
  const fits = wildcardTest(wanted);
  return (entry) => typeof entry === 'string' && fits(entry);
}

const ORDERS: Record<string, (order: number) => boolean> = {
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};

export function criterionTest(criterion: Scalar, date1904: boolean): Test {
  if (typeof criterion !== 'string') return equalTo(criterion ?? 0, date1904);
  if (criterion === '') return (entry) => entry === null || entry === '';
  const operator = /^(<>|<=|>=|[<>=]|)/.exec(criterion)![0];
  if (criterion === '=' || criterion === '<>') return (entry) => (entry === null) === (operator === '=');
  const wanted = typed(criterion.slice(operator.length), date1904);
  if (operator === '' || operator === '=') return equalTo(wanted, date1904);
  if (operator === '<>') {
    // The text "5" is equal to 5 for a criterion, and also unequal.
    const equal =
      typeof wanted === 'number' ? (entry: Scalar) => entry === wanted : equalTo(wanted, date1904);
    return (entry) => !equal(entry);
  }
  const holds = ORDERS[operator];
  if (wanted === '') return () => false;
  if (typeof wanted === 'string')
    return (entry) => typeof entry === 'string' && holds(compareTexts(entry, wanted));
  if (isError(wanted)) return (entry) => isError(entry) && holds(errorNumber(entry) - errorNumber(wanted));
  return (entry) => typeof entry === typeof wanted && holds(Number(entry) - Number(wanted));
}

/** Whether the entries at a place meet all their criteria. */
function meetsAll(
  shape: Matrix,
  ranges: Matrix[],
  criteria: Scalar[],
  caller: Caller,
): (index: number) => boolean {
  if (ranges.some(({ rows, columns }) => rows !== shape.rows || columns !== shape.columns)) throw ERROR.value;
  const tests = criteria.map((criterion) => criterionTest(criterion, caller.book.book.date1904));
  return (index) => tests.every((test, place) => test(ranges[place].item(index)));
}

function numbersWhere(values: Matrix, ranges: Matrix[], criteria: Scalar[], caller: Caller): number[] {
  const meets = meetsAll(values, ranges, criteria, caller);
  return collectNumbers(values.filled().filter((_, index) => meets(index)));
}

const ON_RANGES = { takesRangeArrays: true };

const withOneCriterion = (run: Summary): FunctionDefinition =>
  define(
    ['range', 'any', 'range?'],
    function (range, criterion, values = range) {
      return run(numbersWhere(values, [range], [criterion], this));
    },
    { ...ON_RANGES, resizesLast: true, emptyIsDefault: true },
  );

const withCriteria = (run: Summary): FunctionDefinition =>
  define(
    ['range', 'range*', 'any*'],
    function (values, ranges, criteria) {
      return run(numbersWhere(values, ranges, criteria, this));
    },
    ON_RANGES,
  );

export const CRITERIA: FunctionTable = {
  SUMIF: withOneCriterion(total),
  AVERAGEIF: withOneCriterion(average),
  SUMIFS: withCriteria(total),
  AVERAGEIFS: withCriteria(average),
  MINIFS: withCriteria(least),
  MAXIFS: withCriteria(most),
  COUNTIF: define(
    ['range', 'any'],
    function (range, criterion) {
      return countWhere(range, criterionTest(criterion, this.book.book.date1904));
    },
    ON_RANGES,
  ),
  COUNTIFS: define(
    ['range*', 'any*'],
    function (ranges, criteria) {
      const meets = meetsAll(ranges[0], ranges, criteria, this);
      const listed = Math.max(...ranges.map(({ values }) => values.length));
      let count = meets(listed) ? ranges[0].size - listed : 0;
      for (let index = 0; index < listed; index++) if (meets(index)) count++;
      return count;
    },
    ON_RANGES,
  ),
};
