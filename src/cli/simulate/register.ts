import { copulaText } from '../../cells/dependence/copula';
import { readRegisterTable } from '../../cells/register/register';
import { checkLabelOrder } from '../../cells/values/labels';
import { knownWord } from '../../core/checks';
import { DEPENDENCE_MODES, type Risk, type SimulationResult } from '../../core/register/types';
import { simulationSheets } from '../../reports/register/sheets';
import {
  diversificationTable,
  groupTables,
  registerErrorTable,
  summaryTable,
} from '../../reports/register/tables';
import { checkTrialSheet } from '../../reports/register/trials';
import { ERROR_NOTE, headlineTable, leadingTable, runText } from '../../reports/simulation/tables';
import { runJob } from '../../workers/jobs/pool';
import { UsageError } from '../command';
import { readFirstSheet } from '../files';
import { asksForSheet, ifAny, jsonSettings, numberOption, valueOptions } from './kind';
import type { SimulateInput, SimulateKind, SimulateOutput } from './kind';

export const REGISTER: SimulateKind = {
  options: {
    ...valueOptions('copula', 'matrix', 'df', 'dependence', 'loss-copula'),
    'single-trials': { type: 'boolean' },
  },
  usage: `A risk register (Name, Frequency, Severity):

  --copula TEXT                  Such as "TCopula(0.3, 4)"; with --matrix, "gauss" or "t"
  --matrix FILE                  A correlation matrix, in the order of the register
  --df N                         The degrees of freedom for --copula t
  --dependence WORD              What the copula joins: totals (default), counts or events
  --loss-copula TEXT             With events, a second copula for the i-th losses
  --single-trials                Include every trial in the file of --out`,
  async run(input) {
    const { risks, columns } = readRegisterTable(input.cells, input.options, input.file);
    return { ...(await runRegister(input, risks)), columns };
  },
};

/** Runs risks with the options of a register. */
export async function runRegister(
  input: SimulateInput,
  risks: Risk[],
): Promise<SimulateOutput & { result: SimulationResult }> {
  const { flags, settings, pool } = input;
  const keepTrials = asksForSheet(input, 'single-trials');
  if (keepTrials) checkTrialSheet(settings.trials, risks.length);
  const request = {
    ...settings,
    risks,
    copula: await readCopula(input, risks),
    dependence:
      flags.dependence === undefined
        ? undefined
        : knownWord('--dependence', flags.dependence, DEPENDENCE_MODES),
    lossCopula: flags['loss-copula'],
    keepTrials,
  };
  const result = await runJob('register', request, pool);
  return {
    result,
    json: jsonOf(result),
    text: textOf(result),
    notes: result.notes,
    sheets: (origin) => simulationSheets({ ...result, origin }),
  };
}

function textOf(result: SimulationResult): SimulateOutput['text'] {
  const { request, total, risks, gross } = result;
  return [
    runText(request),
    headlineTable(total),
    ...(gross ? ['Before insurance:', headlineTable(gross.total)] : []),
    ...(risks.length > 1 ? [leadingTable('Risk', risks), diversificationTable(result)] : []),
    'As simulated:',
    summaryTable(result),
    ...groupTables(result),
    registerErrorTable(result),
    ERROR_NOTE,
  ];
}

function jsonOf({ request, total, risks, businessLines, eventTypes, gross }: SimulationResult): object {
  return {
    ...jsonSettings(request),
    total,
    risks,
    businessLines: ifAny(businessLines),
    eventTypes: ifAny(eventTypes),
    gross: gross && {
      ...gross,
      businessLines: ifAny(gross.businessLines),
      eventTypes: ifAny(gross.eventTypes),
    },
  };
}

async function readCopula({ flags, options }: SimulateInput, risks: Risk[]): Promise<string | undefined> {
  const { copula, matrix, df } = flags;
  if (matrix === undefined) {
    if (df !== undefined)
      throw new UsageError('--df goes with --matrix. Without one, write --copula "TCopula(0.3, 4)".');
    return copula;
  }
  const family = (copula ?? (df === undefined ? 'gauss' : 't'))
    .trim()
    .toLowerCase()
    .replace(/(?:ian)?(?:copula)?$/, '');
  if ((family !== 'gauss' && family !== 't') || (family === 't') !== (df !== undefined)) {
    throw new UsageError('--matrix goes with --copula gauss, or with --copula t and --df.');
  }
  const cells = await readFirstSheet(matrix, flags);
  const names = risks.map(({ name }) => name);
  checkLabelOrder(cells, matrix, names);
  return copulaText({ family, correlation: cells, df: numberOption('df', df), options });
}
