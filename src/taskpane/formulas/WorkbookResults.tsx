import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { attempt } from '../../core/errors';
import { chanceAbove } from '../../core/formulas/analysis/trials';
import { titleOf, type OutputResult } from '../../core/formulas/simulation/types';
import { cumulativeCurve, shapeOf } from '../../reports/formulas/shape';
import { addInTable, agreementText, BASE_CASE, percentileTable } from '../../reports/formulas/tables';
import { meanOf, stdevOf, typicalOf } from '../../reports/simulation/estimates';
import { runText, UNDEFINED } from '../../reports/simulation/tables';
import { DistributionPlot } from '../components/DistributionPlot';
import { TextField } from '../components/fields';
import { FigureTable, Headlines } from '../components/figures';
import { Fold, Section } from '../components/layout';
import { Plot } from '../components/Plot';
import { barsOf, type PlotContent } from '../components/plot-types';
import { Messages } from '../components/status';
import { usePane, useSettings } from '../context';
import { typedAmount, typedNumber } from '../entries';
import { amountText, countText } from '../format';
import { conventionsOf } from '../ranges';
import { headlineOf } from '../simulation/headlines';
import { CellLink } from './CellLink';
import { Differences, OutputField, Together } from './Comparisons';
import { Drivers } from './Drivers';
import { WORKBOOK_DEFAULTS } from './options';
import type { PaneResult } from './run';
import { SingleTrial } from './SingleTrial';

function plotsOf(
  { outputs, scenarios }: PaneResult,
  index: number,
): Record<'histogram' | 'cumulative', PlotContent> {
  const { name, values, errors } = outputs[index];
  const { histogram } = shapeOf(outputs[index]);
  const cases = [{ name: scenarios.length > 0 ? BASE_CASE : undefined, outputs }, ...scenarios];
  return {
    histogram: {
      x: { label: name },
      y: { label: 'Share of trials' },
      series: [barsOf(histogram, values.length - errors)],
    },
    cumulative: {
      x: { label: name },
      y: { label: 'Chance of no more', domain: [0, 1] },
      series: cases.map((one) => ({ name: one.name, mark: 'line', ...cumulativeCurve(one.outputs[index]) })),
    },
  };
}

/** Three digits of the chance, or of what it lacks of 100%. */
function chanceText(chance: number): string {
  const small = Math.min(chance, 1 - chance);
  return `${(100 * chance).toFixed(small > 0 ? Math.max(-Math.floor(Math.log10(small)), 1) : 0)}%`;
}

function Chance({ output }: { output: OutputResult }): JSX.Element {
  const conventions = conventionsOf(usePane());
  const [{ amount: text }, update] = useSettings('workbook', WORKBOOK_DEFAULTS);
  const found = useMemo(
    () =>
      attempt(() => {
        // For a ratio, "1.000" is not a thousand.
        const isSmall = Math.max(output.most, -output.least) < 100 && text.trim() !== '';
        const amount =
          isSmall || /%|^\s*-?0/.test(text)
            ? typedNumber(text, 'The amount')
            : typedAmount(text, 'The amount', conventions);
        return amount === undefined ? undefined : { amount, ...chanceAbove(output.values, amount) };
      }),
    [output, text, conventions.decimal],
  );
  return (
    <>
      <TextField
        label="Chance of more than"
        placeholder="An amount"
        value={text}
        onChange={(amount) => update({ amount })}
      />
      {found instanceof Error ? (
        <p class="hint" role="status">
          {found.message}
        </p>
      ) : (
        found && (
          <Headlines
            figures={[
              {
                label: `More than ${found.amount.toLocaleString('en-US', { maximumSignificantDigits: 15 })}`,
                value: chanceText(found.value),
                details: [`Simulation error ${chanceText(found.low)} to ${chanceText(found.high)}`],
              },
              { label: 'That or less', value: chanceText(1 - found.value) },
            ]}
          />
        )
      )}
    </>
  );
}

function Figures({ result, index }: { result: PaneResult; index: number }): JSX.Element {
  const output = result.outputs[index];
  const typical = typicalOf(output);
  const plots = useMemo(() => plotsOf(result, index), [output]);
  const { histogram, before, points, discrete } = shapeOf(output);
  const spread = {
    ...headlineOf(stdevOf(output), typical),
    details: [
      `The trials range from ${amountText(output.least, typical)} to ${amountText(output.most, typical)}`,
    ],
  };
  return (
    <>
      {output.failures.map(({ value, cell }) => (
        <p class="hint">
          Go to where {value} first arises: <CellLink cell={cell} />
        </p>
      ))}
      <Headlines figures={[headlineOf(meanOf(output), typical), spread]} />
      <DistributionPlot
        key={output.cell}
        title="Histogram"
        content={plots.histogram}
        points={points}
        discrete={discrete}
        typical={typical}
      />
      {before + histogram.beyond > 0 && (
        <p class="hint">
          Trials outside the bars: {countText(before)} to the left, and {countText(histogram.beyond)} to the
          right.
        </p>
      )}
      <FigureTable
        caption="Percentiles, with their simulation error"
        rows={percentileTable(output).map((row) => row.slice(0, 4))}
        typical={typical}
      />
      <Plot title="Cumulative curve" content={plots.cumulative} />
      <Chance output={output} />
    </>
  );
}

export function WorkbookResults({ result }: { result: PaneResult }): JSX.Element {
  const { request, inspection, outputs, scenarios, statistics, notes } = result;
  const [chosen, setChosen] = useState(0);
  const index = chosen < outputs.length ? chosen : 0;
  const output = outputs[index];
  return (
    <>
      {outputs.length > 1 && (
        <OutputField label="Output" outputs={outputs} value={index} onChange={setChosen} />
      )}
      <Section title={titleOf(output)}>
        <p class="hint">
          {runText(request)}. {agreementText(inspection)} The simulation error is a 95% interval.
        </p>
        <Messages kind="info" texts={notes.filter((note) => !output.warnings.includes(note))} />
        <Messages kind="warning" texts={output.warnings} />
        <Figures result={result} index={index} />
      </Section>
      {scenarios.length > 0 && <Differences result={result} index={index} />}
      {output.sensitivity.length > 0 && <Drivers key={output.cell} output={output} />}
      <SingleTrial result={result} output={output} />
      {outputs.length > 1 && <Together result={result} index={index} />}
      {statistics.length > 0 && (
        <FigureTable
          caption="Figures that cells ask of this run"
          rows={[['Cell', 'Value'], ...statistics.map((one) => [titleOf(one), one.value ?? UNDEFINED])]}
        />
      )}
      {inspection.addIns.length > 0 && (
        <Fold title="Other add-ins' functions" state={countText(inspection.addIns.length)}>
          <FigureTable caption="What each was taken for" rows={addInTable(inspection).slice(0, 201)} />
        </Fold>
      )}
    </>
  );
}
