import seedrandom from 'seedrandom';
import { eventLaws } from '../../../src/core/catastrophe/events/event-laws';
import { UncertainLosses } from '../../../src/core/catastrophe/events/uncertain-losses';
import { readLossTable } from '../../../src/cells/catastrophe/loss-table';
import { incompleteBeta } from '../../../src/core/numerics/special';
import { call, expectNear } from '../../helpers';
import { enumerate, measuresOf, MIXED, MIXED_AAL, MIXED_CURVE, plain, randomEvents, recurse } from './tables';

function expectTotals(events, totals, periods) {
  const [, ...curve] = call('CAT.CURVE', plain(events), [periods]);
  for (const [period, , aep, , tailMean] of curve) {
    const wanted = measuresOf(totals, events, period);
    expectNear(aep, wanted.loss, 2e-6);
    expectNear(tailMean, wanted.tailMean, 1e-6);
    expectNear(call('CAT.AEP', plain(events), wanted.loss), wanted.beyond, 2e-6);
  }
}

describe('fixed losses', () => {
  test('the largest loss, against the closed form', () => {
    const table = plain([
      [0.1, 500],
      [0.02, 3000],
      [0.004, 9000],
    ]);
    const [found] = call('CAT.OEP', table, [[-1, 0, 499, 500, 8999, 9000]]);
    [Infinity, 0.124, 0.124, 0.024, 0.004, 0].forEach((rate, index) =>
      expectNear(found[index], 1 - Math.exp(-rate), 1e-13),
    );
    expect(call('CAT.PML', table, [[5, 10, 100, 251]])).toEqual([[0, 500, 3000, 9000]]);
    expectNear(call('CAT.TVAR', table, 100), 3000 + 100 * 6000 * (1 - Math.exp(-0.004)), 1e-13);
    expectNear(call('CAT.TVAR', table, 5, 'aep'), 5 * 146, 1e-13);
  });

  test.each([
    [1, 0.3],
    [3, 2],
    [7, 1.5],
    [2, 150],
  ])('%d irregular losses at rate %d, against all combinations', (count, rate) => {
    const events = randomEvents('few', count, rate);
    expectTotals(events, enumerate(events), [20, 250]);
  });

  test("many whole losses, against Panjer's recursion", () => {
    const events = randomEvents('many', 60, 3, (random) => Math.ceil(400 * Math.exp(4 * random())));
    expectTotals(events, recurse(events, 120_000), [5, 200]);
  });

  test('round losses with a rare odd one keep their steps', () => {
    const round = randomEvents('round', 12, 9, (random) => Math.ceil(3000 * random()));
    const odd = [0.01, 1000 * Math.PI];
    const roundTotals = recurse(round, 60_000);
    const totals = enumerate([odd], 1e-12)
      .flatMap(([shift, chance]) => roundTotals.map(([total, mass]) => [total + shift, mass * chance]))
      .sort((first, second) => first[0] - second[0]);
    expectTotals([...round, odd], totals, [100]);
  });

  test('a return period taken from a step of the curve gives that step', () => {
    const events = randomEvents('tie', 4, 1);
    for (const [, loss] of [...events].sort((first, second) => first[1] - second[1]).slice(0, -1)) {
      expect(call('CAT.PML', plain(events), 1 / call('CAT.OEP', plain(events), loss))).toBe(loss);
      expect(call('CAT.PML', plain(events), 1 / call('CAT.AEP', plain(events), loss), 'aep')).toBe(loss);
    }
  });

  test('tiny probabilities keep their digits', () => {
    const events = [
      [0.01, Math.PI],
      [0.002, 5 * Math.SQRT2],
    ];
    const totals = enumerate(events, 1e-40);
    for (const loss of [15, 25, 32]) {
      const wanted = totals.reduce((sum, [total, mass]) => sum + (total > loss ? mass : 0), 0);
      expectNear(call('CAT.AEP', plain(events), loss), wanted, 1e-6);
    }
    expect(call('CAT.AEP', plain(events), 1e9)).toBe(0);
  });

  test('a table without losses has none', () => {
    expect(
      call(
        'CAT.CURVE',
        plain([
          [0, 5],
          [0.5, 0],
        ]),
        100,
      )[1],
    ).toEqual([100, 0, 0, 0, 0]);
    expect(call('CAT.AEP', plain([[0, 5]]), 1)).toBe(0);
  });
});

describe('secondary uncertainty', () => {
  test('the curve of a mixed table, against SciPy', () => {
    const [headings, ...rows] = call('CAT.CURVE', MIXED, [[10, 100, 2000]]);
    expect(headings).toEqual(['Return period', 'OEP', 'AEP', 'OEP TVaR', 'AEP TVaR']);
    rows.flat().forEach((value, index) => expectNear(value, MIXED_CURVE.flat()[index], 1e-6));
    expectNear(call('CAT.AEP', MIXED, 7321.078125), 0.009996253999, 1e-6);
    expectNear(call('CAT.AAL', MIXED), MIXED_AAL, 1e-14);
  });

  test('uniform losses: below their top, P(S ≤ x) is exp(−λ) Σ (λx)^n / n!²', () => {
    const table = [
      ['Rate', 'Loss', 'SD', 'Exposure'],
      [2, 0.5, Math.sqrt(1 / 12), 1],
    ];
    for (const loss of [0.001, 0.4, 1]) {
      let [below, term] = [0, Math.exp(-2)];
      for (let count = 1; count < 30; term *= (2 * loss) / (count++) ** 2) below += term;
      expectNear(call('CAT.AEP', table, loss), 1 - below, 1e-7);
    }
  });

  test('an SD too large for a beta law leaves the exposure, at a rate that keeps the mean', () => {
    const table = [
      ['Rate', 'Loss', 'SD', 'Exposure'],
      [0.4, 25, 1000, 100],
    ];
    expect(call('CAT.CURVE', table)).toEqual(call('CAT.CURVE', plain([[0.1, 100]])));
  });

  test('the shared mesh agrees with the incomplete beta function, whatever the shapes', () => {
    const random = seedrandom('mesh');
    const rows = Array.from({ length: 60 }, () => {
      const loss = 10 ** (6 * random());
      return [
        random(),
        loss,
        loss * 10 ** (0.6 - 4 * random() ** 3),
        loss * (1 + 10 ** (5 * random() - 1.5)),
      ];
    });
    const { betas } = eventLaws(readLossTable([['Rate', 'Loss', 'SD', 'Exposure'], ...rows]) as never);
    const losses = new UncertainLosses(betas);
    for (const x of betas.flatMap(({ mean, exposure }) => [mean / 1e4, mean, exposure * (1 - 1e-5)])) {
      const tails = betas.map(
        ({ rate, alpha, beta, exposure }) =>
          rate * incompleteBeta(beta, alpha)((exposure - x) / exposure, x / exposure),
      );
      expectNear(
        losses.tail(x),
        tails.reduce((sum, tail) => sum + tail),
        1e-8,
        1e-15,
      );
    }
  });
});

test.each([0, 1, 2, 3, 4, 5])('AEP ≥ OEP everywhere, and both fall with the loss (table %d)', (seed) => {
  const events = randomEvents(`order ${seed}`, 3 + seed, 0.3 * (1 + seed));
  const table = [
    ['Rate', 'Loss', 'SD', 'Exposure'],
    ...events.map(([rate, loss]) => [rate, loss, (seed % 3) * 0.4 * loss, 7 * loss]),
  ];
  const losses = [
    [0, 500, ...events.map(([, loss]) => loss), 1e5, 3e5].sort((first, second) => first - second),
  ];
  const [[oep], [aep]] = [call('CAT.OEP', table, losses), call('CAT.AEP', table, losses)];
  aep.forEach((chance, index) => {
    expect(chance).toBeGreaterThanOrEqual(oep[index]);
    expect(chance).toBeLessThanOrEqual(aep[index - 1] ?? 1);
  });
  expect(aep.some((chance, index) => chance > oep[index])).toBe(true);
  for (const [, largest, total, largestMean, totalMean] of call('CAT.CURVE', table, [
    [2, 10, 200, 5000],
  ]).slice(1)) {
    expect(total).toBeGreaterThanOrEqual(largest);
    expect(totalMean).toBeGreaterThanOrEqual(Math.max(largestMean, total));
  }
});

test('the longest return periods keep their digits, against all combinations', () => {
  const events = randomEvents('far', 3, 0.4);
  const totals = enumerate(events, 1e-30).reverse();
  for (const period of [1e7, 1e9]) {
    let [beyond, rank] = [0, 0];
    while (beyond + totals[rank][1] <= 1 / period) beyond += totals[rank++][1];
    const [loss] = totals[rank];
    const excess = totals.reduce((sum, [total, mass]) => sum + mass * Math.max(total - loss, 0), 0);
    expectNear(call('CAT.PML', plain(events), period, 'aep'), loss, 1e-6);
    expectNear(call('CAT.TVAR', plain(events), period, 'aep'), loss + period * excess, 1e-6);
  }
});

test('a loss that is nearly always next to nothing, and one that is nearly fixed', () => {
  const table = (...rows) => [['Rate', 'Loss', 'SD', 'Exposure'], ...rows];
  // The first shape is 1e-4. Below 1e-6, a loss counts for nothing beside one above 500, so the total is the largest
  // loss but for the years with two losses above 1e-6, whose probability is under 1e-5.
  const tiny = table([2, 1, 30, 1000]);
  expectNear(call('CAT.AEP', tiny, 500), call('CAT.OEP', tiny, 500), 0, 1e-5);
  expectNear(call('CAT.AEP', tiny, 0), 1 - Math.exp(-2), 1e-14);
  // Shapes of 9e7 and 8.1e8. By Edgeworth's series, P(X > mean) = 1/2 − skewness/(6·√(2π)).
  const above = 0.5 - (2 * 0.8) / Math.sqrt(9e8 * 0.09) / (6 * Math.sqrt(2 * Math.PI));
  expectNear(call('CAT.OEP', table([0.5, 100, 0.01, 1000]), 100), 1 - Math.exp(-0.5 * above), 1e-9);
});
