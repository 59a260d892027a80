import type { ResultCell } from '../cells/types';
import type { Progress } from '../core/simulation/engine/job';
import { wrapText } from '../reports/sheets/measure';
import { countText } from '../reports/sheets/numbers';

const LINE_WIDTH = 100;
const GAP = '  ';
/** Longer text goes on in the next line. */
const WIDEST_CELL = 34;
/** After the first column, these say which row is which, and are repeated with it. */
const KEY_HEADINGS = ['Level', 'Method'];

/** A control character in a user's text could rewrite the terminal. */
export function plainLine(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}

/** Chinese, Japanese and Korean characters take two columns. */
function widthOf(text: string): number {
  return text.length + (text.match(/[\u1100-\u115f\u2e80-\ud7a3\uff00-\uff60]/g)?.length ?? 0);
}

function linesOf(text: string, width: number): string[] {
  const line = plainLine(text);
  return widthOf(line) <= width ? [line] : wrapText(line, (width * line.length) / widthOf(line));
}

/** Numbers have seven digits, and an exponent only if they are extreme. */
function cellLines(cell: ResultCell): string[] {
  if (typeof cell !== 'number') return linesOf(String(cell), WIDEST_CELL);
  const isExtreme = Math.abs(cell) >= 1e15 || (cell !== 0 && Math.abs(cell) < 1e-9);
  const notation = isExtreme ? 'scientific' : 'standard';
  return [cell.toLocaleString('en-US', { maximumSignificantDigits: 7, notation })];
}

/** The columns in groups that each fit a line, every group beginning with the columns that name the rows. */
function columnGroups(headings: readonly ResultCell[], widths: readonly number[]): number[][] {
  let keys = 1;
  while (keys < widths.length - 1 && KEY_HEADINGS.includes(String(headings[keys]))) keys++;
  const columns = [...widths.keys()];
  const groups = [columns.slice(0, keys)];
  for (const column of columns.slice(keys)) {
    const group = groups[groups.length - 1];
    const width = group.reduce((sum, each) => sum + widths[each] + GAP.length, widths[column]);
    if (width <= LINE_WIDTH || group.length === keys) group.push(column);
    else groups.push([...columns.slice(0, keys), column]);
  }
  return groups;
}

/** A table in columns, all but the first set to the right. A wide one goes on below itself. */
function alignedText(table: ResultCell[][]): string {
  const cells = table.map((row) => row.map(cellLines));
  const widths = cells[0].map((_, column) =>
    cells.reduce((width, row) => Math.max(width, ...(row[column] ?? []).map(widthOf)), 0),
  );
  const padded = (text: string, column: number): string => {
    const room = ' '.repeat(widths[column] - widthOf(text));
    return column === 0 ? text + room : room + text;
  };
  const rowText = (row: string[][], group: number[]): string[] =>
    Array.from({ length: Math.max(1, ...group.map((column) => row[column]?.length ?? 0)) }, (_, line) =>
      group
        .map((column) => padded(row[column]?.[line] ?? '', column))
        .join(GAP)
        .trimEnd(),
    );
  return columnGroups(table[0], widths)
    .map((group) => cells.flatMap((row) => rowText(row, group)).join('\n'))
    .join('\n\n');
}

/** Paragraphs and tables, with an empty line between them, in lines of at most 100 columns. */
export function terminalText(parts: readonly (string | ResultCell[][])[]): string {
  return parts
    .map((part) => (typeof part === 'string' ? linesOf(part, LINE_WIDTH).join('\n') : alignedText(part)))
    .join('\n\n');
}

/** One line that counts up and then clears itself, where a person is watching. */
export function showProgress({ stage, share }: Progress): void {
  if (!process.stderr.isTTY) return;
  const text =
    typeof stage === 'string'
      ? stage
      : `${countText(Math.round(share * stage))} of ${countText(stage)} trials`;
  process.stderr.write(`\r\u001b[K${share < 1 ? text : ''}`);
}
