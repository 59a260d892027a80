import type { ColumnUse } from '../../cells/tables/column-use';
import type { Cell, ResultCell } from '../../cells/types';
import type { ReadOptions } from '../../cells/values/grid';
import type { RunSettings } from '../../core/simulation/engine/settings';
import type { Sheet } from '../../reports/sheets/sheet';
import type { RunOrigin } from '../../reports/sheets/front-page';
import type { RunOptions } from '../../workers/jobs/pool';
import { UsageError } from '../command';

export interface SimulateInput {
  /** The file's path. */
  file: string;
  cells: Cell[][];
  options: ReadOptions;
  /** The options that take a value, as they were typed. */
  flags: Partial<Record<string, string>>;
  /** The names of the options without a value that were given. */
  switches: ReadonlySet<string>;
  /** From the options that all kinds share, with their defaults. */
  settings: RunSettings;
  /** For `runJob`. */
  pool: RunOptions;
}

export interface SimulateOutput {
  json: object;
  /** Paragraphs, and tables to be set in columns. */
  text: (string | ResultCell[][])[];
  /** Warnings, for standard error. */
  notes: readonly string[];
  columns?: ColumnUse;
  sheets(origin: RunOrigin): Sheet[];
}

/** What `lundberg simulate` adds to a kind of the registry. */
export interface SimulateKind {
  /** Its options beyond those that all kinds share. */
  options: Record<string, { type: 'string' | 'boolean'; multiple?: boolean }>;
  usage: string;
  run(input: SimulateInput): Promise<SimulateOutput>;
}

/** Declares options that take a value. */
export function valueOptions(...names: string[]): SimulateKind['options'] {
  return Object.fromEntries(names.map((name) => [name, { type: 'string' }]));
}

/** An option's number, which may be written as 1e6, 1_000_000 or 1%. */
export function numberOption(option: string, value?: string): number | undefined {
  if (value === undefined) return undefined;
  const [, digits, percent] = /^\s*([+-]?[\d._]+(?:e[+-]?\d+)?)(%?)\s*$/i.exec(value) ?? [];
  const number = Number(digits?.replace(/_/g, ''));
  if (!Number.isFinite(number)) throw new UsageError(`--${option} takes a number, not "${value}".`);
  return percent ? Number((number / 100).toPrecision(15)) : number;
}

/** An option's numbers, with commas between them. */
export function numbersOption(option: string, value?: string): number[] | undefined {
  return value?.split(',').map((entry) => numberOption(option, entry) as number);
}

/** The settings of a run, as its JSON begins. The seed is a number where it was typed as one. */
export function jsonSettings({ trials, seed, sampling }: RunSettings): object {
  const isNumber = String(Number(seed)) === seed && Number.isFinite(Number(seed));
  return { trials, seed: isNumber ? Number(seed) : seed, ...(sampling === 'efficient' && { sampling }) };
}

/** Whether a switch is given that adds a sheet to the file of --out. */
export function asksForSheet(
  { flags, switches }: Pick<SimulateInput, 'flags' | 'switches'>,
  name: string,
): boolean {
  if (switches.has(name) && flags.out === undefined) throw new UsageError(`--${name} needs --out.`);
  return switches.has(name);
}

/** An empty list is left out of the JSON. */
export function ifAny<Item>(items: Item[] = []): Item[] | undefined {
  return items.length > 0 ? items : undefined;
}
