/**
 * A window is a total over one range of amounts: the parts that are known exactly (known-part.ts), and the rest,
 * inverted from its transform at rising resolutions. Resolution r means 2^r frequencies.
 */
import { Atoms } from '../../distributions/atoms';
import type { Distribution } from '../../distributions/distribution';
import { lazy, memoize } from '../../numerics/cache';
import { addReal, addTo, expMinusOne, scale, type Complexes } from '../../numerics/complex';
import { sumOver } from '../../numerics/sums';
import { atomicMass, type TotalAtoms } from '../atoms/total-atoms';
import { leavesOf, typicalCount, type Leaf, type Tree } from '../tree';
import { atomsOnly, type Curve } from './curve';
import { atomSums, fromExcess, integrateCurve, integratePieces } from './curve-integral';
import {
  invertDamped,
  invertUndamped,
  lowPass,
  lowPassDifference,
  OVERSAMPLING,
  type Contour,
  type Inverse,
  type Remainder,
} from './inversion';
import { allAtoms, lossesAround, singleLoss, someAtoms, type KnownPart } from './known-part';
import { contour, gridExcess } from './lattice';
import { logOf, logTransform, transformTree } from './transform';

export interface WindowPlan extends Contour {
  /** Names the window among those of its total. */
  key: string;
  tree: Tree;
  origin: number;
  method: 'fft' | 'cf';
  curves: (model: Distribution) => Curve;
  /** All atoms up to the window's top, where they are few enough to list. */
  listed?: TotalAtoms;
  /** Otherwise, perhaps the likeliest of them. */
  likeliest?: Atoms;
  /** The one resolution to be used, where lower ones have failed already. */
  resolution?: number;
  /** The one atom at which this window is read. */
  readAt?: Parameters<typeof lossesAround>[0];
}

/** Local corrections start from this resolution, and each adds so much to it. */
export const CORRECTION_START = 12;
export const CORRECTION_STEP = 4;
const CORRECTION_FREQUENCIES = 2 ** 14;
/** Relative periods with no common measure, so that two seldom alias the same feature onto one amount. */
export const CORRECTION_PERIODS = [Math.SQRT1_2, Math.E / 3, Math.PI / 4, Math.sqrt(0.95)];
/** The frequencies that a correction adds, for each of those periods. */
const correctionWeights = memoize((stretch: number) => {
  const top = stretch * CORRECTION_FREQUENCIES;
  return lowPassDifference(CORRECTION_FREQUENCIES, top / 2 ** CORRECTION_STEP, top);
});

export class Window {
  bytes: number;
  /** The atoms that are known, besides the likeliest ones. */
  readonly atoms: Atoms;
  /** Whether the atoms are all there is. */
  readonly isExact: boolean;
  /** The mass that is left to invert. */
  readonly remainderMass: number;
  private readonly parts: KnownPart[] = [];

  constructor(readonly plan: WindowPlan) {
    const { tree, curves, origin, damping, listed, likeliest, readAt } = plan;
    const leafAtoms = (model: Distribution): Atoms => curves(model).atoms;
    const isListed = ({ model }: Leaf): boolean => {
      const top = curves(model).center + plan.period;
      return !model.numerical || Math.abs(model.cdf(top) - leafAtoms(model).massUpTo(top)) < 1e-11;
    };
    this.atoms = listed?.atoms ?? Atoms.none;
    this.isExact = listed !== undefined && tree.model.kind === 'discrete' && leavesOf(tree).every(isListed);
    // An atom at the origin is no jump within the window, and left in, it costs no digits.
    const hasJumps = this.atoms.values.some((value) => value !== origin);
    if (hasJumps || this.isExact)
      this.parts.push(allAtoms(tree, this.atoms, this.isExact ? 1 : atomicMass(tree, leafAtoms)));
    if (likeliest) this.parts.push(someAtoms(likeliest));
    if (!this.isExact && tree.kind === 'compound' && !tree.severity.model.numerical) {
      const [{ frequency }, severity] = [tree, tree.severity.model];
      if (readAt)
        this.parts.push(lossesAround(readAt, typicalCount(frequency), severity, leafAtoms(severity)));
      if (damping >= 0) {
        const single = singleLoss(frequency, severity, leafAtoms(severity), origin, hasJumps);
        this.parts.push(...single.parts);
        if (!listed) this.atoms = single.atoms;
      }
    }
    this.remainderMass = 1 - sumOver(this.parts, (part) => part.mass);
    this.bytes = 30_000 + 32 * (this.atoms.count + (likeliest?.count ?? 0));
  }

  /** A measure of the known parts together. */
  known(measure: (part: KnownPart) => number): number {
    return sumOver(this.parts, measure);
  }

  /** The known atom at x. An amount meant to lie just below an atom counts as on it. */
  atomAt(x: number): Atoms {
    const lists = [this.atoms, this.plan.likeliest ?? Atoms.none];
    const near = lists.map((atoms) => atoms.between(x - 1e-13 * Math.abs(x), x + 2e-12 * Math.abs(x)));
    return near[0].count === 0 ? near[1] : Atoms.mix(near);
  }

  /** The remainder at the resolution before this one, and at this one. */
  readonly lastTwo = memoize((resolution: number): Inverse[] => {
    const { plan } = this;
    const resolutions = [resolution - 1, resolution];
    const usesGrid = leavesOf(plan.tree).some(({ model }) => plan.curves(model).pieces.length > 1);
    // A grid's error shows only against another grid. Without one, the shorter series is the start of the longer.
    if (!plan.resolution || usesGrid) return resolutions.map(this.inverse);
    const remainder = this.remainder(contour(plan.damping, plan.period, 2 ** resolution), plan.method);
    return resolutions.map((each) => this.counted(invertDamped(remainder, plan, lowPass(2 ** each))));
  });

  /** The remainder, from 2^resolution frequencies. */
  private readonly inverse = memoize((resolution: number): Inverse => {
    const { tree, damping, period, method } = this.plan;
    if (damping !== 0) return this.invert(this.plan, lowPass(2 ** resolution), method);
    const tailIndex = Math.min(tree.model.lowerTail.index, tree.model.upperTail.index);
    return this.counted(invertUndamped((s) => this.remainder(s, 'cf'), period, 2 ** resolution, tailIndex));
  });

  /** What the corrections from this one on are added to. A grid's own error would stay in it, so it uses no grid. */
  readonly beforeCorrection = memoize((index: number) =>
    this.invert(this.plan, lowPass(2 ** (CORRECTION_START + CORRECTION_STEP * (index - 1))), 'cf'),
  );

  /** What the next higher frequencies add, from a series with one of the short `CORRECTION_PERIODS`. */
  readonly correction = memoize((index: number) =>
    memoize((stretch: number): Inverse => {
      const top = stretch * CORRECTION_FREQUENCIES;
      const period = (this.plan.period * top) / 2 ** (CORRECTION_START + CORRECTION_STEP * index);
      return this.invert(
        { damping: this.plan.damping, period, from: 0, to: period },
        correctionWeights(stretch),
        'cf',
      );
    }),
  );

  /** The work of integrating all leaves at one frequency. */
  private readonly effort = lazy(() =>
    sumOver(leavesOf(this.plan.tree), ({ model }) => {
      const { pieces, atoms } = this.plan.curves(model);
      return this.hasClosedForm(model) ? 1 : pieces.length + (this.plan.likeliest ? 0 : atoms.count / 10);
    }),
  );

  /** Local corrections suit isolated features, which neither a discrete total nor a merged severity has. */
  get canCorrect(): boolean {
    const { damping, tree, listed } = this.plan;
    const isMerged = leavesOf(tree).some(({ model }) => this.plan.curves(model).isMerged);
    return (
      damping > 0 &&
      this.effort() < (isMerged ? 30 : 500) &&
      (tree.model.kind !== 'discrete' || listed !== undefined)
    );
  }

  /** The highest resolution that takes no more than a few seconds. */
  get mostResolution(): number {
    if (this.plan.damping === 0) return 15;
    return this.plan.method === 'fft' ? Infinity : Math.max(Math.floor(Math.log2(2e7 / this.effort())), 12);
  }

  /** A tilt towards the upper tail needs the capped curve, which has no closed form. */
  private hasClosedForm(model: Distribution): boolean {
    return this.plan.damping >= 0 && model.logTransform !== undefined;
  }

  private invert(along: Contour, weights: Float64Array, method: WindowPlan['method']): Inverse {
    const s = contour(along.damping, along.period, weights.length);
    return this.counted(invertDamped(this.remainder(s, method), along, weights));
  }

  private counted(inverse: Inverse): Inverse {
    this.bytes += inverse.bytes;
    return inverse;
  }

  /** The log transform of a leaf's curve. */
  private transform(curve: Curve, s: Complexes, method: WindowPlan['method']): Complexes {
    const { period, damping, likeliest, readAt } = this.plan;
    const size = (OVERSAMPLING * s.length) / 2;
    const onGrid = (part: Curve): Complexes => gridExcess(part, { step: period / size, size, damping }, s);
    if (!likeliest && !readAt)
      return method === 'fft' ? fromExcess(onGrid(curve), curve.center, s) : integrateCurve(curve, s);
    // A grid would blur the atoms, and the known totals could then not be subtracted cleanly.
    const excess = atomSums(curve.atoms, curve.center, s);
    if (curve.pieces.length === 0) return fromExcess(excess, curve.center, s);
    const isQuicker = method === 'fft' && curve.pieces.length > 1;
    const rest = isQuicker ? onGrid({ ...curve, atoms: Atoms.none }) : integratePieces(curve.pieces, s);
    return fromExcess(addTo(excess, rest), curve.center, s);
  }

  private remainder(s: Complexes, method: WindowPlan['method']): Remainder {
    const { tree, curves, origin, damping } = this.plan;
    const whole = memoize((model: Distribution) =>
      method === 'cf' && this.hasClosedForm(model)
        ? logTransform(model, s)
        : this.transform(curves(model), s, method),
    );
    const atoms = memoize((model: Distribution) => {
      if (model.kind === 'discrete' && !model.numerical && damping > 0) return whole(model);
      const curve = curves(model);
      const law =
        curve.atoms.count > 0 ? this.transform(atomsOnly(curve), s, method) : new Float64Array(s.length);
      return addReal(law, logOf(curve.atoms.mass));
    });

    const total = addTo(transformTree(tree, whole).slice(), s, origin);
    // Tilted towards a far tail, the transform can outgrow the largest number.
    const logScale = damping < 0 ? Math.max(total[0], 0) : 0;
    const excess = addReal(expMinusOne(addReal(total, -logScale)), -Math.expm1(-logScale));
    const size = new Float64Array(s.length / 2);
    for (let k = 0; k < size.length; k++) {
      // The shift to the origin cancels against the transform's own phase, at the cost of digits.
      const cancelled =
        origin === 0 ? 0 : Math.exp(total[2 * k]) * Math.abs(origin) * (Math.abs(damping) + s[2 * k + 1]);
      const rounded = logScale > 1 ? Math.exp(total[2 * k]) * (10 + logScale) + Math.exp(-logScale) : 0;
      size[k] = (rounded || Math.abs(excess[2 * k]) + Math.abs(excess[2 * k + 1])) + cancelled;
    }
    const deficit = scale(excess, -1);
    for (const part of this.parts) addTo(deficit, part.excess({ s, origin, logScale, whole, atoms }));
    return { mass: this.remainderMass, deficit, logScale, size };
  }
}
