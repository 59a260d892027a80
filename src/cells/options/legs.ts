import { knownWord } from '../../core/checks';
import { within } from '../../core/errors';
import { LEG_TYPES, type Leg } from '../../core/options/strategy';
import { plainText, wrongCell } from '../values/grid';
import { nonZero } from '../values/scalars';
import { readTable } from '../tables/table';

const LEG_COLUMNS = {
  name: { headings: ['Name', 'Leg', 'Bezeichnung'], ranked: true, minor: true },
  type: { headings: ['Type', 'Typ', 'Art'], required: true },
  quantity: { headings: ['Quantity', 'Qty', 'Anzahl', 'Menge', 'Stückzahl'], required: true },
  strike: {
    headings: ['Strike', 'Strike price', 'Basispreis', 'Ausübungspreis'],
    fallbacks: ['Exercise price'],
  },
  premium: { headings: ['Premium', 'Prämie', 'Optionspreis'], required: true },
};

const OTHER_WORDS = new Map([
  ['share', 'stock'],
  ['aktie', 'stock'],
  ['kaufoption', 'call'],
  ['verkaufsoption', 'put'],
]);

export function readLegs(range: unknown): Leg[] {
  const table = readTable(range, 'legs', LEG_COLUMNS);
  const [names, quantities] = [table.optionalTexts('name'), table.numbers('quantity')];
  const columns = { strike: table.optionalNumbers('strike'), premium: table.optionalNumbers('premium') };
  return table.texts('type').map((word, row) => {
    const type = within(table.place(row), () =>
      knownWord('Type', OTHER_WORDS.get(plainText(word)) ?? word, LEG_TYPES),
    );
    const amount = (key: keyof typeof columns): number => {
      const value = columns[key][row];
      if (value !== undefined && value >= 0) return value;
      throw wrongCell(table.place(row, key), 'zero or a positive number', value);
    };
    const leg = { name: names[row], type, quantity: quantities[row] };
    // People enter the price paid for a share in either column.
    if (type === 'stock') {
      const isInStrike = !columns.premium[row] && columns.strike[row];
      return { ...leg, strike: 0, premium: amount(isInStrike ? 'strike' : 'premium') };
    }
    if (!table.zerosAreMeant())
      nonZero(columns.strike[row], table.place(row, 'strike'), 'Give the strike of the option.');
    return { ...leg, strike: amount('strike'), premium: amount('premium') };
  });
}
