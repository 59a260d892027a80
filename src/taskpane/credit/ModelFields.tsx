import type { JSX } from 'preact';
import { SelectField, TextField } from '../components/fields';
import { RangeField } from '../components/RangeField';
import { bind, type OptionProps } from '../context';
import { LGD_CHOICES, MODEL_CHOICES, type CreditOptions } from './options';

/** The choice of models, and the parameters of those chosen. */
export function ModelFields(props: OptionProps<CreditOptions> & { hasPds: boolean }): JSX.Element {
  const { options, update, hasPds } = props;
  const field = bind(options, update);
  const { models } = options;
  return (
    <>
      <SelectField
        label="Models"
        options={hasPds ? MODEL_CHOICES : { migration: MODEL_CHOICES.migration }}
        {...field('models')}
      />
      {models !== 'riskPlus' && (
        <TextField
          label="Asset correlation"
          hint="The square of the factor loading."
          {...field('correlation')}
        />
      )}
      {(models === 'both' || models === 'riskPlus') && (
        <>
          <TextField
            label="Sector variance"
            hint="For CreditRisk+: one number, or one for each sector."
            placeholder={models === 'both' ? 'Matched to the correlation' : undefined}
            {...field('variance')}
          />
          <TextField
            label="Sector columns"
            hint="The headings of the weights, with commas between them."
            placeholder="One sector"
            {...field('sectors')}
          />
        </>
      )}
      {models === 'migration' && (
        <>
          <RangeField
            label="Transition matrix"
            hint="With its labels, from the best rating to default."
            {...field('transitions')}
          />
          <RangeField
            label="Forward rates"
            hint="A row for each rating, and a column for each year."
            {...field('forwardRates')}
          />
          <RangeField
            label="Seniority moves"
            hint="Optional: a matrix labelled with the classes."
            {...field('seniorityMoves')}
          />
        </>
      )}
      <SelectField label="LGD" options={LGD_CHOICES} {...field('lgd')} />
    </>
  );
}
