/**
 * Every kind of simulation is a job. A job cuts its request into tasks, by the request alone, and its
 * batches are collected in the order of the tasks. So its result is the same, bit for bit, on the calling
 * thread and on any number of workers.
 *
 * Requests, tasks, batches and results cross threads, so they are plain data.
 */
export interface Job<Request, Task, Batch, Result, Shared = undefined> {
  /**
   * Called once in each worker. A task's batch depends on the request, the task and what its pass shares,
   * never on the tasks that the worker did before.
   */
  sampler(request: Request): (task: Task, shared: Shared) => Batch;
  /** Checks the request, and leads the run: a pilot, the trials, a replay of the tail, further rounds. */
  passes(request: Request): Passes<Task, Batch, Result, Shared>;
  /** Large arrays that the sampler does not keep. They move to the other thread without a copy. */
  batchArrays?(batch: Batch): ArrayBufferView[];
  /** The same for the result. */
  resultArrays?(result: Result): ArrayBufferView[];
}

/** One sweep over tasks of about equal length. One without tasks only announces its stage. */
export interface Pass<Task, Batch, Shared = undefined> {
  /** For the progress bar: the number of trials that the tasks hold, or else what is being done. */
  stage: number | string;
  tasks: readonly Task[];
  /** Sent to each worker once, for all the tasks. */
  shared?: Shared;
  /** Set where batches are so large that a worker should have only one task in hand. */
  bulky?: boolean;
  collect(task: Task, batch: Batch): void;
}

export type Passes<Task, Batch, Result, Shared = undefined> = Generator<
  Pass<Task, Batch, Shared>,
  Result,
  void
>;

export interface Progress {
  stage: number | string;
  /** The share of the pass that is done. */
  share: number;
}

/** Consecutive trials. */
export interface Block {
  start: number;
  size: number;
}

export function blocksOf(trials: number, size: number): Block[] {
  return Array.from({ length: Math.ceil(trials / size) }, (_, block) => ({
    start: block * size,
    size: Math.min(size, trials - block * size),
  }));
}

/** Tells the user of work that the job does by itself, between passes. */
export function announce(stage: string): Pass<never, unknown, never> {
  return { stage, tasks: [], collect: () => undefined };
}
