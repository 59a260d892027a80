import { UnsupportedError } from '../errors';
import type { CallExpression, Expression } from '../syntax/expression';

/** The property functions of @RISK that are understood, with the least and the most arguments of each. */
const PROPERTIES = {
  RISKTRUNCATE: [1, 2],
  RISKSHIFT: [1, 1],
  RISKTRUNCATE2: [1, 2],
  RISKCORRMAT: [2, 3],
  RISKNAME: [1, 1],
  RISKSTATIC: [1, 1],
  RISKUNITS: [1, 1],
  RISKCATEGORY: [1, 1],
} as const;

type Property = keyof typeof PROPERTIES;
export type Properties = Partial<Record<Property, Expression[]>>;

/** Those that change no draw. */
export const LABELS: Property[] = ['RISKNAME', 'RISKSTATIC', 'RISKUNITS', 'RISKCATEGORY'];
export const ALL_PROPERTIES = Object.keys(PROPERTIES) as Property[];

export function isProperty(expression: Expression): expression is CallExpression & { name: Property } {
  return expression.kind === 'call' && expression.name in PROPERTIES;
}

/** Refuses a call unless it has from `least` to `most` arguments. */
export function requireCount(
  { written }: CallExpression,
  args: Expression[],
  least: number,
  most: number,
): void {
  if (args.length >= least && args.length <= most) return;
  const extra = args[most];
  if (extra?.kind === 'call')
    throw new UnsupportedError(
      `${written} has the argument ${extra.written}, which Lundberg does not understand. Remove it if it changes no draw.`,
    );
  const wanted = least === most ? least : `${least} to ${most}`;
  throw new UnsupportedError(
    `${written} has ${args.length} arguments, but Lundberg understands it with ${wanted}.`,
  );
}

/** A call's own arguments, and its properties, which may stand anywhere among them. */
export function splitArguments(
  owner: CallExpression,
  allowed: Property[],
): { args: Expression[]; properties: Properties } {
  const properties: Properties = {};
  for (const property of owner.args.filter(isProperty)) {
    const { name, written, args } = property;
    if (!allowed.includes(name))
      throw new UnsupportedError(`Lundberg does not understand ${written} within ${owner.written}.`);
    if (properties[name])
      throw new UnsupportedError(`${owner.written} has ${written} twice. Keep one of them.`);
    const [least, most] = PROPERTIES[name];
    requireCount(property, args, least, most);
    properties[name] = args;
  }
  const args = owner.args.filter((argument) => !isProperty(argument));
  while (args[args.length - 1]?.kind === 'omitted') args.pop();
  return { args, properties };
}
