/** "1 risk", "3,000 risks". */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count.toLocaleString('en-US', { maximumSignificantDigits: 10 })} ${count === 1 ? noun : plural}`;
}

/** The first `most` names with commas between them, and how many more there are: "A, B and 3 more". */
export function listed(names: readonly string[], most = 5): string {
  const more = names.length > most ? ` and ${(names.length - most).toLocaleString('en-US')} more` : '';
  return names.slice(0, most).join(', ') + more;
}
