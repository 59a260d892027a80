import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { isEventTable, needsYears } from '../../cells/catastrophe/columns';
import type { CatastropheResult } from '../../core/catastrophe/analysis';
import type { RunSettings } from '../../core/simulation/engine/settings';
import { catastropheSheets, yearLossRows } from '../../reports/catastrophe/sheets';
import type { Sourced } from '../../reports/simulation/sheet';
import { addressOf } from '../address';
import { CheckField, SelectField, TextField } from '../components/fields';
import { Fold, Row } from '../components/layout';
import { bind, usePane, useSettings } from '../context';
import { servicesOf, simulateInPane } from '../simulation/pool';
import { gatherRows, RunPanel } from '../simulation/RunPanel';
import type { PanelProps } from '../simulation/table-kind';
import type { Job } from '../task';
import { CatastropheResults } from './CatastropheResults';
import {
  CATASTROPHE_DEFAULTS,
  COUNTS,
  hasLayer,
  typedLayer,
  typedPeriods,
  typedSimulation,
  typedYears,
} from './options';

export function CatastrophePanel({ read, table }: PanelProps): JSX.Element {
  const pane = usePane();
  const [options, update] = useSettings('catastrophe', CATASTROPHE_DEFAULTS);
  const field = bind(options, update);
  const [ofEvents, asksYears] = useMemo(
    () => [isEventTable, needsYears].map((is) => is(table?.cells)),
    [table],
  );

  /** Computes the table's curves and, given settings, simulates it. */
  async function analyse(work: Job, settings?: RunSettings): Promise<Sourced<CatastropheResult>> {
    const fields = {
      periods: typedPeriods(options),
      layer: typedLayer(options),
      simulation: settings && typedSimulation(options, settings),
    };
    const { cells, options: reading, place } = await read(work);
    const losses = await servicesOf(pane, work)('readLossTable', cells, typedYears(options, cells), reading);
    const result = await simulateInPane(pane, 'catastrophe', { table: losses, ...fields }, work);
    return { ...result, origin: { source: addressOf(place), columns: losses.columns } };
  }

  return (
    <RunPanel<CatastropheResult>
      job="catastrophe"
      {...{ table, options, update }}
      trialsLabel="Simulated years"
      plainOnly
      run={ofEvents ? (settings, work) => analyse(work, settings) : undefined}
      direct={{ label: ofEvents ? 'Exact curves only' : 'Compute curves', run: analyse }}
      sheets={async (result, pause) =>
        catastropheSheets(result, await gatherRows(yearLossRows(result), pause))
      }
      results={(result) => <CatastropheResults result={result} />}
      above={
        <>
          {asksYears && (
            <TextField label="Years in the table" hint="Count those without loss too." {...field('years')} />
          )}
          <TextField label="Return periods" placeholder="2, 5, 10, 25 and so on" {...field('periods')} />
        </>
      }
    >
      {ofEvents && (
        <>
          <SelectField label="Number of events in a year" options={COUNTS} {...field('counts')} />
          {options.counts === 'negativeBinomial' && (
            <TextField
              label="Variance ÷ mean"
              hint="Poisson is 1. With more, events cluster."
              {...field('dispersion')}
            />
          )}
          <CheckField label="Write the year loss table too" {...field('keepLosses')} />
        </>
      )}
      <Fold title="Layer" state={hasLayer(options) ? `${options.limit} xs ${options.attachment}` : 'None'}>
        <Row>
          <TextField label="Limit" {...field('limit')} />
          <TextField label="Attachment" {...field('attachment')} />
        </Row>
        <TextField label="Reinstatements" placeholder="Unlimited" {...field('reinstatements')} />
      </Fold>
    </RunPanel>
  );
}
