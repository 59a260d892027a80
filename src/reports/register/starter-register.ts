import { SheetBuilder } from '../sheets/builder';
import type { Area, Sheet } from '../sheets/sheet';

const REGISTER = [
  ['Name', 'Frequency', 'Severity'],
  ['Fire', 'Poisson(2)', 'Lognormal(mean=50000, sd=80000)'],
  ['Fraud', 'NegBinomial(mean=12, sd=5)', 'Gamma(mean=4000, sd=3000)'],
  ['System outage', 'Bernoulli(0.1)', 'Pert(100000, 250000, 900000)'],
];

/** A small register to edit, and where it stands on its sheet. */
export function starterRegister(): { sheet: Sheet; area: Area } {
  const sheet = new SheetBuilder('Register')
    .title('Risk register')
    .note(
      'One row for each risk. Frequency is the number of losses in a year, and Severity the size of one loss.',
    )
    .note('Without a frequency, Severity is the annual loss. The MODEL functions build models from cells.')
    .note('Optional columns: Business line, Event type, Deductible, Limit, Annual deductible, Annual limit.')
    .gap();
  const { whole } = sheet.table(REGISTER, { input: true });
  return { sheet: sheet.build(), area: whole };
}
