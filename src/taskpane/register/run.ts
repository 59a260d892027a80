import type { CopulaChoice } from '../../cells/dependence/copula';
import { checkLabelOrder } from '../../cells/values/labels';
import { knownWord } from '../../core/checks';
import { InputError } from '../../core/errors';
import {
  DEPENDENCE_MODES,
  type Risk,
  type SimulationRequest,
  type SimulationResult,
} from '../../core/register/types';
import type { RunSettings } from '../../core/simulation/engine/settings';
import { checkTrialSheet } from '../../reports/register/trials';
import type { Sourced } from '../../reports/simulation/sheet';
import { addressOf } from '../address';
import type { Pane } from '../context';
import { typedNumber } from '../entries';
import { readRange, type RangeData } from '../ranges';
import { servicesOf, simulateInPane } from '../simulation/pool';
import type { Job } from '../task';
import { COPULAS, hasCorrelation, hasTheta, type Family, type RegisterOptions } from './options';

/** The copula and what it joins, from the fields. */
export async function readDependence(
  pane: Pane,
  options: RegisterOptions,
  risks: Risk[],
  work: Job,
): Promise<Pick<SimulationRequest, 'copula' | 'dependence' | 'lossCopula'>> {
  const family = knownWord('Copula', options.copula, Object.keys(COPULAS) as (Family | 'none')[]);
  if (family === 'none') return {};
  const correlation = async (): Promise<Pick<CopulaChoice, 'correlation' | 'options'>> => {
    if (!options.useMatrix) return { correlation: typedNumber(options.correlation, 'Correlation') };
    if (!options.matrix.trim())
      throw new InputError('The correlation matrix is missing. Select it under Dependence.');
    const matrix = await readRange(pane, options.matrix);
    const names = risks.map(({ name }) => name);
    checkLabelOrder(matrix.cells, 'The correlation matrix', names);
    return { correlation: matrix.cells, options: matrix.options };
  };
  const parameters = {
    family,
    ...(hasCorrelation(family) && (await correlation())),
    df: family === 't' ? typedNumber(options.df, 'Degrees of freedom') : undefined,
    theta: hasTheta(family) ? typedNumber(options.theta, 'Theta') : undefined,
  };
  const dependence = knownWord('The copula joins', options.dependence, DEPENDENCE_MODES);
  const lossCopula = (dependence === 'events' && options.lossCopula.trim()) || undefined;
  return { copula: await servicesOf(pane, work)('copulaText', parameters), dependence, lossCopula };
}

/** Checks the fields and the register, then runs. */
export async function simulateRegister(
  pane: Pane,
  table: RangeData,
  options: RegisterOptions,
  settings: RunSettings,
  work: Job,
): Promise<Sourced<SimulationResult>> {
  const { risks, columns } = await servicesOf(pane, work)('readRegisterTable', table.cells, table.options);
  const { keepTrials } = options;
  const request = { ...settings, keepTrials, risks, ...(await readDependence(pane, options, risks, work)) };
  if (keepTrials) checkTrialSheet(settings.trials, risks.length);
  const result = await simulateInPane(pane, 'register', request, work);
  return { ...result, origin: { source: addressOf(table.place), columns } };
}
