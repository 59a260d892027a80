/** An output beside its scenarios, and beside the other outputs. */
import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { titleOf, type OutputResult, type WorkbookResult } from '../../core/formulas/simulation/types';
import { counted } from '../../core/wording';
import { differenceTable } from '../../reports/formulas/tables';
import { typicalOf } from '../../reports/simulation/estimates';
import { UNDEFINED } from '../../reports/simulation/tables';
import { SelectField } from '../components/fields';
import { FigureTable } from '../components/figures';
import { Section } from '../components/layout';
import { Plot } from '../components/Plot';
import type { PlotContent } from '../components/plot-types';

const MOST_POINTS = 1000;

interface Props {
  result: WorkbookResult;
  /** The output that is being shown. */
  index: number;
}

export function OutputField(props: {
  label: string;
  outputs: readonly OutputResult[];
  value: number;
  onChange(index: number): void;
}): JSX.Element {
  const options = Object.fromEntries(props.outputs.map((output, index) => [index, titleOf(output)]));
  return (
    <SelectField
      label={props.label}
      options={options}
      value={String(props.value)}
      onChange={(index) => props.onChange(Number(index))}
    />
  );
}

export function Differences({ result, index }: Props): JSX.Element {
  const [, ...rows] = differenceTable(result, index);
  const each = rows.length / result.scenarios.length;
  return (
    <Section title="Scenarios">
      <p class="hint">
        Differences from the workbook as it stands, on the same random numbers. Low and high bound the
        simulation error.
      </p>
      {result.scenarios.map(({ name }, place) => (
        <FigureTable
          caption={name}
          typical={typicalOf(result.outputs[index])}
          rows={[
            ['Figure', 'Difference', 'Low', 'High'],
            ...rows
              .slice(place * each, (place + 1) * each)
              .map(([, label, , , ...difference]) => [label, ...difference]),
          ]}
        />
      ))}
    </Section>
  );
}

function scatterOf(across: OutputResult, up: OutputResult): PlotContent {
  const trials = Array.from(
    { length: Math.min(MOST_POINTS, across.values.length) },
    (_, trial) => trial,
  ).filter((trial) => !Number.isNaN(across.values[trial] + up.values[trial]));
  const [x, y] = [across, up].map(({ values }) => trials.map((trial) => values[trial]));
  return { x: { label: across.name }, y: { label: up.name }, series: [{ mark: 'points', x, y }] };
}

export function Together({ result: { outputs, rankCorrelations }, index }: Props): JSX.Element {
  const [picked, setOther] = useState(1);
  const other = picked < outputs.length && picked !== index ? picked : Number(index === 0);
  const content = useMemo(() => scatterOf(outputs[index], outputs[other]), [outputs, index, other]);
  const rows = outputs.flatMap(({ name }, place) =>
    place === index ? [] : [[name, rankCorrelations[index][place]?.toFixed(2) ?? UNDEFINED]],
  );
  return (
    <Section title="With the other outputs">
      <FigureTable
        caption={`Rank correlation with ${outputs[index].name}`}
        rows={[['Output', 'Correlation'], ...rows]}
      />
      {outputs.length > 2 && (
        <OutputField label="Plot against" outputs={outputs} value={other} onChange={setOther} />
      )}
      <Plot title="Scatter plot" content={content} />
      <p class="hint">The first {counted(content.series[0].x.length, 'trial')}.</p>
    </Section>
  );
}
