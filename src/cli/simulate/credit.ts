import type { MigrationSources } from '../../cells/credit/bonds';
import { LGD_MODES } from '../../cells/credit/loans';
import type { Source } from '../../cells/credit/matrices';
import { readCreditModels, type CreditChoices } from '../../cells/credit/run';
import { DEFAULT_CORRELATION, type CreditModel, type CreditResult } from '../../core/credit/types';
import { InputError } from '../../core/errors';
import { creditSheets } from '../../reports/credit/sheets';
import { contributorTable, creditErrorTable, creditSummary, momentsTable } from '../../reports/credit/tables';
import { percentText } from '../../reports/sheets/numbers';
import { topLevelIndex } from '../../reports/simulation/estimates';
import { ERROR_NOTE, runText } from '../../reports/simulation/tables';
import { runJob } from '../../workers/jobs/pool';
import { oneOf, UsageError } from '../command';
import { readSheets } from '../files';
import { jsonSettings, numberOption, numbersOption, valueOptions } from './kind';
import type { SimulateInput, SimulateKind, SimulateOutput } from './kind';

export const CREDIT: SimulateKind = {
  options: valueOptions(
    'correlation',
    'variance',
    'sectors',
    'lgd',
    'transitions',
    'forward-rates',
    'seniority-moves',
  ),
  usage: `A credit portfolio (Exposure, PD; for migration mode Exposure, Rating, Coupon, Maturity):

  --correlation R                Run CreditMetrics with this asset correlation
  --variance V,...               Run CreditRisk+ with this variance, or one for each sector.
                                 With neither, both run: at correlation ${DEFAULT_CORRELATION} and a matching variance
  --sectors A,B,...              The headings of the columns with CreditRisk+'s sector weights
  --lgd beta|fixed               Whether LGD SD and Seniority make the LGD random (default beta)
  --transitions FILE             Run migration mode with this transition matrix
  --forward-rates FILE           Its forward zero curves, a row for each rating
  --seniority-moves FILE         Its optional matrix of moves between seniority classes`,
  run,
};

async function readSource(file: string, { flags, options }: SimulateInput): Promise<Source> {
  const sheets = await readSheets(file, flags);
  if (sheets.length > 1)
    throw new InputError(`${file} has ${sheets.length} sheets. Give the table a file of its own.`);
  return { cells: sheets[0].cells, name: file, options };
}

async function readMigration(input: SimulateInput): Promise<MigrationSources | undefined> {
  const { transitions, 'forward-rates': rates, 'seniority-moves': moves, variance, sectors } = input.flags;
  if ((transitions ?? rates ?? moves) === undefined) return undefined;
  if (transitions === undefined || rates === undefined)
    throw new UsageError('Migration mode needs both --transitions and --forward-rates.');
  if ((variance ?? sectors) !== undefined)
    throw new UsageError('--variance and --sectors belong to CreditRisk+, which has no migration mode.');
  return {
    transitions: await readSource(transitions, input),
    forwardRates: await readSource(rates, input),
    seniorityMoves: moves === undefined ? undefined : await readSource(moves, input),
  };
}

async function readChoices(input: SimulateInput): Promise<CreditChoices> {
  const { flags, cells, file, options } = input;
  const correlation = numberOption('correlation', flags.correlation);
  const variances = numbersOption('variance', flags.variance);
  const sectors = flags.sectors?.split(',').map((heading) => heading.trim());
  return {
    portfolio: { cells, name: file, options },
    lgd: oneOf('lgd', flags.lgd, LGD_MODES) ?? 'beta',
    correlation: correlation ?? DEFAULT_CORRELATION,
    metrics: correlation !== undefined || !variances,
    riskPlus: variances || sectors || correlation === undefined ? { variances, sectors } : undefined,
    migration: await readMigration(input),
  };
}

async function run(input: SimulateInput): Promise<SimulateOutput> {
  const { flags, settings, pool } = input;
  const { columns, ...book } = readCreditModels(await readChoices(input));
  const result = await runJob('credit', { ...book, ...settings }, pool);
  const assumed =
    (flags.correlation ?? flags.variance) === undefined
      ? [`The asset correlation is taken as ${DEFAULT_CORRELATION}. Set it with --correlation.`]
      : [];
  return {
    json: jsonOf(result),
    text: textOf(result),
    notes: [...assumed, ...result.notes],
    columns,
    sheets: (origin) => creditSheets({ ...result, origin }),
  };
}

function parametersOf(model: CreditModel): object {
  return model.kind === 'riskPlus'
    ? { variances: model.variances, sectors: model.sectors }
    : { correlation: model.correlation };
}

function textOf(result: CreditResult): SimulateOutput['text'] {
  const { levels, models } = result.request;
  const settings = models.map((model) =>
    model.kind === 'riskPlus' ? `variance ${model.variances.join(', ')}` : `correlation ${model.correlation}`,
  );
  const top = topLevelIndex(result.models[0].total);
  return [
    `${runText(result.request)}, ${settings.join(', ')}`,
    creditSummary(result),
    momentsTable(result),
    creditErrorTable(result),
    contributorTable(result, top, `ES ${percentText(levels[top])} from`),
    ERROR_NOTE,
  ];
}

/** The first model stands at the top, as a register's figures do, and a second under its own name. */
function jsonOf({ request, exposure, models }: CreditResult): object {
  const [first, second] = models.map(
    ({ kind, total, expectedLoss, expectedLosses, contributions, tail }, at) => ({
      model: kind,
      ...parametersOf(request.models[at]),
      expectedLoss,
      total,
      tail: tail ? { ...tail.fit, levels: tail.levels } : null,
      risks: request.loans.names.map((name, loan) => ({
        name,
        mean: expectedLosses[loan],
        levels: request.levels.map((level, index) => ({ level, contribution: contributions[index][loan] })),
      })),
    }),
  );
  return { ...jsonSettings(request), exposure, ...first, ...(second && { [second.model]: second }) };
}
