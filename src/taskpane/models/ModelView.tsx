import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { readSeed } from '../../cells/values/scalars';
import { attempt, InputError, isRefusal } from '../../core/errors';
import { isPart } from '../../core/models/continuation';
import { textLiteral } from '../../reports/sheets/formulas';
import { modelSheet, type ModelStudy } from '../../reports/models/sheet';
import type { RunOrigin } from '../../reports/sheets/front-page';
import { callWorker } from '../../workers/client';
import { addressOf, parseAddress } from '../address';
import { Button, Field, SelectField, TextField } from '../components/fields';
import { Form, Row, Section } from '../components/layout';
import { Message, TaskStatus } from '../components/status';
import { bind, usePane, useSettings } from '../context';
import { typedCount, typedLevels } from '../entries';
import { insertFormula } from '../insert-formula';
import { readRange, selectedAddress } from '../ranges';
import { useTask, type Job } from '../task';
import type { Workbook } from '../workbook';
import { writeSheets } from '../write-sheets';
import { FORM_DEFAULTS, formText } from './form';
import { ModelForm } from './ModelForm';
import { StudyResults } from './StudyResults';

const DEFAULTS = {
  /** Model text, or the address of cells that serve as a model. */
  source: formText(FORM_DEFAULTS),
  levels: '0.99, 0.995, 0.999',
  trials: '100,000',
  seed: '1',
  formula: 'RISK.VAR',
  /** The methods to draw, with spaces between them. */
  methods: '',
};
const MOST_TRIALS = 10_000_000;

const FORMULAS = {
  'RISK.VAR': 'Value at risk',
  'RISK.ES': 'Expected shortfall',
  'RISK.SUMMARY': 'Summary table',
  'RISK.COMPARE': 'Comparison table',
  '': 'The model itself',
};

interface Shown {
  study: ModelStudy;
  /** The model as it stands in a formula. */
  argument: string;
  /** The fields from which it was computed. */
  inputs: string;
  origin: RunOrigin;
}

function formulaOf(name: string, { study, argument }: Shown): string {
  if (!name) return `=${argument}`;
  const { levels, trials, seed } = study;
  const more = name === 'RISK.COMPARE' ? `,${trials},${textLiteral(seed)}` : '';
  return `=${name}(${argument},${levels.length > 1 ? `{${levels.join(';')}}` : levels[0]}${more})`;
}

/** A cell with model text stands for itself, and any other for the list or table around it. */
async function selectedSource(workbook: Workbook): Promise<string> {
  const [[first]] = await workbook.read({ ...(await workbook.selection()), rows: 1, columns: 1 });
  const isListed =
    typeof first === 'number' || (typeof first === 'string' && !first.includes('(')) || isPart(first);
  return selectedAddress(workbook, !isListed);
}

/** One model by every method. */
export function ModelView(): JSX.Element {
  const pane = usePane();
  const [options, update] = useSettings('model', DEFAULTS);
  const field = bind(options, update);
  const [task, output] = [useTask(), useTask()];
  const [shown, setShown] = useState<Shown>();
  const ticked = options.methods.split(' ').filter(Boolean);
  const inputsOf = (source: string): string =>
    JSON.stringify([source, options.levels, options.trials, options.seed]);

  async function show(source: string, { signal }: Job): Promise<void> {
    if (!source.trim()) throw new InputError('Type a model, select its cell, or build one from the form.');
    const range = isRefusal(attempt(() => parseAddress(source))) ? undefined : await readRange(pane, source);
    if (!range && /^\s*=/.test(source))
      throw new InputError('A formula belongs in a cell. Enter it there, and press Use selection.');
    const settings = [
      typedLevels(options.levels),
      typedCount(options.trials, 'Trials', 1, MOST_TRIALS),
      readSeed(options.seed),
    ] as const;
    const study = await callWorker(pane.spawn, 'studyModel', [range?.cells ?? source, ...settings], signal);
    const argument = range ? addressOf(range.place) : textLiteral(study.text);
    const origin = { source: range && argument, time: Date.now() };
    setShown({ study, argument, inputs: inputsOf(source), origin });
  }

  const pick = (): Promise<void> =>
    task.run('Calculating', async (job) => {
      const source = await selectedSource(pane.workbook);
      update({ source });
      await show(source, job);
    });

  const enter = (result: Shown): Promise<void> =>
    output.run('Writing', () => insertFormula(pane.workbook, formulaOf(options.formula, result)));
  const write = ({ study, origin }: Shown): Promise<void> =>
    output.run('Writing', (job) => writeSheets(pane.workbook, [modelSheet(study, ticked, origin)], job));

  return (
    <>
      <Form onSubmit={() => task.run('Calculating', (job) => show(options.source, job))}>
        <Field
          label="Model"
          hint="Model text, or the cells that hold a model, one column of losses or a distribution table."
        >
          {(control) => (
            <textarea
              {...control}
              rows={3}
              spellcheck={false}
              value={options.source}
              onInput={(event) => update({ source: event.currentTarget.value })}
            />
          )}
        </Field>
        <Button look="link" onClick={pick}>
          Use selection
        </Button>
        <ModelForm onChange={(source) => update({ source })} />
        <TextField label="Levels" {...field('levels')} />
        <Row>
          <TextField label="Trials" {...field('trials')} />
          <TextField label="Seed" {...field('seed')} />
        </Row>
        <Row>
          <Button look="primary" busy={task.busy}>
            Show the model
          </Button>
        </Row>
      </Form>
      <TaskStatus task={task} />
      {shown && (shown.inputs !== inputsOf(options.source) || task.outcome) && (
        <Message kind="info">The figures below are from earlier entries.</Message>
      )}
      {shown && (
        <>
          <StudyResults
            study={shown.study}
            ticked={ticked}
            onTick={(methods) => update({ methods: methods.join(' ') })}
          />
          <Section title="Into the workbook">
            <SelectField
              label="Formula"
              options={FORMULAS}
              hint="It goes into the selected cell, if that is empty."
              {...field('formula')}
            />
            <Row>
              <Button busy={output.busy} onClick={() => enter(shown)}>
                Enter formula
              </Button>
              <Button busy={output.busy} onClick={() => write(shown)}>
                Write comparison sheet
              </Button>
            </Row>
            <TaskStatus task={output} />
          </Section>
        </>
      )}
    </>
  );
}
