import { closeSync, ftruncateSync, openSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32, deflateRawSync } from 'node:zlib';
import { Zip } from 'fflate';
import { lundberg, temporaryFolder } from './run';

const folder = temporaryFolder();
/** Doing what is asked here, instead of refusing it, would run out of one or the other. */
const CAPS = { megabytes: 256, seconds: 60 };

function file(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

test('formulas past a limit are refused under a cap on memory and time', () => {
  const register = '{"Name","Frequency","Severity";"A","Poisson(1e6)","Gamma(2, 1)"}';
  const refusals = [
    ['RISK.MEAN(REPT("Sum(",5000)&"1"&REPT(")",5000))', /24/],
    ['RISK.MEAN("Sum("&REPT("Poisson(1), ",2500)&"1)")', /2,?000/],
    ['PANJER("Poisson(1)","Gamma(2, 1)",1,1E9)', /262,144/],
    ['RISK.FFT("Poisson(1)","Gamma(2, 1)",1,1E9)', /262,144/],
    ['RISK.DISCRETIZE("Gamma(2, 1)",1,1E9)', /262,144/],
    ['RISK.BOUNDS("Compound(Poisson(9), Gamma(2, 1))",0.9,1E-9)', /larger step/],
    ['RISK.COMPARE("Gamma(2, 1)",0.9,1E9)', /50,000,000/],
    ['SIM.SAMPLE("Gamma(2, 1)",1E9)', /262,145/],
    ['SIM.SAMPLE("Compound(Poisson(1e9), Gamma(2, 1))",100)', /losses/],
    [`SIM.RUN(${register},1E9)`, /50,000,000/],
    [`SIM.RUN(${register},1E6)`, /task pane/],
    ['SIM.ARRIVALS(1E9,1)', /\d/],
    ['SIM.SHOCKS({1E9},{0.5},1000)', /\d/],
    ['COPULA.SAMPLE("GaussCopula(0.5)",200000,1000)', /\d/],
    ['RISK.HISTOGRAM({1;2;3},1E9)', /10,000/],
    ['CREDIT.RISKPLUS({"Exposure","PD";1E9,0.1},1,1)', /unit/],
    ['CREDIT.METRICS({"Exposure","PD";1E9,0.1;1,0.1},0.2,1)', /unit/],
    ['OPTION.CRR("call",1,1,1,0,0.2,1E9)', /steps/],
    ['OPTION.PATHS(1,0,0.2,1,100000,10000)', /\d/],
  ];
  const { stdout } = lundberg(['eval', '--json'], {
    ...CAPS,
    input: refusals.map(([formula]) => formula).join('\n'),
  });
  const answers = stdout
    .trim()
    .split('\n')
    .map((line, index) => [refusals[index][0], JSON.parse(line)]);
  expect(answers).toEqual(
    refusals.map(([formula, message]) => [
      formula,
      { error: '#VALUE!', message: expect.stringMatching(message) },
    ]),
  );
});

function sparseFile(name, bytes) {
  const descriptor = openSync(join(folder, name), 'w');
  ftruncateSync(descriptor, bytes);
  closeSync(descriptor);
  return join(folder, name);
}

function swellingWorkbook() {
  const parts = [];
  const zip = new Zip((_, part) => parts.push(part));
  const spaces = Buffer.alloc(401 * 2 ** 20, ' ');
  // Node's own compressor is many times quicker than fflate's.
  const entry = { filename: 'xl/workbook.xml', compression: 8, size: spaces.length, crc: crc32(spaces) };
  zip.add(entry);
  entry.ondata(null, deflateRawSync(spaces, { level: 1 }), true);
  zip.end();
  return file('swelling.xlsx', Buffer.concat(parts));
}

const risks = (count, frequency) =>
  file(
    `${count}.csv`,
    `Name,Frequency,Severity\n${Array.from({ length: count }, (_, index) => `Risk ${index},${frequency},1`).join('\n')}`,
  );

test.each([
  ['a large file', () => [sparseFile('large.csv', 101 * 2 ** 20)], /100 MB/],
  ['a workbook that swells', () => [swellingWorkbook()], /400 MB/],
  ['too many cells', () => [file('wide.csv', `${'1,'.repeat(9999)}1\n${'1\n'.repeat(2000)}`)], /cells/],
  ['too many trials', () => [risks(1, 1), '--trials', '1e9'], /50,000,000/],
  ['too many risks', () => [risks(1001, 1)], /1,000/],
  ['too many losses', () => [risks(2, 'Poisson(1e6)'), '--trials', '1e7'], /losses/],
  ['too many values to hold', () => [risks(50, 1), '--trials', '5e7', '--levels', '0.5'], /memory/],
])('simulate refuses %s under the same caps', (_, args, message) => {
  expect(lundberg(['simulate', ...args()], CAPS)).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});
