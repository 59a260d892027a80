import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { attempt } from '../../core/errors';
import type { ThresholdRule } from '../../core/fitting/tails/threshold';
import type { FitPlot } from '../../reports/fitting/plots';
import { callWorker } from '../../workers/client';
import type { Services } from '../../workers/services';
import { Button, TextField } from '../components/fields';
import { Row, Section } from '../components/layout';
import { TaskStatus } from '../components/status';
import { bind, usePane } from '../context';
import { useTask } from '../task';
import { useTailView } from './calls';
import { placeOnAxis, thresholdAt } from './drag';
import type { PanelProps } from './losses';
import { levelOf, thresholdOf } from './options';
import { PlotOrReason } from './PlotOrReason';
import { TailFigures } from './TailFigures';

/** The threshold, the plots by which it is chosen, and what follows from it. */
export function TailPanel({ losses, options, update }: PanelProps): JSX.Element {
  const { spawn } = usePane();
  const task = useTask();
  const field = bind(options, update);
  const { sorted, data } = losses;
  const threshold = attempt(() => thresholdOf(options, losses.defaultThreshold));
  const move = useMemo(
    () =>
      attempt((): Parameters<Services['moveThreshold']> => [
        data.claims,
        sorted,
        losses.survival,
        thresholdOf(options, losses.defaultThreshold),
        levelOf(options),
      ]),
    [losses, options.threshold, options.level],
  );
  const answer = useTailView(move);

  const choose = (rule: ThresholdRule): Promise<void> =>
    task.run('Choosing a threshold', async ({ signal }) =>
      update({ threshold: String(await callWorker(spawn, 'chooseThreshold', [data.claims, rule], signal)) }),
    );

  function draw(plot: FitPlot): JSX.Element {
    const { content } = plot;
    const dragging = content?.x.holds && {
      cursor: threshold instanceof Error ? undefined : placeOnAxis(sorted, content.x, threshold),
      onDrag: (x: number) => update({ threshold: String(thresholdAt(sorted, content.x, x)) }),
    };
    return <PlotOrReason key={plot.title} plot={plot} {...dragging} />;
  }

  return (
    <Section title="Tail">
      <Row>
        <TextField label="Threshold" placeholder={String(losses.defaultThreshold)} {...field('threshold')} />
        <TextField label="Level" {...field('level')} />
      </Row>
      <p class="hint">
        Drag the threshold in a plot, or choose it by{' '}
        <Button look="link" busy={task.busy} onClick={() => choose('fit')}>
          best fit
        </Button>{' '}
        or{' '}
        <Button look="link" busy={task.busy} onClick={() => choose('crossing')}>
          lognormal crossing
        </Button>
        . Left empty, it is the 90% VaR.
      </p>
      <TaskStatus task={task} />
      <div class="tail-plots">
        <TailFigures answer={answer} />
        {[...losses.plots, ...(answer.value?.plots ?? [])].map(draw)}
      </div>
    </Section>
  );
}
