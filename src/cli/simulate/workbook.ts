import { basename } from 'node:path';
import { InputError, isRefusal, within } from '../../core/errors';
import { trialAt } from '../../core/formulas/analysis/trials';
import type { Book } from '../../core/formulas/book';
import {
  WORKBOOK_LEVELS,
  type Change,
  type Inspection,
  type Obstacle,
  type Suggestion,
  type WorkbookModel,
  type WorkbookResult,
} from '../../core/formulas/simulation/types';
import { readBook } from '../../hosts/xlsx/book';
import { workbookSheet } from '../../reports/formulas/sheets';
import { checkTrialsFit, outputTrialsSheet, replaySheet } from '../../reports/formulas/trials';
import { countText } from '../../reports/sheets/numbers';
import { runJob } from '../../workers/jobs/pool';
import { loadCompiler } from '../../workers/load-compiler';
import { UsageError } from '../command';
import { readBytes } from '../files';
import { plainLine } from '../terminal';
import { asksForSheet, numberOption, type SimulateInput, type SimulateOutput } from './kind';
import { workbookJson, workbookText } from './workbook-output';

export interface WorkbookInput extends Omit<SimulateInput, 'cells' | 'options'> {
  /** The values of the options that may be repeated. */
  lists: Partial<Record<string, string[]>>;
}

export async function readWorkbook(file: string): Promise<Book> {
  const bytes = await readBytes(file);
  if (bytes[0] !== 0x50)
    throw new InputError(
      `${file} is no xlsx file, so it has no formulas to simulate. Save the workbook as xlsx, without a password.`,
    );
  return within(basename(file), () => readBook(bytes));
}

export async function likelyOutputs(book: Book): Promise<Suggestion[]> {
  return (await loadCompiler()).suggestOutputs(book) as Suggestion[];
}

function changeOf(text: string): Change {
  const [, cell, written] = /^((?:'(?:[^']|'')*'!)?[^=]+)=(.+)$/s.exec(text) ?? [];
  if (!cell) throw new UsageError(`--set takes CELL=VALUE, such as Terms!B1=3e6, not "${text}".`);
  const value = written.trim();
  if (/^(true|false)$/i.test(value)) return { cell, value: value.toLowerCase() === 'true' };
  return {
    cell,
    value: /^[+-]?(\d[\d_]*\.?\d*|\.\d+)(e[+-]?\d+)?%?$/i.test(value)
      ? numberOption('set', value)!
      : value.replace(/^"(.*)"$/s, '$1'),
  };
}

/** The option that takes the way on. */
function optionFor(obstacle: Obstacle): string | undefined {
  if (obstacle.kind === 'differs') return '--trust-formulas';
  if (obstacle.kind === 'unknown function') return `--hold ${obstacle.name}`;
  return obstacle.kind === 'no draw' && obstacle.trialCell
    ? `--trial-cell "${obstacle.trialCell}"`
    : undefined;
}

async function inspected(model: WorkbookModel): Promise<Inspection> {
  const inspection = (await loadCompiler()).inspectWorkbook(model) as Inspection;
  const { obstacle } = inspection;
  if (!obstacle) return inspection;
  const option = optionFor(obstacle);
  throw new InputError(plainLine(option ? `${obstacle.message} To do so, add ${option}.` : obstacle.message));
}

/** Lundberg's own functions that can take milliseconds in each trial. */
const MAY_BE_SLOW =
  /(?:\b|_)(RISK|CAT|CREDIT|FIT|EVT|GPD|OPRISK|OPTION|COPULA|PROCESS|SIM(?![._](DRAW|OUTPUT)))[._]\w+\(|PANJER|GPDVAR/i;

async function tellTime(model: WorkbookModel, { settings, pool }: WorkbookInput): Promise<void> {
  if (!model.book.sheets.some(({ cells }) => cells?.formulaTexts.some((text) => MAY_BE_SLOW.test(text))))
    return;
  const { slowCells, secondsPerTrial } = await inspected(model);
  const seconds = (secondsPerTrial * settings.trials) / (pool.workers ?? 1);
  if (slowCells.length === 0) return;
  const time = seconds < 100 ? `${Math.ceil(seconds)} s` : `${countText(Math.round(seconds / 60))} minutes`;
  const others = slowCells.length > 1 ? ` and ${slowCells.length - 1} more cells are` : ' is';
  const cause = plainLine(`${slowCells[0]}${others} calculated trial by trial.`);
  console.error(`lundberg: ${cause} ${countText(settings.trials)} trials will take about ${time}.`);
}

/** Checks the value of `--show-trial`, and gives a way to find that trial. */
function trialFinder(text: string): (result: WorkbookResult) => number {
  const word = text.trim().toLowerCase();
  const percentile = /^[\d.]+%$/.test(word) ? numberOption('show-trial', word)! : NaN;
  const level = word === 'least' ? 0 : word === 'largest' ? 1 : percentile;
  if (level <= 1) return ({ outputs }) => trialAt(outputs[0].values, level);
  if (/^[1-9]\d*$/.test(word)) return () => Number(word);
  if (word !== 'error')
    throw new UsageError(
      `--show-trial takes a trial's number, a percentile such as 99%, least, largest or error, not "${text}".`,
    );
  return ({ outputs }) => {
    const trials = outputs.flatMap(({ failures }) => failures.map(({ trial }) => trial));
    if (trials.length === 0)
      throw new InputError('No trial has an error to show. Leave out --show-trial error.');
    return Math.min(...trials);
  };
}

export async function runWorkbook(book: Book, input: WorkbookInput): Promise<SimulateOutput> {
  const { flags, switches, lists, settings, pool } = input;
  const keepTrials = asksForSheet(input, 'single-trials');
  const findTrial = flags['show-trial'] === undefined ? undefined : trialFinder(flags['show-trial']);
  const model: WorkbookModel = {
    book,
    outputs: lists.output ?? [],
    trialCell: flags['trial-cell'],
    changes: lists.set?.map(changeOf),
    hold: lists.hold?.flatMap((names) => names.split(',')),
    trustFormulas: switches.has('trust-formulas'),
  };
  if (keepTrials && settings.precision === undefined)
    checkTrialsFit(settings.trials, Math.max(model.outputs.length, 1));
  await tellTime(model, input);
  const levels = flags.levels === undefined ? [...WORKBOOK_LEVELS] : settings.levels;
  const result = await runJob('workbook', { ...model, ...settings, levels }, pool).catch(async (error) => {
    // Only its message survives the trip from a worker, and not the way on.
    if (isRefusal(error)) await inspected(model);
    throw error;
  });
  const replay =
    findTrial && (await loadCompiler()).replayTrial({ ...result.request, book }, findTrial(result));
  return {
    json: workbookJson(result, replay),
    text: workbookText(result, replay),
    notes: result.notes,
    sheets: (origin) => [
      workbookSheet(result, origin),
      ...(replay ? [replaySheet(replay, result)] : []),
      ...(keepTrials ? [outputTrialsSheet(result)] : []),
    ],
  };
}
