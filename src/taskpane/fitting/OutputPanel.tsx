import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { callWorker } from '../../workers/client';
import { addressOf } from '../address';
import { Button, TextField } from '../components/fields';
import { Row, Section } from '../components/layout';
import { RangeField } from '../components/RangeField';
import { TaskStatus } from '../components/status';
import { bind, usePane } from '../context';
import { useTask } from '../task';
import { writeSheets } from '../write-sheets';
import { addToRegister, riskRow } from './add-to-register';
import type { Losses, PanelProps } from './losses';
import { choiceOf, levelOf } from './options';

interface Props extends PanelProps {
  reread(signal: AbortSignal): Promise<Losses>;
}

/** Writes the report, or adds the fit to a register. */
export function OutputPanel({ losses, options, update, reread }: Props): JSX.Element {
  const pane = usePane();
  const task = useTask();
  const field = bind(options, update);
  const [added, setAdded] = useState<string>();

  const report = (): Promise<void> =>
    task.run('Fitting every family', async (job) => {
      const current = await reread(job.signal);
      const { data, range, columns } = current;
      const [choice, level] = [choiceOf(options, current), levelOf(options)];
      const origin = { source: addressOf(range.place), columns };
      const sheet = await callWorker(pane.spawn, 'fitSheet', [data, choice, level, origin], job.signal);
      return writeSheets(pane.workbook, [sheet], job);
    });

  const add = (): Promise<void> =>
    task.run('Checking the fit', async ({ signal }) => {
      const current = await reread(signal);
      const risk = await riskRow(pane, current, choiceOf(options, current), options.name, signal);
      const register = addressOf(await addToRegister(pane, options.register, risk));
      update({ register });
      setAdded(register);
      const fixed =
        typeof risk.frequency === 'string' ? ' Its frequency is a value: it does not follow the claims.' : '';
      return `Added "${risk.name}" to the register at ${register}.${fixed}`;
    });

  function simulate(): void {
    pane.settings.update('simulation', { range: added });
    pane.openView('simulation');
  }

  return (
    <Section title="Use the fit">
      <TextField label="Risk name" placeholder={losses.range.place.sheet} {...field('name')} />
      <RangeField
        label="Register"
        hint="The risk goes under it. Left empty, a new one is made."
        {...field('register')}
      />
      <Row>
        <Button look="primary" busy={task.busy} onClick={add}>
          Add to register
        </Button>
        <Button busy={task.busy} onClick={report}>
          Write report
        </Button>
      </Row>
      <TaskStatus task={task} />
      {added && (
        <Button look="link" onClick={simulate}>
          Simulate the register
        </Button>
      )}
    </Section>
  );
}
