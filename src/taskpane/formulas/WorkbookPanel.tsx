import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Inspection, Suggestion } from '../../core/formulas/simulation/types';
import type { RunSettings } from '../../core/simulation/engine/settings';
import { workbookSheet } from '../../reports/formulas/sheets';
import { counted } from '../../core/wording';
import { outputRows, outputTrialsSheet } from '../../reports/formulas/trials';
import { Button } from '../components/fields';
import { Row } from '../components/layout';
import { Message } from '../components/status';
import { usePane, useSettings } from '../context';
import { countText, durationText } from '../format';
import { selectedAddress } from '../ranges';
import { poolOf } from '../simulation/pool';
import { gatherRows, RunPanel } from '../simulation/RunPanel';
import { otherOutput, type FormulaPanelProps } from './source';
import { useTask, type Job } from '../task';
import { Findings, Offers, WayOn } from './Findings';
import { FirstTrials } from './FirstTrials';
import { listed, WORKBOOK_DEFAULTS } from './options';
import { choicesOf, simulateWorkbook, type PaneResult } from './run';
import { usePreview } from './use-preview';
import { WorkbookFields } from './WorkbookFields';
import { WorkbookResults } from './WorkbookResults';
import './formulas.css';

/** Trials for which the expected time is given. */
const TIMED_TRIALS = 100_000;

function timeText({ slowCells, secondsPerTrial }: Inspection, workers = 1): string | undefined {
  const seconds = (secondsPerTrial * TIMED_TRIALS) / workers;
  if (slowCells.length === 0 && seconds < 5) return undefined;
  const others = slowCells.length > 1 ? ` and ${counted(slowCells.length - 1, 'more cell')} are` : ' is';
  const cause = slowCells.length > 0 ? `${slowCells[0]}${others} calculated trial by trial. ` : '';
  return `${cause}${counted(TIMED_TRIALS, 'trial')} will take about ${durationText(seconds)}.`;
}

/** Simulates the workbook's own formulas. */
export function WorkbookPanel({
  outputs,
  setOutputs,
  findOutputs,
  version,
  startsAtOnce,
}: FormulaPanelProps): JSX.Element {
  const pane = usePane();
  const [options, update] = useSettings('workbook', WORKBOOK_DEFAULTS);
  const choices = choicesOf(outputs, options);
  const look = usePreview(choices, version, startsAtOnce);
  const inspection = look.preview?.inspection;
  const time = inspection && !inspection.obstacle && timeText(inspection, poolOf(pane).workers);

  function choose({ cell, trialCell, trials }: Suggestion, isChosen: boolean): void {
    // A cell that has proved useless makes way for the offered one.
    const useless = inspection?.obstacle?.kind === 'no draw' ? inspection.obstacle.cell : undefined;
    const others = choices.outputs.filter((other) => other !== cell && other !== useless);
    setOutputs([...others, ...(isChosen ? [cell] : [])].join(', '));
    // The workbook may store no more trials than its table has.
    if (isChosen && trialCell) update({ trialCell, trials: countText(trials!), untilPrecise: false });
  }

  const [passedOver, setPassedOver] = useState<string>();
  const adding = useTask();
  const addSelection = (): Promise<void> =>
    adding.run('Reading the selection', async () =>
      setOutputs([...new Set([...listed(outputs), await selectedAddress(pane.workbook, true)])].join(', ')),
    );

  async function run(settings: RunSettings, work: Job): Promise<PaneResult> {
    look.stop();
    setPassedOver(undefined);
    // Only a hint, so the run neither waits for it nor fails with it.
    if (outputs.trim()) otherOutput(pane, choices.outputs, work).then(setPassedOver, () => undefined);
    const chosen = outputs.trim() || (await findOutputs(work));
    return simulateWorkbook(pane, chosen, options, settings, work, look.show);
  }

  const above = (
    <>
      {choices.outputs.length > 0 && (
        <Row>
          <Button look="link" onClick={addSelection}>
            Add the selection as an output
          </Button>
        </Row>
      )}
      {adding.outcome && <Message kind="error">{adding.outcome.text}</Message>}
      {look.offers?.length === 0 && choices.outputs.length === 0 && (
        <Message kind="info">
          No formula here depends on a random draw. Write one with RAND() or SIM.DRAW, or select a table with
          its headings.
        </Message>
      )}
      {!!look.offers?.length && (
        <Offers title="Likely outputs" offers={look.offers} chosen={choices.outputs} onChoose={choose} />
      )}
      {look.progress && (
        <p class="hint" role="status">
          {look.progress.label}…{' '}
          <Button look="link" onClick={look.stop}>
            Stop
          </Button>
        </p>
      )}
      {inspection && <Findings inspection={inspection} />}
      {!!inspection?.instead.length && (
        <Offers
          title="This sums up the sheet's own trials. Simulate one of those instead:"
          offers={inspection.instead}
          chosen={[]}
          onChoose={({ cell }) => setOutputs(cell)}
        />
      )}
    </>
  );
  return (
    <RunPanel<PaneResult>
      job="workbook"
      {...{ options, update, above, run, startsAtOnce }}
      sheets={async (result, pause) => [
        workbookSheet(result, result.origin),
        ...(result.keepTrials
          ? [outputTrialsSheet(result, await gatherRows(outputRows(result), pause))]
          : []),
      ]}
      interim={inspection?.first && <FirstTrials {...inspection.first} />}
      results={(result) => <WorkbookResults result={result} />}
    >
      <WorkbookFields options={options} update={update} />
      {look.failure && <Message kind="error">{look.failure}</Message>}
      {inspection?.obstacle && <WayOn obstacle={inspection.obstacle} options={options} update={update} />}
      {passedOver && inspection?.outputs.every(({ cell }) => cell !== passedOver) && (
        <Message kind="warning">
          The selected cell, {passedOver}, is not among the output cells above.{' '}
          <Button look="link" onClick={() => setOutputs(passedOver)}>
            Take it instead
          </Button>
        </Message>
      )}
      {time && <Message kind="info">{time}</Message>}
    </RunPanel>
  );
}
