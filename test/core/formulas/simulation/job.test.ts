// Expected values are closed forms of the small models that stand beside them.
import { chanceAbove, trialAt } from '../../../../src/core/formulas/analysis/trials';
import { blocksOf } from '../../../../src/core/simulation/engine/job';
import { inspectWorkbook, replayTrial, WORKBOOK_JOB } from '../../../../src/workers/workbook';
import { call, expectNear } from '../../../helpers';
import { bookOf, expectMean, requestOf, sheetOf, simulate } from './fixtures';

const valuesOf = (...args) => [...simulate(...args).outputs[0].values];

describe('a trial', () => {
  test('gives a cell one value, and each call its own, also in a name or a LAMBDA', () => {
    const cells = {
      A1: '=RAND()',
      B1: '=A1+A1',
      B2: '=RAND()+RAND()',
      B3: '=Draw+Draw',
      B4: '=SUM(MAP({1,2},LAMBDA(x,RAND())))',
      B5: '=LET(x,RAND(),x+x)',
    };
    const { outputs } = simulate(bookOf(cells, { Draw: 'RAND()' }), 'B1:B5');
    expectNear(
      outputs.map(({ stdev }) => stdev ** 2),
      [4 / 12, 2 / 12, 2 / 12, 2 / 12, 4 / 12],
      0.04,
    );
  });

  test('takes its numbers from the seed and the cell alone', () => {
    const cells = {
      A1: '=RAND()',
      A2: 2,
      A3: '=NORM.INV(RAND(),A2,1)',
      A4: '=A3+A1',
      A5: '=IF(A2>2,RAND(),0)+RAND()',
    };
    const options = { trials: 1500 };
    expect(simulate({ ...cells, A2: 3 }, ['A4', 'A1'], options).outputs[1].values).toEqual(
      simulate(cells, 'A1', options).outputs[0].values,
    );
    expect(valuesOf(cells, 'A1', { trials: 700 })).toEqual(valuesOf(cells, 'A1', options).slice(0, 700));
    expect(valuesOf(cells, 'A1', { ...options, seed: '2' })).not.toEqual(valuesOf(cells, 'A1', options));
    const [without, withBranch] = [2, 3].map((A2) => valuesOf({ ...cells, A2 }, 'A5', options));
    expect(withBranch.every((value, trial) => value > without[trial])).toBe(true);
  });

  test('does not depend on the tasks that a worker did before', () => {
    const request = requestOf(
      {
        'A1:B1': '#=SIM.JOINT("TCopula(0.5, 4)")',
        A2: '=SIM.DRAW("Compound(Poisson(2), Gamma(2, 1))")',
        'C1:C30': '=RAND()',
        A3: '=A1+B1+A2+SUM(OFFSET(C1,0,0,1+BINOM.INV(29,0.2,RAND())))+SUM(RANDARRAY(RANDBETWEEN(1,3)))',
      },
      'A3',
    );
    const shared = { cases: [], watch: { name: '', until: 0, columns: [] } };
    const valuesBy = (tasks) => {
      const sample = WORKBOOK_JOB.sampler(request);
      return tasks.map((task) => [...sample(task, shared).cases[0].columns[0].values]);
    };
    expect(valuesBy(blocksOf(1300, 100).reverse()).reverse().flat()).toEqual(
      valuesBy([{ start: 0, size: 1300 }])[0],
    );
  });

  test('keeps the stored value of a cell without a draw, and calculates one that has none', () => {
    const cells = {
      A1: ['=BESSELJ(1,2)', 0.25],
      A2: ['=2+3', 7],
      A3: '=A1+A2',
      A4: ['=A5', 1],
      A5: ['=A4', 1],
      A6: '=A3+A4+RAND()',
      B1: '=MACRO()+B1',
    };
    expectMean(simulate(cells, 'A6').outputs[0], 8.75);
  });

  test('may be numbered by a trial cell', () => {
    const cells = { A1: 1, B1: 10, B2: 30, B3: 20, C1: ['=INDEX(B1:B3,A1)', 10] };
    expect(valuesOf(cells, 'C1', { trialCell: 'A1', trials: 4 })).toEqual([10, 30, 20, NaN]);
  });
});

describe('references and arrays that depend on draws', () => {
  const LIST = { A1: 1, A2: 2, A3: 3, A4: ['=A3+1', 4], B1: '=RANDBETWEEN(1,4)', 'C1:C4': '=A1+RAND()' };

  test.each([
    ['=INDEX(C1:C4,B1)', 3],
    ['=OFFSET(C1,B1-1,0)', 3],
    ['=INDIRECT("C"&B1)', 3],
    ['=INDIRECT("Other!A"&B1)', 2],
    ['=SUM(OFFSET(C1,0,0,B1))', 6.25],
    ['=SUM(OFFSET(C4,0,0,-B1))', 8.75],
    ['=SUM(C1:INDEX(C1:C4,B1))', 6.25],
    ['=SUM(INDEX(A1:A4,B1-1))', 4],
    ['=Stop(0)', 2],
  ])('%s', (formula, mean) => {
    const book = bookOf(
      { ...LIST, D1: formula },
      { Stop: 'LAMBDA(n,IF(RAND()<0.5,n+1,Stop(n+1)))' },
      sheetOf({ 'A1:A4': '=4*RAND()' }, 'Other'),
    );
    expectMean(simulate(book, 'S!D1', { trials: 4000 }).outputs[0], mean);
  });

  test('a spill of random size fills cells that are blank in the workbook', () => {
    const cells = {
      A1: '=RANDBETWEEN(1,5)',
      'B1:B2': '#=SEQUENCE(A1)',
      C1: '=SUM(B:B)',
      C2: '=SUM(B1#)',
      C3: '=B1+B5',
    };
    const { outputs } = simulate(cells, 'C1:C3', { trials: 2000 });
    [7, 7, 2].forEach((mean, place) => expectMean(outputs[place], mean));
    expect(
      simulate({ ...cells, B5: 'in the way' }, 'C2', { trials: 2000 }).outputs[0].failures[0].value,
    ).toMatch(/#SPILL!|#REF!/);
  });

  test('a spill fills a blank though no other of its cells is read', () => {
    const cells = { A1: '=RANDBETWEEN(1,5)', 'B1:B2': '#=SEQUENCE(A1)', D1: '=B5', D2: '=SUM(B4:B9)' };
    // B4 is 4 in two trials of five, and B5 is 5 in one.
    expectMean(simulate(cells, 'D1', { trials: 2000 }).outputs[0], 1);
    expectMean(simulate(cells, 'D2', { trials: 2000 }).outputs[0], 2.6);
    const indirect = { ...cells, D1: '=INDIRECT("B"&RANDBETWEEN(4,5))' };
    expectMean(simulate(indirect, 'D1', { trials: 2000 }).outputs[0], 1.3);
    // INDEX gives the whole column for the row 0, here in four trials of five.
    const column = { A1: cells.A1, F1: 1, F2: 2, C1: '#=INDEX(F1:F2,IF(A1>1,0,1))', E1: '=C2+RAND()' };
    expectMean(simulate(column, 'E1', { trials: 2000 }).outputs[0], 2.1);
    const grown = { ...cells, A1: 2, D1: '=B5+RAND()' };
    expectMean(simulate(grown, 'D1', { changes: [{ cell: 'A1', value: 6 }] }).outputs[0], 5.5);
  });

  test('an array that cannot reach a blank stays out of the model', () => {
    const cells = {
      'B1:B2': '#=RANDARRAY(2)',
      'C1:C2': '#=SEQUENCE(RANDBETWEEN(1,2))',
      C4: 1,
      E1: '=RAND()+B5+C5',
    };
    expect(simulate(cells, 'E1', { trials: 100 }).inspection.drawCount).toBe(1);
  });

  test('nor does one that has room but never grows so far, whatever it calls', () => {
    const cells = { A1: '=RAND()+F9', B1: ['=MyMacro()', 3], C1: '#=SEQUENCE(RANDBETWEEN(1,B1))' };
    expect(simulate(cells, 'A1', { trials: 100 }).inspection).toMatchObject({ drawCount: 1, slowCells: [] });
  });

  test('a criterion that is an error counts the cells with that error', () => {
    const cells = { A1: '=RANDBETWEEN(0,1)', D1: '=1/0', E1: '=COUNTIF(D1:D2,1/A1>0)' };
    expectMean(simulate(cells, 'E1', { trials: 500 }).outputs[0], 0.5);
  });

  test('a spill grows with a changed cell', () => {
    const cells = { A1: 2, 'B1:B2': '#=RANDARRAY(A1)', C1: '=SUM(B1:B9)' };
    expectMean(simulate(cells, 'C1', { changes: [{ cell: 'A1', value: 6 }] }).outputs[0], 3);
  });

  test('OFFSET from its own cell is no circular reference', () => {
    expectMean(simulate({ A1: '=RAND()', A2: '=OFFSET(A2,-1,0)+ROWS(A1:A2)' }, 'A2').outputs[0], 2.5);
  });
});

describe("Lundberg's functions", () => {
  test('show the median in the sheet', () => {
    expectNear(call('SIM.DRAW', 'Lognormal(1, 2)'), Math.E, 1e-12);
    expectNear(call('SIM.DRAW', 'Exponential(1)', 0.99), Math.log(100), 1e-12);
    expect(call('SIM.JOINT', 'GaussCopula(0.3)', 3)).toEqual([[0.5, 0.5, 0.5]]);
    expect([call('SIM.OUTPUT', 7, 'Name'), call('SIM.OUTPUT', 'text')]).toEqual([7, 'text']);
  });

  test.each([
    ['SIM.DRAW("Gamma(2, 3)")', 6, 18],
    ['SIM.DRAW(B1:B3)', 3, 14 / 3],
    ['SIM.DRAW("Compound(Poisson(3), Exponential(1))")', 3, 6],
    ['SIM.DRAW(MODEL.POISSON(A1))', 2, 2 + 1 / 3],
    ['SIM.DRAW(MODEL.BINOMIAL(3,A1/4))', 1.5, 0.875],
    ['SIM.DRAW(MODEL.NORMAL(A1,A1))', 2, 14 / 3],
    ['SIM.DRAW(MODEL.GAMMA(A1,1))', 2, 2 + 1 / 3],
    ['SIM.DRAW(MODEL.COMPOUND(MODEL.POISSON(A1),"Exponential(1)"))', 2, 4 + 1 / 3],
    ['SIM.DRAW(MODEL.COMPOUND(3,MODEL.UNIFORM(0,A1)))', 3, 13 / 12 + 0.75],
    ['SIM.DRAW(MODEL.SUM(MODEL.NORMAL(A1,1),"Uniform(0, 6)"))', 5, 4 + 1 / 3],
    ['SIM.DRAW(MODEL.TRUNCATED("Uniform(0, 9)",0,A1))', 1, 4 / 9],
    ['SIM.DRAW(IF(A1<2,"Uniform(0, 1)","Uniform(1, 2)"))', 1, 1 / 3],
    ['SIM.DRAW("Uniform(0, 4)",A1/4)', 2, 1 / 3],
    ['RISK.VAR(MODEL.UNIFORM(0,A1),0.5)', 1, 1 / 12],
  ])('%s', (formula, mean, variance) => {
    const [output] = simulate({ A1: '=1+2*RAND()', B1: 1, B2: 2, B3: 6, C1: `=${formula}` }, 'C1', {
      trials: /RISK/.test(formula) ? 400 : 4000,
    }).outputs;
    expectMean(output, mean);
    expectNear(output.stdev ** 2, variance, 0.13);
  });

  test("SIM.JOINT reaches the Gaussian copula's rank correlation, 6/π·asin(ρ/2), with the margins unchanged", () => {
    const cells = {
      'A1:B1': '#=SIM.JOINT("GaussCopula(0.6)")',
      A2: '=SIM.DRAW("Gamma(2, 3)",A1)',
      B2: '=NORM.INV(B1,5,2)',
    };
    const { outputs, rankCorrelations } = simulate(cells, 'A2:B2');
    expectNear(rankCorrelations[0][1], (6 / Math.PI) * Math.asin(0.3), 0, 0.02);
    [6, 5].forEach((mean, place) => expectMean(outputs[place], mean));
  });

  test('a slow function is named before the run', () => {
    const { slowCells, secondsPerTrial } = inspectWorkbook(
      requestOf({ A1: '=RISK.ES(MODEL.GAMMA(1+RAND(),1),0.9)' }, 'A1'),
    );
    expect([slowCells, secondsPerTrial > 1e-6]).toEqual([['S!A1'], true]);
  });
});

describe('the result', () => {
  test('counts errors and text, leaves them out, and names where they arise', () => {
    const cells = {
      A1: '=RAND()',
      A2: '=SQRT(A1-0.25)',
      A3: '=SUM(A2,A1)',
      A4: '=IF(A1>0.9,"many",A3-A2)',
      A5: '=A4',
    };
    const { outputs, notes } = simulate(cells, 'A5');
    const [{ failures, errors, values }] = outputs;
    expect(failures.map(({ value, cell }) => [value, cell]).sort()).toEqual([
      ['#NUM!', 'S!A2'],
      ['text', 'S!A4'],
    ]);
    expectNear(errors / values.length, 0.35, 0.04);
    expectMean(outputs[0], 0.575);
    expect(notes[0]).toMatch(/no number in 3\d.*arises in S!A2/);
    expect(() => simulate({ A1: '=RAND()/0', A2: '=A1+1' }, 'A2')).toThrow(/in no trial.*#DIV\/0!.*S!A1/);
  });

  test('counts a boolean as 0 or 1, and points out an output that never varies or has no variance', () => {
    expectMean(simulate({ A1: '=RAND()<0.3' }, 'A1').outputs[0], 0.3);
    expectMean(simulate({ A1: '=IF(RAND()<0.5,TRUE,3)' }, 'A1').outputs[0], 2);
    expect(simulate({ A1: '=MAX(RAND(),2)' }, 'A1').notes).toEqual([
      expect.stringMatching(/never varies: it is 2/),
    ]);
    expect(simulate({ A1: '=1/RAND()^2' }, 'A1').notes).toEqual([
      expect.stringMatching(/single trial.*unreliable/),
    ]);
  });

  test('gives the chance of passing an amount', () => {
    // Wilson's interval for 1 in 4, by hand.
    const { value, low, high } = chanceAbove(Float64Array.of(1, 2, NaN, 3, 4), 3);
    expectNear([value, low, high], [0.25, 0.0455872608, 0.6993581574], 1e-8);
  });

  test.each(['plain', 'efficient'])(
    'has trials that a replay gives exactly, under %s sampling',
    (sampling) => {
      const cells = {
        A1: '=RAND()',
        'B1:C1': '#=SIM.JOINT("GumbelCopula(2)")',
        A2: '=IF(A1<0.5,GAMMA.INV(RAND(),1+A1,2),SIM.DRAW(MODEL.COMPOUND(MODEL.POISSON(5*A1),"Gamma(2, 1)")))',
        A3: '=SIM.DRAW("Compound(Poisson(2), Gamma(2, 1))")+SUM(RANDARRAY(RANDBETWEEN(1,3)))',
        A4: '=SIM.DRAW("Compound(Poisson(2), Gamma(2, 1))")',
        A5: '=A2+A3+A4+B1*C1',
      };
      const { request, outputs } = simulate(cells, 'A5', { trials: 2500, sampling });
      const [{ values, most, levels }] = outputs;
      expect([values[trialAt(values, 1) - 1], values[trialAt(values, 0.9) - 1]]).toEqual([
        most,
        levels[2].var,
      ]);
      for (const trial of [1, 1030, trialAt(values, 1)]) {
        const replayed = replayTrial({ ...request, book: bookOf(cells) }, trial).cells;
        expect(replayed.at(-1)).toMatchObject({
          cell: 'S!A5',
          formula: '=A2+A3+A4+B1*C1',
          isDraw: false,
          value: values[trial - 1],
        });
        expect(
          replayed
            .map(({ cell }) => cell.slice(2))
            .sort()
            .join(),
        ).toBe('A1,A2,A3,A4,A5,B1,C1');
      }
    },
  );
});

describe('scenarios', () => {
  const CELLS = { A1: 10, A2: ['=2*A1', 20], A3: '=A2+NORM.INV(RAND(),0,A4)', A4: 1, B1: 0 };

  test('run on the same random numbers, with the cells after a changed one calculated anew', () => {
    const scenarios = [
      { name: 'Shifted', changes: [{ cell: 'A1', value: 11 }] },
      {
        name: 'Wider',
        changes: [
          { cell: 'A4', value: 2 },
          { cell: 'B1', value: 1 },
        ],
      },
    ];
    const result = simulate(CELLS, 'A3', { scenarios });
    const [shifted, wider] = result.scenarios.map(({ outputs }) => outputs[0]);
    expectNear(Object.values(shifted.meanDifference), [2, 2, 2], 1e-9);
    const { low, high } = wider.levelDifferences[2];
    expect(low < 1.28155 && high > 1.28155 && high - low < 0.08).toBe(true);
    expect(result.notes).toEqual(['B1 feeds no output, so changing it has no effect.']);
  });

  test('claim no certainty where few trials differ, or a percentile jumps', () => {
    const difference = (from, to, seed) => {
      const scenarios = [{ name: 'Other', changes: [{ cell: 'A1', value: to }] }];
      const options = { trials: 10_000, levels: [0.9], seed, scenarios, sensitivity: false };
      return simulate({ A1: from, B1: '=IF(RAND()<A1,1E6,0)' }, 'B1', options).scenarios[0].outputs[0];
    };
    expect(difference(0.001, 0.0011, '1').meanDifference).toMatchObject({ low: null, high: null });
    // The 90% percentile truly falls from a million to 0.
    const lows = [...'0123456789'].map((seed) => difference(0.102, 0.099, seed).levelDifferences[0].low);
    expect(lows.filter((low) => low === -1e6).length).toBeGreaterThanOrEqual(9);
  });

  test('are refused where a changed cell cannot be followed', () => {
    const change = (value) => ({ changes: [{ cell: 'A1', value }] });
    expect(() => simulate({ ...CELLS, A2: ['=BESSELJ(A1,1)', 0.04] }, 'A3', change(11))).toThrow(
      /A2.*BESSELJ.*changed cell/,
    );
    expect(() => simulate(CELLS, 'A3', change('1,5'))).toThrow(/holds a number.*is text/);
  });
});

describe('efficient sampling', () => {
  test('cuts the error of a smooth mean, and says when it does not apply', () => {
    const cells = { 'A1:A3': '=RAND()', B1: '=A1*A2+A3' };
    const [{ mean, meanLow, meanHigh }] = simulate(cells, 'B1', {
      sampling: 'efficient',
      trials: 2 ** 14,
    }).outputs;
    // Plain sampling has a standard error of 0.003.
    expect(Math.abs(mean - 0.75) < 1e-4 && meanHigh - meanLow < 2e-4).toBe(true);
    const { notes, request } = simulate({ 'A1:A99': '=RAND()', B1: '=SUM(A:A)' }, 'B1', {
      sampling: 'efficient',
      trials: 2000,
    });
    expect([request.sampling, notes]).toEqual(['plain', [expect.stringMatching(/Plain sampling was used/)]]);
  });
});

test('a run to a precision can be repeated from its request', () => {
  const cells = { A1: '=10+NORM.S.INV(RAND())' };
  const { request, outputs } = simulate(cells, 'A1', { precision: 0.002, trials: 1e6 });
  expect(outputs[0].levels.every((level) => level.varHigh - level.var <= 0.002 * level.var)).toBe(true);
  expect(simulate(cells, 'A1', request).outputs[0].levels).toEqual(outputs[0].levels);
});

test.each([
  [0.002, 10_000],
  [0.2501, 10_000],
])('under efficient sampling, the interval of the chance %p covers it', (chance, trials) => {
  const options = { trials, sampling: 'efficient', sensitivity: false, levels: [0.9] };
  const covered = Array.from({ length: 60 }, (_, seed) => {
    const [{ meanLow, meanHigh }] = simulate({ A1: `=RAND()<${chance}` }, 'A1', {
      ...options,
      seed: `${seed}`,
    }).outputs;
    return meanLow <= chance && chance <= meanHigh;
  });
  // A 95% interval covers fewer than 53 of 60 with a chance of 1%.
  expect(covered.filter(Boolean).length).toBeGreaterThanOrEqual(53);
});
