/**
 * Tables from the Oasis Loss Modelling Framework, in its Open Results Data format or the older one of ktools. They
 * list each loss several times: for each way of computing it, each sample and each part of the portfolio.
 */
import { InputError } from '../../core/errors';
import { showCell, wrongCell } from '../values/grid';
import type { Table } from '../tables/table';
import { EVENT_COLUMNS, hasLossAnd, type SharedKey } from './columns';

/** The `SampleId` of the mean. Other negative ones mark statistics such as the largest possible loss. */
const MEAN_SAMPLE = -1;

export interface Samples {
  count: number;
  /** Each row's sample, from 0, where there are several. */
  ids?: Float64Array;
}

export function refuseQuantiles(range: unknown, name: string): void {
  const { event, rate, summary } = EVENT_COLUMNS;
  if (!hasLossAnd(range, { headings: ['Quantile', 'Quantil'] })) return;
  // A plain list of years may note the quantile at which each stands.
  if (![event, rate, summary].some((column) => hasLossAnd(range, column))) return;
  throw new InputError(
    `${name} has a column "Quantile": it lists quantiles of each loss, which cannot be added up. ` +
      'Take the table of mean losses or of samples (from Oasis, MPLT or SPLT).',
  );
}

function refuseSummaries<Key extends string>(table: Table<Key | SharedKey>): void {
  if (!table.has('summary')) return;
  const labels = table.numbersOrTexts('summary');
  const other = labels.findIndex((label) => label !== labels[0]);
  if (other < 0) return;
  throw new InputError(
    `${table.place(other, 'summary')} is ${showCell(labels[other])}, and the rows above have ${showCell(labels[0])}. Keep the rows of one summary.`,
  );
}

function analyticalRows<Key extends string>(table: Table<Key | SharedKey>): typeof table {
  if (!table.has('sampleType')) return table;
  const [types, heading] = [table.numbers('sampleType'), table.heading('sampleType')];
  if (types.includes(1))
    return table.filter(
      (row) => types[row] === 1,
      `Only the rows of ${heading} 1, the analytical mean, are read.`,
    );
  throw new InputError(
    `${table.name} has no rows of ${heading} 1. Include them, or leave out that column to read the others.`,
  );
}

function sampledRows<Key extends string>(
  table: Table<Key | SharedKey>,
): { table: typeof table; samples: Samples } {
  const single = { table, samples: { count: 1 } };
  if (!table.has('sample')) return single;
  const [labels, heading] = [table.numbersOrTexts('sample'), table.heading('sample')];
  if (labels.every((label) => label === labels[0]) && !(Number(labels[0]) < MEAN_SAMPLE)) return single;
  const all = table.numbers('sample');
  const wrong = all.findIndex((id) => id === 0 || !Number.isInteger(id));
  if (wrong >= 0) throw wrongCell(table.place(wrong, 'sample'), 'a whole number other than 0', all[wrong]);
  const positive = all.filter((id) => id > 0);
  if (positive.length === 0) {
    if (!all.includes(MEAN_SAMPLE))
      throw new InputError(
        `${table.name} has neither a positive ${heading} nor -1, the mean. Include those rows.`,
      );
    const note = `Only the rows of ${heading} -1, the mean, are read.`;
    return { ...single, table: table.filter((row) => all[row] === MEAN_SAMPLE, note) };
  }
  // A sample without any loss has no rows, and counts all the same.
  const count = positive.reduce((largest, id) => Math.max(largest, id));
  const listed = new Set(positive).size;
  if (listed < count / 2) {
    throw new InputError(
      `${table.name} has a ${heading} of ${count}, but rows for only ${listed} samples. Include all samples, or number them from 1.`,
    );
  }
  const sampled = table.filter((row) => all[row] > 0, `Rows with a negative ${heading} are not read.`);
  return {
    table: count > 1 ? sampled.withNote(`The ${count} samples are pooled.`) : sampled,
    samples: { count, ids: positive.map((id) => id - 1) },
  };
}

/** The rows that count each loss once for each sample. Any other table comes back as it is. */
export function oasisRows<Key extends string>(
  table: Table<Key | SharedKey>,
): { table: typeof table; samples: Samples } {
  const analytical = analyticalRows(table);
  refuseSummaries(analytical);
  return sampledRows(analytical);
}
