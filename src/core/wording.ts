/** The first `most` names with commas between them, and how many more there are: "A, B and 3 more". */
export function listed(names: readonly string[], most: number): string {
  const more = names.length > most ? ` and ${names.length - most} more` : '';
  return names.slice(0, most).join(', ') + more;
}
