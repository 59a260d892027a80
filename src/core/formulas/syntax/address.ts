import {
  parseA1Ref,
  stringifyA1Ref,
  toCol,
  tokenize,
  type Token,
  translateFormulaToA1,
  translateFormulaToR1C1,
} from '@borgar/fx/xlsx';
import { LIMITS } from '../../limits';
import type { Area } from '../book';
import { withoutVersionPrefix } from './tokens';

/** `B20`, from a row and column that count from 0. */
export function a1(row: number, column: number): string {
  return `${toCol(column)}${row + 1}`;
}

/** `Sheet!B20` or `'One year'!B2:B20`. */
export function addressOf(sheetName: string, { top, left, bottom, right }: Area): string {
  return stringifyA1Ref({ sheetName, range: { top, left, bottom, right } });
}

/** The sheet, if it is named, and the cells of an address in A1 notation. */
export function parseAddress(text: string): (Area & { sheet?: string }) | undefined {
  const parsed = parseA1Ref(text, { allowNamed: false });
  if (!parsed || !('range' in parsed) || parsed.workbookName) return undefined;
  const { top, left, bottom, right } = parsed.range;
  return {
    sheet: parsed.sheetName || undefined,
    top: top ?? 0,
    left: left ?? 0,
    bottom: bottom ?? top ?? LIMITS.sheetRows - 1,
    right: right ?? left ?? LIMITS.sheetColumns - 1,
  };
}

/** The first cell of an address. */
export function parseCell(text: string): { row: number; column: number } | undefined {
  const area = parseAddress(text);
  return area && { row: area.top, column: area.left };
}

/** A cell's formula in the notation that its copies share. */
export function toR1C1(formula: string, row: number, column: number): string {
  return translateFormulaToR1C1(formula, a1(row, column));
}

/** A formula in A1 notation without the prefixes that only files have, as Excel shows it. */
export function withoutFilePrefixes(formula: string): string {
  if (!/_xl/i.test(formula)) return formula;
  const plain = ({ type, value }: Token): string => {
    if (type !== 'func' && type !== 'range_named') return value;
    if (/^_xldudf_/i.test(value)) return value.slice(8).replaceAll('_', '.');
    return withoutVersionPrefix(value)
      .replace(/^_xlpm\./i, '')
      .replace(/^_xlop\.(.*)/i, '[$1]');
  };
  return tokenize(formula).map(plain).join('');
}

/** An R1C1 formula as a given cell shows it, without file prefixes. */
export function plainFormula(formula: string, row: number, column: number): string {
  return withoutFilePrefixes(toA1(formula, row, column));
}

/** An R1C1 formula in the A1 notation of a given cell. */
export function toA1(formula: string, row: number, column: number): string {
  return translateFormulaToA1(formula, a1(row, column));
}
