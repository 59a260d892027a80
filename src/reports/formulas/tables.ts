/** The words and tables of a workbook's simulation, for the pane and the sheets alike. */
import type { ResultCell } from '../../cells/types';
import type { StoredValue } from '../../core/formulas/book';
import type {
  Inspection,
  OutputResult,
  Sensitivity,
  WorkbookResult,
} from '../../core/formulas/simulation/types';
import { counted } from '../../core/wording';
import { countText, percentText } from '../sheets/numbers';
import { UNBOUNDED, UNDEFINED } from '../simulation/tables';

export const BASE_CASE = 'As it stands';
export const MOST_BARS = 10;
/** For a column that holds both amounts and shares. */
export const MIXED_FORMAT = '[>=1000]#,##0;[<=-1000]-#,##0;0.0000';

export const percentileText = (level: number): string => `${percentText(level)} percentile`;

/** A value as a cell of a report holds it: an error is its code, as text. */
export const shownValue = (value: StoredValue): ResultCell =>
  typeof value === 'object' ? (value?.code ?? '') : value;

/** "412 of 412 formulas agree with the workbook." */
export function agreementText({ checked, unchecked, differing }: Inspection): string {
  const compared = checked + differing.length;
  const agree = `${countText(checked)} of ${counted(compared, 'formula')} ${compared === 1 ? 'agrees' : 'agree'} with the workbook.`;
  const others = `${counted(unchecked, 'formula')} with a draw or without a stored value could not be checked.`;
  return [compared > 0 && agree, unchecked > 0 && others].filter(Boolean).join(' ');
}

export function percentileTable({ levels }: Pick<OutputResult, 'levels'>): ResultCell[][] {
  return [
    ['Percentile', 'Value', 'Low', 'High', 'ES', 'Low', 'High'],
    ...levels.map(({ level, var: value, varLow, varHigh, es, esLow, esHigh }) => [
      percentText(level),
      ...[value, varLow, varHigh, es, esLow, esHigh].map((figure) => figure ?? UNBOUNDED),
    ]),
  ];
}

/** Whether some draws are copies of one formula. */
export const hasGroups = ({ groupedSensitivity }: OutputResult): boolean =>
  groupedSensitivity.some(({ copies }) => copies > 1);

/** Groups are shown first where the single draws would not fit into a tornado, unless one group is all there is. */
export const prefersGroups = (output: OutputResult): boolean =>
  hasGroups(output) &&
  output.sensitivity.length > MOST_BARS &&
  (output.groupedSensitivity.length > 1 || driversOf(output, false).length === 0);

/** The draws whose effect stands out from noise, largest share first. */
export function driversOf(output: OutputResult, grouped: boolean): Sensitivity[] {
  return (grouped ? output.groupedSensitivity : output.sensitivity).filter(({ significant }) => significant);
}

/** A label for each draw. Those with one name are told apart by their cells. */
export function driverLabels(drivers: readonly Sensitivity[]): string[] {
  const names = drivers.map(({ name }) => name);
  return drivers.map(({ name, cell }) => {
    const shared = names.indexOf(name) !== names.lastIndexOf(name) && name !== cell;
    return shared ? `${name} (${cell.slice(cell.lastIndexOf('!') + 1)})` : name;
  });
}

/** Each scenario's figures for one output, and their differences from the workbook as it stands. */
export function differenceTable({ outputs, scenarios }: WorkbookResult, output: number): ResultCell[][] {
  const rows = scenarios.flatMap(({ name, outputs: own }) => {
    const { mean, meanDifference, levels, levelDifferences } = own[output];
    const base = outputs[output];
    return [
      { label: 'Mean', before: base.mean, after: mean, ...meanDifference },
      ...levels.map((level, index) => ({
        label: percentileText(level.level),
        before: base.levels[index].var,
        after: level.var,
        ...levelDifferences[index],
      })),
    ].map(({ label, before, after, value, low, high }) => [
      name,
      label,
      before ?? UNDEFINED,
      after ?? UNDEFINED,
      value,
      low ?? UNBOUNDED,
      high ?? UNBOUNDED,
    ]);
  });
  return [['Scenario', 'Figure', BASE_CASE, 'In the scenario', 'Difference', 'Low', 'High'], ...rows];
}

/** Other add-ins' functions, each with the model that it was taken for. */
export function addInTable({ addIns }: Inspection): ResultCell[][] {
  return [['Cell', 'Function', 'Taken for'], ...addIns.map(({ cell, name, model }) => [cell, name, model])];
}
