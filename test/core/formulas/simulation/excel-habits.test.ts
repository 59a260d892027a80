// Expected values are closed forms of the small models that stand beside them.
import { WORKBOOK_JOB } from '../../../../src/workers/workbook';
import { expectNear } from '../../../helpers';
import { bookOf, expectMean, requestOf, sheetOf, simulate } from './fixtures';

const outputOf = (cells, names = {}, cell = 'Z1') =>
  simulate(bookOf(cells, names), cell, { trials: 2000 }).outputs[0];

const TABLE = { A1: 1, A2: 2, A3: 3, B1: 10, B2: 20, B3: 30, C1: '=RANDBETWEEN(1,2)' };

test('RAND in an array formula over several cells is drawn for each', () => {
  const Z1 = '=SUM(A1:A9)';
  expectNear(outputOf({ 'A1:A9': '{=NORM.S.INV(RAND())}', Z1 }).stdev, 3, 0.06);
  expect(() => outputOf({ 'B1:B9': 1, 'A1:A9': '{=B1:B9*RAND()}', Z1 })).toThrow('share a number');
});

test('a range that a draw chooses stays a range', () => {
  const names = { Pick: 'CHOOSE(S!R1C3,S!R1C1:R3C1,S!R1C2:R3C2)' };
  expectMean(outputOf({ ...TABLE, E3: '=Pick*1' }, names, 'E3'), 16.5);
  expectMean(outputOf({ ...TABLE, Z1: '{=IFERROR(OFFSET(Pick,2,0,1,1),0)}' }, names), 16.5);
});

test('the blank end of a long range is compared with a draw too', () => {
  expectMean(outputOf({ ...TABLE, Z1: '=SUMPRODUCT(--(A1:A1000<C1))' }), 997.5);
  expectMean(outputOf({ 'A1:A300': 5, C1: TABLE.C1, Z1: '{=AND(A1:A1000>C1-2)}' }), 0.5);
});

test('OFFSET to an unknown place does not keep its stored value', () => {
  const cells = { A2: ['=RAND()', 0.3], B1: ['=OFFSET(A1,DATEDIF(1,400,"y"),0)', 0.3], Z1: '=B1+RAND()' };
  expect(() => outputOf(cells)).toThrow('may be random');
});

test("another add-in's distribution may lack spread where its arguments are calculated", () => {
  expectMean(outputOf({ ...TABLE, Z1: '=_xll.RiskNormal(C1-1,SQRT(C1-1)*0.1)' }), 0.5);
  expectMean(outputOf({ A1: 0, Z1: '=_xll.RiskPert(A1*0.9,A1,A1*1.2)+RAND()' }), 0.5);
});

test.each(['ROUND(RAND()*500,0)', 'RANDBETWEEN(0,500)'])(
  'INDEX at %s keeps its numbers when a trial meets the place 0',
  (place) => {
    const request = requestOf({ 'A1:A500': '=ROW()', Z1: `=INDEX(A1:A500,${place})` }, 'Z1');
    const shared = { cases: [], watch: { name: '', until: 0, columns: [] } };
    const [fresh, used] = [WORKBOOK_JOB.sampler(request), WORKBOOK_JOB.sampler(request)];
    used({ start: 0, size: 4096 }, shared);
    const [first, second] = [fresh, used].map((sample) => [
      ...sample({ start: 4096, size: 16 }, shared).cases[0].columns[0].values,
    ]);
    expect(second).toEqual(first);
  },
);

test('TODAY() is one day throughout a trial, and keeps its stored value where no draw meets it', () => {
  const cells = {
    A1: ['=TODAY()', 45_000],
    A2: '=TODAY()+RANDBETWEEN(10,20)',
    A3: '=A2-A1',
    A4: '=A1+RAND()',
  };
  expectMean(simulate(cells, 'A3').outputs[0], 15);
  expectMean(simulate(cells, 'A4').outputs[0], 45_000.5);
});

test('an array of ranges is summed range by range, or refused', () => {
  const [north, south] = ['North', 'South'].map((name) =>
    sheetOf({ A1: 'x', A2: 'y', 'B1:B2': '=RAND()' }, name),
  );
  const cells = {
    ...{ D1: 'North', D2: 'South', 'A1:A4': '=ROW()+RAND()' },
    E1: '=SUMPRODUCT(SUMIF(INDIRECT(D1:D2&"!A1:A2"),"y",INDIRECT(D1:D2&"!B1:B2")))',
    E2: '{=MAX(SUBTOTAL(9,OFFSET(A1,{0;1;2},0,2)))}',
    E3: '{=SUM(SUMIF(OFFSET(A1,{0;1},0,2),">0",A3))}',
    E4: ['{=SUM(OFFSET(A1,{0;1},0,2))}', 3],
  };
  const book = bookOf(cells, {}, north, south);
  simulate(book, ['S!E1', 'S!E2', 'S!E3']).outputs.forEach((output, place) =>
    expectMean(output, [1, 8, 16][place]),
  );
  expect(() => simulate(book, 'S!E4')).toThrow(/E4.*array of ranges/);
});

test.each([
  'MATCH(RAND(),INDEX($H$1:$I$2,State,0))',
  'MATCH(RAND(),INDEX($H$1:$I$2,INDEX(A:A,ROW()),))',
  'LOOKUP(RAND(),OFFSET($H$1,A1-1,0,1,2),{1,2})',
])('a Markov chain by %s runs in the kernels', (step) => {
  const cells = { A1: 1, 'A2:A4': '=B1', 'B1:B4': `=${step}`, 'H1:H2': 0, I1: 0.9, I2: 0.4 };
  const { outputs, inspection } = simulate(bookOf(cells, { State: 'S!$A$1:$A$4' }), 'B4');
  // The chance of state 2 after n steps is 0.2 (1 − 0.5ⁿ).
  expectMean(outputs[0], 1 + 0.2 * (1 - 0.5 ** 4));
  expect(inspection.slowCells).toEqual([]);
});

test('FVSCHEDULE compounds random returns', () =>
  expectMean(simulate({ 'A1:A3': '=RAND()/5', B1: '=FVSCHEDULE(100,A1:A4)' }, 'B1').outputs[0], 133.1));

test('a named column in a branch is cut to the row, unless a function takes it whole', () => {
  const cells = {
    'A1:A3': '=10*ROW()',
    B2: '=1+IF(RAND()<0.5,Sums,IF(RAND()<0.5,2*Sums,Sums))',
    C2: '=SUM(IF(RAND()<0.5,Sums,0))',
  };
  const { outputs, inspection } = simulate(bookOf(cells, { Sums: 'S!$A$1:$A$3' }), ['B2', 'C2']);
  outputs.forEach((output, place) => expectMean(output, [26, 30][place]));
  expect(inspection.slowCells).toEqual(['S!C2']);
});

test('a scenario that would have another TODAY() than the workbook is refused', () => {
  const cells = {
    A1: 47_000,
    A2: ['=A1-TODAY()', 2000],
    A3: '=A2+RAND()',
    B1: ['=TODAY()', 45_000],
    B3: '=A1-B1+RAND()',
  };
  const scenarios = [{ name: 'Later', changes: [{ cell: 'A1', value: 47_001 }] }];
  expect(() => simulate(cells, 'A3', { scenarios })).toThrow(/Later.*S!A2 calls TODAY/);
  const result = simulate(cells, 'B3', { scenarios });
  expectMean(result.outputs[0], 2000.5);
  expectNear(result.scenarios[0].outputs[0].meanDifference.value, 1, 1e-9);
});

test('a draw in a name keeps its numbers when another is switched off', () => {
  const book = bookOf({ A1: 1, A2: '=0*IF(A1=1,Storm,0)+Fire' }, { Storm: 'RAND()', Fire: 'RAND()' });
  const valuesWith = (value) =>
    simulate(book, 'A2', { trials: 5, changes: [{ cell: 'A1', value }] }).outputs[0].values;
  expect(valuesWith(0)).toEqual(valuesWith(1));
});
