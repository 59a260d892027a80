/**
 * Inverse distribution functions. Where the shape of the law is fixed, its standard form is an inversion table,
 * and location and scale are applied afterwards, so that they may vary and many cells can share one table.
 */
import type { Distribution } from '../../../distributions/distribution';
import type { Model } from '../../../distributions/family';
import { attempt } from '../../../errors';
import { distributionOf } from '../../../models/build';
import { printModel } from '../../../models/text';
import { BoundedCache } from '../../../numerics/cache';
import type { Inverter } from '../../../simulation/random/inversion-table';
import { inverterOf } from '../../../simulation/random/inverters';
import { Recipe, type Builder, type Rule } from '../builder';
import { isTerm, KERNEL, type Operation, type Term } from '../term';
import { loop, onNumbers, positive, type Numeric, type RuleTable } from './shared';

/** An inversion table lives as long as its distribution, and so serves the next compilation too. */
const distributions = new BoundedCache<Distribution>(256, () => 1);

export function sharedDistribution(model: Model): Distribution {
  return distributions.get(printModel(model), () => distributionOf(model));
}

/** The tables reach no further than this. */
const LEAST_TAIL = 2 ** -60;

const moderate = new WeakMap<Distribution, boolean>();

/** Whether no draw from a law can overflow. */
function isModerate(law: Distribution): boolean {
  const ends = (): number[] => [law.lowerQuantile(2 ** -54), law.upperQuantile(2 ** -54)];
  if (!moderate.has(law))
    moderate.set(law, law.isCount || law.numerical || ends().every((end) => Math.abs(end) < 1e200));
  return moderate.get(law)!;
}

/** Takes a uniform draw's numbers straight from their stream through a table. */
export function invertingDraw(inverter: Inverter, draw: Term, build: Builder): Operation {
  const tailsOf = build.uniforms.get(draw)!;
  return {
    cost: 4,
    draw,
    table: inverter,
    run: (block, target) => (target.set(inverter.invert(tailsOf(block))), false),
  };
}

/** The quantile of a fixed law at the level that a term holds. */
export function tabulated(distribution: Distribution, level: Term, build: Builder): Recipe {
  const inverter = inverterOf(distribution);
  const options = { continuous: distribution.kind === 'continuous' };
  if (build.uniforms.has(level) && isModerate(distribution))
    return new Recipe(invertingDraw(inverter, level, build), [], { ...options, complete: true });
  const run: Operation['run'] = (block, target) => {
    const levels = block.column(level);
    for (let lane = 0; lane < target.length; lane++) {
      const p = levels[lane];
      target[lane] = p > LEAST_TAIL && p < 1 ? Math.round(p) - p : 0.25;
    }
    const quantiles = inverter.invert(target);
    let incomplete = false;
    for (let lane = 0; lane < target.length; lane++) {
      const isValid = levels[lane] > LEAST_TAIL && levels[lane] < 1 && Number.isFinite(quantiles[lane]);
      target[lane] = isValid ? quantiles[lane] : NaN;
      if (!isValid) incomplete = true;
    }
    return incomplete;
  };
  return new Recipe({ cost: 6, run }, [level], options);
}

/** Adds up the masses from 0, each from the one before (Panjer's recursion), until they reach the level. */
function searchFromZero(level: number, atZero: number, a: number, b: number): number {
  if (!(level > 0 && level < 1 - 1e-9 && atZero > 1e-200)) return NaN;
  let count = 0;
  for (let mass = atZero, sum = mass; sum < level; sum += mass) mass *= a + b / ++count;
  return count;
}

const POISSON = loop(40, (level, mean) => (mean > 0 ? searchFromZero(level, Math.exp(-mean), 0, mean) : NaN));

const BINOMIAL = loop(80, (level, n, p) => {
  const odds = p / (1 - p);
  return Number.isInteger(n) && n > 0 && p > 0 && p < 1
    ? searchFromZero(level, Math.exp(n * Math.log1p(-p)), -odds, (n + 1) * odds)
    : NaN;
});

export type Parameters = Record<string, Numeric>;

const KNOWN_PARAMETERS = /^(mean|sd|mu|sigma|shape|scale|rate|alpha|beta|min|max|n|p)$/;

function recipeOf(family: string, given: Parameters, level: Term, build: Builder): Recipe | undefined {
  const table = (name: string, parameters: Parameters): Recipe | undefined => {
    if (Object.values(parameters).some(isTerm)) return undefined;
    const distribution = attempt(() => sharedDistribution({ family: name, parameters } as Model));
    return distribution instanceof Error ? undefined : tabulated(distribution, level, build);
  };
  const asStep = ({ operation, operands, options }: Recipe): Term =>
    build.terms.make(operation, operands, options);
  const stretched = (standard: Recipe | undefined, scale: Numeric, location: Numeric): Recipe | undefined =>
    !standard || (scale === 1 && location === 0)
      ? standard
      : new Recipe(KERNEL.multiplyAdd, [asStep(standard), positive(scale, build), location]);
  const width = ({ min = 0, max = 1 }: Parameters): Numeric =>
    isTerm(min) || isTerm(max) ? build.step(KERNEL.subtract, max, min) : max - min;
  const normal = (): Recipe | undefined => table('Normal', { mean: 0, sd: 1 });
  const discrete = { continuous: false };
  // Further parameters, such as a shift, are known only to the family itself.
  switch (Object.keys(given).every((name) => KNOWN_PARAMETERS.test(name)) && family) {
    case 'Normal':
      return stretched(normal(), given.sd, given.mean);
    case 'Lognormal':
      return new Recipe(KERNEL.exponential, [asStep(stretched(normal(), given.sigma, given.mu)!)]);
    case 'Uniform':
      return stretched(table(family, { min: 0, max: 1 }), width(given), given.min);
    case 'Gamma':
    case 'Weibull':
      return stretched(table(family, { shape: given.shape, scale: 1 }), given.scale, 0);
    case 'Exponential':
      return new Recipe(KERNEL.divide, [asStep(table(family, { rate: 1 })!), positive(given.rate, build)]);
    case 'Beta':
      return stretched(table(family, { alpha: given.alpha, beta: given.beta }), width(given), given.min ?? 0);
    case 'Poisson':
      return table(family, given) ?? new Recipe(POISSON, [level, given.mean], discrete);
    case 'Binomial':
      return table(family, given) ?? new Recipe(BINOMIAL, [level, given.n, given.p], discrete);
    case 'Bernoulli':
      return table(family, given) ?? new Recipe(BINOMIAL, [level, 1, given.p], discrete);
    default:
      return table(family, given);
  }
}

/** The quantile of a family whose parameters are numbers, if there is a quick way to it. */
export function quantileRecipe(
  family: string,
  given: Parameters,
  level: Numeric,
  build: Builder,
): Recipe | undefined {
  if (!isTerm(level) || !level.continuous) return undefined;
  const recipe = recipeOf(family, given, level, build);
  const isPlain = build.uniforms.has(level) && !Object.values(given).some(isTerm);
  if (!recipe || !isPlain) return recipe;
  const law = { family, parameters: given } as Model;
  const distribution = attempt(() => sharedDistribution(law));
  if (distribution instanceof Error) return recipe;
  const complete = isModerate(distribution) && (family !== 'Lognormal' || (given.sigma as number) < 40);
  return new Recipe(recipe.operation, recipe.operands, { ...recipe.options, law, complete });
}

/** A rule for a function whose first argument is the level. */
function inverse(family: string, parameters: (...args: Numeric[]) => Parameters | false): Rule {
  return onNumbers(([level, ...args], build) => {
    const given = parameters(...args);
    return given ? quantileRecipe(family, given, level, build) : undefined;
  });
}

const isWhole = (value: Numeric): value is number =>
  Number.isInteger(value) && (value as number) >= 1 && (value as number) < 1e9;

export const QUANTILES: RuleTable = {
  'NORM.S.INV NORMSINV': inverse('Normal', () => ({ mean: 0, sd: 1 })),
  'NORM.INV NORMINV': inverse('Normal', (mean, sd) => ({ mean, sd })),
  'LOGNORM.INV LOGINV': inverse('Lognormal', (mu, sigma) => ({ mu, sigma })),
  'GAMMA.INV GAMMAINV': inverse('Gamma', (shape, scale) => ({ shape, scale })),
  'BETA.INV BETAINV': inverse('Beta', (alpha, beta, min = 0, max = 1) => ({ alpha, beta, min, max })),
  'T.INV': inverse('Student', (df) => isWhole(df) && { df }),
  'CHISQ.INV': inverse('Gamma', (df) => isWhole(df) && { shape: df / 2, scale: 2 }),
  'BINOM.INV CRITBINOM': onNumbers(([n, p, level], build) =>
    (isTerm(n) || isWhole(n)) && (isTerm(p) || (p > 0 && p < 1))
      ? quantileRecipe('Binomial', { n, p }, level, build)
      : undefined,
  ),
};
