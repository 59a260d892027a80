import { needsYears } from '../../cells/catastrophe/columns';
import { saysUnlimited } from '../../cells/values/scalars';
import type { LayerTerms } from '../../core/reinsurance/terms';
import type { SimulationSettings } from '../../core/catastrophe/simulation/year-sampler';
import type { RunSettings } from '../../core/simulation/engine/settings';
import { requiredAmount, typedCount, typedNumber } from '../entries';
import { RUN_DEFAULTS } from '../simulation/run-options';

/** The panel's section of the settings. Fields hold text as it was typed. */
export const CATASTROPHE_DEFAULTS = {
  ...RUN_DEFAULTS,
  sampling: 'plain',
  years: '',
  periods: '',
  attachment: '',
  limit: '',
  reinstatements: '',
  trials: '10,000',
  counts: 'poisson',
  dispersion: '1.5',
  keepLosses: true,
};

type CatastropheOptions = typeof CATASTROPHE_DEFAULTS;

export const COUNTS = { poisson: 'Poisson', negativeBinomial: 'Negative binomial' };

/** The field is shown, and read, only for a table that needs it. */
export function typedYears({ years }: CatastropheOptions, cells: unknown): number | undefined {
  return needsYears(cells) && years.trim()
    ? typedCount(years, 'Years in the table', 1, Number.MAX_SAFE_INTEGER)
    : undefined;
}

/** Return periods typed as "10, 100, 1,000" or "10,100,250", in rising order. */
export function typedPeriods({ periods }: CatastropheOptions): number[] | undefined {
  const entries = periods
    .trim()
    .split(/[\s;]/.test(periods.trim()) ? /,?[\s;]+/ : /,(?!0)/)
    .filter(Boolean);
  const numbers = entries.map((entry) => requiredAmount(entry, 'Return periods'));
  return numbers.length > 0 ? [...new Set(numbers)].sort((first, second) => first - second) : undefined;
}

export function hasLayer({ attachment, limit }: CatastropheOptions): boolean {
  return `${attachment}${limit}`.trim() !== '';
}

export function typedLayer(options: CatastropheOptions): LayerTerms | undefined {
  if (!hasLayer(options)) return undefined;
  const { attachment, limit, reinstatements } = options;
  const unlimited = !reinstatements.trim() || saysUnlimited(reinstatements);
  return {
    attachment: requiredAmount(attachment, 'Attachment'),
    limit: requiredAmount(limit, 'Limit'),
    reinstatements: unlimited ? undefined : typedNumber(reinstatements, 'Reinstatements'),
  };
}

export function typedSimulation(options: CatastropheOptions, settings: RunSettings): SimulationSettings {
  return {
    ...settings,
    dispersion:
      options.counts === 'negativeBinomial' ? typedNumber(options.dispersion, 'Variance ÷ mean') : 1,
    keepLosses: options.keepLosses,
  };
}
