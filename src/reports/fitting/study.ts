// What the Fit view shows and its report prints, as plain data. A part that has no result says why.
import type { Model } from '../../core/distributions/family';
import { attempt, isRefusal } from '../../core/errors';
import { outlineClaims } from '../../core/fitting/claims/claims';
import { Goodness } from '../../core/fitting/diagnostics/goodness';
import { isOverdispersed } from '../../core/fitting/frequency/frequency';
import {
  frequencyOf,
  recordedCount,
  severityOf,
  type LossData,
  type RiskChoice,
} from '../../core/fitting/risk-fit';
import { drawAnnualModels } from '../../core/fitting/uncertainty/annual';
import { Hypercube } from '../../core/fitting/uncertainty/draws';
import { compareFamilies, type FamilyComparison } from '../../core/fitting/uncertainty/families';
import {
  assessmentOf,
  exactFigure,
  setsFor,
  type AnnualDraws,
  type FitInterval,
} from '../../core/fitting/uncertainty/intervals';
import { interpolate } from '../../core/fitting/uncertainty/ridge';
import type { Assessment } from '../../core/measures/assessment';
import { printModel } from '../../core/models/text';
import { DEFAULT_CONFIDENCE } from '../../core/numerics/confidence';
import { percentText } from '../sheets/numbers';
import { failedSetsText, fitBasis, infiniteEsText } from './capital';
import { countsPlot, severityPlots } from './model-plots';
import { evenly, plot, type FitContent, type FitPlot } from './plots';

/** √n times the Kolmogorov–Smirnov distance exceeds this once in a hundred, even for a model given beforehand. */
const POOR_FIT = 1.63;
const CURVE_LEVELS = [0.5, 0.75, 0.9, 0.95, 0.98, 0.99, 0.995, 0.998, 0.999, 0.9995, 0.9999];
const BAND_POINTS = 60;

export interface Fitted {
  model?: string;
  fault?: string;
  plots: FitPlot[];
  warnings: string[];
}

export interface RiskStudy {
  frequency: Fitted;
  severity: Fitted;
}

const textOf = (model: Model | Error): Pick<Fitted, 'model' | 'fault'> =>
  model instanceof Error ? { fault: model.message } : { model: printModel(model) };

function poorFitWarnings({ claims }: LossData, { lower }: RiskChoice, severity: Model): string[] {
  const distance = attempt(() => new Goodness(claims, severity).statistic('ks'));
  if (isRefusal(distance) || distance * Math.sqrt(outlineClaims(claims).size) <= POOR_FIT) return [];
  const cure =
    lower !== undefined || claims.deductibles
      ? 'Try'
      : 'If small losses were not recorded, give the reporting threshold. Or try';
  return [
    `The severity fits poorly: its Kolmogorov–Smirnov distance is ${distance.toFixed(3)}. ${cure} another family.`,
  ];
}

export function studyRisk(data: LossData, choice: RiskChoice): RiskStudy {
  const { claims, dates } = data;
  const severity = attempt(() => severityOf(data, choice));
  const frequency = attempt(() => frequencyOf(data, choice, severity));
  const recorded = attempt(() => recordedCount(data, choice));
  const isFitted = !isRefusal(frequency);
  return {
    severity: {
      ...textOf(severity),
      plots: isRefusal(severity) ? [] : severityPlots(claims, severity),
      warnings: isRefusal(severity) ? [] : poorFitWarnings(data, choice, severity),
    },
    frequency: {
      ...textOf(frequency),
      plots: dates ? [countsPlot(dates, isRefusal(recorded) ? undefined : recorded)] : [],
      warnings: [
        isFitted &&
          choice.frequency === 'Poisson' &&
          dates &&
          isOverdispersed(dates, choice.period) &&
          "The counts vary more than a Poisson's would. Try NegBinomial, or look for a trend.",
        isFitted &&
          claims.deductibles &&
          recorded &&
          'The severity is from the ground up, so the frequency includes the losses that the fit puts below the deductibles.',
      ].filter((warning) => typeof warning === 'string'),
    },
  };
}

function fittedYear(data: LossData, choice: RiskChoice): Assessment {
  const severity = severityOf(data, choice);
  return assessmentOf({
    severity,
    frequency: recordedCount(data, choice) && frequencyOf(data, choice, severity),
  });
}

export type AnnualFigures = Record<'level' | 'var' | 'es', number>;

/** The exact annual VaR and ES of the fitted model. */
export function annualFigures(data: LossData, choice: RiskChoice, level: number): AnnualFigures {
  const year = fittedYear(data, choice);
  return { level, var: exactFigure(year, 'VaR', level), es: exactFigure(year, 'ES', level) };
}

export interface AnnualStudy {
  /** What the intervals cover: "95%, fit to 509 losses". */
  basis: string;
  /** One for each level that was asked for. Text says why there is none. */
  intervals: { var: FitInterval; es: FitInterval | string }[];
  curve: FitPlot;
  warnings: string[];
}

/** The band runs between the ends of the VaR intervals, turned into probabilities at common amounts. */
function exceedanceCurve(year: Assessment, draws: AnnualDraws, basis: string, level: number): FitContent {
  const points = [...new Set([...CURVE_LEVELS, level])]
    .sort((one, other) => one - other)
    .map((each) => ({
      tail: 1 - each,
      value: exactFigure(year, 'VaR', each),
      ...draws.interval('VaR', each, DEFAULT_CONFIDENCE, 1),
    }));
  const logarithmic = points.every(({ low }) => low >= 0) && points[points.length - 1].low > 0;
  const shown = points.filter(({ low }) => low > 0 || !logarithmic);
  const [place, amount] = logarithmic ? [Math.log, Math.exp] : [Number, Number];
  const places = evenly(place(shown[0].low), place(shown[shown.length - 1].high), BAND_POINTS);
  const [values, tails] = [shown.map(({ value }) => value), shown.map(({ tail }) => tail)];
  const [y, upper] = (['low', 'high'] as const).map((end) => {
    const [xs, ys] = [shown.map((point) => place(point[end])), tails.map(Math.log)];
    return places.map((x) => Math.exp(interpolate(xs, ys, x)));
  });
  return {
    x: { label: 'Annual loss', logarithmic },
    y: { label: 'Probability of a worse year', logarithmic: true },
    series: [
      { name: 'Fitted', mark: 'line', x: values, y: tails, colour: 0 },
      { name: basis, mark: 'band', x: places.map((x) => amount(x)), y, upper, colour: 7 },
    ],
    markers: [{ x: exactFigure(year, 'VaR', level), label: `VaR ${percentText(level)}` }],
  };
}

/** The intervals of the annual figures, as FIT.VARCI and FIT.ESCI give them. The first level leads. */
export function studyYear(data: LossData, choice: RiskChoice, levels: readonly number[]): AnnualStudy {
  const { family, lower, spliced, threshold } = choice;
  const year = fittedYear(data, choice);
  const draws = drawAnnualModels(
    data.claims,
    { family, lower, threshold: spliced ? threshold : undefined },
    recordedCount(data, choice),
    new Hypercube(setsFor(DEFAULT_CONFIDENCE), '1'),
  );
  const intervals = levels.map((level) => {
    const es = attempt(() => draws.interval('ES', level, DEFAULT_CONFIDENCE));
    return { var: draws.interval('VaR', level, DEFAULT_CONFIDENCE), es: isRefusal(es) ? es.message : es };
  });
  const [{ var: leading, es }] = intervals;
  const basis = `${percentText(DEFAULT_CONFIDENCE)}, ${fitBasis(outlineClaims(data.claims).size)}`;
  return {
    basis,
    intervals,
    curve: plot('Annual exceedance curve', () => exceedanceCurve(year, draws, basis, levels[0])),
    warnings: [
      leading.failed > 0 && failedSetsText(leading),
      typeof es === 'string' ? `ES: ${es}` : es.high === Infinity && infiniteEsText(es),
    ].filter((warning) => warning !== false),
  };
}

export function studyFamilies(data: LossData, choice: RiskChoice, level: number): FamilyComparison {
  return compareFamilies(data.claims, recordedCount(data, choice), level, choice);
}
