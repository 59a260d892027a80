import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { attempt, InputError, isRefusal } from '../../core/errors';
import { clamp } from '../../core/numerics/steps';
import { digitsText, percentText } from '../../reports/sheets/numbers';
import { requiredAmount, typedNumber } from '../entries';
import { amountText } from '../format';
import { Field } from './fields';
import { STOPS, type PercentileCurve, type Reading } from './percentiles';
import { Message } from './status';

/** A marker is set by its level or by its amount, and the curve gives the other. */
export type Setting = { level: number } | { amount: number };

interface MarkerState {
  level: Reading;
  amount: Reading;
  /** The chance of this amount or less. Where the amount itself has a chance, it is more than the level. */
  below: Reading;
}

const MARKER_NAMES = ['Left', 'Right'] as const;

export function markerState(curve: PercentileCurve, setting: Setting): MarkerState {
  const known = 'amount' in setting && curve.levelAt(setting.amount);
  if (known) return { level: known, amount: { value: setting.amount, exact: true }, below: known };
  const level = { value: Math.min('level' in setting ? setting.level : 1, curve.reach), exact: true };
  const amount = curve.amountAt(level.value);
  const below = curve.levelAt(amount.value);
  return { level, amount, below: below && below.value > level.value + 1e-9 ? below : level };
}

/** A guess between two points of the curve shows three digits, after a "≈". */
export function readingText({ value, exact }: Reading, typical?: number): string {
  if (exact) return amountText(value, typical);
  return `≈ ${digitsText(value, 3)}`;
}

/** Near 100% it is the distance from there that keeps its digits. */
export function chanceText({ value, exact }: Reading): string {
  const round = (chance: number): number => Number(Number(chance.toFixed(12)).toPrecision(exact ? 3 : 2));
  return (exact ? '' : '≈ ') + percentText(value > 0.5 ? 1 - round(1 - value) : round(value));
}

/** The chances below, between and above two markers. */
export function chancesOf(markers: readonly MarkerState[]): [label: string, text: string][] {
  const [low, high] = markers.map(({ below }) => below).sort((one, other) => one.value - other.value);
  return [
    ['At or below', chanceText(low)],
    ['Between', chanceText({ value: high.value - low.value, exact: low.exact && high.exact })],
    ['Above', chanceText({ ...high, value: 1 - high.value })],
  ];
}

const KEY_STEPS: Record<string, number> = {
  ...{ ArrowLeft: -1, ArrowDown: -1, PageDown: -10, Home: -Infinity },
  ...{ ArrowRight: 1, ArrowUp: 1, PageUp: 10, End: Infinity },
};

/** The level to which a key moves a marker, if it is such a key. */
function levelAfterKey(key: string, level: number, reach: number): number | undefined {
  const steps = KEY_STEPS[key];
  if (!steps) return undefined;
  const stops = STOPS.filter((stop) => stop <= reach + 1e-12);
  const passed = stops.filter((stop) => (steps > 0 ? stop <= level + 1e-9 : stop < level - 1e-9)).length;
  return stops[clamp(passed + steps - Number(steps > 0), 0, stops.length - 1)];
}

interface MarkerProps {
  curve: PercentileCurve;
  markers: readonly MarkerState[];
  typical?: number;
  onSet(marker: number, setting: Setting): void;
}

/** The two lines over the plot. Dragging is the plot's business, and the keys are theirs. */
export function MarkerLines(props: MarkerProps & { place(x: number): number }): JSX.Element {
  const { curve, markers, typical, onSet, place } = props;
  const places = markers.map(({ amount }) => place(amount.value));
  const press = (marker: number, event: KeyboardEvent): void => {
    const level = levelAfterKey(event.key, markers[marker].level.value, curve.reach);
    if (level === undefined) return;
    event.preventDefault();
    onSet(marker, { level });
  };
  return (
    <>
      <div class="between" style={{ left: Math.min(...places), width: Math.abs(places[1] - places[0]) }} />
      {markers.map(({ level, amount }, marker) => (
        <div
          class="marker"
          style={{ left: places[marker] }}
          role="slider"
          tabIndex={0}
          aria-label={`${MARKER_NAMES[marker]} marker`}
          aria-valuemin={0}
          aria-valuemax={100}
          aria-valuenow={Number((100 * level.value).toFixed(4))}
          aria-valuetext={`${chanceText(level)}: ${readingText(amount, typical)}`}
          onKeyDown={(event) => press(marker, event)}
        />
      ))}
    </>
  );
}

/** A field that shows a value, and hands on what is typed over it at Enter or on leaving. */
function EntryField(props: { label: string; shown: string; onEnter(text: string): void }): JSX.Element {
  const [typed, setTyped] = useState<string>();
  const enter = (): void => {
    if (typed !== undefined) props.onEnter(typed.replace('≈', ''));
    setTyped(undefined);
  };
  const press = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter') return;
    // Otherwise a form around the plot would be sent.
    event.preventDefault();
    enter();
  };
  return (
    <Field label={props.label}>
      {(control) => (
        <input
          {...control}
          type="text"
          autocomplete="off"
          value={typed ?? props.shown}
          onInput={(event) => setTyped(event.currentTarget.value)}
          onKeyDown={press}
          onBlur={enter}
        />
      )}
    </Field>
  );
}

function typedSetting(
  curve: PercentileCurve,
  kind: 'percentile' | 'amount',
  text: string,
  name: string,
): Setting {
  const beyond = `${name} lies beyond the curve, which ends at ${chanceText({ value: curve.reach, exact: true })}.`;
  if (kind === 'amount') {
    const amount = requiredAmount(text, name);
    if (!curve.levelAt(amount)) throw new InputError(beyond);
    return { amount };
  }
  const level = Number((typedNumber(text.replace('%', ''), name) / 100).toPrecision(12));
  if (!(level > 0 && level < 1)) throw new InputError(`${name} must lie between 0% and 100%, such as 99.5%.`);
  if (level > curve.reach + 1e-12) throw new InputError(beyond);
  return { level };
}

/** The chances, and a field for each marker's percentile and amount. */
export function MarkerFields({ curve, markers, typical, onSet }: MarkerProps): JSX.Element {
  const [fault, setFault] = useState<string>();
  // At once: a later effect could wipe out the fault of the next entry.
  useLayoutEffect(() => setFault(undefined), [markers]);
  const fields = (['percentile', 'amount'] as const).flatMap((kind) =>
    markers.map(({ level, amount }, marker) => {
      const label = `${MARKER_NAMES[marker]} ${kind}`;
      const enter = (text: string): void => {
        const setting = attempt(() => typedSetting(curve, kind, text, label));
        if (isRefusal(setting)) setFault(setting.message);
        else onSet(marker, setting);
      };
      const shown = kind === 'amount' ? readingText(amount, typical) : chanceText(level);
      return <EntryField key={label} label={label} shown={shown} onEnter={enter} />;
    }),
  );
  return (
    <>
      <dl class="chances">
        {chancesOf(markers).map(([label, text]) => (
          <div>
            <dt class="hint">{label}</dt>
            <dd>{text}</dd>
          </div>
        ))}
      </dl>
      <div class="marker-fields">{fields}</div>
      {fault && <Message kind="error">{fault}</Message>}
    </>
  );
}
