import fc from 'fast-check';
import { check, Energy, netEvents, periodBonuses, programSchema } from '#domain';
import { OWN_PROGRAM } from '#fixtures';

const { bonuses } = OWN_PROGRAM;
const tiers = bonuses.at(-1);

/** A contract's newest statements. `state` issues or restates one, and gives its bonuses that are not zero. */
function statementsUnder(rules) {
  const statements = new Map();
  return {
    state(period, ...kwhs) {
      const events = kwhs.map((kwh, index) => ({
        date: `${period}-1${index}`,
        shortfall: Energy.ZERO,
        bonuses: rules,
        isAccepted: kwh !== null,
        energy: Energy.ofKwh(kwh ?? '0'),
      }));
      const rewards = [{ period, kwh: Energy.sum(events.map(({ energy }) => energy)).toKwh() }];
      statements.delete(period);
      const lines = periodBonuses(rules, { events, rewards }, [...statements.values()]);
      statements.set(period, { rewards, bonuses: lines });
      return Object.fromEntries(lines.filter(({ amount }) => amount !== '0').map(({ id, amount }) => [id, amount]));
    },
    total: () =>
      [...statements.values()].flatMap((each) => each.bonuses).reduce((sum, { amount }) => sum + Number(amount), 0),
  };
}

it('counts acceptances and successes, from the threshold itself, and the first success once', () => {
  const { state } = statementsUnder(bonuses);
  expect(state('2024-07', '0.499', null)).toEqual({ answer: '1' });
  expect(state('2024-08', '0.5', '2', '0')).toEqual({ answer: '3', success: '10', 'first-success': '50' });
  expect(state('2024-09', '1')).toEqual({ answer: '1', success: '5' });
});

it('pays each event by the version that it was called under', () => {
  const success = (amount) => ({ rule: 'success', id: 'success', times: 'each', leastKwh: '1', amount });
  const event = (...rules) => ({ bonuses: rules, isAccepted: true, energy: Energy.ofKwh('1') });
  const events = [event(success('5')), event(success('7')), event(bonuses[1])];
  expect(periodBonuses([bonuses[1]], { events, rewards: [] }, [])).toEqual([
    { id: 'answer', count: 1, amount: '1' },
    { id: 'success', count: 2, amount: '12' },
  ]);
});

it('pays a tier when it is reached, the rest for the next, and begins again each season', () => {
  const { state } = statementsUnder([{ ...tiers, season: { fromMonth: 12, throughMonth: 2 } }]);
  expect(state('2024-11', '100')).toEqual({});
  expect(state('2024-12', '5')).toEqual({ summer: '200' });
  expect(state('2025-01-15', '4.999')).toEqual({});
  expect(state('2025-02', '0.001')).toEqual({ summer: '300' });
  expect(state('2024-12', '0')).toEqual({ summer: '-100' });
  expect(state('2025-12', '6')).toEqual({ summer: '200' });
});

it('comes to the same after any order of statements and restatements as the last figures give', () => {
  const anyStatement = fc.tuple(
    fc.constantFrom('2024-07', '2024-08', '2024-09', '2024-10', '2025-07'),
    fc.array(fc.constantFrom(null, '0', '0.5', '4.5', '6'), { maxLength: 3 }),
  );
  fc.assert(
    fc.property(fc.array(anyStatement, { maxLength: 15 }), (history) => {
      const { state, total } = statementsUnder(bonuses);
      for (const [period, kwhs] of history) state(period, ...kwhs);

      const last = [...new Map(history)];
      const accepted = last.flatMap(([, kwhs]) => kwhs).filter((kwh) => kwh !== null);
      const successes = accepted.filter((kwh) => kwh >= 0.5).length;
      const tierIn = (season) => {
        const kwh = last
          .flatMap(([period, kwhs]) => (season.test(period) ? kwhs : []))
          .reduce((sum, each) => sum + Number(each), 0);
        return kwh >= 10 ? 500 : kwh >= 5 ? 200 : 0;
      };
      expect(total()).toBe(
        accepted.length + 5 * successes + (successes > 0 ? 50 : 0) + tierIn(/2024-0/) + tierIn(/2025/),
      );
    }),
    { seed: Number(process.env.SEED ?? 9), numRuns: 1000 },
  );
});

it('gives a tier that is "above" only beyond its figure', () => {
  const above = { ...tiers, tiers: [{ leastKwh: '5', bound: 'above', amount: '200' }] };
  expect(['5', '5.001'].map((kwh) => statementsUnder([above]).state('2024-07', kwh))).toEqual([{}, { summer: '200' }]);
});

it("gives a season's days of saving one bonus, in whatever order its statements are issued and restated", () => {
  const rule = {
    rule: 'season-days',
    id: 'days',
    season: { fromMonth: 12, throughMonth: 2 },
    days: 3,
    aboveKwh: '0.01',
    amount: '1000',
  };
  const anyStatement = fc.tuple(
    fc.constantFrom('2024-02', '2024-11', '2024-12', '2025-01', '2025-02'),
    fc.array(fc.constantFrom('0', '0.01', '0.011', '2'), { maxLength: 4 }),
  );
  fc.assert(
    fc.property(fc.array(anyStatement, { maxLength: 10 }), (history) => {
      const { state, total } = statementsUnder([rule]);
      for (const [period, kwhs] of history) state(period, ...kwhs);
      const daysIn = (season) =>
        [...new Map(history)].flatMap(([period, kwhs]) => (season.test(period) ? kwhs : [])).filter((kwh) => kwh > 0.01)
          .length;
      expect(total()).toBe(1000 * [/2024-02/, /2024-12|2025/].filter((season) => daysIn(season) >= 3).length);
    }),
    { seed: Number(process.env.SEED ?? 9), numRuns: 500 },
  );
});

it("takes a day's shortfall off its cheapest events in the same direction, and no further", () => {
  const event = (date, unitPrice, wh, direction = 'down') => ({
    date,
    direction,
    unitPrice,
    energy: Energy.of(Math.max(wh, 0) * 3, 3),
    shortfall: Energy.of(Math.max(-wh, 0), 1),
  });
  const events = [
    event('1', '100', 2000),
    event('1', '9', 1000),
    event('1', '50', -1500),
    event('1', '1', 700, 'up'),
    event('2', '9', -9000),
    event('2', '9', 1000),
    event('3', '9', 1000),
  ];
  expect(netEvents({}, events).counted.map(({ energy }) => energy.toKwh())).toEqual([
    '1.5',
    '0',
    '0',
    '0.7',
    '0',
    '0',
    '1',
  ]);
});

it.each([
  [
    'bonuses[0].tiers[1].leastKwh',
    { bonuses: [{ ...tiers, tiers: [tiers.tiers[0], { leastKwh: '5', amount: '900' }] }] },
  ],
  [
    'bonuses[0].tiers[0].leastKwh',
    { bonuses: [{ ...tiers, tiers: [{ leastKwh: 'five', amount: '1' }, tiers.tiers[1]] }] },
  ],
])('refuses a document at %s', (place, changes) => {
  expect(check(programSchema, { ...OWN_PROGRAM, ...changes }).faults.map((fault) => fault.place)).toEqual([place]);
});
