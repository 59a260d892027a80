import type { Model } from '../../distributions/family';
import { attempt, isRefusal, NoResultError } from '../../errors';
import { distributionOf } from '../../models/build';
import { outlineClaims, type Claims } from '../claims/claims';
import { severityLikelihood, type SeverityChoice, type SeverityLikelihood } from '../likelihood/severity';
import { groundUpFactor, scaledCount } from '../risk-fit';
import { drawCountFactors, drawPoints, drawShapes, drawWithLeads, type Hypercube } from './draws';
import { AnnualDraws } from './intervals';

/** The model of each parameter set. One that makes none leaves a gap, which the interval allows for. */
export function modelsOf<Result>(sets: number, make: (set: number) => Result): (Result | undefined)[] {
  return Array.from({ length: sets }, (_, set) => {
    const model = attempt(() => make(set));
    return isRefusal(model) ? undefined : model;
  });
}

/** A severity for each parameter set. With `shapes`, the first part has those, and only its scale is drawn here. */
export function drawSeverities(
  { parts, model }: Pick<SeverityLikelihood, 'parts' | 'model'>,
  cube: Hypercube,
  shapes?: Float64Array,
): (Model | undefined)[] {
  const points = parts.map((part, index) =>
    index === 0 && shapes ? drawWithLeads(part, shapes, cube) : drawPoints(part, cube.part(index)),
  );
  return modelsOf(cube.size, (set) => model(points.map((drawn) => drawn[set])));
}

/**
 * Gives each drawn severity a drawn count. `recorded` is the fitted annual number of the recorded claims. Its
 * likelihood shares no parameter with theirs, so the two are drawn independently.
 */
export function withCounts(
  severities: readonly (Model | undefined)[],
  claims: Claims,
  recorded: Model | undefined,
  cube: Hypercube,
): AnnualDraws {
  if (!recorded) return new AnnualDraws(severities.map((severity) => severity && { severity }));
  const factors = drawCountFactors(recorded, outlineClaims(claims).size, cube);
  return new AnnualDraws(
    modelsOf(cube.size, (set) => {
      const severity = severities[set];
      return (
        severity && {
          severity,
          frequency: scaledCount(recorded, factors[set] * groundUpFactor(claims, severity)),
        }
      );
    }),
  );
}

/** The annual models that claims allow. Without a count, each claim is a year's total. */
export function drawAnnualModels(
  claims: Claims,
  choice: SeverityChoice,
  recorded: Model | undefined,
  cube: Hypercube,
): AnnualDraws {
  const { parts, model, estimated } = severityLikelihood(claims, choice);
  const isBounded = (): boolean => distributionOf(model(parts.map(({ point }) => point))).upper < Infinity;
  if (choice.threshold === undefined && parts[0].point.length < estimated && isBounded()) {
    throw new NoResultError(
      `There is no interval for the family ${choice.family}: its likelihood is not smooth in the largest possible loss. Use another family.`,
    );
  }
  // A band that straddles the threshold ties the tail to the body, in a single part.
  const hasTail = choice.threshold !== undefined && parts.length > 1;
  const shapes = hasTail ? drawShapes([parts[0]], cube) : undefined;
  return withCounts(drawSeverities({ parts, model }, cube, shapes), claims, recorded, cube);
}
