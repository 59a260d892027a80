import { probability } from '../../core/checks';
import { SENIORITIES } from '../../core/credit/lgd';
import type { Loans } from '../../core/credit/types';
import { InputError, show } from '../../core/errors';
import { memoize } from '../../core/numerics/cache';
import { forLgdMode, LOAN_COLUMNS, POSITION_IDENTITY, type SharedKey } from './columns';
import { plainText, showCell, wrongCell, type ReadOptions } from '../values/grid';
import { nonZero } from '../values/scalars';
import { readTable, type Table } from '../tables/table';

/** Both read `Seniority`; "beta" also takes an SD from it or from `LGD SD`. Without either, only LGD and Recovery count. */
export const LGD_MODES = ['beta', 'fixed'] as const;
export type LgdMode = (typeof LGD_MODES)[number];

const GERMAN_SENIORITIES = [
  'Vorrangig besichert',
  'Vorrangig unbesichert',
  'Vorrangig nachrangig',
  'Nachrangig',
  'Tief nachrangig',
];

/** A class's place in SENIORITIES, or -1. */
export function seniorityOf(text: string): number {
  const plain = plainText(text.replace(/\bsr\b/i, 'senior').replace(/\bjr\b/i, 'junior'));
  return SENIORITIES.findIndex(({ name }, at) =>
    [name, GERMAN_SENIORITIES[at]].map(plainText).includes(plain),
  );
}

export function unknownSeniority(place: string, text: string): InputError {
  const known = SENIORITIES.map(({ name }) => name.toLowerCase()).join(', ');
  return new InputError(`${place}: the seniority ${showCell(text)} is unknown. Use one of: ${known}.`);
}

/** Each row's place in SENIORITIES, or -1 where it has none. */
export function readSeniorities<Key extends string>(table: Table<Key | SharedKey>): Int32Array {
  const classOf = memoize(seniorityOf);
  return Int32Array.from(table.optionalTexts('seniority'), (text, row) => {
    if (text !== undefined && classOf(text) < 0) throw unknownSeniority(table.place(row, 'seniority'), text);
    return text === undefined ? -1 : classOf(text);
  });
}

/** Refuses the first value that is no fraction. The place is only put into words then, since tables are long. */
function checkFractions<Key extends string>(
  table: Table<Key>,
  key: Key,
  values: ArrayLike<number | undefined>,
): void {
  for (let row = 0; row < values.length; row++) {
    const value = values[row] ?? 0;
    if (value > 1 && value <= 100) {
      throw new InputError(
        `${table.place(row, key)} must be a probability or share from 0 to 1, not ${show(value)}. If it is in percent, write ${show(value)}%.`,
      );
    }
    if (!(value >= 0 && value <= 1)) probability(table.place(row, key), value);
  }
}

function readFractions<Key extends string>(table: Table<Key>, key: Key): (number | undefined)[] {
  const values = table.has(key) ? table.optionalNumbers(key) : [];
  checkFractions(table, key, values);
  return values;
}

function readLgds<Key extends string>(
  table: Table<Key | SharedKey>,
  mode?: LgdMode,
): Pick<Loans, 'lgd' | 'lgdSd'> {
  const [given, recoveries] = [readFractions(table, 'lgd'), readFractions(table, 'recovery')];
  const sds = mode === 'beta' ? readFractions(table, 'lgdSd') : [];
  const classes = mode && table.has('seniority') ? readSeniorities(table) : undefined;
  const source = table.has('lgd') ? 'lgd' : table.has('recovery') ? 'recovery' : classes && 'seniority';
  const zerosAreMeant = !classes || table.zerosAreMeant();
  const [lgd, lgdSd] = [new Float64Array(table.length), new Float64Array(table.length)];
  for (let row = 0; row < table.length; row++) {
    const recovery = recoveries[row];
    // Rounded, so that a recovery of 0.9 leaves 0.1 to the last digit.
    const left = recovery === undefined ? undefined : Math.round((1 - recovery) * 1e15) / 1e15;
    const own = given[row] ?? left;
    const usual = classes && classes[row] >= 0 ? SENIORITIES[classes[row]] : undefined;
    if (own !== undefined && left !== undefined && Math.abs(own - left) > 1e-6) {
      throw new InputError(
        `${table.place(row, 'recovery')} is ${show(recovery as number)}, but the LGD is ${show(own)}. They must sum to 1: leave one out.`,
      );
    }
    if (source && own === undefined && !usual)
      throw wrongCell(
        table.place(row, source),
        source === 'seniority' ? 'a seniority class' : 'a number',
        null,
      );
    if (usual && !zerosAreMeant && (given[row] ?? recovery) === 0) {
      const cure = "Clear the row's seniority if 0 is meant, or else write the class's figure.";
      nonZero(given[row] ?? recovery, table.place(row, source), cure);
    }
    const mean = (lgd[row] = own ?? usual?.mean ?? 1);
    const sd = (lgdSd[row] = mode === 'beta' ? (sds[row] ?? (own === undefined ? (usual?.sd ?? 0) : 0)) : 0);
    if (sd > 0 && !(sd * sd < mean * (1 - mean) * (1 - 1e-12))) {
      throw new InputError(
        `${table.place(row, 'lgdSd')} is ${show(sd)}, but a beta LGD with the mean ${show(mean)} has an SD below ` +
          `${show(Math.sqrt(mean * (1 - mean)))}. Lower it, or write 0 for a fixed LGD.`,
      );
    }
  }
  return { lgd, lgdSd };
}

/** The columns that loans and bonds have in common. */
export function readPositions<Key extends string>(
  table: Table<Key | SharedKey>,
  mode?: LgdMode,
): Omit<Loans, 'pd'> {
  const exposure = table.amounts('exposure');
  const names = table.optionalTexts('name').map((name, row) => name ?? `Loan ${row + 1}`);
  return { names, exposure, ...readLgds(table, mode) };
}

export interface Portfolio {
  loans: Loans;
  /** For reading sector weights alongside. */
  table: Table<keyof typeof LOAN_COLUMNS>;
}

export function readPortfolio(
  range: unknown,
  mode?: LgdMode,
  options: ReadOptions = {},
  name = 'portfolio',
): Portfolio {
  const table = readTable(range, name, forLgdMode(LOAN_COLUMNS, mode), {
    ...options,
    identity: POSITION_IDENTITY,
  });
  const pd = table.numbers('pd');
  checkFractions(table, 'pd', pd);
  return { loans: { ...readPositions(table, mode), pd }, table };
}
