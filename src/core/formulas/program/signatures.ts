/** Compares terms by what they are made of. */
import { Matrix } from '../values/value';
import { inputsOf, isTerm, textHash, type Argument, type Term } from './term';

const inputTerms = (term: Term): Term[] => [...inputsOf(term), term.operation.draw].filter(isTerm);

/** All that a term depends on, and the term itself. */
function partsOf(term: Term): Set<Term> {
  const parts = new Set([term]);
  for (const part of parts) for (const input of inputTerms(part)) parts.add(input);
  return parts;
}

/** Whether no two of the terms come from one draw. */
export function haveOwnDraws(terms: readonly Term[]): boolean {
  const taken = new Set<Term>();
  const isDraw = (part: Term): boolean => !part.matrix && inputTerms(part).length === 0;
  return terms.every((term) =>
    [...partsOf(term)].filter(isDraw).every((draw) => taken.size < taken.add(draw).size),
  );
}

/** Hashes that are equal for terms which take the same steps from the same constants, though on other draws. */
export function signaturesOf(terms: readonly Term[]): number[] {
  const known = new Map<Term, number>();
  const identities = new Map<object | undefined, number>();
  const identityOf = (one: object | undefined): number =>
    identities.get(one) ?? identities.set(one, identities.size).get(one)!;
  const hashOf = (one: Argument): number =>
    isTerm(one)
      ? known.get(one)!
      : one instanceof Matrix
        ? identityOf(one)
        : textHash(JSON.stringify(one ?? null));
  return terms.map((term) => {
    for (const part of [...partsOf(term)].filter((one) => !known.has(one)).sort((a, b) => a.id - b.id)) {
      const { kernel = '', table } = part.operation;
      const start = textHash(`${kernel} ${identityOf(table)}`);
      known.set(
        part,
        inputsOf(part).reduce((hash: number, input) => (Math.imul(hash, 31) + hashOf(input)) | 0, start),
      );
    }
    return known.get(term)!;
  });
}
