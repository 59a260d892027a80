// Files spell formulas otherwise than cells show them ([MS-XLSX] 2.2.2): functions newer than Excel 2007 and the
// names of LET and LAMBDA have prefixes, and `@` and `#` are calls.
import { parseStructRef, stringifyStructRef, stringifyTokens, tokenize, type Token } from '@borgar/fx/xlsx';
import { isExcelFunction } from '../../../core/formulas/library/names';
import { withoutFilePrefixes } from '../../../core/formulas/syntax/address';
import { partsOf, type Expression } from '../../../core/formulas/syntax/expression';
import { isOperator } from '../../../core/formulas/syntax/tokens';
import { CATALOGUE } from '../../../functions/generated/catalogue';

const OURS = new Set(CATALOGUE.map(({ name }) => name));

/** Those without a dot in their names. Those with one are all newer, except `OLD_WITH_DOT`. */
const NEWER = new Set(
  `ACOT ACOTH AGGREGATE ANCHORARRAY ARABIC ARRAYTOTEXT BASE BITAND BITLSHIFT BITOR BITRSHIFT BITXOR BYCOL BYROW
  CHOOSECOLS CHOOSEROWS COMBINA CONCAT COT COTH CSC CSCH DAYS DECIMAL DROP ENCODEURL EXPAND FILTERXML FORMULATEXT GAMMA
  GAUSS GROUPBY HSTACK IFNA IFS IMAGE IMCOSH IMCOT IMCSC IMCSCH IMSEC IMSECH IMSINH IMTAN ISFORMULA ISOMITTED ISOWEEKNUM
  LAMBDA LET MAKEARRAY MAP MAXIFS MINIFS MUNIT NUMBERVALUE PDURATION PERCENTOF PERMUTATIONA PHI PIVOTBY RANDARRAY REDUCE
  REGEXEXTRACT REGEXREPLACE REGEXTEST RRI SCAN SEC SECH SEQUENCE SHEET SHEETS SINGLE SORTBY SWITCH TAKE TEXTAFTER
  TEXTBEFORE TEXTJOIN TEXTSPLIT TOCOL TOROW TRIMRANGE UNICHAR UNICODE UNIQUE VALUETOTEXT VSTACK WEBSERVICE WRAPCOLS
  WRAPROWS XLOOKUP XMATCH XOR`.split(/\s+/),
);
const OLD_WITH_DOT = new Set('ERROR.TYPE ECMA.CEILING ISO.CEILING NETWORKDAYS.INTL WORKDAY.INTL'.split(' '));

function functionInFile(written: string): string {
  const name = written.toUpperCase();
  if (OURS.has(name)) return `_xldudf_${name.replaceAll('.', '_')}`;
  if (name === 'FILTER' || name === 'SORT') return `_xlfn._xlws.${name}`;
  return NEWER.has(name) || (name.includes('.') && !OLD_WITH_DOT.has(name) && isExcelFunction(name))
    ? `_xlfn.${name}`
    : written;
}

/** The place of the last token of the operand that begins at `start`: a call, a bracket or a single token. */
function operandEnd(tokens: Token[], start: number): number {
  let depth = 0;
  for (let index = start; index < tokens.length; index++) {
    depth += Number(isOperator(tokens[index], '(')) - Number(isOperator(tokens[index], ')'));
    if (depth === 0 && !['func', 'whitespace'].includes(tokens[index].type)) return index;
  }
  return tokens.length - 1;
}

/** A formula in A1 notation as a file stores it. `expression` is the same formula, parsed. */
export function formulaInFile(formula: string, expression: Expression): string {
  const locals = new Set(
    partsOf(expression).flatMap((part) =>
      part.kind === 'let' ? part.names : part.kind === 'lambda' ? part.parameters : [],
    ),
  );
  const tokens = tokenize(withoutFilePrefixes(formula));
  const texts = tokens.map(({ type, value }) => {
    if ((type === 'func' || type === 'range_named') && locals.has(value.toUpperCase()))
      return `_xlpm.${value}`;
    if (type !== 'structured') return type === 'func' ? functionInFile(value) : value;
    if (locals.has(value.slice(1, -1).toUpperCase())) return `_xlop.${value.slice(1, -1)}`;
    const reference = parseStructRef(value);
    return reference ? stringifyStructRef(reference, { thisRow: true }) : value;
  });
  tokens.forEach((token, index) => {
    if (isOperator(token, '#')) texts.splice(index - 1, 2, `_xlfn.ANCHORARRAY(${texts[index - 1]}`, ')');
  });
  tokens.forEach((token, index) => {
    if (!isOperator(token, '@')) return;
    const end = operandEnd(tokens, index + 1);
    texts[index] = '_xlfn.SINGLE(';
    texts[isOperator(tokens[end + 1], '#') ? end + 1 : end] += ')';
  });
  return texts.join('');
}

/** A file's formula in A1 notation as a cell shows it. */
export function formulaInCell(formula: string): string {
  const plain = withoutFilePrefixes(formula);
  if (!/ANCHORARRAY\(|SINGLE\(/i.test(plain)) return plain;
  const tokens = tokenize(plain);
  const texts = tokens.map((token) => stringifyTokens([token]));
  tokens.forEach(({ type, value }, index) => {
    const name = type === 'func' ? value.toUpperCase() : '';
    const end = name ? operandEnd(tokens, index) : index;
    if (name === 'ANCHORARRAY' && end === index + 3)
      [texts[index], texts[index + 1], texts[end]] = ['', '', '#'];
    if (name !== 'SINGLE') return;
    texts[index] = '@';
    if (operandEnd(tokens, index + 2) === end - 1) texts[index + 1] = texts[end] = '';
  });
  return texts.join('');
}
