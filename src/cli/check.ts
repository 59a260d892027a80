import { basename } from 'node:path';
import { within } from '../core/errors';
import { BookIndex } from '../core/formulas/book-index';
import { checkBook, type CheckResult } from '../core/formulas/check';
import { lundbergFunctions } from '../functions/in-formulas';
import { readBook } from '../hosts/xlsx/book';
import { countText } from '../reports/sheets/numbers';
import { parseArguments, UsageError } from './command';
import { readBytes } from './files';
import { plainLine } from './terminal';

export const usage = `Usage: lundberg check BOOK.xlsx [--json]

Calculates each formula from the stored values of the cells that it reads, as a simulation
would, and compares the result with the value that Excel stored for it.

  --json  Print the counts, and every formula that differs or cannot be calculated

Exit status: 1 if any formula differs.`;

const MOST_LINES = 20;

function section(title: string, lines: string[]): string[] {
  if (lines.length === 0) return [];
  const more = lines.length > MOST_LINES ? [`and ${lines.length - MOST_LINES} more, which --json lists`] : [];
  return ['', title, ...[...lines.slice(0, MOST_LINES), ...more].map((line) => `  ${plainLine(line)}`)];
}

function textOf({ formulas, agree, unchecked, differ, unsupported }: CheckResult): string {
  const shown = (value: unknown): string => (value === null ? 'a blank' : JSON.stringify(value));
  return [
    `${countText(agree)} of ${countText(formulas - unchecked)} formulas agree with the workbook.`,
    ...(unchecked > 0
      ? [
          `${countText(unchecked)} more cannot be checked: they draw random numbers, read the clock or lack stored values.`,
        ]
      : []),
    ...section(
      `${countText(differ.length)} differ. Recalculate the workbook and save it, then check again:`,
      differ.map(
        ({ cell, stored, computed }) => `${cell}: stored ${shown(stored)}, calculated ${shown(computed)}`,
      ),
    ),
    ...section(
      `${countText(unsupported.length)} cannot be calculated:`,
      unsupported.map(({ cell, reason }) => `${cell}: ${reason}`),
    ),
  ].join('\n');
}

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseArguments(args, { json: { type: 'boolean' } }, 1);
  if (positionals.length === 0) throw new UsageError('Name a workbook.');
  const bytes = await readBytes(positionals[0]);
  const book = within(basename(positionals[0]), () => readBook(bytes));
  const result = checkBook(new BookIndex(book), lundbergFunctions);
  console.log(values.json ? JSON.stringify(result) : textOf(result));
  return result.differ.length > 0 ? 1 : 0;
}
