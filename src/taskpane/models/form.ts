import { BASIC_FAMILIES, isCountFamily } from '../../core/distributions/families';
import { InputError } from '../../core/errors';
import { typedAmount, typedNumber } from '../entries';

type Families = Record<string, Record<string, number>>;

function examples(ofCounts: boolean): Families {
  const families = BASIC_FAMILIES.filter((family) => isCountFamily(family) === ofCounts);
  return Object.fromEntries(families.flatMap(({ name, example }) => (example ? [[name, example]] : [])));
}

/** The families of the form, with the parameters that it asks for and a value to start from. */
export const FREQUENCIES = examples(true);
export const SEVERITIES = examples(false);

const parameterFields = (part: string, families: Families): [string, string][] =>
  Object.entries(families).flatMap(([family, parameters]) =>
    Object.entries(parameters).map(([name, value]): [string, string] => [
      `${part}.${family}.${name}`,
      String(value),
    ]),
  );

/** The form's section of the settings. Each family keeps its own values. */
export const FORM_DEFAULTS: Record<string, string> = {
  frequency: 'Poisson',
  severity: 'Lognormal',
  ...{ 'loss.attachment': '', 'loss.limit': '', 'year.attachment': '', 'year.limit': '' },
  ...Object.fromEntries([
    ...parameterFields('frequency', FREQUENCIES),
    ...parameterFields('severity', SEVERITIES),
  ]),
};

/** The model text that the form's fields describe. */
export function formText(fields: Record<string, string>): string {
  const family = (part: string, families: Families): string => {
    const name = fields[part];
    if (!(name in families)) throw new InputError(`Choose a ${part}.`);
    const values = Object.keys(families[name]).map(
      (parameter) =>
        `${parameter}=${typedNumber(fields[`${part}.${name}.${parameter}`], `The ${part}'s ${parameter}`)}`,
    );
    return `${name}(${values.join(', ')})`;
  };
  const layered = (model: string, part: string): string => {
    const [attachment, limit] = ['attachment', 'limit'].map((name) =>
      typedAmount(fields[`${part}.${name}`], `The ${name}`),
    );
    if (attachment === undefined && limit === undefined) return model;
    return `Layer(${model}, attachment=${attachment ?? 0}, limit=${limit ?? 'inf'})`;
  };
  const loss = layered(family('severity', SEVERITIES), 'loss');
  return fields.frequency ? layered(`Compound(${family('frequency', FREQUENCIES)}, ${loss})`, 'year') : loss;
}
