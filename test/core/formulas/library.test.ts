// Expected values are worked by hand from the rules on Microsoft's page for each function, unless a source is named.
import fc from 'fast-check';
import { binomial } from '../../../src/core/distributions/families/binomial';
import { bookOf, calculate, testFormulas } from './books';

const book = bookOf({
  Data: {
    A1: [
      [10, 'apple', 1],
      [20, 'Apricot', '2'],
      [20, 'pear', true],
      [40, 'a*', null],
      [50, '', '#DIV/0!'],
    ],
    E1: [[1], [2], [4], [['=SUBTOTAL(9,E1:E3)', 5]], [8]],
    hiddenRows: [1, 2],
    filteredRows: [1],
  },
});

describe('logic', () =>
  testFormulas(book, [
    ['IF(0,1)', false],
    ['IF(1,,2)', 0],
    ['IF("x",1,2)', '#VALUE!'],
    ['IF(TRUE,1,1/0)', 1],
    ['AND(C1:C4)', true],
    ['OR(B1:B2)', '#VALUE!'],
    ['XOR(1,1,1)', true],
    ['IFS(0,1,1,2)', 2],
    ['IFS(0,1)', '#N/A'],
    ['SWITCH("B","a",1,"b",2,3)', 2],
    ['SWITCH(9,1,2,3)', 3],
    ['CHOOSE(2.9,1,2)', 2],
    ['CHOOSE(3,1,2)', '#VALUE!'],
    ['IFNA(C5,0)', '#DIV/0!'],
    ['ISERR(NA())', false],
    ['ISBLANK(B5)', false],
    ['ISNUMBER(C2)', false],
    ['ISODD(-3.7)', true],
    ['N(C2)+N(C3)', 1],
  ]));

describe('arithmetic', () =>
  testFormulas(book, [
    ['ROUND(1.005,2)', 1.01],
    ['ROUND(-2.5,0)', -3],
    ['ROUND(1250,-2)', 1300],
    ['ROUNDUP(0.1+0.2,1)', 0.3],
    ['ROUNDDOWN(-4.35*100,0)', -435],
    ['INT(-0.5)', -1],
    ['TRUNC(-8.9)', -8],
    ['MROUND(10,3)', 9],
    ['MROUND(5,-2)', '#NUM!'],
    ['CEILING(-2.5,2)', -2],
    ['CEILING(-2.5,-2)', -4],
    ['FLOOR(1,0)', '#DIV/0!'],
    ['FLOOR.MATH(-5.5,2,1)', -4],
    ['CEILING.MATH(6.7)', 7],
    ['MOD(-3,2)', 1],
    ['MOD(3,-2)', -1],
    ['QUOTIENT(-10,3)', -3],
    ['SQRT(-1)', '#NUM!'],
    ['LN(0)', '#NUM!'],
    ['LOG(8,2)', 3],
    ['LOG(2,1)', '#DIV/0!'],
    ['ATAN2(-1,1)', 0.75 * Math.PI],
    ['FACT(5.9)', 120],
    ['FACT(171)', '#NUM!'],
    ['COMBIN(52,5)', 2_598_960],
    ['GAMMA(0)', '#NUM!'],
  ]));

describe('ranges', () =>
  testFormulas(book, [
    ['SUM(C1:C4)', 1],
    ['SUM("2",TRUE)', 3],
    ['SUM(C1:C5)', '#DIV/0!'],
    ['SUM("x")', '#VALUE!'],
    ['AVERAGE(B1:B2)', '#DIV/0!'],
    ['MAX(B1:B2)', 0],
    ['PRODUCT(A1:A2,C4)', 200],
    ['COUNT(C1:C5,"2")', 2],
    ['COUNTA(B1:C5)', 9],
    ['COUNTBLANK(B1:C5)', 2],
    ['SUMPRODUCT(A1:A3,C1:C3)', 10],
    ['SUMPRODUCT(A1:A3,C1:C2)', '#VALUE!'],
    ['SUBTOTAL(9,E1:E5)', 13],
    ['SUBTOTAL(109,E1:E5)', 9],
    ['COUNTIF(B1:B5,"ap*")', 2],
    ['COUNTIF(B1:B5,"a~*")', 1],
    ['COUNTIF(B1:B5,"?ear")', 1],
    ['COUNTIF(C1:C5,2)', 1],
    ['COUNTIF(C1:C5,">0")', 1],
    ['COUNTIF(B1:C5,"")', 2],
    ['COUNTIF(B1:C5,"=")', 1],
    ['COUNTIF(A:A,"<>20")', 1_048_574],
    ['SUMIF(B1:B3,"a*",A1)', 30],
    ['SUMIFS(A1:A5,A1:A5,">10",B1:B5,"a*")', 60],
    ['AVERAGEIF(A1:A5,">99")', '#DIV/0!'],
    ['MINIFS(A1:A5,B1:B5,"p*")', 20],
    ['COUNTIFS(A1:A5,1,B1:B4,1)', '#VALUE!'],
    ['MEDIAN(A1:A4)', 20],
    ['LARGE(A1:A5,2)', 40],
    ['SMALL(A1:A5,6)', '#NUM!'],
    ['RANK(20,A1:A5)', 3],
    ['RANK.AVG(20,A1:A5,1)', 2.5],
    ['RANK(21,A1:A5)', '#N/A'],
    ['PERCENTILE(A1:A5,0.625)', 30],
    ['PERCENTILE.EXC(A1:A5,0.25)', 15],
    ['PERCENTILE.EXC(A1:A5,0.1)', '#NUM!'],
    ['QUARTILE(A1:A5,3)', 40],
    ['PERCENTRANK({1,2,3,4},2)', 0.333],
    ['PERCENTRANK(A1:A5,30)', 0.625],
    ['FREQUENCY(A1:A5,{40,15})', [[3], [1], [1]]],
    ['VAR.S(1,2)', 0.5],
    ['STDEVP(1,2)', 0.5],
    ['STDEV(1)', '#DIV/0!'],
    ['GEOMEAN(0.5,4.5)', 1.5],
    ['COVAR({1,2,3},{2,4,9})', 7 / 3],
    ['CORREL({1,2,3},{1,3,2})', 0.5],
    ['SLOPE({2,4,9},{1,2,3})', 3.5],
    ['FORECAST(5,{2,4,"x",9},{1,2,7,3})', 15.5],
    ['CORREL({1,2},{1,2,3})', '#N/A'],
  ]));

describe('distributions, against SciPy', () =>
  testFormulas(book, [
    ['NORM.DIST(42,40,1.5,TRUE)', 0.90878878027413],
    ['NORMDIST(42,40,1.5,FALSE)', 0.109340049784],
    ['NORM.INV(0.9,40,1.5)', 41.922327348317],
    ['NORMSINV(1E-10)', -6.3613409024041],
    ['NORMSDIST(-7)', 1.2798125438858e-12],
    ['LOGNORM.DIST(4,3.5,1.2,FALSE)', 0.017617596681819],
    ['LOGNORMDIST(4,3.5,1.2)', 0.0390835557068],
    ['LOGINV(0.3,3.5,1.2)', 17.649710566572],
    ['GAMMA.DIST(10,9,2,FALSE)', 0.032639019674079],
    ['GAMMA.INV(0.99,0.3,2)', 5.2788183141411],
    ['BETA.DIST(2,8,10,FALSE,1,3)', 1.4837646484375],
    ['BETADIST(2,8,10,1,3)', 0.68547058105469],
    ['BETA.INV(0.2,8,10,1,3)', 1.689995500498],
    ['T.DIST(-1.5,3.9,TRUE)', 0.11529193262241],
    ['T.DIST(8,3,FALSE)', 0.00073690652094693],
    ['TDIST(2,60,2)', 0.050033043651457],
    ['T.INV(0.25,2)', -0.81649658092773],
    ['TINV(0.25,1)', 1 + Math.SQRT2],
    ['CHISQ.DIST(2,3,FALSE)', 0.2075537487103],
    ['CHISQ.INV(0.93,1)', 3.2830202867595],
    ['CHIINV(0.05,10)', 18.307038053275],
    ['F.INV(0.01,6,4)', 0.10930991412458],
    ['F.DIST(15,6,4,FALSE)', 0.0012714469079329],
    ['FINV(0.01,6,4)', 15.206864861158],
    ['EXPON.DIST(0.2,10,FALSE)', 1.3533528323661],
    ['WEIBULL(105,20,100,TRUE)', 0.92958139006928],
    ['BINOM.DIST(6,10,0.5,FALSE)', 0.205078125],
    ['BINOMDIST(40,1000,0.05,TRUE)', 0.080636573256691],
    ['BINOM.INV(1000,0.05,0.99)', 67],
    ['POISSON(2.9,5,TRUE)', 0.12465201948308],
    ['NEGBINOM.DIST(10,5,0.25,TRUE)', 0.31351405847818],
    ['HYPGEOM.DIST(1,4,8,20,FALSE)', 0.36326109391125],
    ['HYPGEOM.DIST(1,4,8,20,TRUE)', 0.46542827657379],
    ['HYPGEOM.DIST(45,100,400,1000,TRUE)', 0.88130224442424],
    ['GAMMA(-3.75)', 0.26786612886142],
    ['GAMMALN(4.5)', 2.4537365708424],
    ['ERF(0.745)', 0.70792892009574],
    ['ERFC(3)', 2.2090496998585e-5],
    ['SKEW(3,4,5,2,3,4,5,6,4,7)', 0.3595430714068],
    ['KURT(3,4,5,2,3,4,5,6,4,7)', -0.15179963720841],
  ]));

describe('distributions out of range', () =>
  testFormulas(
    book,
    [
      'NORM.INV(1,0,1)',
      'NORM.INV(0.5,0,0)',
      'GAMMA.INV(1,2,2)',
      'BETA.INV(0.5,0,1)',
      'T.INV(0.5,0.5)',
      'POISSON(-1,1,1)',
      'BINOM.DIST(3,2,0.5,1)',
    ].map((formula) => [formula, '#NUM!']),
  ));

test('BINOM.INV finds the count that a search of the distribution function finds', () => {
  expect(calculate('BINOM.INV(2,0.5,0.75)', book)).toBe(1);
  const share = fc.integer({ min: 1, max: 9999 }).map((count) => count / 10_000);
  fc.assert(
    fc.property(
      fc.nat(5000),
      share,
      share,
      (n, p, level) =>
        calculate(`BINOM.INV(${n},${p},${level})`, book) === binomial(n, p).lowerQuantile(level),
    ),
    { seed: 1, numRuns: 300 },
  );
});

describe('lookup', () =>
  testFormulas(book, [
    ['VLOOKUP(25,A1:B5,2)', 'pear'],
    ['VLOOKUP(20,A:B,2,FALSE)', 'Apricot'],
    ['VLOOKUP(25,A1:B5,2,)', '#N/A'],
    ['VLOOKUP(5,A1:B5,2)', '#N/A'],
    ['VLOOKUP(10,A1:B5,3)', '#REF!'],
    ['HLOOKUP(2,{1,2;3,4},2)', 4],
    ['MATCH("P*",B1:B5,0)', 3],
    ['MATCH(2,C1:C4,0)', '#N/A'],
    ['MATCH(25,{50,30,10},-1)', 2],
    ['LOOKUP(2,1/(A1:A5<45),B1:B5)', 'a*'],
    ['XMATCH(20,A1:A5,0,-1)', 3],
    ['XMATCH(25,{50,10,30},1)', 3],
    ['XMATCH(25,A1:A5,1,2)', 4],
    ['XMATCH("a*",B1:B5)', 4],
    ['XLOOKUP(10,A1:A5,B1:C5)', [['apple', 1]]],
    ['XLOOKUP(11,A1:A5,B1:B5,"none")', 'none'],
    ['XLOOKUP(11,A1:A5,B1:B5,,-1)', 'apple'],
    ['SUM(INDEX(A1:C5,0,1))', 140],
    ['INDEX(A1:C1,2)', 'apple'],
    ['INDEX(A1:A5,6)', '#REF!'],
    ['SUM(OFFSET(A1,3,0,-2))', 60],
    ['OFFSET(A1,-1,0)', '#REF!'],
    ['INDIRECT("Data!A"&2)', 20],
    ['INDIRECT("R[2]C1",FALSE)', 40],
    ['INDIRECT("1+1")', '#REF!'],
    ['ADDRESS(2,28,2,TRUE,"One year")', "'One year'!AB$2"],
    ['ROW()&COLUMN()', '226'],
    ['COLUMNS(A:C)', 3],
  ]));

describe('arrays', () =>
  testFormulas(book, [
    ['MMULT({1,2;3,4},{5;6})', [[17], [39]]],
    [
      'MINVERSE({2,0;1,1})',
      [
        [0.5, 0],
        [-0.5, 1],
      ],
    ],
    ['MINVERSE({1,2;2,4})', '#NUM!'],
    ['TRANSPOSE({1,2})', [[1], [2]]],
    ['SEQUENCE(,3,0,5)', [[0, 5, 10]]],
    ['SORT({"b",2,TRUE,1},,,TRUE)', [[1, 2, 'b', true]]],
    [
      'SORT({1,"a";2,"b"},2,-1)',
      [
        [2, 'b'],
        [1, 'a'],
      ],
    ],
    ['SORTBY({1,2,3},{3,1,2})', [[2, 3, 1]]],
    ['UNIQUE({"a";"A";1})', [['a'], [1]]],
    ['FILTER(B1:B5,A1:A5=20)', [['Apricot'], ['pear']]],
    ['FILTER(B1:B5,A1:A5=0)', '#CALC!'],
    ['TAKE(A1:A5,-2)', [[40], [50]]],
    ['DROP({1,2,3},,-1)', [[1, 2]]],
    ['DROP(A1:A5,5)', '#CALC!'],
    [
      'VSTACK({1,2},3)',
      [
        [1, 2],
        [3, '#N/A'],
      ],
    ],
    [
      'HSTACK({1;2},3)',
      [
        [1, 3],
        [2, '#N/A'],
      ],
    ],
    ['CHOOSEROWS(A1:A5,-1,1)', [[50], [10]]],
    ['CHOOSECOLS({1,2},3)', '#VALUE!'],
  ]));

describe('money', () =>
  testFormulas(book, [
    ['NPV(0.25,10,10)', 14.4],
    ['IRR({-100,0,121})', 0.1],
    ['IRR({-100,230,-132},0.25)', 0.2],
    ['IRR({-100,1})', -0.99],
    ['IRR({1,2})', '#NUM!'],
    ['XIRR({-100,125},{1,366})', 0.25],
    ['XNPV(0.25,{-1,2},{1,366})', 0.6],
    ['MIRR({-100,50,66},0.3,0.1)', 0.1],
    ['FV(0.1,2,-1,-1)', 3.31],
    ['PV(0.25,2,-1,0,1)', 1.8],
    ['PMT(0.25,2,1)', -1 / 1.44],
    ['PMT(0,4,10)', -2.5],
    ['IPMT(0.25,2,2,1.44)', -0.2],
    ['PPMT(0.25,1,2,1.44)', -0.64],
    ['CUMIPMT(0.25,2,1.44,1,2,0)', -0.56],
    ['NPER(1,0,-1,3)', Math.log2(3)],
    ['RATE(2,-1,1.44)', 0.25],
    ['SLN(10,1,2)', 4.5],
  ]));

describe('dates', () =>
  testFormulas(book, [
    ['DATE(2020,1,1)', 43831],
    ['DATE(119,14,0)', 43861],
    ['DATE(1900,2,29)', 60],
    ['DAY(60)&MONTH(61)', '293'],
    ['YEAR(-1)', '#NUM!'],
    ['WEEKDAY(43831)', 4],
    ['WEEKDAY(43831,3)', 2],
    ['EDATE(43861,1)', 43890],
    ['EOMONTH(43831,-1)', 43830],
    ['DAYS("2020-03-01",43831)', 60],
    ['YEARFRAC(43861,43921)', 1 / 6],
    ['YEARFRAC(43831,43891,1)', 60 / 366],
    ['YEARFRAC(43466,44196,1)', 730 / 365.5],
    ['NETWORKDAYS(43831,43861,{43831,43834})', 22],
    ['NETWORKDAYS(43837,43831)', -5],
    ['WORKDAY(43833,1,43836)', 43837],
  ]));

describe('dates from 1904', () =>
  testFormulas({ ...book, date1904: true }, [
    ['DATE(2020,1,1)', 42369],
    ['YEAR(0)', 1904],
    ['WEEKDAY(42369)', 4],
    ['"2020-01-01"+0', 42369],
    ['DATE(1903,1,1)', '#NUM!'],
    ['MAXA("2020-01-01")', 42369],
    // 2020 has 366 days, so this is one year of 365.
    ['XNPV(0.25,{-1,2},{42369,"2020-12-31"})', 0.6],
  ]));

describe('text', () =>
  testFormulas(book, [
    ['CONCAT(A1:C1,TRUE)', '10apple1TRUE'],
    ['LEFT(123,2)&RIGHT("abc",0)&MID("abc",2,9)', '12bc'],
    ['TRIM("  a   b ")', 'a b'],
    ['EXACT("a",UPPER("a"))', false],
    ['FIND("P","apple")', '#VALUE!'],
    ['SEARCH("P?e","apple")', 3],
    ['SUBSTITUTE("a-b-c","-","+",2)', 'a-b+c'],
    ['VALUE("1e3")', 1000],
    ['VALUE(TRUE)', '#VALUE!'],
    ['TEXT(1234.5,"#,##0.00")', '1,234.50'],
    ['REPT("ab",20000)', '#VALUE!'],
    ['COUNTIF(B1:B5,REPT("*a",100)&"b")+ISERROR(SEARCH(REPT("*a",100)&"b",REPT("a",9999)))', 1],
  ]));
