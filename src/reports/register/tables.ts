import type { ResultCell } from '../../cells/types';
import type { Cover, Risk, SimulationResult } from '../../core/register/types';
import type { SheetCell } from '../sheets/sheet';
import { tailOf } from '../simulation/estimates';
import { errorTable, figuresTable, INFINITE, UNDEFINED } from '../simulation/tables';

/**
 * A row for the total and for each risk at each level. The first ten columns are fixed; gross and exact
 * figures follow where the run has them.
 */
export function summaryTable({ total, risks, gross, exact }: SimulationResult): ResultCell[][] {
  const table = figuresTable('Name', [total, ...risks], gross && [gross.total, ...gross.risks]);
  if (!exact) return table;
  return table.map((row, index) => {
    if (index === 0) return [...row, 'Exact VaR', 'Exact ES'];
    const figures = index <= total.levels.length ? exact.find(({ level }) => level === row[1]) : undefined;
    return figures ? [...row, figures.var, figures.es ?? INFINITE] : [...row, '', ''];
  });
}

/** The groupings that the register names, each with its label. */
export function groupingsOf(result: SimulationResult): (readonly [string, 'businessLines' | 'eventTypes'])[] {
  const groupings = [
    ['Business line', 'businessLines'],
    ['Event type', 'eventTypes'],
  ] as const;
  return groupings.filter(([, key]) => result[key].length > 0);
}

/** The figures by business line and by event type, as far as the register names them. Each begins with the total. */
export function groupTables(result: SimulationResult): ResultCell[][][] {
  const { total, gross } = result;
  return groupingsOf(result).map(([label, key]) =>
    figuresTable(label, [total, ...result[key]], gross && [gross.total, ...gross[key]]),
  );
}

/** The simulation error of every simulated mean and ES. */
export function registerErrorTable(result: SimulationResult): ResultCell[][] {
  const [net, gross] = [result, result.gross].map((loss) =>
    loss ? [loss.total, ...loss.risks, ...loss.businessLines, ...loss.eventTypes] : [],
  );
  const before = gross.map((figures) => ({ ...figures, name: `${figures.name}, gross` }));
  return errorTable('Simulation error of', [...net, ...before]);
}

/** The sum of the risks' own VaRs and the VaR of their total, at the level with this index: exact where known. */
export function diversification({ total, risks }: SimulationResult, index: number): [number, number] {
  const [together, ...own] = [total, ...risks].map((figures) => tailOf(figures, index)[0].value as number);
  return [own.reduce((sum, value) => sum + value), together];
}

export function diversificationTable(result: SimulationResult): ResultCell[][] {
  const rows = result.total.levels.map(({ level }, index) => {
    const [sum, diversified] = diversification(result, index);
    return [level, sum, diversified, sum - diversified, sum > 0 ? 1 - diversified / sum : UNDEFINED];
  });
  return [['Level', 'Sum of VaRs', 'VaR of total', 'Benefit', 'Benefit share'], ...rows];
}

/** Whether the exceedance curve spans so many powers of ten that only a logarithmic loss axis shows it. */
export function hasLongTail({ exceedance }: SimulationResult): boolean {
  const typical = exceedance.find(({ loss, probability }) => loss > 0 && probability <= 0.1);
  return typical !== undefined && exceedance.some(({ loss }) => loss > 100 * typical.loss);
}

const limitOf = (cover?: Cover): number | undefined =>
  cover && cover.limit < Infinity ? cover.limit : undefined;

const REGISTER_COLUMNS: [string, (risk: Risk) => string | number | undefined][] = [
  ['Name', (risk) => risk.name],
  ['Frequency', (risk) => risk.frequency],
  ['Severity', (risk) => risk.severity],
  ['Business line', (risk) => risk.businessLine],
  ['Event type', (risk) => risk.eventType],
  ['Deductible', (risk) => risk.perLoss?.deductible],
  ['Limit', (risk) => limitOf(risk.perLoss)],
  ['Annual deductible', (risk) => risk.annual?.deductible],
  ['Annual limit', (risk) => limitOf(risk.annual)],
];

/** The risks as a register that can be selected and run again. */
export function registerTable(risks: readonly Risk[]): SheetCell[][] {
  const columns = REGISTER_COLUMNS.filter(([, cell]) => risks.some((risk) => cell(risk) !== undefined));
  return [
    columns.map(([heading]) => heading),
    ...risks.map((risk) => columns.map(([, cell]) => cell(risk) ?? null)),
  ];
}
