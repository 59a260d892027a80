/** Words that the messages of a run share with its reports. The page imports this, so it must stay small. */
import type { NamedCell } from './types';

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;

export const titleOf = ({ name, cell }: NamedCell): string => (name === cell ? cell : `${name} (${cell})`);

/** The first few of a list. */
export function some(items: readonly string[]): string {
  return (
    items.slice(0, 5).join(', ') +
    (items.length > 5 ? ` and ${(items.length - 5).toLocaleString('en-US')} more` : '')
  );
}
