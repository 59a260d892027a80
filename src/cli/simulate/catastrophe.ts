import { readLossTable } from '../../cells/catastrophe/loss-table';
import type { CatastropheResult } from '../../core/catastrophe/analysis';
import type { LayerTerms } from '../../core/reinsurance/terms';
import { catastropheSheets } from '../../reports/catastrophe/sheets';
import {
  curveTable,
  factsText,
  layerNotes,
  layerTable,
  layerText,
  momentRows,
  RANK_NOTE,
  simulatedCurveTable,
  simulatedSummaries,
  simulationText,
  tvarErrorTable,
} from '../../reports/catastrophe/tables';
import { ERROR_NOTE } from '../../reports/simulation/tables';
import { runJob } from '../../workers/jobs/pool';
import { UsageError } from '../command';
import { asksForSheet, jsonSettings, numberOption, numbersOption, valueOptions } from './kind';
import type { SimulateInput, SimulateKind, SimulateOutput } from './kind';

const SIMULATION_OPTIONS = ['trials', 'precision', 'seed', 'levels', 'sampling', 'dispersion', 'year-losses'];

export const CATASTROPHE: SimulateKind = {
  options: {
    ...valueOptions('return-periods', 'attachment', 'limit', 'reinstatements', 'dispersion', 'years'),
    'year-losses': { type: 'boolean' },
  },
  usage: `An event loss table (Rate, Loss), or a year loss table (Year, Loss), which is read and not simulated:

  --return-periods 10,100,250    In years (default: twelve from 2 to 10000)
  --limit X  --attachment X      A layer for each event's loss
  --reinstatements N             Of that layer (default: unlimited)
  --dispersion X                 Negative binomial years: the variance of their number of events over its mean
  --year-losses                  Include the simulated year loss table in the file of --out
  --years N                      The years that a year loss table covers, those without loss included`,
  run,
};

async function run(input: SimulateInput): Promise<SimulateOutput> {
  const { file, flags, settings, pool } = input;
  const keepLosses = asksForSheet(input, 'year-losses');
  const layer = readLayer(flags);
  const table = readLossTable(input.cells, numberOption('years', flags.years), input.options, file);
  const [kind, unfit] = table.kind === 'years' ? ['a year', SIMULATION_OPTIONS] : ['an event', ['years']];
  const foreign = unfit.find((name) => name in flags);
  if (foreign) throw new UsageError(`--${foreign} does not apply: ${file} is ${kind} loss table.`);
  const dispersion = numberOption('dispersion', flags.dispersion) ?? 1;
  const simulation = table.kind === 'events' ? { ...settings, dispersion, keepLosses } : undefined;
  const periods = numbersOption('return-periods', flags['return-periods']);
  const result = await runJob('catastrophe', { table, periods, layer, simulation }, pool);
  return {
    json: jsonOf(result),
    text: textOf(result),
    notes: result.notes,
    columns: table.columns,
    sheets: (origin) => catastropheSheets({ ...result, origin }),
  };
}

function readLayer(flags: SimulateInput['flags']): LayerTerms | undefined {
  const [attachment, limit, reinstatements] = ['attachment', 'limit', 'reinstatements'].map((name) =>
    numberOption(name, flags[name]),
  );
  if (limit !== undefined && attachment !== undefined) return { attachment, limit, reinstatements };
  if ((limit ?? attachment ?? reinstatements) === undefined) return undefined;
  throw new UsageError('A layer needs both --limit and --attachment.');
}

function jsonOf(result: CatastropheResult): object {
  const { facts, curve, layer, simulated } = result;
  const exact = { mean: result.averageAnnualLoss, stdev: result.standardDeviation, curve, layer };
  if (!simulated) return { years: facts.kind === 'years' ? facts.years : undefined, exact };
  const { settings, total, largest } = simulated;
  return {
    ...jsonSettings(settings),
    total,
    risks: [],
    largest,
    dispersion: settings.dispersion,
    curve: simulated.curve,
    layer: simulated.layer,
    exact,
  };
}

function textOf(result: CatastropheResult): SimulateOutput['text'] {
  const { simulated, terms } = result;
  const parts: SimulateOutput['text'] = [
    factsText(result.facts),
    momentRows(result),
    curveTable(result.curve),
  ];
  if (terms) parts.push(`Layer: ${layerText(terms)}`, layerTable(result), ...layerNotes(result));
  if (!simulated) return parts;
  const tables = [
    simulatedCurveTable(simulated),
    tvarErrorTable(simulated),
    ...simulatedSummaries(simulated),
  ];
  return [...parts, simulationText(simulated), ...tables, ERROR_NOTE, RANK_NOTE];
}
