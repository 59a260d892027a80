import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { attempt } from '../../core/errors';
import { callWorker, WorkerClient } from '../../workers/client';
import type { Services } from '../../workers/services';
import type { TailView } from '../../workers/fitting-services';
import { askAfter, type Answer } from '../ask';
import { usePane } from '../context';

/** Lets the user finish typing or dragging before slow work starts. */
export const PAUSE = 300;

/**
 * A service's answer to the arguments that `make` gives for these `inputs`. New inputs stop the work on the old.
 * The call waits until it is `wanted`, and is not repeated for the same inputs.
 */
export function useSettledCall<Name extends keyof Services>(
  name: Name,
  make: () => Parameters<Services[Name]>,
  inputs: readonly unknown[],
  wanted = true,
): Answer<Awaited<ReturnType<Services[Name]>>> {
  const { spawn } = usePane();
  const args = useMemo(() => attempt(make), inputs);
  const [state, setState] = useState<Answer<Awaited<ReturnType<Services[Name]>>> & { args?: unknown }>({});
  useEffect(() => {
    if (args instanceof Error || !wanted || state.args === args) return;
    return askAfter(
      state.args ? PAUSE : 0,
      (signal) => callWorker(spawn, name, args, signal),
      (answer) => setState({ ...answer, args }),
    );
  }, [args, wanted]);
  return args instanceof Error ? { fault: args.message } : { ...state, stale: state.args !== args };
}

type Move = Parameters<Services['moveThreshold']>;

/** Follows a drag on a worker that stays ready. Moves made while it is busy give way to the last. */
export function useTailView(move: Move | Error): Answer<TailView> {
  const { spawn } = usePane();
  const [answer, setAnswer] = useState<Answer<TailView>>({});
  const { current: line } = useRef<{ client?: WorkerClient; waiting?: Move; busy?: boolean }>({});

  async function work(): Promise<void> {
    line.busy = true;
    while (line.waiting) {
      const next = line.waiting;
      line.waiting = undefined;
      try {
        if (!line.client?.alive) line.client = new WorkerClient(spawn);
        setAnswer({ value: await line.client.call('moveThreshold', ...next) });
      } catch (error) {
        setAnswer({ fault: (error as Error).message });
      }
    }
    line.busy = false;
  }

  useLayoutEffect(() => {
    line.waiting = move instanceof Error ? undefined : move;
    if (!line.busy) void work();
  }, [move]);
  useEffect(
    () => () => {
      line.waiting = undefined;
      line.client?.terminate();
    },
    [],
  );
  return move instanceof Error ? { fault: move.message } : answer;
}
