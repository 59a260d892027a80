import type { Grid } from '../grid/grid';
import { report } from '../elements';
import { rowParts, toParts } from './format';
import { saveContent, type Entry } from './store';

/** Lets a burst of changes pass. */
const PAUSE_MS = 200;

/** Saves a grid after each change, and says how that went. */
export class Autosave {
  /** Whether leaving the page now would lose work. */
  unsaved = false;
  /** A workbook that nobody has changed is not saved, so that looking at it leaves no copies behind. */
  private touched = false;
  private latest = new AbortController();
  private timer?: ReturnType<typeof setTimeout>;
  /** The texts of the cells, until one changes. The pane's settings change at every move of a threshold. */
  private rows?: string[];
  private saving = Promise.resolve();

  constructor(
    private readonly grid: Grid,
    public entry: Entry,
    private readonly onSaved: (entry: Entry) => void,
  ) {
    grid.onChange((change) => {
      if (change !== 'settings') this.rows = undefined;
      if (change !== 'results' || this.touched) this.changed();
    });
    report('saving', entry.revision > 0 ? this.savedText() : 'Your changes will be saved in this browser.');
  }

  changed(): void {
    this.touched = this.unsaved = true;
    this.stop();
    this.latest = new AbortController();
    this.timer = setTimeout(() => this.save(), PAUSE_MS);
  }

  /** Saves now, after any save that is under way. Never rejects: see `unsaved`. */
  save(): Promise<void> {
    clearTimeout(this.timer);
    const { signal } = this.latest;
    return (this.saving = this.saving.then(async () => {
      if (!this.unsaved || signal.aborted) return;
      try {
        const state = this.grid.state();
        const rows = this.rows ?? (await rowParts(state, signal));
        if (signal.aborted) return;
        if (!state.stale) this.rows = rows;
        const { id } = this.entry;
        this.entry = await saveContent(this.entry, toParts(state, rows));
        this.onSaved(this.entry);
        if (this.entry.id !== id)
          report(
            'message',
            `Another tab has changed this workbook. Its version is kept, and yours goes on as "${this.entry.name}".`,
            'alert',
          );
        if (signal.aborted) return;
        this.unsaved = false;
        report('saving', this.savedText());
      } catch (error) {
        const { message, name } = error as Error;
        if (!signal.aborted)
          report(
            'saving',
            `Not saved in this browser (${message || name}). Download the workbook to keep it.`,
            'alert',
          );
      }
    }));
  }

  stop(): void {
    clearTimeout(this.timer);
    this.latest.abort();
  }

  private savedText(): string {
    return `"${this.entry.name}" is saved in this browser.`;
  }
}
