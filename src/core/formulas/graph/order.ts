/**
 * Compiles cells in an order in which each comes after those that it reads. A cell is begun when it is first read,
 * within the formula that reads it. Chains may be of any length: past a few levels those calls are abandoned, and the
 * stack of open cells is worked off from its end instead.
 */
import type { CompiledCell } from './types';

/** Cells that may be compiled within each other, and how deep a fresh start is allowed. */
const NESTED_CELLS = 12;
const DEEPEST_START = 36;

const TOO_DEEP = Symbol('too deep');

export class CellOrder {
  readonly closed: CompiledCell[] = [];
  readonly open: CompiledCell[] = [];
  /** Cells that were read while they were open. */
  private cycles: CompiledCell[] = [];
  private depth = 0;
  private deepest = 0;

  /** `fill` returns what stopped it, since throwing that again would be slow. `tooLarge` refuses a formula that exhausts the call stack. */
  constructor(
    private readonly fill: (cell: CompiledCell) => unknown,
    private readonly tooLarge: (cell: CompiledCell) => Error,
  ) {}

  get mayStartAfresh(): boolean {
    return this.depth < DEEPEST_START;
  }

  noteCycle(cell: CompiledCell, reader?: CompiledCell): void {
    if (!cell.readBack) this.cycles.push(cell);
    cell.readBack ??= reader?.position;
  }

  /** Whether a circular reference has been met, and its first cell is still open. */
  hasOpenCycle(): boolean {
    this.cycles = this.cycles.filter(({ open }) => open);
    return this.cycles.length > 0;
  }

  /** Compiles a new cell. Call it within `afresh`. */
  begin(cell: CompiledCell): void {
    this.open.push(cell);
    if (this.depth >= this.deepest || !this.close(cell)) throw TOO_DEEP;
  }

  /** Does `read` with room for nested cells, and again whenever that has run out and the open cells are closed. */
  afresh<Result>(read: () => Result): Result {
    const { deepest } = this;
    const base = this.open.length;
    this.deepest = this.depth + NESTED_CELLS;
    try {
      for (;;) {
        try {
          while (this.open.length > base) this.close(this.open[this.open.length - 1]);
          return read();
        } catch (error) {
          if (error !== TOO_DEEP) throw error;
        }
      }
    } finally {
      this.deepest = deepest;
    }
  }

  /** Returns false if a cell that it reads must be closed first. */
  private close(cell: CompiledCell): boolean {
    const isNested = this.depth > this.deepest - NESTED_CELLS;
    this.depth++;
    const thrown = this.fill(cell);
    this.depth--;
    if (thrown === TOO_DEEP || (thrown instanceof RangeError && isNested)) return false;
    if (thrown !== undefined) throw thrown instanceof RangeError ? this.tooLarge(cell) : thrown;
    cell.open = false;
    this.closed.push(this.open.pop()!);
    return true;
  }
}
