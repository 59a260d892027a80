import type { Settings } from '../../distributions/settings';
import { InputError } from '../../errors';
import { sumOver } from '../../numerics/sums';
import { constant } from '../../distributions/discrete';
import { missingTail, sharedTraits, type Distribution } from '../../distributions/distribution';
import { poisson } from '../../distributions/families/poisson';
import type { Family } from '../../distributions/family';
import { affine } from '../../distributions/combinations/affine';
import { poissonMean } from '../tree';
import { Aggregate } from './aggregate';
import { compound } from './compound';
import { mixture } from '../../distributions/combinations/mixture';

/** The rate and severity of a compound Poisson law. A scaled Poisson count is one too. */
function asCompoundPoisson(model: Distribution): { rate: number; severity: Distribution } | undefined {
  const { structure } = model;
  const rate = poissonMean(structure?.kind === 'compound' ? structure.frequency : model);
  if (rate !== undefined)
    return { rate, severity: structure?.kind === 'compound' ? structure.severity : constant(1) };
  if (structure?.kind !== 'affine' || structure.shift !== 0) return undefined;
  const inner = asCompoundPoisson(structure.inner);
  return inner && { rate: inner.rate, severity: affine(inner.severity, structure.factor, 0) };
}

/** Compound Poisson terms are joined into one, whose severity is the mixture of theirs. */
function sumOf(models: readonly Distribution[], settings: Settings): Distribution {
  const flat = models.flatMap((model) => (model.structure?.kind === 'sum' ? model.structure.terms : [model]));
  const shift = sumOver(flat, (model) => (model.lower === model.upper ? model.lower : 0));
  let terms = flat.filter((model) => model.lower !== model.upper);

  const risks = terms.flatMap((term) => asCompoundPoisson(term) ?? []);
  if (risks.length > 1) {
    const rate = sumOver(risks, (risk) => risk.rate);
    const severity = mixture(
      risks.map((risk) => risk.severity),
      risks.map((risk) => risk.rate / rate),
    );
    terms = terms.filter((term) => !asCompoundPoisson(term));
    terms.push(
      compound(poisson(rate), severity, terms.length > 0 ? { ...settings, key: undefined } : settings),
    );
  }
  if (terms.length === 0) return constant(shift);
  return affine(terms.length === 1 ? terms[0] : independentSum(terms, settings), 1, shift);
}

function independentSum(terms: Distribution[], settings: Settings): Distribution {
  const traits = sharedTraits(terms);
  if (traits.horizon < Infinity && terms.some((term) => term.lower < 0)) throw missingTail(traits);
  return new Aggregate(
    {
      ...traits,
      lower: sumOver(terms, (term) => term.lower),
      upper: sumOver(terms, (term) => term.upper),
      kind:
        traits.kind === 'discrete' || terms.every((term) => term.kind === 'continuous')
          ? traits.kind
          : 'mixed',
    },
    { kind: 'sum', terms },
    settings,
    () => ({
      mean: sumOver(terms, (term) => term.moments.mean),
      variance: sumOver(terms, (term) => term.moments.variance),
      third: sumOver(terms, (term) => term.moments.third),
    }),
  );
}

export const Sum: Family<{ models: Distribution[] }> = {
  name: 'Sum',
  parameters: { models: 'models' },
  variadic: true,
  aggregates: true,
  create: ({ models }, settings) => {
    if (models.length === 0) throw new InputError('models is empty. Give at least one.');
    return sumOf(models, settings);
  },
};
