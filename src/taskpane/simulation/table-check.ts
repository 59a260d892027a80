import { useEffect, useState } from 'preact/hooks';
import { askAfter } from '../ask';
import { usePane, type Pane } from '../context';
import type { RangeData } from '../ranges';

/** What a look at a table, before any run, has found. */
export function useTableCheck<Found>(
  table: RangeData | undefined,
  look: (pane: Pane, table: RangeData, signal: AbortSignal) => Promise<Found>,
): { found?: Found; fault?: string } {
  const pane = usePane();
  const [check, setCheck] = useState({});
  useEffect(() => {
    setCheck({});
    if (table)
      return askAfter(
        0,
        (signal) => look(pane, table, signal),
        ({ value, fault }) => setCheck({ found: value, fault }),
      );
  }, [table]);
  return check;
}
