import type { ResultCell } from '../../cells/types';
import { MODEL_NAMES, type CreditResult, type ModelResult } from '../../core/credit/types';
import type { ExactFigures, Figures } from '../../core/simulation/statistics/figures';
import { countText } from '../sheets/numbers';
import { typicalOf } from '../simulation/estimates';
import { errorTable, INFINITE, UNBOUNDED } from '../simulation/tables';

const LISTED_CONTRIBUTORS = 10;

/** A model's figures under its name. */
export function figuresOf({ kind, total }: ModelResult): Figures {
  return { ...total, name: MODEL_NAMES[kind] };
}

/** The size of a run's amounts, by which their decimals are chosen. */
export function typicalLoss({ models }: CreditResult): number {
  return Math.max(...models.map(({ expectedLoss, total }) => typicalOf({ ...total, mean: expectedLoss })));
}

/** Capital is VaR less the expected loss. */
export function capitalOf(
  result: CreditResult,
  model: ModelResult,
  valueAtRisk: number,
): { capital: number; share: number } {
  const capital = valueAtRisk - model.expectedLoss;
  return { capital, share: result.exposure > 0 ? capital / result.exposure : 0 };
}

/** The ways in which a model's VaR and ES at one level were found, the best first. */
function estimatesOf(model: ModelResult, index: number): (ExactFigures & { method: string })[] {
  const all = [
    ['Exact', model.exact?.levels[index]],
    ['Simulated', model.total.levels[index]],
    ['GPD tail', model.tail?.levels[index]],
  ] as const;
  return all.flatMap(([method, figures]) => (figures ? [{ ...figures, method }] : []));
}

/** A row for each model, level and method. */
export function creditSummary(result: CreditResult): ResultCell[][] {
  const rows = result.models.flatMap((model) =>
    model.total.levels.flatMap(({ level, varLow, varHigh }, index) =>
      estimatesOf(model, index).map(({ method, var: value, es }) => {
        const { capital, share } = capitalOf(result, model, value);
        const interval = method === 'Simulated' ? [varLow ?? UNBOUNDED, varHigh ?? UNBOUNDED] : ['', ''];
        return [MODEL_NAMES[model.kind], level, method, value, ...interval, es ?? INFINITE, capital, share];
      }),
    ),
  );
  return [
    ['Model', 'Level', 'Method', 'VaR', 'VaR low', 'VaR high', 'ES', 'Capital', 'Capital share'],
    ...rows,
  ];
}

/** The simulation error of each model's simulated mean and ES. */
export function creditErrorTable({ models }: CreditResult): ResultCell[][] {
  return errorTable('Simulation error of', models.map(figuresOf));
}

export function momentsTable({ models, exposure }: CreditResult): ResultCell[][] {
  return [
    ['Model', 'Exposure', 'Expected loss', 'Simulated mean', 'Simulated SD'],
    ...models.map(({ kind, expectedLoss, total }) => [
      MODEL_NAMES[kind],
      exposure,
      expectedLoss,
      total.mean ?? INFINITE,
      total.stdev ?? INFINITE,
    ]),
  ];
}

/** A model's best figures for the loans' shares of ES at the level with this index. */
export function contributionsOf(model: ModelResult, index: number): { shares: Float64Array; method: string } {
  const exact = model.exact?.contributions;
  return { shares: (exact ?? model.contributions)[index], method: exact ? 'exact' : 'simulated' };
}

/** The `most` largest contributors, and then one row for all others. `columns` hold a figure for each loan. */
export function contributorRows(
  { request, ranking }: CreditResult,
  columns: readonly Float64Array[],
  most: number,
): ResultCell[][] {
  const rows = Array.from(ranking.subarray(0, most), (loan) => [
    request.loans.names[loan],
    ...columns.map((column) => column[loan]),
  ]);
  const others = ranking.subarray(most);
  if (others.length === 0) return rows;
  const sums = columns.map((column) => others.reduce((total, loan) => total + column[loan], 0));
  return [...rows, [`${countText(others.length)} more`, ...sums]];
}

/** A short list of the loans that add most to ES at the level with this index, with a column for each model. */
export function contributorTable(result: CreditResult, index: number, heading: string): ResultCell[][] {
  const shares = result.models.map((model) => contributionsOf(model, index).shares);
  const names = result.models.map(({ kind }) => MODEL_NAMES[kind]);
  return [[heading, ...names], ...contributorRows(result, shares, LISTED_CONTRIBUTORS)];
}
