import type { SimulationResult } from '../../core/register/types';
import { addHistogram } from '../sheets/histogram';
import { ReportBuilder } from '../sheets/report';
import type { Sheet } from '../sheets/sheet';
import { estimatesOf, formatOf } from '../simulation/estimates';
import { FRONT_NOTE, headlineOf, varMarkers } from '../simulation/front-page';
import { addSettings, type Sourced } from '../simulation/sheet';
import { ERROR_NOTE, headlineTable, leadingTable } from '../simulation/tables';
import { addByLevel, addDiversification, capitalSheet } from './capital';
import { addExceedance, partsTable, registerText } from './front-page';
import { registerErrorTable, registerTable, summaryTable } from './tables';
import { trialRows, trialSheet } from './trials';

function addFigures(sheet: ReportBuilder, result: SimulationResult, amounts: string): void {
  sheet.section(result.gross ? 'Annual loss, net of insurance' : 'Annual loss').note(ERROR_NOTE);
  sheet.table(headlineTable(result.total), { formats: amounts, keepInside: true });
  if (result.gross) {
    sheet.section('Annual loss before insurance');
    sheet.table(headlineTable(result.gross.total), { formats: amounts, keepInside: true });
  }
  addDiversification(sheet, result);
  if (result.risks.length > 1)
    addByLevel(sheet.section('Each risk on its own'), result, leadingTable('Risk', result.risks));
}

/** These tables are too wide and too long to be printed with the rest. */
function addSimulated(sheet: ReportBuilder, result: SimulationResult): void {
  sheet
    .appendix('All figures as simulated')
    .note('The unexpected loss is VaR less the mean. The ES contributions add up to the simulated ES.');
  addByLevel(sheet, result, summaryTable(result));
  addByLevel(sheet.gap(), result, registerErrorTable(result));
}

function addInputs(sheet: ReportBuilder, { request }: SimulationResult): void {
  const { copula, dependence = 'totals', lossCopula, risks } = request;
  addSettings(sheet, request, [
    ['Copula', copula ?? 'none: the risks are independent'],
    ...(copula ? [['Dependence', dependence] as const] : []),
    ...(lossCopula ? [['Copula of the losses', lossCopula] as const] : []),
  ]);
  sheet.gap().table(registerTable(risks), { widest: 16 });
}

function resultSheet(result: Sourced<SimulationResult>): Sheet {
  const { total, risks, histogram, request, origin, notes } = result;
  const amounts = formatOf(result.total);
  const sheet = new ReportBuilder('Simulation', {
    title: 'Simulation results',
    what: registerText(result),
    origin,
    amounts,
    headlines: estimatesOf(total).map(headlineOf),
    table:
      risks.length > 1
        ? partsTable(result, 'The total, and each risk on its own', 'By risk', risks)
        : undefined,
    warnings: notes,
    notes: [FRONT_NOTE],
  });
  addFigures(sheet, result, amounts);
  addSimulated(sheet, result);
  addInputs(sheet, result);
  if (histogram.counts.length > 0) {
    const options = { title: 'Histogram of the total', axis: 'Annual loss', trials: request.trials, amounts };
    sheet.charts.push(addHistogram(sheet, histogram, { ...options, markers: varMarkers(total) }));
  }
  sheet.charts.push(...addExceedance(sheet, result));
  return sheet.build();
}

/** The result sheet, then the capital sheet and the single trials where the run has them. */
export function simulationSheets(
  result: Sourced<SimulationResult>,
  trials = [...trialRows(result)],
): Sheet[] {
  const sheets = [
    resultSheet(result),
    capitalSheet(result),
    result.singleTrials && trialSheet(result, trials),
  ];
  return sheets.filter((sheet) => sheet !== undefined);
}
