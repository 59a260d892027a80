/**
 * A term is a value that differs from trial to trial: one operation on other terms and constants. It has up to
 * two definitions. Its `operation` works on a whole block of trials as plain doubles, and leaves NaN wherever
 * it meets text, an error or a doubtful case. Its `exact` form then gives those trials their value, one at a
 * time, usually by Excel's function as the plain evaluator has it. So the rules of Excel stand in one place,
 * and a fast operation need only be right where it gives a number.
 */
import { InputError } from '../../errors';
import type { Matrix, Scalar } from '../values/value';
import type { Boxable } from './boxes';
import type { KernelName } from './kernel-twins';

export type Operand = Term | Scalar;

/** A term may also stand for an array that has terms among its entries: see `Terms.list`. */
export type Argument = Operand | Matrix | undefined;

/** The trials that are being calculated. */
export interface Block {
  /** The first trial, from 0, and how many there are. */
  first: number;
  count: number;
  column(term: Term): Float64Array;
}

export interface Operation {
  kernel?: KernelName;
  /** In place of a kernel. Returns whether it left a NaN. */
  run?(block: Block, target: Float64Array, operands: readonly Operand[]): boolean;
  /** Rough nanoseconds for each trial. */
  cost: number;
  /** The uniform draw whose numbers it takes straight from their stream. */
  draw?: Term;
  /** The table through which it takes them. */
  table?: object;
}

export interface Exact {
  run(args: (Boxable | undefined)[], trial: number): Boxable;
  /** If the arguments are numbers up to one that is an error, that error is the result. */
  strict?: boolean;
  /** It uses the trial's number, or has an effect, so that its results must not be remembered. */
  impure?: boolean;
  /** The values that its result holds for each trial, if that is an array. */
  size?: number;
}

/**
 * What a term holds besides errors. The doubles of a `logical` term are 0 and 1 for FALSE and TRUE. A `mixed`
 * one may hold text and booleans beside numbers, and an `any` also blanks.
 */
export type TermType = 'number' | 'logical' | 'mixed' | 'any';

export interface TermOptions {
  type?: TermType;
  exact?: Exact;
  /** Those of `exact`, where they are not the operands. */
  args?: readonly Argument[];
  /** Default: true if any operand is. */
  continuous?: boolean;
}

/** The operation of a term that has only its exact form. */
export const EACH_TRIAL: Operation = { cost: 150 };
export const LIST: Operation = { cost: 0 };

export class Term {
  /** Of a list: its shape, with the operands as its entries. */
  matrix: Matrix | undefined = undefined;
  /** Another term with the same hash. */
  next: Term | undefined = undefined;

  constructor(
    /** A term's id is above those of all that it reads. */
    readonly id: number,
    readonly operation: Operation,
    readonly operands: readonly Operand[],
    readonly exact: Exact | undefined,
    readonly args: readonly Argument[],
    readonly type: TermType,
    /**
     * It takes no single value with a noticeable chance. A rounding error in such a term cannot move many
     * trials across a threshold, as one in 8^(1/3) would, so it may be calculated by tables and series.
     */
    readonly continuous: boolean,
  ) {}
}

export function isTerm(value: unknown): value is Term {
  return value instanceof Term;
}

/** The terms that a term reads, those of its operation first. */
export function inputsOf({ operands, args }: Term): readonly Argument[] {
  return args === operands ? operands : [...operands, ...args];
}

export const MOST_TERMS = 3_000_000;

const double = new Float64Array(1);
const words = new Int32Array(double.buffer);

function hashOf(hash: number, values: readonly Argument[]): number {
  for (const value of values) {
    if (typeof value === 'number') double[0] = value;
    const word =
      value instanceof Term
        ? value.id
        : typeof value === 'number'
          ? words[0] ^ Math.imul(words[1], 0x85ebca6b)
          : typeof value === 'string'
            ? textHash(value)
            : 1;
    hash = Math.imul(hash ^ word, 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash;
}

export function textHash(text: string, hash = 0x811c9dc5): number {
  for (let place = 0; place < text.length; place++)
    hash = Math.imul(hash ^ text.charCodeAt(place), 0x01000193);
  return hash;
}

function same(first: readonly Argument[], second: readonly Argument[]): boolean {
  return first.length === second.length && first.every((value, index) => value === second[index]);
}

/** Makes the terms of one model. Equal terms are one object, so that what formulas share is calculated once. */
export class Terms {
  readonly all: Term[] = [];
  private readonly byHash = new Map<number, Term>();
  private readonly lists = new WeakMap<Matrix, Term>();

  /** Whether a term has effects, such as finding further cells when it is run. */
  get mayDiscover(): boolean {
    return this.all.some(({ exact }) => exact?.impure);
  }

  /** Whether rules that spend many terms to gain speed should hold back, lest the model pass the limit. */
  get isCrowded(): boolean {
    return this.all.length > MOST_TERMS / 6;
  }

  make(operation: Operation, operands: readonly Operand[], options: TermOptions = {}): Term {
    const { exact, type = 'number' } = options;
    const args = !options.args || same(options.args, operands) ? operands : options.args;
    // A term that reads no other is a draw, and is never shared.
    const shared = !exact?.impure && (operands.some(isTerm) || args.some(isTerm));
    const hash = shared ? hashOf(hashOf(0, operands), args) >> 2 : 0;
    const first = shared ? this.byHash.get(hash) : undefined;
    for (let term = first; term; term = term.next) {
      if (term.operation !== operation || term.exact !== exact || term.type !== type) continue;
      if (same(term.operands, operands) && same(term.args, args)) return term;
    }
    const continuous =
      options.continuous ?? operands.some((operand) => isTerm(operand) && operand.continuous);
    const term = this.add(new Term(this.all.length, operation, operands, exact, args, type, continuous));
    term.next = first;
    if (shared) this.byHash.set(hash, term);
    return term;
  }

  /** An array as one term, which many others can read. */
  list(matrix: Matrix): Term {
    let list = this.lists.get(matrix);
    if (list) return list;
    // Arithmetic on a long range can leave a term in all its unlisted entries. It comes last.
    const entries = (isTerm(matrix.rest) ? [...matrix.values, matrix.rest] : matrix.values) as Operand[];
    list = this.add(new Term(this.all.length, LIST, entries, undefined, entries, 'any', false));
    list.matrix = matrix;
    this.lists.set(matrix, list);
    return list;
  }

  private add(term: Term): Term {
    if (this.all.push(term) <= MOST_TERMS) return term;
    throw new InputError(
      `One trial takes more than ${MOST_TERMS.toLocaleString('en-US')} operations. If the sheet repeats its model for each trial, choose the output of one copy.`,
    );
  }
}

const kernel = (name: KernelName, cost = 0.4): Operation => ({ kernel: name, cost });

export const KERNEL = {
  add: kernel('add'),
  subtract: kernel('subtract'),
  lastAdd: kernel('lastAdd'),
  lastSubtract: kernel('lastSubtract'),
  multiply: kernel('multiply'),
  divide: kernel('divide', 1),
  multiplyAdd: kernel('multiplyAdd'),
  least: kernel('least'),
  most: kernel('most'),
  less: kernel('less', 0.7),
  atMost: kernel('atMost', 0.7),
  equal: kernel('equal', 0.7),
  unequal: kernel('unequal', 0.7),
  absolute: kernel('absolute'),
  squareRoot: kernel('squareRoot', 1),
  roundDown: kernel('roundDown', 0.7),
  nearest: kernel('nearest', 0.7),
  replace: kernel('replace'),
  above: kernel('above'),
  level: kernel('level'),
  wholeNumber: kernel('wholeNumber', 0.7),
  exponential: kernel('exponential', 3),
  logarithm: kernel('logarithm', 3),
  choose: kernel('choose'),
  pick: kernel('pick', 2),
  pickConstant: kernel('pickConstant', 2),
  search: kernel('search', 5),
  searchExactly: kernel('searchExactly', 5),
} satisfies Record<KernelName, Operation>;
