import { whole } from '../../core/checks';
import { InputError, within } from '../../core/errors';
import { LIMITS } from '../../core/limits';
import { businessLineOf, eventTypeOf } from '../../core/oprisk/categories';
import { RiskModel } from '../../core/register/risk';
import type { Cover, Risk } from '../../core/register/types';
import { withWholeTexts } from '../models/model';
import { isBlank, showCell, wrongCell, type ReadOptions } from '../values/grid';
import { REGISTER_COLUMNS } from './columns';
import { nonZero, saysUnlimited } from '../values/scalars';
import type { ColumnUse } from '../tables/column-use';
import type { Identity } from '../tables/repeats';
import { readTable, type Table } from '../tables/table';

type Key = keyof typeof REGISTER_COLUMNS;

const IDENTITY: Identity<Key> = {
  same: ['name', 'businessLine', 'eventType'],
  proof: 'name',
  of: 'holdings',
};

export function readRegister(range: unknown): Risk[] {
  return readRegisterTable(range).risks;
}

/** The risks of a register, each checked, so that a faulty row is named before anything runs. */
export function readRegisterTable(
  range: unknown,
  options: ReadOptions = {},
  name = 'register',
): { risks: Risk[]; columns: ColumnUse } {
  const table = readTable(withWholeTexts(range, name), name, REGISTER_COLUMNS, {
    ...options,
    identity: IDENTITY,
  });
  whole(`The number of risks in ${name}`, table.length, 1, LIMITS.risks);
  const [frequencies, severities] = [table.numbersOrTexts('frequency'), table.numbersOrTexts('severity')];
  const [lines, types] = [table.optionalTexts('businessLine'), table.optionalTexts('eventType')];
  const names = table
    .cells('name')
    .map((cell, index) =>
      typeof cell === 'string' && !isBlank(cell) ? cell.trim() : table.optionalTexts('name')[index],
    );
  const perLoss = readCovers(table, 'deductible', 'limit');
  const annual = readCovers(table, 'annualDeductible', 'annualLimit');
  const zerosAreMeant = table.zerosAreMeant();

  const risks = severities.map((severity, index) => {
    if (severity === undefined)
      throw wrongCell(table.place(index, 'severity'), 'a model, such as Lognormal(10, 1)', null);
    const frequency = frequencies[index];
    if (!zerosAreMeant) {
      const cure = 'Write 1 if the severity is the annual loss, or Poisson(0) for no losses.';
      nonZero(frequency, table.place(index, 'frequency'), cure);
    }
    if (typeof frequency === 'number' && frequency !== 0 && table.isPercentage('frequency')) {
      throw new InputError(
        `${table.place(index, 'frequency')} is a percentage, but a number there is a fixed count of losses. ` +
          'For a chance of 5% a year, write Bernoulli(0.05).',
      );
    }
    const [line, type] = [lines[index], types[index]];
    const risk: Risk = {
      name: names[index] ?? `Risk ${index + 1}`,
      frequency: frequency?.toString(),
      severity: severity.toString(),
      businessLine: line && (businessLineOf(line) ?? line),
      eventType: type && (eventTypeOf(type) ?? type),
      ...within(table.place(index), () => settleZeroLimits(perLoss[index], annual[index])),
    };
    within(`${table.place(index)} (${showCell(risk.name)})`, () => new RiskModel(risk));
    return risk;
  });
  return { risks, columns: table.columnUse() };
}

function readCovers(table: Table<Key>, deductibleKey: Key, limitKey: Key): (Cover | undefined)[] {
  table.refusePercentages(deductibleKey, limitKey);
  const deductibles = table.optionalNumbers(deductibleKey);
  return table.numbersOrTexts(limitKey).map((limit, index) => {
    if (typeof limit === 'string' && !saysUnlimited(limit))
      throw wrongCell(table.place(index, limitKey), 'a number, or inf for no limit', limit);
    if (limit === undefined && deductibles[index] === undefined) return undefined;
    return { deductible: deductibles[index] ?? 0, limit: typeof limit === 'number' ? limit : Infinity };
  });
}

/** A limit of 0 may mean no cover or no limit. It passes only where both readings leave the risk uninsured. */
function settleZeroLimits(perLoss?: Cover, annual?: Cover): Pick<Risk, 'perLoss' | 'annual'> {
  const covers = [perLoss, annual].filter((cover) => cover !== undefined);
  if (covers.length > 0 && covers.every(({ deductible, limit }) => deductible === 0 && limit === 0))
    return {};
  const cure = 'Write inf for no limit, or clear all insurance terms of the risk for no cover.';
  nonZero(perLoss?.limit, 'The limit', cure);
  nonZero(annual?.limit, 'The annual limit', cure);
  return { perLoss, annual };
}
