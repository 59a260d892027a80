import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef } from 'preact/hooks';
import { durationText } from '../format';
import type { Outcome, Task, TaskProgress } from '../task';
import { Button } from './fields';

type Kind = Outcome['kind'] | 'warning';

export function Message({ kind, children }: { kind: Kind; children: ComponentChildren }): JSX.Element {
  return (
    <div class={`message ${kind}`} role={kind === 'error' ? 'alert' : 'status'}>
      <div>{children}</div>
    </div>
  );
}

export function Messages({ kind, texts = [] }: { kind: Kind; texts?: readonly string[] }): JSX.Element[] {
  return texts.map((text) => <Message kind={kind}>{text}</Message>);
}

function Progress({ progress, onCancel }: { progress: TaskProgress; onCancel(): void }): JSX.Element {
  const { label, share, secondsLeft } = progress;
  const element = useRef<HTMLDivElement>(null);
  // When Cancel disappears with the focus on it, the focus goes back to where the work was started.
  useLayoutEffect(() => {
    const [starter, box] = [document.activeElement, element.current];
    return () => {
      if (box?.contains(document.activeElement) && starter instanceof HTMLElement) starter.focus();
    };
  }, []);
  return (
    <div class="progress" ref={element}>
      <div>
        <p>{label}</p>
        {share === undefined ? (
          <progress key="waiting" aria-label={label} />
        ) : (
          <progress aria-label={label} value={share} />
        )}
        <p class="hint">{secondsLeft === undefined ? '\u00a0' : `About ${durationText(secondsLeft)} left`}</p>
      </div>
      <Button onClick={onCancel}>Cancel</Button>
    </div>
  );
}

/** A task's progress with the time left and Cancel, and afterwards its outcome. With `alone`, no results follow it. */
export function TaskStatus({ task, alone }: { task: Task; alone?: boolean }): JSX.Element | null {
  const { progress, outcome, busy } = task;
  const element = useRef<HTMLDivElement>(null);
  // After a success, the results that follow the status come into view.
  const block = outcome?.kind === 'success' && !alone ? 'start' : 'nearest';
  useEffect(() => void element.current?.scrollIntoView({ block }), [busy, block]);
  if (!progress && !outcome) return null;
  return (
    <div ref={element} class="status">
      {progress && <Progress progress={progress} onCancel={task.cancel} />}
      {outcome && <Message kind={outcome.kind}>{outcome.text}</Message>}
    </div>
  );
}
