import { firstWhere } from '../numerics/roots';
import { Atoms, justBelow } from './atoms';
import { Distribution, missingTail } from './distribution';
import { SUM_ROUNDING } from './quantile-search';

/** A law on finitely many values. Mass that is `missing` lies somewhere beyond the horizon. */
export class Discrete extends Distribution {
  constructor(
    private readonly table: Atoms,
    private readonly missing = 0,
    horizon = Infinity,
  ) {
    super({
      lower: table.values[0] ?? horizon,
      upper: missing > 0 ? Infinity : table.values[table.count - 1],
      kind: 'discrete',
      isCount: table.values.every((value) => value >= 0 && Number.isInteger(value)),
      horizon,
    });
  }

  /** A distribution table that may end short of 1. Nothing is known from its next grid point on. */
  static ending(values: ArrayLike<number>, masses: ArrayLike<number>, missing: number): Discrete {
    const last = values[values.length - 1];
    const next = values.length > 1 ? Math.max(justBelow(2 * last - values[values.length - 2]), last) : last;
    return new Discrete(Atoms.from(values, masses), missing, missing > 0 ? next : Infinity);
  }

  private rank(x: number): number {
    if (x > this.horizon && x < Infinity) throw missingTail(this);
    return this.table.rank(x);
  }

  cdf(x: number): number {
    return x >= this.upper ? 1 : Math.min(this.table.massOfFirst(this.rank(x)), 1);
  }

  survival(x: number): number {
    const rank = this.rank(x);
    if (x === Infinity) return 0;
    return rank === 0 ? 1 : Math.min(this.table.massAfterFirst(rank) + this.missing, 1);
  }

  density(): number {
    return 0;
  }

  override atoms(): Atoms {
    return this.table;
  }

  override massAt(x: number): number {
    return this.rank(x) === 0 ? 0 : this.table.massAt(x);
  }

  override lowerQuantile(p: number, slack = 0): number {
    const needed = p * (1 - SUM_ROUNDING) - slack;
    return this.firstValue((count) => this.table.massOfFirst(count) >= needed);
  }

  override upperQuantile(q: number, slack = 0): number {
    const allowed = q * (1 + SUM_ROUNDING) + slack - this.missing;
    return this.firstValue((count) => this.table.massAfterFirst(count) <= allowed);
  }

  private firstValue(isEnough: (count: number) => boolean): number {
    const { count, values } = this.table;
    const index = firstWhere(0, count, (last) => isEnough(last + 1));
    if (index === count && this.missing > 0) throw missingTail(this);
    return values[Math.min(index, count - 1)];
  }

  override partialMoment(order: number, center: number, from: number, to: number): number {
    if (to > this.horizon) throw missingTail(this);
    return this.table.moment(order, center, from, to);
  }
}

export function constant(value: number): Discrete {
  return new Discrete(Atoms.from([value], [1]));
}

/** The empirical distribution of a sample. */
export function empirical(sample: ArrayLike<number>): Discrete {
  const sorted = new Float64Array(sample).sort();
  const counted = Atoms.from(sorted, new Float64Array(sorted.length).fill(1));
  const masses = counted.masses.map((count) => count / sorted.length);
  return new Discrete(new Atoms(counted.values, masses));
}
