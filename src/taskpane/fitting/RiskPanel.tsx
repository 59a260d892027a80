import type { JSX } from 'preact';
import { SEVERITY_FAMILIES } from '../../core/distributions/families';
import { shortModel } from '../../reports/fitting/capital';
import type { Fitted } from '../../reports/fitting/study';
import { CheckField, plainOptions, SelectField, TextField } from '../components/fields';
import { Row, Section } from '../components/layout';
import { Message, Messages } from '../components/status';
import { bind } from '../context';
import { useSettledCall } from './calls';
import type { PanelProps } from './losses';
import { choiceOf, FREQUENCIES, inputsOfFit, PERIOD_LABELS } from './options';
import { PlotOrReason } from './PlotOrReason';
import { Ranking } from './Ranking';

/** A model's text with five digits to a number, or the reason why there is none; then its warnings and plots. */
function FittedModel(props: { label: string; fitted?: Partial<Fitted>; stale?: boolean }): JSX.Element {
  const { label, fitted, stale } = props;
  return (
    <div class="stack fitted" role="group" aria-label={label} aria-busy={stale}>
      {fitted?.fault ? (
        <Message kind="warning">{fitted.fault}</Message>
      ) : (
        <p class="model">{shortModel(fitted?.model ?? '\u00a0')}</p>
      )}
      <Messages kind="warning" texts={fitted?.warnings} />
      {fitted?.plots?.map((plot) => (
        <PlotOrReason key={plot.title} plot={plot} />
      ))}
    </div>
  );
}

/** The severity and the frequency that go into a register. */
export function RiskPanel({ losses, options, update }: PanelProps): JSX.Element {
  const field = bind(options, update);
  const { data } = losses;
  const { value, fault, stale } = useSettledCall(
    'studyRisk',
    () => [data, choiceOf(options, losses)],
    inputsOfFit(options, losses),
  );
  return (
    <>
      <Section title="Severity">
        <Row>
          <SelectField
            label={options.spliced ? 'Body' : 'Family'}
            options={plainOptions(SEVERITY_FAMILIES)}
            {...field('family')}
          />
          <TextField label="Reporting threshold" placeholder="none" {...field('lower')} />
        </Row>
        <CheckField label="GPD tail above the threshold" {...field('spliced')} />
        <FittedModel label="Fitted severity" fitted={fault ? { fault } : value?.severity} stale={stale} />
        <Ranking losses={losses} options={options} />
      </Section>
      <Section title="Frequency">
        {data.dates ? (
          <Row>
            <SelectField label="Count" options={plainOptions(FREQUENCIES)} {...field('frequency')} />
            {!data.bareYears && <SelectField label="Count by" options={PERIOD_LABELS} {...field('period')} />}
          </Row>
        ) : (
          <>
            <CheckField label="Each value is a year's total" {...field('annual')} />
            {!options.annual && <TextField label="Years observed" {...field('years')} />}
          </>
        )}
        <FittedModel label="Fitted frequency" fitted={value?.frequency} stale={stale} />
      </Section>
    </>
  );
}
