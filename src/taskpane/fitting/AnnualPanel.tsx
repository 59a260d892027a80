import type { ComponentChildren, JSX } from 'preact';
import type { FamilyComparison } from '../../core/fitting/uncertainty/families';
import type { FitInterval } from '../../core/fitting/uncertainty/intervals';
import { percentText } from '../../reports/sheets/numbers';
import { FigureTable, Headlines, type Headline } from '../components/figures';
import { Section } from '../components/layout';
import { Message, Messages } from '../components/status';
import { amountText } from '../format';
import { useSettledCall } from './calls';
import type { PanelProps } from './losses';
import { choiceOf, inputsOfFit, levelOf } from './options';
import { PlotOrReason } from './PlotOrReason';

/** Families with a smaller weight are only named. */
const LEAST_WEIGHT = 0.001;

const figureText = (figure: number | string): string =>
  typeof figure === 'string' ? 'out of reach' : figure < Infinity ? amountText(figure) : 'infinite';

function headline(label: string, value: number, interval?: FitInterval | string, basis?: string): Headline {
  const details =
    typeof interval === 'object'
      ? [`${figureText(interval.low)} to ${figureText(interval.high)}`, basis]
      : [];
  return { label, value: figureText(value), details };
}

function Families({ families, refused }: FamilyComparison): JSX.Element {
  const shown = families.filter(({ weight }) => weight >= LEAST_WEIGHT);
  const others = families.slice(shown.length).map(({ name }) => name);
  const rows = shown.map((each) => [
    each.name,
    `${(100 * each.weight).toFixed(1)}%`,
    figureText(each.var),
    figureText(each.es),
  ]);
  return (
    <>
      <FigureTable caption="Annual figures by family" rows={[['Family', 'Weight', 'VaR', 'ES'], ...rows]} />
      <p class="hint">
        A weight is the support that the AIC gives to a family.
        {others.length > 0 && ` Below ${percentText(LEAST_WEIGHT)}: ${others.join(', ')}.`}
        {refused.length > 0 && ` No fit: ${refused.map(({ family }) => family).join(', ')}.`}
      </p>
    </>
  );
}

/**
 * The annual figures above the panels that lead to them, and their curve and rivals below. The slower parts wait
 * for the quicker ones, so that one worker is busy at a time.
 */
export function AnnualPanel({
  losses,
  options,
  children,
}: Omit<PanelProps, 'update'> & { children: ComponentChildren }): JSX.Element {
  const { data } = losses;
  const inputs = [...inputsOfFit(options, losses), options.level];
  const { threshold, lower, frequency, period, years, annual, level } = options;
  const figures = useSettledCall(
    'annualFigures',
    () => [data, choiceOf(options, losses), levelOf(options)],
    inputs,
  );
  const isFitted = !figures.stale && !figures.fault;
  const year = useSettledCall(
    'studyYear',
    () => [data, choiceOf(options, losses), [levelOf(options)]],
    inputs,
    isFitted,
  );
  const families = useSettledCall(
    'studyFamilies',
    () => [data, choiceOf(options, losses), levelOf(options)],
    [losses, threshold, lower, frequency, period, years, annual, level],
    !figures.stale && !(isFitted && year.stale),
  );
  const study = isFitted && !year.stale ? year.value : undefined;
  const intervals = study?.intervals[0];
  const name = figures.value && percentText(figures.value.level);
  return (
    <>
      <div class="stack fitted annual" role="group" aria-label="Annual figures" aria-busy={figures.stale}>
        {figures.value && (
          <Headlines
            figures={[
              headline(`Annual VaR ${name}`, figures.value.var, intervals?.var, study?.basis),
              headline(`Annual ES ${name}`, figures.value.es, intervals?.es, study?.basis),
            ]}
          />
        )}
        {figures.fault && <p class="hint">No annual VaR yet. {figures.fault}</p>}
        {(figures.stale || (isFitted && year.stale)) && (
          <progress aria-label="Finding what the losses allow" />
        )}
        {isFitted && !year.stale && year.fault && <Message kind="warning">{year.fault}</Message>}
      </div>
      {children}
      {(isFitted || families.value) && (
        <Section title="Annual loss">
          {study && <PlotOrReason plot={study.curve} />}
          <Messages kind="warning" texts={study?.warnings} />
          {families.stale && <progress aria-label="Comparing the families" />}
          {!families.stale && families.fault && <Message kind="warning">{families.fault}</Message>}
          {!families.stale && families.value && <Families {...families.value} />}
        </Section>
      )}
    </>
  );
}
