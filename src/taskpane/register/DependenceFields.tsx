import type { JSX } from 'preact';
import type { Dependence } from '../../core/register/types';
import { CheckField, SelectField, TextField } from '../components/fields';
import { Fold } from '../components/layout';
import { RangeField } from '../components/RangeField';
import { bind, type OptionProps } from '../context';
import { COPULAS, hasCorrelation, hasTheta, type Family, type RegisterOptions } from './options';

const JOINS: Record<Dependence, string> = {
  totals: 'Annual totals',
  counts: 'Numbers of losses',
  events: 'Numbers and sizes of losses',
};

export function DependenceFields({ options, update }: OptionProps<RegisterOptions>): JSX.Element {
  const field = bind(options, update);
  const { copula, useMatrix, dependence } = options;
  return (
    <Fold title="Dependence" state={COPULAS[copula as Family]}>
      <SelectField label="Copula" options={COPULAS} {...field('copula')} />
      {hasCorrelation(copula) && (
        <>
          <CheckField label="Take the correlations from a matrix" {...field('useMatrix')} />
          {useMatrix ? (
            <RangeField
              label="Correlation matrix"
              hint="A row and a column for each risk, in the register's order."
              {...field('matrix')}
            />
          ) : (
            <TextField
              label="Correlation"
              hint="The same for every pair of risks."
              {...field('correlation')}
            />
          )}
        </>
      )}
      {copula === 't' && (
        <TextField
          label="Degrees of freedom"
          hint="With fewer, extremes coincide more often."
          {...field('df')}
        />
      )}
      {hasTheta(copula) && (
        <TextField
          label="Theta"
          hint={`Independence is ${copula === 'gumbel' ? 1 : 0}; larger is more dependent.`}
          {...field('theta')}
        />
      )}
      {copula !== 'none' && <SelectField label="The copula joins" options={JOINS} {...field('dependence')} />}
      {copula !== 'none' && dependence === 'events' && (
        <TextField
          label="Another copula for the sizes"
          hint="Optional, such as GumbelCopula(theta=2)."
          {...field('lossCopula')}
        />
      )}
    </Fold>
  );
}
