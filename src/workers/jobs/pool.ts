import { proxy, transfer } from 'comlink';
import type { Progress } from '../../core/simulation/engine/job';
import { WorkerClient } from '../client';
import type { Spawn } from '../spawn';
import type { KindName, RequestOf, ResultOf } from '../registry';

export interface PoolOptions {
  spawn: Spawn;
  /** Those that sample. Default: one for each processor, up to eight. */
  workers?: number;
}

export interface RunOptions extends PoolOptions {
  signal?: AbortSignal;
  onProgress?(progress: Progress): void;
  /** Keeps the workers for the next run. Node does not exit while any are kept: see `stopKeptWorkers`. */
  keep?: boolean;
}

const MOST_DEFAULT_WORKERS = 8;

/** One for each processor, up to eight. */
export function defaultWorkers(processors = globalThis.navigator?.hardwareConcurrency ?? 2): number {
  return Math.min(processors, MOST_DEFAULT_WORKERS);
}

const sizeOf = ({ workers }: PoolOptions): number => workers ?? defaultWorkers();

/** Workers that sample, and one more that coordinates them. If one dies, all are stopped. */
class Pool {
  private readonly clients: WorkerClient[] = [];

  constructor(
    spawn: Spawn,
    readonly size: number,
  ) {
    const watched: Spawn = () => {
      const handle = spawn();
      handle.failed.catch(this.stop);
      return handle;
    };
    try {
      for (let count = 0; count <= size; count++) this.clients.push(new WorkerClient(watched));
    } catch (error) {
      this.stop(error);
      throw error;
    }
    const ports = this.clients.slice(1).map((client) => {
      const { port1, port2 } = new MessageChannel();
      client.call('connect', transfer(port1, [port1])).catch(this.stop);
      return port2;
    });
    this.coordinator.call('lead', transfer(ports, ports)).catch(this.stop);
  }

  get coordinator(): WorkerClient {
    return this.clients[0];
  }

  load(name: KindName): void {
    for (const client of this.clients) client.call('loadJob', name).catch(this.stop);
  }

  readonly stop = (reason?: unknown): void => this.clients.forEach((client) => client.terminate(reason));
}

/** At most one idle pool for each way of starting workers. A run takes it, so two runs never share one. */
const kept = new Map<Spawn, Pool>();

function takePool(options: PoolOptions): Pool {
  const pool = kept.get(options.spawn);
  kept.delete(options.spawn);
  if (pool?.coordinator.alive && pool.size === sizeOf(options)) return pool;
  pool?.stop();
  return new Pool(options.spawn, sizeOf(options));
}

function keepPool({ spawn }: PoolOptions, pool: Pool): void {
  kept.get(spawn)?.stop();
  kept.set(spawn, pool);
}

/** Starts the workers ahead of a run, and has them load the job's code if it is known. */
export function startWorkers(options: PoolOptions, name?: KindName): void {
  const pool = takePool(options);
  if (name) pool.load(name);
  keepPool(options, pool);
}

/** Starts them with the compiler in one alone, for a run that is due at once. The others would slow its loading down. */
export function startCompiler(options: PoolOptions): void {
  const pool = takePool(options);
  pool.coordinator.call('prepareCompiler').catch(pool.stop);
  keepPool(options, pool);
}

export function stopKeptWorkers(): void {
  for (const pool of kept.values()) pool.stop();
  kept.clear();
}

/** Has the coordinator do some work. Aborting stops all workers at once, and rejects with the signal's reason. */
export async function withCoordinator<Result>(
  options: RunOptions,
  work: (coordinator: WorkerClient) => Promise<Result>,
): Promise<Result> {
  const { signal, keep } = options;
  if (signal?.aborted) throw signal.reason;
  const pool = takePool(options);
  const abort = (): void => pool.stop(signal?.reason);
  signal?.addEventListener('abort', abort);
  try {
    const result = await work(pool.coordinator);
    if (keep) keepPool(options, pool);
    else pool.stop();
    return result;
  } catch (error) {
    // The other workers may still be busy.
    pool.stop();
    throw error;
  } finally {
    signal?.removeEventListener('abort', abort);
  }
}

/** Runs a kind's job on a pool of workers. */
export async function runJob<Name extends KindName>(
  name: Name,
  request: RequestOf<Name>,
  options: RunOptions,
): Promise<ResultOf<Name>> {
  // Reports come by a port of their own, so one may arrive after the result.
  let running = true;
  const report = proxy((progress: Progress) => running && options.onProgress?.(progress));
  try {
    const result = withCoordinator(options, (worker) => worker.call('coordinate', name, request, report));
    return (await result) as ResultOf<Name>;
  } finally {
    running = false;
  }
}
