import { createContext } from 'preact';
import { useContext, useEffect, useReducer } from 'preact/hooks';
import type { Spawn } from '../workers/spawn';
import type { Section, SettingsStore } from './settings';
import type { Workbook } from './workbook';

export interface PaneHost {
  workbook: Workbook;
  spawn: Spawn;
  /** Default: the system's. */
  theme?: 'light' | 'dark';
  /** Set where the host needs a core to stay free. */
  mostWorkers?: number;
  /** Names the host's version. */
  build?: string;
}

/** What every view can reach. */
export interface Pane extends PaneHost {
  settings: SettingsStore;
  /** Shows another view. To hand it a range, update its section of the settings first. */
  openView(id: string): void;
  /** Raises or lowers the warning that this host passes blanks as 0. */
  setBlankAsZero(found: boolean): void;
}

export const PaneContext = createContext<Pane>(undefined as never);

export function usePane(): Pane {
  return useContext(PaneContext);
}

/** Renders the calling component again whenever the settings change. */
export function useSettingsChanges(settings: SettingsStore): void {
  const [, refresh] = useReducer<number, void>((count) => count + 1, 0);
  useEffect(() => {
    refresh();
    return settings.subscribe(refresh);
  }, [settings]);
}

/** A section of the settings, and a way to change some of them. */
export interface OptionProps<Values extends Section> {
  options: Values;
  update(changes: Partial<Values>): void;
}

/** A view's own section of the settings saved with the workbook, and a way to change some of them. */
export function useSettings<Values extends Section>(
  name: string,
  defaults: Values,
): [Values, (changes: Partial<Values>) => void] {
  const { settings } = usePane();
  useSettingsChanges(settings);
  return [settings.section(name, defaults), (changes) => settings.update(name, changes)];
}

/** Ties fields to settings: `<TextField label="Seed" {...field('seed')} />`. */
export function bind<Values extends Section>(
  values: Values,
  update: (changes: Partial<Values>) => void,
): <Key extends keyof Values>(key: Key) => { value: Values[Key]; onChange(value: Values[Key]): void } {
  return (key) => ({
    value: values[key],
    onChange: (value) => update({ [key]: value } as unknown as Partial<Values>),
  });
}
