import type { JSX } from 'preact';
import { fitBasis } from '../../reports/fitting/capital';
import { digitsText, percentText } from '../../reports/sheets/numbers';
import type { TailView } from '../../workers/fitting-services';
import { Headlines, type Headline } from '../components/figures';
import { Message } from '../components/status';
import { amountText, countText } from '../format';
import type { Answer } from '../ask';

/** Fewer excesses give intervals that cannot be trusted. */
const FEW_EXCESSES = 25;

function headlines({ level, figures, tail }: TailView): Headline[] {
  if (!figures || !tail) return [];
  const estimates = { VaR: figures.valueAtRisk, ES: figures.expectedShortfall };
  return Object.entries(estimates).map(([name, { value, interval }]) => {
    const text = (amount: number): string =>
      amount < Infinity ? amountText(amount, Math.min(value, amount)) : '∞';
    return {
      label: `${name} ${percentText(level)}, one loss`,
      value: value < Infinity ? text(value) : 'infinite',
      details: [interval.map(text).join(' to '), `95%, ${fitBasis(tail.exceedances)}`],
    };
  });
}

function tailText({ tail, threshold, shapeInterval = [NaN, NaN] }: TailView): string | undefined {
  if (!tail) return undefined;
  const [shape, low, high] = [tail.shape, ...shapeInterval].map((value) => value.toFixed(2));
  const start = digitsText(threshold, 7);
  const count = `${tail.exceedances < FEW_EXCESSES ? 'Only ' : ''}${countText(tail.exceedances)}`;
  return `${count} losses above ${start}. Shape ${shape} (${low} to ${high}).`;
}

/** The figures of one loss. They stay in view while the plots scroll by. */
export function TailFigures({ answer }: { answer: Answer<TailView> }): JSX.Element {
  const view = answer.value;
  const fault = answer.fault ?? view?.fault;
  return (
    <div class="tail-figures" role="group" aria-label="Tail figures">
      {view?.figures && <Headlines figures={headlines(view)} />}
      {fault && <Message kind="warning">{fault}</Message>}
      {view?.tail && <p class="hint">{tailText(view)}</p>}
    </div>
  );
}
