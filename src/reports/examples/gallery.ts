import type { Sheet } from '../sheets/sheet';
import { approximationsSheet, monteCarloSheet, stormSheet } from './aggregate';
import { catastropheSheet } from './catastrophe';
import { creditModelsSheet } from './credit';
import { handBuiltSheet } from './hand-built';
import { operationalSheet } from './operational';
import { optionStrategiesSheet } from './options';
import { reinsuranceSheet } from './reinsurance';
import { tailFitSheet } from './tail';

interface Example {
  title: string;
  description: string;
  /** `prefix` is the workbook's `functionPrefix`. */
  build(prefix: string): Sheet;
}

export const EXAMPLES: readonly Example[] = [
  {
    title: 'A hand-built Monte Carlo model',
    description: 'A project written with RAND(), to simulate as it stands.',
    build: handBuiltSheet,
  },
  {
    title: 'Monte Carlo against exact',
    description: 'Three models, simulated and by their characteristic function.',
    build: monteCarloSheet,
  },
  {
    title: 'Panjer against the approximations',
    description: 'Where the classical shortcuts hold, and where they fail.',
    build: approximationsSheet,
  },
  {
    title: 'Capital for storms',
    description: "From an expert's estimate to capital, gross and net of reinsurance.",
    build: stormSheet,
  },
  {
    title: 'From claims to a priced layer',
    description:
      'An excess-of-loss treaty with paid reinstatements, on observed claims and on a fitted tail.',
    build: reinsuranceSheet,
  },
  {
    title: 'A tail fit',
    description: 'Peaks over a threshold, with intervals for VaR.',
    build: tailFitSheet,
  },
  {
    title: 'Operational risk capital',
    description: 'The regulatory formulas beside a fitted and simulated register.',
    build: operationalSheet,
  },
  {
    title: 'A catastrophe table with a layer',
    description: 'OEP and AEP curves of a storm portfolio, and its reinsurance.',
    build: catastropheSheet,
  },
  {
    title: 'Two credit models',
    description: 'CreditRisk+ and CreditMetrics on one portfolio.',
    build: creditModelsSheet,
  },
  {
    title: 'Option strategies',
    description: 'Payoff diagrams of spreads, straddles and hedges.',
    build: optionStrategiesSheet,
  },
];
