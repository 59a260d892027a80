import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { clamp } from '../../core/numerics/steps';
import type { ExceedancePoint } from '../../core/simulation/statistics/figures';
import { Button } from './fields';
import { Row } from './layout';
import {
  chancesOf,
  chanceText,
  MarkerFields,
  MarkerLines,
  markerState,
  readingText,
  type Setting,
} from './markers';
import { PercentileCurve, STOPS } from './percentiles';
import { pictureOf, savePicture } from './picture';
import { Plot } from './Plot';
import type { PlotContent } from './plot-types';
import { Message } from './status';

/** In pixels: what the large plot leaves of the window for its fields and buttons. */
const ROOM_BELOW = 290;

interface Props {
  title: string;
  /** Any plot with the amount on its x axis: a histogram, a density or a curve. Keep it with `useMemo`. */
  content: PlotContent;
  /**
   * Known points of the distribution, in any order, from its least value on. Add each VaR that is shown elsewhere,
   * so that a marker at its level gives the same figure. Keep them with `useMemo`.
   */
  points: readonly ExceedancePoint[];
  /** Whether the points are all the values that occur. */
  discrete?: boolean;
  /** The size of amount by which decimals are chosen. */
  typical?: number;
}

function Large(props: { title: string; onClose(): void; children: ComponentChildren }): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} aria-label={props.title} onClose={props.onClose}>
      <div class="stack">{props.children}</div>
    </dialog>
  );
}

/** The main plot of a result. It has two percentile markers, opens large, and can be saved as a picture. */
export function DistributionPlot({ title, content, points, discrete, typical }: Props): JSX.Element {
  const curve = useMemo(() => new PercentileCurve(points, discrete), [points, discrete]);
  const [settings, setSettings] = useState<Setting[]>([{ level: 0.05 }, { level: 0.95 }]);
  const markers = useMemo(
    () => (curve.isEmpty ? [] : settings.map((setting) => markerState(curve, setting))),
    [curve, settings],
  );
  const [isLarge, setLarge] = useState(false);
  const [picture, setPicture] = useState<{ of: unknown[]; url?: string; fault?: string }>();
  const [box, dragged, placeOf] = [useRef<HTMLDivElement>(null), useRef(0), useRef((x: number) => x)];
  if (curve.isEmpty) return <Plot title={title} content={content} />;

  const onSet = (marker: number, setting: Setting): void =>
    setSettings((before) => before.map((other, index) => (index === marker ? setting : other)));
  const shared = { curve, markers, typical, onSet };
  const drag = (x: number, isStart: boolean): void => {
    const [left, right] = markers.map(({ amount }) =>
      Math.abs(placeOf.current(amount.value) - placeOf.current(x)),
    );
    // Of two markers in one place, a press to their right takes the right one.
    if (isStart) dragged.current = Number(right < left || (right === left && x > markers[1].amount.value));
    const level = curve.levelAt(x)?.value ?? curve.reach;
    const misses = STOPS.map((stop) => (stop > curve.reach + 1e-12 ? Infinity : Math.abs(stop - level)));
    onSet(dragged.current, { level: STOPS[misses.indexOf(Math.min(...misses))] });
  };
  const save = (): void => {
    const lines = markers.map(({ level, amount }) => ({
      x: amount.value,
      label: `${chanceText(level)}: ${readingText(amount, typical)}`,
    }));
    const caption = chancesOf(markers).map(([label, text]) => `${label} ${text}`);
    const of = [content, markers];
    const marked = { ...content, markers: [...(content.markers ?? []), ...lines] };
    pictureOf(title, marked, caption.join('  ·  ')).then(
      (url) => (savePicture(title, url), setPicture({ of, url })),
      (error: Error) => setPicture({ of, fault: error.message }),
    );
  };
  const saved = picture?.of[0] === content && picture.of[1] === markers ? picture : undefined;

  const view = (height: number | undefined, button: JSX.Element): JSX.Element => (
    <>
      <Plot
        {...{ title, content, height }}
        onDrag={drag}
        overlay={(place) => {
          // While the large plot is open, it is the one that the pointer can reach.
          if (isLarge === (height !== undefined)) placeOf.current = place;
          return <MarkerLines {...shared} place={place} />;
        }}
      />
      <MarkerFields {...shared} />
      <Row>
        {button}
        <Button onClick={save}>Save as picture</Button>
      </Row>
      {saved?.fault && <Message kind="error">The picture could not be made: {saved.fault}</Message>}
      {saved?.url && (
        <Message kind="success">
          If no file has arrived, as in some versions of Excel, copy the picture from here.
          <img class="picture" src={saved.url} alt={`Picture of the plot ${title}`} />
        </Message>
      )}
    </>
  );
  const close = (): void => box.current?.querySelector('dialog')?.close();
  return (
    <div class="stack" ref={box} role="group" aria-label={`${title}, with markers`}>
      {view(undefined, <Button onClick={() => setLarge(true)}>Open large</Button>)}
      {isLarge && (
        <Large title={title} onClose={() => setLarge(false)}>
          {view(clamp(window.innerHeight - ROOM_BELOW, 240, 620), <Button onClick={close}>Close</Button>)}
        </Large>
      )}
    </div>
  );
}
