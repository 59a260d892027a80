/** Tells whether an address or the selection means a table to simulate, or the output of a model in formulas. */
import { isBlank } from '../../cells/values/grid';
import { attempt } from '../../core/errors';
import { kindOf } from '../../workers/registry';
import { addressOf, parseAddress } from '../address';
import type { Pane } from '../context';
import type { Job } from '../task';
import type { Place } from '../workbook';

export interface FormulaPanelProps {
  /** Cells, ranges and names, as typed. */
  outputs: string;
  setOutputs(outputs: string): void;
  /** The outputs for a run with none typed: the selection, if it is of use. */
  findOutputs(work: Job): Promise<string>;
  /** Changes whenever the workbook should be looked at again. */
  version: number;
  /** Run has been pressed already. */
  startsAtOnce: boolean;
}

/** With formulas, an empty address asks for likely outputs. */
export interface Source {
  kind: 'table' | 'formulas';
  address: string;
}

/** A known table that is larger than this is not searched for draws, since that would read it twice. */
const MOST_SEARCHED = 50_000;
const DRAW = /\b(RAND(BETWEEN|ARRAY)?|SIM\.(DRAW|JOINT))\(|_SIM_(DRAW|JOINT)\(|\b(Risk|Vose)[A-Z]\w+\(/i;

const sizeOf = ({ rows, columns }: Place): number => rows * columns;

/** Whether a place has a formula, and whether there are draws or data tables on the sheets that its own leads to. */
async function formulasAt(
  { workbook }: Pane,
  place: Place,
  work?: Job,
  from: string[] | 'all' = [place.sheet],
): Promise<{ hasFormula: boolean; isRandom: boolean }> {
  const { sheets } = await workbook.readBook({ ...work, from: from === 'all' ? undefined : from });
  const cells = sheets.find(({ name }) => name.toLowerCase() === place.sheet.toLowerCase())?.cells;
  const { eachCell } = await import('../../core/formulas/sheet-cells');
  const area = {
    top: place.row,
    left: place.column,
    bottom: place.row + place.rows - 1,
    right: place.column + place.columns - 1,
  };
  let hasFormula = !!cells?.arrays.some(
    (one) =>
      one.top <= area.bottom && one.bottom >= area.top && one.left <= area.right && one.right >= area.left,
  );
  if (cells) eachCell(cells, area, (index) => (hasFormula ||= cells.formulas[index] >= 0));
  const isRandom = sheets.some(
    (sheet) => sheet.cells?.dataTables.length || sheet.cells?.formulaTexts.some((text) => DRAW.test(text)),
  );
  return { hasFormula, isRandom };
}

/** Whether typed text can only mean outputs: one cell, a name, or a list. */
export function namesOutputs(address: string): boolean {
  const place = attempt(() => parseAddress(address));
  return place instanceof Error || sizeOf(place) === 1;
}

/** Whether a range that is no known table is a set of outputs. */
export async function holdsOutputs(pane: Pane, place: Place, work?: Job): Promise<boolean> {
  const { hasFormula, isRandom } = await formulasAt(pane, place, work);
  return hasFormula && isRandom;
}

/** The selected cell, if a user who presses Run may mean it rather than the outputs that are chosen. */
export async function otherOutput(
  pane: Pane,
  outputs: readonly string[],
  work: Job,
): Promise<string | undefined> {
  const selection = await pane.workbook.selection();
  if (sizeOf(selection) > 1 || outputs.includes(addressOf(selection))) return undefined;
  const [[value]] = await pane.workbook.read(selection);
  const isFigure = typeof value === 'number' || typeof value === 'boolean';
  return isFigure && (await holdsOutputs(pane, selection, work)) ? addressOf(selection) : undefined;
}

/**
 * One cell stands for the table around it, unless it is a formula of a model. A model may well have the headings Year
 * and Loss. `run` is given where Run was pressed, on whatever happened to be selected.
 */
export async function selectedSource(pane: Pane, run?: Job): Promise<Source> {
  const { workbook } = pane;
  const selection = await workbook.selection();
  const block = sizeOf(selection) === 1 ? await workbook.region(selection) : selection;
  const table: Source = { kind: 'table', address: addressOf(block) };
  const outputs: Source = { kind: 'formulas', address: addressOf(selection) };
  const top = await workbook.read({
    ...block,
    rows: Math.min(block.rows, 100),
    columns: Math.min(block.columns, 100),
  });
  if (kindOf(top)) {
    const mayBeOutput =
      block !== selection &&
      sizeOf(block) <= MOST_SEARCHED &&
      typeof (await workbook.read(selection))[0][0] !== 'string';
    const found = mayBeOutput && (await formulasAt(pane, selection, run));
    return found && found.hasFormula && found.isRandom ? outputs : table;
  }
  const { hasFormula, isRandom } = await formulasAt(pane, selection, run);
  if (hasFormula && (isRandom || sizeOf(selection) === 1)) return outputs;
  const offers: Source = { kind: 'formulas', address: '' };
  if (sizeOf(block) === 1 || top.every((row) => row.every(isBlank))) return offers;
  // A table with wrong headings goes to the register's panel, which says what is missing. One row may be a merged title.
  if (selection.rows > 1) return table;
  // A workbook often opens on a sheet of inputs, which leads to none of its draws.
  return isRandom || (run && (await formulasAt(pane, selection, run, 'all')).isRandom) ? offers : table;
}
