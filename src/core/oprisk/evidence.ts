/**
 * The tail chosen by evidence. A GPD fitted from the 90% quantile takes the bend of a lognormal for a power law,
 * and overstates its far quantiles severalfold. So three forms of severity compete, on all of a cell's losses: a
 * lognormal, a generalised Pareto law from the reporting threshold, and the spliced model. They are compared by
 * Akaike's criterion, AIC = 2·parameters − 2·log-likelihood (Burnham and Anderson 2002, Model Selection and
 * Multimodel Inference).
 *
 * Among many cells, some would favour a heavy tail by chance, and those would decide the capital. So the form with
 * the least AIC over all cells prevails, and a cell departs from it only on strong evidence of its own.
 */
import { gpdSearch } from '../distributions/families/generalized-pareto';
import type { Model } from '../distributions/family';
import type { Search } from '../distributions/fitting/fitting';
import { normalSearch } from '../distributions/fitting/searches';
import { attempt, isRefusal } from '../errors';
import type { Claims } from '../fitting/claims/claims';
import { Sample } from '../fitting/claims/sample';
import { logLikelihood, withinBounds } from '../fitting/likelihood/likelihood';
import { searchMaximum, surfaceOf, type ModelAt, type Surface } from '../fitting/likelihood/surface';
import { distributionOf } from '../models/build';
import { makeModel } from '../models/text';
import { memoize } from '../numerics/cache';
import { sumOver } from '../numerics/sums';
import type { FittedSeverity } from './severity';
import { commonShape, REJECTING_GAIN, withCommonShape, type ShapedPoint } from './shared-shape';

/** Fewer distinct losses get no GPD tail under either rule, so there is nothing to choose. */
const LEAST_COMPARED = 25;
/** From so many losses a cell keeps its own shape, as does a spliced model's tail with a tenth of them. */
const LOSSES_FOR_OWN_SHAPE = 1000;
/** By so much in AIC a cell's own form must beat the prevailing one. */
const DEPARTURE = 2 * REJECTING_GAIN;
/** The lognormal, the GPD for all losses and the spliced model, by their places among a cell's candidates. */
const FORMS = [0, 1, 2];
/** In AIC, for the whole database. Where a power law fits about as well, a lognormal would understate the capital. */
const HEAD_STARTS = [0, 2, 0];
/** A lognormal that puts fewer of its losses above the reporting threshold is only imitating a power law. */
const LEAST_RECORDED_SHARE = 1e-9;

/** A law for the whole range of the losses. Its first coordinate is the shape. */
interface WholeRange {
  name: string;
  isGpd: boolean;
  search(sample: Sample, reporting?: number): { modelAt: ModelAt } & Pick<Search, 'starts' | 'unbounded'>;
  shapeText(shape: number): string;
}

const LOGNORMAL: WholeRange = {
  name: 'a lognormal',
  isGpd: false,
  search: (sample, lower = -Infinity) => {
    const logs = sample.summary().logs();
    const { parameters } = normalSearch(logs, ['mu', 'sigma']);
    const modelAt: ModelAt = ([logSigma, tilt]) =>
      withinBounds(makeModel('Lognormal', parameters([tilt, logSigma - Math.log(logs.sd)])), {
        lower,
        upper: Infinity,
      });
    return { modelAt, starts: [[Math.log(logs.sd), 0]] };
  },
  shapeText: (logSigma) => `sigma ${Math.exp(logSigma).toFixed(2)}`,
};

const PARETO: WholeRange = {
  name: 'a GPD for all losses',
  isGpd: true,
  search: (sample, location = 0) => {
    const { parameters, ...search } = gpdSearch(Math.exp(sample.summary().logs().mean) - location);
    return { ...search, modelAt: (point) => makeModel('GPD', { ...parameters(point), location }) };
  },
  shapeText: (shape) => `shape ${shape.toFixed(2)}`,
};

/** A form that has no maximum for a cell cannot be its severity, but its AIC still counts for the database. */
interface Candidate {
  severity?: FittedSeverity;
  aic: number;
}

function wholeRangeFitter(
  form: WholeRange,
  cells: readonly Claims[],
  isShared: boolean,
  reporting?: number,
): (claims: Claims) => Candidate {
  const fitOf = memoize((claims: Claims): (Surface & { modelAt: ModelAt }) | undefined => {
    const sample = new Sample(claims);
    if (sample.exact.values.length < LEAST_COMPARED) return undefined;
    const { modelAt, ...search } = form.search(sample, reporting);
    return { ...surfaceOf(sample, modelAt, searchMaximum(sample, modelAt, search)), modelAt };
  });
  const shared = isShared
    ? commonShape(
        cells.flatMap((claims) => fitOf(claims) ?? []),
        form.isGpd ? 0 : -Infinity,
      )
    : undefined;
  return (claims) => {
    const fit = fitOf(claims);
    if (!fit) return { aic: NaN };
    const { point, common }: ShapedPoint =
      shared && fit.size < LOSSES_FOR_OWN_SHAPE ? withCommonShape(fit, shared, true) : { point: fit.point };
    const estimated = common ? 1 : 2;
    const severity: FittedSeverity = {
      model: fit.modelAt(point),
      kind: common ? 'shared shape' : 'own',
      description: `${form.name}, with the ${form.shapeText(point[0])}${common ? ' that the cells have in common' : ''}`,
      source: { parts: [fit], model: ([at]) => fit.modelAt(at), isGpd: form.isGpd, common },
      estimated,
    };
    // The law before its truncation, if it has one.
    const { model = severity.model } = severity.model.parameters as Record<string, Model>;
    const isSound =
      (common || fit.converged) && distributionOf(model).survival(reporting ?? 0) > LEAST_RECORDED_SHARE;
    return { severity: isSound ? severity : undefined, aic: 2 * estimated - 2 * fit.logLikelihood(point) };
  };
}

/**
 * Chooses among the three forms. `cells` are those with a severity of their own, and `splicedOf` gives the
 * spliced model. Where that is partly empirical it has no AIC, and stays.
 */
export function fitterByEvidence(
  cells: readonly Claims[],
  isShared: boolean,
  splicedOf: (claims: Claims) => FittedSeverity,
  reporting?: number,
): (claims: Claims) => FittedSeverity {
  const [lognormalOf, paretoOf] = [LOGNORMAL, PARETO].map((form) =>
    wholeRangeFitter(form, cells, isShared, reporting),
  );
  const candidatesOf = memoize((claims: Claims): Candidate[] => {
    const severity = splicedOf(claims);
    const height = attempt(() => logLikelihood(claims, severity.model));
    const aic = isRefusal(height) ? NaN : 2 * (severity.estimated ?? NaN) - 2 * height;
    return [lognormalOf(claims), paretoOf(claims), { severity, aic }];
  });
  const isComparable = (candidates: Candidate[]): boolean =>
    candidates.every(({ aic }) => Number.isFinite(aic));
  // Under any prevailing form a cell may depart, so no single cell weighs more than that would cost.
  const excesses = cells
    .map(candidatesOf)
    .filter(isComparable)
    .map((candidates) => {
      const least = Math.min(...candidates.map(({ aic }) => aic));
      return candidates.map(({ aic }) => Math.min(aic - least, DEPARTURE));
    });
  const totals = FORMS.map((form) => sumOver(excesses, (each) => each[form]) - HEAD_STARTS[form]);
  const prevailing = totals.indexOf(Math.min(...totals));
  return (claims) => {
    const candidates = candidatesOf(claims);
    if (!isComparable(candidates)) return splicedOf(claims);
    const bestBy = (rating: (form: number) => number): number =>
      FORMS.filter((form) => candidates[form].severity).sort((one, other) => rating(one) - rating(other))[0];
    const form = bestBy((each) => candidates[each].aic - (each === prevailing ? DEPARTURE : 0));
    const severity = candidates[form].severity as FittedSeverity;
    const verdict =
      form === bestBy((each) => candidates[each].aic)
        ? `These losses ${form === 0 ? 'do not call' : 'call'} for a GPD`
        : `The database as a whole does not ${form === 0 ? 'call for' : 'rule out'} a GPD`;
    return { ...severity, description: `${severity.description}. ${verdict}` };
  };
}
