import type { FunctionDefinition } from '../../library/definition';
import { EXCEL_FUNCTIONS } from '../../library/index';
import { subtotalCells, SUBTOTALS } from '../../library/totals';
import { matrixProduct } from '../../program/rules/aggregates';
import { Matrix, Reference } from '../../values/value';
import { UNTRACEABLE } from '../types';
import { BRANCHES } from './branches';
import { DRAWS } from './draws';
import { LOOKUPS } from './lookups';
import { offset } from './offsets';
import type { Handler } from './tracer';

const subtotal: Handler = ([code, ...ranges], tracer) => {
  const name = typeof code === 'number' && SUBTOTALS[(code > 100 ? code - 100 : code) - 1];
  if (!name || !ranges.every((range) => range instanceof Reference)) return undefined;
  const entries = ranges.flatMap((range) => subtotalCells(range, code > 100, tracer));
  return tracer.build.excel(name, new Matrix(entries.length, 1, entries));
};

const product: Handler = (given, tracer, definition) => {
  const [left, right] = given.map((value, index) => tracer.argument(definition, value, index));
  const varies = tracer.build.varies(left) || tracer.build.varies(right);
  return varies && left instanceof Matrix && right instanceof Matrix
    ? matrixProduct(left, right, tracer.build)
    : undefined;
};

/** These only move the entries of their first argument, but look into the others. */
const choosing: Handler = (given, tracer, definition) => {
  if (
    given.some((value, index) => index > 0 && tracer.build.varies(tracer.argument(definition, value, index)))
  )
    throw UNTRACEABLE;
  return undefined;
};

const BY_NAME = {
  ...BRANCHES,
  ...DRAWS,
  ...LOOKUPS,
  OFFSET: offset,
  SUBTOTAL: subtotal,
  MMULT: product,
  CHOOSEROWS: choosing,
  CHOOSECOLS: choosing,
};

/** Excel's functions that the tracer must treat in a way of their own. */
export const HANDLERS: ReadonlyMap<FunctionDefinition, Handler> = new Map(
  Object.entries(BY_NAME).map(([name, handler]) => [EXCEL_FUNCTIONS.get(name)!, handler]),
);
