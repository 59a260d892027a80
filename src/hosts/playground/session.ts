import { WELCOME_OUTPUT, welcomeSheet } from '../../reports/examples/welcome';
import { mountPane, unmountPane } from '../../taskpane/mount';
import { FunctionPool } from '../../workers/function-pool';
import { spawnInBrowser } from '../../workers/spawn-browser';
import { ChartLayer } from './charts/chart-layer';
import { element, report } from './elements';
import { guardFragileReferences } from './grid/fragile-references';
import { Grid, type GridState } from './grid/grid';
import { Autosave } from './saving/autosave';
import { FORMAT, fromParts } from './saving/format';
import { listEntries, loadContent, newEntry, type Entry } from './saving/store';
import { PlaygroundWorkbook } from './workbook';

/** Under this key a tab remembers its workbook, so that each gets its own back on a reload. */
const TAB_KEY = 'lundberg.workbook';

function remember({ id }: Entry): void {
  try {
    sessionStorage.setItem(TAB_KEY, id);
  } catch {
    // A browser that refuses this refuses saving too, which is reported.
  }
}

interface Opened {
  grid: Grid;
  workbook: PlaygroundWorkbook;
  autosave: Autosave;
  charts: ChartLayer;
}

/** The workbook of this tab. Opening another never replaces what is saved: each has an entry of its own. */
export class Session {
  current?: Opened;
  private readonly pool = new FunctionPool(spawnInBrowser);

  /** Opens what this tab had, or else what was saved last, or else a new workbook. */
  async resume(): Promise<void> {
    let id: string | undefined;
    try {
      const [own, entries] = [sessionStorage.getItem(TAB_KEY), await listEntries()];
      id = entries.find((entry) => own === null || entry.id === own)?.id;
    } catch (error) {
      report('message', `This browser's storage cannot be read (${(error as Error).message}).`, 'alert');
    }
    await (id ? this.openSaved(id) : this.startFresh());
  }

  async startFresh(): Promise<void> {
    await this.show(newEntry('Playground'), { workbook: { name: 'Playground' } }, async (grid, workbook) => {
      const blank = grid.book.getActiveSheet();
      const sheet = await workbook.addSheet(welcomeSheet());
      grid.book.deleteSheet(blank);
      grid.forgetHistory();
      await workbook.select({ sheet, ...WELCOME_OUTPUT });
    });
  }

  /** What cannot be read is left as it is, for a later version or a repair. */
  async openSaved(id: string): Promise<void> {
    let name = 'A saved workbook';
    let fault = 'is damaged';
    try {
      const { entry, parts } = await loadContent(id);
      name = `The saved workbook "${entry.name}"`;
      if (entry.format > FORMAT) fault = 'comes from a newer version of Lundberg';
      if (entry.format === FORMAT) return void (await this.show(entry, fromParts(parts)));
    } catch (error) {
      fault = `is damaged (${(error as Error).message})`;
    }
    if (!this.current) await this.startFresh();
    report('message', `${name} ${fault}. It is kept as it is, under Saved workbooks.`, 'alert');
  }

  /** Resolves to false if the user chose to stay with a workbook that could not be saved. */
  async openNew(name: string, state: GridState): Promise<boolean> {
    const shown = await this.show(newEntry(name), state);
    if (shown) this.current?.autosave.changed();
    return shown;
  }

  /** Saves and closes the workbook, unless that would lose work and the user prefers to stay. */
  private async close(): Promise<boolean> {
    if (!this.current) return true;
    const { grid, autosave, charts } = this.current;
    await grid.finishEditing();
    await autosave.save();
    // A change in the meantime, such as a formula's result, has put that save off.
    await autosave.save();
    if (autosave.unsaved && !confirm('This workbook could not be saved, and will be lost. Go on?'))
      return false;
    this.current = undefined;
    unmountPane(element('pane'));
    autosave.stop();
    charts.dispose();
    grid.dispose();
    return true;
  }

  private async show(
    entry: Entry,
    state: GridState,
    prepare?: (grid: Grid, workbook: PlaygroundWorkbook) => Promise<void>,
  ): Promise<boolean> {
    if (!(await this.close())) return false;
    const grid = await Grid.open('grid', this.pool, state);
    guardFragileReferences(grid, (message) => report('message', message, 'alert'));
    const workbook = new PlaygroundWorkbook(grid);
    await prepare?.(grid, workbook);
    remember(entry);
    this.current = {
      grid,
      workbook,
      autosave: new Autosave(grid, entry, remember),
      charts: new ChartLayer(grid),
    };
    // For scripts in the browser's console, and for the tests.
    Object.assign(window, { playground: { workbook, univerAPI: grid.api, session: this } });
    this.showPane();
    return true;
  }

  /** Starts the pane anew, from the workbook's saved settings. */
  showPane(): void {
    unmountPane(element('pane'));
    mountPane(element('pane'), { workbook: this.current!.workbook, spawn: spawnInBrowser });
  }
}
