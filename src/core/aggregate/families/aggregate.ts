import { lowest } from '../fourier/support-bounds';
import { PanjerSolver } from '../grids/panjer-solver';
import { shared, type Settings } from '../../distributions/settings';
import { suitableMethod, TransformSolver, type Solver } from '../fourier/solver';
import { leavesOf, toTree } from '../tree';
import { AccuracyError, show } from '../../errors';
import { lazy } from '../../numerics/cache';
import { clamp } from '../../numerics/steps';
import { Atoms, justAbove } from '../../distributions/atoms';
import { momentAbout } from '../../distributions/count';
import { Distribution, missingTail, type Moments, type Structure } from '../../distributions/distribution';
import type { Side, Traits } from '../../distributions/traits';

/** Below this tail probability, a moment of the tail is integrated, not taken as a difference. */
const THIN_TAIL = 1e-6;

export interface SumSettings extends Settings {
  /** Where a sum that has no model text keeps its solvers, by method. */
  solvers?: Map<string, Solver>;
}

/** A fixed or random sum. Its moments have formulas; its probabilities come from a solver. */
export class Aggregate extends Distribution {
  private readonly solver = lazy((): Solver => {
    const { method: asked, resolution, solvers } = this.settings;
    // A numerical part was made for one method and resolution, and so is all that is computed from it.
    const isNested = hasNumericalPart(this);
    const method = asked === 'auto' && !isNested ? suitableMethod(toTree(this)) : asked;
    const create = (): Solver =>
      solvers?.get(method) ??
      (method === 'panjer' ? new PanjerSolver(this) : new TransformSolver(this, method));
    const solver = shared(this.settings, isNested ? `${method}${resolution}` : method, create);
    solvers?.set(method, solver);
    return solver;
  });

  constructor(
    traits: Traits,
    structure: Structure,
    private readonly settings: SumSettings,
    private readonly formulas: () => Moments,
  ) {
    super({ ...traits, numerical: true }, structure);
  }

  private isOutside(x: number): boolean {
    return justAbove(x) < this.lower || justAbove(x) >= this.upper || x === -Infinity;
  }

  survival(x: number, target?: number): number {
    if (this.isOutside(x)) return justAbove(x) >= this.upper ? 0 : 1;
    return clamp(this.solver().estimate(x, this.settings, target).survival, 0, 1);
  }

  cdf(x: number): number {
    return this.lowestMass(x) ?? 1 - this.survival(x);
  }

  override massAt(x: number): number {
    return this.lowestMass(x) ?? super.massAt(x);
  }

  /** The atom at the least value has a formula, which keeps its digits however tiny it is. */
  private lowestMass(x: number): number | undefined {
    if (x !== this.lower || !Number.isFinite(x)) return undefined;
    const { origin, mass } = lowest(toTree(this));
    return origin === x ? mass : undefined;
  }

  override tailAgainst(side: Side, x: number, target: number): number {
    return side === 'upper' ? this.survival(x, target) : 1 - this.survival(x, 1 - target);
  }

  override uncertainty(x: number): number {
    return this.isOutside(x) ? 0 : this.solver().estimate(x, this.settings).error;
  }

  density(x: number): number {
    return this.isOutside(x) || this.kind === 'discrete'
      ? 0
      : Math.max(this.solver().density(x, this.settings), 0);
  }

  override atoms(upTo: number): Atoms {
    if (this.kind === 'continuous' || justAbove(upTo) < this.lower) return Atoms.none;
    const top = Math.min(upTo, this.upper, this.horizon);
    return this.solver().atoms(top < Infinity ? top : 1.5 * Math.abs(this.upperQuantile(1e-11)));
  }

  override bracket(side: Side, probability: number): [number, number] {
    return this.solver().bracket(side, probability);
  }

  override lowerQuantile(p: number, slack = 0): number {
    return this.solver().snap(super.lowerQuantile(p, slack), this.settings);
  }

  override upperQuantile(q: number, slack = 0): number {
    return this.solver().snap(super.upperQuantile(q, slack), this.settings);
  }

  /** E max(x − S, 0)^order. */
  private shortfall(x: number, order = 1): number {
    if (x <= this.lower) return 0;
    if (x >= this.upper) return (-1) ** order * momentAbout(this, order, x);
    return this.solver().shortfall(x, this.settings, order);
  }

  /** The mean is exact, so nothing beyond x is needed, unless the tail is too thin for the subtraction. */
  override stopLoss(x: number): number {
    if (!this.hasMoment(1) || x >= this.upper) return super.stopLoss(x);
    if (this.survival(x) < THIN_TAIL)
      return this.solver().farStopLoss?.(x, this.settings) ?? super.stopLoss(x);
    return Math.max(this.moments.mean - x + this.shortfall(x), 0);
  }

  /** A bound on the error of the mean of the layer between two amounts, unless only a second resolution can tell. */
  layerError(from: number, to: number): number | undefined {
    const at = (x: number): number =>
      this.isOutside(x) ? 0 : (this.solver().shortfallError?.(x, this.settings) ?? NaN);
    const error = this.survival(from) < THIN_TAIL ? NaN : at(from) + at(to);
    return Number.isNaN(error) ? undefined : error;
  }

  override partialMoment(order: number, center: number, from: number, to: number): number {
    if (!(from < to) || from >= this.upper) return 0;
    if (to > this.horizon) throw missingTail(this);
    const beyond = this.survival(from);
    if (to >= this.upper && this.hasMoment(order) && beyond > THIN_TAIL * (order === 1 ? 1 : 100)) {
      return momentAbout(this, order, center) - this.partialMoment(order, center, -Infinity, from);
    }
    if (to < this.lower) return 0;
    if (this.kind === 'discrete' && to < Infinity && beyond > THIN_TAIL) {
      const atoms = this.atoms(to);
      if (Math.abs(atoms.massUpTo(to) - this.cdf(to)) < 1e-11) return atoms.moment(order, center, from, to);
    }
    if (beyond <= THIN_TAIL && this.settings.farTail && this.uncertainty(from) > 1e-6 * beyond + 1e-300) {
      throw new AccuracyError(
        `The tail beyond ${show(from)} is too thin to integrate to six digits. Ask nearer the body.`,
      );
    }
    const integrated = (): number => super.partialMoment(order, center, from, to);
    const lacksShortfall = order > 1 ? this.lower === -Infinity : this.lowerTail.index <= 1;
    if (to === Infinity || beyond <= THIN_TAIL || lacksShortfall) return integrated();
    const moment = this.momentUpTo(to, order, center) - this.momentUpTo(from, order, center);
    // Far above the body of the distribution, the terms of a higher moment cancel.
    const cancels = order > 1 && Math.abs(moment) < 1e-5 * Math.abs(to - center) ** order * beyond;
    return cancels && this.survival(to) < 1e-3 * beyond ? integrated() : moment;
  }

  /** E[(S − center)^order; S ≤ x], by the binomial theorem from S − center = (x − center) − (x − S). */
  private momentUpTo(x: number, order: number, center: number): number {
    if (x === -Infinity) return 0;
    let total = (x - center) ** order * this.cdf(x);
    for (let power = 1, factor = -order; power <= order; factor *= (power - order) / ++power)
      total += factor * (x - center) ** (order - power) * this.shortfall(x, power);
    return total;
  }

  protected override computeMoments(): Moments {
    return this.formulas();
  }
}

/** Whether a sum rests on another numerical result, which its transform cannot take apart. */
export function hasNumericalPart(model: Distribution): boolean {
  return leavesOf(toTree(model)).some((leaf) => leaf.model.numerical);
}
