import {
  BooleanNumber,
  ColorKit,
  HorizontalAlign,
  VerticalAlign,
  WrapStrategy,
  type IColorStyle,
  type IStyleData,
  type Nullable,
} from '@univerjs/core';
import { USUAL_FONT_SIZE, type CellStyle } from '../../looks';

// Univer does not round a digit's width to whole pixels as Excel does, and its rows are a fifth higher.
export const PIXELS_PER_CHARACTER = 7.5;
export const PIXELS_PER_POINT = 1.6;

const ALIGNMENTS = {
  left: HorizontalAlign.LEFT,
  center: HorizontalAlign.CENTER,
  right: HorizontalAlign.RIGHT,
} as const;

export function toGridStyle(look: CellStyle): IStyleData {
  const { bold, italic, size, colour, fill, align, wrap, numberFormat } = look;
  const style: IStyleData = {};
  if (bold) style.bl = BooleanNumber.TRUE;
  if (italic) style.it = BooleanNumber.TRUE;
  if (size && size !== USUAL_FONT_SIZE) style.fs = size;
  if (colour && colour !== '#000000') style.cl = { rgb: colour.toLowerCase() };
  if (fill) style.bg = { rgb: fill.toLowerCase() };
  if (align) style.ht = ALIGNMENTS[align];
  if (wrap) Object.assign(style, { tb: WrapStrategy.WRAP, vt: VerticalAlign.TOP });
  if (numberFormat && numberFormat !== 'General') style.n = { pattern: numberFormat };
  return style;
}

function hex(colour: Nullable<IColorStyle>): string | undefined {
  const parsed = colour?.rgb ? new ColorKit(colour.rgb) : undefined;
  return parsed?.isValid ? parsed.toHexString().slice(0, 7) : undefined;
}

export function fromGridStyle(style: IStyleData): CellStyle {
  return {
    bold: Boolean(style.bl),
    italic: Boolean(style.it),
    size: style.fs,
    colour: hex(style.cl),
    fill: hex(style.bg),
    align: (['left', 'center', 'right'] as const).find((side) => ALIGNMENTS[side] === style.ht),
    wrap: style.tb === WrapStrategy.WRAP,
    numberFormat: style.n?.pattern,
  };
}

/** What a user may have set in the grid and `fromGridStyle` loses, in words. */
export function lostOf(style: IStyleData): string[] {
  const found: [unknown, string][] = [
    [Object.values(style.bd ?? {}).some(Boolean), 'borders'],
    [style.ff, 'typefaces'],
    [style.ul?.s || style.st?.s, 'underlining and striking through'],
    [style.tr?.a || style.tr?.v, 'rotated text'],
  ];
  return found.filter(([present]) => present).map(([, words]) => words);
}
