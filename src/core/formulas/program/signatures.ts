import { Matrix } from '../values/value';
import type { Builder } from './builder';
import { inputsOf, isTerm, textHash, type Argument } from './term';

const byBuilder = new WeakMap<Builder, number[]>();

/** A hash that values share if they are calculated by the same steps from the same constants, though on other draws. */
export function signatureOf(value: Argument, build: Builder): number {
  const known = byBuilder.get(build) ?? byBuilder.set(build, []).get(build)!;
  const of = (one: Argument): number =>
    isTerm(one) ? known[one.id] : one instanceof Matrix ? one.size : textHash(JSON.stringify(one ?? null));
  for (const term of build.terms.all.slice(known.length)) {
    const own = textHash(JSON.stringify([term.operation.kernel, build.laws.get(term)]));
    known.push(inputsOf(term).reduce((hash: number, input) => (Math.imul(hash, 31) + of(input)) | 0, own));
  }
  return of(value);
}
