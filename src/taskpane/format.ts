import { amountDecimals } from '../reports/sheets/numbers';

export { countText } from '../reports/sheets/numbers';

/** An amount with about five digits, or with the decimals that suit `typical`, so that a column lines up. */
export function amountText(amount: number, typical = amount): string {
  const size = Math.abs(amount);
  if (size >= 1e15 || (size > 0 && size < 1e-5 && Math.abs(typical) < 1e-5)) return amount.toExponential(3);
  const decimals = amountDecimals(typical);
  return amount.toLocaleString('en-US', { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

const compact = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 4 });

/** A short label for an axis: 1.5M, 0.01, 1e-6. */
export function tickText(value: number): string {
  const size = Math.abs(value);
  return size >= 1e15 || (size > 0 && size < 1e-3)
    ? Number(value.toPrecision(3)).toExponential()
    : compact.format(value);
}

export function durationText(seconds: number): string {
  if (seconds < 90) return `${Math.max(1, Math.round(seconds))} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}
