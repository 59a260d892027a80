import type { RunSettings } from '../../simulation/engine/settings';
import type { ExceedancePoint, Figures, Histogram } from '../../simulation/statistics/figures';
import type { Difference } from '../analysis/comparisons';
import type { Effect } from '../analysis/sensitivity';
import type { Book, StoredValue } from '../book';
import type { Obstacle } from '../graph/types';

// A cell is named by text throughout: `Sheet!B20`, `'One year'!B20`, or in a request also a defined name.

export const WORKBOOK_LEVELS: readonly number[] = [0.01, 0.05, 0.1, 0.5, 0.9, 0.95, 0.99, 0.995];

/** Another value for a cell, in the simulation only. */
export interface Change {
  cell: string;
  value: number | string | boolean;
}

export interface Scenario {
  name: string;
  changes: Change[];
}

/** What is to be simulated, and the ways on that the user has chosen. */
export interface WorkbookChoices {
  /**
   * Cells or ranges. A range of copies is one output, and any other range one for each cell. If there are
   * none, the marked outputs and the formulas of data tables are taken.
   */
  outputs: string[];
  /** Trial k sets this cell to k, from 1. */
  trialCell?: string;
  changes?: Change[];
  /** Unknown functions whose cells keep their stored values. */
  hold?: string[];
  trustFormulas?: boolean;
}

export interface WorkbookModel extends WorkbookChoices {
  book: Book;
}

export interface WorkbookRequest extends WorkbookModel, RunSettings {
  /** They run beside the workbook as it stands, on the same random numbers. */
  scenarios?: Scenario[];
  /** Default: true. */
  sensitivity?: boolean;
}

export interface NamedCell {
  /** The cell's defined name or the label beside it; failing those, its address. */
  name: string;
  cell: string;
}

export interface ListedDraw extends NamedCell {
  /** In A1 notation, with the `=`. */
  formula: string;
  /** Model text, where the law is plain: `Normal(mean=0.03, sd=0.06)`. */
  law?: string;
  /** The same for copies of one formula: the place of the first of them in the list. */
  group: number;
}

export interface DifferingCell {
  cell: string;
  stored: StoredValue;
  computed: StoredValue;
}

export type { Difference, Obstacle };

/** A cell to offer as an output. */
export interface Suggestion extends NamedCell {
  /** `copies`: the cell is one trial of many, which fill `range`. */
  reason: 'marked' | 'data table' | 'copies' | 'last';
  range?: string;
  /** The input cell of its data table, where the model has no draw and seems to count its trials there. */
  trialCell?: string;
  /** How many that table has. */
  trials?: number;
}

/** What is known of a model before it runs. */
export interface Inspection {
  outputs: NamedCell[];
  /** At most `WORKBOOK_LIMITS.listedDraws` cells, in the order of the sheets. */
  draws: ListedDraw[];
  /** Random numbers in one trial. */
  drawCount: number;
  /** Formulas that are calculated in each trial. */
  formulas: number;
  /** Those that agree with their stored values. */
  checked: number;
  /** Those that have a draw of their own, or no stored value. */
  unchecked: number;
  differing: DifferingCell[];
  /** Cells that were held at their stored values, with the function's name. */
  held: { cell: string; name: string }[];
  /** Other add-ins' functions, with the models that they were taken for. */
  addIns: { cell: string; name: string; model: string }[];
  /** Where an output summarises a sheet's own trials: the column to offer instead. */
  instead: Suggestion[];
  /** Cells that are calculated trial by trial, which is slow. */
  slowCells: string[];
  /** A rough guess, for one worker. */
  secondsPerTrial: number;
  /** Only in the check before a long run. */
  first?: FirstFigures;
  notes: string[];
  /** With one, the lists above may be empty. */
  obstacle?: Obstacle;
}

/** How an output depends on a draw, or on the average of a group of copies. */
export interface Sensitivity extends NamedCell, Effect {
  /** How many cells the entry stands for. For a group, `cell` is the range that holds them. */
  copies: number;
}

/** Trials in which an output was no number. */
export interface Failure {
  /** An error's code, `text` or `blank`. */
  value: string;
  count: number;
  /** The first such trial, from 1. */
  trial: number;
  /** Where the error first arises in that trial. */
  cell: string;
}

/** The figures leave out the trials that are counted in `errors`. */
export interface OutputResult extends Figures, NamedCell {
  errors: number;
  failures: Failure[];
  /** What makes its figures doubtful. They are among the result's notes too. */
  warnings: string[];
  least: number;
  most: number;
  histogram: Histogram;
  exceedance: ExceedancePoint[];
  /** The value in each trial, and NaN where it was no number. `analysis/trials.ts` reads it. */
  values: Float64Array;
  /** For each draw, largest share first. */
  sensitivity: Sensitivity[];
  /** The same with each group of copies as one entry. */
  groupedSensitivity: Sensitivity[];
  /** The number of trials that the sensitivity of the leading draws rests on. That of the others may rest on fewer. */
  sensitivityTrials: number;
}

export interface ScenarioResult extends Scenario {
  /** In the order of the base's outputs. They have no sensitivity. */
  outputs: (OutputResult & { meanDifference: Difference; levelDifferences: Difference[] })[];
}

export interface WorkbookResult {
  /** As run, without the book. */
  request: Omit<WorkbookRequest, 'book'>;
  inspection: Inspection;
  outputs: OutputResult[];
  scenarios: ScenarioResult[];
  /** Spearman's, between the outputs; `null` where one never varies. Empty for a single output. */
  rankCorrelations: (number | null)[][];
  /** What cells with `RiskMean` and its like ask of this run. */
  statistics: (NamedCell & { formula: string; value: number | null })[];
  /** What a reader must know: errors first, then the inspection's notes. */
  notes: string[];
}

export interface ReplayedCell extends NamedCell {
  formula: string;
  isDraw: boolean;
  value: StoredValue;
  /** What the workbook shows. */
  stored: StoredValue;
}

/** One trial, with every cell on the way to the outputs, each after those that it reads. */
export interface Replay {
  /** From 1. */
  trial: number;
  cells: ReplayedCell[];
  /** Cells beyond `WORKBOOK_LIMITS.replayedCells`, which are not listed. */
  omitted: number;
}

export const titleOf = ({ name, cell }: NamedCell): string => (name === cell ? cell : `${name} (${cell})`);

/** Figures of the first output from a few trials. */
export interface FirstFigures {
  trials: number;
  /** Those among them that gave no number. */
  leftOut: number;
  figures: Figures;
}
