import type { CatastropheResult } from '../../core/catastrophe/analysis';
import type { Simulated } from '../../core/catastrophe/simulation/year-collector';
import type { Interval } from '../../core/simulation/statistics/intervals';
import type { FrontPage, HeadlineFigure } from '../sheets/front-page';
import { amountFormat, countText, percentText } from '../sheets/numbers';
import { headlineOf, SIMULATION_ERROR } from '../simulation/front-page';
import type { Sourced } from '../simulation/sheet';
import { MISSING, UNBOUNDED } from '../simulation/tables';
import {
  curveTable,
  factsText,
  layerText,
  momentRows,
  simulatedMoments,
  simulationText,
  typicalLoss,
} from './tables';

/** That of Solvency II. */
const USUAL_PERIOD = 200;
const MOST_PERIODS = 10;

/** The point of the headline figures: that whose return period is nearest to 200 years. */
export function headlinePoint<Point extends { returnPeriod: number }>(
  curve: readonly Point[],
): Point | undefined {
  const miss = ({ returnPeriod }: Point): number => Math.abs(Math.log(returnPeriod / USUAL_PERIOD));
  return [...curve].sort((one, other) => miss(one) - miss(other))[0];
}

export const periodText = (period: number): string => `${countText(period)} years`;

/** "200 years (VaR 99.5%)". */
export function periodAsLevel(period: number): string {
  return `${periodText(period)} (VaR ${percentText(Number((1 - 1 / period).toPrecision(6)))})`;
}

const MEASURES = [
  ['OEP', 'oep'],
  ['AEP', 'aep'],
  ['OEP TVaR', 'oepTvar'],
  ['AEP TVaR', 'aepTvar'],
] as const;

function tableHeadlines(result: CatastropheResult): HeadlineFigure[] {
  const { facts, curve, layer } = result;
  const point = headlinePoint(curve);
  const figures = [
    ...momentRows(result).map(([label, value]) => ({ label, value })),
    ...MEASURES.flatMap(([name, key]) =>
      point ? { label: `${name}, ${periodText(point.returnPeriod)}`, value: point[key] ?? MISSING } : [],
    ),
    ...(layer ? [{ label: 'Expected loss of the layer', value: layer.expectedLoss }] : []),
  ];
  const basis = facts.kind === 'events' ? 'exact' : 'of the listed years; no interval';
  return figures.map((figure) => ({ ...figure, basis: figure.value === MISSING ? undefined : basis }));
}

function simulatedHeadlines(simulated: Simulated): HeadlineFigure[] {
  const { curve, layer } = simulated;
  const point = headlinePoint(curve);
  const figure = (label: string, value: number | null, [low, high]: Interval): HeadlineFigure => ({
    label,
    value: value ?? MISSING,
    interval: [low ?? UNBOUNDED, high ?? UNBOUNDED],
    basis: SIMULATION_ERROR,
  });
  const moments = simulatedMoments(simulated).map((estimate) => ({
    ...headlineOf(estimate),
    ...(estimate.isExact && { basis: 'by formula, for negative binomial years' }),
  }));
  return [
    ...moments,
    ...MEASURES.flatMap(([name, key]) =>
      point ? figure(`${name}, ${periodText(point.returnPeriod)}`, point[key], point[`${key}Interval`]) : [],
    ),
    ...(layer ? [figure('Expected loss of the layer', layer.expectedLoss, layer.expectedLossInterval)] : []),
  ];
}

export function catastropheFront(result: Sourced<CatastropheResult>): FrontPage {
  const { facts, simulated, terms, origin, notes } = result;
  // The exact figures are for Poisson years, so they cannot lead where others were asked for.
  const leading = simulated && simulated.settings.dispersion > 1 ? simulated : undefined;
  const [headings, ...points] = curveTable((leading ?? result).curve);
  const shown = points.slice(-MOST_PERIODS);
  const across = headings.map((heading, row) => [
    heading,
    ...shown.map((point) => (row === 0 ? periodText(point[0] as number) : point[row])),
  ]);
  return {
    title: 'Catastrophe losses',
    what: [factsText(facts), simulated && `${simulationText(simulated)}.`].filter(Boolean).join(' '),
    origin,
    facts: terms ? [['Layer', layerText(terms)]] : [],
    amounts: amountFormat(typicalLoss(result)),
    headlines: leading ? simulatedHeadlines(leading) : tableHeadlines(result),
    table:
      shown.length > 0
        ? { title: `${leading ? 'Simulated losses' : 'Losses'} by return period`, rows: across }
        : undefined,
    warnings: notes,
    notes: [
      "OEP is for a year's largest loss, and AEP for its total. TVaR is the mean beyond the return period.",
      'All figures take the table as given.',
    ],
  };
}
