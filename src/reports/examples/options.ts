import type { ChartContent } from '../sheets/builder';
import { referenceTo } from '../sheets/formulas';
import type { Sheet, SheetCell } from '../sheets/sheet';
import { ExampleBuilder } from './example-builder';

const MONEY = '#,##0.00';
const PRICE_COUNT = 17;

/** With "equal capital", as many are bought as one share costs. */
type ExampleLeg = [
  type: 'call' | 'put' | 'stock',
  quantity: number | 'equal capital',
  strike?: 'low' | 'middle' | 'high',
];

const STRATEGIES: [title: string, ...legs: ExampleLeg[]][] = [
  ['Bull spread', ['call', 1, 'low'], ['call', -1, 'high']],
  ['Bear spread', ['put', -1, 'low'], ['put', 1, 'high']],
  ['Butterfly', ['call', 1, 'low'], ['call', -2, 'middle'], ['call', 1, 'high']],
  ['Option against share, for equal capital', ['call', 'equal capital', 'middle'], ['stock', 1]],
  ['Long straddle', ['call', 1, 'middle'], ['put', 1, 'middle']],
  ['Short straddle', ['call', -1, 'middle'], ['put', -1, 'middle']],
  ['Covered call', ['stock', 1], ['call', -1, 'high']],
  ['Protective put', ['stock', 1], ['put', 1, 'low']],
];

const INPUTS = {
  spot: ['Share price', 100, MONEY],
  years: ['Years to expiry', 0.5, '0.00'],
  rate: ['Risk-free rate', 0.03, '0.0%'],
  volatility: ['Volatility', 0.25, '0.0%'],
  low: ['Low strike', 90, MONEY],
  middle: ['Middle strike', 100, MONEY],
  high: ['High strike', 110, MONEY],
} as const;

/** The address of each input, and of the prices at expiry. */
type Addresses = Record<keyof typeof INPUTS | 'prices', string>;

function addStrategy(
  sheet: ExampleBuilder,
  at: Addresses,
  [title, ...legs]: (typeof STRATEGIES)[number],
): ChartContent {
  const names = legs.map(([type, quantity, strike]) => {
    const side = Number(quantity) < 0 ? 'Sold' : 'Bought';
    const several = quantity === 1 || quantity === -1 ? '' : 's';
    return type === 'stock' ? 'Share' : `${side} ${strike} ${type}${several}`;
  });
  const first = sheet.section(title).nextRow;
  const rows = legs.map(([type, quantity, strike], index): SheetCell[] => {
    const row = first + index + 2;
    const premium = `OPTION.BLACKSCHOLES(B${row},${at.spot},D${row},${at.years},${at.rate},${at.volatility})`;
    return [
      names[index],
      type,
      typeof quantity === 'number' ? quantity : { formula: `=${at.spot}/E${row}` },
      strike ? { formula: `=${at[strike]}` } : null,
      sheet.formula(strike ? premium : at.spot),
    ];
  });
  const { whole } = sheet.table([['Name', 'Type', 'Quantity', 'Strike', 'Premium'], ...rows], {
    formats: [undefined, undefined, MONEY, MONEY, MONEY],
  });
  const formula = `OPTION.PAYOFF(${referenceTo(whole)},${at.prices},EXP(${at.rate}*${at.years})-1)`;
  const table = sheet.gap().spill(formula, PRICE_COUNT, Array(legs.length + 2).fill(MONEY));
  const series = ['Profit', ...names].map((name, index) => table.series(name, index + 1));
  // The legs of a comparison are alternatives, so their sum means nothing.
  const compares = legs.some(([, quantity]) => typeof quantity === 'string');
  if (compares) sheet.note('Read the last two columns: each is what the price of one share earns.');
  return {
    kind: 'scatter',
    title,
    xAxis: { title: 'Share price at expiry', numberFormat: '0' },
    yAxis: { title: 'Profit', numberFormat: '0' },
    series: compares ? series.slice(1) : series,
  };
}

/** Payoff diagrams of the common strategies, with live formulas. `prefix` is the workbook's `functionPrefix`. */
export function optionStrategiesSheet(prefix: string): Sheet {
  const sheet = new ExampleBuilder('Option strategies', prefix).title('Option strategies');
  sheet.note(
    'Change a yellow cell. Premiums are Black-Scholes prices, and carry interest until expiry. The legs are below the charts.',
  );
  const inputs = sheet.gap().inputs(Object.values(INPUTS));
  const cells = Object.fromEntries(Object.keys(INPUTS).map((key, index) => [key, inputs[index]]));
  const chartRows = Array.from({ length: STRATEGIES.length / 2 }, () => sheet.chartRow());
  const prices = Array.from({ length: PRICE_COUNT }, (_, index) => [
    { formula: `=${cells.spot}*${60 + 5 * index}/100` },
  ]);
  const { body } = sheet.section('Prices at expiry').table([['Price'], ...prices], { formats: MONEY });
  const at = { ...cells, prices: referenceTo(body) } as Addresses;
  STRATEGIES.forEach((strategy, index) => chartRows[index >> 1].push(addStrategy(sheet, at, strategy)));
  const built = sheet.build();
  built.columnWidths = built.columnWidths.map((width, column) => (column < 5 ? Math.max(width, 17) : width));
  return built;
}
