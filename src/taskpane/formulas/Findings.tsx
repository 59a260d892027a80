/** What the pane shows of a workbook before it runs. */
import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import {
  titleOf,
  type Inspection,
  type ListedDraw,
  type Obstacle,
  type Suggestion,
} from '../../core/formulas/simulation/types';
import { counted } from '../../core/wording';
import { agreementText } from '../../reports/formulas/tables';
import { Button, CheckField } from '../components/fields';
import { Message } from '../components/status';
import { CellLink } from './CellLink';
import { listed, type WorkbookOptions } from './options';

const FIRST_DRAWS = 5;
const MORE_DRAWS = 50;

function reasonText({ reason, range, trialCell }: Suggestion): string {
  if (reason === 'marked') return 'marked as an output';
  if (reason === 'copies') return `one of the sheet's own trials in ${range}`;
  if (reason === 'data table')
    return `repeated by a data table${trialCell ? `, which counts trials in ${trialCell}` : ''}`;
  return '';
}

interface OfferProps {
  title: string;
  offers: readonly Suggestion[];
  chosen: readonly string[];
  onChoose(offer: Suggestion, isChosen: boolean): void;
}

export function Offers({ title, offers, chosen, onChoose }: OfferProps): JSX.Element {
  return (
    <fieldset class="cell-list">
      <legend>{title}</legend>
      {offers.map((offer) => (
        <div key={offer.cell}>
          <CheckField
            label={offer.name}
            value={chosen.includes(offer.cell)}
            onChange={(isChosen) => onChoose(offer, isChosen)}
          />
          <p class="hint offered">
            <CellLink cell={offer.cell} /> {reasonText(offer)}
          </p>
        </div>
      ))}
    </fieldset>
  );
}

/** Copies of one formula take one line, under the first of them. */
function Draws({ draws }: { draws: readonly ListedDraw[] }): JSX.Element {
  const [shown, setShown] = useState(FIRST_DRAWS);
  const [opened, setOpened] = useState<number[]>([]);
  const groups = useMemo(() => {
    const members = new Map<number, ListedDraw[]>();
    for (const draw of draws) if (!members.get(draw.group)?.push(draw)) members.set(draw.group, [draw]);
    // A few copies, or those with laws of their own as in a table of risks, are worth a line each.
    return [...members.values()].flatMap((group) =>
      opened.includes(group[0].group) ||
      group.length <= (group.some(({ law }) => law !== group[0].law) ? MORE_DRAWS : FIRST_DRAWS)
        ? group.map((draw) => [draw])
        : [group],
    );
  }, [draws, opened]);
  return (
    <>
      <ul class="cell-list" aria-label="Draws">
        {groups.slice(0, shown).map(([{ name, cell, law, formula, group }, ...copies]) => (
          <li>
            <CellLink cell={cell}>{name}</CellLink>
            {copies.length > 0 && (
              <>
                {' and '}
                <Button
                  look="link"
                  onClick={() => (
                    setOpened([...opened, group]),
                    setShown(shown + Math.min(copies.length, MORE_DRAWS))
                  )}
                >
                  {copies.length.toLocaleString('en-US')} more like it
                </Button>
              </>
            )}
            <p class="hint clipped" title={formula}>
              {name !== cell && `${cell} · `}
              {copies.every((copy) => copy.law === law) ? (law ?? formula) : formula}
            </p>
          </li>
        ))}
      </ul>
      {groups.length > shown && (
        <Button look="link" onClick={() => setShown(shown + MORE_DRAWS)}>
          Show more draws ({groups.length - shown})
        </Button>
      )}
    </>
  );
}

export function Findings({ inspection }: { inspection: Inspection }): JSX.Element | null {
  const { outputs, drawCount, formulas, draws } = inspection;
  if (outputs.length === 0) return null;
  const subject =
    outputs.length > 3
      ? `${outputs.length} outputs`
      : new Intl.ListFormat('en-GB').format(outputs.map(titleOf));
  return (
    <>
      <p>
        <strong>{subject}</strong>: {counted(formulas, 'formula')} and {counted(drawCount, 'draw')} in each
        trial. {agreementText(inspection)}
      </p>
      {draws.length > 0 && <Draws draws={draws} />}
    </>
  );
}

/** What stops the run, with a button for the way on. */
export function WayOn(props: {
  obstacle: Obstacle;
  options: WorkbookOptions;
  update(changes: Partial<WorkbookOptions>): void;
}): JSX.Element {
  const { obstacle, options, update } = props;
  const way = (label: string, changes: Partial<WorkbookOptions>): JSX.Element => (
    <p>
      <Button look="link" onClick={() => update(changes)}>
        {label}
      </Button>
    </p>
  );
  return (
    <Message kind="error">
      <p>{obstacle.message}</p>
      {obstacle.cell && (
        <p>
          <CellLink cell={obstacle.cell}>Go to {obstacle.cell}</CellLink>
        </p>
      )}
      {obstacle.kind === 'differs' && way('Trust the formulas', { trustFormulas: true })}
      {obstacle.kind === 'unknown function' &&
        way(`Hold ${obstacle.name} at its stored value`, {
          hold: [...listed(options.hold), obstacle.name].join(', '),
        })}
      {obstacle.kind === 'no draw' &&
        obstacle.trialCell &&
        way(`Count the trials in ${obstacle.trialCell}`, { trialCell: obstacle.trialCell })}
    </Message>
  );
}
