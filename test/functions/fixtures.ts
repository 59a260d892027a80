import { InputError, NoResultError } from '../../src/core/errors';
import { dispatch } from '../../src/functions/dispatch';

/** Parameters are written `range[]`, `scalar` and `optional?`. */
export function entry(name: string, ...parameters: string[]) {
  return {
    name,
    description: name,
    remarks: [],
    examples: [],
    spills: true,
    parameters: parameters.map((text) => ({
      name: /\w+/.exec(text)![0],
      description: text,
      range: text.includes('[]'),
      optional: text.includes('?'),
    })),
  };
}

const FIXTURES = [
  [entry('T.ARGS', 'range[]', 'one?', 'more[]?'), (...args) => JSON.stringify(args)],
  [entry('T.SAME', 'range[]'), (range) => range],
  [entry('T.ADD', 'a', 'b'), (a, b) => (b < 0 ? refuse(new InputError(`b is ${b}.`)) : a + b)],
  [entry('T.NONE'), () => refuse(new NoResultError('The mean is infinite.'))],
] as const;

function refuse(error) {
  throw error;
}

export const FIXTURE_CATALOGUE = FIXTURES.map(([described]) => described);

export function invokeFixture(name, args) {
  const [described, run] = FIXTURES.find(([each]) => each.name === name)!;
  return dispatch(described, run, args);
}
