import type { Workbook } from './workbook';

/** Raise this only with a way to read the older formats. New sections and fields need no new format. */
const FORMAT = 1;
export const SAVE_DELAY = 300;

/** Fields hold what the user typed, so that even a half-finished entry comes back. */
export type Section = Record<string, string | boolean>;

type Sections = Record<string, Partial<Section>>;

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** The sections of saved settings, or what is wrong with them. */
function parse(text: string): Sections | string {
  const damaged = 'are damaged';
  let saved: unknown;
  try {
    saved = JSON.parse(text);
  } catch {
    return damaged;
  }
  if (!isRecord(saved) || typeof saved.format !== 'number') return damaged;
  if (saved.format > FORMAT) return 'come from a newer version of Lundberg';
  const sound =
    saved.format === FORMAT && isRecord(saved.sections) && Object.values(saved.sections).every(isRecord);
  return sound ? (saved.sections as Sections) : damaged;
}

/** The settings saved with a workbook. Sections and fields that this version does not know are kept. */
export class SettingsStore {
  /** Why the saved settings are not in use. While it is set, they are not overwritten. */
  unreadable?: string;
  saveFailure?: string;
  loaded = false;
  private sections: Sections = {};
  private readonly listeners = new Set<() => void>();
  private timer?: ReturnType<typeof setTimeout>;
  private saving = Promise.resolve();

  constructor(private readonly workbook: Pick<Workbook, 'loadSettings' | 'saveSettings'>) {}

  async load(): Promise<void> {
    try {
      const text = await this.workbook.loadSettings();
      const saved = text ? parse(text) : {};
      if (typeof saved === 'string') this.unreadable = saved;
      else this.sections = saved;
    } catch (error) {
      this.unreadable = `could not be read (${(error as Error).message})`;
    }
    this.loaded = true;
    this.notify();
  }

  section<Values extends Section>(name: string, defaults: Values): Values {
    const values: Section = { ...defaults };
    for (const [field, value] of Object.entries(this.sections[name] ?? {})) {
      if (!(field in defaults) || value === undefined) continue;
      if (typeof value === typeof defaults[field]) values[field] = value;
      else if (!this.unreadable) {
        this.unreadable = 'are partly damaged';
        queueMicrotask(() => this.notify());
      }
    }
    return values as Values;
  }

  update(name: string, changes: Partial<Section>): void {
    this.sections[name] = { ...this.sections[name], ...changes };
    this.notify();
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.save(), SAVE_DELAY);
  }

  /** Gives up the unreadable settings for the defaults, at the user's wish. */
  reset(): Promise<void> {
    this.sections = {};
    this.unreadable = undefined;
    this.notify();
    return this.save();
  }

  /** Saves after any save that is under way. */
  save(): Promise<void> {
    clearTimeout(this.timer);
    return (this.saving = this.saving.then(async () => {
      if (this.unreadable) return;
      try {
        await this.workbook.saveSettings(JSON.stringify({ format: FORMAT, sections: this.sections }));
        this.saveFailure = undefined;
      } catch (error) {
        this.saveFailure = (error as Error).message;
      }
      this.notify();
    }));
  }

  subscribe(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  private notify(): void {
    this.listeners.forEach((listener) => listener());
  }
}
