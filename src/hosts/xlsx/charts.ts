import type { Area, Chart, Series } from '../../reports/sheets/sheet';
import { SERIES_COLOURS } from '../../reports/sheets/style';
import { edgesOf } from '../sheets';
import { isFormulaCell, type WrittenSheet } from './content';
import { escapeXml, quotedSheet, rangeName, RELATIONSHIPS, SCHEMAS } from './xml';

// Excel insists on the order of elements that the schema (ECMA-376, part 1, 21.2) gives.

const DRAWING = `${SCHEMAS}/drawingml/2006`;
const NAMESPACES = `xmlns:a="${DRAWING}/main" xmlns:c="${DRAWING}/chart" xmlns:r="${RELATIONSHIPS}"`;

/** Elements that hold one value each. Those without one are left out. */
function settings(values: Record<string, string | number | undefined>): string {
  return Object.entries(values)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `<c:${name} val="${value}"/>`)
    .join('');
}

const solid = (colour: string): string =>
  `<a:solidFill><a:srgbClr val="${colour.slice(1).toUpperCase()}"/></a:solidFill>`;

function title(text: string, points: number): string {
  const run = `<a:r><a:rPr lang="en-US" sz="${100 * points}" b="0"/><a:t>${escapeXml(text)}</a:t></a:r>`;
  return `<c:title><c:tx><c:rich><a:bodyPr/><a:lstStyle/><a:p>${run}</a:p></c:rich></c:tx>${settings({ overlay: 0 })}</c:title>`;
}

/** A reference to cells, with a copy of their values for viewers that do not calculate. */
function reference(sheet: WrittenSheet, area: Area): string {
  const { row, column, rows, columns } = area;
  const formula = `${quotedSheet(sheet.name)}!${rangeName(edgesOf(area), '$')}`;
  const cells = Array.from({ length: rows * columns }, (_, index) => {
    const cell = sheet.cells[row + Math.floor(index / columns)]?.[column + (index % columns)];
    return isFormulaCell(cell) ? cell.value : cell;
  });
  const kind = cells.every((cell) => typeof cell === 'string') ? 'str' : 'num';
  const points = cells.map((cell, index) =>
    kind === 'str' || Number.isFinite(cell)
      ? `<c:pt idx="${index}"><c:v>${escapeXml(String(cell))}</c:v></c:pt>`
      : '',
  );
  const cache = `<c:${kind}Cache>${settings({ ptCount: rows * columns })}${points.join('')}</c:${kind}Cache>`;
  return `<c:${kind}Ref><c:f>${escapeXml(formula)}</c:f>${cache}</c:${kind}Ref>`;
}

function seriesXml(sheet: WrittenSheet, chart: Chart, series: Series, index: number): string {
  const colour = solid(SERIES_COLOURS[index % SERIES_COLOURS.length]);
  const [x, y] = [reference(sheet, series.x), reference(sheet, series.y)];
  const dashed = series.mark === 'dashed';
  const look =
    series.mark === 'points'
      ? `<c:spPr><a:ln><a:noFill/></a:ln></c:spPr><c:marker>${settings({ symbol: 'circle', size: 4 })}<c:spPr>${colour}</c:spPr></c:marker>`
      : `<c:spPr><a:ln w="${dashed ? 15875 : 22225}">${colour}${dashed ? '<a:prstDash val="dash"/>' : ''}</a:ln></c:spPr><c:marker>${settings({ symbol: 'none' })}</c:marker>`;
  const content =
    chart.kind !== 'scatter'
      ? `<c:spPr>${colour}</c:spPr>${settings({ invertIfNegative: 0 })}<c:cat>${x}</c:cat><c:val>${y}</c:val>`
      : `${look}<c:xVal>${x}</c:xVal><c:yVal>${y}</c:yVal>${settings({ smooth: 0 })}`;
  return `<c:ser>${settings({ idx: index, order: index })}<c:tx><c:v>${escapeXml(series.name)}</c:v></c:tx>${content}</c:ser>`;
}

/** Where an axis crosses the other one. Bars grow from there, and flat ones are listed downwards. */
function crossing({ kind, baseline, yAxis }: Chart, name: 'x' | 'y'): string {
  if (name === 'y')
    return settings({ crosses: kind === 'bar' ? 'max' : kind === 'column' ? 'autoZero' : 'min' });
  if (kind === 'scatter' || yAxis.logarithmic) return settings({ crosses: 'min' });
  return settings(baseline === undefined ? { crosses: 'autoZero' } : { crossesAt: baseline });
}

function axisXml(chart: Chart, name: 'x' | 'y'): string {
  const axis = chart[`${name}Axis`];
  const flat = chart.kind === 'bar';
  const labels = name === 'x' && chart.kind !== 'scatter';
  const element = labels ? 'c:catAx' : 'c:valAx';
  const scaling = labels
    ? { orientation: flat ? 'maxMin' : 'minMax' }
    : { logBase: axis.logarithmic ? 10 : undefined, orientation: 'minMax', max: axis.max, min: axis.min };
  return [
    `<${element}>${settings({ axId: name === 'x' ? 1 : 2 })}<c:scaling>${settings(scaling)}</c:scaling>`,
    settings({ delete: 0, axPos: (name === 'x') === flat ? 'l' : 'b' }),
    name === 'y'
      ? `<c:majorGridlines><c:spPr><a:ln>${solid('#e0e0e0')}</a:ln></c:spPr></c:majorGridlines>`
      : '',
    axis.title && title(axis.title, 10),
    `<c:numFmt formatCode="${escapeXml(axis.numberFormat ?? 'General')}" sourceLinked="0"/>`,
    settings({
      majorTickMark: flat && labels ? 'none' : 'out',
      minorTickMark: 'none',
      tickLblPos: flat && !labels ? 'nextTo' : 'low',
    }),
    settings({ crossAx: name === 'x' ? 2 : 1 }),
    crossing(chart, name),
    labels
      ? settings({ tickLblSkip: flat ? 1 : undefined })
      : settings({
          crossBetween: chart.kind === 'scatter' ? 'midCat' : 'between',
          majorUnit: axis.logarithmic ? undefined : axis.step,
        }),
    `</${element}>`,
  ].join('');
}

export function chartXml(sheet: WrittenSheet, chart: Chart): string {
  const series =
    settings({ varyColors: 0 }) +
    chart.series.map((one, index) => seriesXml(sheet, chart, one, index)).join('');
  const axes = settings({ axId: 1 }) + settings({ axId: 2 });
  const flat = chart.kind === 'bar';
  const plot =
    chart.kind !== 'scatter'
      ? `<c:barChart>${settings({ barDir: flat ? 'bar' : 'col', grouping: 'clustered' })}${series}${settings(flat ? { gapWidth: 40, overlap: 100 } : { gapWidth: 10 })}${axes}</c:barChart>`
      : `<c:scatterChart>${settings({ scatterStyle: 'lineMarker' })}${series}${axes}</c:scatterChart>`;
  return [
    `<c:chartSpace ${NAMESPACES}>${settings({ roundedCorners: 0 })}<c:chart>`,
    title(chart.title, 12),
    settings({ autoTitleDeleted: 0 }),
    `<c:plotArea><c:layout/>${plot}${axisXml(chart, 'x')}${axisXml(chart, 'y')}</c:plotArea>`,
    chart.series.length > 1 ? `<c:legend>${settings({ legendPos: 'b', overlay: 0 })}</c:legend>` : '',
    `${settings({ plotVisOnly: 1, dispBlanksAs: 'gap' })}</c:chart><c:spPr>${solid('#ffffff')}</c:spPr></c:chartSpace>`,
  ].join('');
}

/** Places a sheet's charts, which are its drawing's relationships in order. */
export function drawingXml(charts: readonly Chart[]): string {
  const corner = (name: string, row: number, column: number): string =>
    `<xdr:${name}><xdr:col>${column}</xdr:col><xdr:colOff>0</xdr:colOff><xdr:row>${row}</xdr:row><xdr:rowOff>0</xdr:rowOff></xdr:${name}>`;
  const anchors = charts.map(({ place, title: description }, index) =>
    [
      `<xdr:twoCellAnchor>${corner('from', place.row, place.column)}`,
      corner('to', place.row + place.rows, place.column + place.columns),
      '<xdr:graphicFrame macro=""><xdr:nvGraphicFramePr>',
      `<xdr:cNvPr id="${index + 2}" name="Chart ${index + 1}" descr="${escapeXml(description)}"/>`,
      '<xdr:cNvGraphicFramePr/></xdr:nvGraphicFramePr><xdr:xfrm><a:off x="0" y="0"/><a:ext cx="0" cy="0"/></xdr:xfrm>',
      `<a:graphic><a:graphicData uri="${DRAWING}/chart"><c:chart r:id="rId${index + 1}"/></a:graphicData></a:graphic>`,
      '</xdr:graphicFrame><xdr:clientData/></xdr:twoCellAnchor>',
    ].join(''),
  );
  return `<xdr:wsDr xmlns:xdr="${DRAWING}/spreadsheetDrawing" ${NAMESPACES}>${anchors.join('')}</xdr:wsDr>`;
}
