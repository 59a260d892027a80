/** Excel's own draws. Each takes one uniform number, and the plain function turns it into the draw. */
import type { SignedTails } from '../../../simulation/random/stream';
import { applyOnce } from '../../library/apply';
import type { Caller } from '../../library/definition';
import { EXCEL_FUNCTIONS } from '../../library/index';
import { Recipe } from '../../program/builder';
import { isTerm, KERNEL, type Argument, type Block, type Exact, type Term } from '../../program/term';
import { Matrix, type Scalar } from '../../values/value';
import type { DrawKey } from '../random-numbers';
import { UNTRACEABLE, type Draw } from '../types';
import { asValue, type Handler, type Tracer } from './tracer';

/** Lists a draw among those of the formula. */
export function addDraw(tracer: Tracer, key: DrawKey, value: Term, isUniform: boolean): Draw {
  const draw = { key, position: tracer.cell, value, isUniform };
  tracer.draws.push(draw);
  return draw;
}

/** The term that holds uniform numbers from a source. */
export function levelsOf(tracer: Tracer, tailsOf: (block: Block) => SignedTails): Term {
  const { build } = tracer;
  const copy = (block: Block, target: Float64Array): boolean => (target.set(tailsOf(block)), false);
  const tails = build.terms.make({ cost: 1.5, run: copy }, [], { continuous: true });
  const levels = build.step(KERNEL.level, tails);
  build.uniforms.set(levels, tailsOf);
  build.laws.set(levels, { family: 'Uniform', parameters: { min: 0, max: 1 } });
  return levels;
}

export function uniformDraw(tracer: Tracer): Draw {
  const key = tracer.newKey();
  const { random } = tracer.model;
  return addDraw(
    tracer,
    key,
    levelsOf(tracer, (block) => random.tails(key, block)),
    true,
  );
}

function withUniform(caller: Caller, uniform: () => number): Caller {
  return Object.create(caller, { uniform: { value: uniform } });
}

function wholeBetween(low: Argument, high: Argument, tracer: Tracer): Term {
  const { build } = tracer;
  const draw = uniformDraw(tracer);
  let uniform = 0;
  const caller = withUniform(build.caller, () => uniform);
  const exact: Exact = {
    run: ([level, ...ends]) => {
      uniform = level as number;
      return applyOnce(EXCEL_FUNCTIONS.get('RANDBETWEEN')!, ends, caller) as Scalar;
    },
  };
  let recipe = new Recipe({ cost: 150 }, [], { continuous: false });
  if (
    typeof low === 'number' &&
    typeof high === 'number' &&
    Number.isInteger(low) &&
    Number.isInteger(high) &&
    low <= high
  ) {
    const [tails] = draw.value.operands;
    recipe = new Recipe(KERNEL.wholeNumber, [tails, high - low + 1, low], {
      continuous: false,
      complete: Number.isFinite(high - low),
      law: { family: 'IntUniform', parameters: { min: low, max: high } },
    });
  }
  return (draw.value = build.finish(recipe, exact, [draw.value, low, high]));
}

/** A term for each entry of a larger array would take too much memory. */
const MOST_TRACED = 100_000;

const randomArray: Handler = (given, tracer, definition) => {
  if (given.some(isTerm)) throw UNTRACEABLE;
  const { build } = tracer;
  const shape = applyOnce(
    definition,
    given,
    withUniform(build.caller, () => 0.5),
  );
  if (!(shape instanceof Matrix)) return shape;
  if (shape.size > MOST_TRACED) throw UNTRACEABLE;
  const [low, high] = [
    given[2] === undefined ? 0 : build.excel('+', given[2] as Scalar, 0),
    given[3] === undefined ? 1 : build.excel('+', given[3] as Scalar, 0),
  ] as number[];
  const isWhole = build.choose((given[4] ?? false) as Scalar, true, false);
  return Matrix.from(shape.rows, shape.columns, () => {
    if (isWhole) return asValue(wholeBetween(low, high, tracer));
    const { value } = uniformDraw(tracer);
    return asValue(
      low === 0 && high === 1 ? value : build.excel('+', low, build.excel('*', high - low, value)),
    );
  });
};

export const DRAWS: Record<string, Handler> = {
  RAND: (_, tracer) => uniformDraw(tracer).value,
  RANDBETWEEN: ([low, high], tracer) => wholeBetween(low as Argument, high as Argument, tracer),
  RANDARRAY: randomArray,
};
