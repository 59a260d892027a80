import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { MODEL_NAMES, type CreditResult, type ModelResult } from '../../core/credit/types';
import { capitalOf, contributorTable, typicalLoss } from '../../reports/credit/tables';
import { percentText } from '../../reports/sheets/numbers';
import { meanOf, stdevOf, tailOf } from '../../reports/simulation/estimates';
import { runText } from '../../reports/simulation/tables';
import { DistributionPlot } from '../components/DistributionPlot';
import { useLevelField } from '../components/fields';
import { FigureTable, Headlines, type Headline } from '../components/figures';
import { Section } from '../components/layout';
import { Plot } from '../components/Plot';
import { Messages } from '../components/status';
import { amountText } from '../format';
import { headlineOf, markerPoints } from '../simulation/headlines';
import { histogramPlot, tailPlot } from './plots';

/** One model's figures at the level with this index. */
function headlines(result: CreditResult, model: ModelResult, index: number, typical: number): Headline[] {
  const { total } = model;
  const [valueAtRisk, shortfall] = tailOf(total, index);
  const { capital, share } = capitalOf(result, model, valueAtRisk.value as number);
  const fitted = model.tail?.levels[index];
  const withFitted = (headline: Headline, figure?: number | null): Headline => ({
    ...headline,
    details: [
      ...(headline.details ?? []),
      typeof figure === 'number' && `GPD tail ${amountText(figure, typical)}`,
    ],
  });
  return [
    withFitted(headlineOf(valueAtRisk, typical), fitted?.var),
    withFitted(headlineOf(shortfall, typical), fitted?.es),
    headlineOf({ ...meanOf(total), label: 'Expected loss' }, typical),
    headlineOf(stdevOf(total), typical),
    {
      label: 'Capital',
      value: amountText(capital, typical),
      details: [`${(100 * share).toFixed(2)}% of the exposure`],
    },
  ];
}

export function CreditResults({ result }: { result: CreditResult }): JSX.Element {
  const { models, request } = result;
  const [index, levelField] = useLevelField(request.levels);
  const names = models.map(({ kind }) => MODEL_NAMES[kind]);
  const typical = typicalLoss(result);
  const histograms = useMemo(() => models.map((model) => histogramPlot(result, model)), [result]);
  const points = useMemo(() => models.map((model) => markerPoints(model.exceedance, model.total)), [result]);
  const tails = useMemo(() => tailPlot(result), [result]);
  const contributors = useMemo(() => contributorTable(result, index, 'Name'), [result, index]);
  const variances = request.models.flatMap((model) => (model.kind === 'riskPlus' ? model.variances : []));
  return (
    <>
      <Section title="Credit loss">
        <p class="hint">
          {runText(request)}
          {variances.length > 0 && `, sector variance ${[...new Set(variances)].join(', ')}`}. Capital is VaR
          less the expected loss.
        </p>
        {levelField}
        {models.map((model, at) => (
          <>
            <h3>{names[at]}</h3>
            <Headlines figures={headlines(result, model, index, typical)} />
          </>
        ))}
        <Messages kind="info" texts={result.notes} />
        <FigureTable
          caption={`Largest contributors to ES at ${percentText(request.levels[index])}`}
          rows={contributors}
          typical={typical}
        />
      </Section>
      <Section title="Distribution">
        {histograms.map((content, at) => (
          <DistributionPlot
            title={`${names[at]}: histogram`}
            content={content}
            points={points[at]}
            typical={typical}
          />
        ))}
        <Plot title="Exceedance curves" content={tails} />
        <p class="hint">
          Points are simulated, a solid line is exact, and a dashed line is the fitted GPD tail.
        </p>
      </Section>
    </>
  );
}
