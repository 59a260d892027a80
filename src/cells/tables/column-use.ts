import { listed } from '../../core/wording';

/** What was made of a table's columns. Plain data, so that it can come back from a worker. */
export interface ColumnUse {
  /** In the table's order. `meaning` is our name for the column, where the heading is another. */
  read: { heading: string; meaning?: string }[];
  unread: string[];
  /** Sentences on rows that were left out or pooled. */
  notes: string[];
  /** The unit of the amounts, such as "EUR m", if a heading names one. */
  unit?: string;
}

const MOST_LISTED = 30;

/** The one wording for the pane, the command line and the result sheets, sentence by sentence. */
export function columnUseLines({ read, unread, notes }: ColumnUse): string[] {
  const names = read.map(({ heading, meaning }) => (meaning ? `${heading} (as ${meaning})` : heading));
  return [
    `Columns read: ${listed(names, MOST_LISTED)}.`,
    ...(unread.length > 0 ? [`Not read: ${listed(unread, MOST_LISTED)}.`] : []),
    ...notes,
  ];
}

export function columnUseText(use: ColumnUse): string {
  return columnUseLines(use).join(' ');
}
