// The plain evaluator defines what a formula means. Here the block evaluator is held against it, trial by trial.
import seedrandom from 'seedrandom';
import { attempt, isRefusal } from '../../../../src/core/errors';
import { entryOf, evaluateFormula } from '../../../../src/core/formulas/evaluate/evaluate';
import { takesSingle } from '../../../../src/core/formulas/library/definition';
import { EXCEL_FUNCTIONS } from '../../../../src/core/formulas/library/index';
import { plainMemory, simdMemory } from '../../../../src/core/formulas/program/memory';
import { Program } from '../../../../src/core/formulas/program/program';
import { isTerm } from '../../../../src/core/formulas/program/term';
import { CompiledModel } from '../../../../src/core/formulas/simulation/model';
import { isError } from '../../../../src/core/formulas/values/value';
import { normalCdf } from '../../../../src/core/numerics/special';
import { WORKBOOK_LIBRARY } from '../../../../src/workers/workbook';
import { bookOf, simulate } from '../simulation/fixtures';

/** Raise it for a longer search. Three rounds reach every function. */
const ROUNDS = Number(process.env.FORMULA_ROUNDS ?? 1);
const TRIALS = 37;

/** Column A varies, and holds every kind of value. B and C are constant. */
const INPUTS = {
  A1: '=RAND()',
  A2: '=NORM.INV(RAND(),1,3)',
  A3: '=RANDBETWEEN(-1,4)',
  A4: '=RANDBETWEEN(1,3)',
  A5: '=RAND()<0.5',
  A6: '=IF(RAND()<0.3,"",RANDBETWEEN(0,40)/8)',
  A7: '=CHOOSE(RANDBETWEEN(1,6),"a","2",TRUE,1.5,"B",0)',
  A8: '=LN(RAND()-0.2)',
  ...{ B1: 0, B2: 1, B3: 1.5, B4: 3, B5: 3, B6: 10, C1: 'a', C2: 2, C3: true, C5: '=NA()', C6: 'b', C7: -2 },
};

const OPERATORS = ['+', '-', '*', '/', '^', '&', '=', '<>', '<', '<=', '>', '>='];
const CONSTANTS = [
  '0',
  '1',
  '2',
  '3',
  '-1',
  '0.5',
  '2.5',
  '"a"',
  '""',
  '"2"',
  'TRUE',
  'FALSE',
  'C4',
  'C2',
  'C5',
];
const RANGES = [
  'A1:A4',
  'A1:A4',
  'A3:A6',
  'A5:A8',
  'A1:A8',
  'B1:B4',
  'B1:B6',
  'B3:B6',
  'C1:C4',
  'A1:B4',
  'B1:C6',
  'A:A',
  'B:B',
  'A4:C4',
  '{1,2,3}',
];
/** v is a value, n one that is nearly always a number, and r a range. */
const HOT =
  `IF(v,v,v) IF(v,v) IF(n>n,"x",n) IFERROR(v,v) IFNA(v,v) IFS(v,v,v,v) CHOOSE(n,v,v,v) SWITCH(v,v,v,v,v,v) AND(v,v) OR(v,r)
  COUNTIF(r,n>n) NOT(v) N(v) -v v% --(n>n)*n IF(v,1,0)=1 IF(A6="",v,A6*n) IF(ISERROR(IF(A5,v,v)),v,IF(A5,v,v)) SUM(r) SUM(v,r,v) AVERAGE(r,v) MIN(r) MAX(v,r) MAX(n,n) MEDIAN(n,v,n) MEDIAN(r) LARGE(r,2) SMALL(r,1) COUNT(r)
  PRODUCT(r) SUMPRODUCT(r,r) SUMPRODUCT((r>n)*r) NPV(n,r) NPV(0.1,r) COUNTIF(r,v) COUNTIF(r,">"&n) COUNTIF(r,"<=2") COUNTIF(r,"a") SUMIF(r,"<>"&v)
  SUMIF(r,v,r) AVERAGEIF(r,">0") COUNTIFS(r,">0",r,v) SUBTOTAL(9,r) MATCH(v,r,0) MATCH(v,r) MATCH(2,r,0) VLOOKUP(v,B1:C6,2) VLOOKUP(v,r,1,FALSE)
  VLOOKUP(n,A1:B4,2,0) HLOOKUP(v,r,1) LOOKUP(v,B1:B4,r) XLOOKUP(v,r,r) XLOOKUP(n,B1:B4,r,v,-1) INDEX(r,n) INDEX(r,n,n) INDEX(r,A4,1) SUM(INDEX(r,A4))
  SUM(A1:INDEX(A1:A8,A4)) OFFSET(A1,A4,A4-1) OFFSET(B2,A3,0) SUM(OFFSET(A2,A3,0,A4,1)) MAX(OFFSET(A4,0,0,A3)) COUNT(OFFSET(A5,0,0,A4,A4-(A4>2)))
  MATCH(n,INDEX(r,n,0)) MATCH(v,INDEX(B1:C6,0,A3),0) SUM(INDEX(A1:C6,A3,0)) COUNTA(INDEX(A1:C6,0,A3)) COUNTA(OFFSET(A1,A3,0,2)) LOOKUP(v,INDEX(A1:B4,0,A4),r) MATCH(n,OFFSET(B2,A3,0,3,1)) LOOKUP(v,OFFSET(A1,n,0,4),r)
  IF(v,B1:B30,v) n*CHOOSE(n,v,C1:C30,r) ISBLANK(IFERROR(n,IF(v,r,A6:G6))) SUMIF(B1:B3,v,OFFSET(A1,A4,0)) SUM(@OFFSET(A1,A3,0,2)) MATCH(n,A3:A4) RANK(A3,r) RANK(A4,A1:A4,1) RANK(A6,A3:A6) SUMPRODUCT(SUMIF(OFFSET(A1,{0,1},0,A4),v)) SUM(SUBTOTAL(9,OFFSET(A1,{0,2},0,2)))
  INDIRECT("A"&A4) SUM(IF(v,r,r)) SUM(IF(v,A6,C1)) INDEX(MMULT(A1:B2,A3:A4),2) ROUND(n,1) ROUND(v,0) ROUND(n*10,-1) ROUND(n,n) ROUNDUP(n,0) TRUNC(n) INT(v) MOD(n,n) ABS(v)
  SQRT(v) EXP(n) LN(v) n^2 n^0.5 n^3 2^n SIN(n) SIGN(v) NORM.INV(A1,v,v) NORM.S.INV(n) NORM.S.DIST(v,TRUE) NORM.DIST(n,v,v,TRUE) LOGNORM.INV(A1,n,n)
  GAMMA.INV(A1,2,v) BETA.INV(A1,2,3,n,v) T.INV(A1,4) CHISQ.INV(A1,3) BINOM.INV(9,0.3,A1) BINOM.INV(A4,A1,A1) ISNUMBER(v) ISTEXT(v) ISERROR(v) ISNA(v) ISBLANK(v)
  LET(x,v,x+x) REDUCE(v,r,LAMBDA(x,y,x+y)) SUM(MAP(r,LAMBDA(x,x*n))) SUM(SEQUENCE(A4)) INDEX(SORT(r),1,1) SUM(TAKE(r,2))`.split(
    /\s+/,
  );

const OTHERS = [...EXCEL_FUNCTIONS]
  .filter(
    ([, { draws, volatile, reachesOut, rules }]) =>
      !draws && !volatile && !reachesOut && !rules.includes('lambda'),
  )
  .map(
    ([name, { rules, required }]) =>
      `${name}(${rules.slice(0, required).map((rule) => (takesSingle(rule) ? 'n' : 'r'))})`,
  )
  // These could take long on large arguments.
  .filter((call) => !/^(SEQUENCE|REPT|WORKDAY|NETWORKDAYS|MUNIT|ROW\(|COLUMN\()/.test(call));

function formulaMaker(random) {
  const any = (list) => list[Math.floor(random() * list.length)];
  const make = (kind, depth) => {
    if (kind === 'r') return any(RANGES);
    const choice = random();
    if (depth === 0 || choice < 0.3) {
      if (kind === 'n') return any(['A1', 'A2', 'A3', 'A4', 'A4', '2', '0.5', 'A6']);
      return random() < 0.7 ? `A${1 + Math.floor(8 * random())}` : any(CONSTANTS);
    }
    const pattern =
      choice < 0.45
        ? `(${kind}${any(kind === 'n' ? ['+', '-', '*'] : OPERATORS)}${kind})`
        : any(choice < 0.92 ? HOT : OTHERS);
    return fill(pattern, depth - 1);
  };
  const fill = (pattern, depth) => pattern.replace(/(?<!["\w])[vnr](?!["\w])/g, (kind) => make(kind, depth));
  return fill;
}

const place = (row, column) => ({ sheet: 0, row, column });

/** The trials of column A and of the formula in E20. */
function inBlocks(formula, obtainMemory) {
  const model = new CompiledModel(
    { book: bookOf({ ...INPUTS, E20: formula }), outputs: ['E20'] },
    WORKBOOK_LIBRARY,
  );
  const rootsOf = ({ graph, values }) => [
    ...values,
    ...Array.from({ length: 8 }, (_, row) => graph.operandAt(place(row, 0))),
  ];
  const columns = Array.from({ length: 9 }, () => []);
  const observe = (root, column, program) =>
    column.forEach((_, lane) => (columns[root][lane] = program.rootAt(root, lane)));
  model.run('all', 0, TRIALS, (compilation) => ({ roots: () => rootsOf(compilation), observe }));
  const roots = rootsOf(model.compilation);
  if (obtainMemory && roots.every(isTerm)) new Program(roots, obtainMemory).run(0, TRIALS, observe);
  return { model, columns };
}

function disagreement(formula) {
  const compiled = attempt(() => inBlocks(formula));
  // An array within OFFSET's arguments can make a formula that neither evaluator takes.
  if (compiled instanceof Error)
    return /array of ranges/.test(compiled.message) ? undefined : compiled.message;
  const { model, columns } = compiled;
  const { book } = model;
  for (let trial = 0; trial < TRIALS; trial++) {
    const value = (sheet, row, column) =>
      column === 0 && row < 8
        ? columns[row + 1][trial]
        : column === 2 && row === 4
          ? model.compilation.graph.operandAt(place(4, 2))
          : book.stored(sheet, row, column);
    const plain = entryOf(
      evaluateFormula(book.formula(0, 19, 4), place(19, 4), { book, value }),
      0,
      0,
      false,
    );
    const found = columns[0][trial];
    // Tables of inverse functions are right to 2e-10, which may show in the last digits of a text.
    const digits = (text) => text.replace(/(\d\.\d{6})\d+/g, '$1');
    const isNear =
      typeof plain === 'number' &&
      typeof found === 'number' &&
      Math.abs(found - plain) <= 1e-7 * (Math.abs(plain) + 1);
    if (
      found === plain ||
      isNear ||
      (typeof plain === 'string' && typeof found === 'string' && digits(plain) === digits(found))
    )
      continue;
    const show = (one) => (isError(one) ? one.code : JSON.stringify(one));
    return `${formula} gives ${show(found)} for ${show(plain)}, with ${columns.slice(1).map((column) => show(column[trial]))}`;
  }
}

test('random formulas over random cells equal the plain evaluator, errors and text included', () => {
  const fill = formulaMaker(seedrandom('formulas'));
  const formulas = [];
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, pattern] of HOT.entries())
      formulas.push(`=${fill(pattern, 0)}`, index % 2 ? `=${fill(pattern, 2)}` : `{=${fill(pattern, 1)}}`);
    for (const pattern of OTHERS.filter((_, index) => index % 3 === round % 3))
      formulas.push(`=${fill(pattern, 0)}`);
  }
  // An array as large as a column is refused, or takes long.
  expect(
    formulas
      .filter(
        (formula) =>
          !/\w:[AB][,)>]/.test(formula) ||
          /^=(SUM|COUNT|MA[XT]|MIN|INDEX|V?LOOKUP|AVERAGE)\w*\([^(]*$/.test(formula),
      )
      .flatMap((formula) => disagreement(formula) ?? []),
  ).toEqual([]);
});

test('the kernels without SIMD give the same bits', () => {
  const fill = formulaMaker(seedrandom('twins'));
  const [simd, plain] = [simdMemory(2 ** 23), plainMemory(2 ** 23)];
  for (const pattern of HOT) {
    const formula = `=${fill(pattern, 0)}`.replace(/A:A|B:B/g, 'A1:A8');
    expect([formula, inBlocks(formula, () => plain).columns]).toEqual([
      formula,
      inBlocks(formula, () => simd).columns,
    ]);
  }
});

test('a damaged formula gives values or a proper refusal', () => {
  const random = seedrandom('damage');
  const fill = formulaMaker(random);
  const scraps = [
    '(',
    ')',
    ',',
    ':',
    '"',
    '#',
    '!',
    '@',
    ' ',
    '{',
    '%',
    'E20',
    'RAND()',
    '1E308',
    '[',
    'X',
    '',
  ];
  let refused = 0;
  for (let round = 0; round < ROUNDS; round++) {
    for (const pattern of HOT) {
      const whole = fill(pattern, 1).replace(/A:A|B:B/g, 'A1:A8');
      const at = Math.floor(random() * whole.length);
      const formula = `=A1+${whole.slice(0, at)}${scraps[Math.floor(random() * scraps.length)]}${whole.slice(at + Math.floor(2 * random()))}`;
      try {
        expect(
          Number.isFinite(
            simulate({ ...INPUTS, E20: formula }, 'E20', { trials: 8, sensitivity: false }).outputs[0].mean,
          ),
        ).toBe(true);
      } catch (error) {
        expect([formula, isRefusal(error) && /S!\w+\d/.test(error.message) ? 'refusal' : error]).toEqual([
          formula,
          'refusal',
        ]);
        refused++;
      }
    }
  }
  expect(refused).toBeGreaterThan(10);
});

test('the series of the normal distribution function agrees with erfc, far into its lower tail', () => {
  const cells = { A1: '=24*RAND()-12', A2: '=NORM.S.DIST(A1,TRUE)' };
  const [scores, levels] = simulate(cells, ['A1', 'A2']).outputs.map(({ values }) => values);
  const errors = levels.map((level, trial) => Math.abs(level / normalCdf(scores[trial]) - 1));
  expect(Math.max(...errors)).toBeLessThan(1e-13);
});
