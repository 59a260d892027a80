/** The simulation of workbooks, with Lundberg's own functions at hand. Only workers that need it load this file. */
import { readCopula } from '../cells/dependence/copula';
import { readModel } from '../cells/models/model';
import type { Book } from '../core/formulas/book';
import { MissingSheetError } from '../core/formulas/errors';
import type { Library } from '../core/formulas/graph/types';
import * as inspection from '../core/formulas/simulation/inspect';
import { workbookJob } from '../core/formulas/simulation/job';
import * as replay from '../core/formulas/simulation/replay';
import type {
  Inspection,
  Replay,
  Suggestion,
  WorkbookModel,
  WorkbookRequest,
} from '../core/formulas/simulation/types';
import { Matrix, type Scalar } from '../core/formulas/values/value';
import type { RunSettings } from '../core/simulation/engine/settings';
import { CATALOGUE } from '../functions/generated/catalogue';
import { lundbergFunctions, lundbergName } from '../functions/in-formulas';

const ENTRIES = new Map(
  CATALOGUE.map(({ name, parameters }) => [name, { name, parameters: parameters.map((one) => one.name) }]),
);

const cellsOf = (value: Scalar | Matrix): Scalar[][] =>
  value instanceof Matrix ? value.toRows() : [[value]];

export const WORKBOOK_LIBRARY: Library = {
  addIns: lundbergFunctions,
  describe: (call) => ENTRIES.get(lundbergName(call) ?? ''),
  readModel: (value) => readModel(cellsOf(value), 'model'),
  readCopula: (value) => readCopula(cellsOf(value)),
};

export const WORKBOOK_JOB = workbookJob(WORKBOOK_LIBRARY);

/** The class of an error does not survive the trip from a worker, so the sheet to be read is returned. */
function orMissingSheet<Result>(action: () => Result): Result | { missingSheet: string } {
  try {
    return action();
  } catch (error) {
    if (error instanceof MissingSheetError) return { missingSheet: error.sheet };
    throw error;
  }
}

export function inspectWorkbook(
  model: WorkbookModel,
  run?: RunSettings,
): Inspection | { missingSheet: string } {
  return orMissingSheet(() => inspection.inspectWorkbook(model, WORKBOOK_LIBRARY, run));
}

export function suggestOutputs(book: Book): Suggestion[] | { missingSheet: string } {
  return orMissingSheet(() => inspection.suggestOutputs(book, WORKBOOK_LIBRARY));
}

export function replayTrial(request: WorkbookRequest, trial: number): Replay {
  return replay.replayTrial(request, trial, WORKBOOK_LIBRARY);
}
