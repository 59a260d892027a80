/** Readers of the arguments that the functions of several topics share. */
import { nonZero, optionalNumber, readNumber } from '../cells/values/scalars';
import { whole } from '../core/checks';
import { ownDimension, type Copula } from '../core/dependence/copula';
import { LIMITS } from '../core/limits';

export function readTrials(trials: unknown): number {
  return nonZero(readNumber(trials, 'trials'), 'trials', 'Give their number, such as 10000.');
}

export function optionalSize(value: unknown, name: string): number | undefined {
  return nonZero(optionalNumber(value, name), name, 'Give a positive number, or leave the argument out.');
}

/** The number of a copula's variables. Left out, it is that of its matrix, or else 2. */
export function readDimension(dimension: unknown, copula: Copula): number {
  return whole(
    'dimension',
    optionalNumber(dimension, 'dimension') ?? ownDimension(copula) ?? 2,
    1,
    LIMITS.risks,
  );
}
