import { VERSION } from '../../core/generated/version';
import type { RunSettings } from '../../core/simulation/engine/settings';
import type { Pair } from '../sheets/builder';
import type { RunOrigin } from '../sheets/front-page';
import { COUNT_FORMAT } from '../sheets/numbers';
import type { ReportBuilder } from '../sheets/report';

/** A result, with where and when it was run. */
export type Sourced<Result> = Result & { origin?: RunOrigin };

/** Begins the appendix with what is needed to repeat a run: the settings that all kinds share, then its own. */
export function addSettings(
  sheet: ReportBuilder,
  { trials, seed, levels, sampling = 'plain' }: RunSettings,
  own: readonly Pair[],
): void {
  sheet
    .appendix('To repeat this run')
    .pairs([
      ['Trials', trials, COUNT_FORMAT],
      ['Seed', seed],
      ['Levels', levels.join(', ')],
      ['Sampling', sampling],
      ...own,
      ['Lundberg version', VERSION],
    ]);
}
