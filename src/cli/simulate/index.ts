import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { basename, dirname } from 'node:path';
import { columnUseText } from '../../cells/tables/column-use';
import type { Cell } from '../../cells/types';
import type { Conventions } from '../../cells/values/grid';
import { InputError, isRefusal } from '../../core/errors';
import {
  DEFAULT_LEVELS,
  DEFAULT_MOST_TRIALS,
  DEFAULT_TRIALS,
  SAMPLINGS,
  type RunSettings,
} from '../../core/simulation/engine/settings';
import type { FileSheet } from '../../hosts/files/read';
import { writeXlsx } from '../../hosts/xlsx/write';
import { defaultWorkers, startWorkers, stopKeptWorkers } from '../../workers/jobs/pool';
import { kindOf, KINDS, KNOWN_TABLES, type TableKindName } from '../../workers/registry';
import { spawnInNode } from '../../workers/spawn-node';
import { oneOf, parseArguments, UsageError } from '../command';
import { FILE_OPTIONS, FILE_USAGE, readSheets } from '../files';
import { plainLine, showProgress, terminalText } from '../terminal';
import { CATASTROPHE } from './catastrophe';
import { CREDIT } from './credit';
import { numberOption, numbersOption, valueOptions } from './kind';
import type { SimulateInput, SimulateKind, SimulateOutput } from './kind';
import { LOSS_DATABASE } from './loss-database';
import { REGISTER } from './register';
import type { WorkbookInput } from './workbook';
import { WORKBOOK } from './workbook-options';

const COMMANDS: Record<TableKindName, SimulateKind> = {
  register: REGISTER,
  lossDatabase: LOSS_DATABASE,
  catastrophe: CATASTROPHE,
  credit: CREDIT,
};

export const usage = `Usage: lundberg simulate FILE [OPTION]...

Simulates the formulas of a workbook, or the table in a CSV, TSV or xlsx file. A table's headings
say what kind it is. With --output, or without such a table, the formulas are simulated.

  --trials N                     Trials, or simulated years (default ${DEFAULT_TRIALS})
  --precision 1%                 Run until the simulation error of VaR, at 95%, is within this share of it.
                                 --trials is then the most (default ${DEFAULT_MOST_TRIALS})
  --seed S                       A number or text (default 1)
  --levels 0.99,0.999            Confidence levels (default ${DEFAULT_LEVELS.join(',')})
  --sampling plain|efficient     Efficient has less error in the same time (default plain)
  --workers N                    Threads (default: one for each processor). They never change the result
  --sheet NAME                   The sheet to read, where a workbook has several
  --out FILE.xlsx                Also write the result sheets to a new file
  --json                         Print the figures as JSON
${FILE_USAGE}

${[WORKBOOK, ...Object.values(COMMANDS)].map((command) => command.usage).join('\n\n')}`;

const SHARED_OPTIONS: SimulateKind['options'] = {
  ...valueOptions('trials', 'precision', 'seed', 'levels', 'sampling', 'workers', 'out'),
  json: { type: 'boolean' },
};
const TABLE_OPTIONS = { ...SHARED_OPTIONS, ...FILE_OPTIONS, ...valueOptions('sheet') };

function readSettings(flags: SimulateInput['flags']): RunSettings {
  const precision = numberOption('precision', flags.precision);
  return {
    trials:
      numberOption('trials', flags.trials) ??
      (precision === undefined ? DEFAULT_TRIALS : DEFAULT_MOST_TRIALS),
    seed: flags.seed?.trim() || '1',
    levels: numbersOption('levels', flags.levels) ?? [...DEFAULT_LEVELS],
    precision,
    sampling: oneOf('sampling', flags.sampling?.trim().toLowerCase(), SAMPLINGS),
  };
}

export async function run(args: string[]): Promise<number> {
  const own = [WORKBOOK, ...Object.values(COMMANDS)].map((command) => command.options);
  const known: SimulateKind['options'] = Object.assign({}, TABLE_OPTIONS, ...own);
  const { values, positionals } = parseArguments(args, known, 1);
  const [file] = positionals;
  if (file === undefined) throw new UsageError('Name the file to simulate.');
  const flags = values as Partial<Record<string, string>>;
  const switches = new Set(Object.keys(values).filter((name) => values[name] === true));
  const workers = numberOption('workers', flags.workers) ?? defaultWorkers(availableParallelism());
  if (!Number.isInteger(workers) || workers < 1 || workers > 64)
    throw new UsageError('--workers takes a whole number from 1 to 64.');
  const settings = readSettings(flags);
  if (flags.out !== undefined) checkOutput(flags.out);

  // The workers start while the file is read.
  const pool = { spawn: spawnInNode, workers, keep: true, onProgress: showProgress };
  const lists = values as WorkbookInput['lists'];
  startWorkers(pool, lists.output && 'workbook');
  const input = { file, flags, switches, lists, settings, pool };
  try {
    if (lists.output) return await simulateFormulas(input);
    let sheets: FileSheet[] = [];
    let table: ReturnType<typeof chooseTable>;
    try {
      sheets = await readSheets(file, flags);
      table = chooseTable(sheets, input);
    } catch (error) {
      const hasTable = flags.sheet !== undefined || sheets.some(({ cells }) => kindOf(cells));
      if (hasTable || !isRefusal(error)) throw error;
      return await simulateFormulas(input, error);
    }
    const { cells, kind } = table;
    checkOptions(input, { ...TABLE_OPTIONS, ...COMMANDS[kind].options }, KINDS[kind].label);
    const { decimal, dates } = flags as Conventions;
    const options = { origin: { row: 0, column: 0 }, decimal, dates };
    await report(await COMMANDS[kind].run({ ...input, cells, options }), input);
    return 0;
  } finally {
    stopKeptWorkers();
  }
}

function checkOptions({ file, flags }: WorkbookInput, known: SimulateKind['options'], label: string): void {
  const foreign = Object.keys(flags).find((name) => !(name in known));
  if (foreign) throw new UsageError(`--${foreign} does not apply: ${file} is read as ${label}.`);
}

/** `asTable` is why the file is no table. If no output is named and none can be found, that is the better message. */
async function simulateFormulas(input: WorkbookInput, asTable?: Error): Promise<number> {
  const { readWorkbook, likelyOutputs, runWorkbook } = await import('./workbook');
  const book = await readWorkbook(input.file).catch((error) => Promise.reject(asTable ?? error));
  const likely = asTable ? await likelyOutputs(book) : [];
  if (asTable && likely.length === 0) throw asTable;
  if (asTable && !likely.some(({ reason }) => reason === 'marked' || reason === 'data table')) {
    const rows = likely.map(({ cell, name, range }) => [
      `  ${cell}`,
      name === cell ? '' : name,
      range ? `one trial of ${range}` : '',
    ]);
    const lines = rows.map((row) =>
      row
        .map((text, column) => plainLine(text).padEnd(Math.max(...rows.map((each) => each[column].length))))
        .join('  ')
        .trimEnd(),
    );
    console.error(
      `lundberg: Choose the cell to simulate with --output. Likely cells:\n\n${lines.join('\n')}`,
    );
    return 2;
  }
  checkOptions(input, { ...SHARED_OPTIONS, ...WORKBOOK.options }, KINDS.workbook.label);
  await report(await runWorkbook(book, input), input);
  return 0;
}

async function report(output: SimulateOutput, { file, flags, switches }: WorkbookInput): Promise<void> {
  const { json, text, notes, columns } = output;
  // A program that reads the JSON is warned only if something was left out.
  const tellsColumns = columns && (!switches.has('json') || columns.unread.length + columns.notes.length > 0);
  showProgress({ stage: '', share: 1 });
  for (const note of [...(tellsColumns ? [columnUseText(columns)] : []), ...notes])
    console.error(`lundberg: ${plainLine(note)}`);
  if (switches.has('json')) console.log(JSON.stringify(json));
  else console.log(terminalText(text));
  if (!flags.out) return;
  const sheets = output.sheets({ source: basename(file), columns });
  await writeFile(flags.out, await writeXlsx(sheets), { flag: 'wx' });
}

function checkOutput(out: string): void {
  if (!/\.xlsx$/i.test(out)) throw new UsageError(`--out takes the name of an xlsx file, not "${out}".`);
  if (existsSync(out))
    throw new InputError(`${out} exists, and is never overwritten. Give --out a new name.`);
  if (!existsSync(dirname(out))) throw new InputError(`Cannot write ${out}: there is no such folder.`);
}

function chooseTable(
  sheets: FileSheet[],
  { file, flags }: WorkbookInput,
): { cells: Cell[][]; kind: TableKindName } {
  const cells = chooseSheet(sheets, flags.sheet);
  const kind = kindOf(cells);
  if (kind) return { cells, kind };
  throw new InputError(`The headings of ${file} are not those of ${KNOWN_TABLES}.`);
}

function chooseSheet(sheets: FileSheet[], wanted?: string): Cell[][] {
  const suitable = sheets.filter(({ name, cells }) =>
    wanted === undefined ? sheets.length === 1 || kindOf(cells) : name.toLowerCase() === wanted.toLowerCase(),
  );
  if (suitable.length === 1) return suitable[0].cells;
  const names = (suitable.length > 0 ? suitable : sheets).map(({ name }) => `"${name}"`).join(', ');
  throw new InputError(`Choose the sheet to simulate with --sheet: the file has ${names}.`);
}
