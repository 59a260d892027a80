/** Patterns in which `?` is any character, `*` any run of them, and `~` makes the next one plain. Case is ignored. */

/** The parts between the stars, as regular expressions. Matching them in turn needs no backtracking. */
function partsOf(pattern: string): string[] {
  const parts = [''];
  for (const [symbol] of pattern.matchAll(/~[^]|[^~]/g)) {
    if (symbol === '*') parts.push('');
    else parts[parts.length - 1] += symbol === '?' ? '[^]' : symbol.slice(-1).replace(/[^\w\s]/, '\\$&');
  }
  return parts;
}

/** A function that gives the first place from `start` at which the pattern stands in a text, or −1. */
export function wildcardSearch(pattern: string, whole = false): (text: string, start?: number) => number {
  const parts = partsOf(pattern).map(
    (part, index, { length }) =>
      new RegExp(
        `${whole && index === 0 ? '^' : ''}${part}${whole && index === length - 1 ? '$' : ''}`,
        'gi',
      ),
  );
  return (text, start = 0) => {
    let first = -1;
    for (const part of parts) {
      part.lastIndex = start;
      const match = part.exec(text);
      if (!match) return -1;
      if (first < 0) first = match.index;
      start = part.lastIndex;
    }
    return first;
  };
}

/** Whether a whole text fits the pattern. */
export function wildcardTest(pattern: string): (text: string) => boolean {
  if (/[*?~]/.test(pattern)) {
    const search = wildcardSearch(pattern, true);
    return (text) => search(text) === 0;
  }
  const lower = pattern.toLowerCase();
  return (text) => text === pattern || (text.length === pattern.length && text.toLowerCase() === lower);
}
