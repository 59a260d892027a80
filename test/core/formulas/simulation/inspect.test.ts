import { inspectWorkbook, suggestOutputs } from '../../../../src/workers/workbook';
import { expectNear } from '../../../helpers';
import { bookOf, expectMean, requestOf, sheetOf, simulate } from './fixtures';

const inspect = (...args) => inspectWorkbook(requestOf(...args));
const DRAW = ['=RAND()', 0.4];

describe('trust', () => {
  test('formulas are compared with their stored values', () => {
    const cells = { A1: DRAW, A2: ['=A1*2', 0.8], A3: ['=A2+1', 1.9], A4: '=A3' };
    const { checked, unchecked, differing, obstacle } = inspect(cells, 'A4');
    expect({ checked, unchecked, differing }).toEqual({
      checked: 1,
      unchecked: 2,
      differing: [{ cell: 'S!A3', stored: 1.9, computed: 1.8 }],
    });
    expect(obstacle).toMatchObject({ kind: 'differs', cell: 'S!A3' });
    expect(() => simulate(cells, 'A4')).toThrow(/A3 holds 1.9.*gives 1.8.*Recalculate/);
    expect(simulate(cells, 'A4', { trustFormulas: true }).notes).toEqual([
      expect.stringMatching(/trusted.*S!A3/),
    ]);
  });

  test('an unknown function can be held, unless a draw feeds it', () => {
    const cells = {
      A1: DRAW,
      A2: ['=MyRate(3)', 2],
      A3: ['=A2+1', 3],
      A4: '=A1+A3',
      A5: ['=MyRate(A1)', 1],
      A6: ['=MyRate(OFFSET(B1,0,-1))', 1],
    };
    expect(inspect(cells, 'A4').obstacle).toMatchObject({
      kind: 'unknown function',
      name: 'MyRate',
      cell: 'S!A2',
    });
    const held = simulate(cells, 'A4', { hold: ['myrate'] });
    expect(held.inspection.held).toEqual([{ cell: 'S!A2', name: 'MyRate' }]);
    expectMean(held.outputs[0], 3.5);
    for (const output of ['A5', 'A6'])
      expect(inspect(cells, output, { hold: ['MYRATE'] }).obstacle).toMatchObject({
        kind: 'refused',
        cell: `S!${output}`,
      });
  });

  test.each([
    ['=BESSELJ(A1,1)', /B1.*BESSELJ.*depends on a random draw/],
    ['=B2+A1', /circular reference with S!B2/],
    ['=INDIRECT("B"&RANDBETWEEN(2,3))', /circular/],
    ['=[1]Other!A1+A1', /B1.*another workbook/],
    ['=SUM(RANDARRAY(3000,3000))', /B1.*limit/],
    ['=Forever(A1)', /B1.*levels deep/],
    ['=SIM.DRAW("Gama(1, 2)")', /B1.*Gama/],
    ['=2+3', /B1 depends on no random draw/],
  ])('%s is refused', (formula, message) => {
    const book = bookOf({ A1: DRAW, B1: formula, B2: '=B1' }, { Forever: 'LAMBDA(x,Forever(x+1))' });
    expect(() => simulate(book, 'B1', { trials: 50 })).toThrow(message);
  });

  test('a data table is read only where nothing in it varies', () => {
    const table = { top: 1, left: 3, bottom: 2, right: 3, columnInput: { row: 0, column: 1 } };
    const cells = { A1: DRAW, B1: 1, C2: 1, C3: 2, D2: 5, D3: 10, E1: '=A1+SUM(D2:D3)' };
    expectMean(
      simulate(bookOf(sheetOf({ ...cells, D1: ['=5*B1', 5] }, 'S', [table])), 'E1').outputs[0],
      15.5,
    );
    const random = bookOf(sheetOf({ ...cells, D1: ['=A1', 0.4] }, 'S', [table]));
    expect(() => simulate(random, 'E1')).toThrow(/D2.*data table depends on a random draw.*S!D1/);
    expect(inspect(random, []).outputs.map(({ cell }) => cell)).toEqual(['S!A1']);
    const numbered = bookOf(sheetOf({ ...cells, D1: ['=5*B1', 5] }, 'S', [table]));
    expect(inspect(numbered, []).obstacle).toMatchObject({ kind: 'no draw', trialCell: 'S!B1' });
  });

  test('a data table whose own input switches a draw on is refused, and no other', () => {
    const table = { top: 1, left: 3, bottom: 2, right: 3, columnInput: { row: 0, column: 1 } };
    const cells = {
      A1: DRAW,
      B1: 1,
      C2: 1,
      D1: ['=IF(B1=3,RAND(),5)', 5],
      D2: 5,
      D3: 5,
      E1: '=A1+SUM(D2:D3)',
    };
    const withInput = (C3) => simulate(bookOf(sheetOf({ ...cells, C3 }, 'S', [table])), 'E1');
    expectMean(withInput(2).outputs[0], 10.5);
    const moved = { ...cells, C3: 2, D1: ['=OFFSET(F1,B1,0)', 5], F2: 5, F3: DRAW };
    expect(() => simulate(bookOf(sheetOf(moved, 'S', [table])), 'E1')).toThrow(/D3.*data table/);
    expect(() => withInput(3)).toThrow(/D3.*data table depends on a random draw.*S!D1/);
  });

  test('a sheet that has not been read is asked for, if it is needed', () => {
    const book = bookOf({ A1: '=RAND()', A2: '=Far!A1+A1' }, {}, { name: 'Far' });
    expect([inspect(book, 'S!A1').drawCount, inspect(book, 'S!A2')]).toEqual([1, { missingSheet: 'Far' }]);
  });

  test.each([
    ['Nowhere!A1', /no sheet.*"S"/],
    ['Profit', /neither a cell/],
    ['C1:C9', /holds no formula/],
  ])('the output %s is refused', (output, message) =>
    expect(() => simulate({ A1: DRAW }, output)).toThrow(message),
  );
});

test('too many formulas are refused before any is compiled', () => {
  const rows = 600_001;
  const { cells } = sheetOf({ A1: '=A2+NOSUCH(RAND())', A2: '=A3+1' });
  const chain = {
    ...cells,
    columnStarts: Int32Array.of(0, rows),
    rows: new Int32Array(rows).map((_, row) => row),
    kinds: new Uint8Array(rows).fill(cells.kinds[0]),
    numbers: new Float64Array(rows),
    formulas: new Int32Array(rows).fill(1, 1),
    rowCount: rows,
  };
  expect(() => simulate(bookOf({ name: 'S', cells: chain }), 'A1')).toThrow(
    /S!A1: more than 600,000 formulas/,
  );
  const unused = sheetOf({ A1: '=RAND()+IF(FALSE,SUM(S!A:A),0)' }, 'T');
  expect(inspect(bookOf({ name: 'S', cells: chain }, {}, unused), 'T!A1').formulas).toBe(1);
});

test('a chain may be far deeper than the call stack', () => {
  expectMean(simulate({ A1: '=RAND()', 'A2:A5000': '=A1+1' }, 'A5000', { trials: 100 }).outputs[0], 4999.5);
});

test('draws are listed with their labels and laws', () => {
  const cells = {
    ...{ A1: 'Price:', B1: '=NORM.INV(RAND(),100,15)', B2: '=5+10*RAND()', A3: 'Fire', B3: '=RAND()<0.02' },
    ...{
      A5: 'Year',
      B5: 'Return',
      A6: 1,
      A7: 2,
      'B6:B7': '=SIM.DRAW("Gamma(2, 3)")',
      D9: '=SIM.OUTPUT(SUM(B1:B7,B3),"Total")',
    },
  };
  const { draws, outputs } = inspect(bookOf(cells, { Cost: 'S!$B$2' }), []);
  expect(outputs).toEqual([{ name: 'Total', cell: 'S!D9' }]);
  expect(draws.map(({ name, law, group }) => [name, law, group])).toEqual([
    ['Price', 'Normal(mean=100, sd=15)', 0],
    ['Cost', 'Uniform(min=5, max=15)', 1],
    ['Fire', 'Bernoulli(p=0.02)', 2],
    ['Return, Year 1', 'Gamma(shape=2, scale=3)', 3],
    ['Return, Year 2', 'Gamma(shape=2, scale=3)', 3],
  ]);
});

describe('one row for each trial', () => {
  const ROWS = {
    A1: 'Draw',
    B1: 'Loss',
    'A2:A101': '=RAND()',
    'B2:B101': '=A2*$E$1',
    E1: 10,
    D2: 'Worst',
    E2: '=PERCENTILE(B2:B101,0.99)',
  };

  test('compiles one row, also where the column is selected', () => {
    for (const output of ['B2', 'B2:B101', 'B:B'])
      expect(inspect(ROWS, output)).toMatchObject({
        outputs: [{ name: 'Loss', cell: 'S!B2' }],
        drawCount: 1,
        notes: [],
      });
  });

  test('names a row that differs', () => {
    const { outputs, notes } = inspect({ ...ROWS, A2: 0.5, B50: '=A50*11' }, 'B2:B101');
    expect([outputs[0].cell, notes]).toEqual(['S!B3', [expect.stringMatching(/S!A2, S!B50 differ/)]]);
  });

  test('offers the column in place of its summary', () => {
    const offer = { name: 'Loss', cell: 'S!B2', reason: 'copies', range: 'S!B2:B101' };
    expect([inspect(ROWS, 'E2').instead, suggestOutputs(bookOf(ROWS))]).toEqual([[offer], [offer]]);
  });

  test('does not take years or unlike risks for trials', () => {
    expect(inspect({ A1: 0, 'A2:A4': '=A1+RAND()' }, 'A2:A4').outputs).toHaveLength(3);
    expect(inspect({ A1: 1, A2: 2, A3: 3, 'B1:B3': '=A1*RAND()' }, 'B1:B3').outputs).toHaveLength(3);
  });

  test.each([
    ['strata by ROW()', { 'C1:C40': '=(ROW()-1+RAND())/40' }],
    ['strata by ROWS()', { 'C1:C40': '=(ROWS($A$1:A1)-RAND())/40' }],
    ['an OFFSET from its own row', { 'C1:C40': '=OFFSET(C1,0,-2)*RAND()' }],
    ['a random OFFSET from its own row', { 'C1:C40': '=OFFSET(A1,RANDBETWEEN(0,1),0)' }],
    ['a name that is cut to the row', { 'C1:C40': '=Sums*RAND()' }],
    ['such a name in a branch', { 'C1:C40': '=IF(RAND()<0.1,Sums,0)' }],
    ['such a name in a slow formula', { 'C1:C40': '=Sums*SUM(RANDARRAY(RANDBETWEEN(1,2)))' }],
    ['ROW() in a slow formula', { 'C1:C40': '=ROW()*SUM(RANDARRAY(RANDBETWEEN(1,2)))' }],
    ['amounts that a slow formula reads', { 'C1:C40': '=A1*SUM(RANDARRAY(RANDBETWEEN(1,2)))' }],
    ['amounts that are not stored', { 'B1:B40': '=A1*0.8', 'C1:C40': '=B1*RAND()' }],
  ])('does not take %s for copies', (_, cells) => {
    const book = bookOf({ 'A1:A40': '=ROW()', ...cells }, { Sums: 'S!$A$1:$A$40' });
    expect(inspect(book, 'C1:C40').outputs).toHaveLength(40);
  });

  test('takes the entries of a spill for copies, unless they share a draw', () => {
    const spilled = (formula) => {
      const sheet = sheetOf({
        'K1:K60': 1,
        K4: 1000,
        'A1:A60': 0.5,
        B1: '=AVERAGE(A1:A60)',
        A1: [formula, 0.5],
      });
      sheet.cells.arrays.push({ top: 0, left: 0, bottom: 59, right: 0, spills: true });
      return bookOf(sheet);
    };
    const offers = (formula) => inspect(spilled(formula), 'B1').instead.map(({ cell }) => cell);
    expect(offers('=NORM.INV(RANDARRAY(60),5,2)')).toEqual(['S!A1']);
    expect(offers('=LOOKUP(RANDARRAY(60),{0,0.5},{3,4})')).toEqual(['S!A1']);
    expect(offers('=RANDARRAY(60)+10*RAND()')).toEqual([]);
    expect(offers('=RANDARRAY(60)^(SEQUENCE(60)/61)')).toEqual([]);
    expect(inspect(spilled('=RANDARRAY(60)'), 'A1:A60')).toMatchObject({
      outputs: [{ cell: 'S!A1' }],
      notes: [],
    });
    expect(inspect(spilled('=RANDARRAY(60)*K1:K60'), 'A1:A60').notes).toEqual([
      expect.stringMatching(/S!A4 differs/),
    ]);
  });

  test('takes rows that only look at their place for copies, and names one that differs through a name', () => {
    expect(inspect({ E1: 100, 'C1:C60': '=IF(ROW()<=$E$1,RAND(),"")' }, 'C1:C60').outputs).toHaveLength(1);
    const book = bookOf({ 'K1:K12': 1, K5: 1000, 'B1:B12': '=RAND()*Size' }, { Size: 'S!$K$1:$K$12' });
    expect(inspect(book, 'B1:B12').notes).toEqual([expect.stringMatching(/S!B5 differs/)]);
  });

  test('finds a summary behind a link, but not behind a further draw', () => {
    const cells = { ...ROWS, F1: '=E2', F2: '=1.1*F1', F3: '=F1*RAND()' };
    expect(['F2', 'F3'].map((cell) => inspect(cells, cell).instead.length)).toEqual([1, 0]);
  });

  test.each(['VLOOKUP(9,Sums,1)', 'SUMPRODUCT(2*Sums)', 'SUMPRODUCT(ROW($A$1:$A$3))', 'COLUMN()'])(
    'takes slow formulas with %s for copies',
    (part) => {
      const cells = { 'A1:A40': '=ROW()', 'C1:C40': `=${part}*SUM(RANDARRAY(RANDBETWEEN(1,2)))` };
      expect(inspect(bookOf(cells, { Sums: 'S!$A$1:$A$40' }), 'C1:C40').outputs).toHaveLength(1);
    },
  );

  test('does not take a stop loss for a summary, nor offer trials that give text', () => {
    const stopLoss = { 'B1:B100': '=IF(RAND()<0.1,1,0)', E1: '=MAX(0,SUM(B1:B100)-12)' };
    const games = { 'B1:B100': ['=IF(RAND()<0.4,"Win","Loss")', 'Win'], E1: '=COUNTIF(B1:B100,"Win")' };
    for (const cells of [stopLoss, games])
      expect([inspect(cells, 'E1').instead, suggestOutputs(bookOf(cells))]).toMatchObject([
        [],
        [{ cell: 'S!E1' }],
      ]);
  });

  test('offers each statistic that the copies have', () => {
    const cells = { 'A1:A100': '=RAND()', 'B1:B100': '=A1^2', 'A102:B102': '=AVERAGE(A1:A100)' };
    expect(
      suggestOutputs(bookOf(cells))
        .map(({ cell }) => cell)
        .sort(),
    ).toEqual(['S!A1', 'S!B1']);
  });
});

test('the check before a long run brings the figures of its first trials', () => {
  const book = bookOf({ A1: '=IF(RAND()<0.2,NA(),RAND())' });
  const firstOf = (trials) =>
    inspectWorkbook({ book, outputs: ['A1'] }, { trials, seed: '7', levels: [0.9] }).first;
  const { trials, leftOut, figures } = firstOf(5e7);
  expectNear([leftOut / trials, figures.mean, figures.levels[0].var], [0.2, 0.5, 0.9], 0.01);
  expect(firstOf(1000)).toBeUndefined();
});

test('running totals that read too many cells are refused before any is compiled', () => {
  const cells = { 'A1:A15000': 1, 'B1:B15000': '=SUM(A$1:A1)', C1: '=SUM(B1:B15000)*RAND()' };
  expect(() => simulate(cells, 'C1')).toThrow(/S!C1: the formulas read more than 100,000,000 cells/);
});

describe('a workbook that may not have been recalculated', () => {
  // A1 was 100 when the values were stored.
  const cells = { A1: 500, A2: ['=A1*2', 200], A3: ['=A2+1', 201], A4: ['=A3*RAND()', 80] };
  const outdated = (cells) => ({ ...bookOf(cells), mayBeOutdated: true });

  test('has its fixed cells checked too, and calculated anew if they are trusted', () => {
    expect(() => simulate(outdated(cells), 'A4')).toThrow(/A2 holds 200, but its formula gives 1,?000/);
    expectMean(simulate(outdated(cells), 'A4', { trustFormulas: true }).outputs[0], 1001 / 2);
    expectMean(simulate(cells, 'A4').outputs[0], 201 / 2);
  });

  test('calculates anew those that the check passes over', () => {
    const switchedOff = { A1: 500, B1: false, A2: ['=IF(B1,RAND(),A1)', 100], A3: '=A2+RAND()' };
    expectMean(simulate(outdated(switchedOff), 'A3').outputs[0], 500.5);
  });

  test('keeps the values of a fixed cycle, and names them', () => {
    const cycle = { A1: ['=100+0.1*A2', 111.111], A2: ['=A1', 111.11], B1: '=A1*RAND()' };
    const { outputs, notes } = simulate(outdated(cycle), 'B1');
    expectMean(outputs[0], 111.111 / 2);
    expect(notes).toEqual([expect.stringMatching(/circular reference through S!A1 keeps/)]);
  });

  test('checks a cell that a cycle reads', () => {
    const cycle = {
      X1: 500,
      X2: ['=X1', 100],
      A1: ['=0.1*A2+X2', 111.111],
      A2: ['=A1', 111.11],
      B1: '=A1*RAND()',
    };
    expect(() => simulate(outdated(cycle), 'B1')).toThrow(/circular reference/);
  });

  test('runs where they agree, and names those that cannot be checked', () => {
    const current = { ...cells, A1: 100, A3: ['=A2+A5', 201], A5: ['=BESSELJ(0,0)', 1] };
    const { outputs, notes } = simulate(outdated(current), 'A4');
    expectMean(outputs[0], 201 / 2);
    expect(notes).toEqual([expect.stringMatching(/cannot calculate S!A5, /)]);
  });
});

test.each([
  ['=OFFSET(B1,A1-1,0)', /is 0 in every trial after the first 40\..*figures wrong/],
  ['=INDEX(B1:B40,A1)', /is no number in every trial after the first 40\./],
  ['=LOOKUP(A1,B1:B40)', /is 40 in every trial after the first 39\./],
])('%s runs past the trials that the workbook stores, which is pointed out', (formula, warning) => {
  const cells = { A1: 1, A2: formula, 'B1:B40': '=ROW()' };
  const notesOf = (trials) => simulate(cells, 'A2', { trialCell: 'A1', trials }).notes;
  expect(notesOf(5000)[0]).toMatch(warning);
  expect(notesOf(40).join()).not.toMatch(/after the first/);
});

test('a two-way data table says that its cases are not run, and its column leads to its formula', () => {
  const table = {
    top: 3,
    left: 1,
    bottom: 4,
    right: 2,
    rowInput: { row: 0, column: 0 },
    columnInput: { row: 0, column: 5 },
  };
  const cells = { A1: 10, A3: '=A1*RAND()', B3: 10, C3: 20, 'A4:A5': 1, 'B4:C5': 3 };
  const book = bookOf(sheetOf(cells, 'S', [table]));
  expect(inspect(book, []).notes).toEqual([expect.stringMatching(/other values in S!A1\. /)]);
  expect(inspect(book, 'C4:C5').obstacle.message).toMatch(/Choose the table's own formula, S!A3/);
});
