import type { JSX } from 'preact';
import type { InterimFigures } from '../../core/simulation/engine/job';
import { percentileTable } from '../../reports/formulas/tables';
import { meanOf, typicalOf } from '../../reports/simulation/estimates';
import { FigureTable, Headlines } from '../components/figures';
import { Section } from '../components/layout';
import { countText } from '../format';
import { headlineOf } from '../simulation/headlines';

/** Shown while a long run goes on, so that a wrong model can be cancelled early. */
export function FirstFigures({ trials, leftOut, figures }: InterimFigures): JSX.Element {
  const typical = typicalOf(figures);
  return (
    <Section title={`${figures.name}, so far`}>
      <p class="hint">
        From the first {countText(trials)} trials. The figures will still move.
        {leftOut > 0 && ` They leave out ${countText(leftOut)} that gave no number.`}
      </p>
      <Headlines figures={[headlineOf(meanOf(figures), typical)]} />
      <FigureTable
        caption="Percentiles so far, with their simulation error"
        rows={percentileTable(figures).map((row) => row.slice(0, 4))}
        typical={typical}
      />
    </Section>
  );
}
