/** Excel takes results in batches 200 ms or more apart, and only then calls the functions that depend on them. */
const QUIET_MS = 600;
const PATIENCE_MS = 30_000;
const POLL_MS = 50;

/**
 * Our custom functions' calls that are under way. While one is, its cell may still show the old value, and
 * nothing in the cell tells. So the pane reads cells only between calls.
 */
export class PendingCalls {
  private started = 0;
  private ended = 0;
  private lastEnd = -Infinity;

  constructor(private readonly patience = PATIENCE_MS) {}

  async track<Result>(call: Promise<Result>): Promise<Result> {
    this.started++;
    try {
      return await call;
    } finally {
      this.ended++;
      this.lastEnd = Date.now();
    }
  }

  /** Runs `read` once all results have reached their cells, and again if a call began meanwhile. */
  async whenSettled<Result>(read: () => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    const deadline = Date.now() + this.patience;
    do {
      signal?.throwIfAborted();
      const started = this.started;
      if (started === this.ended && Date.now() - this.lastEnd >= QUIET_MS) {
        const result = await read();
        if (this.started === started) return result;
      }
      await new Promise((resume) => setTimeout(resume, POLL_MS));
    } while (Date.now() < deadline);
    throw new Error(
      "Lundberg's formulas are still calculating, so cells may show old values. Try again when they have finished.",
    );
  }
}
