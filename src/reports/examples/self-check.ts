import type { Cell } from '../../cells/types';
import { VERSION } from '../../core/generated/version';
import { ExampleBuilder } from './example-builder';
import { referenceTo } from '../sheets/formulas';
import type { Area, Sheet } from '../sheets/sheet';

interface Check {
  name: string;
  formula: string;
  /** From a closed form. */
  expected: number | string | boolean;
  /** Relative. Default: 1e-7. */
  tolerance?: number;
  /** The result where the host passes a blank cell as 0. */
  withBlankAsZero?: number | boolean;
}

interface SelfCheck {
  sheet: Sheet;
  /** The cells with the formulas. */
  results: Area;
  checks: Check[];
}

/** References to the sheet's own data: a range with a heading and a blank, that blank, a spilled table, and a text. */
function checksOn(losses: string, blank: string, spilled: string, text: string): Check[] {
  const geometric = '"NegBinomial(1, 0.2)","Exponential(1)"';
  const draw = (seed: string): string => `SUM(SIM.SAMPLE("Uniform(0, 1)",1,${seed}))`;
  return [
    { name: 'A plain model', formula: 'RISK.VAR("Exponential(1)",0.99)', expected: Math.log(100) },
    { name: 'Model text', formula: 'MODEL.GAMMA(2,0.5)', expected: 'Gamma(shape=2, scale=0.5)' },
    { name: 'An omitted argument', formula: 'INDEX(PANJER("Poisson(1)",1,,3),2,2)', expected: Math.exp(-1) },
    {
      name: 'A range with a heading and a blank',
      formula: `RISK.MEAN(${losses})`,
      expected: 30,
      withBlankAsZero: 22.5,
    },
    // A blank seed means seed 1.
    {
      name: 'A blank argument is not 0',
      formula: `${draw(blank)}<>${draw('0')}`,
      expected: true,
      withBlankAsZero: false,
    },
    { name: 'A spilled table', formula: `RISK.VAR(${spilled},0.9)`, expected: 2 },
    { name: 'Inversion', formula: `CFQUANTILE(${geometric},0.999)`, expected: 5 * Math.log(800) },
    {
      name: 'The fast Fourier transform',
      formula: `RISK.ES(MODEL.COMPOUND(${geometric}),0.999,"fft")`,
      expected: 5 * Math.log(800) + 5,
    },
    { name: 'A fit', formula: `MODEL.PARAM(FIT.MODEL(${losses},"Exponential"),"rate")`, expected: 1 / 30 },
    // Four standard errors.
    {
      name: 'A simulation',
      formula: 'AVERAGE(SIM.SAMPLE("Exponential(1)",10000))',
      expected: 1,
      tolerance: 0.04,
    },
    { name: 'Bad input gives #VALUE!', formula: 'ERROR.TYPE(RISK.VAR("Exponential(1)",99))', expected: 3 },
    { name: 'An infinite mean gives #N/A', formula: 'ISNA(RISK.MEAN("Pareto1(1, 1)"))', expected: true },
    { name: 'Text stays text', formula: text, expected: '=1+1' },
  ];
}

/** A sheet of formulas with known results, which between them use all that the add-in asks of its host. */
export function selfCheck(prefix: string): SelfCheck {
  const sheet = new ExampleBuilder('Self-check', prefix).title(`Self-check of Lundberg ${VERSION}`);
  sheet.note(
    'Each result should equal the expected one, and a chart should stand at the end. You may delete this sheet.',
  );
  const { whole, body } = sheet.section('Data').table([['Loss'], [10], [null], [20], [60]]);
  const [text] = sheet.gap().inputs([['A text', '=1+1']]);
  const table = sheet.gap().spill('PANJER("Poisson(1)",1,1,6)', 6, ['0', '0.000000', '0.000000']);
  const checks = checksOn(
    referenceTo(whole),
    referenceTo({ ...body, row: body.row + 1, rows: 1 }),
    referenceTo(table.whole),
    text,
  );
  const placed = sheet
    .section('Checks')
    .table([
      ['Check', 'Expected', 'Result'],
      ...checks.map(({ name, formula, expected }) => [name, expected, sheet.formula(formula)]),
    ]);
  sheet.chartRow().push({
    kind: 'scatter',
    title: 'Poisson(1) on a logarithmic axis',
    xAxis: { title: 'Count' },
    yAxis: { title: 'Probability', logarithmic: true },
    series: [table.series('Probability')],
  });
  return { sheet: sheet.build(), results: placed.column(2), checks };
}

function agrees(found: Cell, expected: unknown, tolerance = 1e-7): boolean {
  if (typeof found !== 'number' || typeof expected !== 'number') return found === expected;
  return Math.abs(found / expected - 1) <= tolerance;
}

/** What is wrong with the results as they were read back, a line for each fault. */
export function selfCheckFaults({ checks }: SelfCheck, results: Cell[][]): string[] {
  return checks.flatMap(({ name, expected, tolerance }, row) => {
    const [found] = results[row];
    if (agrees(found, expected, tolerance)) return [];
    return [
      `${name}: ${typeof found === 'object' ? (found?.code ?? 'nothing') : found} instead of ${expected}.`,
    ];
  });
}

/** Whether the results show a host that passes blanks as 0. Undefined if they tell nothing either way. */
export function blankArrivedAsZero({ checks }: SelfCheck, results: Cell[][]): boolean | undefined {
  const telling = checks.flatMap((check, row) =>
    'withBlankAsZero' in check ? [{ ...check, found: results[row][0] }] : [],
  );
  if (telling.some(({ found, withBlankAsZero }) => agrees(found, withBlankAsZero))) return true;
  return telling.every(({ found, expected }) => agrees(found, expected)) ? false : undefined;
}
