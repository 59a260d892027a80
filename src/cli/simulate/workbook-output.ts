import type { ResultCell } from '../../cells/types';
import {
  titleOf,
  type OutputResult,
  type Replay,
  type WorkbookResult,
} from '../../core/formulas/simulation/types';
import {
  addInTable,
  agreementText,
  differenceTable,
  driversOf,
  MOST_BARS,
  percentileText,
  prefersGroups,
  shownValue,
} from '../../reports/formulas/tables';
import { counted } from '../../core/wording';
import { countText } from '../../reports/sheets/numbers';
import { runText, UNBOUNDED } from '../../reports/simulation/tables';
import { ifAny, jsonSettings, type SimulateOutput } from './kind';

function outputJson(output: OutputResult): object {
  const { name, cell, mean, meanLow, meanHigh, stdev, least, most, errors, failures } = output;
  const plain = { name, cell, mean, meanLow, meanHigh, stdev, least, most, errors, failures };
  return {
    ...plain,
    levels: output.levels.map((level) => ({ ...level, contribution: undefined })),
    sensitivity: output.sensitivity,
    groups: output.groupedSensitivity.filter(({ copies }) => copies > 1),
  };
}

export function workbookJson(
  { request, inspection, outputs, scenarios, rankCorrelations, statistics, notes }: WorkbookResult,
  replay?: Replay,
): object {
  const { drawCount, checked, unchecked, differing, held, addIns } = inspection;
  return {
    ...jsonSettings(request),
    draws: drawCount,
    checked,
    unchecked,
    outputs: outputs.map(outputJson),
    rankCorrelations: ifAny(rankCorrelations),
    scenarios: ifAny(scenarios)?.map((scenario) => ({
      name: scenario.name,
      outputs: scenario.outputs.map((one) => ({
        ...outputJson(one),
        meanDifference: one.meanDifference,
        levelDifferences: one.levelDifferences,
      })),
    })),
    set: ifAny(request.changes),
    differing: ifAny(differing),
    held: ifAny(held),
    addIns: ifAny(addIns),
    statistics: ifAny(statistics),
    trial: replay,
    notes,
  };
}

type Text = SimulateOutput['text'];

const tableOf = (heading: string[], rows: ResultCell[][]): Text =>
  rows.length > 0 ? [[heading, ...rows]] : [];

function outputText(output: OutputResult): Text {
  const { mean, meanLow, meanHigh, stdev, errors, levels, sensitivity } = output;
  const figures = [
    ['Mean', mean, meanLow, meanHigh],
    ['Standard deviation', stdev],
    ...levels.map((row) => [percentileText(row.level), row.var, row.varLow, row.varHigh, row.es]),
  ].map((row) => row.map((figure) => figure ?? UNBOUNDED));
  const drivers = driversOf(output, prefersGroups(output))
    .slice(0, MOST_BARS)
    .map((one) => [
      titleOf(one),
      `${(100 * one.varianceShare).toFixed(1)}%`,
      one.rankCorrelation.toFixed(2),
      one.lowMean,
      one.highMean,
    ]);
  return [
    titleOf(output) + (errors > 0 ? `. LEFT OUT: ${counted(errors, 'trial')} without a number` : ''),
    [['', 'Value', 'Low', 'High', 'ES'], ...figures],
    ...tableOf(['Draw', 'Variance', 'Rank corr.', 'Lowest tenth', 'Highest tenth'], drivers),
    ...(drivers.length === 0 && sensitivity.length > 0
      ? ['No single draw has an effect that stands out from noise.']
      : []),
  ];
}

function replayText({ trial, cells, omitted }: Replay): Text {
  const rows = cells.map((one) => [
    titleOf(one),
    one.isDraw ? 'draw' : '',
    shownValue(one.value),
    shownValue(one.stored),
  ]);
  const title = `Trial ${countText(trial)}${omitted > 0 ? `, without ${counted(omitted, 'cell')} on the way` : ''}`;
  return [title, [['Cell', '', 'In the trial', 'In the workbook'], ...rows]];
}

export function workbookText(result: WorkbookResult, replay?: Replay): Text {
  const { request, inspection, outputs, scenarios, statistics, rankCorrelations } = result;
  const changes = (request.changes ?? []).map(({ cell, value }) => `, ${cell} = ${value}`).join('');
  const summary = [
    `${runText(request)}${changes}. ${counted(inspection.drawCount, 'draw')}.`,
    agreementText(inspection),
    'Low and High bound the simulation error alone, at 95%.',
    inspection.drawCount > 0 &&
      "For each draw: its share of the variance, and the output's mean in its lowest and highest tenth.",
  ];
  const correlations = rankCorrelations.map((row, index) => [
    `${index + 1} ${outputs[index].name}`,
    ...row.map((value) => value?.toFixed(2) ?? ''),
  ]);
  return [
    summary.filter(Boolean).join(' '),
    ...outputs.flatMap(outputText),
    ...tableOf(['Rank correlations', ...outputs.map((_, index) => String(index + 1))], correlations),
    ...(scenarios.length > 0
      ? outputs.flatMap((output, index) => [titleOf(output), differenceTable(result, index)])
      : []),
    ...tableOf(
      ['Figure of the run', 'Formula', 'Value'],
      statistics.map((one) => [titleOf(one), one.formula, one.value ?? 'of no output']),
    ),
    ...(inspection.addIns.length > 0 ? [addInTable(inspection)] : []),
    ...(replay ? replayText(replay) : []),
  ];
}
