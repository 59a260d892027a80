import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Services } from '../../workers/services';
import { FigureTable } from '../components/figures';
import { Fold } from '../components/layout';
import { Message } from '../components/status';
import type { Answer } from '../ask';
import { useSettledCall } from './calls';
import type { PanelProps } from './losses';
import { lowerOf, thresholdOf } from './options';

interface TableProps {
  answer: Answer<Awaited<ReturnType<Services['rankFamilies']>>>;
  spliced: boolean;
  onShown(shown: boolean): void;
}

function RankingTable({ answer: { value, fault, stale }, spliced, onShown }: TableProps): JSX.Element {
  useEffect(() => {
    onShown(true);
    return () => onShown(false);
  }, []);
  if (stale) return <progress aria-label="Fitting every family" />;
  if (!value) return <Message kind="error">{fault}</Message>;
  const rows = value.ranked.map(({ family, aic, distance }) => [
    family,
    aic.toFixed(1),
    Number.isNaN(distance) ? '' : distance.toFixed(3),
  ]);
  return (
    <>
      <FigureTable
        caption={spliced ? 'As the body under the GPD tail, best first' : 'Without a GPD tail, best first'}
        rows={[['Family', 'AIC', 'KS distance'], ...rows]}
      />
      {value.refused.length > 0 && (
        <p class="hint">No fit: {value.refused.map(({ family }) => family).join(', ')}.</p>
      )}
    </>
  );
}

/** The families as they would be used. They are fitted while the fold is open, and again only for other data. */
export function Ranking({ losses, options }: Omit<PanelProps, 'update'>): JSX.Element {
  const [shown, setShown] = useState(false);
  const { spliced } = options;
  const answer = useSettledCall(
    'rankFamilies',
    () => [
      losses.data.claims,
      { lower: lowerOf(options) ?? -Infinity, upper: Infinity },
      'losses',
      spliced ? thresholdOf(options, losses.defaultThreshold) : undefined,
    ],
    [losses, options.lower, spliced && options.threshold],
    shown,
  );
  return (
    <Fold title="Compare families">
      <RankingTable answer={answer} spliced={spliced} onShown={setShown} />
    </Fold>
  );
}
