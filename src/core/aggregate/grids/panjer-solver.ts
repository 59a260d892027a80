/**
 * The method "panjer": a check on the Fourier methods that shares no inversion with them. The severity goes onto a
 * grid that keeps its mean, and Panjer's recursion (panjer.ts) gives the total on that grid.
 */
import { InputError, NoResultError } from '../../errors';
import { Atoms } from '../../distributions/atoms';
import { requireNonNegative } from '../families/mixed-poisson';
import type { PanjerClass } from '../../distributions/count';
import { missingTail, type Distribution } from '../../distributions/distribution';
import type { Side } from '../../distributions/traits';
import { lazy, memoize } from '../../numerics/cache';
import { multiplesOf, powerOfTwoAtLeast } from '../../numerics/steps';
import { lowest } from '../fourier/support-bounds';
import { discretize } from './discretize';
import { convolve } from './convolver';
import { panjer, panjerClass } from './panjer';
import type { Settings } from '../../distributions/settings';
import type { Estimate } from '../fourier/refinement';
import { TransformSolver, type Solver } from '../fourier/solver';
import { toTree, typicalCount } from '../tree';

interface Term {
  count: PanjerClass;
  severity: Distribution;
  draws: number;
}

interface Grid {
  step: number;
  atoms: Atoms;
  /** Whether the grid holds every loss as it is. */
  exact: boolean;
}

/** A sum by Panjer's recursion on a grid that keeps the mean. Its error shows between two resolutions. */
export class PanjerSolver implements Solver {
  bytes = 0;
  private readonly terms: Term[];
  /** Tells where to look, and where the atoms are. */
  private readonly guide: TransformSolver;

  constructor(private readonly model: Distribution) {
    const { structure } = model;
    this.terms = (structure?.kind === 'sum' ? structure.terms : [model]).map(toTerm);
    this.guide = new TransformSolver(model, 'auto');
  }

  /** For each term, an amount that none of its losses exceeds but with a negligible probability. */
  private readonly reaches = lazy(() =>
    this.terms.map(({ severity, draws }) =>
      severity.numerical || severity.horizon < Infinity || severity.upperTail.index < 1
        ? Infinity
        : severity.upperQuantile(1e-15 / Math.max(draws, 1)),
    ),
  );

  private readonly gridOfSpan = memoize((span: number) =>
    memoize((points: number): Grid => {
      const listed = this.terms.map(({ severity }) => severity.atoms(span).between(0, span));
      const lattice = Atoms.mix(listed).step();
      const onLattice = lattice >= span / points;
      const exact = onLattice && this.model.kind === 'discrete';
      // Atoms stay exact if the step divides their lattice.
      const step = exact
        ? lattice
        : onLattice
          ? lattice / Math.floor((lattice * points) / span)
          : span / points;
      const count = Math.min(Math.ceil(span / step) + 2, Math.floor(this.model.horizon / step));
      const masses = this.terms
        .map((term, index) => {
          const reach = Math.min(Math.ceil(this.reaches()[index] / step) + 2, count);
          return panjer(term.count, discretize(term.severity, step, reach, 'mean'), count);
        })
        .reduce((total, term) => convolve(total, term, count));
      this.bytes += 32 * count;
      const multiple = multiplesOf(step);
      const amounts = masses.map((_, index) => multiple(index));
      return { step, exact, atoms: new Atoms(amounts, masses) };
    }),
  );

  private gridAt(x: number, { resolution }: Settings): Grid {
    if (x > this.model.horizon) throw missingTail(this.model);
    if (x > 1e140) throw new NoResultError('The amount is too large for a grid. Use the method "auto".');
    const span = powerOfTwoAtLeast(Math.max(x, 1e-140));
    // Many small losses need a finer grid, and can afford it: the work is the points times the severity's points.
    const isShort =
      this.terms.length === 1 && this.terms[0].count.kind !== 'binomial' && this.reaches()[0] < span / 32;
    return this.gridOfSpan(span)(
      2 ** (isShort ? Math.min(resolution + 2, 19) : Math.min(resolution - 1, 16)),
    );
  }

  estimate(x: number, settings: Settings): Estimate {
    if (x <= 0) {
      const { origin, mass } = lowest(toTree(this.model));
      return { survival: origin === 0 ? 1 - mass : 1, error: 0 };
    }
    const { step, atoms, exact } = this.gridAt(x, settings);
    if (exact) return { survival: 1 - atoms.massUpTo(x), error: 1e-14 };
    // A grid point's mass, less any true atom there, is spread over its cell.
    const index = Math.min(Math.round(x / step), atoms.count - 1);
    const own = Math.min(this.atoms(x).massAt(atoms.values[index]), atoms.masses[index]);
    const share = Math.min(x / step - index + 0.5, 1);
    const below =
      atoms.massOfFirst(index) + share * (atoms.masses[index] - own) + (atoms.rank(x) > index ? own : 0);
    return { survival: 1 - below, error: 1e-13 };
  }

  shortfall(x: number, settings: Settings, order: number): number {
    return x > 0 ? (-1) ** order * this.gridAt(x, settings).atoms.moment(order, x, -Infinity, x) : 0;
  }

  density(x: number, settings: Settings): number {
    const { step } = this.gridAt(x, settings);
    return (this.estimate(x - step, settings).survival - this.estimate(x, settings).survival) / step;
  }

  atoms(upTo: number): Atoms {
    return this.guide.atoms(upTo);
  }

  bracket(side: Side, probability: number): [number, number] {
    return this.guide.bracket(side, probability);
  }

  snap(x: number, settings: Settings): number {
    return this.guide.snap(x, { ...settings, resolution: 0 });
  }
}

function toTerm(model: Distribution): Term {
  const { structure } = model;
  const term: Term =
    structure?.kind === 'compound'
      ? {
          count: panjerClass(structure.frequency),
          severity: structure.severity,
          draws: typicalCount(structure.frequency),
        }
      : { count: { kind: 'binomial', trials: 1, p: 1 }, severity: model, draws: 1 };
  try {
    requireNonNegative('A severity', term.severity);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${error.message} Or use the method "fft".`) : error;
  }
  return term;
}
