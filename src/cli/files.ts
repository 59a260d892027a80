import { readFile as readWhole, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { InputError } from '../core/errors';
import { LIMITS } from '../core/limits';
import { readFile, type FileSheet } from '../hosts/files/read';
import { oneOf } from './command';
import { plainLine } from './terminal';

/** The options of every command that reads a file. */
export const FILE_OPTIONS = {
  decimal: { type: 'string' },
  dates: { type: 'string' },
  encoding: { type: 'string' },
} as const;

type FileFlags = Partial<Record<keyof typeof FILE_OPTIONS, string>>;

export const FILE_USAGE = `  --decimal point|comma          The decimal mark, where a file leaves it open
  --dates day-first|month-first  The order in dates, where a file leaves it open
  --encoding NAME                The code page of a text file, such as windows-1251 or shift_jis`;

const FAULTS: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'you may not read it',
};

/** A file's content, unless it is missing or too large. */
export async function readBytes(path: string): Promise<Uint8Array> {
  try {
    if ((await stat(path)).size > LIMITS.fileBytes) {
      throw new Error(`it is larger than ${LIMITS.fileBytes / 2 ** 20} MB`);
    }
    return await readWhole(path);
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new InputError(`Cannot read ${path}: ${FAULTS[code] ?? message}.`);
  }
}

/** The sheets of a CSV, TSV or xlsx file. */
export async function readSheets(path: string, flags: FileFlags): Promise<FileSheet[]> {
  const options = {
    decimal: oneOf('decimal', flags.decimal, ['point', 'comma']),
    dates: oneOf('dates', flags.dates, ['day-first', 'month-first']),
    encoding: flags.encoding,
  };
  const sheets = await readFile(await readBytes(path), basename(path), options);
  for (const { warning } of sheets) if (warning) console.error('lundberg: %s', warning);
  return sheets;
}

/** The cells of a file that should hold one table. The user is told if it holds more. */
export async function readFirstSheet(path: string, flags: FileFlags): Promise<FileSheet['cells']> {
  const sheets = await readSheets(path, flags);
  const [{ name, cells }] = sheets;
  if (sheets.length > 1)
    console.error(
      plainLine(`lundberg: ${path} has ${sheets.length} sheets. Only the first, ${name}, is read.`),
    );
  return cells;
}
