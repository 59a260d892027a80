import type { FunctionDefinition } from '../../library/definition';
import { EXCEL_FUNCTIONS } from '../../library/index';
import { LAST_OPERATORS, OPERATORS, UNARY_OPERATORS } from '../../library/operators';
import type { ValueOperator } from '../../syntax/expression';
import type { Rule } from '../builder';
import { KERNEL } from '../term';
import { AGGREGATES } from './aggregates';
import { ARITHMETIC, byKernel, NEGATION, PERCENT } from './arithmetic';
import { CRITERIA } from './criteria';
import { LOGIC } from './logic';
import { LOOKUPS } from './lookups';
import { NORMAL } from './normal';
import { QUANTILES } from './quantiles';

const named = Object.entries({
  ...ARITHMETIC,
  ...LOGIC,
  ...AGGREGATES,
  ...CRITERIA,
  ...LOOKUPS,
  ...NORMAL,
  ...QUANTILES,
}).flatMap(([names, rule]) =>
  names
    .split(' ')
    .map((name) => [OPERATORS[name as ValueOperator] ?? EXCEL_FUNCTIONS.get(name), rule] as const),
);

/** The functions that have a quicker form than trial by trial. */
export const RULES: ReadonlyMap<FunctionDefinition, Rule> = new Map([
  ...named,
  [LAST_OPERATORS['+']!, byKernel(KERNEL.lastAdd)],
  [LAST_OPERATORS['-']!, byKernel(KERNEL.lastSubtract)],
  [UNARY_OPERATORS['-'], NEGATION],
  [UNARY_OPERATORS['%'], PERCENT],
]);
