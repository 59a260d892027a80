import { expectNear } from '../../../helpers';
import { simulate } from '../simulation/fixtures';

function effects(cells, output, trials = 60_000) {
  const [{ sensitivity, groupedSensitivity }] = simulate(cells, output, { trials }).outputs;
  return {
    ...Object.fromEntries(sensitivity.map((one) => [one.cell.slice(2), one])),
    sensitivity,
    groupedSensitivity,
  };
}

test("the shares of Ishigami's function are 0.3139, 0.4424 and 0, and the second has no rank correlation", () => {
  const { A1, A2, A3, sensitivity } = effects(
    { 'A1:A3': '=PI()*(2*RAND()-1)', B1: '=SIN(A1)+7*SIN(A2)^2+0.1*A3^4*SIN(A1)' },
    'B1',
  );
  expectNear(
    [A1.varianceShare, A2.varianceShare, A3.varianceShare, A2.rankCorrelation],
    [0.3139, 0.4424, 0, 0],
    0,
    0.012,
  );
  expect(sensitivity.map(({ cell, significant }) => [cell, significant])).toEqual([
    ['S!A2', true],
    ['S!A1', true],
    ['S!A3', false],
  ]);
});

test('a sum of normals has the closed forms of the bivariate normal law', () => {
  const { A1 } = effects({ A1: '=NORM.INV(RAND(),1000,3)', A2: '=NORM.INV(RAND(),0,4)', B1: '=A2-A1' }, 'B1');
  expectNear([A1.varianceShare, A1.rankCorrelation], [0.36, (-6 / Math.PI) * Math.asin(0.3)], 0, 0.012);
  // The mean of a standard normal variable's highest tenth is 1.755.
  expectNear([A1.lowMean, A1.highMean], [-1000 + 3 * 1.755, -1000 - 3 * 1.755], 0, 0.2);
});

test('an effect that lies in a tail is not lost to the bins', () => {
  expect(
    effects({ A1: '=LOGNORM.INV(RAND(),0,2)', B1: '=A1+RAND()' }, 'B1').A1.varianceShare,
  ).toBeGreaterThan(0.99);
  expect(
    effects({ A1: '=RAND()', B1: '=IF(A1<0.005,1000,0)+RAND()' }, 'B1').A1.varianceShare,
  ).toBeGreaterThan(0.96);
});

test('a draw that sets the order has the rank correlation 1, however far from 0 or heavy in its tail', () => {
  for (const A1 of ['=NORM.INV(RAND(),1E9,1)', '=1/RAND()^3'])
    expectNear(effects({ A1, B1: '=A1*2' }, 'B1').A1.rankCorrelation, 1, 0.001);
  expectNear(effects({ A1: '=RAND()', B1: '=1/A1^3' }, 'B1').A1.rankCorrelation, -1, 0.001);
});

test('a draw is seen as its formula uses it, ties included', () => {
  const { A1, A2 } = effects({ A1: '=-LN(RAND())', A2: '=IF(RAND()<0.05,1,0)', B1: '=A1+20*A2' }, 'B1');
  expect(A1.rankCorrelation).toBeGreaterThan(0.8);
  // Half of the highest tenth has the event. Spearman's correlation is √(3pq) where the event sets the order.
  expectNear(
    [A2.lowMean, A2.highMean, A2.rankCorrelation, A2.varianceShare],
    [1, 11, Math.sqrt(3 * 0.05 * 0.95), 0.95],
    0.05,
  );
});

test('among a thousand draws only the one that matters is a finding, and copies form a group', () => {
  const { sensitivity, groupedSensitivity } = effects(
    { 'A1:A1000': '=RAND()', B1: '=RAND()*1', C1: '=SUM(A1:A1000)/1000+B1' },
    'C1',
    4096,
  );
  expect(sensitivity.filter(({ significant }) => significant).map(({ cell }) => cell)).toEqual(['S!B1']);
  expect(groupedSensitivity.map(({ cell, copies }) => [cell, copies])).toEqual([
    ['S!B1', 1],
    ['S!A1:A1000', 1000],
  ]);
});

test.each([
  ['=IF(RAND()<0.3,"storm","calm")', '=100*(A1="storm")+RAND()'],
  ['=VLOOKUP(RAND(),{0,"storm";0.3,"calm"},2)', '=100*(A1="storm")+RAND()'],
  ['=IF(RAND()<0.3,100)', '=A1+RAND()'],
  ['=IF(RAND()<0.3,100,NA())', '=IFERROR(A1,0)+RAND()'],
])('%s explains all but the 1/12 of RAND in a variance of 2,100', (A1, B1) => {
  expect(effects({ A1, B1 }, 'B1', 4000).A1.varianceShare).toBeGreaterThan(0.98);
});

test('a draw that the sensitivity cannot see is named', () => {
  const { notes } = simulate({ A1: '=LEFT("ab",RANDBETWEEN(1,2))', B1: '=LEN(A1)+RAND()' }, 'B1', {
    trials: 2000,
  });
  expect(notes).toEqual([expect.stringMatching(/cannot see a draw.*S!A1/)]);
});

test('a row number explains all of what is looked up by it', () => {
  const cells = { A1: '=RANDBETWEEN(1,500)', 'C1:C500': '=MOD(ROW()^2*7919,101)', B1: '=INDEX(C1:C500,A1)' };
  expect(effects(cells, 'B1', 40_000).A1.varianceShare).toBeGreaterThan(0.99);
});

test('an event that the screening never met is still found, with a warning', () => {
  const cells = { 'A1:A200': '=RAND()', B1: '=IF(RAND()<5E-5,5000,0)', C1: '=SUM(A1:A200)+B1' };
  const runs = ['1', '2', '3'].map((seed) => simulate(cells, 'C1', { trials: 100_000, seed }));
  // The event's variance is 1,250, and that of the sum 17.
  for (const { outputs } of runs)
    expect(outputs[0].sensitivity.find(({ cell }) => cell === 'S!B1').varianceShare).toBeGreaterThan(0.9);
  expect(runs.flatMap(({ notes }) => notes).join()).toMatch(/rare trials after the first/);
});
