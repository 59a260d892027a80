import type { DamageFunction, Footprint, Zone } from '../../core/catastrophe/events/hazard';
import { InputError, show } from '../../core/errors';
import { EVENT_HEADINGS, RATE_HEADINGS } from './columns';
import { showCell, wrongCell } from '../values/grid';
import { DEDUCTIBLE_COLUMN, LIMIT_COLUMN } from '../register/columns';
import { nonZero, saysUnlimited } from '../values/scalars';
import { readTable, type Table } from '../tables/table';

const zone = { headings: ['Zone', 'Region', 'Gebiet'], required: true, ranked: true };
const intensity = { headings: ['Intensity', 'Intensität', 'Stärke'], required: true };
const kind = { headings: ['Class', 'Building class', 'Klasse', 'Bauart', 'Bauartklasse'], required: true };

const HAZARD_COLUMNS = {
  event: { headings: EVENT_HEADINGS, required: true, ranked: true },
  rate: { headings: RATE_HEADINGS, required: true, ranked: true },
  zone,
  intensity,
};
const INVENTORY_COLUMNS = {
  zone,
  kind,
  sumInsured: {
    headings: ['Sum insured', 'TIV', 'Insured value', 'Versicherungssumme'],
    fallbacks: ['Total insured value', 'TSI', 'Insured sum', 'Versicherungswert'],
    required: true,
  },
  deductible: DEDUCTIBLE_COLUMN,
  limit: LIMIT_COLUMN,
};
const DAMAGE_COLUMNS = {
  kind,
  intensity,
  ratio: {
    headings: ['Damage ratio', 'MDR', 'Schadengrad', 'Schadensgrad', 'Schadenquote'],
    fallbacks: ['Mean damage ratio', 'Damage factor'],
    required: true,
  },
};

interface HazardEvent {
  name: string | number;
  rate: number;
  footprint: Footprint;
}

/** Labels match whatever their letter case. */
function labelsIn<Key extends string>(table: Table<Key>, key: Key): string[] {
  return table.texts(key).map((label) => label.toLowerCase());
}

function readDamage(range: unknown): Map<string, DamageFunction> {
  const table = readTable(range, 'damage', DAMAGE_COLUMNS);
  const classes = labelsIn(table, 'kind');
  const [intensities, ratios] = [table.numbers('intensity'), table.numbers('ratio')];
  const functions = new Map<string, DamageFunction>();
  for (const row of [...classes.keys()].sort((first, second) => intensities[first] - intensities[second])) {
    if (ratios[row] < 0 || ratios[row] > 1)
      throw wrongCell(table.place(row, 'ratio'), 'from 0 to 1', ratios[row]);
    const points = functions.get(classes[row]) ?? { intensities: [], ratios: [] };
    if (points.intensities.at(-1) === intensities[row]) {
      throw new InputError(
        `${table.place(row, 'intensity')} repeats ${show(intensities[row])} for its class. Keep one row for each intensity.`,
      );
    }
    points.intensities.push(intensities[row]);
    points.ratios.push(ratios[row]);
    functions.set(classes[row], points);
  }
  return functions;
}

function readInventory(range: unknown, functions: Map<string, DamageFunction>): Map<string, Zone> {
  const table = readTable(range, 'inventory', INVENTORY_COLUMNS, {
    identity: { same: ['zone', 'kind'], proof: 'sumInsured', of: 'holdings' },
  });
  table.refusePercentages('deductible', 'limit');
  const [classes, limits] = [labelsIn(table, 'kind'), table.numbersOrTexts('limit')];
  const [sums, deductibles] = [table.amounts('sumInsured'), table.amounts('deductible', 0)];
  const zerosAreMeant = table.zerosAreMeant();
  const zones = new Map<string, Zone>();
  labelsIn(table, 'zone').forEach((label, row) => {
    const damage = functions.get(classes[row]);
    if (!damage) {
      throw new InputError(
        `${table.place(row, 'kind')} is ${showCell(table.cells('kind')[row])}, for which damage has no rows. Add its damage function.`,
      );
    }
    const limit = limits[row] === undefined || saysUnlimited(limits[row]) ? Infinity : limits[row];
    if (limit === 0 && !zerosAreMeant) nonZero(limit, table.place(row, 'limit'), 'Write inf for no limit.');
    if (typeof limit !== 'number' || limit < 0)
      throw wrongCell(table.place(row, 'limit'), 'a positive number, or inf for no limit', limit);
    const zone: Zone = zones.get(label) ?? new Map();
    const holdings = zone.get(damage) ?? [];
    holdings.push({ sumInsured: sums[row], deductible: deductibles[row], limit });
    zones.set(label, zone.set(damage, holdings));
  });
  return zones;
}

/** The events, in the order of their first rows, each with what it strikes. */
export function readHazard(hazard: unknown, inventory: unknown, damage: unknown): HazardEvent[] {
  const table = readTable(hazard, 'hazard', HAZARD_COLUMNS);
  const zones = readInventory(inventory, readDamage(damage));
  const [names, zoneLabels] = [table.cells('event'), labelsIn(table, 'zone')];
  const [rates, intensities] = [table.amounts('rate'), table.numbers('intensity')];
  const events = new Map<string, HazardEvent & { struck: Set<string> }>();
  labelsIn(table, 'event').forEach((label, row) => {
    const name = typeof names[row] === 'number' ? names[row] : String(names[row]).trim();
    const event = events.get(label) ?? { name, rate: rates[row], footprint: [], struck: new Set<string>() };
    if (event.rate !== rates[row])
      throw wrongCell(
        table.place(row, 'rate'),
        `${show(event.rate)}, as in the event's other rows`,
        rates[row],
      );
    if (event.struck.has(zoneLabels[row])) {
      throw new InputError(
        `${table.place(row, 'zone')} repeats ${showCell(table.cells('zone')[row])} for its event. Keep one row for each zone.`,
      );
    }
    event.struck.add(zoneLabels[row]);
    const zone = zones.get(zoneLabels[row]);
    if (zone) event.footprint.push({ zone, intensity: intensities[row] });
    events.set(label, event);
  });
  return [...events.values()];
}
