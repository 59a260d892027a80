/**
 * Distribution tables: the total loss on a grid 0, h, 2h, …, for PANJER, RISK.FFT and RISK.DISCRETIZE. The
 * severity is discretised, and the compound distribution of that is exact, by Panjer's recursion or by the FFT.
 * On a step that the user gives, nothing more is promised. A step that we choose is checked against the true
 * distribution at every level (table-check.ts), and refined until it passes. The two methods are compared in
 * Embrechts and Frei, "Panjer recursion versus FFT for compound distributions", Mathematical Methods of
 * Operations Research 69 (2009).
 */
import { positive, whole } from '../../checks';
import { attempt, isRefusal, NoResultError, show } from '../../errors';
import { LIMITS } from '../../limits';
import { requireCount } from '../../distributions/count';
import { constant } from '../../distributions/discrete';
import type { Distribution } from '../../distributions/distribution';
import { DEFAULT_SETTINGS } from '../../distributions/settings';
import { times } from '../../numerics/complex';
import { firstWhere } from '../../numerics/roots';
import { powerOfTwoAtLeast, roundStep } from '../../numerics/steps';
import { runningSums, sum } from '../../numerics/sums';
import { compound } from '../families/compound';
import { requireNonNegative } from '../families/mixed-poisson';
import { massesFromTransform } from '../fourier/lattice';
import { logTransform } from '../fourier/transform';
import { cellEnd, discretize, type Discretization, type Discretized } from './discretize';
import { panjer, panjerClass } from './panjer';
import { HIGHEST_LEVEL, holdsEveryVar, LOWEST_LEVEL, VAR_ERROR } from './table-check';

/** The masses at 0, step, 2·step, … They may sum to less than 1. */
export interface GridTable {
  step: number;
  masses: Float64Array;
}

/** What is left out is ours to choose. */
export interface GridChoice {
  step?: number;
  points?: number;
  discretization?: Discretization;
}

/** Without `points`, a table has no more than these, unless its accuracy needs more. */
const USUAL_POINTS = 8192;
/** Without `points`, a table ends where this much is left. */
export const TABLE_END = 1e-9;
/** A step that is chosen to complete the table is at most this share of its highest VaR. */
const COMPLETE_STEP = 1e-3;
/** The recursion's time grows with the square of the points. A longer table of our choice comes from the FFT. */
const MOST_RECURSION_POINTS = 2 ** 14;

/** The first `points` masses of the total. It may stop once they sum to `enough`. */
type Compounder = (severity: Discretized, points: number, enough: number) => Float64Array;

function byFft(frequency: Distribution): Compounder {
  return (severity, count) => {
    const size = powerOfTwoAtLeast(Math.max((count > 2 ** 16 ? 4 : 8) * count, 64));
    return massesFromTransform({ step: 1, first: 0, count, size }, (transform) =>
      logTransform(frequency, times(transform({ first: 0, ...severity }), -1)),
    );
  };
}

export function panjerTable(
  frequency: Distribution,
  severity: Distribution,
  choice: GridChoice = {},
): GridTable {
  requireCount('frequency', frequency);
  const count = panjerClass(frequency);
  requireNonNegative('severity', severity);
  return tabulate(frequency, severity, choice, (grid, points, enough) =>
    choice.points === undefined && points > MOST_RECURSION_POINTS
      ? byFft(frequency)(grid, points, enough)
      : panjer(count, grid, points, enough),
  );
}

export function fftTable(
  frequency: Distribution,
  severity: Distribution,
  choice: GridChoice = {},
): GridTable {
  requireCount('frequency', frequency);
  requireNonNegative('severity', severity);
  return tabulate(frequency, severity, choice, byFft(frequency));
}

export function discretizedTable(model: Distribution, choice: GridChoice = {}): GridTable {
  requireNonNegative('model', model);
  return tabulate(constant(1), model, choice, ({ masses }) => masses);
}

/** The table at a step. Unless the user has fixed the points, it has `most` of them or ends with its mass. */
type TableAt = (step: number, most: number, method?: Discretization) => GridTable;

function tabulate(
  frequency: Distribution,
  severity: Distribution,
  choice: GridChoice,
  compounder: Compounder,
): GridTable {
  if (choice.step !== undefined) positive('step', choice.step);
  if (choice.points !== undefined) whole('points', choice.points, 1, LIMITS.gridPoints);
  const usual = choice.points ?? USUAL_POINTS;

  const tableAt: TableAt = (step, most, suggested = 'rounding') => {
    const method = choice.discretization ?? suggested;
    if (choice.points !== undefined)
      return { step, masses: compounder(discretize(severity, step, usual, method), usual, Infinity) };
    const known = firstWhere(0, most, (index) => cellEnd(method, step, index) > severity.horizon);
    const points = Math.max(known, 1);
    const masses = compounder(discretize(severity, step, points, method), points, 1 - TABLE_END / 2);
    return { step, masses: masses.slice(0, indexReaching(masses, 1 - TABLE_END) + 1) };
  };
  if (choice.step !== undefined) return tableAt(choice.step, usual);

  const total = compound(frequency, severity, DEFAULT_SETTINGS);
  const step = latticeStepOf(severity, usual);
  if (step === undefined) return chosenTable(total, choice, tableAt);
  const table = tableAt(step, usual);
  const isFixed = choice.points !== undefined || severity.horizon < Infinity;
  if (isFixed || sum(table.masses) >= HIGHEST_LEVEL) return table;
  const points = pointsToReach(total, total.quantile(HIGHEST_LEVEL), step);
  return points <= LIMITS.gridPoints ? tableAt(step, points) : chosenTable(total, choice, tableAt);
}

/** The first point at which the masses sum to `level`, or their number. */
function indexReaching(masses: Float64Array, level: number): number {
  const cumulative = runningSums(masses);
  return firstWhere(0, masses.length, (index) => cumulative[index] >= level);
}

/** The points that reach an amount, with room for the table's error. A few times as many if they complete the table. */
function pointsToReach(total: Distribution, amount: number, step: number): number {
  const needed = Math.ceil(((1 + VAR_ERROR) * amount) / step) + 3;
  const longer = [1.25, 2, 3].map((factor) => Math.ceil(factor * needed));
  return longer.find((points) => points <= LIMITS.gridPoints && endsBy(total, points * step)) ?? needed;
}

/** Whether a table that reaches this amount is complete. */
function endsBy(total: Distribution, amount: number): boolean {
  return amount <= total.horizon && total.tailAgainst('upper', amount, TABLE_END) <= TABLE_END;
}

/** The table on the coarsest round step that keeps every VaR, or a refusal. */
function chosenTable(
  total: Distribution,
  { points, discretization }: GridChoice,
  tableAt: TableAt,
): GridTable {
  const positiveShare = total.survival(0);
  const reach = total.quantile(HIGHEST_LEVEL) || total.upperQuantile(positiveShare / 1000) || 1;
  // Where most years have no loss, the median of the other years is the only scale there is.
  const coarsest = total.median / 100 || total.upperQuantile(positiveShare / 2) / 10 || Infinity;
  const usual = points ?? USUAL_POINTS;
  const first = roundStep(reach / Math.max(usual - 1, 1));

  /** Rounding suits a step that is small against most losses. On a coarser one it would drop the small losses. */
  const passing = (step: number, most: number): GridTable | undefined => {
    const methods: Discretization[] = most > usual ? ['mean'] : ['rounding', 'mean'];
    for (const method of discretization ? [discretization] : methods) {
      const table = tableAt(step, most, method);
      if (holdsEveryVar(step, table.masses, total)) return table;
    }
    return undefined;
  };

  if (points !== undefined) {
    // The second step is for a table that the discretisation's error leaves just short of the highest level.
    const table = passing(first, points) ?? passing(roundStep(1.5 * first), points);
    if (table) return table;
  } else {
    // A table that runs to its end serves ES and the moments too. That is worth a coarser step.
    let complete = first;
    while (complete <= COMPLETE_STEP * reach && !endsBy(total, complete * (usual - 1)))
      complete = roundStep(1.5 * complete);
    const finest = roundedUp(((1 + VAR_ERROR) * reach) / (LIMITS.gridPoints - 4));
    const steps = complete > first && complete <= COMPLETE_STEP * reach ? [complete] : [];
    for (let step = first; step > finest; step = roundStep(step / 2.6)) steps.push(step);
    for (const step of [...steps.filter((each) => each < coarsest), finest]) {
      const table = passing(step, step < first ? Math.max(pointsToReach(total, reach, step), usual) : usual);
      if (table) return table;
    }
  }
  const cures = [points !== undefined && 'points', discretization && 'discretization'].filter(Boolean);
  throw new NoResultError(
    `No table of ${show(points ?? LIMITS.gridPoints)} points keeps every VaR from ${LOWEST_LEVEL} to ${HIGHEST_LEVEL} ` +
      `within ${100 * VAR_ERROR}%: a step that reaches so far is too coarse for the losses. ` +
      `${cures.length > 0 ? `Leave out ${cures.join(' and ')}, or use` : 'Use'} RISK.VAR on the model itself, which needs no grid.`,
  );
}

/** To two digits. */
function roundedUp(step: number): number {
  const exponent = Math.floor(Math.log10(step)) - 1;
  return Number(`${Math.ceil(step / 10 ** exponent)}e${exponent}`);
}

/** The step of a severity on a lattice, unless that is too fine for the table to get past one loss. */
function latticeStepOf(severity: Distribution, points: number): number | undefined {
  if (severity.kind !== 'discrete') return undefined;
  const top = severity.horizon < Infinity ? severity.horizon : severity.quantile(0.999);
  const step = attempt(() => severity.atoms(Math.min(severity.upper, 1000 * top)).step());
  if (isRefusal(step)) return undefined;
  if (severity.upper === 0) return 1;
  return step > 0 && (top / step < Math.max(points, USUAL_POINTS) || severity.horizon < Infinity)
    ? step
    : undefined;
}
