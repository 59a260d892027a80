/**
 * The distribution of a sum S by Fourier inversion: the one solver behind Compound, Sum, treaties and event loss
 * tables. The Laplace transform φ(s) = E exp(−sS) follows from those of the parts: a product for a sum, and
 * P(φ_X(s)) for a compound whose count has the generating function P. The survival function has the transform
 * (1 − φ(s))/s. Along the line s = a + iω, the trapezoid rule turns the inversion integral into a Fourier series:
 *
 *   P(S > x) ≈ (exp(ax)/T) · Σ_k (1 − φ(s_k))/s_k · exp(iω_k·x),   ω_k = 2πk/T,
 *
 * and the damping a makes its aliasing error as small as exp(−aT). See Abate and Whitt, "The Fourier-series method
 * for inverting transforms of probability distributions", Queueing Systems 10 (1992).
 *
 * The methods differ in how they get φ_X: "fft" from a grid (lattice.ts), and "cf" from a closed form or by exact
 * integration (curve-integral.ts). windows.ts chooses a and T for an amount, known-part.ts takes out jumps and
 * kinks, inversion.ts sums the series, and refinement.ts decides how many terms it needs. A result depends on the
 * amount and the settings alone, never on what was asked before.
 *
 * Three words recur. A window is one choice of a and T, with the range of amounts that it serves. At resolution r, the
 * series has 2^r terms. An atom is an amount with a probability of its own, where the distribution function jumps.
 */
import { NoResultError } from '../../errors';
import { Atoms, justAbove } from '../../distributions/atoms';
import { missingTail, type Distribution } from '../../distributions/distribution';
import type { Side } from '../../distributions/traits';
import type { Settings } from '../../distributions/settings';
import { lazy } from '../../numerics/cache';
import { normalQuantile } from '../../numerics/special';
import { multiplesOf, powerOfTwoAtLeast } from '../../numerics/steps';
import { sumOver } from '../../numerics/sums';
import { latticeStep } from '../atoms/total-atoms';
import { expectedDraws, leavesOf, toTree, type Tree } from '../tree';
import { outlineOf } from './curve';
import { farTailCap } from './far-tail';
import { decides, FIRST_RESOLUTION, refine, type Estimate, type Reading } from './refinement';
import { hasLongLowerTail } from './support-bounds';
import type { Window } from './window';
import { STAGES, Windows } from './windows';

/** Computes the distribution of a sum. */
export interface Solver {
  readonly bytes: number;
  /** Given a `target`, it may stop as soon as it is plain on which side of that the survival lies. */
  estimate(x: number, settings: Settings, target?: number): Estimate;
  /** E max(x − S, 0)^order, for an order from 1 to 3. With a long lower tail, only for 1. */
  shortfall(x: number, settings: Settings, order: number): number;
  /** A bound on the error of the shortfall of order 1, where the solver can tell. */
  shortfallError?(x: number, settings: Settings): number | undefined;
  /** E max(S − x, 0) for an x so far out that it cannot be had as a difference, if there is a way. */
  farStopLoss?(x: number, settings: Settings): number | undefined;
  density(x: number, settings: Settings): number;
  atoms(upTo: number): Atoms;
  bracket(side: Side, probability: number): [number, number];
  /** The atom that a search for a quantile has ended beside, or x. */
  snap(x: number, settings: Settings): number;
}

/** Below this, the rounding of an ordinary window may cost digits. */
const FAR_TAIL = 1e-5;

/** "fft" is quicker unless the losses are many, and so small against the grid; it cannot hold a long lower tail. */
export function suitableMethod(tree: Tree): 'fft' | 'cf' {
  if (hasLongLowerTail(tree)) return 'cf';
  return expectedDraws(tree) > 2000 && leavesOf(tree).every(({ model }) => model.kind !== 'discrete')
    ? 'cf'
    : 'fft';
}

/** What is asked of the windows. A reading for one measure may be of no use for another. */
interface Question {
  x: number;
  target?: number;
  measure: 'survival' | 'shortfall' | 'density';
}

export class TransformSolver implements Solver {
  private readonly tree: Tree;
  private readonly windows: Windows;
  /** The step of the lattice on which the sum lies, or 0. */
  private readonly step = lazy(() => {
    if (this.model.kind !== 'discrete') return 0;
    return latticeStep(this.tree, (leaf) =>
      leaf.atoms(leaf.horizon < Infinity ? leaf.horizon : leaf.upperQuantile(1e-9)),
    );
  });

  constructor(
    private readonly model: Distribution,
    method: 'auto' | 'fft' | 'cf',
  ) {
    this.tree = toTree(model);
    this.windows = new Windows(this.tree, method === 'auto' ? suitableMethod(this.tree) : method);
    if (this.windows.undamped && method === 'fft') {
      throw new NoResultError(
        'The method "fft" cannot hold the long lower tail of this model on a grid. Use "auto" or "cf".',
      );
    }
  }

  get bytes(): number {
    return this.windows.bytes;
  }

  /** From the ordinary window of the amount, or from a far-tail window if that keeps more digits of a tiny survival. */
  private read(question: Question, { resolution, farTail }: Settings): Reading {
    const { x: amount, target } = question;
    if (amount > this.model.horizon) throw missingTail(this.model);
    const window = this.windows.at(amount);
    if (!window) {
      const { origin, mass } = this.windows.start();
      return { survival: justAbove(amount) >= origin ? 1 - mass : 1, error: 0, inverses: [], isFinal: true };
    }
    if (amount > 1e140) return { survival: 0, error: 1, inverses: [], isFinal: true };
    // Midway between two points of a lattice the survival is flat, and a smoothed one is right.
    const step = this.step();
    const x = step > 1e-13 * Math.abs(amount) ? (Math.floor(justAbove(amount) / step) + 0.5) * step : amount;
    const isWithin = step < window.plan.period / 2 ** 16;
    const reading = this.readInStages(
      window,
      { ...question, x: !window.isExact && isWithin ? x : amount },
      resolution,
    );
    const isSure = reading.error <= 1e-8 * reading.survival || decides(reading, target);
    if (isSure || !farTail || this.windows.undamped || reading.survival > FAR_TAIL) return reading;
    const far = this.windows.far(x, resolution);
    const second = far && this.refine(far, { ...question, x }, resolution);
    return second && second.error < reading.error ? second : reading;
  }

  /** Listing atoms is costly, so more are listed (see `STAGES`) only while the reading is still unsure. */
  private readInStages(window: Window, question: Question, resolution: number): Reading {
    let best: Reading | undefined;
    for (const { resolution: stage } of window.plan.listed ? [] : STAGES) {
      if (stage >= resolution) break;
      const reading = this.refine(this.windows.atStage(window, stage), question, stage);
      if (reading.isFinal) return reading;
      best = reading;
    }
    const reading = this.refine(this.windows.atStage(window, resolution), question, resolution);
    // A coarser stage can seem the better only by chance, unless it has had local corrections.
    return best && best.inverses.length > 1 && best.error < reading.error ? best : reading;
  }

  private refine(window: Window, { x, target, measure }: Question, resolution: number): Reading {
    const refineIn = (chosen: Window, most: number): Reading =>
      refine({
        window: chosen,
        x,
        resolution: most,
        target,
        forShortfall: measure === 'shortfall',
        unresolvedShift: (each) => this.unresolvedShift(chosen, each),
      });
    if (measure === 'density' || this.model.kind === 'discrete' || window.atomAt(x).count === 0)
      return refineIn(window, resolution);
    // A search passes many atoms, and most of them need no window of their own.
    const first =
      target === undefined
        ? undefined
        : refineIn(window, window.plan.likeliest ? Math.min(resolution, 12) : FIRST_RESOLUTION);
    return first && decides(first, target)
      ? first
      : refineIn(this.windows.onAtom(window, x) ?? window, resolution);
  }

  /** How far near-lattice peaks that are too fine for this resolution could move a quantile. */
  private unresolvedShift({ plan, remainderMass }: Window, resolution: number): number {
    const highestSeen = (2 * Math.PI * 2 ** resolution) / (4 * plan.period);
    const atOrigin = plan.listed ? 0 : this.windows.start().mass;
    let worst = 0;
    for (const { frequency, size, atomSize } of this.windows.nearLattices()) {
      // Reading midway between the points of the sum's own lattice has dealt with those peaks.
      if (frequency <= highestSeen || frequency * this.step() > 6) continue;
      const share = (size - (plan.listed ? atomSize : atOrigin)) / Math.max(remainderMass - atOrigin, 1e-300);
      worst = Math.max(worst, (Math.min(share, 1) * Math.PI) / frequency);
    }
    return worst;
  }

  estimate(x: number, settings: Settings, target?: number): Estimate {
    return this.read({ x, target, measure: 'survival' }, settings);
  }

  shortfall(x: number, settings: Settings, order: number): number {
    const { window, inverses } = this.read({ x, measure: 'shortfall' }, { ...settings, farTail: false });
    if (!window) return 0;
    const y = x - window.plan.origin;
    return (
      window.known((part) => part.shortfall(x, order)) + sumOver(inverses, (each) => each.shortfall(y, order))
    );
  }

  shortfallError(x: number, settings: Settings): number | undefined {
    if (this.windows.undamped) return undefined;
    const { error } = this.read({ x, measure: 'shortfall' }, { ...settings, farTail: false });
    return error * Math.abs(x - this.windows.start().origin);
  }

  /** Capping a loss above x takes from the stop loss exactly what it takes from the mean. */
  farStopLoss(x: number, { resolution, farTail }: Settings): number | undefined {
    const leaves = leavesOf(this.tree);
    if (!farTail || !this.windows.at(x) || leaves.some(({ model }) => model.lower < 0 || model.numerical))
      return undefined;
    const window = this.windows.far(x, resolution);
    if (!window) return undefined;
    const { origin, to, likeliest } = window.plan;
    const { inverses, survival, error } = refine({
      window,
      x,
      resolution,
      forShortfall: false,
      unresolvedShift: () => 0,
    });
    if (!(error < 0.1 * survival)) return undefined;
    return (
      inverses[0].stopLoss(x - origin) +
      (likeliest?.moment(1, x, x, Infinity) ?? 0) +
      sumOver(leaves, ({ model, draws }) => draws * model.stopLoss(farTailCap(origin, to)))
    );
  }

  density(x: number, settings: Settings): number {
    const { window, inverses } = this.read({ x, measure: 'density' }, settings);
    if (!window) return 0;
    return (
      window.known((part) => part.density(x)) +
      sumOver(inverses, (each) => each.density(x - window.plan.origin))
    );
  }

  atoms(upTo: number): Atoms {
    const { origin, mass } = this.windows.start();
    const window = this.windows.at(Math.min(upTo, this.model.horizon));
    const atoms = window?.atoms ?? Atoms.none;
    if (window?.plan.listed || mass === 0 || atoms.values[0] === origin) return atoms;
    return Atoms.mix([Atoms.from([origin], [mass]), atoms.between(origin, Infinity)]);
  }

  snap(x: number, { resolution }: Settings): number {
    if (!Number.isFinite(x)) return x;
    const step = this.step();
    if (step > 0) return multiplesOf(step)(Math.round(x / step));
    const window = this.model.kind === 'continuous' ? null : this.windows.at(x);
    return (window && this.windows.atStage(window, resolution).atomAt(x).values[0]) ?? x;
  }

  /** The window in which the quantile most likely lies, so that no other need be opened. */
  bracket(side: Side, probability: number): [number, number] {
    const { model } = this;
    const { origin, leastSpan } = this.windows.start();
    const { center, spread } = this.windows.shape();
    const isUpper = side === 'upper' && model.horizon === Infinity;
    const middle = isUpper && model.hasMoment(2) ? model.moments.mean : center;
    let guess = middle + (side === 'upper' ? -1 : 1) * normalQuantile(probability) * spread;
    // With a heavy tail, one large loss on top of the usual total makes the quantile.
    for (const { model: leaf, draws } of isUpper ? leavesOf(this.tree) : []) {
      if (draws <= probability || leaf.numerical) continue;
      guess = Math.max(
        guess,
        middle + leaf.upperQuantile(probability / draws) - Math.max(outlineOf(leaf).floor, 0),
      );
    }
    if (this.windows.undamped)
      return [guess - spread - Math.abs(guess) / 50, guess + spread + Math.abs(guess) / 50];
    const span = powerOfTwoAtLeast(
      Math.min(Math.max(guess - origin, (center - origin) / 4, spread / 4, leastSpan), 1e139),
    );
    return [origin + 0.500001 * span, origin + 0.999999 * span];
  }
}
