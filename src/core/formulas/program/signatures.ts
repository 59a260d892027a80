/** Compares terms by what they are made of. */
import { Matrix } from '../values/value';
import type { Builder } from './builder';
import { inputsOf, isTerm, textHash, type Argument, type Operand, type Term } from './term';

const inputTerms = (term: Term): Term[] => [...inputsOf(term), term.operation.draw].filter(isTerm);

/** The terms, and all that they depend on. */
function partsOf(terms: readonly Term[]): Term[] {
  const parts = new Set(terms);
  for (const part of parts) for (const input of inputTerms(part)) parts.add(input);
  return [...parts];
}

/** Whether no two of the terms come from one draw, and none from those that are `barred`. */
export function haveOwnDraws(terms: readonly Term[], barred: readonly Term[]): boolean {
  const taken = new Set(barred);
  return terms.every((term) => {
    const parts = partsOf([term]);
    if (parts.some((part) => taken.has(part))) return false;
    for (const part of parts) if (!part.matrix && inputTerms(part).length === 0) taken.add(part);
    return true;
  });
}

/** Hashes that are equal for values which take the same steps from the same constants, though on other draws. */
export function signaturesOf(values: readonly Operand[], build: Builder): number[] {
  const known = new Map<unknown, number>();
  const combined = (start: number, parts: readonly Argument[]): number =>
    parts.reduce((hash: number, part) => (Math.imul(hash, 31) + hashOf(part)) | 0, start);
  const hashOf = (one: Argument): number => {
    if (!known.has(one))
      known.set(
        one,
        one instanceof Matrix ? combined(one.rows, one.values) : textHash(JSON.stringify(one ?? null)),
      );
    return known.get(one)!;
  };
  const identityOf = (one?: object): number =>
    one ? (known.get(one) ?? known.set(one, known.size).get(one)!) : -1;
  for (const part of partsOf(values.filter(isTerm)).sort((first, second) => first.id - second.id)) {
    const { kernel, table } = part.operation;
    const step = [kernel, identityOf(table), identityOf(build.definitionOf(part)), build.laws.get(part)];
    known.set(part, combined(textHash(JSON.stringify(step)), inputsOf(part)));
  }
  return values.map(hashOf);
}
