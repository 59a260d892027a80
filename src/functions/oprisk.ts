import { readGrossIncome } from '../cells/oprisk/gross-income';
import { readLossDatabase } from '../cells/oprisk/loss-database';
import { readModel } from '../cells/models/model';
import { readNumbers, readSample } from '../cells/values/ranges';
import { isOmitted, nonZero, optionalNumber, readNumber, readWord } from '../cells/values/scalars';
import { confidenceLevel } from '../core/checks';
import { fitRegister } from '../core/oprisk/register';
import { TAIL_RULES } from '../core/oprisk/types';
import { baselThree, basicIndicator, internalMeasurement, standardised } from '../core/oprisk/regulatory';
import { fittedRegisterTable } from '../reports/oprisk/fitted-register';

/**
 * Capital by the basic indicator approach: 15% of the mean gross income of the positive years among three.
 * @customfunction OPRISK.BIA
 * @param grossIncome The gross income of the last three years.
 * @example =OPRISK.BIA({100,-20,140})
 */
export function opriskBia(grossIncome: unknown[][]): number {
  return basicIndicator([...readNumbers(grossIncome, 'grossIncome')]);
}

/**
 * Capital by the standardised approach of Basel II. Lines offset within a year, and a negative year counts as 0.
 * @customfunction OPRISK.TSA
 * @param table Business line names, in English or German, then three yearly columns of gross income.
 * @example =OPRISK.TSA({"Trading and sales",100,-300,50;"Retail banking",200,200,200})
 */
export function opriskTsa(table: unknown[][]): number {
  return standardised(readGrossIncome(table));
}

/**
 * Capital by the standardised approach of Basel III, in euros.
 * @customfunction OPRISK.SMA
 * @param businessIndicator The business indicator in euros, not in millions.
 * @param [annualLosses] The loss of each year in euros, usually for ten years. Default: a loss multiplier of 1.
 * @example =OPRISK.SMA(35000000000,{400000000,600000000,500000000,450000000,550000000})
 */
export function opriskSma(businessIndicator: unknown, annualLosses?: unknown[][]): number {
  const losses = isOmitted(annualLosses) ? undefined : [...readSample(annualLosses, 'annualLosses')];
  const indicator = readNumber(businessIndicator, 'businessIndicator');
  return baselThree(nonZero(indicator, 'businessIndicator', 'Give it in euros.'), losses);
}

/**
 * The internal measurement approach: rows Expected loss, Unexpected loss, Gamma (unexpected over expected
 * loss) and Zeta (unexpected loss over the standard deviation).
 * @customfunction OPRISK.IMA
 * @param frequency A model of the number of losses in a year.
 * @param lossPerEvent The size of each loss: a number, or a model.
 * @param [level] Confidence level. Default: 0.999.
 * @example =OPRISK.IMA("Poisson(100)",1000)
 */
export function opriskIma(frequency: unknown[][], lossPerEvent: unknown[][], level?: unknown): unknown[][] {
  const onlyCell = (cells: unknown[][]): unknown =>
    cells.length === 1 && cells[0].length === 1 && cells[0][0];
  nonZero(onlyCell(frequency), 'frequency', 'Give a model, such as Poisson(5).');
  nonZero(onlyCell(lossPerEvent), 'lossPerEvent', 'Give the size of a loss.');
  const { expectedLoss, unexpectedLoss, gamma, zeta } = internalMeasurement(
    readModel(frequency, 'frequency'),
    readModel(lossPerEvent, 'lossPerEvent'),
    confidenceLevel('level', optionalNumber(level, 'level') ?? 0.999),
  );
  return [
    ['Expected loss', expectedLoss],
    ['Unexpected loss', unexpectedLoss],
    ['Gamma', gamma],
    ['Zeta', zeta],
  ];
}

/**
 * Fits a register to a loss database: a row for each business line and event type with losses, ready for SIM.RUN.
 *
 * The column Note says what each severity rests on, and to what a cell with few losses has fallen back.
 * @customfunction OPRISK.REGISTER
 * @param losses A table with the columns Date (or Year), Amount, Business line and Event type.
 * @param [reportingThreshold] The amount from which losses are recorded. Smaller ones are left out.
 * @param [tailThreshold] Where the generalised Pareto tails begin. Default: at each cell's own 90% quantile, or lower.
 * @param [years] The time observed. Default: the calendar years from the first date to the last.
 * @param [tail] "always" (default) gives every cell with enough losses a generalised Pareto tail; "evidence" only where they call for one.
 * @example =OPRISK.REGISTER({"Date","Amount","Business line","Event type";"2021-03-01",12000,"Retail banking","External fraud";"2021-09-14",45000,"Retail banking","External fraud";"2023-11-02",18000,"Retail banking","External fraud"},10000)
 */
export function opriskRegister(
  losses: unknown[][],
  reportingThreshold?: unknown,
  tailThreshold?: unknown,
  years?: unknown,
  tail?: unknown,
): unknown[][] {
  // A reference to a blank cell may arrive as 0.
  const settings = {
    reportingThreshold: optionalNumber(reportingThreshold, 'reportingThreshold'),
    tailThreshold: optionalNumber(tailThreshold, 'tailThreshold') || undefined,
    years: optionalNumber(years, 'years') || undefined,
    tail: readWord(tail, 'tail', TAIL_RULES, 'always'),
  };
  return fittedRegisterTable(fitRegister(readLossDatabase(losses), settings));
}
