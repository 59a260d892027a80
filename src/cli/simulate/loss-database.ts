import { readLossDatabase } from '../../cells/oprisk/loss-database';
import { knownWord } from '../../core/checks';
import { fitRegister } from '../../core/oprisk/register';
import { risksOf, TAIL_RULES } from '../../core/oprisk/types';
import type { FitUncertainty } from '../../core/oprisk/uncertainty/job';
import { fittedRegisterSheet, registerWarnings } from '../../reports/oprisk/fitted-register';
import { FITTED_WARNING } from '../../reports/oprisk/labels';
import {
  basisOf,
  causesTable,
  causesText,
  fitIntervalTable,
  UNCERTAINTY_NOTE,
  uncertaintySheet,
} from '../../reports/oprisk/uncertainty';
import { runJob } from '../../workers/jobs/pool';
import { numberOption, valueOptions, type SimulateKind, type SimulateOutput } from './kind';
import { REGISTER, runRegister } from './register';

function uncertaintyText(result: FitUncertainty): SimulateOutput['text'] {
  const causes = causesText(result);
  return [
    `Fit uncertainty (${basisOf(result, result.total)}). ${UNCERTAINTY_NOTE}`,
    fitIntervalTable([result.total]),
    ...(causes ? [causes, causesTable(result)] : []),
  ];
}

export const LOSS_DATABASE: SimulateKind = {
  options: {
    ...REGISTER.options,
    ...valueOptions('reporting-threshold', 'tail', 'tail-threshold', 'years'),
    'fit-uncertainty': { type: 'boolean' },
  },
  usage: `A loss database (Date, Amount, Business line, Event type) is fitted, then run as a register:

  --reporting-threshold X        The amount from which losses are recorded
  --tail WORD                    "always" a GPD tail (default), or only on "evidence"
  --tail-threshold X             Where the tails begin (default: chosen for each cell)
  --years N                      The time observed (default: the calendar years of the dates)
  --fit-uncertainty              Add the interval of each VaR that the losses allow`,
  async run(input) {
    const { cells, options, file, flags, switches, pool } = input;
    const number = (option: string): number | undefined => numberOption(option, flags[option]);
    const { columns, ...database } = readLossDatabase(cells, options, file);
    const settings = {
      reportingThreshold: number('reporting-threshold'),
      tail: knownWord('--tail', flags.tail ?? 'always', TAIL_RULES),
      tailThreshold: number('tail-threshold'),
      years: number('years'),
    };
    const fitted = fitRegister(database, settings);
    const risks = risksOf(fitted.cells);
    const { result, json, text, notes, sheets } = await runRegister(input, risks);
    const { seed, levels, copula, dependence, lossCopula } = result.request;
    const request = { database, settings, seed, levels, copula, dependence, lossCopula };
    const uncertainty = switches.has('fit-uncertainty')
      ? await runJob('lossDatabase', request, pool)
      : undefined;
    const register = fitted.cells.map(({ losses, note }, cell) => ({ ...risks[cell], losses, note }));
    return {
      json: { ...json, register, fitUncertainty: uncertainty },
      text: [
        ...text,
        ...fitted.cells.map(({ name, note }) => `${name}: ${note}`),
        ...(uncertainty
          ? uncertaintyText(uncertainty)
          : ['Add --fit-uncertainty for the far wider interval that the losses allow.']),
      ],
      notes: [...registerWarnings(fitted), ...notes, ...(uncertainty?.notes ?? [])],
      columns,
      sheets: (origin) => [
        ...sheets({ ...origin, warnings: [FITTED_WARNING, ...registerWarnings(fitted)] }),
        ...(uncertainty ? [uncertaintySheet(uncertainty, request, origin)] : []),
        fittedRegisterSheet(fitted, origin).sheet,
      ],
    };
  },
};
