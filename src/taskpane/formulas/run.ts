import { readScenarios } from '../../cells/formulas/scenarios';
import { InputError } from '../../core/errors';
import type { Book } from '../../core/formulas/book';
import type {
  Inspection,
  Scenario,
  Suggestion,
  WorkbookChoices,
  WorkbookModel,
  WorkbookResult,
} from '../../core/formulas/simulation/types';
import { parseAddress } from '../../core/formulas/syntax/address';
import type { RunSettings } from '../../core/simulation/engine/settings';
import { checkTrialsFit } from '../../reports/formulas/trials';
import { addressOf } from '../address';
import type { Pane } from '../context';
import { conventionsOf, readRange } from '../ranges';
import { servicesOf, simulateInPane } from '../simulation/pool';
import type { Job } from '../task';
import { listed, typedScenarios, type WorkbookOptions } from './options';

/** A result keeps the workbook as it was read, so that its trials can be replayed after the cells have changed. */
export type PaneResult = WorkbookResult & { book: Book; keepTrials: boolean };

/** What is known before a run. Without outputs there is no inspection, and without a useful one there are offers. */
export interface Preview {
  model: WorkbookModel;
  inspection?: Inspection;
  offers?: Suggestion[];
}

/** An address without a sheet means `sheet`. A name stays as it is. */
function onSheet(text: string, sheet: string): string {
  const area = parseAddress(text);
  if (!area || area.sheet) return text;
  const { top: row, left: column, bottom, right } = area;
  return addressOf({ sheet, row, column, rows: bottom - row + 1, columns: right - column + 1 });
}

export function choicesOf(
  outputs: string,
  { trialCell, hold, trustFormulas }: WorkbookOptions,
): WorkbookChoices {
  const cells = listed(outputs);
  const sheet = cells.map((cell) => parseAddress(cell)?.sheet).find(Boolean);
  const placed = (cell: string): string => (sheet ? onSheet(cell, sheet) : cell);
  return {
    outputs: cells.map(placed),
    trialCell: trialCell.trim() ? placed(trialCell.trim()) : undefined,
    hold: listed(hold),
    trustFormulas,
  };
}

async function offersIn(pane: Pane, work: Job, whole?: Book): Promise<{ book: Book; offers: Suggestion[] }> {
  const book = whole ?? (await pane.workbook.readBook(work));
  work.report('Looking for outputs');
  return { book, offers: (await servicesOf(pane, work)('suggestOutputs', book)) as Suggestion[] };
}

/** Reads the sheets that the choices need, and compiles them. `others` are further cells that must be read, and `run` is about to start. */
export async function previewOf(
  pane: Pane,
  choices: WorkbookChoices,
  work: Job,
  others: string[] = [],
  run?: RunSettings,
): Promise<Preview> {
  if (choices.outputs.length === 0) {
    const { book, offers } = await offersIn(pane, work);
    return { model: { ...choices, book }, offers };
  }
  const named = [...choices.outputs, ...(choices.trialCell ? [choices.trialCell] : []), ...others].map(
    (cell) => parseAddress(cell)?.sheet,
  );
  // A defined name may lead to any sheet.
  let from = named.every(Boolean) ? (named as string[]) : undefined;
  for (;;) {
    const book = await pane.workbook.readBook({ ...work, from });
    const model = { ...choices, book };
    work.report('Compiling the formulas');
    const inspection = await servicesOf(pane, work)('inspectWorkbook', model, run);
    if ('missingSheet' in inspection) {
      if (!from) throw new InputError(`The sheet "${inspection.missingSheet}" could not be read.`);
      from = undefined;
    } else if (inspection.obstacle?.kind !== 'no draw') return { model, inspection };
    else return { model, inspection, offers: (await offersIn(pane, work, from ? undefined : book)).offers };
  }
}

async function scenariosOf(
  pane: Pane,
  options: WorkbookOptions,
  { outputs }: WorkbookChoices,
): Promise<{ scenarios: Scenario[]; warning?: string }> {
  const sheet = outputs.map((cell) => parseAddress(cell)?.sheet).find(Boolean);
  const cell = options.scenarioCell.trim();
  const typed = typedScenarios(
    sheet ? onSheet(cell, sheet) : cell,
    options.scenarioValues,
    conventionsOf(pane),
  );
  if (!options.scenarioTable.trim()) return { scenarios: typed };
  const { cells, place, warning } = await readRange(pane, options.scenarioTable);
  const cases = readScenarios(cells).map(({ name, changes }) => ({
    name,
    changes: changes.map((change) => ({ ...change, cell: onSheet(change.cell, place.sheet) })),
  }));
  return { scenarios: [...typed, ...cases], warning: warning && `The table of scenarios: ${warning}` };
}

/** Reads and checks the workbook, shows what it found, and runs unless something stands in the way. */
export async function simulateWorkbook(
  pane: Pane,
  outputs: string,
  options: WorkbookOptions,
  settings: RunSettings,
  work: Job,
  show: (preview: Preview) => void,
): Promise<PaneResult> {
  const choices = choicesOf(outputs, options);
  const { scenarios, warning } = await scenariosOf(pane, options, choices);
  const preview = await previewOf(
    pane,
    choices,
    work,
    scenarios.flatMap(({ changes }) => changes.map(({ cell }) => cell)),
    settings,
  );
  show(preview);
  const { model, inspection } = preview;
  if (!inspection) throw new InputError('Nothing was run. Choose the cell to simulate.');
  if (inspection.obstacle) throw new InputError('Nothing was run. The cause stands above, with the way on.');
  const { keepTrials } = options;
  if (keepTrials) checkTrialsFit(settings.trials, inspection.outputs.length * (scenarios.length + 1));
  // Whoever takes single trials further will treat them as independent.
  const sampling = keepTrials ? 'plain' : settings.sampling;
  const request = { ...model, ...settings, sampling, scenarios };
  const result = await simulateInPane(pane, 'workbook', request, work);
  const notes = [...result.notes];
  if (warning) notes.push(warning);
  if (sampling !== settings.sampling)
    notes.push('Sampling was plain, so that the single trials are independent.');
  return { ...result, notes, book: model.book, keepTrials };
}
