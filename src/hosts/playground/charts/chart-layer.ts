// Univer's free edition has no charts. Ours are drawn by the pane's plotting code, in a layer over the grid that
// follows its scrolling and zoom and lets the mouse through.
import { ICommandService } from '@univerjs/core';
import { IRenderManagerService, type Scene, SHEET_VIEWPORT_KEY } from '@univerjs/preset-sheets-core';
import type { Chart } from '../../../reports/sheets/sheet';
import { seriesColour } from '../../../taskpane/components/plot-types';
import { nextTurn } from '../../slices';
import { create } from '../elements';
import { annexOf } from '../grid/annex';
import type { Grid } from '../grid/grid';
import { plotContent } from './plot-content';

/** In pixels: what the frame takes of a chart's width, and the frame and title of its height. */
const FRAME = { width: 22, height: 40 };
const SCROLL_BAR = 12;
const LEGEND_LINE = 18;
/** The room of one character of a legend, in pixels. */
const LEGEND_CHARACTER = 6.5;

interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

function place(element: HTMLElement, box: Box): void {
  for (const side of ['left', 'top', 'width', 'height'] as const) element.style[side] = `${box[side]}px`;
}

export class ChartLayer {
  private readonly sheet = create('div');
  private readonly layer = create('div', { id: 'charts', className: 'lundberg' }, this.sheet);
  /** The charts that are showing, each with the data and size for which it was drawn. */
  private readonly figures = new Map<Chart, { element: HTMLElement; version?: string; data?: string }>();
  private readonly observer = new ResizeObserver(() => this.schedule());
  private version = 0;
  private frame = 0;
  private drawing = Promise.resolve();

  constructor(private readonly grid: Grid) {
    const canvas = this.scene()?.getEngine()?.getCanvasElement();
    canvas?.after(this.layer);
    if (canvas) this.observer.observe(canvas);
    grid.onChange((change) => change !== 'settings' && this.version++);
    grid.injector.get(ICommandService).onCommandExecuted(() => this.schedule());
    this.scene()
      ?.getViewport(SHEET_VIEWPORT_KEY.VIEW_MAIN)
      ?.onScrollAfter$.subscribeEvent(() => this.schedule());
    this.schedule();
  }

  dispose(): void {
    cancelAnimationFrame(this.frame);
    // No further frame is asked for while one seems to be due.
    this.frame = -1;
    this.observer.disconnect();
    this.figures.clear();
    this.layer.remove();
  }

  private scene(): Scene | undefined {
    return this.grid.injector.get(IRenderManagerService).getRenderUnitById(this.grid.book.getId())?.scene;
  }

  private schedule(): void {
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      this.update();
    });
  }

  private update(): void {
    const sheet = this.grid.book.getActiveSheet();
    const { charts = [] } = annexOf(sheet.getSheet());
    for (const [chart, { element }] of this.figures) {
      if (charts.includes(chart)) continue;
      element.remove();
      this.figures.delete(chart);
    }
    const [skeleton, view] = [sheet.getSkeleton(), this.scene()?.getViewport(SHEET_VIEWPORT_KEY.VIEW_MAIN)];
    if (!skeleton || !view || charts.length === 0) return;
    const zoom = sheet.getZoom();
    // The view leaves out the headings and frozen panes. Its scroll counts from the first cell after those.
    const shown = {
      left: view.left,
      top: view.top,
      width: (view.width ?? 0) - SCROLL_BAR,
      height: (view.height ?? 0) - SCROLL_BAR,
    };
    const [x, y] = [view.viewportScrollX + shown.left / zoom, view.viewportScrollY + shown.top / zoom];
    place(this.layer, shown);
    this.sheet.style.transform = `scale(${zoom}) translate(${-x}px, ${-y}px)`;
    for (const chart of charts) {
      const { row, column, rows, columns } = chart.place;
      const first = skeleton.getNoMergeCellWithCoordByIndex(row, column);
      const last = skeleton.getNoMergeCellWithCoordByIndex(row + rows - 1, column + columns - 1);
      const box = {
        left: first.startX,
        top: first.startY,
        width: last.endX - first.startX,
        height: last.endY - first.startY,
      };
      const inView = box.top < y + shown.height / zoom && box.top + box.height > y;
      if (!this.figures.has(chart))
        this.figures.set(chart, { element: this.sheet.appendChild(create('figure')) });
      const figure = this.figures.get(chart)!;
      place(figure.element, box);
      const version = `${this.version} ${box.width} ${box.height}`;
      if (!inView || figure.version === version) continue;
      figure.version = version;
      // One at a time, each in a turn of its own.
      this.drawing = this.drawing.then(nextTurn).then(() => this.draw(chart, box));
    }
  }

  private async draw(chart: Chart, { width, height }: Box): Promise<void> {
    const figure = this.figures.get(chart);
    try {
      const { drawPlot } = await import('../../../taskpane/components/draw-plot');
      await nextTurn();
      if (!figure || !this.figures.has(chart)) return;
      const cells = this.grid.cells();
      const content = plotContent(chart, (row, column) => cells.value(row, column));
      const data = JSON.stringify([content, width, height]);
      if (figure.data === data) return;
      figure.data = data;
      const legend = create('div', { className: 'legend' });
      content.series.forEach((series, index) => {
        if (series.name)
          legend
            .appendChild(create('span', {}, series.name))
            .style.setProperty('--colour', seriesColour(series, index));
      });
      const legendLines = Math.ceil(
        (LEGEND_CHARACTER * (legend.textContent.length + 4 * legend.children.length)) / width,
      );
      const plot = drawPlot(content, width - FRAME.width, height - FRAME.height - LEGEND_LINE * legendLines);
      figure.element.replaceChildren(create('figcaption', {}, chart.title), plot, legend);
    } catch (error) {
      figure?.element.replaceChildren(
        `The chart "${chart.title}" could not be drawn: ${(error as Error).message}`,
      );
    }
  }
}
