/**
 * Turns a call of one of Excel's functions on terms into a term. Any function can be called trial by trial. The
 * hot ones have a rule in `rules/`, which gives a quicker operation for the trials that hold ordinary numbers.
 */
import type { Model } from '../../distributions/family';
import type { SignedTails } from '../../simulation/random/stream';
import { applyOnce, firstOf } from '../library/apply';
import { ruleAt, type Caller, type FunctionDefinition } from '../library/definition';
import { EXCEL_FUNCTIONS } from '../library/index';
import { OPERATORS } from '../library/operators';
import type { ValueOperator } from '../syntax/expression';
import { toLogical } from '../values/coerce';
import { ERROR, ErrorValue, isError, Matrix, type Scalar } from '../values/value';
import {
  EACH_TRIAL,
  isTerm,
  KERNEL,
  Terms,
  type Argument,
  type Block,
  type Exact,
  type Operand,
  type Operation,
  type Term,
  type TermOptions,
  type TermType,
} from './term';

/** The last operation of a call. The builder adds the function itself as its exact form. */
export class Recipe {
  constructor(
    readonly operation: Operation,
    readonly operands: readonly Operand[],
    readonly options: Pick<TermOptions, 'type' | 'continuous'> & {
      law?: Model;
      /** It never leaves a NaN, and so needs no exact form. */
      complete?: boolean;
    } = {},
  ) {}
}

/** Gives a recipe, a finished value, or `undefined` where it has nothing better than trial by trial. */
export type Rule = (args: readonly Argument[], build: Builder) => Recipe | Operand | undefined;

const ownRules = new WeakMap<FunctionDefinition, Rule>();

/** Gives a rule to a function that Excel lacks, and that other rules are built from. */
export function withRule(definition: FunctionDefinition, rule: Rule): FunctionDefinition {
  ownRules.set(definition, rule);
  return definition;
}

/** A term of the form IF(condition, yes, no). */
interface Choice {
  condition: Term;
  yes: Operand;
  no: Operand;
  /** The values that nested choices end in, and whether one of them is a constant that is no number. */
  leaves: number;
  hasOddLeaf: boolean;
}

const MOST_LEAVES = 16;

/** Whether a function is better applied to the values that a choice ends in: one is text, or both are constant. */
function isWorthSplitting({ yes, no, hasOddLeaf }: Choice): boolean {
  return hasOddLeaf || (!isTerm(yes) && !isTerm(no));
}

/** An error that no function knows, to find out what a function does with errors. */
const PROBE = new ErrorValue('#PROBE');
const STRICT_RULES = new Set(['number', 'integer', 'strict', 'text', 'logical', 'scalar']);

const CHOOSE: Exact = {
  run: ([condition, yes, no]) => {
    const holds = toLogical(condition as Scalar);
    return isError(holds) ? holds : holds ? yes! : no!;
  },
};

export function typeOf(value: Operand): TermType | 'error' {
  if (isTerm(value)) return value.type;
  if (isError(value)) return 'error';
  return typeof value === 'number'
    ? 'number'
    : typeof value === 'boolean'
      ? 'logical'
      : value === null
        ? 'any'
        : 'mixed';
}

/** The type of a term that takes one of these values. */
export function commonType(values: readonly Operand[]): TermType {
  const types = new Set(values.map(typeOf));
  types.delete('error');
  if (types.has('any')) return 'any';
  return types.size > 1 ? 'mixed' : (([...types][0] ?? 'number') as TermType);
}

export class Builder {
  readonly terms = new Terms();
  /** For the terms that are uniform draws: their numbers, with all the digits of both tails. */
  readonly uniforms = new Map<Term, (block: Block) => SignedTails>();
  readonly laws = new Map<Term, Model>();
  private readonly choices = new Map<Term, Choice>();
  private readonly exacts = new Map<FunctionDefinition, Exact>();
  private readonly definitions = new Map<Exact, FunctionDefinition>();
  private readonly rescues = new Map<Scalar, Exact>();
  /** Results of functions of one array, which every row of a sheet may ask for. */
  private readonly ofArray = new WeakMap<Matrix, Map<FunctionDefinition, Operand>>();
  private readonly varying = new WeakMap<Matrix, boolean>();

  /** `caller` serves functions whose arguments have all been read. */
  constructor(
    readonly caller: Caller,
    private readonly rules: ReadonlyMap<FunctionDefinition, Rule>,
  ) {}

  /** Whether a value is a term, or an array that holds one. */
  varies(value: unknown): boolean {
    if (!(value instanceof Matrix)) return isTerm(value);
    if (isTerm(value.rest)) return true;
    if (value.values.length < 8) return value.values.some(isTerm);
    if (!this.varying.has(value)) this.varying.set(value, value.values.some(isTerm));
    return this.varying.get(value)!;
  }

  /** Calls a function or an operator by its name. */
  excel(name: string, ...args: Argument[]): Operand {
    return this.call(OPERATORS[name as ValueOperator] ?? EXCEL_FUNCTIONS.get(name), args);
  }

  /** The result must be a single value. */
  call(definition: FunctionDefinition, args: readonly Argument[]): Operand {
    const [array] = args;
    if (args.length > 1 || !(array instanceof Matrix)) return this.newCall(definition, args);
    const known = this.ofArray.get(array) ?? this.ofArray.set(array, new Map()).get(array)!;
    if (!known.has(definition)) known.set(definition, this.newCall(definition, args));
    return known.get(definition)!;
  }

  private newCall(definition: FunctionDefinition, args: readonly Argument[]): Operand {
    const varying = args.filter((argument) => this.varies(argument));
    if (varying.length === 0) return this.plain(definition, args);
    const distributed = varying.length === 1 ? this.distribute(definition, args, varying[0]) : undefined;
    if (distributed !== undefined) return distributed;
    const made = (this.rules.get(definition) ?? ownRules.get(definition))?.(args, this);
    if (made !== undefined && !(made instanceof Recipe)) return made;
    return this.finish(made, this.exactOf(definition), args);
  }

  /** The term of a recipe, or without one, of the exact form alone. */
  finish(recipe: Recipe | undefined, exact: Exact, args: readonly Argument[]): Term {
    const listed = args.map((one) =>
      one instanceof Matrix && this.varies(one) ? this.terms.list(one) : one,
    );
    const { operation, operands, options } = recipe ?? new Recipe(EACH_TRIAL, [], { type: 'any' });
    const { type, continuous, law, complete } = options;
    const term = this.terms.make(
      operation,
      operands,
      complete ? { type, continuous } : { type, continuous, exact, args: listed },
    );
    if (law) this.laws.set(term, law);
    return term;
  }

  /** A step within a recipe. It has no exact form, so only operations may read it. */
  step(operation: Operation, ...operands: Operand[]): Term {
    return this.terms.make(operation, operands);
  }

  plain(definition: FunctionDefinition, args: readonly unknown[]): Scalar {
    return firstOf(applyOnce(definition, args as Scalar[], this.caller), this.caller);
  }

  /** The function of which a term is a call on its `args`. */
  definitionOf(term: Term): FunctionDefinition | undefined {
    return term.exact && this.definitions.get(term.exact);
  }

  exactOf(definition: FunctionDefinition): Exact {
    let exact = this.exacts.get(definition);
    if (exact) return exact;
    const strict = definition.rules.every((_, index) => STRICT_RULES.has(ruleAt(definition, index)));
    exact = { run: (args) => this.plain(definition, args), strict };
    this.exacts.set(definition, exact);
    this.definitions.set(exact, definition);
    return exact;
  }

  /** IF(condition, yes, no). Where the condition is an error, so is the result, unless it is `rescue`. */
  choose(condition: Operand, yes: Operand, no: Operand, rescue?: Scalar): Operand {
    if (!isTerm(condition)) {
      const holds = toLogical(condition);
      return isError(holds) ? (rescue === undefined ? holds : rescue) : holds ? yes : no;
    }
    if (rescue === undefined && condition.type === 'logical' && yes === true && no === false)
      return condition;
    // IF(A1="", 0, f(A1)), where A1 is IF(c, "", x), tests c twice. It becomes IF(c, 0, IF(x="", 0, f(x))).
    const test = rescue === undefined ? this.choices.get(condition) : undefined;
    if (test && [yes, no].some((value) => this.given(test.condition, true, value) !== value)) {
      const branch = (holds: boolean): Operand =>
        this.choose(
          holds ? test.yes : test.no,
          this.given(test.condition, holds, yes),
          this.given(test.condition, holds, no),
        );
      return this.choose(test.condition, branch(true), branch(false));
    }
    const type = commonType(rescue === undefined ? [yes, no] : [yes, no, rescue]);
    const operands = [condition, this.storedAs(type, yes), this.storedAs(type, no)];
    const continuous = [yes, no].every((value) =>
      isTerm(value) ? value.continuous : typeof value !== 'number',
    );
    const exact = rescue === undefined ? CHOOSE : this.rescuing(rescue);
    const term = this.terms.make(KERNEL.choose, operands, { type, exact, continuous });
    const [first, second] = [yes, no].map((value) =>
      isTerm(value)
        ? (this.choices.get(value) ?? { leaves: 1, hasOddLeaf: false })
        : { leaves: 1, hasOddLeaf: typeof value !== 'number' && type !== 'logical' },
    );
    const [leaves, hasOddLeaf] = [first.leaves + second.leaves, first.hasOddLeaf || second.hasOddLeaf];
    if (rescue === undefined && leaves <= MOST_LEAVES)
      this.choices.set(term, { condition, yes, no, leaves, hasOddLeaf });
    return term;
  }

  /** A value in the trials in which a condition holds, or does not. */
  private given(condition: Term, holds: boolean, value: Operand): Operand {
    const choice = isTerm(value) ? this.choices.get(value) : undefined;
    return choice?.condition !== condition ? value : holds ? choice.yes : choice.no;
  }

  /** A value in the form in which a term of the given type holds it. */
  storedAs(type: TermType, value: Operand): Operand {
    if (type === 'logical') return typeof value === 'boolean' ? Number(value) : value;
    if (typeOf(value) !== 'logical' || !isTerm(value)) return value;
    return this.terms.make(KERNEL.choose, [value, true, false], { type: 'mixed', exact: CHOOSE });
  }

  private rescuing(rescue: Scalar): Exact {
    if (!this.rescues.has(rescue)) {
      const run: Exact['run'] = (args, trial) =>
        isError(toLogical(args[0] as Scalar)) ? rescue : CHOOSE.run(args, trial);
      this.rescues.set(rescue, { run });
    }
    return this.rescues.get(rescue)!;
  }

  /**
   * f(IF(c, "", x)) becomes IF(c, f(""), f(x)). Sheets often mark a case by text, and test for that text further
   * on. After this step the text is gone, and the trials stay on the fast path. A comparison counts as
   * IF(c, TRUE, FALSE), so that --(a < b) * 100 takes one step after it.
   */
  private distribute(
    definition: FunctionDefinition,
    args: readonly Argument[],
    varying: Argument,
  ): Operand | undefined {
    if (!isTerm(varying)) return undefined;
    const known = this.choices.get(varying);
    const choice =
      known && isWorthSplitting(known)
        ? known
        : varying.type === 'logical' && { condition: varying, yes: true, no: false };
    if (!choice) return undefined;
    const given = (value: Operand): Argument[] =>
      args.map((argument) => (argument === varying ? value : argument));
    // The condition may be an error. The function must hand all errors on, or give one value for all.
    const onError = (error: ErrorValue): Scalar => this.plain(definition, given(error));
    const onProbe = onError(PROBE);
    const passesErrors = onProbe === PROBE;
    if (!passesErrors && Object.values(ERROR).some((error) => onError(error) !== onProbe)) return undefined;
    const [yes, no] = [choice.yes, choice.no].map((value) => this.call(definition, given(value)));
    return this.choose(choice.condition, yes, no, passesErrors ? undefined : onProbe);
  }
}
