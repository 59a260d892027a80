import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { FirstFigures } from '../../core/formulas/simulation/types';
import { percentileTable } from '../../reports/formulas/tables';
import { meanOf, typicalOf } from '../../reports/simulation/estimates';
import { FigureTable, Headlines } from '../components/figures';
import { Section } from '../components/layout';
import { countText } from '../format';
import { headlineOf } from '../simulation/headlines';

/** Shown while a long run goes on, so that a wrong model can be cancelled early. */
export function FirstTrials({ trials, leftOut, figures }: FirstFigures): JSX.Element {
  const typical = typicalOf(figures);
  const element = useRef<HTMLDivElement>(null);
  useEffect(
    () => void element.current?.querySelector('.headlines')?.scrollIntoView({ block: 'nearest' }),
    [],
  );
  return (
    <div ref={element}>
      <Section title={`First figures of ${figures.name}`}>
        <p class="hint">
          From {countText(trials)} trials only, while the run goes on.
          {leftOut > 0 && ` They leave out ${countText(leftOut)} that gave no number.`}
        </p>
        <Headlines figures={[headlineOf(meanOf(figures), typical)]} />
        <FigureTable
          caption="First percentiles, with their simulation error"
          rows={percentileTable(figures).map((row) => row.slice(0, 4))}
          typical={typical}
        />
      </Section>
    </div>
  );
}
