import type { JSX } from 'preact';
import { VERSION } from '../core/generated/version';
import { SelectField } from './components/fields';
import { Section } from './components/layout';
import { bind, useSettings } from './context';
import { READING } from './ranges';

const DECIMAL_MARKS = {
  '': 'Refuse when in doubt',
  point: 'Point: 1,234 is over a thousand',
  comma: 'Comma: 1,234 is less than two',
};
const DATE_ORDERS = {
  '': 'Refuse when in doubt',
  'day-first': 'Day first: 03/04 is 3 April',
  'month-first': 'Month first: 03/04 is March 4',
};

export function SettingsView(): JSX.Element {
  const field = bind(...useSettings(READING.name, READING.defaults));
  return (
    <>
      <Section title="Numbers and dates stored as text">
        <p class="hint">
          A column usually shows how it is written. These settings decide only where it does not.
        </p>
        <SelectField label="Decimal mark" options={DECIMAL_MARKS} {...field('decimal')} />
        <SelectField label="Date order" options={DATE_ORDERS} {...field('dates')} />
        <p class="hint">
          They are saved with the workbook and apply to this pane. Formulas always refuse ambiguous text.
        </p>
      </Section>
      <Section title="About">
        <p class="hint">Lundberg {VERSION}. Everything is calculated on this computer.</p>
      </Section>
    </>
  );
}
