import { isLossTable, needsYears } from '../cells/catastrophe/columns';
import { isCreditTable } from '../cells/credit/columns';
import { isLossDatabase } from '../cells/oprisk/columns';
import { REGISTER_COLUMNS } from '../cells/register/columns';
import type { ColumnUse } from '../cells/tables/column-use';
import { hasHeadings } from '../cells/tables/table';
import type { Cell } from '../cells/types';
import type { ReadOptions } from '../cells/values/grid';
import { counted } from '../core/wording';
import { loadCompiler } from './load-compiler';

/** What a look at a table finds, before any run. */
export interface Outline {
  text: string;
  columns?: ColumnUse;
  hints?: string[];
}

export interface Kind {
  /** With its article: "a risk register". */
  label: string;
  /** For a kind whose input is a table. The test goes by the headings, and imports no mathematics. */
  table?: { headings: string; recognises(cells: Cell[][]): boolean };
  /** Reads and checks the table, in a worker. */
  outline?(cells: Cell[][], options: ReadOptions): Promise<Outline>;
  /** The `Job`. Each worker loads its code when it first needs it. */
  job(): Promise<object>;
}

/**
 * The kinds of simulation. The first that recognises a table gets it. Each has a panel in
 * `taskpane/simulation/panels.ts` and a command in `cli/simulate/index.ts`, as the compiler checks.
 */
export const KINDS = {
  lossDatabase: {
    label: 'a loss database',
    table: { headings: 'Date, Amount, Business line, Event type', recognises: isLossDatabase },
    job: async () => (await import('../core/oprisk/uncertainty/job')).FIT_UNCERTAINTY_JOB,
  },
  register: {
    label: 'a risk register',
    table: {
      headings: 'Name, Frequency, Severity',
      recognises: (cells) => hasHeadings(cells, REGISTER_COLUMNS),
    },
    async outline(cells, options) {
      const { risks, columns } = (await import('../cells/register/register')).readRegisterTable(
        cells,
        options,
      );
      const hints = (await import('../core/register/notes')).registerHints(risks);
      return { text: `A register of ${counted(risks.length, 'risk')}.`, columns, hints };
    },
    job: async () => (await import('../core/register/job')).registerJob(),
  },
  catastrophe: {
    label: 'a catastrophe table',
    table: { headings: 'Rate or Year, and Loss', recognises: isLossTable },
    async outline(cells, options) {
      // Without its number of years, such a table cannot be read yet.
      if (needsYears(cells)) return { text: 'A year loss table.' };
      const table = (await import('../cells/catastrophe/loss-table')).readLossTable(
        cells,
        undefined,
        options,
      );
      const facts = (await import('../core/catastrophe/analysis')).factsOf(table);
      return {
        text: (await import('../reports/catastrophe/tables')).factsText(facts),
        columns: table.columns,
      };
    },
    job: async () => (await import('../core/catastrophe/simulation/job')).CATASTROPHE_JOB,
  },
  credit: {
    label: 'a credit portfolio',
    table: { headings: 'Exposure, PD', recognises: isCreditTable },
    job: async () => (await import('../core/credit/simulation/job')).CREDIT_JOB,
  },
  workbook: {
    label: 'a workbook',
    job: async () => (await loadCompiler()).WORKBOOK_JOB,
  },
} satisfies Record<string, Kind>;

export type KindName = keyof typeof KINDS;

export type TableKindName = {
  [Name in KindName]: (typeof KINDS)[Name] extends { table: object } ? Name : never;
}[KindName];

type Passes<Name extends KindName> = Awaited<ReturnType<(typeof KINDS)[Name]['job']>>['passes'];

export type RequestOf<Name extends KindName> = Parameters<Passes<Name>>[0];

export type ResultOf<Name extends KindName> =
  ReturnType<Passes<Name>> extends Generator<unknown, infer Result, void> ? Result : never;

const ENTRIES = Object.entries(KINDS) as [KindName, Kind][];

export function kindOf(cells: Cell[][]): TableKindName | undefined {
  return ENTRIES.find(([, { table }]) => table?.recognises(cells))?.[0] as TableKindName | undefined;
}

/** "a risk register (Name, Frequency, Severity), … or a credit portfolio (Exposure, PD)". */
export const KNOWN_TABLES = new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(
  ENTRIES.flatMap(([, { label, table }]) => (table ? [`${label} (${table.headings})`] : [])),
);

export async function outlineOf(
  name: KindName,
  cells: Cell[][],
  options: ReadOptions,
): Promise<Outline | undefined> {
  return (KINDS[name] as Kind).outline?.(cells, options);
}
