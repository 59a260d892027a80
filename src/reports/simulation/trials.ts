import { InputError } from '../../core/errors';
import { LIMITS } from '../../core/limits';
import { SheetBuilder } from '../sheets/builder';
import { counted } from '../../core/wording';
import { countText } from '../sheets/numbers';
import type { Sheet, SheetCell } from '../sheets/sheet';

/** Refuses single trials that would not fit on a sheet, with so many figures of `subject` in each. */
export function checkRoomForTrials(trials: number, figures: number, subject: string): void {
  const most = Math.min(LIMITS.sheetRows - 1, Math.floor(LIMITS.writtenCells / (figures + 1)));
  if (trials <= most) return;
  throw new InputError(
    `A sheet holds at most ${counted(most, 'single trial')} of ${subject}, not ${countText(trials)}. ` +
      'Lower the trials, or do not write the single trials.',
  );
}

/** A row for each trial: its number, then its value in each of `columns`. */
export function* rowsOfTrials(columns: readonly Float64Array[]): Generator<SheetCell[]> {
  for (let trial = 0; trial < columns[0].length; trial++) {
    const row = new Array<SheetCell>(columns.length + 1).fill(trial + 1);
    for (let column = 0; column < columns.length; column++) {
      const value = columns[column][trial];
      row[column + 1] = Number.isNaN(value) ? 'no number' : value;
    }
    yield row;
  }
}

/** A sheet of `rowsOfTrials`, with a name and a number format for each of its columns. */
export function sheetOfTrials(names: string[], formats: string[], rows: SheetCell[][]): Sheet {
  const sheet = new SheetBuilder('Trials');
  sheet.table([['Trial', ...names], ...rows], { formats: ['0', ...formats] });
  return sheet.build();
}
