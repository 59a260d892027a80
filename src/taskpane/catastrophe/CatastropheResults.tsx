import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { CatastropheResult } from '../../core/catastrophe/analysis';
import type { CurvePoint } from '../../core/catastrophe/model';
import {
  curveTable,
  LAYER_ROWS,
  layerNotes,
  layerTable,
  layerText,
  momentRows,
  RANK_NOTE,
  simulatedMoments,
  simulationText,
  typicalLoss,
} from '../../reports/catastrophe/tables';
import { tailOf } from '../../reports/simulation/estimates';
import { FigureTable, Headlines } from '../components/figures';
import { Section } from '../components/layout';
import { Plot } from '../components/Plot';
import type { PlotContent, PlotSeries } from '../components/plot-types';
import { Messages } from '../components/status';
import { amountText, countText } from '../format';
import { headlineOf } from '../simulation/headlines';

type Curve = readonly CurvePoint<number | null>[];

const percent = new Intl.NumberFormat('en-US', { style: 'percent', maximumSignificantDigits: 4 });

function seriesOf(curve: Curve, mark: 'line' | 'points'): PlotSeries[] {
  return (['oep', 'aep'] as const).map((basis, colour) => {
    const points = curve.filter((point) => point[basis] !== null);
    return {
      name: mark === 'line' ? basis.toUpperCase() : undefined,
      mark,
      colour,
      x: points.map(({ returnPeriod }) => returnPeriod),
      y: points.map((point) => point[basis] as number),
    };
  });
}

function plotOf({ curve, simulated }: CatastropheResult): PlotContent {
  return {
    x: { label: 'Return period in years', logarithmic: true },
    y: { label: 'Loss' },
    series: [...seriesOf(curve, 'line'), ...(simulated ? seriesOf(simulated.curve, 'points') : [])],
  };
}

/** The pane has room for two of a curve's four columns side by side. */
function CurveTable(props: { caption: string; curve: Curve; first: 1 | 3; typical: number }): JSX.Element {
  const { caption, curve, first, typical } = props;
  const rows = curveTable(curve)
    .slice(1)
    .map((row) => [countText(row[0] as number), row[first], row[first + 1]]);
  return <FigureTable caption={caption} rows={[['Years', 'OEP', 'AEP'], ...rows]} typical={typical} />;
}

function layerRowsOf(result: CatastropheResult): ReturnType<typeof layerTable> {
  return layerTable(result).map((row, index) =>
    row.map((cell) =>
      typeof cell === 'number' && !LAYER_ROWS[index - 1].isAmount ? percent.format(cell) : cell,
    ),
  );
}

export function CatastropheResults({ result }: { result: CatastropheResult }): JSX.Element {
  const { curve, simulated, terms } = result;
  const plot = useMemo(() => plotOf(result), [result]);
  const typical = typicalLoss(result);
  const figures = simulated
    ? [
        ...simulatedMoments(simulated),
        ...simulated.total.levels.flatMap((_, index) => tailOf(simulated.total, index)),
      ].map((estimate) => headlineOf(estimate, typical))
    : momentRows(result).map(([label, value]) => ({ label, value: amountText(value, typical) }));
  const source = result.facts.kind === 'events' ? ', exact' : '';
  return (
    <>
      <Section title="Annual loss">
        <Headlines figures={figures} />
        <Messages kind="info" texts={result.notes} />
        <Plot title="Loss by return period" content={plot} />
        <p class="hint">
          OEP is for a year's largest loss, and AEP for its total.
          {simulated && ` The lines are exact, and the points are from ${simulationText(simulated)}.`}
        </p>
        <CurveTable caption={`Loss${source}`} curve={curve} first={1} typical={typical} />
        {simulated && (
          <>
            <CurveTable caption="Loss, simulated" curve={simulated.curve} first={1} typical={typical} />
            <p class="hint">{RANK_NOTE} The sheet has their simulation error.</p>
          </>
        )}
        <CurveTable caption={`TVaR${source}`} curve={curve} first={3} typical={typical} />
      </Section>
      {terms && (
        <Section title="Layer">
          <FigureTable caption={layerText(terms)} rows={layerRowsOf(result)} typical={typical} />
          <p class="hint">{layerNotes(result).join(' ')}</p>
        </Section>
      )}
    </>
  );
}
