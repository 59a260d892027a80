/**
 * The windows of one total. An amount at the distance y from where the total begins belongs to the window from
 * span/2 to span, where span is the next power of two above y. So the resolution follows the amount, whatever the
 * scales in the model.
 */
import { Atoms } from '../../distributions/atoms';
import type { Distribution } from '../../distributions/distribution';
import { MOST_RESOLUTION } from '../../distributions/settings';
import { BoundedCache, lazy, memoize } from '../../numerics/cache';
import { powerOfTwoAtLeast } from '../../numerics/steps';
import { likeliestAtoms, tiltTowards } from '../atoms/likeliest-atoms';
import { joinSmallTerms, totalAtoms, type LeafAtoms } from '../atoms/total-atoms';
import { poissonMean, type Tree } from '../tree';
import { farTailPlan } from './far-tail';
import { TILT } from './lattice';
import { findNearLattices } from './lattice-detection';
import { curvesFor, hasLongLowerTail, roughShape, supportStart } from './support-bounds';
import { wholeCurve } from './transform';
import { Window, type WindowPlan } from './window';

/** One total keeps no more of its windows than this. */
const CACHE_BYTES = 128 * 2 ** 20;

/**
 * Where the atoms are too many to list, the resolution rises in these stages. Each lists more of the likeliest
 * totals, or all of them if that has become no dearer than the stage itself.
 */
export const STAGES = [
  { resolution: 12, budget: 4000, lattice: 0, pairs: 0 },
  { resolution: 14, budget: 30_000, lattice: 0, pairs: 0 },
  { resolution: 16, budget: 300_000, lattice: 2, pairs: 0 },
  { resolution: 17, budget: 1_000_000, lattice: 4, pairs: 0 },
  { resolution: MOST_RESOLUTION, budget: 2_000_000, lattice: 8, pairs: 8 },
];

const stageOf = (resolution: number): (typeof STAGES)[number] =>
  STAGES.find((stage) => stage.resolution >= resolution) ?? STAGES[0];

const atomsOf =
  (plan: Pick<WindowPlan, 'curves'>): LeafAtoms =>
  (model) =>
    plan.curves(model).atoms;

export class Windows {
  /** A long lower tail allows no damping, and its windows reach to both sides of the centre. */
  readonly undamped: boolean;
  readonly nearLattices = lazy(() => findNearLattices(this.written));
  readonly shape = lazy(() => roughShape(this.written));
  readonly start = lazy(() =>
    this.undamped
      ? { origin: this.shape().center, mass: 0, leastSpan: powerOfTwoAtLeast(this.shape().spread) }
      : supportStart(this.written),
  );
  private readonly tree: Tree;
  private readonly cache = new BoundedCache<Window | null>(CACHE_BYTES, (window) => window?.bytes ?? 0);

  constructor(
    private readonly written: Tree,
    private readonly method: 'fft' | 'cf',
  ) {
    this.tree = joinSmallTerms(written);
    this.undamped = hasLongLowerTail(written);
  }

  get bytes(): number {
    return this.cache.weight;
  }

  private open(key: string, plan: () => Omit<WindowPlan, 'key'> | undefined): Window | null {
    return this.cache.get(key, () => {
      const made = plan();
      return made ? new Window({ ...made, key }) : null;
    });
  }

  /** There is none at or below the origin. */
  at(x: number): Window | null {
    const { tree, method, undamped } = this;
    const { origin, leastSpan } = this.start();
    const distance = undamped ? Math.max(Math.abs(x - origin), leastSpan) : x - origin;
    if (distance <= leastSpan / 2 + 1e-12 * Math.abs(origin) + 1e-140) return null;
    const span = powerOfTwoAtLeast(Math.min(distance, 1e140));
    return this.open(`${span}`, () => {
      const period = (undamped ? 8 : 4) * span;
      const curves = undamped ? wholeCurve : curvesFor(tree, period);
      const bottom = undamped ? origin - period / 2 : origin;
      const listed = totalAtoms(tree, atomsOf({ curves }), bottom, origin + span);
      const damping = undamped ? 0 : TILT / period;
      return { tree, method, period, origin, damping, from: span / 2, to: span, curves, listed };
    });
  }

  private readonly tiltOf = memoize((span: number) => {
    const { plan } = this.at(this.start().origin + 0.75 * span) as Window;
    const top = plan.origin + span;
    const inReach = memoize((model: Distribution) =>
      atomsOf(plan)(model).between(-Infinity, plan.origin < 0 ? Infinity : top),
    );
    return tiltTowards(this.tree, inReach, plan.origin + 0.7 * span, span);
  });

  /** The window with as many of its atoms as suit a stage. */
  atStage(window: Window, stage: number): Window {
    const { plan } = window;
    if (plan.listed || plan.damping <= 0 || stage <= STAGES[0].resolution) return window;
    const staged = this.open(`${plan.key} at ${stage}`, () => {
      const listed = totalAtoms(this.tree, atomsOf(plan), plan.origin, plan.origin + plan.to, stageOf(stage));
      if (listed) return { ...plan, listed };
      const hasSingleLoss = this.tree.kind === 'compound' && !this.tree.severity.model.numerical;
      const likeliest = this.likeliest(plan, stage, this.tiltOf(plan.to), hasSingleLoss ? 2 : 0);
      return likeliest && { ...plan, likeliest, resolution: stage };
    });
    return staged ?? window;
  }

  private likeliest(
    plan: Omit<WindowPlan, 'key'>,
    resolution: number,
    tilt: number,
    leastLosses: number,
  ): Atoms | undefined {
    const search = {
      ofLeaf: atomsOf(plan),
      from: plan.origin + 0.9 * plan.from,
      to: plan.origin + 1.07 * plan.to,
      budget: stageOf(resolution).budget,
      tilt,
      roundSteps: this.nearLattices().map(({ frequency }) => (2 * Math.PI) / frequency),
    };
    const atoms = likeliestAtoms(this.tree, search, leastLosses);
    return atoms.count > 0 ? atoms : undefined;
  }

  /** The window for amounts far in the tail. Amounts are grouped, eight groups to a doubling, so that neighbours share one. */
  far(x: number, resolution: number): Window | null {
    const { origin } = this.start();
    const group = Math.ceil(8 * Math.log2(x - origin));
    return this.open(`far ${group} at ${resolution}`, () => {
      const plan = farTailPlan(this.tree, origin, 2 ** ((group - 1) / 8), 2 ** (group / 8), resolution);
      return plan && { ...plan, likeliest: this.likeliest(plan, resolution, -plan.damping, 0) };
    });
  }

  /** If x is an atom of a compound Poisson total that has a density too, the window for that amount alone. */
  onAtom(window: Window, x: number): Window | null {
    const { tree } = this;
    if (tree.kind !== 'compound' || poissonMean(tree.frequency) === undefined) return null;
    const { kind, numerical, lower, upper } = tree.severity.model;
    const atom = window.atomAt(x);
    if (kind !== 'mixed' || numerical || lower < 0 || atom.count !== 1 || atom.mass < 1e-100) return null;
    const start = atom.values[0] - upper;
    const below = start > 1e-9 * x ? window.atomAt(start) : Atoms.none;
    const readAt = { atom, below: below.count === 1 ? below : Atoms.none };
    return this.open(`${window.plan.key} on ${atom.values[0]}`, () => ({ ...window.plan, readAt }));
  }
}
