import { KERNELS_BASE64 } from '../../kernels/generated/formulas';
import { kernelTwins, type Kernels } from './kernel-twins';

const PAGE = 65_536;
/** The kernels keep the memory below this for themselves. */
export const FIRST_ADDRESS = 2048;

/** The kernels of formulas, with the memory in which a program keeps its constants and columns. */
export class Memory {
  readonly numbers: Float64Array;
  readonly words: Int32Array;
  /** The program whose constants are in place. */
  user?: object;

  constructor(
    buffer: ArrayBuffer,
    readonly kernels: Kernels,
  ) {
    this.numbers = new Float64Array(buffer);
    this.words = new Int32Array(buffer);
  }
}

let compiled: WebAssembly.Module | undefined;

export function simdMemory(bytes: number): Memory {
  compiled ??= new WebAssembly.Module(
    Uint8Array.from(atob(KERNELS_BASE64), (character) => character.charCodeAt(0)),
  );
  const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE) });
  const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
  return new Memory(memory.buffer, exports as Kernels);
}

export function plainMemory(bytes: number): Memory {
  const buffer = new ArrayBuffer(Math.ceil(bytes / PAGE) * PAGE);
  return new Memory(buffer, kernelTwins(buffer));
}

let own: Memory | undefined;

/** This thread's memory, of at least this size: with SIMD where the host has and allows it. Programs take turns in it. */
export function memoryOf(bytes: number): Memory {
  if (own && own.numbers.byteLength >= bytes) return own;
  const size = Math.max(1.25 * bytes, 2 ** 22);
  try {
    return (own = simdMemory(size));
  } catch {
    return (own = plainMemory(size));
  }
}
