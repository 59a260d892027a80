import { createInterface } from 'node:readline';
import type { ResultCell } from '../cells/types';
import { CATALOGUE } from '../functions/generated/catalogue';
import type { FileSheet } from '../hosts/files/read';
import { createEvaluator, type Evaluation } from '../hosts/univer/evaluator';
import { parseArguments, UsageError } from './command';
import { invokeWithRemarks } from './eval-remarks';
import { FILE_OPTIONS, FILE_USAGE, readSheets } from './files';

export const usage = `Usage: lundberg eval [--sheet NAME=FILE]... [--json] [FORMULA]...

Evaluates spreadsheet formulas, or those on standard input, one a line.

  --sheet NAME=FILE              Make a CSV, TSV or xlsx file the sheet NAME. Of a workbook,
                                 take the sheet called NAME, or else the first
  --json                         Print one line of JSON for each formula
${FILE_USAGE}

Example: lundberg eval --sheet fire=losses.csv '=GPDVAR(fire!B:B, 0.995)'`;

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseArguments(args, {
    sheet: { type: 'string', multiple: true },
    json: { type: 'boolean' },
    ...FILE_OPTIONS,
  });
  const sheets: FileSheet[] = [];
  for (const option of values.sheet ?? []) {
    const [, name, path] = /^([^=]+)=(.+)$/s.exec(option) ?? [];
    if (!name) throw new UsageError(`--sheet takes NAME=FILE, not "${option}".`);
    const isNamed = (sheet: FileSheet): boolean => sheet.name.toLowerCase() === name.toLowerCase();
    if (sheets.some(isNamed)) throw new UsageError(`Two sheets are named ${name}.`);
    const found = await readSheets(path, values);
    const chosen = found.find(isNamed) ?? found[0];
    if (found.length > 1 && !isNamed(chosen)) {
      console.error(`lundberg: ${path} has no sheet ${name}, so its first sheet, ${chosen.name}, is read.`);
    }
    sheets.push({ name, cells: chosen?.cells ?? [] });
  }

  const evaluate = createEvaluator(sheets, CATALOGUE, invokeWithRemarks());
  let status = 0;
  for await (const formula of positionals.length > 0 ? positionals : readFormulas()) {
    const evaluation = evaluate(formula);
    if ('error' in evaluation) status = 1;
    console.log('%s', values.json ? JSON.stringify(evaluation) : plainText(evaluation));
  }
  return status;
}

async function* readFormulas(): AsyncGenerator<string> {
  for await (const line of createInterface({ input: process.stdin, crlfDelay: Infinity })) {
    if (line.trim() !== '') yield line;
  }
}

/** A table is printed with tabs, ready to be pasted into a sheet. */
function plainText(evaluation: Evaluation): string {
  if ('error' in evaluation) return `${evaluation.error} ${evaluation.message}`;
  const { value } = evaluation;
  return Array.isArray(value) ? value.map((row) => row.map(field).join('\t')).join('\n') : field(value);
}

function field(cell: ResultCell): string {
  if (typeof cell !== 'string') return String(cell).replace(/true|false/, (word) => word.toUpperCase());
  return /^"|[\t\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}
