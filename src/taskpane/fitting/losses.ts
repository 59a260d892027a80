import { countUpTo } from '../../core/numerics/sample-statistics';
import { digitsText } from '../../reports/sheets/numbers';
import { callWorker } from '../../workers/client';
import type { Exploration } from '../../workers/fitting-services';
import type { OptionProps, Pane } from '../context';
import { countText } from '../format';
import { readRange, type RangeData } from '../ranges';
import type { FitOptions } from './options';

export interface Losses extends Exploration {
  range: RangeData;
}

export async function readLosses(pane: Pane, address: string, signal?: AbortSignal): Promise<Losses> {
  const range = await readRange(pane, address);
  return { ...(await callWorker(pane.spawn, 'exploreLosses', [range.cells, range.options], signal)), range };
}

/** What was read, so that the user can tell whether it is what they meant. */
export function describeLosses({ sorted, outline, years }: Losses): string {
  const { size, capped, banded, truncated } = outline;
  const show = (amount: number): string => digitsText(amount, 7);
  const zeros = countUpTo(sorted, 0) - countUpTo(sorted, -Number.MIN_VALUE);
  const terms = [
    capped > 0 && `${countText(capped)} ${capped === 1 ? 'is' : 'are'} capped`,
    banded > 0 && `${countText(banded)} ${banded === 1 ? 'lies' : 'lie'} in a band`,
    truncated > 0 && `${countText(truncated)} ${truncated === 1 ? 'has' : 'have'} a deductible`,
  ].filter(Boolean);
  return (
    `${countText(size)} ${terms.length > 0 ? 'claims' : 'losses'} from ${show(sorted[0])} to ${show(sorted[sorted.length - 1])}, ` +
    (zeros > 0 ? `${countText(zeros)} of them 0 (perhaps blanks), ` : '') +
    (years ? `dated ${[...new Set(years)].join(' to ')}.` : 'without dates.') +
    (terms.length > 0 ? ` ${terms.join(', and ')}. The fit is of the loss from the ground up.` : '')
  );
}

/** What each part of the view is given. */
export interface PanelProps extends OptionProps<FitOptions> {
  losses: Losses;
}
