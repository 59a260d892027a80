/** Sheets of single trials: the outputs in all of them, or every cell in one. */
import type { Replay, ReplayedCell, WorkbookResult } from '../../core/formulas/simulation/types';
import { SheetBuilder } from '../sheets/builder';
import { counted } from '../../core/wording';
import { countText } from '../sheets/numbers';
import type { Sheet, SheetCell } from '../sheets/sheet';
import { formatOf } from '../simulation/estimates';
import { runText } from '../simulation/tables';
import { checkRoomForTrials, rowsOfTrials, sheetOfTrials } from '../simulation/trials';
import { MIXED_FORMAT, shownValue } from './tables';

/** Refuses single trials that would not fit on a sheet. `columns` is outputs × (scenarios + 1). */
export function checkTrialsFit(trials: number, columns: number): void {
  checkRoomForTrials(trials, columns, 'these outputs');
}

function columnsOf({ outputs, scenarios }: WorkbookResult): WorkbookResult['outputs'] {
  return [
    ...outputs,
    ...scenarios.flatMap((scenario) =>
      scenario.outputs.map((one) => ({ ...one, name: `${one.name}: ${scenario.name}` })),
    ),
  ];
}

/** A row for each trial: its number, then each output, then each output in each scenario. */
export function* outputRows(result: WorkbookResult): Generator<SheetCell[]> {
  const columns = columnsOf(result).map(({ values }) => values);
  checkTrialsFit(columns[0].length, columns.length);
  yield* rowsOfTrials(columns);
}

export function outputTrialsSheet(
  result: WorkbookResult,
  rows: SheetCell[][] = [...outputRows(result)],
): Sheet {
  const columns = columnsOf(result);
  const names = columns.map(({ name }) => name);
  return sheetOfTrials(names, columns.map(formatOf), rows);
}

/** `why` says how the trial was chosen: "the 99% percentile of Profit". */
export function replaySheet(
  { trial, cells, omitted }: Replay,
  { request, outputs }: WorkbookResult,
  why?: string,
): Sheet {
  const sheet = new SheetBuilder(`Trial ${trial}`).title(`Trial ${countText(trial)}${why ? `: ${why}` : ''}`);
  sheet.note(`From a run of ${runText(request)}. These are values: they do not recalculate.`);
  if (omitted > 0) sheet.note(`${counted(omitted, 'cell')} on the way to the outputs are not listed.`);
  const isOutput = ({ cell }: ReplayedCell): boolean => outputs.some((output) => output.cell === cell);
  const parts: [string, ReplayedCell[]][] = [
    ['Outputs', cells.filter(isOutput)],
    ['Draws', cells.filter((one) => one.isDraw)],
    [
      'Cells on the way, each after those that it reads',
      cells.filter((one) => !one.isDraw && !isOutput(one)),
    ],
  ];
  for (const [title, listed] of parts.filter(([, some]) => some.length > 0)) {
    const rows = listed.map(({ name, cell, value, stored, formula }) => [
      name,
      cell,
      shownValue(value),
      shownValue(stored),
      formula,
    ]);
    sheet.section(title).table([['Name', 'Cell', 'In this trial', 'In the workbook', 'Formula'], ...rows], {
      formats: [undefined, undefined, MIXED_FORMAT, MIXED_FORMAT],
    });
  }
  return sheet.build();
}
