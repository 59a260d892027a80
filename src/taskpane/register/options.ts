import type { Copula } from '../../core/dependence/copula';
import { RUN_DEFAULTS } from '../simulation/run-options';

/** The register panel's section of the settings. Fields hold text as it was typed. */
export const REGISTER_DEFAULTS = {
  ...RUN_DEFAULTS,
  keepTrials: false,
  copula: 'none',
  correlation: '0.3',
  useMatrix: false,
  matrix: '',
  df: '4',
  theta: '1.5',
  dependence: 'totals',
  lossCopula: '',
};

export type RegisterOptions = typeof REGISTER_DEFAULTS;

export type Family = Copula['family'];

export const COPULAS: Record<Family | 'none', string> = {
  none: 'Independent',
  gauss: 'Gaussian',
  t: 'Student t',
  gumbel: 'Gumbel',
  clayton: 'Clayton',
  comonotone: 'Comonotone',
};

export const hasCorrelation = (copula: string): boolean => copula === 'gauss' || copula === 't';
export const hasTheta = (copula: string): boolean => copula === 'gumbel' || copula === 'clayton';
