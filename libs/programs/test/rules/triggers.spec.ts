import fc from 'fast-check';
import {
  assertTriggerFits,
  decide,
  formatSlotBoundary,
  Market,
  parseDay,
  replay,
  slotsBetween,
  triggerRuleSchema,
} from '#domain';
import { findShippedProgram } from '#programs';

const program = findShippedProgram('net-savings');
const bothWays = { ...program, events: { ...program.events, directions: ['down', 'up'], rules: [] } };
const WEDNESDAY = parseDay('2024-07-24');
const at = (time) => new Date(`${time}+09:00`);

const ruleOf = (changes?) =>
  triggerRuleSchema.parse({
    when: { kind: 'price-above', level: '30' },
    area: '03',
    hours: { from: '16:00', to: '20:00' },
    price: { kind: 'fixed', unitPrice: '20' },
    ...changes,
  });

/** `values` are from 16:00 on, and 10 elsewhere. */
const dayOf = (values, { series = 'spot-price', day = WEDNESDAY, time = '2024-07-23T10:30', loadId = 1 } = {}) => ({
  series,
  area: '03',
  day,
  loadId,
  publishedAt: at(time),
  values: slotsBetween(0, 48).map((slot) => (values[slot - 32] === null ? null : String(values[slot - 32] ?? 10))),
});

function decided(changes, revisions, { eventDays = [], time = '2024-07-23T13:00', day = WEDNESDAY } = {}) {
  return decide(ruleOf(changes), day, {
    program: bothWays,
    now: at(time),
    market: Market.of(revisions).asOf(at(time)),
    eventDays,
  });
}
const hoursOf = ({ event }) => event && `${event.start}-${event.end}`;

it.each([
  ['nothing at the level itself', [30, 30], null],
  ['the least length around one spike, on its dearer side', [10, 20, 31, 25], '17:00-18:00'],
  ['across a dip that the next spike outweighs', [80, 20, 80], '16:00-17:30'],
  ['not across one that it does not', [80, 80, 0, 0, 31], '16:00-17:00'],
  ['the dearest hours, where all are dear', [40, 41, 42, 43, 44, 45, 46, 47], '17:00-20:00'],
  ['nothing for a spike outside its hours', [10, 10, 10, 10, 10, 10, 10, 10, 200], null],
])('calls %s', (_, prices, hours) => expect(hoursOf(decided({}, [dayOf(prices)]))).toBe(hours));

it('finds no run with a dear slot that is worth more, and none where there is no such slot', () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 0, max: 60 }), { minLength: 8, maxLength: 8 }), (prices) => {
      const runs = slotsBetween(0, 8).flatMap((first) =>
        slotsBetween(first + 2, Math.min(first + 6, 8) + 1).map((end) => ({
          first,
          end,
          of: prices.slice(first, end),
        })),
      );
      const worth = ({ of }) => of.reduce((sum, price) => sum + price - 30, 0);
      const fit = runs.filter(({ of }) => of.some((price) => price > 30));
      const best = fit.filter((run) => worth(run) === Math.max(...fit.map(worth)));
      const names = best.map(({ first, end }) => `${formatSlotBoundary(32 + first)}-${formatSlotBoundary(32 + end)}`);
      expect(fit.length === 0 ? [null] : names).toContain(hoursOf(decided({}, [dayOf(prices)])));
    }),
  );
});

it('calls an up event over all the floor, and a low reserve without claiming an advisory', () => {
  const floor = decided({ when: { kind: 'price-at-floor' } }, [dayOf([0.02, 0.01, 0.01, 0.01, 0.01])]);
  expect(floor.event).toMatchObject({ start: '16:30', end: '18:30', direction: 'up', cause: 'other' });
  const tight = decided({ when: { kind: 'reserve-below', level: '5' } }, [dayOf([5, 4.99, -1], { series: 'reserve' })]);
  expect(tight).toMatchObject({
    event: { start: '16:30', end: '17:30', cause: 'other' },
    reason: { values: { value: '-1' } },
  });
});

it.each([
  [[31, 31], '20'],
  [[81, 82.9], '40'],
  [[200, 200], '60'],
])('prices %j at half the mean, rounded down and within limits', (prices, unitPrice) => {
  const price = { kind: 'share', percent: 50, least: '20', most: '60' };
  expect(decided({ price }, [dayOf(prices)]).event.unitPrice).toBe(unitPrice);
});

it('never acts on a gap, or on a forecast of more than twelve hours ago', () => {
  expect(decided({}, [dayOf([200, null])])).toMatchObject({ outcome: 'no-data', reason: { code: 'prices-missing' } });
  const ofReserve = (time) =>
    decided({ when: { kind: 'reserve-below', level: '5' } }, [dayOf([1], { series: 'reserve', time })]);
  expect(ofReserve('2024-07-23T01:00').outcome).toBe('fired');
  expect(ofReserve('2024-07-23T00:59').reason.code).toBe('reserve-stale');
  expect(ofReserve('2024-07-23T13:01').reason.code).toBe('reserve-missing');
});

it("takes the newest revision in any order, an older value in its gap, and the retailer's own price first", () => {
  const [older, newer] = [dayOf([40, 41, 42]), dayOf([50, null, 52], { time: '2024-07-23T11:00', loadId: 2 })];
  const own = {
    ...dayOf([]),
    series: 'own-price',
    loadId: 3,
    values: slotsBetween(0, 48).map((slot) => (slot === 34 ? '9' : null)),
  };
  const seen = decided({}, [newer, own, older]).slots.slice(0, 3);
  expect(seen.map(({ price }) => price)).toEqual([
    { value: '50', loadId: 2 },
    { value: '41', loadId: 1 },
    { value: '9', loadId: 3 },
  ]);
});

it.each([
  [{ mostPerWeek: 2 }, [-3, -2], 'fired'],
  [{ mostPerWeek: 2 }, [-2, 4], 'limited'],
  [{ mostPerWeek: 2 }, [-2, 5], 'fired'],
  [{ restDays: 1 }, [-2, 2], 'fired'],
  [{ restDays: 1 }, [-1], 'limited'],
  [{ restDays: 1 }, [1], 'limited'],
  [{ weekdays: ['tuesday', 'thursday'] }, [], 'day-off'],
  [{ from: '2024-07-24', through: '2024-07-24' }, [], 'fired'],
  [{ through: '2024-07-23' }, [], 'day-off'],
])('with %j and events %j days away is %s', (changes, offsets, outcome) => {
  expect(decided(changes, [dayOf([80, 80])], { eventDays: offsets.map((offset) => WEDNESDAY + offset) }).outcome).toBe(
    outcome,
  );
});

it('keeps a timetable without any market data, but for holidays', () => {
  const timetable = { when: { kind: 'timetable' }, area: null, weekdays: ['monday'], skipsHolidays: true };
  expect(hoursOf(decided(timetable, [], { day: parseDay('2024-07-22') }))).toBe('16:00-20:00');
  expect(decided(timetable, [], { day: parseDay('2024-07-15') }).outcome).toBe('day-off');
});

it.each([
  [{ area: null }, 'area: is needed'],
  [{ hours: { from: '16:00', to: '16:30' } }, 'when.leastMinutes: is more than the 30 minutes'],
  [{ decides: { from: '18:00', to: '13:00' } }, 'decides.to: 13:00 is not after'],
  [{ when: { kind: 'price-at-floor' } }, 'when.kind: '],
  [{ price: null }, 'price: '],
  [{ price: { kind: 'share', percent: 50, least: '20', most: '10' } }, 'price.most: is below the least'],
  [{ controlPercent: 11 }, 'controlPercent: at most 10%'],
])('refuses %j', (changes, message) => expect(() => assertTriggerFits(ruleOf(changes), program)).toThrow(message));

describe('a replay', () => {
  const replayed = (changes, revisions, more?) =>
    replay(ruleOf(changes), {
      program,
      market: Market.of(revisions),
      firstDay: WEDNESDAY,
      lastDay: WEDNESDAY,
      mostUnitPrice: null,
      ...more,
    });

  it('knows a price from 10:30 on the day before, however late it was loaded', () => {
    const late = [dayOf([80, 80], { time: '2026-01-01T00:00' })];
    expect(replayed({ decides: { from: '09:00', to: '10:00' } }, late)[0].outcome).toBe('no-data');
    expect(replayed({ decides: { from: '09:00', to: '18:00' } }, late)[0]).toMatchObject({
      outcome: 'fired',
      decidedAt: at('2024-07-23T10:30').toISOString(),
    });
  });

  it('knows a reserve only from its stamp, and keeps a call that a later forecast would not have made', () => {
    const when = { kind: 'reserve-below', level: '5' };
    const forecasts = (...byTime) =>
      byTime.map(([time, percent]) => dayOf([percent], { series: 'reserve', time: `2024-07-23T${time}` }));
    expect(replayed({ when }, forecasts(['12:00', 8], ['18:01', 2]))[0].outcome).toBe('not-met');
    expect(replayed({ when }, forecasts(['12:00', 8], ['15:00', 2], ['17:00', 8]))[0].outcome).toBe('fired');
  });

  it("counts its own events, and obeys the program's rules and ceiling", () => {
    const week = [0, 1, 2].map((later) => dayOf([80, 80], { day: WEDNESDAY + later }));
    const outcomes = (changes, more?) =>
      replayed(changes, week, { lastDay: WEDNESDAY + 2, ...more }).map(({ outcome }) => outcome);
    expect(outcomes({ restDays: 1 })).toEqual(['fired', 'limited', 'fired']);
    expect(outcomes({}, { mostUnitPrice: '19' })).toEqual(['blocked', 'blocked', 'blocked']);
    const [short] = replayed({ when: { kind: 'price-above', level: '30', leastMinutes: 30, mostMinutes: 30 } }, week);
    expect(short.reason.en).toMatch(/could not be called: .*60 minutes/);
  });
});
