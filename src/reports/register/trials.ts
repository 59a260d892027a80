import type { SimulationResult } from '../../core/register/types';
import type { Sheet, SheetCell } from '../sheets/sheet';
import { formatOf } from '../simulation/estimates';
import { checkRoomForTrials, rowsOfTrials, sheetOfTrials } from '../simulation/trials';

/** Refuses, before a run, single trials that would not fit on a sheet. */
export function checkTrialSheet(trials: number, risks: number): void {
  checkRoomForTrials(trials, risks + 1, 'this register');
}

/** A row for each single trial that was kept: its number, the total, then each risk. */
export function* trialRows({ singleTrials: columns }: SimulationResult): Generator<SheetCell[]> {
  if (!columns) return;
  checkTrialSheet(columns[0].length, columns.length - 1);
  yield* rowsOfTrials(columns);
}

export function trialSheet({ total, risks }: SimulationResult, rows: SheetCell[][]): Sheet {
  const names = [total, ...risks].map(({ name }) => name);
  return sheetOfTrials(names, Array(names.length).fill(formatOf(total)), rows);
}
