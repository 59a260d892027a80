// The two sides of a job inside the workers. One worker coordinates: it runs the job's passes, and so collects
// the batches. The others sample. They talk through ports of their own, so trials never pass through the page.
import { releaseProxy, transfer, wrap, type Endpoint, type Remote } from 'comlink';
import type { Job, Pass, Progress } from '../../core/simulation/engine/job';
import { run } from '../../core/simulation/engine/run';
import type { KindName } from '../registry';
import { runInOrder } from './ordered';

type AnyJob = Job<unknown, unknown, unknown, unknown, unknown>;

/** Progress is reported no more often than a reader can follow. */
const REPORT_PAUSE_MS = 50;

let sampling: { job: AnyJob; sample: ReturnType<AnyJob['sampler']>; shared?: unknown } | undefined;
let samplers: Remote<Pick<typeof jobServices, 'beginJob' | 'beginPass' | 'doTask' | 'endJob'>>[] = [];

const load = async (name: KindName): Promise<AnyJob> =>
  (await (await import('../registry')).KINDS[name].job()) as AnyJob;

function handOver<Value>(value: Value, arrays: ArrayBufferView[] = []): Value {
  return arrays.length > 0
    ? transfer(value, [...new Set(arrays.map(({ buffer }) => buffer as ArrayBuffer))])
    : value;
}

async function coordinate(
  name: KindName,
  request: unknown,
  report: (progress: Progress) => unknown,
): Promise<unknown> {
  // The samplers get ready while the job checks its request. If both refuse it, the job's message is shown.
  const ready = Promise.all(samplers.map((sampler) => sampler.beginJob(name, request)));
  ready.catch(() => undefined);
  const job = await load(name);
  const onSamplers = async (pass: Pass<unknown, unknown, unknown>): Promise<void> => {
    const { stage, tasks, shared, bulky } = pass;
    void report({ stage, share: 0 });
    if (tasks.length === 0) return;
    await ready;
    await Promise.all(samplers.map((sampler) => sampler.beginPass(shared)));
    let [done, nextReport] = [0, 0];
    const collect = (task: unknown, batch: unknown): void => {
      pass.collect(task, batch);
      if (++done < tasks.length && Date.now() < nextReport) return;
      nextReport = Date.now() + REPORT_PAUSE_MS;
      void report({ stage, share: done / tasks.length });
    };
    await runInOrder(samplers, tasks, (sampler, task) => sampler.doTask(task), collect, bulky ? 1 : 2);
  };
  // The reports have a port of their own, which would stay open in a worker that is kept.
  const release = (): void => (report as Remote<typeof report>)[releaseProxy]();
  const result = await run(job, request, onSamplers).finally(release);
  await Promise.allSettled([ready]);
  for (const sampler of samplers) void sampler.endJob();
  return handOver(result, job.resultArrays?.(result));
}

export const jobServices = {
  /** Makes this worker the coordinator of those behind `ports`. */
  lead(ports: Endpoint[]): void {
    samplers = ports.map((port) => wrap(port));
  },
  coordinate,
  async loadJob(name: KindName): Promise<void> {
    await load(name);
  },
  async beginJob(name: KindName, request: unknown): Promise<void> {
    const job = await load(name);
    sampling = { job, sample: job.sampler(request) };
  },
  beginPass(shared: unknown): void {
    if (sampling) sampling.shared = shared;
  },
  doTask(task: unknown): unknown {
    const { job, sample, shared } = sampling as NonNullable<typeof sampling>;
    const batch = sample(task, shared);
    return handOver(batch, job.batchArrays?.(batch));
  },
  /** Frees the run's memory, since the worker may be kept for the next. */
  endJob(): void {
    sampling = undefined;
  },
};
