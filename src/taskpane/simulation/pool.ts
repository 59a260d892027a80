import type { WorkerClient } from '../../workers/client';
import { defaultWorkers, runJob, withCoordinator, type RunOptions } from '../../workers/jobs/pool';
import type { KindName, RequestOf, ResultOf } from '../../workers/registry';
import type { Pane } from '../context';
import { countText } from '../format';
import type { Job } from '../task';

/** The pane's workers are kept from run to run. */
export function poolOf({ spawn, mostWorkers = Infinity }: Pane, signal?: AbortSignal): RunOptions {
  return { spawn, workers: Math.min(defaultWorkers(), mostWorkers), keep: true, signal };
}

/** Calls services, such as the readers of a run's input, on a worker that has started already. */
export function servicesOf(pane: Pane, { signal }: Job): WorkerClient['call'] {
  return (name, ...args) => withCoordinator(poolOf(pane, signal), (worker) => worker.call(name, ...args));
}

/** Runs a kind's job on the pane's workers, and shows its progress. */
export function simulateInPane<Name extends KindName>(
  pane: Pane,
  name: Name,
  request: RequestOf<Name>,
  { signal, report }: Job,
): Promise<ResultOf<Name>> {
  report('Starting');
  return runJob(name, request, {
    ...poolOf(pane, signal),
    onProgress({ stage, share }) {
      if (typeof stage === 'string') report(stage, share > 0 && share < 1 ? share : undefined);
      else if (share === 1) report('Summing up');
      else report(`${countText(Math.round(share * stage))} of ${countText(stage)} trials`, share);
    },
  });
}
