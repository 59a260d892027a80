import type { ResultCell } from '../../cells/types';
import type { FamilyComparison } from '../../core/fitting/uncertainty/families';
import type { FitInterval } from '../../core/fitting/uncertainty/intervals';
import { printModel } from '../../core/models/text';
import { counted } from '../../core/wording';
import { digitsText } from '../sheets/numbers';

/** What an interval covers, as it is labelled everywhere: "fit to 509 losses". */
export function fitBasis(losses: number): string {
  return `fit to ${counted(losses, 'loss', 'losses')}`;
}

export const finiteOrText = (figure: number | string): number | string =>
  figure === Infinity ? 'infinite' : figure;

const shareText = (share: number): string => `${Number((100 * share).toPrecision(2))}%`;

export function infiniteEsText({ low, infinite }: FitInterval): string {
  const from =
    low < Infinity ? `runs from ${digitsText(low, 4)} to an infinite value` : 'is infinite at both ends';
  return `The interval of ES ${from}: ${shareText(infinite)} of the parameter sets that the data allow have no finite ES.`;
}

export function failedSetsText({ failed }: Pick<FitInterval, 'failed'>): string {
  return `${shareText(failed)} of the parameter sets were too extreme to compute with. They count as beyond both ends of the interval.`;
}

/** Families without a fit come last, with the reason in place of the model. */
export function familyCapitalTable({ families, refused }: FamilyComparison): ResultCell[][] {
  return [
    ['Family', 'Weight', 'VaR', 'ES', 'AIC', 'Model'],
    ...families.map((each) => [
      each.name,
      each.weight,
      finiteOrText(each.var),
      finiteOrText(each.es),
      each.aic,
      printModel(each.model),
    ]),
    ...refused.map(({ family, reason }) => [family, 0, '', '', '', reason]),
  ];
}

/** Model text for reading, with five digits to a number. */
export function shortModel(text: string): string {
  return text.replace(/\d+\.\d+(?:e[+-]\d+)?/g, (digits) => String(Number(Number(digits).toPrecision(5))));
}
