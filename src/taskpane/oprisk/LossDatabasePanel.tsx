import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { DatabaseOutline } from '../../cells/oprisk/loss-database';
import { FITTED_WARNING, TAIL_RULE_LABELS } from '../../reports/oprisk/labels';
import { counted } from '../../core/wording';
import { addressOf } from '../address';
import { ColumnsRead } from '../components/ColumnsRead';
import { Button, SelectField, TextField } from '../components/fields';
import { Form, Row, Section } from '../components/layout';
import { Message, Messages, TaskStatus } from '../components/status';
import { bind, usePane, useSettings } from '../context';
import { amountText, countText } from '../format';
import { readRange, type RangeData } from '../ranges';
import { RegisterPanel } from '../register/RegisterPanel';
import { useTableCheck } from '../simulation/table-check';
import type { PanelProps } from '../simulation/table-kind';
import { useTask, type Job } from '../task';
import {
  DATABASE_DEFAULTS,
  fitDatabase,
  outline,
  writeRegister,
  type DatabaseFit,
  type WrittenRegister,
} from './fit';
import { CapitalBothWays, UncertaintyStep } from './FitUncertainty';

function describe({ losses, capped, firstYear, lastYear, smallest, largest }: DatabaseOutline): string {
  const years = firstYear === lastYear ? `in ${firstYear}` : `from ${firstYear} to ${lastYear}`;
  const count = counted(losses, 'loss', 'losses');
  return `A loss database of ${count} ${years}. Amounts run from ${amountText(smallest)} to ${amountText(largest)}${capped > 0 ? `, and ${countText(capped)} of them ${capped === 1 ? 'is' : 'are'} capped` : ''}.`;
}

/** The register is read from its sheet at every run, so that the user's changes and insurance terms count. */
function CapitalStep({ written, outdated }: { written: WrittenRegister; outdated: boolean }): JSX.Element {
  const pane = usePane();
  const [grown, setGrown] = useState<string>();
  const read = async (): Promise<RangeData> => {
    const data = await readRange(pane, written.address);
    setGrown(data.warning && `${data.warning} To include it, select the register as the table.`);
    return data;
  };
  return (
    <Section title="2. Simulate the capital">
      {outdated && (
        <Message kind="warning">The fields above have changed. Fit the register again to use them.</Message>
      )}
      <p class="hint">
        This runs the sheet "{written.sheetName}" as it stands. Read its notes, and enter any insurance there.
      </p>
      {grown && <Message kind="warning">{grown}</Message>}
      <RegisterPanel read={read} warnings={[FITTED_WARNING, ...written.warnings]} />
    </Section>
  );
}

/** Leads from a loss database to a fitted register, and on to the capital. */
export function LossDatabasePanel({ read, table }: PanelProps): JSX.Element {
  const pane = usePane();
  const [options, update] = useSettings('lossDatabase', DATABASE_DEFAULTS);
  const field = bind(options, update);
  const { found, fault } = useTableCheck(table, outline);
  const task = useTask();
  const [unwritten, setUnwritten] = useState<DatabaseFit>();
  const [latest, setLatest] = useState<WrittenRegister>();
  const written = table && latest?.origin.source === addressOf(table.place) ? latest : undefined;

  async function write(fitted: DatabaseFit, job: Job): Promise<string> {
    const register = await writeRegister(pane, fitted, job).catch((error) => {
      setUnwritten(fitted);
      throw error;
    });
    setUnwritten(undefined);
    setLatest(register);
    return `${counted(fitted.register.cells.length, 'cell')} fitted, on the sheet "${register.sheetName}".`;
  }

  const fit = (): Promise<void> =>
    task.run('Reading the losses', async (job) => {
      setUnwritten(undefined);
      return write(await fitDatabase(pane, await read(job), options, job), job);
    });

  return (
    <>
      {found && <p class="hint">{describe(found)}</p>}
      <ColumnsRead columns={found?.columns} />
      {fault && !task.busy && fault !== task.outcome?.text && <Message kind="error">{fault}</Message>}
      <Section title="1. Fit the register">
        <Form onSubmit={fit}>
          <TextField
            label="Reporting threshold"
            placeholder="None"
            hint="The amount from which losses are recorded."
            {...field('reportingThreshold')}
          />
          <SelectField
            label="Tails"
            options={TAIL_RULE_LABELS}
            hint="A GPD tail overstates lognormal losses. By evidence, it is kept only where the losses call for it."
            {...field('tail')}
          />
          <Row>
            <TextField label="Tail threshold" placeholder="For each cell" {...field('tailThreshold')} />
            <TextField
              label="Years observed"
              placeholder={found && String(found.lastYear - found.firstYear + 1)}
              {...field('years')}
            />
          </Row>
          <Row>
            <Button look={written ? undefined : 'primary'} busy={task.busy}>
              Fit the register
            </Button>
            {unwritten && (
              <Button busy={task.busy} onClick={() => task.run('Writing', (job) => write(unwritten, job))}>
                Write result again
              </Button>
            )}
          </Row>
        </Form>
        <TaskStatus task={task} />
        <Messages kind="warning" texts={written?.warnings} />
        {written && <CapitalBothWays fit={written} />}
      </Section>
      {written && (
        <CapitalStep
          key={written.address}
          written={written}
          outdated={JSON.stringify(options) !== JSON.stringify(written.options)}
        />
      )}
      {written && <UncertaintyStep key={`uncertainty ${written.address}`} fit={written} />}
    </>
  );
}
