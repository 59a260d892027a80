/**
 * How an output Y depends on a draw X, from the trials of the run itself.
 *
 * The first-order index Var(E[Y | X]) / Var(Y) is estimated from given data, by classes of X: E. Plischke,
 * E. Borgonovo and C. Smith (2013), Global sensitivity measures from given data, European Journal of Operational
 * Research 226, 536–550. Class means alone have two biases. They miss what varies within a class, so here a
 * straight line is fitted in each, and the classes narrow towards both tails. And a fit takes up noise, Σ hᵢσᵢ²
 * for leverages hᵢ, which is estimated from the residuals eᵢ as Σ hᵢeᵢ²/(1 − hᵢ) and taken off.
 */
import { normalQuantile } from '../../numerics/special';
import { clamp } from '../../numerics/steps';
import { sumOver } from '../../numerics/sums';
import { binsOf, centredRanks, FIELDS, NO_BIN, sumsByBin } from './bins';

export interface Effect {
  /** Var(E[output given the draw]) / Var(output). */
  varianceShare: number;
  /** Spearman's. */
  rankCorrelation: number;
  /** The output's mean in the draw's lowest and highest tenth. */
  lowMean: number;
  highMean: number;
  /** Whether the effect is more than noise would show. Show only these as findings. */
  significant: boolean;
}

/** What the trials show of one draw. */
export interface Findings {
  /** For each output. */
  effects: Effect[];
  /** The trials in which the draw has another value than its commonest. Text and errors count as one value. */
  unusualTrials: number;
  isEverNumber: boolean;
}

/** The trials of an output, made ready for many draws. */
export interface Response {
  values: Float64Array;
  mean: number;
  ranks: Float64Array;
  /** The variance of `ranks`, which ties make less than 1/12. */
  rankVariance: number;
}

/** The mean of the numbers or, with a `centre`, of their squared distances from it. NaNs are left out. */
export function meanOf(values: Float64Array, centre?: number): number {
  let count = 0;
  let sum = 0;
  for (let trial = 0; trial < values.length; trial++) {
    if (Number.isNaN(values[trial])) continue;
    count++;
    sum += centre === undefined ? values[trial] : (values[trial] - centre) ** 2;
  }
  return sum / count;
}

export function responseOf(values: Float64Array): Response {
  const ranks = centredRanks(values);
  return { values, mean: meanOf(values), ranks, rankVariance: meanOf(ranks, 0) };
}

/** Sums over the trials in one bin of X. */
interface Bin {
  count: number;
  x: number;
  y: number;
  squares: number;
  ranks: number;
}

/** The bins that hold trials, in order. Trials in which the draw is no number come first, with `x` NaN. */
function summed(
  draws: Float64Array,
  bins: Uint16Array,
  joined: number,
  { values, mean, ranks }: Response,
): Bin[] {
  const sums = sumsByBin(values, bins, { origin: mean, others: [draws, ranks], joined });
  const binAt = (place: number): Bin => {
    const count = sums[place];
    return {
      count,
      y: sums[place + 1],
      squares: sums[place + 2],
      x: sums[place + 4] / count,
      ranks: sums[place + 5],
    };
  };
  const last = sums.length - FIELDS;
  const filled = sums[last] > 0 ? [binAt(last)] : [];
  for (let place = 0; place < last; place += FIELDS) if (sums[place] > 0) filled.push(binAt(place));
  return filled;
}

const SMALLEST_CLASS = 24;

/**
 * A class holds a 64th of the trials, or a tenth of those beyond it, if that is less. A large tie stays alone, as do the
 * trials without a number. Whole numbers may be places in a table, where neighbours have nothing in common, so their
 * classes are as small as may be.
 */
function classesOf(bins: Bin[], size: number, isWhole: boolean): Bin[][] {
  const classes: Bin[][] = [[]];
  let [before, held] = [0, 0];
  for (const bin of bins) {
    if (Number.isNaN(bin.x)) {
      classes.unshift([{ ...bin, x: 0 }]);
      size -= bin.count;
      continue;
    }
    const wanted = Math.max(
      isWhole ? 0 : Math.min(size / 64, before / 10, (size - before) / 10),
      SMALLEST_CLASS,
    );
    if (held >= wanted ? size - before >= SMALLEST_CLASS / 2 : held > 1 && bin.count >= wanted) {
      classes.push([]);
      held = 0;
    }
    classes[classes.length - 1].push(bin);
    held += bin.count;
    before += bin.count;
  }
  return classes;
}

/** The sum of squares about `mean` that a line through a class explains, and how much of that is noise. */
function fitLine(bins: Bin[], mean: number): { explained: number; noise: number } {
  let [count, sumX, sumY, spread, product, noise] = [0, 0, 0, 0, 0, 0];
  for (const bin of bins) {
    count += bin.count;
    sumX += bin.count * (bin.x - bins[0].x);
    sumY += bin.y;
  }
  const [meanX, meanY] = [bins[0].x + sumX / count, sumY / count];
  for (const bin of bins) {
    spread += bin.count * (bin.x - meanX) ** 2;
    product += (bin.x - meanX) * (bin.y - bin.count * meanY);
  }
  const slope = spread > 0 ? product / spread : 0;
  for (const bin of bins) {
    const fitted = meanY + slope * (bin.x - meanX);
    const leverage = Math.min(1 / count + (spread > 0 ? (bin.x - meanX) ** 2 / spread : 0), 0.99);
    noise +=
      (leverage / (1 - leverage)) * Math.max(bin.squares - 2 * fitted * bin.y + bin.count * fitted ** 2, 0);
  }
  return { explained: count * (meanY - mean) ** 2 + slope * product, noise };
}

/** The mean of Y in the first tenth of the trials. The bin on the boundary counts in part. */
function meanOfTenth(bins: Bin[], size: number): number {
  let [left, sum] = [size / 10, 0];
  for (let place = 0; left > 0; left -= bins[place++].count)
    sum += bins[place].y * Math.min(left / bins[place].count, 1);
  return sum / (size / 10);
}

/** The chance that any draw without an effect is called significant. */
const FALSE_ALARM = 0.001;

function effectOf(bins: Bin[], { mean, rankVariance }: Response, tested: number, isWhole: boolean): Effect {
  let [size, sum, squares] = [0, 0, 0];
  for (const bin of bins) {
    size += bin.count;
    sum += bin.y;
    squares += bin.squares;
  }
  const total = squares - sum ** 2 / size;
  if (bins.length < 2 || !(total > 0))
    return { varianceShare: 0, rankCorrelation: 0, lowMean: mean, highMean: mean, significant: false };

  let [explained, noiseVariance] = [total / size, 0];
  for (const members of classesOf(bins, size, isWhole)) {
    const fit = fitLine(members, sum / size);
    explained += fit.explained - fit.noise;
    noiseVariance += 2 * fit.noise ** 2;
  }
  let [before, product, rankSquares] = [0, 0, 0];
  for (const { count, ranks } of bins) {
    const rank = (before + count / 2) / size - 0.5;
    product += rank * ranks;
    rankSquares += count * rank ** 2;
    before += count;
  }
  const rankCorrelation = clamp(product / Math.sqrt(rankSquares * size * rankVariance), -1, 1);
  const threshold = -normalQuantile(FALSE_ALARM / 4 / tested);
  // With few classes the noise is skewed like a χ² of one degree, hence the square.
  const hasShare =
    explained > (threshold ** 2 / 2) * Math.sqrt(noiseVariance) * (bins.length < 20 ? 1.5 : 0.5);
  return {
    varianceShare: clamp(explained / total, 0, 1),
    rankCorrelation,
    lowMean: mean + meanOfTenth(bins, size),
    highMean: mean + meanOfTenth([...bins].reverse(), size),
    significant: hasShare || Math.abs(rankCorrelation) * Math.sqrt(size - 1) > threshold,
  };
}

let scratch = new Uint16Array(0);

/** Gives each value a bin of its own, if all are whole numbers. */
function binWholeNumbers(draws: Float64Array, least: number, bins: Uint16Array): boolean {
  for (let trial = 0; trial < draws.length; trial++)
    if (draws[trial] - Math.floor(draws[trial]) > 0) return false;
  for (let trial = 0; trial < draws.length; trial++)
    if (bins[trial] !== NO_BIN) bins[trial] = draws[trial] - least;
  return true;
}

/** `tested` is the number of draws that are looked at in all. */
export function findingsOf(draws: Float64Array, responses: readonly Response[], tested: number): Findings {
  if (scratch.length < draws.length) scratch = new Uint16Array(draws.length);
  const { bins, least, most } = binsOf(draws, scratch);
  const isWhole = most - least < NO_BIN && binWholeNumbers(draws, least, bins);
  // A small sample does not fill so many bins, and with thousands of draws each bin counts.
  const fewerBins = draws.length < 2 ** 13 ? 4 : draws.length < 2 ** 15 ? 2 : 0;
  const filled = responses.map((response) => summed(draws, bins, isWhole ? 0 : fewerBins, response));
  const counts = filled[0].map(({ count }) => count);
  return {
    effects: responses.map((response, output) => effectOf(filled[output], response, tested, isWhole)),
    unusualTrials: sumOver(counts, (count) => count) - Math.max(0, ...counts),
    isEverNumber: least <= most,
  };
}
