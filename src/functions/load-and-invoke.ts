import type { Answer } from '../cells/types';
import { dispatch, withEntry } from './dispatch';
import { LOADERS } from './generated/loaders';

/** `invoke` for a worker, which downloads only the code of the functions that are used. */
export async function loadAndInvoke(name: string, args: readonly unknown[]): Promise<Answer> {
  return withEntry(name, async (entry) => dispatch(entry, await LOADERS[name](), args));
}
