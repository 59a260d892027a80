import { attempt, InputError, show } from '../errors';
import { sum } from '../numerics/sums';
import { checkLayer } from '../reinsurance/terms';
import { checkPeriod, curvePoint, defaultPeriods, modelOf, type CurvePoint } from './model';
import type { LayerFigures, LayerTerms } from '../reinsurance/terms';
import type { LossTable } from './types';
import type { Simulated } from './simulation/year-collector';
import type { SimulationSettings } from './simulation/year-sampler';

/** What the pane and the command line ask of a table. */
export interface CatastropheRequest {
  table: LossTable;
  /** Default: the usual ones, as far as the table reaches. */
  periods?: number[];
  layer?: LayerTerms;
  /** Only for an event loss table. */
  simulation?: SimulationSettings;
}

export type TableFacts =
  | { kind: 'events'; events: number; rate: number; uncertain: boolean }
  | { kind: 'years'; years: number; losses: number };

/** The figures that need no simulation. */
export interface TableFigures {
  facts: TableFacts;
  averageAnnualLoss: number;
  standardDeviation: number;
  curve: CurvePoint<number | null>[];
  terms?: LayerTerms;
  layer?: LayerFigures;
  /** What a reader must know, such as why a figure is missing. */
  notes: string[];
}

export interface CatastropheResult extends TableFigures {
  simulated?: Simulated;
  /** What the table calls its events, when simulated losses are kept. */
  eventNames?: (string | number)[];
}

export function factsOf(table: LossTable): TableFacts {
  if (table.kind === 'years') return { kind: 'years', years: table.years, losses: table.losses.length };
  const { rates, uncertainty } = table;
  return { kind: 'events', events: rates.length, rate: sum(rates), uncertain: Boolean(uncertainty) };
}

/** Refuses a faulty request before any work is done, and gives its return periods. */
export function checkRequest({ table, periods, layer, simulation }: CatastropheRequest): number[] {
  const model = modelOf(table);
  if (layer) checkLayer(layer);
  if (simulation && table.kind === 'years')
    throw new InputError('A year loss table has been simulated already. Give an event loss table.');
  return periods?.map((period) => checkPeriod(model, 'A return period', period)) ?? defaultPeriods(model);
}

/** A figure that misses its accuracy is left out, with a note, and the others still stand. */
export function tableFigures(request: CatastropheRequest, periods: readonly number[]): TableFigures {
  const { table, layer: terms, simulation } = request;
  const model = modelOf(table);
  const notes = new Set(model.notes);
  const ifSure = <Figure>(compute: () => Figure): Figure | null => {
    const figure = attempt(compute);
    if (!(figure instanceof Error)) return figure;
    notes.add(figure.message);
    return null;
  };
  const curve = periods.map((period) => curvePoint(model, period, ifSure));
  const layer = (terms && ifSure(() => model.layer(terms))) ?? undefined;
  if (simulation && simulation.dispersion > 1) {
    notes.add(
      `The exact figures are for Poisson years. The simulated ones are for negative binomial years, whose number of events has ${show(simulation.dispersion)} times that variance.`,
    );
  }
  const { averageAnnualLoss, standardDeviation } = model;
  return {
    facts: factsOf(table),
    averageAnnualLoss,
    standardDeviation,
    curve,
    terms,
    layer,
    notes: [...notes],
  };
}
