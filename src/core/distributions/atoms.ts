import { lazy } from '../numerics/cache';
import { times } from '../numerics/complex';
import { firstWhere } from '../numerics/roots';
import { sortedTogether } from '../numerics/ranker';
import { commonStep } from '../numerics/steps';
import { Accumulator, runningSums } from '../numerics/sums';

/** Values this close, relative to their size, are one value: 0.1 + 0.2 must find the atom at 0.3. */
const SAME_VALUE = 1e-14;

export function justAbove(x: number): number {
  return Number.isFinite(x) ? x + SAME_VALUE * Math.abs(x) : x;
}

/** Below x and all that counts as x. */
export function justBelow(x: number): number {
  return Number.isFinite(x) ? x - 2.5 * SAME_VALUE * Math.abs(x) - Number.MIN_VALUE : x;
}

/** Point masses at ascending values. They need not sum to 1. */
export class Atoms {
  static readonly none = new Atoms(new Float64Array(0), new Float64Array(0));

  private readonly below = lazy(() => runningSums(this.masses));
  private readonly above = lazy(() => runningSums(this.masses.slice().reverse()).reverse());
  /** The step of the lattice through zero that holds all values, or 0. */
  readonly step = lazy(() => commonStep(this.values));

  constructor(
    readonly values: Float64Array,
    readonly masses: Float64Array,
  ) {}

  /** Sorts the values, joins equal ones, and leaves out those without mass. */
  static from(values: ArrayLike<number>, masses: ArrayLike<number>): Atoms {
    const count = values.length;
    let sorted = true;
    for (let index = 1; index < count && sorted; index++) sorted = values[index] >= values[index - 1];
    const copies: [Float64Array, Float64Array] = [new Float64Array(values), new Float64Array(masses)];
    const [keptValues, keptMasses] = sorted ? copies : sortedTogether(...copies);
    let kept = 0;
    for (let start = 0; start < count;) {
      const value = keptValues[start];
      const reach = justAbove(value);
      const mass = new Accumulator();
      do mass.add(keptMasses[start++]);
      while (start < count && keptValues[start] <= reach);
      if (!(mass.value > 0)) continue;
      keptValues[kept] = value + 0;
      keptMasses[kept++] = mass.value;
    }
    return new Atoms(keptValues.slice(0, kept), keptMasses.slice(0, kept));
  }

  /** The atoms of all parts, each part's masses times its weight, if there are weights. */
  static mix(parts: readonly Atoms[], weights?: readonly number[]): Atoms {
    const count = parts.reduce((total, part) => total + part.count, 0);
    const [values, masses] = [new Float64Array(count), new Float64Array(count)];
    let offset = 0;
    parts.forEach((part, index) => {
      values.set(part.values, offset);
      masses.set((weights ? part.weighted(weights[index]) : part).masses, offset);
      offset += part.count;
    });
    return Atoms.from(values, masses);
  }

  get count(): number {
    return this.values.length;
  }

  get mass(): number {
    return this.massOfFirst(this.count);
  }

  /** How many values are at most x. */
  rank(x: number): number {
    const reach = justAbove(x);
    return firstWhere(0, this.count, (index) => this.values[index] > reach);
  }

  massOfFirst(count: number): number {
    return count === 0 ? 0 : this.below()[count - 1];
  }

  massAfterFirst(count: number): number {
    return count === this.count ? 0 : this.above()[count];
  }

  massUpTo(x: number): number {
    return this.massOfFirst(this.rank(x));
  }

  massAbove(x: number): number {
    return this.massAfterFirst(this.rank(x));
  }

  massAt(x: number): number {
    const index = this.rank(x) - 1;
    return index >= 0 && justAbove(this.values[index]) >= x ? this.masses[index] : 0;
  }

  /** Those in (from, to]. */
  between(from: number, to: number): Atoms {
    const [start, end] = [this.rank(from), this.rank(to)];
    if (start === 0 && end === this.count) return this;
    return new Atoms(this.values.subarray(start, end), this.masses.subarray(start, end));
  }

  weighted(weight: number): Atoms {
    return new Atoms(this.values, times(this.masses, weight));
  }

  moved(move: (value: number) => number): Atoms {
    return Atoms.from(this.values.map(move), this.masses);
  }

  /** Σ mass · (value − center)^order over (from, to]. */
  moment(order: number, center: number, from: number, to: number): number {
    const total = new Accumulator();
    for (let index = this.rank(from), end = this.rank(to); index < end; index++) {
      total.add(this.masses[index] * (this.values[index] - center) ** order);
    }
    return total.value;
  }
}
