import fc from 'fast-check';
import { LIMITS } from '../../src/core/limits';
import { dispatch } from '../../src/functions/dispatch';
import { invoke } from '../../src/functions/invoke';
import { entry, invokeFixture } from './fixtures';

const returning = (result) => dispatch(entry('T.ANY'), () => result, []);
const refusal = (error, pattern) => ({ error, message: expect.stringMatching(pattern) });

test('arguments take the shape that the metadata gives', () => {
  expect(invokeFixture('T.ARGS', [1, [[2]]])).toEqual({ value: '[[[1]],2,null]' });
  expect(invokeFixture('T.ARGS', [1, [[2, 3]]])).toEqual(refusal('#VALUE!', /one must be a single value/));
  expect(invokeFixture('T.ARGS', [])).toEqual(refusal('#VALUE!', /T\.ARGS\(range, \[one\], \[more\]\)/));
});

test('an argument that is #N/A stays #N/A', () => {
  expect(invokeFixture('T.SAME', [[[{ code: '#N/A' }]]])).toEqual(refusal('#N/A', /range is the error/));
  expect(invokeFixture('T.ADD', [1, { code: '#REF!' }])).toEqual(refusal('#VALUE!', /b is the error #REF!/));
});

test('ragged rows and nulls are padded with empty text', () => {
  expect(returning([[1], [null, 'a', -0], []])).toEqual({
    value: [
      [1, '', ''],
      ['', 'a', 0],
      ['', '', ''],
    ],
  });
});

test.each(
  [NaN, Infinity, null, undefined, [], [[]], [[1, NaN]], [[-Infinity]], [[{}]]].map((each) => [each]),
)('the result %p never reaches a cell', (result) =>
  expect(returning(result)).toEqual(refusal('#N/A', /The result/)),
);

test('results too large for a sheet are refused', () => {
  expect(returning('x'.repeat(LIMITS.cellText))).toHaveProperty('value');
  expect(returning('x'.repeat(LIMITS.cellText + 1))).toEqual(refusal('#VALUE!', /Pass the range itself/));
  expect(returning(Array(LIMITS.spilledRows + 1).fill([1]))).toEqual(refusal('#VALUE!', /fewer/));
  expect(returning(Array(2001).fill(Array(1000).fill(1)))).toEqual(refusal('#VALUE!', /fewer/));
  expect(returning([Array(16_385).fill(1)])).toEqual(refusal('#VALUE!', /columns/));
});

test('an unexpected exception and an unknown name give error values', () => {
  expect(dispatch(entry('T.BUG'), () => JSON.parse('{'), [])).toEqual(
    refusal('#N/A', /T\.BUG failed.*SyntaxError/),
  );
  expect(invoke('constructor', [])).toEqual(refusal('#VALUE!', /no function/));
});

test('any result gives an answer that survives JSON', () => {
  fc.assert(
    fc.property(fc.anything(), (result) => {
      const answer = returning(result);
      expect(JSON.parse(JSON.stringify(answer))).toEqual(answer);
    }),
    { seed: 1 },
  );
});
