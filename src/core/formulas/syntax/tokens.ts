import { tokenize, translateTokensToR1C1, type Token } from '@borgar/fx/xlsx';
import { UnsupportedError } from '../errors';
import { FORMULA_LIMITS } from '../limits';

export type Notation = 'R1C1' | 'A1';

export const isOperator = (token: Token | undefined, value: string): boolean =>
  token?.type === 'operator' && token.value === value;

/** A function's name without the prefixes that only say which version of Excel introduced it. */
export function withoutVersionPrefix(name: string): string {
  return name.replace(/^(_xlfn\.|_xlws\.|_xludf\.)+/i, '');
}

/**
 * The tokens of a formula, in R1C1 notation, with those forms changed that files contain and the parser of
 * @borgar/fx refuses.
 */
export function tokensOf(text: string, notation: Notation): Token[] {
  if (text.length > FORMULA_LIMITS.characters)
    throw new UnsupportedError(`The formula is longer than ${FORMULA_LIMITS.characters} characters.`);
  const read =
    notation === 'A1' ? translateTokensToR1C1(tokenize(text), 'A1') : tokenize(text, { r1c1: true });
  const tokens: Token[] = [];
  let brackets = 0;
  for (const { type, value, unterminated } of read) {
    const token: Token = { type: type === 'newline' ? 'whitespace' : type, value, unterminated };
    // What is left of a reference to a deleted sheet: `#REF!A1`.
    if (tokens.at(-1)?.value === '#REF!' && (type.startsWith('range') || type === 'error')) continue;
    if (isOperator(tokens.at(-1), '!')) {
      // `Sheet!#REF!` is the error, `[1]!Name(` keeps its link, and `!Name` is the plain name.
      tokens.pop();
      const link = tokens.at(-1)?.type.startsWith('context') ? tokens.pop()!.value : '';
      if (link && type !== 'error') token.value = `${link}!${value}`;
    } else if (type === 'func') token.value = withoutVersionPrefix(value);
    if (isOperator(token, '(') && ++brackets > FORMULA_LIMITS.brackets)
      throw new UnsupportedError(`The formula has more than ${FORMULA_LIMITS.brackets} levels of brackets.`);
    if (isOperator(token, ')')) brackets--;
    if (token.type === 'whitespace' && tokens.at(-1)?.type === 'whitespace') continue;
    tokens.push(token);
  }
  return markOptionalParameters(tokens.flatMap(bracketSpill(tokens)));
}

/** The parser binds `#` more loosely than `-`, `@` and `:`, so `A1#` becomes the call that files store. */
function bracketSpill(tokens: Token[]): (token: Token, index: number) => Token[] {
  const spills = (index: number): boolean =>
    isOperator(tokens[index + 1], '#') && !!tokens[index]?.type.startsWith('range');
  return (token, index) => {
    if (spills(index - 1)) return [{ type: 'operator', value: ')' }];
    return spills(index)
      ? [{ type: 'func', value: 'ANCHORARRAY' }, { type: 'operator', value: '(' }, token]
      : [token];
  };
}

/** An optional parameter, `[x]` on the screen, is `_xlop.x` in files. It looks like a table's column. */
function markOptionalParameters(tokens: Token[]): Token[] {
  const calls: string[] = [];
  return tokens.map((token, index) => {
    if (isOperator(token, '(')) calls.push(tokens[index - 1]?.value.toUpperCase());
    if (isOperator(token, ')')) calls.pop();
    const optional =
      calls.at(-1) === 'LAMBDA' && /^\[[^[\]@#]+\]$/.test(token.value) && isOperator(tokens[index + 1], ',');
    return optional ? { type: 'range_named', value: `_xlop.${token.value.slice(1, -1)}` } : token;
  });
}

/** Whether one pair of brackets encloses the whole formula. */
export function isBracketed(tokens: Token[]): boolean {
  const visible = tokens.filter(({ type }) => type !== 'whitespace' && type !== 'fx_prefix');
  let open = 0;
  return visible.every((token, index) => {
    open += Number(isOperator(token, '(')) - Number(isOperator(token, ')'));
    return open > 0 || index === visible.length - 1;
  });
}
