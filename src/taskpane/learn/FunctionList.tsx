import type { JSX } from 'preact';
import { useId, useState } from 'preact/hooks';
import { signature, type FunctionEntry } from '../../functions';
import { CATALOGUE } from '../../functions/generated/catalogue';
import { Button } from '../components/fields';
import { Fold, Row } from '../components/layout';
import { TaskStatus } from '../components/status';
import { usePane } from '../context';
import { insertFormula } from '../insert-formula';
import { useTask } from '../task';
import { searchFunctions } from './function-search';

function Entry({ entry }: { entry: FunctionEntry }): JSX.Element {
  const { workbook } = usePane();
  const task = useTask();
  const [example] = entry.examples;
  return (
    <>
      <code>{workbook.functionPrefix + signature(entry)}</code>
      {[entry.description, ...entry.remarks].map((paragraph) => (
        <p>{paragraph}</p>
      ))}
      <dl class="arguments">
        {entry.parameters.map(({ name, description }) => (
          <div>
            <dt>{name}</dt>
            <dd class="hint">{description}</dd>
          </div>
        ))}
      </dl>
      <code>{example}</code>
      <Row>
        <Button busy={task.busy} onClick={() => task.run('Writing', () => insertFormula(workbook, example))}>
          Insert in the selected cell
        </Button>
        <a class="beside" href={`reference.html#${entry.name}`} target="_blank" rel="noreferrer">
          Reference
        </a>
      </Row>
      <TaskStatus task={task} />
    </>
  );
}

export function FunctionList(): JSX.Element {
  const [query, setQuery] = useState('');
  const id = useId();
  const found = searchFunctions(query);
  return (
    <>
      <div class="field">
        <label for={id}>Search the functions</label>
        <input
          id={id}
          type="search"
          placeholder="reinsurance, percentile, TVaR…"
          value={query}
          onInput={(event) => setQuery(event.currentTarget.value)}
        />
        <p class="hint" role="status">
          {found.length} of {CATALOGUE.length} functions
        </p>
      </div>
      <div class="functions stack">
        {found.map((entry) => (
          <Fold key={entry.name} title={entry.name} state={entry.description}>
            <Entry entry={entry} />
          </Fold>
        ))}
      </div>
    </>
  );
}
