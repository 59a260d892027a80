import { CellValueType, InterceptorEffectEnum, isDefaultFormat, numfmt, type Injector } from '@univerjs/core';
import { INTERCEPTOR_POINT, SheetInterceptorService } from '@univerjs/sheets';
import { memoize } from '../../../core/numerics/cache';
import { USUAL_FONT_SIZE } from '../../looks';

/** In pixels, on both sides of a cell together. */
const PADDING = 4;
/** Univer's own rule for such numbers has 11, and runs first. */
const PRIORITY = 10;

/**
 * A number as Excel's General format shows it in a cell with room for so many digits: rounded to the decimals that
 * fit. Undefined where its whole part does not fit, or under two of its digits would be left.
 */
function roundedToFit(value: number, digits: number): number | undefined {
  const general = numfmt.format('General', value);
  const [whole, fraction = ''] = general.split('.');
  // The point takes the room of half a digit.
  const decimals = Math.max(0, Math.floor(digits - whole.length - 0.5));
  if (general.includes('E') || whole.length > digits) return undefined;
  if (fraction.length <= decimals) return Number(general);
  return Math.abs(value) >= Math.min(1, 10 ** (1 - decimals)) ? Number(value.toFixed(decimals)) : undefined;
}

/** Univer turns to scientific notation as soon as a number's decimals do not all fit: 1.609E+03 for 1608.60412. */
export function roundGeneralNumbers(injector: Injector): void {
  const canvas = document.createElement('canvas').getContext('2d')!;
  const digitWidth = memoize((font: string) => Object.assign(canvas, { font }).measureText('0').width);
  injector.get(SheetInterceptorService).intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
    displayOnly: true,
    priority: PRIORITY,
    effect: InterceptorEffectEnum.Value,
    handler(cell, { worksheet, row, col }, next) {
      if (cell?.t !== CellValueType.NUMBER || typeof cell.v !== 'number' || Number.isInteger(cell.v))
        return next(cell);
      const style = worksheet.getComposedCellStyleByCellData(row, col, cell);
      if (!isDefaultFormat(style.n?.pattern)) return next(cell);
      const font = `${style.bl ? 'bold ' : ''}${style.fs ?? USUAL_FONT_SIZE}pt ${style.ff ?? 'Arial'}`;
      // Univer keeps the room of one digit free.
      const digits = (worksheet.getColumnWidth(col) - PADDING) / digitWidth(font) - 1;
      return next({ ...cell, v: roundedToFit(cell.v, digits) ?? cell.v });
    },
  });
}
