import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { addressOf } from '../address';
import { ColumnsRead } from '../components/ColumnsRead';
import { RangeField } from '../components/RangeField';
import { Message } from '../components/status';
import { usePane, useSettings } from '../context';
import { conventionsOf } from '../ranges';
import { AnnualPanel } from './AnnualPanel';
import { askAfter, type Answer } from '../ask';
import { PAUSE } from './calls';
import { describeLosses, readLosses, type Losses } from './losses';
import { FIT_DEFAULTS } from './options';
import { OutputPanel } from './OutputPanel';
import { RiskPanel } from './RiskPanel';
import { TailPanel } from './TailPanel';
import './fit.css';

/** From a list of losses to a tail, a frequency and a severity. */
export function FitView(): JSX.Element {
  const pane = usePane();
  const [options, update] = useSettings('fit', FIT_DEFAULTS);
  const { range } = options;
  const [{ value: losses, fault, stale }, setAnswer] = useState<Answer<Losses>>({});
  const [picks, setPicks] = useState(0);
  const typing = useRef(false);
  const { decimal, dates } = conventionsOf(pane);

  useEffect(() => {
    setAnswer({ stale: range.trim() !== '' });
    if (!range.trim()) return;
    return askAfter(typing.current ? PAUSE : 0, (signal) => readLosses(pane, range, signal), setAnswer);
  }, [range, picks, decimal, dates]);

  /** What belongs to one list of losses must not quietly apply to the next. */
  function changeRange(address: string): void {
    typing.current = true;
    if (address !== range)
      update({ range: address, threshold: '', lower: '', years: '', annual: false, name: '' });
  }

  function pick(): void {
    typing.current = false;
    setPicks(picks + 1);
  }

  /** Whatever is written rests on the cells as they are now. */
  async function reread(signal: AbortSignal): Promise<Losses> {
    const value = await readLosses(pane, addressOf((losses as Losses).range.place), signal);
    const isSame = JSON.stringify(value.range.cells) === JSON.stringify(losses?.range.cells);
    if (!isSame) setAnswer((shown) => (shown.value === losses ? { value } : shown));
    return value;
  }

  return (
    <>
      <RangeField
        label="Losses"
        value={range}
        onChange={changeRange}
        onPick={pick}
        hint={
          losses
            ? describeLosses(losses)
            : 'Select a column of losses, or a table with the heading Loss, and perhaps Date, Deductible, Limit or Capped.'
        }
      />
      <ColumnsRead columns={losses?.columns} />
      {stale && <progress aria-label="Reading the losses" />}
      {fault && <Message kind="error">{fault}</Message>}
      {losses?.range.warning && <Message kind="warning">{losses.range.warning}</Message>}
      {losses && (
        <>
          <AnnualPanel losses={losses} options={options}>
            <TailPanel losses={losses} options={options} update={update} />
            <RiskPanel losses={losses} options={options} update={update} />
          </AnnualPanel>
          <OutputPanel losses={losses} options={options} update={update} reread={reread} />
        </>
      )}
    </>
  );
}
