import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { risksOf, TAIL_RULES } from '../../core/oprisk/types';
import type { FitUncertainty, UncertaintyRequest } from '../../core/oprisk/uncertainty/job';
import { TAIL_RULE_LABELS } from '../../reports/oprisk/labels';
import {
  basisOf,
  causesTable,
  causesText,
  dependenceText,
  highestLevel,
  UNCERTAINTY_NOTE,
  uncertaintySheet,
} from '../../reports/oprisk/uncertainty';
import { percentText } from '../../reports/sheets/numbers';
import { Button } from '../components/fields';
import { FigureTable, Headlines } from '../components/figures';
import { Row, Section } from '../components/layout';
import { Message, Messages, TaskStatus } from '../components/status';
import { usePane, useSettings, type Pane } from '../context';
import { askAfter, type Answer } from '../ask';
import { PAUSE } from '../fitting/calls';
import { amountText, countText } from '../format';
import { REGISTER_DEFAULTS, type RegisterOptions } from '../register/options';
import { readDependence } from '../register/run';
import { simulateInPane } from '../simulation/pool';
import { typedSettings } from '../simulation/run-options';
import { useTask, type Job } from '../task';
import { writeSheets } from '../write-sheets';
import type { DatabaseFit } from './fit';

const figureText = (figure: number | null): string => (figure === null ? 'out of reach' : amountText(figure));

/** The levels, the seed and the dependence are those of the simulation. */
async function requestOf(
  pane: Pane,
  { database, register }: DatabaseFit,
  options: RegisterOptions,
  work: Job,
): Promise<UncertaintyRequest> {
  const { seed, levels } = typedSettings(options);
  const dependence = await readDependence(pane, options, risksOf(register.cells), work);
  return { database, settings: register.settings, seed, levels, ...dependence };
}

/** The fields on which the figures of this file depend, as one text. */
function inputsOf(options: RegisterOptions): string {
  const { seed, levels, copula, correlation, useMatrix, matrix, df, theta, dependence, lossCopula } = options;
  const dependenceFields = [copula, correlation, useMatrix, matrix, df, theta, dependence, lossCopula];
  return JSON.stringify([seed, levels, dependenceFields]);
}

interface BothWays {
  caption: string;
  rows: string[][];
}

async function compareTailRules(
  pane: Pane,
  fit: DatabaseFit,
  options: RegisterOptions,
  signal: AbortSignal,
): Promise<BothWays> {
  const work: Job = { signal, report: () => undefined };
  const request = await requestOf(pane, fit, options, work);
  const rows = request.levels.map((level) => [percentText(level)]);
  for (const tail of TAIL_RULES) {
    const settings = { ...request.settings, tail };
    const { total } = await simulateInPane(
      pane,
      'lossDatabase',
      { ...request, settings, fitOnly: true },
      work,
    );
    total.levels.forEach((figures, at) => rows[at].push(figureText(figures.var)));
  }
  const headings = ['Level', ...TAIL_RULES.map((rule) => TAIL_RULE_LABELS[rule])];
  return { caption: `Total VaR both ways, with ${dependenceText(request)}`, rows: [headings, ...rows] };
}

/** The capital under either rule for the tails. It follows the levels and the dependence of the simulation. */
export function CapitalBothWays({ fit }: { fit: DatabaseFit }): JSX.Element {
  const pane = usePane();
  const [options] = useSettings('register', REGISTER_DEFAULTS);
  const [{ value, fault }, setAnswer] = useState<Answer<BothWays>>({});
  useEffect(() => {
    setAnswer({});
    return askAfter(PAUSE, (signal) => compareTailRules(pane, fit, options, signal), setAnswer);
  }, [fit, inputsOf(options)]);
  if (fault) return <p class="hint">The capital cannot be shown both ways. {fault}</p>;
  return value ? <FigureTable {...value} /> : <progress aria-label="Finding the capital both ways" />;
}

function Results({ result }: { result: FitUncertainty }): JSX.Element {
  const [headings, ...cells] = causesTable(result);
  const { level, var: value, low, high } = highestLevel(result.total);
  const details = [`${figureText(low)} to ${figureText(high)}`, basisOf(result, result.total)];
  const rows = cells.map(([name, share, losses, ...figures]) => [
    name,
    share,
    countText(losses as number),
    ...figures,
  ]);
  return (
    <div class="stack" role="group" aria-label="Fit uncertainty">
      <Headlines
        figures={[{ label: `Total VaR ${percentText(level)}`, value: figureText(value), details }]}
      />
      <p>{causesText(result)}</p>
      <Messages kind="warning" texts={result.notes} />
      {cells.length > 1 && (
        <FigureTable caption="Cells, by their share in the interval's width" rows={[headings, ...rows]} />
      )}
    </div>
  );
}

interface Found {
  request: UncertaintyRequest;
  result: FitUncertainty;
  inputs: string;
}

export function UncertaintyStep({ fit }: { fit: DatabaseFit }): JSX.Element {
  const pane = usePane();
  const task = useTask();
  const [options] = useSettings('register', REGISTER_DEFAULTS);
  const [shown, setShown] = useState<Found>();
  const write = ({ result, request }: Found, work: Job): Promise<string> =>
    writeSheets(pane.workbook, [uncertaintySheet(result, request, fit.origin)], work);
  const run = (): Promise<void> =>
    task.run('Checking the input', async (work) => {
      const request = await requestOf(pane, fit, options, work);
      const result = await simulateInPane(pane, 'lossDatabase', request, work);
      const found = { request, result, inputs: inputsOf(options) };
      setShown(found);
      return write(found, work);
    });
  return (
    <Section title="3. See what the losses allow">
      <p class="hint">
        The simulation error above is small beside the uncertainty of the fit. This step takes the register as
        it was fitted, with the levels and the dependence above. {UNCERTAINTY_NOTE}
      </p>
      <Row>
        <Button busy={task.busy} onClick={run}>
          Find the fit uncertainty
        </Button>
        {shown && (
          <Button
            look="link"
            busy={task.busy}
            onClick={() => task.run('Writing', (work) => write(shown, work))}
          >
            Write it again
          </Button>
        )}
      </Row>
      <TaskStatus task={task} />
      {shown && shown.inputs !== inputsOf(options) && (
        <Message kind="info">The figures below are from earlier settings.</Message>
      )}
      {shown && <Results result={shown.result} />}
    </Section>
  );
}
