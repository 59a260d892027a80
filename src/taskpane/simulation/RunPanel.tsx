import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { RunSettings } from '../../core/simulation/engine/settings';
import type { Sheet } from '../../reports/sheets/sheet';
import type { Sourced } from '../../reports/simulation/sheet';
import { callWorker } from '../../workers/client';
import { startWorkers } from '../../workers/jobs/pool';
import type { KindName } from '../../workers/registry';
import { ColumnsRead } from '../components/ColumnsRead';
import { Button, CheckField, SelectField, TextField } from '../components/fields';
import { Form, Row } from '../components/layout';
import { Message, Messages, TaskStatus } from '../components/status';
import { bind, usePane } from '../context';
import type { RangeData } from '../ranges';
import { useTask, type Job } from '../task';
import { writeSheets } from '../write-sheets';
import { poolOf } from './pool';
import { typedSettings, type RunOptions } from './run-options';
import { useTableCheck } from './table-check';

const SAMPLING_CHOICES = { efficient: 'Efficient: less error in the same time', plain: 'Plain' };
/** Cells of a long sheet that are built between two turns of the page's thread. */
const CELLS_AT_ONCE = 50_000;

/** Gives the page a turn. It rejects once the user has cancelled. */
export type Pause = () => Promise<void>;

/** The rows of a long sheet, built without stalling the page. */
export async function gatherRows<Row extends unknown[]>(rows: Iterable<Row>, pause: Pause): Promise<Row[]> {
  const gathered: Row[] = [];
  for (const row of rows) if (gathered.push(row) % Math.ceil(CELLS_AT_ONCE / row.length) === 0) await pause();
  return gathered;
}

interface FieldProps {
  options: RunOptions;
  update(changes: Partial<RunOptions>): void;
  /** Default: "Trials". */
  trialsLabel?: string;
  /** For a kind that has only plain sampling. */
  plainOnly?: boolean;
}

interface Props<Result> extends FieldProps {
  job: KindName;
  /** The table as last read. The panel says what it holds, or what is wrong with it, before any run. */
  table?: RangeData;
  /** Reads the input afresh, and simulates it. Without it, there are no trials to ask for. */
  run?(settings: RunSettings, work: Job): Promise<Sourced<Result>>;
  /** A way to a result that needs no trials. */
  direct?: { label: string; run(work: Job): Promise<Sourced<Result>> };
  sheets(result: Sourced<Result>, pause: Pause): Sheet[] | Promise<Sheet[]>;
  results(result: Sourced<Result>): ComponentChildren;
  /** Shown while a run is under way. */
  interim?: ComponentChildren;
  /** For a panel that is shown because Run was pressed. */
  startsAtOnce?: boolean;
  /** The kind's own fields, which stand above the shared ones and below them. */
  above?: ComponentChildren;
  children?: ComponentChildren;
}

function RunFields({ options, update, trialsLabel = 'Trials', plainOnly }: FieldProps): JSX.Element {
  const field = bind(options, update);
  return (
    <>
      <Row>
        {options.untilPrecise ? (
          <TextField label={`${trialsLabel} at most`} {...field('mostTrials')} />
        ) : (
          <TextField label={trialsLabel} {...field('trials')} />
        )}
        <TextField label="Seed" {...field('seed')} />
      </Row>
      <TextField label="Levels" {...field('levels')} />
      {!plainOnly && <SelectField label="Sampling" options={SAMPLING_CHOICES} {...field('sampling')} />}
      <CheckField label="Run until VaR is precise enough" {...field('untilPrecise')} />
      {options.untilPrecise && (
        <TextField
          label="95% interval within ± %"
          hint="The simulation error of VaR, at every level."
          {...field('precision')}
        />
      )}
    </>
  );
}

/** What all kinds of simulation share: the settings of a run, progress, Cancel, and writing the result again. */
export function RunPanel<Result>(props: Props<Result>): JSX.Element {
  const { job, table, options, trialsLabel, run, direct } = props;
  const pane = usePane();
  const task = useTask();
  const [shown, setShown] = useState<{ result: Sourced<Result>; earlier?: boolean }>();
  const { found: outline, fault } = useTableCheck(table, ({ spawn }, { cells, options }, signal) =>
    callWorker(spawn, 'outlineOf', [job, cells, options], signal),
  );
  const [isComputing, setComputing] = useState(false);
  // Once there is something to run, and again after Cancel has stopped the workers.
  const isReady = !task.busy && (table !== undefined || !('table' in props));
  // A run that starts at once needs one worker first, and the others would slow its loading down.
  const hasRun = !props.startsAtOnce || task.outcome !== undefined;
  useEffect(() => void (isReady && hasRun && startWorkers(poolOf(pane), job)), [isReady]);

  async function write(result: Sourced<Result>, work: Job): Promise<string> {
    const pause: Pause = async () => {
      await new Promise((resume) => setTimeout(resume));
      if (work.signal.aborted) throw work.signal.reason;
    };
    work.report('Preparing the sheets');
    await pause();
    return writeSheets(pane.workbook, await props.sheets(result, pause), work);
  }

  const start = (compute: (work: Job) => Promise<Sourced<Result>>): Promise<void> =>
    task.run('Checking the input', async (work) => {
      setShown(shown && { ...shown, earlier: true });
      setComputing(true);
      const computed = await compute(work).finally(() => setComputing(false));
      const result = { ...computed, origin: { ...computed.origin, time: Date.now() } };
      setShown({ result });
      return write(result, work);
    });

  const submit = (): Promise<void> | undefined =>
    run ? start((work) => run(typedSettings(options, trialsLabel), work)) : direct && start(direct.run);

  useEffect(() => void (props.startsAtOnce && submit()), []);

  return (
    <>
      {outline && <p class="hint">{outline.text}</p>}
      <ColumnsRead columns={outline?.columns ?? shown?.result.origin?.columns} />
      {!shown && <Messages kind="info" texts={outline?.hints} />}
      {fault && !task.busy && fault !== task.outcome?.text && <Message kind="error">{fault}</Message>}
      <Form onSubmit={submit}>
        {props.above}
        {run && <RunFields {...props} />}
        {props.children}
        <Row>
          <Button look="primary" busy={task.busy}>
            {run ? 'Run simulation' : direct?.label}
          </Button>
          {run && direct && (
            <Button busy={task.busy} onClick={() => start(direct.run)}>
              {direct.label}
            </Button>
          )}
        </Row>
        {shown && (
          <Button
            look="link"
            busy={task.busy}
            onClick={() => task.run('Writing', (work) => write(shown.result, work))}
          >
            Write result again
          </Button>
        )}
      </Form>
      <TaskStatus task={task} />
      {isComputing && props.interim}
      {shown?.earlier && <Message kind="info">The figures below are from an earlier run.</Message>}
      {shown && props.results(shown.result)}
    </>
  );
}
