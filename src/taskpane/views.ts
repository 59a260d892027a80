import type { ComponentType } from 'preact';

interface View {
  id: string;
  label: string;
  load(): Promise<ComponentType>;
}

/** The tabs, in order. A view's code is loaded when it is first opened. */
export const VIEWS: readonly View[] = [
  {
    id: 'simulation',
    label: 'Simulate',
    load: async () => (await import('./simulation/SimulationView')).SimulationView,
  },
  { id: 'model', label: 'Model', load: async () => (await import('./models/ModelView')).ModelView },
  { id: 'fit', label: 'Fit', load: async () => (await import('./fitting/FitView')).FitView },
  { id: 'learn', label: 'Learn', load: async () => (await import('./learn/LearnView')).LearnView },
  { id: 'settings', label: 'Settings', load: async () => (await import('./SettingsView')).SettingsView },
];
