import { searchFunctions } from '../../src/taskpane/learn/function-search';

const names = (query) => searchFunctions(query).map(({ name }) => name);

test.each([
  ['reinsurance', 'CAT.LAYER'],
  ['aggregate', 'MODEL.COMPOUND'],
  ['Percentiles', 'RISK.VAR'],
  ['quantile', 'RISK.VAR'],
  ['TVaR', 'RISK.ES'],
  ['CVaR', 'RISK.ES'],
  ['stop-loss', 'MODEL.LAYER'],
  ['XL', 'MODEL.LAYER'],
  ['deductible', 'MODEL.RETAINED'],
  ['Rückversicherung', 'CAT.LAYER'],
])('"%s" finds %s among the first three', (query, name) => expect(names(query).slice(0, 3)).toContain(name));

test('a name finds its function first, and nonsense nothing', () => {
  expect(names('=gpdvar(')[0]).toBe('GPDVAR');
  expect(names('zzz')).toEqual([]);
});
