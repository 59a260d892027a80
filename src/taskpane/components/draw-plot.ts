import {
  areaY,
  dot,
  line,
  plot,
  rect,
  rectY,
  ruleX,
  text,
  type Markish,
  type ScaleOptions,
} from '@observablehq/plot';
import { extremes } from '../../core/numerics/sample-statistics';
import { roundStep } from '../../core/numerics/steps';
import { tickText } from '../format';
import {
  heightOf,
  PLOT_MARGINS,
  seriesColour,
  type PlotAxis,
  type PlotContent,
  type PlotSeries,
} from './plot-types';

const MOST_TICKS = 6;

function fits(axis: PlotAxis, value: number): boolean {
  return Number.isFinite(value) && (!axis.logarithmic || value > 0);
}

function shownIndices({ x, y }: PlotContent, series: PlotSeries): number[] {
  const all = Array.from({ length: series.y.length }, (_, index) => index);
  return all.filter((index) => fits(x, series.x[index]) && fits(y, series.y[index]));
}

function seriesMark(content: PlotContent, series: PlotSeries, colour: string): Markish {
  const data = shownIndices(content, series);
  const x = (index: number): number => series.x[index];
  const y = (index: number): number => series.y[index];
  const clip = Boolean(content.x.domain ?? content.y.domain);
  switch (series.mark) {
    case 'bars':
      return rectY(data, { x1: x, x2: (index) => x(index + 1), y, fill: colour, fillOpacity: 0.85, clip });
    case 'flat bars':
      // The upper half of a row is for its label. Two bars on one side show through each other.
      return rect(data, {
        x1: content.baseline ?? 0,
        x2: x,
        y1: (index: number) => y(index) + 0.5,
        y2: (index: number) => y(index) + 0.92,
        fill: colour,
        fillOpacity: 0.75,
      });
    case 'band':
      return areaY(data, {
        x,
        y1: y,
        y2: (index) => series.upper?.[index],
        fill: colour,
        fillOpacity: 0.2,
        clip,
      });
    case 'points':
      return dot(data, { x, y, r: data.length > 50 ? 1.5 : 3, fill: colour, clip });
    default: {
      const strokeDasharray = series.mark === 'dashed' ? '4 3' : undefined;
      const curve = series.mark === 'steps' ? 'step-after' : 'linear';
      return line(data, { x, y, stroke: colour, strokeDasharray, curve, clip });
    }
  }
}

/** A few powers of ten. Left alone, a logarithmic axis labels every multiple of them. */
function logTicks(values: number[], pixels: number): number[] | undefined {
  const [least, most] = extremes(values);
  if (least < most && most < 3 * least) {
    // So narrow an axis is nearly linear.
    const step = roundStep((most - least) / (MOST_TICKS - 1));
    const all = Array.from({ length: MOST_TICKS }, (_, index) => (Math.ceil(least / step) + index) * step);
    return all.filter((tick) => tick <= most);
  }
  const [low, high] = [Math.ceil(Math.log10(least) - 1e-9), Math.floor(Math.log10(most) + 1e-9)];
  if (!(high > low)) return undefined;
  if (most <= 110 * least && pixels > 150 * Math.log10(most / least)) {
    // There is room for 2 and 5 between the powers.
    const all = Array.from({ length: high - low + 2 }, (_, at) =>
      [1, 2, 5].map((digit) => Number(`${digit}e${low - 1 + at}`)),
    );
    return all.flat().filter((tick) => tick >= least && tick <= most);
  }
  const step = Math.ceil((high - low + 1) / MOST_TICKS);
  return Array.from({ length: Math.floor((high - low) / step) + 1 }, (_, index) =>
    Number(`1e${high - index * step}`),
  );
}

const wholeText = (value: number): string => (Number.isInteger(value) ? String(value) : '');

function scale(content: PlotContent, name: 'x' | 'y', pixels: number): ScaleOptions {
  const { label, logarithmic, domain, plain, format = plain ? wholeText : tickText } = content[name];
  const shown = (): number[] =>
    content.series.flatMap((series) => shownIndices(content, series).map((index) => series[name][index]));
  const powers = logarithmic ? logTicks(domain ?? shown(), pixels) : undefined;
  // Within one power of ten, a logarithmic axis has up to nine ticks, and only the round ones get a label.
  const tickFormat = (value: number): string =>
    logarithmic && !powers && /^[4689]/.test(value.toExponential()) ? '' : format(value);
  return {
    label,
    labelArrow: 'none',
    domain,
    type: logarithmic ? 'log' : 'linear',
    ticks: powers ?? Math.max(4, Math.floor(pixels / 110)),
    tickFormat,
  };
}

/** `labelsRows` is false where the caller lays the labels of flat bars over the drawing itself. */
export function drawPlot(
  content: PlotContent,
  width: number,
  height = heightOf(content),
  labelsRows = true,
): ReturnType<typeof plot> {
  const { rows, baseline = 0 } = content;
  const markers = (content.markers ?? []).filter(({ x }) => fits(content.x, x));
  const figure = plot({
    width,
    height,
    marginLeft: rows ? 14 : content.y.format ? 60 : 44,
    marginRight: content.x.format ? 28 : 14,
    marginTop: PLOT_MARGINS.top,
    marginBottom: PLOT_MARGINS.bottom,
    style: { fontFamily: 'inherit', fontSize: '11px', overflow: 'visible' },
    x: scale(content, 'x', width),
    y: rows ? { domain: [rows.length, 0], axis: null } : { ...scale(content, 'y', 1.5 * height), grid: true },
    marks: [
      ...content.series.map((series, index) => seriesMark(content, series, seriesColour(series, index))),
      rows && ruleX([baseline], { strokeOpacity: 0.5 }),
      rows && labelsRows
        ? text(rows, {
            y: (_: string, row: number) => row + 0.28,
            frameAnchor: 'left',
            stroke: 'var(--surface)',
            fill: 'currentColor',
          })
        : null,
      ruleX(markers, { x: 'x', strokeDasharray: '2 2', strokeOpacity: 0.7 }),
      ...markers.map((marker, index) =>
        text([marker], {
          x: 'x',
          text: 'label',
          frameAnchor: 'top',
          textAnchor: 'end',
          dx: -3,
          dy: 2 + 13 * index,
          stroke: 'var(--surface)',
          fill: 'currentColor',
        }),
      ),
    ],
  });
  // A style sheet that comes and goes with each drawing restyles the whole page. plot.css has its rules.
  figure.querySelector('style')?.remove();
  figure.setAttribute('aria-hidden', 'true');
  return figure;
}
