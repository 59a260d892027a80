/**
 * The block evaluator. It calculates each term for up to 1,024 trials before it goes on to the next, so that the
 * cost of interpreting is shared among them and the loops can use SIMD. This is the vectorised execution of
 * P. Boncz, M. Zukowski and N. Nes (2005), MonetDB/X100: Hyper-pipelining query execution, CIDR, 225–237.
 */
import { InputError } from '../../errors';
import { ErrorValue, Matrix, type Scalar } from '../values/value';
import { Boxes, type Boxable } from './boxes';
import type { Kernel } from './kernel-twins';
import { FIRST_ADDRESS, memoryOf, type Memory } from './memory';
import { schedule, type Guard } from './schedule';
import { isTerm, KERNEL, LIST, type Argument, type Block, type Operand, type Term } from './term';

/** The most trials in a block. A block never crosses a multiple of this. */
export const BLOCK = 1024;
const FEWEST_LANES = 16;
/** Blocks are halved until their columns fit the cache, or failing that, a share of the memory. */
const CACHE_BYTES = 2 ** 20;
const USUAL_BYTES = 2 ** 26;
const MOST_BYTES = 2 ** 29;

/** Receives a root's column as soon as it is calculated. `rootAt` reads its NaNs. */
export type Observer = (root: number, column: Float64Array, block: Program) => void;

function lanesFor(columns: number): number {
  let lanes = BLOCK;
  while (lanes > 256 && 8 * lanes * columns > CACHE_BYTES) lanes /= 2;
  while (lanes > FEWEST_LANES && 8 * lanes * columns > USUAL_BYTES) lanes /= 2;
  if (8 * lanes * columns <= MOST_BYTES) return lanes;
  throw new InputError(
    `One trial must hold ${columns.toLocaleString('en-US')} values at once, which is too many. Make its arrays smaller.`,
  );
}

export class Program implements Block {
  first = 0;
  count = 0;
  /** Rough nanoseconds for each trial. */
  readonly cost: number;
  private readonly lanes: number;
  private readonly steps: Term[];
  private readonly stepGuards: Guard[];
  /** By a term's id: where its column starts, counted in doubles. */
  private readonly places: Int32Array;
  /** For each step, the addresses of its result and of its kernel's three operands. */
  private readonly addresses: Int32Array;
  /** For each step, the roots that it calculates. */
  private readonly roots: (number[] | undefined)[];
  private readonly boxes = new Boxes();
  /** Constants and lists, which follow the columns in memory. An entry of a list of terms is an address. */
  private readonly constants: (Scalar | { address: number })[] = [];
  private readonly constantsPlace: number;
  private readonly constantAddresses = new Map<Operand, number>();
  /** Results of exact forms that read one term, by the boxed value of that term. */
  private readonly remembered = new Map<Term, Boxable[]>();
  /** How many have been run. */
  private blocks = 0;
  private memory!: Memory;
  private kernels: (Kernel | undefined)[] = [];
  private views = new Map<number, Float64Array>();

  constructor(
    private readonly rootTerms: readonly Term[],
    private readonly obtainMemory = memoryOf,
  ) {
    const { order, guards, columns, columnCount } = schedule(rootTerms);
    this.steps = order.filter(({ operation }) => operation !== LIST);
    this.stepGuards = this.steps.map(({ id }) => guards[id]);
    this.cost = this.steps.reduce((sum, { operation }) => sum + operation.cost, 0);
    this.lanes = lanesFor(this.steps.reduce((sum, { exact }) => sum + 2 * (exact?.size ?? 0), columnCount));
    // Columns that lie a multiple of 4 KB apart would contend for the same lines of the cache.
    const stride = this.lanes + 8;
    this.places = columns.map((column) => FIRST_ADDRESS / 8 + column * stride);
    this.constantsPlace = FIRST_ADDRESS / 8 + columnCount * stride;
    this.addresses = new Int32Array(4 * this.steps.length);
    this.steps.forEach(({ id, operation, operands }, step) => {
      this.addresses[4 * step] = 8 * this.places[id];
      if (!operation.kernel) return;
      for (let index = 0; index < 3; index++)
        this.addresses[4 * step + 1 + index] = this.addressOf(
          index < operands.length ? operands[index] : 0,
          operation === KERNEL.pick,
        );
    });
    const rootsOf = new Map<Term, number[]>();
    rootTerms.forEach((term, root) => rootsOf.get(term)?.push(root) ?? rootsOf.set(term, [root]));
    this.roots = this.steps.map((term) => rootsOf.get(term));
  }

  /** The address of an operand, as the kernels take it. */
  private addressOf(operand: Operand, indirect = false): number {
    if (isTerm(operand) && operand.operation !== LIST) return 8 * this.places[operand.id] + 1;
    let address = this.constantAddresses.get(operand);
    if (address !== undefined) return address;
    const entries = !isTerm(operand)
      ? [operand]
      : operand.operands.map((entry) => (indirect ? { address: this.addressOf(entry) } : (entry as Scalar)));
    address = 8 * (this.constantsPlace + this.constants.length);
    for (const entry of entries) this.constants.push(entry);
    this.constantAddresses.set(operand, address);
    return address;
  }

  private takeMemory(): void {
    const memory = this.obtainMemory(8 * (this.constantsPlace + this.constants.length));
    if (memory !== this.memory) {
      this.memory = memory;
      this.views = new Map();
      this.kernels = this.steps.map(({ operation: { kernel } }) => kernel && memory.kernels[kernel]);
    }
    if (memory.user === this.views) return;
    memory.user = this.views;
    this.constants.forEach((entry, index) => {
      const place = this.constantsPlace + index;
      if (typeof entry === 'number') memory.numbers[place] = entry;
      else if (entry && typeof entry === 'object' && 'address' in entry)
        memory.words[2 * place] = entry.address;
      else this.boxes.write(memory.words, place, entry, true);
    });
  }

  /** Calculates `count` trials from `first`, which counts from 0. */
  run(first: number, count: number, observe: Observer, stops = (): boolean => false): void {
    this.takeMemory();
    for (const end = first + count; first < end && !stops(); first += this.count) {
      this.first = first;
      this.count = Math.min(this.lanes - (first % this.lanes), end - first);
      this.runBlock(observe);
    }
  }

  private runBlock(observe: Observer): void {
    const { steps, stepGuards, kernels, addresses, roots } = this;
    const bytes = 8 * ((this.count + 15) & ~15);
    this.boxes.startBlock();
    this.blocks++;
    for (let step = 0, at = 0; step < steps.length; step++, at += 4) {
      if (!this.isReached(stepGuards[step])) continue;
      const kernel = kernels[step];
      const incomplete = kernel
        ? kernel(addresses[at], addresses[at + 1], addresses[at + 2], addresses[at + 3], bytes)
        : this.runOperation(steps[step]);
      if (incomplete && steps[step].exact) this.complete(steps[step], stepGuards[step]);
      const own = roots[step];
      if (own) for (const root of own) observe(root, this.column(steps[step]), this);
    }
  }

  private runOperation(term: Term): boolean {
    const target = this.column(term);
    if (term.operation.run) return term.operation.run(this, target, term.operands);
    target.fill(NaN);
    return true;
  }

  column({ id }: Term): Float64Array {
    const place = this.places[id];
    let view = this.views.get(place);
    if (view?.length !== this.count)
      this.views.set(place, (view = this.memory.numbers.subarray(place, place + this.count)));
    return view;
  }

  /** A root's value in one trial of the block, while it is being observed. */
  rootAt(root: number, lane: number): Boxable {
    return this.valueAt(this.rootTerms[root], lane);
  }

  private valueAt(term: Term, lane: number): Boxable {
    const place = this.places[term.id] + lane;
    const number = this.memory.numbers[place];
    if (number !== number) return this.boxes.read(this.memory.words, place);
    return term.type === 'logical' ? number === 1 : number + 0;
  }

  private argumentAt(argument: Argument, lane: number): Boxable | undefined {
    if (!isTerm(argument)) return argument;
    const { matrix, operands } = argument;
    if (!matrix) return this.valueAt(argument, lane);
    const values = operands.map((entry) => (isTerm(entry) ? this.valueAt(entry, lane) : entry));
    const rest = isTerm(matrix.rest) ? (values.pop() as Scalar) : matrix.rest;
    return new Matrix(matrix.rows, matrix.columns, values as Scalar[], rest);
  }

  /** Whether any trial of the block may take a branch. If none does, its steps are skipped. */
  private isReached(guard: Guard): boolean {
    if (!guard.condition) return true;
    if (guard.block === this.blocks) return guard.isReached;
    guard.block = this.blocks;
    if (!this.isReached(guard.outer!)) return (guard.isReached = false);
    // The kernel may look at three numbers past the last trial, which can only cost a needless step.
    const address = 8 * this.places[guard.condition.id];
    return (guard.isReached =
      this.memory.kernels.reaches(0, address, Number(guard.holds), 0, 8 * this.count) !== 0);
  }

  private isNeeded(guard: Guard, lane: number): boolean {
    for (; guard.condition; guard = guard.outer!) {
      const condition = this.memory.numbers[this.places[guard.condition.id] + lane];
      if (guard.holds ? condition === 0 : condition !== 0 && condition === condition) return false;
    }
    return true;
  }

  /** Gives each trial that holds NaN its value by the exact form, unless it lies in a branch that is not taken. */
  private complete(term: Term, guard: Guard): void {
    const { numbers, words } = this.memory;
    const { count, boxes } = this;
    const { args, exact } = term;
    const start = this.places[term.id];
    const varying = args.filter(isTerm);
    const sole =
      varying.length === 1 && !varying[0].matrix && !exact!.impure ? this.places[varying[0].id] : -1;
    let known = this.remembered.get(term);
    if (sole >= 0 && !known) this.remembered.set(term, (known = []));
    for (let lane = 0; lane < count; lane++) {
      if (numbers[start + lane] === numbers[start + lane]) continue;
      let value: Boxable;
      if (!this.isNeeded(guard, lane)) value = 0;
      else {
        const index = sole >= 0 ? boxes.lastingIndex(words, sole + lane) : -1;
        if (index < 0) value = this.exactAt(term, lane);
        else value = known![index] === undefined ? (known![index] = this.exactAt(term, lane)) : known![index];
      }
      if (typeof value === 'number') numbers[start + lane] = value;
      else if (typeof value === 'boolean' && term.type === 'logical') numbers[start + lane] = Number(value);
      else boxes.write(words, start + lane, value);
    }
  }

  private exactAt({ args, exact }: Term, lane: number): Boxable {
    const values: (Boxable | undefined)[] = [];
    let strict = exact!.strict;
    for (const argument of args) {
      const value = this.argumentAt(argument, lane);
      if (strict && value instanceof ErrorValue) return value;
      strict &&= typeof value === 'number';
      values.push(value);
    }
    return exact!.run(values, this.first + lane);
  }
}
