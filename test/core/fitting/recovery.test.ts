import { fitModel, fitSpliced } from '../../../src/core/fitting/fit';
import { FITTED_FAMILIES } from '../../../src/core/fitting/likelihood/data-checks';
import { distributionOf } from '../../../src/core/models/build';
import { makeModel } from '../../../src/core/models/text';
import { draws, expectNear } from './samples';

const SCALES = [1e-6, 1, 1e9];
const SIZE = 4000;

/** The true parameters in a unit, and a relative tolerance of about four standard errors. */
const SEVERITIES = {
  Exponential: [(s) => ({ rate: 2 / s }), 0.07],
  Gamma: [(s) => ({ shape: 2.5, scale: 3 * s }), 0.1],
  Lognormal: [(s) => ({ mu: 2 + Math.log(s), sigma: 0.6 }), 0.05],
  Weibull: [(s) => ({ shape: 0.8, scale: 3 * s }), 0.09],
  Pareto1: [(s) => ({ shape: 7, min: 2 * s }), 0.07],
  Pareto2: [(s) => ({ shape: 5, scale: 3 * s }), 0.45],
  Burr: [(s) => ({ shape1: 2, shape2: 5, scale: 3 * s }), 0.35],
  BetaPrime: [(s) => ({ alpha: 2, beta: 9, scale: 3 * s }), 0.65],
  GPD: [(s) => ({ shape: -0.3, scale: 3 * s }), 0.2],
  GEV: [(s) => ({ shape: -0.2, scale: 2 * s, location: 10 * s }), 0.2],
  Gumbel: [(s) => ({ location: 10 * s, scale: 2 * s }), 0.06],
  Frechet: [(s) => ({ shape: 8, scale: 3 * s }), 0.07],
  Loglogistic: [(s) => ({ shape: 7, scale: 3 * s }), 0.06],
  InverseGamma: [(s) => ({ shape: 9, scale: 3 * s }), 0.15],
  InverseGaussian: [(s) => ({ mean: 3 * s, shape: 8 * s }), 0.13],
  Logistic: [(s) => ({ location: 10 * s, scale: 2 * s }), 0.06],
  Normal: [(s) => ({ mean: -5 * s, sd: 2 * s }), 0.05],
  Uniform: [(s) => ({ min: 2 * s, max: 5 * s }), 0.04],
  Triangular: [(s) => ({ min: 2 * s, mode: 3 * s, max: 6 * s }), 0.06],
  Pert: [(s) => ({ min: 2 * s, mode: 3.5 * s, max: 6 * s }), 0.06],
};

/** These have no unit. */
const OTHERS = {
  Poisson: [{ mean: 3.5 }, 0.04],
  NegBinomial: [{ r: 2, p: 0.3 }, 0.14],
  Binomial: [{ n: 10, p: 0.7 }, 0.02],
  Bernoulli: [{ p: 0.3 }, 0.1],
  Geometric: [{ p: 0.2 }, 0.06],
  IntegerUniform: [{ min: 30, max: 50 }, 0],
  Loggamma: [{ shape: 4, rate: 12 }, 0.15],
  Beta: [{ alpha: 2, beta: 5 }, 0.1],
  Student: [{ df: 6 }, 0.35],
};

/** A Lévy law has no moments to match. */
const ALL = { ...SEVERITIES, ...OTHERS, Levy: [{ scale: 2 }, 0.09] };

const quantiles = (model, unit = 1) =>
  [0.1, 0.5, 0.99].map((level) => distributionOf(model).quantile(level) / unit);

test('every family that can be fitted is tested', () => {
  expect(Object.keys(ALL).sort()).toEqual([...FITTED_FAMILIES].sort());
});

describe.each(['mle', 'moments'])('by %s', (method) => {
  test.each(Object.entries(SEVERITIES))(
    '%s is recovered, and is the same in any unit',
    (family, [truth, tolerance]) => {
      const found = SCALES.map((unit) => {
        const model = fitModel(draws(makeModel(family, truth(unit)), SIZE), family, { method });
        for (const [name, value] of Object.entries(truth(unit)))
          expectNear(model.parameters[name], value, tolerance);
        return quantiles(model, unit);
      });
      for (const each of found) expectNear(each, found[1], 1e-6);
    },
  );

  test.each(Object.entries(OTHERS))('%s is recovered', (family, [truth, tolerance]) => {
    const { parameters } = fitModel(draws(makeModel(family, truth), SIZE), family, { method });
    expectNear(Object.values(parameters), Object.values(truth), tolerance);
  });
});

test.each(Object.entries(SEVERITIES))('%s is recovered between bounds, in any unit', (family, [truth]) => {
  const found = [1e-6, 1e9].map((unit) => {
    const model = makeModel(family, truth(unit));
    const [lower, upper] = [0.05, 0.995].map((level) => distributionOf(model).quantile(level));
    const seen = makeModel('Truncated', { model, lower, upper });
    const fitted = fitModel(draws(seen, 1500), family, { lower, upper });
    expect(fitted).toMatchObject({ family: 'Truncated', parameters: { lower, upper } });
    // Truncation leaves single parameters vague, but not the law. The empirical F itself misses by 0.03.
    for (const level of [0.1, 0.5, 0.9])
      expect(Math.abs(distributionOf(fitted).cdf(distributionOf(seen).quantile(level)) - level)).toBeLessThan(
        0.03,
      );
    return quantiles(fitted, unit);
  });
  expectNear(found[0], found[1], 1e-5);
});

/** Half of the policies have a deductible at the 30% quantile, and two thirds a limit at the 90% quantile. */
function insured(model, size) {
  const [deductible, limit] = [0.3, 0.9].map((level) => distributionOf(model).quantile(level));
  const rows = Array.from(draws(model, size), (loss, row) => ({
    loss,
    deductible: row % 2 ? deductible : -Infinity,
    capped: row % 3 > 0 && loss >= limit,
  })).filter((row) => row.loss >= row.deductible);
  return {
    losses: Float64Array.from(rows, ({ loss, capped }) => (capped ? limit : loss)),
    tops: Float64Array.from(rows, ({ loss, capped }) => (capped ? Infinity : loss)),
    deductibles: Float64Array.from(rows, (row) => row.deductible),
  };
}

test.each(Object.entries(ALL))(
  '%s is recovered from truncated and censored claims',
  (family, [given, tolerance]) => {
    const truth = typeof given === 'function' ? given(1) : given;
    const claims = insured(makeModel(family, truth), 2 * SIZE);
    expectNear(Object.values(fitModel(claims, family).parameters), Object.values(truth), tolerance);
    // With its first parameter fixed at the truth, too.
    const [[name, value]] = Object.entries(truth);
    const { parameters } = fitModel(claims, `${family}(${name}=${value})`);
    expect(parameters[name]).toBe(value);
    expectNear(Object.values(parameters), Object.values(truth), tolerance);
  },
);

test('a piecewise linear law is recovered from truncated and censored claims', () => {
  const claims = insured('PiecewiseLinear([0, 10, 20, 50], [0, 0.5, 0.8, 1])', SIZE);
  const { levels } = fitModel(claims, 'PiecewiseLinear(values=[0, 10, 20, 50])').parameters;
  expectNear(levels, [0, 0.5, 0.8, 1], 0.07);
});

test.each(SCALES)('a spliced model is recovered at the scale %p', (s) => {
  const body = `Truncated(Lognormal(${1 + Math.log(s)}, 0.8), ${s}, ${8 * s})`;
  const losses = draws(`Spliced(${body}, GPD(0.5, ${4 * s}, location=${8 * s}), ${8 * s}, 0.2)`, 20_000);
  const { parameters } = fitSpliced(losses, 8 * s, { lower: s });
  const { mu, sigma } = parameters.body.parameters.model.parameters;
  expectNear([mu - Math.log(s), sigma, parameters.probability], [1, 0.8, 0.2], 0.07);
  expectNear(Object.values(parameters.tail.parameters), [0.5, 4 * s, 8 * s], 0.2);
});

test('a long sample, which is condensed on the way, ends at its own maximum', () => {
  const losses = draws('Weibull(0.7, 3)', 20_000);
  const { shape, scale } = fitModel(losses, 'Weibull').parameters;
  const mean = (term) => losses.reduce((sum, x) => sum + term(x / scale), 0) / losses.length;
  // The two likelihood equations.
  expectNear([mean((z) => z ** shape), mean((z) => (z ** shape - 1) * Math.log(z))], [1, 1 / shape], 1e-8);
});
