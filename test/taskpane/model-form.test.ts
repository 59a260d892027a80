import { FAMILIES } from '../../src/core/models/catalogue';
import { FORM_DEFAULTS, formText, FREQUENCIES, SEVERITIES } from '../../src/taskpane/models/form';
import { studyModel } from '../../src/workers/model-study';
import { call } from '../helpers';

test('the form offers every plain family, with values that make a model', () => {
  const plain = FAMILIES.filter(({ parameters }) =>
    Object.values(parameters).every((kind) => kind === 'number'),
  );
  expect(Object.keys({ ...FREQUENCIES, ...SEVERITIES }).sort()).toEqual(plain.map(({ name }) => name).sort());
  for (const [part, families] of Object.entries({ frequency: FREQUENCIES, severity: SEVERITIES })) {
    for (const name of Object.keys(families))
      expect(call('RISK.VAR', formText({ ...FORM_DEFAULTS, [part]: name }), 0.99)).toBeGreaterThan(0);
  }
});

test.each([
  '0',
  '5',
  'Normal(-3, 1)',
  'Poisson(2)',
  'Compound(Poisson(0.001), Pareto1(0.7, 1))',
  'Compound(Poisson(3), Table([1, 2]))',
  'Layer(Compound(Poisson(3), Gamma(2, 1)), 5, 2)',
  'Table([0, 1, 2], [0.3, 0.3, 0.3], missing=0.1)',
])('the curves of %s are falling probabilities', (text) => {
  const { curves } = studyModel(text, [0.5, 0.99], 2000, '1');
  const [{ tail }] = curves;
  expect(
    tail.every((probability, index) => probability >= 0 && probability <= (tail[index - 1] ?? 1) + 1e-9),
  ).toBe(true);
  for (const curve of curves.filter(({ method }) => method === 'montecarlo'))
    curve.tail.forEach((share, index) => expect(Math.abs(share - tail[index])).toBeLessThan(0.04));
});

test('a limit is read as an amount, as in the other views', () => {
  expect(formText({ ...FORM_DEFAULTS, 'loss.limit': '10.000' })).toContain('limit=10000)');
  expect(() => formText({ ...FORM_DEFAULTS, 'loss.limit': '2.500' })).toThrow(/ambiguous/);
});
