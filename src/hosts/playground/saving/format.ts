// A saved workbook is a list of JSON texts. The first is the grid's state without its cells, with the number of
// texts. Each of the others is a list of rows.
import type { Sparse } from '../grid/cells';
import type { GridState } from '../grid/grid';
import { inSlices } from '../../slices';

/** Raise this only with a way to read the older formats. */
export const FORMAT = 1;
const PART_CHARACTERS = 500_000;

type Kind = 'stored' | 'spilled';
type Row = [kind: Kind, sheet: string, row: number, cells: Record<number, unknown>];

function matrixOf(state: GridState, kind: Kind, sheet: string): Sparse<unknown> {
  return kind === 'stored'
    ? (state.workbook.sheets![sheet].cellData ??= {})
    : ((state.spilled ??= {})[sheet] ??= {});
}

/** The texts of the cells. The page stays free meanwhile. Abort if the grid changes, since the texts would mix two states. */
export async function rowParts(state: GridState, signal?: AbortSignal): Promise<string[]> {
  const sheets = Object.entries(state.workbook.sheets ?? {});
  const parts: string[] = [];
  let rows: string[] = [];
  let size = 0;
  const endPart = (): void => {
    parts.push(`[${rows.join()}]`);
    [rows, size] = [[], 0];
  };
  for (const [id, { rowCount = 0, cellData }] of sheets) {
    for (const [kind, matrix] of [
      ['stored', cellData],
      ['spilled', state.spilled?.[id]],
    ] as const) {
      const addRow = (row: number): void => {
        if (!matrix?.[row]) return;
        const text = JSON.stringify([kind, id, row, matrix[row]]);
        rows.push(text);
        size += text.length;
        if (size > PART_CHARACTERS) endPart();
      };
      await inSlices(new Array(rowCount).keys(), addRow, signal);
    }
  }
  endPart();
  return parts;
}

/** All texts of a saved workbook, given its `rowParts`. */
export function toParts(state: GridState, parts: string[]): string[] {
  const sheets = Object.entries(state.workbook.sheets ?? {});
  const frames = Object.fromEntries(sheets.map(([id, sheet]) => [id, { ...sheet, cellData: undefined }]));
  const head = {
    ...state,
    spilled: undefined,
    workbook: { ...state.workbook, sheets: frames },
    parts: parts.length,
  };
  return [JSON.stringify(head), ...parts];
}

/** Throws if the texts are damaged or incomplete. */
export function fromParts([head, ...rest]: string[]): GridState {
  const { parts, ...state } = JSON.parse(head) as GridState & { parts: number };
  const { sheetOrder = [], sheets = {} } = state.workbook;
  if (parts !== rest.length || sheetOrder.length === 0 || !sheetOrder.every((id) => sheets[id]?.id === id))
    throw new Error('a part is missing');
  for (const part of rest)
    for (const [kind, sheet, row, cells] of JSON.parse(part) as Row[])
      matrixOf(state, kind, sheet)[row] = cells;
  return state;
}
