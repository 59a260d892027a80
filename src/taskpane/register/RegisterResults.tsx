import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { sumOver } from '../../core/numerics/sums';
import type { SimulationResult } from '../../core/register/types';
import type { Figures } from '../../core/simulation/statistics/figures';
import { percentText } from '../../reports/sheets/numbers';
import { capitalMatrix } from '../../reports/register/capital';
import { diversification, hasLongTail } from '../../reports/register/tables';
import { estimatesOf, tailOf, typicalOf } from '../../reports/simulation/estimates';
import { varMarkers } from '../../reports/simulation/front-page';
import { runText, UNDEFINED } from '../../reports/simulation/tables';
import { DistributionPlot } from '../components/DistributionPlot';
import { useLevelField } from '../components/fields';
import { FigureTable, Headlines, type Headline } from '../components/figures';
import { Section } from '../components/layout';
import { Plot } from '../components/Plot';
import { barsOf, coordinatesOf, type PlotContent } from '../components/plot-types';
import { Messages } from '../components/status';
import { amountText } from '../format';
import { headlineOf, markerPoints } from '../simulation/headlines';

/** The pane lists the largest; the sheet has them all. */
const MOST_ROWS = 12;

function headlines(result: SimulationResult): Headline[] {
  const typical = typicalOf(result.total);
  const gross = result.gross && estimatesOf(result.gross.total);
  return estimatesOf(result.total).map((estimate, index) => {
    const { details = [], ...headline } = headlineOf(estimate, typical);
    if (!gross) return { ...headline, details };
    const before = headlineOf(gross[index], typical);
    const error = gross[index].isExact ? 'exact' : before.details?.at(-1) || '';
    return { ...headline, details: [...details, `Gross ${before.value} (${error.toLowerCase()})`] };
  });
}

function plots(result: SimulationResult): [PlotContent, PlotContent] {
  const { histogram, exceedance, total, request } = result;
  const exact = total.exact?.levels ?? [];
  const x = { label: 'Annual loss' };
  const markers = varMarkers(total).filter((marker) => marker.x <= histogram.edges[histogram.counts.length]);
  const curve = coordinatesOf(exceedance);
  const points = exact.length > 0 && {
    x: exact.map((level) => level.var),
    y: exact.map(({ level }) => 1 - level),
  };
  return [
    {
      x,
      y: { label: 'Share of trials' },
      series: [barsOf(histogram, request.trials)],
      markers: markers.slice(0, 1),
    },
    {
      x: { ...x, logarithmic: hasLongTail(result) },
      y: { label: 'Probability of a larger loss', logarithmic: true },
      series: points
        ? [
            { name: 'Simulated', mark: 'line', ...curve },
            { name: 'Exact VaR', mark: 'points', ...points },
          ]
        : [{ mark: 'line', ...curve }],
    },
  ];
}

function Shares(props: {
  label: string;
  rows: Figures[];
  index: number;
  typical: number;
}): JSX.Element | null {
  const { label, rows, index, typical } = props;
  if (rows.length === 0) return null;
  const size = ({ levels }: Figures): number => levels[index].contribution ?? levels[index].var;
  const largest = [...rows].sort((a, b) => size(b) - size(a)).slice(0, MOST_ROWS);
  const own = largest.map((figures) => tailOf(figures, index)[0]);
  const body = largest.map(({ name, levels }, row) => [
    name,
    own[row].value,
    levels[index].contribution ?? UNDEFINED,
  ]);
  const heading = own.every(({ isExact }) => isExact) ? 'Own VaR, exact' : 'Own VaR';
  const caption = `By ${label.toLowerCase()}${rows.length > MOST_ROWS ? `: the largest ${MOST_ROWS} of ${rows.length}` : ''}`;
  return (
    <FigureTable caption={caption} rows={[[label, heading, 'ES contribution'], ...body]} typical={typical} />
  );
}

function Matrix({ result, index }: { result: SimulationResult; index: number }): JSX.Element | null {
  const matrix = capitalMatrix(result, index);
  if (!matrix) return null;
  const { businessLines, eventTypes, values, shades, measure } = matrix;
  const sum = sumOver(values.flat(), (value) => value ?? 0);
  if (!(sum > 0)) return null;
  const rows = values.map((cells, row) => [
    businessLines[row],
    ...cells.map((value) => (value === null ? null : ((100 * value) / sum).toFixed(0))),
  ]);
  return (
    <>
      <FigureTable
        caption={`${measure}, in percent`}
        rows={[['Business line', ...eventTypes.map((_, column) => column + 1)], ...rows]}
        shades={shades}
      />
      <p class="hint">
        Event types: {eventTypes.map((name, column) => `${column + 1}\u00a0${name}`).join(' · ')}
      </p>
    </>
  );
}

function Allocation({ result }: { result: SimulationResult }): JSX.Element {
  const [index, levelField] = useLevelField(result.request.levels);
  const shared = { index, typical: typicalOf(result.total) };
  const [alone, together] = diversification(result, index).map((value) => amountText(value, shared.typical));
  return (
    <Section title="Allocation">
      {levelField}
      <Headlines
        figures={[
          { label: 'Sum of own VaRs', value: alone },
          { label: 'Diversified VaR', value: together },
        ]}
      />
      <Matrix result={result} index={index} />
      <Shares label="Business line" rows={result.businessLines} {...shared} />
      <Shares label="Event type" rows={result.eventTypes} {...shared} />
      <Shares label="Risk" rows={result.risks} {...shared} />
      <p class="hint">The contributions are simulated, have no interval, and add up to the simulated ES.</p>
    </Section>
  );
}

export function RegisterResults({ result }: { result: SimulationResult }): JSX.Element {
  const [histogram, curve] = useMemo(() => plots(result), [result]);
  const points = useMemo(() => markerPoints(result.exceedance, result.total), [result]);
  const figures = useMemo(() => headlines(result), [result]);
  return (
    <>
      <Section title={result.gross ? 'Annual loss, net of insurance' : 'Annual loss'}>
        <p class="hint">{runText(result.request)}. The simulation error is a 95% interval.</p>
        <Headlines figures={figures} />
        <Messages kind="info" texts={result.notes} />
        <DistributionPlot
          title="Histogram"
          content={histogram}
          points={points}
          typical={typicalOf(result.total)}
        />
        {result.histogram.beyond > 0 && (
          <p class="hint">
            The chance of a loss beyond the last bar is{' '}
            {percentText(Number((result.histogram.beyond / result.request.trials).toPrecision(2)))}.
          </p>
        )}
        <Plot title="Exceedance curve" content={curve} />
      </Section>
      {result.risks.length > 1 && <Allocation result={result} />}
    </>
  );
}
