import { MODEL_NAMES, type CreditModel, type CreditResult, type ModelResult } from '../../core/credit/types';
import type { FrontPage, HeadlineFigure } from '../sheets/front-page';
import { counted } from '../../core/wording';
import { amountFormat, percentText } from '../sheets/numbers';
import { tailOf, topLevelIndex } from '../simulation/estimates';
import { FRONT_NOTE, headlineOf, levelsAcross } from '../simulation/front-page';
import type { Sourced } from '../simulation/sheet';
import { runText } from '../simulation/tables';
import { figuresOf, typicalLoss } from './tables';

function modelText(model: CreditModel): string {
  const short = (value: number): number => Number(value.toPrecision(4));
  const setting =
    model.kind === 'riskPlus'
      ? `sector variance ${model.variances.map(short).join(', ')}`
      : `asset correlation ${short(model.correlation)}`;
  return `${MODEL_NAMES[model.kind]} with ${setting}`;
}

function modelHeadlines(model: ModelResult, top: number): HeadlineFigure[] {
  const figures = figuresOf(model);
  const [atRisk, shortfall] = tailOf(figures, top);
  const less = (amount: number): number => amount - model.expectedLoss;
  const capital = {
    ...atRisk,
    label: `capital ${percentText(figures.levels[top].level)}`,
    value: less(atRisk.value as number),
    error: typeof atRisk.error === 'string' ? atRisk.error : (atRisk.error.map(less) as [number, number]),
  };
  return [atRisk, capital, shortfall].map((each) =>
    headlineOf({ ...each, label: `${figures.name} ${each.label}` }),
  );
}

export function creditFront(result: Sourced<CreditResult>): FrontPage {
  const { request, models, exposure, origin, notes } = result;
  const top = topLevelIndex(models[0].total);
  const loans = counted(request.loans.names.length, 'position');
  return {
    title: 'Credit portfolio results',
    what: `The loss of ${loans} in one year, by ${request.models.map(modelText).join(', and by ')}. ${runText(request)}.`,
    origin,
    amounts: amountFormat(typicalLoss(result)),
    headlines: [
      { label: 'Exposure', value: exposure },
      { label: 'Expected loss', value: models[0].expectedLoss, basis: 'exact' },
      ...models.flatMap((model) => modelHeadlines(model, top)),
    ],
    table: {
      title: 'At each level',
      rows: levelsAcross('By model', models.map(figuresOf)),
      keepInside: true,
    },
    warnings: notes,
    notes: [
      FRONT_NOTE,
      'Capital is VaR less the expected loss. The next sheet has the share of each position.',
    ],
  };
}
