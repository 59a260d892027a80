import type { JSX } from 'preact';
import type { SimulationResult } from '../../core/register/types';
import { simulationSheets } from '../../reports/register/sheets';
import { trialRows } from '../../reports/register/trials';
import { CheckField } from '../components/fields';
import { bind, usePane, useSettings } from '../context';
import { gatherRows, RunPanel } from '../simulation/RunPanel';
import type { PanelProps } from '../simulation/table-kind';
import { DependenceFields } from './DependenceFields';
import { REGISTER_DEFAULTS } from './options';
import { RegisterResults } from './RegisterResults';
import { simulateRegister } from './run';

/** `warnings` say what the table itself cannot, and go onto the result sheets. */
export function RegisterPanel({
  read,
  warnings,
  ...input
}: PanelProps & { warnings?: string[] }): JSX.Element {
  const pane = usePane();
  const [options, update] = useSettings('register', REGISTER_DEFAULTS);
  return (
    <RunPanel<SimulationResult>
      job="register"
      {...{ ...input, options, update }}
      run={async (settings, work) => {
        const result = await simulateRegister(pane, await read(work), options, settings, work);
        return { ...result, origin: { ...result.origin, warnings } };
      }}
      sheets={async (result, pause) => simulationSheets(result, await gatherRows(trialRows(result), pause))}
      results={(result) => <RegisterResults result={result} />}
    >
      <CheckField label="Write the single trials too" {...bind(options, update)('keepTrials')} />
      <DependenceFields options={options} update={update} />
    </RunPanel>
  );
}
