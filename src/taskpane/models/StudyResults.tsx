import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import {
  curveName,
  leadingRows,
  measureLabel,
  METHOD_NAMES,
  monteCarloNote,
  placesOf,
  shownCurves,
  shownFigures,
  typicalFigure,
  type Measure,
  type ModelStudy,
} from '../../reports/models/sheet';
import { clipped, percentText } from '../../reports/sheets/numbers';
import { DistributionPlot } from '../components/DistributionPlot';
import { CheckField, useLevelField } from '../components/fields';
import { FigureTable, Headlines } from '../components/figures';
import { Row, Section } from '../components/layout';
import { Plot } from '../components/Plot';
import type { PlotContent, PlotSeries } from '../components/plot-types';
import { Messages } from '../components/status';
import { amountText } from '../format';
import { methodNotes } from './notes';

/** The exact methods lie on one another, so the later ones let the first show through. */
const MARKS: Record<string, PlotSeries['mark']> = { cf: 'dashed', panjer: 'dashed', montecarlo: 'points' };
const COLOURS = Object.keys(METHOD_NAMES).slice(1);

function plotOf(
  study: ModelStudy,
  measure: Measure,
  logarithmic: boolean,
  ticked: readonly string[],
): PlotContent {
  const x = placesOf(study, measure);
  const line = study.discrete && measure === 'tail' ? 'steps' : 'line';
  return {
    x: { label: 'Loss', logarithmic: logarithmic && x[0] > 0 },
    y: { label: measureLabel(study, measure), logarithmic },
    series: shownCurves(study, ticked).map((curve) => ({
      name: curveName(study, curve),
      mark: MARKS[curve.method] === 'points' || !study.discrete ? (MARKS[curve.method] ?? line) : line,
      colour: Math.max(COLOURS.indexOf(curve.method), 0),
      x,
      y: logarithmic ? shownFigures(study, curve, measure) : curve[measure],
    })),
  };
}

function deviationText(deviation?: number): string {
  if (deviation === undefined) return '';
  const size = Math.abs(100 * deviation);
  return size < 0.005
    ? '0'
    : `${deviation < 0 ? '−' : '+'}${size.toFixed(size < 1 ? 2 : size < 100 ? 1 : 0)}%`;
}

function Comparison({ study }: { study: ModelStudy }): JSX.Element {
  const [index, levelField] = useLevelField(study.levels);
  const name = percentText(study.levels[index]);
  const figures = study.figures.filter(({ level }) => percentText(level) === name);
  const rows = figures.map((row) => [
    METHOD_NAMES[row.method],
    row.var ?? '–',
    deviationText(row.varDeviation),
    row.es ?? '–',
  ]);
  return (
    <Section title="Methods compared">
      {levelField}
      <FigureTable
        caption={`VaR and ES at ${name}`}
        rows={[['Method', 'VaR', 'Off by', 'ES'], ...rows]}
        typical={typicalFigure(study)}
      />
      <p class="hint">{monteCarloNote(study)}</p>
      <Messages kind="info" texts={methodNotes(figures)} />
    </Section>
  );
}

interface Props {
  study: ModelStudy;
  /** The methods whose curves are drawn beside the exact one. */
  ticked: readonly string[];
  onTick(ticked: string[]): void;
}

function MethodTicks({ study, ticked, onTick }: Props): JSX.Element {
  return (
    <fieldset>
      <legend>Also draw</legend>
      <Row>
        {study.curves.slice(1).map(({ method }) => (
          <CheckField
            key={method}
            label={METHOD_NAMES[method]}
            value={ticked.includes(method)}
            onChange={(on) => onTick(on ? [...ticked, method] : ticked.filter((other) => other !== method))}
          />
        ))}
      </Row>
    </fieldset>
  );
}

export function StudyResults(props: Props): JSX.Element {
  const { study, ticked } = props;
  const [logarithmic, setLogarithmic] = useState(true);
  const [density, tail] = useMemo(
    () => [plotOf(study, 'density', logarithmic, ticked), plotOf(study, 'tail', logarithmic, ticked)],
    [study, logarithmic, ticked.join()],
  );
  const headlines = leadingRows(study).map(([label, value]) => ({
    label: String(label),
    value: typeof value === 'number' ? amountText(value, typicalFigure(study)) : String(value),
  }));
  return (
    <>
      <Section title="Exact figures">
        <p class="hint">{clipped(study.text, 300)}</p>
        <Messages kind="warning" texts={study.hints} />
        <Headlines figures={headlines} />
        {study.amounts.length > 1 && (
          <>
            <DistributionPlot
              title={density.y.label}
              content={density}
              points={study.points}
              discrete={study.discrete}
              typical={typicalFigure(study)}
            />
            <Plot title="Tail" content={tail} />
            {study.curves.length > 1 && <MethodTicks {...props} />}
            <CheckField label="Logarithmic axes" value={logarithmic} onChange={setLogarithmic} />
          </>
        )}
      </Section>
      <Comparison study={study} />
    </>
  );
}
