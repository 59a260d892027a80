import { BoundedCache } from '../numerics/cache';

export type SolverMethod = 'fft' | 'cf' | 'panjer';

/** How the sums inside a model are computed. */
export interface Settings {
  /** With "auto", each sum takes the method that suits it. */
  method: SolverMethod | 'auto';
  /** The base-2 logarithm of the most frequencies, or grid points, to be used. */
  resolution: number;
  /** Whether to spend an inversion of its own on each tiny tail probability. */
  farTail: boolean;
  /** The text of the model being made, under which its computation is shared. */
  key?: () => string;
}

export const MOST_RESOLUTION = 19;

/** Enough for simulation and for plots. Measures raise the resolution until they are sure. */
export const DEFAULT_SETTINGS: Settings = { method: 'auto', resolution: 14, farTail: false };

/**
 * A sum inside another's severity is only ever integrated, which forgives local errors. So at first it stays below
 * resolution 14, where the solver's costly local corrections begin.
 */
export function nestedSettings({ method, resolution }: Settings): Settings {
  return {
    method: method === 'panjer' ? 'auto' : method,
    resolution: resolution > 14 ? Math.min(resolution, 16) : Math.max(resolution - 1, 9),
    farTail: false,
  };
}

const CACHE_BYTES = 128 * 2 ** 20;

/** What formulas with the same model share. */
export const computations = new BoundedCache<{ bytes: number }>(
  CACHE_BYTES,
  (computation, key) => 200_000 + 2 * key.length + computation.bytes,
);

export function shared<Computation extends { bytes: number }>(
  settings: Settings,
  variant: string,
  create: () => Computation,
): Computation {
  if (!settings.key) return create();
  return computations.get(`${variant} ${settings.key()}`, create) as Computation;
}
