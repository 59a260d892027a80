import { demand } from '../../checks';
import type { Model } from '../../distributions/family';
import { NoResultError, show, within } from '../../errors';
import { parseFamily } from '../../models/fixed-parameters';
import { makeModel } from '../../models/text';
import { logistic } from '../../numerics/special-inverses';
import { outlineClaims, rowsWhere } from '../claims/claims';
import { Sample, sampleOf, type FitData } from '../claims/sample';
import { claimsAbove, noTailMaximum, tailLikelihood, type TailSurface } from '../tails/tail-likelihood';
import { requireWithin } from './data-checks';
import { fitFamily, noMaximum, type FamilyChoice } from './maximum-likelihood';
import { searchMaximum, surfaceOf, type Surface } from './surface';

// The likelihood of a severity: one family, or a family spliced with a GPD tail. For plain losses the spliced
// likelihood is a product of three factors that share no parameter: the tail, the body, and the probability p of
// the tail. A deductible or a cap below the threshold brings in P(X ≥ x), which depends on both the body and p,
// so these are then fitted together. A band across the threshold ties all three.

export interface SeverityLikelihood {
  /** Factors that share no parameter. For a spliced model the tail comes first, unless it is tied to the others. */
  parts: Surface[];
  /** Takes a point for each part. */
  model(points: number[][]): Model;
  /** The number of estimated parameters, for AIC. */
  estimated: number;
  /** Why there is no fit, if a part has not converged. */
  failure?: NoResultError;
}

export interface SeverityChoice {
  /** It may fix parameters: "Weibull(shape=2)". */
  family: string;
  /** Where a GPD takes over. */
  threshold?: number;
  lower?: number;
}

/** The fitted model, or the refusal of a likelihood without a maximum. */
export function likeliestModel({ parts, model, failure }: SeverityLikelihood): Model {
  if (failure) throw failure;
  return model(parts.map(({ point }) => point));
}

export function plainLikelihood(
  sample: Sample,
  choice: FamilyChoice,
  lower = -Infinity,
  upper = Infinity,
): SeverityLikelihood {
  const fit = fitFamily(sample, choice, { lower, upper });
  const failure = fit.converged ? undefined : noMaximum(fit.family);
  return { parts: [fit], model: ([point]) => fit.modelAt(point), estimated: fit.estimated, failure };
}

/** Claims cut at a threshold, for trying several families as the body under one tail. */
export class Splice {
  /** The claims that are known to lie at or below the threshold. */
  readonly body: Sample;
  private readonly whole: Sample;
  private readonly tail: TailSurface;
  /** How many claims could have been recorded on either side, and lie below and above. */
  private readonly sides: [number, number];
  /** What must be fitted together with the body: nothing, the tail's probability, or that and the tail itself. */
  private readonly ties: 'none' | 'probability' | 'tail';

  constructor(
    { claims }: Sample,
    private readonly threshold: number,
    private readonly lower = -Infinity,
  ) {
    demand(threshold > lower, 'threshold', `above lower (${show(lower)})`, threshold);
    const { losses, tops = losses, deductibles } = claims;
    this.whole = new Sample(claims, threshold);
    const isAcross = (row: number): boolean => losses[row] < threshold && tops[row] > threshold;
    const decided = rowsWhere(claims, (row) => !isAcross(row));
    const above = claimsAbove(decided, threshold);
    this.tail = tailLikelihood(decided, threshold);
    this.body = new Sample(rowsWhere(claims, (row) => tops[row] <= threshold));
    const eitherSide = rowsWhere(above, (row) => !(above.deductibles && above.deductibles[row] >= threshold));
    this.sides = [this.body.size, outlineClaims(eitherSide).size];
    const isTied =
      losses.some((_, row) => isAcross(row)) ||
      deductibles?.some((entry) => entry > lower && entry < threshold);
    this.ties = losses.some((_, row) => isAcross(row) && tops[row] < Infinity)
      ? 'tail'
      : isTied
        ? 'probability'
        : 'none';
  }

  likelihood(choice: FamilyChoice): SeverityLikelihood {
    const { threshold, lower, tail, whole, ties } = this;
    const [below, above] = this.sides;
    const place = `body (the losses up to the threshold ${show(threshold)})`;
    const body = within(place, () => fitFamily(this.body, choice, { lower, upper: threshold }));
    requireWithin(whole, { lower, upper: Infinity });
    if (above === 0) {
      throw new NoResultError(
        'Every claim above the threshold has a deductible above it too, so nothing says how likely the tail is. Raise the threshold.',
      );
    }
    const logOdds = Math.log(above / below);
    const spliced = (tailPoint: number[], bodyPoint: number[], [odds]: number[]): Model => {
      const bounded = body.modelAt(bodyPoint);
      return makeModel('Spliced', {
        // A spliced model cuts its body off at the threshold anyway.
        body: lower > -Infinity ? bounded : bounded.parameters.model,
        tail: makeModel('GPD', { ...tail.parameters(tailPoint), location: threshold }),
        threshold,
        probability: odds === logOdds ? above / (above + below) : logistic(odds),
      });
    };
    const result = (parts: Surface[], model: SeverityLikelihood['model']): SeverityLikelihood => {
      const bodyFailure = noMaximum(body.family);
      bodyFailure.message = `${place}: ${bodyFailure.message}`;
      const failure = parts.every(({ converged }) => converged)
        ? undefined
        : tail.converged
          ? bodyFailure
          : noTailMaximum(tail);
      return { parts, model, estimated: body.estimated + 3, failure };
    };
    if (ties === 'none') {
      const share: Surface = {
        logLikelihood: ([odds]) => above * Math.log(logistic(odds)) + below * Math.log(logistic(-odds)),
        point: [logOdds],
        converged: true,
        size: above + below,
      };
      return result([tail, body, share], (points) => spliced(points[0], points[1], points[2]));
    }

    // The joint coordinates are the log odds of the tail, the body's, and the tail's if it is tied too.
    const end = 1 + body.point.length;
    const joint = (point: number[], tailPoint = ties === 'tail' ? point.slice(end) : tail.point): Model =>
      spliced(tailPoint, point.slice(1, end), point);
    const starts = (body.converged ? [body.point] : [body.point, body.point.map(() => 0)]).map((start) => [
      ...[logOdds, ...start],
      ...(ties === 'tail' ? tail.point : []),
    ]);
    const best = searchMaximum(whole, joint, { starts });
    // A body without coordinates, such as a Uniform, keeps the fit of the claims below the threshold.
    const converged = best.converged && (body.converged || body.point.length > 0);
    const all = surfaceOf(whole, joint, { point: best.point, converged });
    if (ties === 'tail') return result([all], ([point]) => joint(point));
    const ofTail = tail.logLikelihood(tail.point);
    const rest = { ...all, logLikelihood: (point: number[]): number => all.logLikelihood(point) - ofTail };
    return result([tail, rest], ([tailPoint, point]) => joint(point, tailPoint));
  }
}

/** Unsuitable data are refused, but a likelihood without a maximum is not: see `failure`. */
export function severityLikelihood(
  data: FitData,
  { family, threshold, lower }: SeverityChoice,
): SeverityLikelihood {
  const [sample, choice] = [sampleOf(data), within('family', () => parseFamily(family))];
  return threshold === undefined
    ? plainLikelihood(sample, choice, lower)
    : new Splice(sample, threshold, lower).likelihood(choice);
}
