import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { LOAN_COLUMNS } from '../../cells/credit/columns';
import { hasHeadings } from '../../cells/tables/table';
import type { CreditResult } from '../../core/credit/types';
import { creditSheets } from '../../reports/credit/sheets';
import { usePane, useSettings } from '../context';
import { RunPanel } from '../simulation/RunPanel';
import type { PanelProps } from '../simulation/table-kind';
import { CreditResults } from './CreditResults';
import { ModelFields } from './ModelFields';
import { CREDIT_DEFAULTS } from './options';
import { simulateCredit } from './run';

export function CreditPanel({ read, table }: PanelProps): JSX.Element {
  const pane = usePane();
  const [saved, update] = useSettings('credit', CREDIT_DEFAULTS);
  const hasPds = useMemo(() => !table || hasHeadings(table.cells, { pd: LOAN_COLUMNS.pd }), [table]);
  const options = hasPds ? saved : { ...saved, models: 'migration' };
  return (
    <>
      <p class="hint">
        {hasPds
          ? 'A credit portfolio.'
          : 'A bond portfolio. Without a PD column, it runs in migration mode only.'}
      </p>
      <RunPanel<CreditResult>
        job="credit"
        {...{ options, update }}
        run={async (settings, work) => simulateCredit(pane, await read(work), options, settings, work)}
        sheets={creditSheets}
        results={(result) => <CreditResults result={result} />}
        above={<ModelFields options={options} update={update} hasPds={hasPds} />}
      />
    </>
  );
}
