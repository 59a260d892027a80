import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { OutputResult } from '../../core/formulas/simulation/types';
import { counted } from '../../core/wording';
import { driverLabels, driversOf, hasGroups, MOST_BARS, prefersGroups } from '../../reports/formulas/tables';
import { CheckField } from '../components/fields';
import { FigureTable } from '../components/figures';
import { Section } from '../components/layout';
import { Plot } from '../components/Plot';
import { tornado } from '../components/plot-types';
import { Message } from '../components/status';
import { useGoTo } from './CellLink';

/** The tornado of an output, and each draw's share of its variance. */
export function Drivers({ output }: { output: OutputResult }): JSX.Element {
  const [grouped, setGrouped] = useState(prefersGroups(output));
  const [goTo, failure] = useGoTo();
  const { drivers, found, labels, content } = useMemo(() => {
    const all = driversOf(output, grouped);
    const largest = all.slice(0, MOST_BARS);
    const names = driverLabels(largest);
    const sides = [
      { name: 'Draw in its lowest tenth', values: largest.map(({ lowMean }) => lowMean) },
      { name: 'In its highest tenth', values: largest.map(({ highMean }) => highMean) },
    ];
    return {
      drivers: largest,
      found: all.length,
      labels: names,
      content: tornado(`Mean of ${output.name}`, output.mean ?? 0, names, sides),
    };
  }, [output, grouped]);
  const total = (grouped ? output.groupedSensitivity : output.sensitivity).length;
  const rows = drivers.map(({ varianceShare, rankCorrelation }, row) => [
    labels[row],
    `${(100 * varianceShare).toFixed(1)}%`,
    rankCorrelation.toFixed(2),
  ]);
  return (
    <Section title="What drives it">
      {hasGroups(output) && (
        <CheckField label="Show copies of a formula as one" value={grouped} onChange={setGrouped} />
      )}
      {drivers.length > 0 && (
        <>
          <Plot title="Tornado" content={content} onPickRow={(row) => goTo(drivers[row].cell)} />
          {failure && <Message kind="error">{failure}</Message>}
          <FigureTable
            caption="Each draw by itself"
            rows={[['Draw', 'Share of variance', 'Rank correlation'], ...rows]}
          />
        </>
      )}
      <p class="hint">
        In up to {counted(output.sensitivityTrials, 'trial')}, {found} of {total}{' '}
        {found === 1 ? 'stands' : 'stand'} out from noise.
        {found > MOST_BARS && ` The sheet has more than these ${MOST_BARS}.`}
        {drivers.some(({ copies }) => copies > 1) && ' A group counts by the average of its draws.'}
      </p>
    </Section>
  );
}
