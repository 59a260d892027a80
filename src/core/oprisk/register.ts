/**
 * The loss distribution approach. The losses of a bank are sorted into cells, by business line and event type.
 * Each cell's annual loss is S = X₁ + … + X_N, with a frequency N and a severity X that are fitted to its losses.
 * The capital is a high quantile of the sum over the cells. See Shevchenko (2011), Modelling Operational Risk Using
 * Bayesian Inference, and the Basel II framework (2006), whose Annexes 8 and 9 define the categories.
 */
import { demand, nonNegative } from '../checks';
import type { Model } from '../distributions/family';
import { InputError, show, within } from '../errors';
import { outlineClaims, selectClaims, type Claims } from '../fitting/claims/claims';
import { groundUpFactor, scaledCount } from '../fitting/risk-fit';
import { distributionOf } from '../models/build';
import { parseModel, printModel } from '../models/text';
import { memoize } from '../numerics/cache';
import { ascending, extremes, quantileIndex } from '../numerics/sample-statistics';
import { listed } from '../wording';
import { BUSINESS_LINES, EVENT_TYPES, shortEventType } from './categories';
import { fitterByEvidence } from './evidence';
import { fitFrequency, observe } from './frequency';
import {
  amountText,
  fitSeverity,
  stretched,
  stretchTo,
  type FittedSeverity,
  type SeveritySettings,
} from './severity';
import { commonTailShape } from './tail';
import type { FittedCell, FittedRegister, LossDatabase, RegisterSettings, TailRule } from './types';

/** The losses that a cell, or an event type, needs for a severity of its own. */
const LEAST_OWN_LOSSES = 40;
const MOST_CELLS = 400;
/** A severity under which a cell's largest loss is rarer than this does not describe the cell. */
const UNLIKELY = 0.002;

const lossesText = (count: number): string => `${amountText(count)} ${count === 1 ? 'loss' : 'losses'}`;

function checkThresholds({ reportingThreshold = 0, tailThreshold }: RegisterSettings): SeveritySettings {
  nonNegative('reportingThreshold', reportingThreshold);
  if (tailThreshold !== undefined) {
    const wanted = `at least the reporting threshold ${show(reportingThreshold)}`;
    demand(tailThreshold >= reportingThreshold, 'tailThreshold', wanted, tailThreshold);
  }
  return { reporting: reportingThreshold || undefined, tail: tailThreshold };
}

/** Whether the smallest losses crowd against a floor, where a law that is not cut off thins out. */
function seemsTruncated(sorted: Float64Array): boolean {
  const logAt = (level: number): number => Math.log(sorted[quantileIndex(sorted.length, level)] / sorted[0]);
  return sorted.length >= 50 && logAt(0.1) < 0.25 * logAt(0.5);
}

function warningsOn(database: LossDatabase, used: Float64Array, { reporting }: SeveritySettings): string[] {
  const left = database.dates.length - used.length;
  const own = (names: string[], known: readonly string[], kind: string): string | false => {
    const others = [...new Set(names)].filter((name) => !known.includes(name));
    const quoted = others.map((name) => `"${name.slice(0, 40)}"`);
    return others.length > 0 && `Not among the Basel ${kind}, and so kept apart: ${listed(quoted, 3)}.`;
  };
  return [
    left > 0 &&
      `Left out of the database: ${lossesText(left)} ${reporting ? 'below the reporting threshold' : 'of 0, which may be blank cells'}.`,
    !reporting &&
      !database.claims.deductibles &&
      seemsTruncated(used) &&
      `The losses crowd just above ${amountText(used[0])}. If smaller ones were not recorded, give that reporting threshold.`,
    own(database.businessLines, BUSINESS_LINES, 'business lines'),
    own(database.eventTypes, EVENT_TYPES, 'event types'),
  ].filter((warning) => warning !== false);
}

/** The rows of each cell that has any: the Basel categories in their order, then others by name. */
function rowsByCell({ businessLines, eventTypes }: LossDatabase, rows: readonly number[]): number[][] {
  const placesOf = (names: string[], known: readonly string[]): Map<string, number> =>
    new Map([...new Set([...known, ...[...new Set(names)].sort()])].map((name, place) => [name, place]));
  const [lines, types] = [placesOf(businessLines, BUSINESS_LINES), placesOf(eventTypes, EVENT_TYPES)];
  const cells = new Map<number, number[]>();
  for (const row of rows) {
    const place = Number(lines.get(businessLines[row])) * types.size + Number(types.get(eventTypes[row]));
    if (!cells.get(place)?.push(row)) cells.set(place, [row]);
  }
  if (cells.size > MOST_CELLS) {
    throw new InputError(
      `The losses fall into ${amountText(cells.size)} pairs of business line and event type, and the limit is ${MOST_CELLS}. Use the Basel categories.`,
    );
  }
  return [...cells].sort(([first], [second]) => first - second).map(([, own]) => own);
}

/** What a cell's texts were made from. */
export interface CellModels {
  frequency: Model;
  severity: Model;
  /** The cell's own severity, or that of its pool, and the factor by which that was stretched. */
  fitted: FittedSeverity;
  stretch?: number;
  /** The claims as the frequency counts them, and their annual number. */
  counted: Claims;
  recorded: Model;
}

/**
 * Fits the severity of a cell, given by its rows. A cell with too few losses takes the severity of its event type
 * across all business lines. If that has too few as well, it takes the severity of the whole database.
 */
function severityFitter(
  database: LossDatabase,
  cells: number[][],
  thresholds: SeveritySettings,
  rule?: TailRule,
): (rows: number[]) => { claims: Claims; fitted: FittedSeverity; isPooled: boolean } {
  const { eventTypes } = database;
  const all = cells.length > 1 ? cells.flat() : cells[0];
  const claimsAt = memoize((rows: number[]): Claims => selectClaims(database.claims, rows));
  const shapeOf = (groups: number[][]): ReturnType<typeof commonTailShape> =>
    commonTailShape(groups.map(claimsAt), thresholds.tail);
  const common = cells.length > 1 ? (shapeOf(cells) ?? shapeOf([all])) : undefined;
  const hasOwn = (rows: number[]): boolean => rows.length >= LEAST_OWN_LOSSES || cells.length === 1;
  const withTail = (claims: Claims): FittedSeverity => fitSeverity(claims, thresholds, common);
  // The cells whose losses decide which form of severity prevails.
  const witnesses = cells.some(hasOwn) ? cells.filter(hasOwn) : [all];
  const fit =
    rule === 'evidence'
      ? fitterByEvidence(witnesses.map(claimsAt), cells.length > 1, withTail, thresholds.reporting)
      : withTail;
  const pool = memoize((type?: string): FittedSeverity => {
    const rows = type === undefined ? all : all.filter((row) => eventTypes[row] === type);
    if (type !== undefined && rows.length < LEAST_OWN_LOSSES) return pool(undefined);
    const source = type === undefined ? 'the whole database' : 'its event type in all business lines';
    const severity = fit(claimsAt(rows));
    return { ...severity, description: `${source} (${lossesText(rows.length)}): ${severity.description}` };
  });
  return (rows) => {
    const claims = claimsAt(rows);
    return {
      claims,
      isPooled: !hasOwn(rows),
      fitted: hasOwn(rows) ? fit(claims) : pool(eventTypes[rows[0]]),
    };
  };
}

/** What a cell's severity rests on, and what a reader should check. */
function severityNotes(
  claims: Claims,
  { fitted, severity, stretch }: CellModels,
  isPooled: boolean,
): (string | false | undefined)[] {
  const { description, reason, kind } = fitted;
  const { size, capped } = outlineClaims(claims);
  const count = lossesText(size) + (capped > 0 ? `, ${amountText(capped)} of them capped` : '');
  const law = distributionOf(severity);
  const [, largest] = extremes(claims.losses);
  return [
    isPooled
      ? `${count}; too few for a severity of its own. Falls back to the pooled severity of ${description}.`
      : `${count}${reason ? `; ${reason}. Falls back to` : ':'} ${description}.`,
    stretch !== undefined &&
      `It is scaled by ${amountText(Number(stretch.toPrecision(3)))}, to the median of this cell.`,
    capped > 0 && kind === 'empirical' && 'Capped losses count at their limits, which understates them.',
    !law.hasMoment(1) && 'The mean of this severity is infinite.',
    law.upper < Infinity && law.kind !== 'discrete' && `No loss can exceed ${amountText(law.upper)}.`,
    size * (law.survival(largest) + law.massAt(largest)) < UNLIKELY &&
      `The largest loss, ${amountText(largest)}, is very unlikely under this severity.`,
  ];
}

/** As `fitRegister`, with the models behind each cell. Those are no plain data, and cannot leave a worker. */
export function fitCells(
  database: LossDatabase,
  settings: RegisterSettings,
): FittedRegister & { models: CellModels[] } {
  const { dates, businessLines, eventTypes } = database;
  const amounts = database.claims.losses;
  const thresholds = checkThresholds(settings);
  const used = [...amounts.keys()].filter(
    (row) => amounts[row] > 0 && amounts[row] >= (thresholds.reporting ?? 0),
  );
  if (used.length === 0) {
    throw new InputError(
      `No positive loss reaches the reporting threshold ${show(thresholds.reporting ?? 0)}: the largest is ${show(extremes(amounts)[1])}. Lower the threshold.`,
    );
  }
  const observation = observe(dates, settings.years);
  const groups = rowsByCell(database, used);
  const severityOf = severityFitter(database, groups, thresholds, settings.tail);
  const models: CellModels[] = [];
  const cells = groups.map((rows): FittedCell => {
    const [businessLine, eventType] = [businessLines[rows[0]], eventTypes[rows[0]]];
    const name = `${businessLine} / ${shortEventType(eventType)}`;
    const { claims, fitted, isPooled } = severityOf(rows);
    const stretch = isPooled ? stretchTo(fitted.model, claims, thresholds.reporting) : undefined;
    const severity = stretch ? stretched(fitted.model, stretch, thresholds.reporting) : fitted.model;
    // An empirical severity describes the losses as they were recorded, and not from the ground up.
    const counted = fitted.estimated ? claims : { losses: claims.losses };
    const count = fitFrequency(rows, observation);
    const recorded = parseModel(count.text);
    const factor = within(name, () => groundUpFactor(counted, severity));
    const own = { frequency: scaledCount(recorded, factor), severity, fitted, stretch, counted, recorded };
    models.push(own);
    const notes = [
      ...severityNotes(claims, own, isPooled),
      count.note,
      factor !== 1 &&
        `With the losses below the deductibles, the frequency is ${amountText(Number(factor.toPrecision(3)))} times that recorded.`,
    ];
    return {
      name,
      frequency: factor === 1 ? count.text : printModel(own.frequency),
      severity: printModel(severity),
      businessLine,
      eventType,
      losses: rows.length,
      basis: isPooled ? 'pooled' : fitted.kind,
      infiniteMean: !distributionOf(severity).hasMoment(1),
      note: notes.filter(Boolean).join(' '),
    };
  });
  const sorted = ascending(used.map((row) => amounts[row]));
  const warnings = [...observation.warnings, ...warningsOn(database, sorted, thresholds)];
  return { cells, settings, years: observation.years, warnings, models };
}

/**
 * A frequency and a severity for each cell. Both describe the losses from the reporting threshold upwards:
 * the severity is truncated there, and the frequency is not scaled up to smaller losses.
 */
export function fitRegister(database: LossDatabase, settings: RegisterSettings = {}): FittedRegister {
  const { cells, years, warnings } = fitCells(database, settings);
  return { cells, settings, years, warnings };
}
