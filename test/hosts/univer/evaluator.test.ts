import fc from 'fast-check';
import { createEvaluator } from '../../../src/hosts/univer/evaluator';
import { FIXTURE_CATALOGUE, invokeFixture } from '../../functions/fixtures';

const mixed = [
  ['Name', 0.1 + 0.2, true],
  [null, '12', '=1+1'],
  ['#N/A', { code: '#DIV/0!' }, 0],
];
const long = Array.from({ length: 40_000 }, (_, row) => [row + 1]);
const evaluate = createEvaluator(
  [
    { name: 'mixed', cells: mixed },
    { name: 'long_one', cells: long },
    { name: 'my data', cells: [[7]] },
  ],
  FIXTURE_CATALOGUE,
  invokeFixture,
);

test.each([
  ['=0.1+0.2', 0.30000000000000004],
  ['1/3', 1 / 3],
  ['=1-1/36500', 1 - 1 / 36500],
  ['=T.ADD(1e-300,2.5E-300)', 1e-300 + 2.5e-300],
  ['=T.ADD(-1.5e+3,+2)', -1498],
  ['=T.ADD(99.5%,0)', 0.995],
  ['=t.add( 1 , 2 )', 3],
  ['=-T.ADD(1,2)*2', -6],
  ['=2*-T.ADD(1,2)', -6],
  ['=2^-1', 0.5],
  ['=-2^2', 4],
  ['=2^3^2', 64],
  ['=1-2-3', -4],
  ['=1--2', 3],
  ['=12/2/3*4', 8],
  ['=1+2*3^2-4/2', 17],
  ['=1-2*3+4', -1],
  ['=1-2*3-4*2^2-1', -22],
  ['=-(1+2)*-(3)', 9],
  ['=1e-3*1e+3-1E-1', 0.9],
  ['=3/{10,20}', [[0.3, 0.15]]],
  ['={5,4;3,-2}/15', [[5 / 15, 4 / 15], [3 / 15, -2 / 15]]], // prettier-ignore
  ['=1-{0.5;0.25}', [[0.5], [0.75]]],
  ['=-{1,2}', [[-1, -2]]],
  ['={1e-3,-2E+2}*2', [[0.002, -400]]],
  ['="Poisson("&1/3&")"', 'Poisson(0.333333333333333)'],
  ['=T.SAME({"Gamma(2,10)","a;b";"{x}","say ""no"""})', [['Gamma(2,10)', 'a;b'], ['{x}', 'say "no"']]], // prettier-ignore
  ['=T.SAME({"1","","TRUE",TRUE, -1 ," a ","a}b","it\'s","[1,2]"})', [['1', '', 'TRUE', true, -1, ' a ', 'a}b', "it's", '[1,2]']]], // prettier-ignore
  ['=T.SAME("Table([1,2],[0.5,0.5])")', 'Table([1,2],[0.5,0.5])'],
  ['=T.SAME("Gamma(2; 0,5) -  x")', 'Gamma(2; 0,5) -  x'],
  ['=T.SAME("2020-01-01")', '2020-01-01'],
  ['=T.SAME("")', ''],
  ['=T.ARGS(1,,2)', '[[[1]],null,[[2]]]'],
  ['=T.ARGS(1, ,2)', '[[[1]],null,[[2]]]'],
  ['=T.ARGS("a",,)', '[[["a"]],null,null]'],
  ['=T.ARGS(mixed!A2,mixed!A2)', '[[[null]],null,null]'],
  ['=T.ARGS(mixed!A1:C3)', JSON.stringify([mixed, null, null])],
  ['=T.ARGS(MIXED!$C$3:$D$4,mixed!Z99)', '[[[0,null],[null,null]],null,null]'],
  ["='my data'!A1", 7],
  ['=B1', 0.1 + 0.2],
  ['=SUM(T.SAME(long_one!A1:A40000))', 800_020_000],
  ['=SUM(T.SAME(long_one!A:A))', 800_020_000],
  ['=ROWS(T.SAME(long_one!A1:A50000))', 50_000],
  ['=T.ADD({1,2},{10;20})', [[11, 12], [21, 22]]], // prettier-ignore
  ['=IFERROR(T.ADD(1,{1,-1}),"no")', [[2, 'no']]],
  ['=INDEX(T.SAME({1,2;3,4}),2,1)', 3],
  ['=INDEX(T.SAME({1,2;3,4}),1,0)', [[1, 2]]],
  ['=INDEX(T.SAME({1,2;3,4}),0,2)', [[2], [4]]],
  ['=INDEX(T.SAME({1,2;3,4}),,2)', [[2], [4]]],
  ['=INDEX(T.SAME({1,2,3}),2)', 2],
  ['=INDEX(T.SAME({1;2;3}),3)', 3],
  ['=INDEX(T.SAME(5),1,1)', 5],
  ['=VLOOKUP("b",T.SAME({"a",1;"B",0.12345678901234566}),2,FALSE)', 0.12345678901234566],
  ['=VLOOKUP("b",T.SAME({"b",3;"a",2}),2,FALSE)', 3],
  ['=T.ADD(INDEX(long_one!A1:A9,4),1)', 5],
  ['=LET(x,T.ADD(1,2),T.ADD(x,x))', 6],
  ['=LAMBDA(x,T.ADD(x,1))(2)', 3],
  ['=SUMPRODUCT(INDEX(T.SAME({1,2;3,4}),0,1),INDEX(T.SAME({1,2;3,4}),0,2))', 14],
  ['=SUMPRODUCT(--(T.SAME({1;2;3})>1))', 2],
  ['=AVERAGE(T.SAME({"Loss";1;2}))', 1.5],
  ['=T.SAME(HSTACK({1;2},{"a";"b"}))', [[1, 'a'], [2, 'b']]], // prettier-ignore
  ['=T.ADD(DATE(2020,1,1),0)', 43831],
  ['=SUM(T.SAME(SEQUENCE(1000,3)))', 4_501_500],
  ['=SUM(ROW(A1:A10))', 55],
  ['=SUM(T.SAME(TRANSPOSE({1;2})*{3,4}))', 11],
  ['=MAX(ABS(T.SAME({1,2})-{1.5,5}))', 3],
  ['=T.SAME(TAKE(DROP({1,2;3,4;5,6},1),,-1))', [[4], [6]]],
  ['=T.ARGS(CHOOSECOLS(mixed!A1:C2,1))', '[[["Name"],[null]],null,null]'],
  ['=T.ARGS(INDEX(mixed!A1:C2,0,1))', '[[["Name"],[null]],null,null]'],
  ['=T.SAME(FILTER(long_one!A1:A9,long_one!A1:A9>7))', [[8], [9]]],
  ['=INDEX(T.SAME({"a",1;"b",2}),MATCH("b",INDEX(T.SAME({"a",1;"b",2}),0,1),0),2)', 2],
  ['=-long_one!A2:A3*1e6', [[-2e6], [-3e6]]],
  ['=ISNA(T.NONE())', true],
])('%s', (formula, value) => expect(evaluate(formula)).toEqual({ value }));

test.each([
  'T.NONE()',
  'T.ADD(T.SAME(T.NONE()),1)',
  '1+T.NONE()*2',
  '-T.NONE()',
  '{1,2}*T.NONE()',
  '"a"&T.NONE()',
  'INDEX(T.NONE(),2,2)',
  'VLOOKUP("a",T.NONE(),2,FALSE)',
  'SUM(T.NONE())',
  'ROWS(T.NONE())',
  'IF(T.NONE()>1,1,2)',
  'LET(x,T.NONE(),x+1)',
])('the message survives in %s', (formula) =>
  expect(evaluate(formula)).toMatchObject({
    error: '#N/A',
    message: expect.stringMatching(/The mean is infinite/),
  }),
);

test.each([
  ['=T.ADD(1,{1,-1})', '#VALUE!', /column 2.*b is -1/],
  ['=T.ADD(1)', '#VALUE!', /b is missing/],
  ['=T.ADD()', '#VALUE!', /a is missing/],
  ['=T.ADD(1,2,3)', '#VALUE!', /too many/],
  ['=T.ADD(1/0,2)', '#VALUE!', /a is the error #DIV\/0!/],
  ['=T.SAME(T.NOSUCH(1))', '#NAME?', /T\.NOSUCH/],
  ['=nosuch', '#NAME?', /quotes/],
  ['=other!A1', '#REF!', /--sheet other=/],
  ['=1/0', '#DIV/0!', /zero/],
  ['=1e999', '#NUM!', /range/],
  ['=SUM(1,2', '#VALUE!', /closing bracket/],
  ['=SUM(1,2))', '#VALUE!', /cannot be read/],
  ['=SUM(1;2)', '#VALUE!', /commas/],
  ['=1+', '#VALUE!', /too early/],
  ['=', '#VALUE!', /too early/],
  ['=1 2', '#VALUE!', /cannot be read/],
  ['=1,5', '#VALUE!', /cannot be read/],
  ['="open', '#VALUE!', /cannot be read/],
  ['={1,2;3}', '#VALUE!', /equal length/],
  ['={1,A1}', '#VALUE!', /braces/],
])('%s is refused', (formula, error, message) =>
  expect(evaluate(formula)).toEqual({ error, message: expect.stringMatching(message) }),
);

test('any text reaches a function unchanged, alone and in an array', () => {
  const awkward = fc.constantFrom(...`"'{}[](),;#!%&+-=@:$\\ aA1.eß€`);
  fc.assert(
    fc.property(fc.string({ unit: awkward }), (text) => {
      const quoted = `"${text.replaceAll('"', '""')}"`;
      const value = JSON.stringify([[[text]], text, [[1, text]]]);
      return evaluate(`=T.ARGS(${quoted},${quoted},{1,${quoted}})`).value === value;
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test("arithmetic follows Excel's precedence, to the last digit", () => {
  // In Excel a sign binds tightest, then %, and every operator associates to the left.
  const OPERATORS = [
    ['+', 1, (a, b) => a + b],
    ['-', 1, (a, b) => a - b],
    ['*', 2, (a, b) => a * b],
    ['/', 2, (a, b) => (b === 0 ? NaN : a / b)],
    ['^', 3, (a, b) => (a === 0 || !Number.isFinite(a + b) ? NaN : a ** b)],
  ] as const;
  const finite = (value) => (Number.isFinite(value) ? value : NaN);
  const wrapped = ({ text, rank }, least) => (rank < least ? `(${text})` : text);
  const atoms = [['3', 3], ['0.7', 0.7], ['1e-2', 0.01], ['2E+1', 20], ['long_one!A2', 2], ['{1.5}', 1.5], ['T.ADD(1,2)', 3]]; // prettier-ignore
  const { term } = fc.letrec((tie) => ({
    term: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(...atoms).map(([text, value]) => ({ text, value, rank: 6 })),
      fc.tuple(fc.constantFrom('-', '+'), tie('term')).map(([sign, a]) => ({
        text: sign + wrapped(a, 5),
        value: sign === '-' ? -a.value : a.value,
        rank: 5,
      })),
      fc.constantFrom(...atoms).map(([text, value]) => ({ text: `${text}%`, value: value / 100, rank: 4 })),
      {
        weight: 4,
        arbitrary: fc
          .tuple(tie('term'), fc.constantFrom(...OPERATORS), tie('term'))
          .map(([a, [sign, rank, apply], b]) => ({
            text: wrapped(a, rank) + sign + wrapped(b, rank + 1),
            value: finite(apply(a.value, b.value)),
            rank,
          })),
      },
    ),
  }));
  fc.assert(
    fc.property(term, ({ text, value }) => {
      fc.pre(Number.isFinite(value));
      return evaluate(text).value === value && Object.is(evaluate(`T.ADD(${text},0)`).value, value + 0);
    }),
    { seed: 1, numRuns: 2000 },
  );
});
