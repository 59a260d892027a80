import type { Copula } from '../../dependence/copula';
import type { Model } from '../../distributions/family';
import { InputError } from '../../errors';
import type { Position } from '../book';
import type { AddInFunctions } from '../evaluate/context';
import type { Term } from '../program/term';
import type { CallExpression } from '../syntax/expression';
import type { Matrix, Reference, Scalar } from '../values/value';
import type { DrawKey } from './random-numbers';

/** What the compiler needs of Lundberg's own functions, which lie outside the core. */
export interface Library {
  addIns: AddInFunctions;
  /** The name and the arguments' names of the function that a call means, if it is one of ours. */
  describe(call: CallExpression): { name: string; parameters: string[] } | undefined;
  readModel(value: Scalar | Matrix): Model;
  readCopula(value: Scalar | Matrix): Copula;
}

export interface Draw {
  key: DrawKey;
  /** Within an array formula, the cell that shows it. */
  position: Position;
  /** The draw as its formula uses it: NORM.INV(RAND(), 5, 2) rather than RAND(). */
  value: Term;
  /** Whether it is one number of a stream, for which a Sobol point can stand. */
  isUniform: boolean;
}

export interface CompiledCell {
  position: Position;
  /** While it is open, the cells that it reads are being compiled. */
  open: boolean;
  /** Constants and terms. `undefined` if the stored values hold. */
  value?: Scalar | Matrix;
  /** It depends on a draw or on the trial cell. */
  varies: boolean;
  /** It depends on a draw. */
  random: boolean;
  /** Its formula is calculated on arrays, and its result takes the room that it needs. */
  isArray: boolean;
  spills: boolean;
  /** It depends on a cell that has another value than in the workbook. */
  changed: boolean;
  /** It depends on a circular reference. */
  circular?: boolean;
  /** A cell that it reads, and that reads it in turn. */
  readBack?: Position;
  failure?: Error;
  /** The cells and ranges that it reads, where they vary or hold an error. */
  reads: Reference[];
  draws: Draw[];
  /** Where the whole formula is left to the plain evaluator: its result, which may be an array. */
  eachTrial?: Term;
  /** It calls TODAY or NOW. */
  readsClock?: boolean;
  /** A fixed cell that calls them, and whose stored value is not today's. */
  isOfAnotherDay?: boolean;
  /** It calls a function trial by trial that takes far longer than Excel's. */
  slow?: boolean;
}

/** Whether a run calculates a cell, rather than keeping its stored value. */
export const isCalculated = ({ value, eachTrial }: CompiledCell): boolean =>
  value !== undefined || !!eachTrial;

export const keepsAnotherDay = (cell?: CompiledCell): boolean =>
  !!cell?.isOfAnotherDay && !isCalculated(cell);

export type Influence = Pick<CompiledCell, 'varies' | 'random' | 'changed' | 'circular'>;

/** What stops a run. The message names the cell and the way on. */
export type Obstacle = { message: string; cell?: string } & (
  | { /** `trustFormulas` is the way on. */ kind: 'differs' }
  | { /** Adding `name` to `hold` is the way on. */ kind: 'unknown function'; name: string }
  | { /** Choose another output, or a trial cell: perhaps this one. */ kind: 'no draw'; trialCell?: string }
  | { /** The workbook or the request must change. */ kind: 'refused' }
);

export class ObstacleError extends InputError {
  constructor(readonly obstacle: Obstacle) {
    super(obstacle.message);
  }
}

/**
 * Thrown where a formula cannot be turned into terms, as when the size of an array depends on a draw. The plain
 * evaluator then calculates it trial by trial. It is no `Error`, whose stack trace would cost time.
 */
export const UNTRACEABLE = Symbol('untraceable');
