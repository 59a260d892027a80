import { foreignModel, rankCopula, rewriteAddIns } from '../../../src/core/formulas/add-ins';
import { BookIndex } from '../../../src/core/formulas/book-index';
import { Matrix } from '../../../src/core/formulas/values/value';
import { distributionOf } from '../../../src/core/models/build';
import { FOREIGN_FUNCTIONS } from '../../../src/core/models/foreign-functions';
import { countUpTo } from '../../../src/core/numerics/sample-statistics';
import { expectNear } from '../../helpers';
import { bookOf, expectMean, sheetOf, simulate } from './simulation/fixtures';

const { exp, log, sqrt, PI } = Math;
/** The standard normal quantile at 0.9. */
const Z = 1.2815515655446004;

// The call, its mean and its 90% quantile, in closed form.
const CALLS = [
  ['RiskNormal(10,2)', 10, 10 + 2 * Z],
  ['RiskUniform(2,12)', 7, 11],
  ['RiskTriang(0,2,10)', 4, 10 - sqrt(8)],
  ['RiskPert(0,0,12)', 2, 12 * (1 - 0.1 ** 0.2)],
  ['RiskPoisson(1)', 1, 2],
  ['RiskBinomial(4,0.5)', 2, 3],
  ['RiskBeta(2,1)', 2 / 3, sqrt(0.9)],
  ['RiskBetaGeneral(2,1,10,40)', 30, 10 + 30 * sqrt(0.9)],
  ['RiskBernoulli(0.3)', 0.3, 1],
  ['RiskIntUniform(-2,12)', 5, 11],
  ['RiskWeibull(2,10)', 5 * sqrt(PI), 10 * sqrt(log(10))],
  ['RiskLognorm(80,60)', 80, 64 * exp(Z * sqrt(2 * log(1.25)))],
  ['RiskLognorm2(1,0.5)', exp(1.125), exp(1 + Z / 2)],
  // Half of a chi-square with one degree of freedom, whose root is the normal quantile at 0.95.
  ['RiskGamma(0.5,6)', 3, 3 * 1.6448536269514722 ** 2],
  ['RiskExpon(30)', 30, 30 * log(10)],
  ['RiskPareto(5,8)', 10, 8 * 10 ** 0.2],
  ['RiskPareto2(8,5)', 2, 8 * (10 ** 0.2 - 1)],
  ['RiskExtValue(5,2)', 5 + 2 * 0.5772156649015329, 5 - 2 * log(-log(0.9))],
  ['RiskLoglogistic(100,3,6)', 100 + PI, 100 + 3 * 9 ** (1 / 6)],
  ['RiskNegbin(2,0.5)', 2, 5],
  ['RiskGeomet(0.25)', 3, 8],
  ['RiskDiscrete({0,1,7},{5,3,2})', 1.7, 7],
  ['RiskDuniform({1,2,9})', 4, 9],
  ['RiskHistogrm(0,30,{3,0,1})', 10, 26],
  ['RiskCumul(0,50,{10,20},{0.5,0.8})', 14, 35],
  // The triangle on 0, 4, 10 has 2.5% below 1 and 15% above 7.
  ['RiskTrigen(1,4,7,2.5,85)', 14 / 3, 10 - sqrt(6)],
  ['VoseNormal(10,2)', 10, 10 + 2 * Z],
  ['VosePERT(0,0,12)', 2, 12 * (1 - 0.1 ** 0.2)],
  ['VoseTriangle(0,2,10)', 4, 10 - sqrt(8)],
  ['VoseUniform(2,12)', 7, 11],
  ['VoseLognormal(80,60)', 80, 64 * exp(Z * sqrt(2 * log(1.25)))],
  ['VosePoisson(1)', 1, 2],
  ['VoseBernoulli(0.3)', 0.3, 1],
];

const outputOf = (cells, address = 'S!A1') => simulate(cells, address).outputs[0];
const rewritten = (formula) => {
  const book = new BookIndex(bookOf({ A1: formula, B1: '=RAND()', B2: '=RAND()' }));
  return rewriteAddIns(book.formula(0, 0, 0).expression, { book, sheet: 0, row: 0, column: 0 });
};

test('every mapped function is tested', () => {
  expect(CALLS.map(([text]) => text.split('(')[0])).toEqual(FOREIGN_FUNCTIONS.map(({ name }) => name));
});

test.each(CALLS)('%s has its mean and quantile, as a model and in a workbook', (text, mean, quantile) => {
  const [name, ...values] = JSON.parse(
    `["${text.replace('(', '",').replace(')', ']').replaceAll('{', '[').replaceAll('}', ']')}`,
  );
  const law = distributionOf(
    foreignModel(
      name,
      values.map((value) => (Array.isArray(value) ? Matrix.fromRows([value]) : value)),
    ),
  );
  expectNear([law.moments.mean, law.quantile(0.9)], [mean, quantile], 1e-10);
  const output = outputOf({ A1: `=_xll.${text}` });
  expectMean(output, mean);
  expectNear(output.levels[2].var, quantile, 0.06);
});

test.each([
  // The shift comes after RiskTruncate and before RiskTruncate2, wherever they stand.
  ['RiskUniform(0,10,RiskShift(100),RiskTruncate(2,4))', 103],
  ['RiskUniform(0,10,RiskTruncate2(,104),RiskShift(100),RiskTruncate(2,))', 103],
  ['RiskExpon(30,RiskTruncate(B1,C9))', 32],
  // Both bounds are possible values.
  ['RiskIntUniform(0,9,RiskTruncate(2,4))', 3],
  ['RiskIntUniform(0,9,RiskShift(-2),RiskTruncate2(0,2))', 1],
  ['RiskDiscrete(B1:B4,C1:C4,RiskStatic(1),RiskUnits("EUR"),RiskCategory("Cost"))', 5],
  ['RiskNormal(RiskUniform(0,10),1)', 5],
  ['RiskPert(B1,B1,B1)+RiskNormal(B2,0)+RAND()', 8.5],
  ['VoseInput("Price")+RiskMakeInput(2*RAND(),RiskName("Twice"))', 1],
])('%s', (formula, mean) => expectMean(outputOf({ A1: `=${formula}`, B1: 2, B2: 6, C1: 1, C2: 3 }), mean));

test('arguments that need arithmetic may be random too', () => {
  expectMean(simulate({ A1: '=RiskLognorm(RiskUniform(10,20),3)' }, 'S!A1', { trials: 2000 }).outputs[0], 15);
});

describe('RiskCompound', () => {
  // A Poisson(4) sum has the mean 4·E X and the variance 4·E X².
  test.each([
    ['RiskUniform(0,6)', 3, 12],
    ['C1', 3, 12],
    ['Other!B2', 3, 12],
    ['C2', 6, 48],
    ['2*C1', 6, 48],
    ['C1,3,1', 5 / 12, 7 / 18],
    ['C2,6,2', 5 / 6, 14 / 9],
  ])('draws the severity %s anew for each loss', (severity, first, second) => {
    const cells = {
      A1: `=RiskCompound(B1,${severity})`,
      B1: '=RiskPoisson(4)',
      C1: '=RiskUniform(0,D1)',
      C2: '=2*RiskUniform(0,D1)',
      D1: 6,
    };
    const other = sheetOf({ A1: 6, B2: '=RiskUniform(0,A1)' }, 'Other');
    const output = outputOf(bookOf(cells, {}, other));
    expectMean(output, 4 * first);
    expectNear(output.stdev, sqrt(4 * second), 0.03);
  });

  test.each([
    ['MAX(RiskUniform(0,6),3),3,1', 5 / 12, 7 / 18],
    ['RiskUniform(0,RiskDuniform({3,9}))', 3, 15],
  ])('and likewise the formula %s, trial by trial', (severity, first, second) => {
    const [output] = simulate({ A1: `=RiskCompound(RiskPoisson(4),${severity})` }, 'S!A1', {
      trials: 1000,
    }).outputs;
    expectMean(output, 4 * first);
    expectNear(output.stdev, sqrt(4 * second), 0.1);
  });

  test('uses the count that its cell has in the trial', () => {
    const output = outputOf({ A1: '=RiskCompound(B1,RiskUniform(1,1.001))-B1', B1: '=RiskPoisson(4)' });
    expectMean(output, 0.002);
  });
});

describe('RiskCorrmat', () => {
  const ranksOf = ({ values }) => {
    const sorted = values.slice().sort();
    return values.map((value) => countUpTo(sorted, value));
  };
  const spearman = (one, other) =>
    1 -
    (6 * one.reduce((total, rank, trial) => total + (rank - other[trial]) ** 2, 0)) /
      (one.length ** 3 - one.length);

  test('reaches its rank correlations with the margins unchanged, and instances are independent', () => {
    const cells = {
      ...{ E1: 1, E2: 0.6, F2: 1, E3: -0.4, F3: 0, G3: 1 },
      A1: '=RiskExpon(30,RiskCorrmat(E1:G3,1))',
      A2: '=RiskTriang(0,2,10,RiskCorrmat(E1:G3,2))',
      A3: '=RiskUniform(2,12,RiskShift(1),RiskCorrmat(E1:G3,3))',
      A4: '=RiskNormal(10,2,RiskCorrmat(E1:G3,2,"other"))',
    };
    const { outputs } = simulate(cells, ['S!A1', 'S!A2', 'S!A3', 'S!A4'], { trials: 100_000 });
    const ranks = outputs.map(ranksOf);
    const pairs = [
      [0, 1],
      [0, 2],
      [1, 2],
      [0, 3],
      [1, 3],
    ];
    // Taking the ranks for the copula's parameters would give 0.582 and −0.385.
    expectNear(
      pairs.map(([one, other]) => spearman(ranks[one], ranks[other])),
      [0.6, -0.4, 0, 0, 0],
      0,
      0.01,
    );
    [30, 4, 8, 10].forEach((mean, index) => expectMean(outputs[index], mean));
    expectNear(
      outputs.map(({ levels }) => levels[2].var),
      [30 * log(10), 10 - sqrt(8), 12, 10 + 2 * Z],
      0.02,
    );
  });

  test('an impossible matrix is refused, and one that only the conversion spoils is repaired with a note', () => {
    const equal = (rank) => [
      [1, null, null],
      [rank, 1, null],
      [rank, rank, 1],
    ];
    expect(() => rankCopula(equal(-0.6))).toThrow(/RiskCorrmat.*indefinite/);
    expect(() =>
      rankCopula([
        [1, 0.2],
        [0.3, 1],
      ]),
    ).toThrow(/not symmetric/);
    const notes = [];
    expectNear(rankCopula(equal(-0.5), (note) => notes.push(note)).correlation, [-0.5, -0.5, -0.5], 1e-6);
    expect(notes).toEqual([expect.stringContaining('0.02')]);
  });
});

test('outputs, labels, statistics and the models taken are reported', () => {
  expect(rewritten('=SUM(B1:B2)+_xll.RiskOutput("Total")').output.name.value).toBe('Total');
  expect(rewritten('=RiskPercentile(B1,0.8)').statistics).toMatchObject([
    { figure: 'percentile', argument: { value: 0.8 } },
  ]);
  expect(rewritten('=RiskPareto2(B1,3,RiskShift(-5),RiskName("Fire"))')).toMatchObject({
    name: { value: 'Fire' },
    taken: [{ function: 'RiskPareto2', model: 'Scaled(Pareto2(3, scale), 1, shift=-5)' }],
  });
  expect(rewritten('=RISK.VAR(B1,0.9)+RiskFactor(2)')).toBeUndefined();
});

test.each([
  ['RiskNormal(1,2,RiskTruncateP(0.1,0.9))', /RiskTruncateP.*not understand/],
  ['RiskNormal(1,2,RiskShift(1),RiskShift(2))', /RiskShift twice/],
  ['VoseNormal(1,2,B1)', /3 arguments/],
  ['RiskPert(1,,2)', /lacks its mode/],
  ['_xll.RiskJohnsonSB(1,2,3,4)', /RiskJohnsonSB.*does not know/],
  ['[1]!RiskLogNorm(1,2)', /link.*XLRisk/],
  ['1+RiskShift(2)', /outside a distribution/],
  ['RiskCompound(3,B1*B2)', /several random cells/],
  ['RiskCompound(3,B1,RiskTruncate(0,2))', /RiskTruncate within RiskCompound/],
])('%s is refused', (formula, message) => expect(() => rewritten(`=${formula}`)).toThrow(message));

test('an output that is fed by a figure of the run is refused', () => {
  expect(() => simulate({ A1: '=B1-RiskMean(B1)', B1: '=RiskNormal(0,1)' }, 'S!A1')).toThrow(/RiskMean/);
});
