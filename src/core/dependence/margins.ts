import { InputError, show } from '../errors';
import { ascending, countUpTo } from '../numerics/sample-statistics';
import type { Distribution } from '../distributions/distribution';
import { firstWhere } from '../numerics/roots';
import { invertAll } from '../simulation/random/draws';
import { inverterOf, quantileAt } from '../simulation/random/inverters';
import type { SignedTails } from '../simulation/random/stream';

/** Inversion tables reach no further. */
const SMALLEST_TABULATED = 2 ** -60;

/** A level as a signed tail probability, from the probabilities below and above it. */
export function signedTail(below: number, above: number): number {
  return below < above ? -below : above;
}

/** Mid-ranks over n + 1. */
export function rankTails(values: Float64Array): SignedTails {
  const sorted = ascending(values);
  const size = values.length + 1;
  return values.map((value) => {
    const smaller = firstWhere(0, sorted.length, (index) => sorted[index] >= value);
    const rank = (smaller + 1 + countUpTo(sorted, value)) / 2;
    return signedTail(rank / size, (size - rank) / size);
  });
}

/** The levels of values under a model. As with mid-ranks, a value on an atom takes the middle of it. */
export function marginTails(values: Float64Array, margin: Distribution): SignedTails {
  return values.map((value) => {
    const half = margin.massAt(value) / 2;
    const tail = signedTail(margin.cdf(value) - half, margin.survival(value) + half);
    if (Math.abs(tail) > 1e-300) return tail;
    throw new InputError(
      `The value ${show(value)} lies at or beyond an end of its margin, where a copula has no density. ` +
        'Give a margin that covers it, or leave the margins out to fit by ranks.',
    );
  });
}

/** A model's quantiles at many signed tail probabilities. */
export function quantilesAt(model: Distribution, tails: SignedTails): Float64Array {
  const [inverter, exact] = [inverterOf(model), quantileAt(model)];
  const isTabulated = (tail: number): boolean => Math.abs(tail) >= SMALLEST_TABULATED && Math.abs(tail) < 0.5;
  // The others pass through the table as a harmless 0.25, and are then replaced.
  const tabulated = tails.map((tail) => (isTabulated(tail) ? tail : 0.25));
  return invertAll(inverter, tabulated).map((value, index) =>
    isTabulated(tails[index]) ? value : exact(tails[index]),
  );
}
