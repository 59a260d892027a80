import { columnLetters } from '../../cells/values/grid';
import type { Area } from './sheet';

/** Text in quotes, or the name of one of our functions: those with a family's prefix, and the five without. */
const TEXT_OR_CALL =
  /"[^"]*"|'[^']*'!|(?<![\w.])((?:MODEL|RISK|SIM|EVT|FIT|COPULA|OPRISK|CAT|CREDIT|OPTION)\.[A-Z\d]+|PANJER|CFQUANTILE|GPD(?:VAR|ES|FIT))(?=\()/g;
const LONGEST_LITERAL = 255;

/** A formula for a workbook in which our functions carry `prefix`, its `functionPrefix`. */
export function withPrefix(formula: string, prefix: string): string {
  return formula.replace(TEXT_OR_CALL, (whole, name?: string) => (name ? prefix + name : whole));
}

/** Text as it stands in a formula. Excel takes only so many characters between two quotes. */
export function textLiteral(text: string): string {
  const pieces = text.match(new RegExp(`[^]{1,${LONGEST_LITERAL}}`, 'g')) ?? [''];
  return pieces.map((piece) => `"${piece.replace(/"/g, '""')}"`).join('&');
}

/** An area of the same sheet as a formula refers to it: `$A$2:$B$9`. */
export function referenceTo({ row, column, rows, columns }: Area): string {
  const first = `$${columnLetters(column)}$${row + 1}`;
  const last = `$${columnLetters(column + columns - 1)}$${row + rows}`;
  return first === last ? first : `${first}:${last}`;
}
