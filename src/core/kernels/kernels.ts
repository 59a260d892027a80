import { fallbackRoutines, type Routines } from './fallback';
import { KERNELS_BASE64 } from './generated/binary';

/** The most draws handled at once: enough to outweigh the cost of a call, and few enough for the cache. */
export const CHUNK = 4096;
/** One tail's half of a table: 64 octaves of 16 pieces, each on a cache line of 8 numbers. */
export const HALF_TABLE = 64 * 16 * 8;
/** From a table's upper half to its lower, as `pieceStart` has it. Other tables lie in between. */
export const HALF_DISTANCE = 2 ** 18;
const TABLES_IN_BANK = HALF_DISTANCE / HALF_TABLE;
const BANKS = 4;
const WORK_LENGTH = 5 * 2 ** 18;

export interface TableLease {
  table: Float64Array;
  expired: boolean;
}

/** The routines, with the areas of memory that they work on. One thread has one, and no call is re-entrant. */
export class Kernels {
  readonly state: Uint32Array;
  readonly misses: Int32Array;
  readonly input: Float64Array;
  readonly output: Float64Array;
  readonly runs: Float64Array;
  /** For convolutions and matrix products. */
  readonly work: Float64Array;
  private readonly banks: Float64Array;
  private readonly leases: TableLease[] = [];
  private tablesGiven = 0;

  constructor(
    buffer: ArrayBuffer,
    readonly routines: Routines,
    readonly usesSimd: boolean,
  ) {
    let offset = 2048;
    const take = (length: number): number => (offset += 8 * length) - 8 * length;
    this.state = new Uint32Array(buffer, take(8), 16);
    this.misses = new Int32Array(buffer, take(CHUNK / 4), CHUNK / 2);
    this.input = new Float64Array(buffer, take(CHUNK + 40), CHUNK);
    this.output = new Float64Array(buffer, take(CHUNK), CHUNK);
    this.runs = new Float64Array(buffer, take(CHUNK), CHUNK);
    this.work = new Float64Array(buffer, take(WORK_LENGTH), WORK_LENGTH);
    this.banks = new Float64Array(buffer, take(2 * HALF_DISTANCE * BANKS), 2 * HALF_DISTANCE * BANKS);
  }

  /** Room for a table, taken from whoever has had theirs the longest. */
  leaseTable(): TableLease {
    const slot = this.tablesGiven++ % (BANKS * TABLES_IN_BANK);
    const start =
      2 * HALF_DISTANCE * Math.floor(slot / TABLES_IN_BANK) + HALF_TABLE * (slot % TABLES_IN_BANK);
    const lease = { table: this.banks.subarray(start), expired: false };
    if (this.leases[slot]) this.leases[slot].expired = true;
    return (this.leases[slot] = lease);
  }
}

const PAGE = 65_536;
const PAGES = Math.ceil((8 * (WORK_LENGTH + 2 * HALF_DISTANCE * BANKS + 5 * CHUNK)) / PAGE);

function simdKernels(): Kernels {
  const memory = new WebAssembly.Memory({ initial: PAGES, maximum: PAGES });
  const bytes = Uint8Array.from(atob(KERNELS_BASE64), (character) => character.charCodeAt(0));
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes), { env: { memory } });
  return new Kernels(memory.buffer, exports as unknown as Routines, true);
}

function fallbackKernels(): Kernels {
  const buffer = new ArrayBuffer(PAGES * PAGE);
  return new Kernels(buffer, fallbackRoutines(buffer), false);
}

let own: Kernels | undefined;

/** This thread's kernels: WebAssembly SIMD where the host has and allows it, else plain JavaScript. */
export function kernels(): Kernels {
  try {
    return (own ??= simdKernels());
  } catch {
    return (own = fallbackKernels());
  }
}
