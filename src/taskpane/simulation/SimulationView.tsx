import type { JSX } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { isBlank } from '../../cells/values/grid';
import { InputError } from '../../core/errors';
import { starterRegister } from '../../reports/register/starter-register';
import { startCompiler, startWorkers } from '../../workers/jobs/pool';
import { kindOf, KNOWN_TABLES } from '../../workers/registry';
import { addressOf } from '../address';
import { Button } from '../components/fields';
import { Loaded } from '../components/Loaded';
import { RangeField } from '../components/RangeField';
import { Message } from '../components/status';
import { usePane, useSettings } from '../context';
import { conventionsOf, readRange, type RangeData } from '../ranges';
import { AbandonedContext, type Job } from '../task';
import { FORMULA_PANEL, PANELS } from './panels';
import { poolOf } from './pool';
import { RUN_DEFAULTS, type RunOptions } from './run-options';
import { holdsOutputs, namesOutputs, selectedSource, type Source } from '../formulas/source';

/** Lets the user finish typing an address before it is read. */
const TYPING_PAUSE = 400;
const OUTPUT_HINT = 'Cells or defined names, with commas between them. A table can be selected here too.';
const TABLE_HINT = `Select a table with its headings: ${KNOWN_TABLES}. A plain list of losses goes to Fit.`;

/** Chooses a table or the outputs of a model in formulas, and hands them to the panel for their kind. */
export function SimulationView(): JSX.Element {
  const pane = usePane();
  const [{ range }, update] = useSettings('simulation', { range: '' });
  const [table, setTable] = useState<RangeData>();
  const [failure, setFailure] = useState<string>();
  const latest = useRef<string>();
  const [first] = useState(range);
  const [reading, setReading] = useState<string>();
  /** The address of the panel's last run. Its results must not stand under another table. */
  const used = useRef<string>();
  const [panelKey, setPanelKey] = useState(0);
  const [stopped, setStopped] = useState(false);
  /** Set while the field holds outputs rather than a table. */
  const [formulas, setFormulas] = useState(() =>
    range.trim() && namesOutputs(range) ? { version: 0, startsAtOnce: false } : undefined,
  );
  const picked = useRef<Source['kind']>();

  function showFormulas(outputs: string, startsAtOnce = false): void {
    latest.current = outputs;
    used.current = undefined;
    setTable(undefined);
    setFailure(undefined);
    setFormulas((before) => ({ version: (before?.version ?? 0) + 1, startsAtOnce }));
  }

  async function load(address: string): Promise<RangeData> {
    latest.current = address;
    setFailure(undefined);
    setStopped(false);
    const data = await readRange(pane, address);
    if (data.cells.every((row) => row.every(isBlank))) {
      throw new InputError(
        `${address} is empty. Select a table with its headings, or insert a starter register.`,
      );
    }
    if (latest.current === address) setTable(data);
    return data;
  }

  /** Run was pressed with nothing chosen. The panel for formulas takes over, with what was typed for the run. */
  function handOver({ address }: Source): never {
    startCompiler(poolOf(pane));
    const typed = Object.entries(pane.settings.section('register', RUN_DEFAULTS));
    const changed = typed.filter(
      ([key, value]) => key in RUN_DEFAULTS && value !== RUN_DEFAULTS[key as keyof RunOptions],
    );
    pane.settings.update('workbook', Object.fromEntries(changed));
    update({ range: address });
    showFormulas(address, address !== '');
    throw new InputError('The selection is no table.');
  }

  async function read(work: Job): Promise<RangeData> {
    const address = range.trim();
    // They start while the selection is looked at.
    if (!address) startWorkers(poolOf(pane));
    const source: Source = address
      ? { kind: namesOutputs(address) ? 'formulas' : 'table', address }
      : await selectedSource(pane, work);
    work.signal.throwIfAborted();
    used.current = source.kind === 'table' ? source.address : handOver(source);
    const data = await load(used.current);
    // Names the sheet, since writing a result makes another one active.
    update({ range: (used.current = latest.current = addressOf(data.place)) });
    return data;
  }

  async function findOutputs(work: Job): Promise<string> {
    const { kind, address } = await selectedSource(pane, work);
    if (kind === 'table') preview(address);
    update({ range: (latest.current = address) });
    if (kind === 'table') throw new InputError(`${address} is a table, not the output of a model.`);
    return address;
  }

  function preview(address: string): void {
    // The panel for formulas follows the typing by itself.
    if (namesOutputs(address)) return formulas ? void (latest.current = address) : showFormulas(address);
    if (used.current !== undefined && used.current !== address.trim()) {
      used.current = undefined;
      setPanelKey((key) => key + 1);
    }
    setReading(address);
    load(address)
      .then(async ({ cells, place }) => {
        const isOutputs = !kindOf(cells) && (await holdsOutputs(pane, place));
        if (latest.current !== address) return;
        if (isOutputs) showFormulas(address);
        else setFormulas(undefined);
      })
      .catch((error: Error) => {
        if (latest.current !== address) return;
        setTable(undefined);
        setFailure(error.message);
      })
      .finally(() => setReading((other) => (other === address ? undefined : other)));
  }

  useEffect(() => {
    const look = (): void => void (range.trim() && range !== latest.current && preview(range));
    const timer = setTimeout(look, latest.current === undefined && range === first ? 0 : TYPING_PAUSE);
    return () => clearTimeout(timer);
  }, [range]);

  const { decimal, dates } = conventionsOf(pane);
  useEffect(() => void (table && preview(range)), [decimal, dates]);

  async function insertStarter(): Promise<void> {
    const { sheet, area } = starterRegister();
    try {
      const address = addressOf({ ...area, sheet: await pane.workbook.addSheet(sheet) });
      update({ range: address });
      preview(address);
    } catch (error) {
      setFailure((error as Error).message);
    }
  }

  const kind = useMemo(() => table && kindOf(table.cells), [table]);
  return (
    <>
      {!formulas && !range.trim() && (
        <p>
          <strong>Your own model:</strong> select the cell that you care about, and press Run simulation.{' '}
          <Button look="link" onClick={() => showFormulas('')}>
            Find likely outputs
          </Button>
        </p>
      )}
      <RangeField
        label={formulas ? 'Output cells' : 'Table'}
        locate={async () => {
          const source = await selectedSource(pane);
          picked.current = source.kind;
          return source.address;
        }}
        value={range}
        onChange={(address) => update({ range: address })}
        onPick={(address) => (picked.current === 'formulas' ? showFormulas(address) : preview(address))}
        hint={formulas ? OUTPUT_HINT : kind ? undefined : TABLE_HINT}
      />
      {!formulas && (kind ?? 'register') === 'register' && (
        <Button look="link" onClick={insertStarter}>
          Insert a starter register
        </Button>
      )}
      {reading && <progress class="reading" aria-label="Reading the table" />}
      {stopped && !formulas && <Message kind="info">The run was stopped, because its table changed.</Message>}
      {failure && <Message kind="error">{failure}</Message>}
      {table?.warning && <Message kind="warning">{table.warning}</Message>}
      {formulas ? (
        <Loaded load={FORMULA_PANEL}>
          {(Panel) => (
            <Panel
              {...formulas}
              outputs={range}
              findOutputs={findOutputs}
              setOutputs={(outputs) => update({ range: (latest.current = outputs) })}
            />
          )}
        </Loaded>
      ) : (
        <AbandonedContext.Provider key={panelKey} value={() => setStopped(true)}>
          <Loaded load={PANELS[kind ?? 'register']}>{(Panel) => <Panel read={read} table={table} />}</Loaded>
        </AbandonedContext.Provider>
      )}
    </>
  );
}
