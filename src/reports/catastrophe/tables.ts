import type { ResultCell } from '../../cells/types';
import type { CatastropheResult, TableFacts } from '../../core/catastrophe/analysis';
import type { CurvePoint } from '../../core/catastrophe/model';
import type { LayerFigures, LayerTerms } from '../../core/reinsurance/terms';
import type { Simulated } from '../../core/catastrophe/simulation/year-collector';
import { counted } from '../../core/wording';
import { digitsText } from '../sheets/numbers';
import { meanOf, stdevOf, type Estimate } from '../simulation/estimates';
import { errorTable, figuresTable, MISSING, UNBOUNDED } from '../simulation/tables';

export function curveTable(points: readonly CurvePoint<number | null>[]): ResultCell[][] {
  const rows = points.map(({ returnPeriod, oep, aep, oepTvar, aepTvar }) =>
    [returnPeriod, oep, aep, oepTvar, aepTvar].map((figure) => figure ?? MISSING),
  );
  return [['Return period', 'OEP', 'AEP', 'OEP TVaR', 'AEP TVaR'], ...rows];
}

/** The mean and the standard deviation of the annual loss, as the table itself gives them. */
export function momentRows(result: CatastropheResult): [label: string, value: number][] {
  return [
    ['Average annual loss', result.averageAnnualLoss],
    ['Standard deviation', result.standardDeviation],
  ];
}

/** The same two figures of simulated years. */
export function simulatedMoments({ total }: Simulated): Estimate[] {
  return [{ ...meanOf(total), label: 'Average annual loss' }, stdevOf(total)];
}

export const LAYER_ROWS: readonly { label: string; key: keyof LayerFigures; isAmount: boolean }[] = [
  { label: 'Expected loss', key: 'expectedLoss', isAmount: true },
  { label: 'Standard deviation', key: 'standardDeviation', isAmount: true },
  { label: 'Attachment probability', key: 'attachmentProbability', isAmount: false },
  { label: 'Exhaustion probability', key: 'exhaustionProbability', isAmount: false },
  { label: 'Rate on line', key: 'rateOnLine', isAmount: false },
];

/** A row for each figure: its label, then its value in each of `columns`. */
export function layerRows(...columns: (LayerFigures | undefined)[]): ResultCell[][] {
  return LAYER_ROWS.map(({ label, key }) => [label, ...columns.map((figures) => figures?.[key] ?? MISSING)]);
}

const LAYER_NOTE =
  'The rate on line here is the loss on line: the expected loss over the limit. It is no price, and has no loading.';

/** The layer's figures under headings that say where they come from. */
export function layerTable({ facts, layer, simulated }: CatastropheResult): ResultCell[][] {
  const own = facts.kind === 'events' ? 'Exact' : 'Value';
  return simulated
    ? [['Figure', own, 'Simulated'], ...layerRows(layer, simulated.layer)]
    : [['Figure', own], ...layerRows(layer)];
}

/** What stands under `layerTable`. */
export function layerNotes({ simulated }: CatastropheResult): string[] {
  if (!simulated?.layer) return [LAYER_NOTE];
  const [low, high] = simulated.layer.expectedLossInterval.map((end) => end !== null && digitsText(end, 5));
  const error = low && high ? `${low} to ${high}` : `no interval, ${UNBOUNDED}`;
  return [LAYER_NOTE, `Simulation error of the simulated expected loss: ${error}.`];
}

/** The columns of `curveTable`, then the simulation error of the losses. */
export function simulatedCurveTable({ curve }: Simulated): ResultCell[][] {
  const [headings, ...rows] = curveTable(curve);
  const intervals = curve.map(({ oepInterval, aepInterval }) => [...oepInterval, ...aepInterval]);
  return [
    [...headings, 'OEP low', 'OEP high', 'AEP low', 'AEP high'],
    ...rows.map((row, index) => [...row, ...intervals[index].map((end) => end ?? UNBOUNDED)]),
  ];
}

/** The simulation error of the TVaRs of `simulatedCurveTable`. */
export function tvarErrorTable({ curve }: Simulated): ResultCell[][] {
  const rows = curve.map(({ returnPeriod, oepTvarInterval, aepTvarInterval }) =>
    [returnPeriod, ...oepTvarInterval, ...aepTvarInterval].map((cell) => cell ?? UNBOUNDED),
  );
  return [['Return period', 'OEP TVaR low', 'OEP TVaR high', 'AEP TVaR low', 'AEP TVaR high'], ...rows];
}

export const RANK_NOTE =
  'The 1,000-year AEP and the 99.9% VaR of the total are one figure, and the exact ones agree. The simulated ones ' +
  'are neighbouring years: of 10,000, the AEP is the 10th largest, as in any year loss table, and VaR the 11th.';

/** The columns of a register's summary up to ES, and then the simulation error of the mean and ES. */
export function simulatedSummaries({ total, largest }: Simulated): ResultCell[][][] {
  const table = figuresTable('Name', [total, largest]);
  return [
    table.map((row) => row.slice(0, table[0].indexOf('ES') + 1)),
    errorTable('Simulation error of', [total, largest]),
  ];
}

export function factsText(facts: TableFacts): string {
  if (facts.kind === 'years')
    return `A year loss table of ${counted(facts.losses, 'loss', 'losses')} in ${counted(facts.years, 'year')}.`;
  const rate = digitsText(facts.rate, 4);
  const uncertainty = facts.uncertain ? 'with' : 'without';
  return `An event loss table of ${counted(facts.events, 'event')}, ${rate} a year, ${uncertainty} secondary uncertainty.`;
}

export function layerText({ attachment, limit, reinstatements }: LayerTerms): string {
  const restored =
    reinstatements === undefined ? 'unlimited reinstatements' : counted(reinstatements, 'reinstatement');
  return `${digitsText(limit, 15)} in excess of ${digitsText(attachment, 15)}, ${restored}`;
}

export function simulationText({ settings: { trials, seed, dispersion } }: Simulated): string {
  return `${counted(trials, `simulated ${dispersion > 1 ? 'negative binomial' : 'Poisson'} year`)}, seed ${seed}`;
}

/** The size of a result's amounts, by which their decimals are chosen. */
export function typicalLoss({ averageAnnualLoss, standardDeviation }: CatastropheResult): number {
  return Math.max(averageAnnualLoss, standardDeviation);
}
