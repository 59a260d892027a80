import type { Answer } from '../../cells/types';
import type { FunctionEntry } from '../../functions/index';
import { isOnTheWeb } from './platform';

/** The 5 MB that Excel on the web takes in one message, less room for the rest of the message. */
const WEB_RESULT_BYTES = 4_900_000;

/** On the web a larger result hangs, and so do the others in its batch (OfficeDev/office-js #2786, #4654). */
function withinWebLimit(answer: Answer): Answer {
  if (!('value' in answer) || !Array.isArray(answer.value) || !isOnTheWeb()) return answer;
  const encoder = new TextEncoder();
  let bytes = 0;
  const fitting = answer.value.findIndex(
    (row) => (bytes += encoder.encode(JSON.stringify(row)).length + 1) > WEB_RESULT_BYTES,
  );
  if (fitting < 0) return answer;
  const [rows, most] = [answer.value.length, fitting].map((count) => count.toLocaleString('en-US'));
  return {
    error: '#VALUE!',
    message: `Excel on the web takes a result of 5 MB at most, which is about ${most} of these ${rows} rows. Ask for fewer, or use desktop Excel.`,
  };
}

/** Excel passes an error cell as an object of its own class, which would not reach a worker intact. */
function plain(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(plain);
  if (typeof value !== 'object' || value === null) return value;
  return { code: String((value as CustomFunctions.Error).code ?? '#VALUE!') };
}

/** Tells Excel how to call each function of functions.json. */
export function registerFunctions(
  catalogue: Pick<FunctionEntry, 'name' | 'spills'>[],
  invoke: (name: string, args: unknown[], signal: AbortSignal) => Promise<Answer>,
): void {
  for (const { name, spills } of catalogue) {
    CustomFunctions.associate(name, async (...args: unknown[]) => {
      const invocation = args.pop() as CustomFunctions.CancelableInvocation;
      const controller = new AbortController();
      invocation.onCanceled = () => controller.abort();
      const answer = withinWebLimit(await invoke(name, args.map(plain), controller.signal));
      if ('value' in answer) return spills && !Array.isArray(answer.value) ? [[answer.value]] : answer.value;
      const { invalidValue, notAvailable } = CustomFunctions.ErrorCode;
      throw new CustomFunctions.Error(
        answer.error === '#VALUE!' ? invalidValue : notAvailable,
        answer.message,
      );
    });
  }
}
