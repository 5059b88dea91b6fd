import fc from 'fast-check';
import {
  addDays,
  check,
  compareMonth,
  compareSoFar,
  daysOfMonth,
  explainComparison,
  formatDay,
  memberMonthOf,
  MISSING,
  outcomeOf,
  ownDaysOf,
  parseDay,
  programSchema,
  runningDaysIn,
  wholeMemberMonth,
} from '#domain';
import { draws, OWN_PROGRAM, YEAR_ON_YEAR } from '#fixtures';
import { referenceDates, referenceYearOnYear } from './reference';

const seed = Number(process.env.SEED ?? 2022);
const [RULE] = YEAR_ON_YEAR.monthlyRewards;
const BY_METER = { ...RULE, span: 'metering-period' };

/** `whAt(date, slot)` gives a reading, or null. */
const siteOf = (whAt, supplyStart = '2000-01-01') => ({
  readings: { get: (day) => Int32Array.from({ length: 48 }, (_, slot) => whAt(formatDay(day), slot) ?? MISSING) },
  eventDays: new Set(),
  supplyStart: parseDay(supplyStart),
});
const byYear = (before, now) => (date, slot) => {
  const wh = date < '2024-01-01' ? before : now;
  return typeof wh === 'function' ? wh(date, slot) : wh;
};
function outcome(whAt, { rule = RULE, month = '2024-07', supplyStart, ...member } = {}) {
  const comparison = compareMonth(rule, month, siteOf(whAt, supplyStart), { ...wholeMemberMonth(null), ...member });
  return comparison && `${comparison.status} ${outcomeOf(comparison).energy.toKwh()}`;
}

it(`agrees with the reference on random months (seed ${seed})`, () => {
  const anyYear = fc.record({
    level: fc.constantFrom(-40, 0, 200, 200, 194, 190, 150, 1_000_000),
    noise: fc.array(fc.nat(9), { minLength: 11, maxLength: 11 }),
    gapEvery: fc.constantFrom(null, null, 3, 7, 48, 97),
  });
  const anyCase = fc.record({
    rule: fc.record({
      rule: fc.constant('year-on-year'),
      span: fc.constantFrom('calendar-month', 'metering-period'),
      leastPercent: fc.constantFrom('0.001', '3', '25'),
      leastReadingsPercent: fc.constantFrom(50, 90, 100),
    }),
    year: fc.constantFrom(2024, 2025),
    month: fc.constantFrom(1, 2, 2, 3, 3, 7, 12),
    meteringDay: fc.constantFrom(null, 1, 2, 15, 29, 31),
    supplyLater: fc.constantFrom(-400, -400, -400, 0, 1),
    years: fc.tuple(anyYear, anyYear),
  });
  const reached = new Set();

  fc.assert(
    fc.property(anyCase, ({ rule, year, month, meteringDay, supplyLater, years }) => {
      const wh = {};
      const dates = [year - 1, year].map((each) => referenceDates(rule, each, month, meteringDay));
      years.forEach(({ level, noise, gapEvery }, index) => {
        dates[index].forEach((date, day) => {
          const ticks = Array.from({ length: 48 }, (_, slot) => day * 48 + slot);
          wh[date] = ticks.map((tick) => (gapEvery && tick % gapEvery === 1 ? null : level + noise[tick % 11]));
        });
      });
      const supplyStart = addDays(dates[0][0], supplyLater);
      const site = siteOf((date, slot) => wh[date]?.[slot], supplyStart);
      const { status, energy } = outcomeOf(
        compareMonth(rule, `${year}-${String(month).padStart(2, '0')}`, site, wholeMemberMonth(meteringDay)),
      );
      const expected = referenceYearOnYear(rule, year, month, { wh, supplyStart, meteringDay });

      expect([status, energy.toKwhFraction()]).toEqual([expected.status, expected.kwh.toFraction()]);
      reached.add(energy.parts > 0n ? 'met' : status);
    }),
    { seed, numRuns: draws(400) },
  );
  expect(reached).toEqual(new Set(['met', 'measured', 'missing-data', 'no-baseline']));
});

it('gives a program that gains events no baseline that nobody chose', () => {
  const stored = programSchema.parse(YEAR_ON_YEAR);
  const { faults } = check(programSchema, { ...stored, events: { ...stored.events, directions: ['down'] } });
  expect(faults.map(({ place }) => place)).toEqual(['baseline']);
});

it('is met at the target itself, and not one Wh short of it', () => {
  expect(outcome(byYear(100, 97))).toBe('measured 4.464');
  expect(outcome(byYear(100, (date, slot) => (date === '2024-07-09' && slot === 0 ? 98 : 97)))).toBe('measured 0');
});

it('goes by the daily mean, so a February of 28 days saves nothing on one of 29', () => {
  expect(outcome(() => 100, { month: '2025-02' })).toBe('measured 0');
});

describe('a gap', () => {
  const home = (_, slot) => (slot >= 36 && slot < 42 ? 2000 : 100);
  const withoutEvenings = (date, slot) => (date.slice(8) <= '20' && slot >= 36 && slot < 42 ? null : home(date, slot));
  const withoutNights = (_, slot) => (slot < 4 ? null : home(_, slot));

  it('is no saving where it hides the hours of most use this year, or of least last year', () => {
    const rule = { ...RULE, leastPercent: '0.001' };
    expect(outcome(byYear(home, withoutEvenings), { rule })).toBe('measured 0');
    expect(outcome(byYear(withoutNights, home), { rule })).toBe('measured 0');
  });

  it('is no saving where it hides the days of most use', () => {
    const withHeatWave = (date) => (date.slice(8) <= '03' ? 2000 : 500);
    expect(outcome(byYear(withHeatWave, (date) => (date.slice(8) <= '03' ? null : 500)))).toBe('measured 0');
  });

  it('turns no miss into a payment where both years lack a time of day', () => {
    const byNight = (wh) => (_, slot) => (slot < 4 ? null : wh);
    expect(outcome(byYear(byNight(1000), byNight(969)))).toBe('measured 0');
  });

  it('takes its share off a real saving', () => {
    expect(outcome(byYear(100, 50))).toBe('measured 74.4');
    expect(outcome(byYear(100, (date) => (date === '2024-07-31' ? null : 50)))).toBe('measured 72');
  });

  it('leaves no result once it is more than the terms allow, in either year', () => {
    const lacking = (count) => (date, slot) => ((Number(date.slice(8)) - 1) * 48 + slot < count ? null : 50);
    // June has 1,440 half hours.
    const inJune = (before, now) => outcome(byYear(before, now), { month: '2024-06' }).split(' ')[0];
    expect([inJune(100, lacking(144)), inJune(100, lacking(145))]).toEqual(['measured', 'missing-data']);
    expect([inJune(lacking(144), 10), inJune(lacking(145), 10)]).toEqual(['measured', 'no-baseline']);
  });
});

it("needs the same customer from last year's first day, and a member on all of this year's", () => {
  const halved = byYear(100, 50);
  expect(outcome(halved, { supplyStart: '2023-07-01', startsOn: '2024-07-01', endsOn: '2024-08-01' })).toBe(
    'measured 74.4',
  );
  expect(outcome(halved, { supplyStart: '2023-07-02' })).toBe('no-baseline 0');
  expect(outcome(halved, { takenOverOn: '2023-07-02' })).toBe('no-baseline 0');
  expect([outcome(halved, { startsOn: '2024-07-02' }), outcome(halved, { endsOn: '2024-07-31' })]).toEqual([
    null,
    null,
  ]);
});

it.each([
  [15, '2024-07', '2024-06-15', '2024-07-14'],
  [1, '2024-07', '2024-07-01', '2024-07-31'],
  [31, '2024-03', '2024-02-29', '2024-03-30'],
  [2, '2025-01', '2024-12-02', '2025-01-01'],
])('takes the metering period of day %i that ends in %s', (meteringDay, month, first, last) => {
  const { firstDay, endDay } = daysOfMonth(BY_METER, month, meteringDay);
  expect([formatDay(firstDay), formatDay(endDay - 1)]).toEqual([first, last]);
});

it.each([
  [null, 10],
  [5, 20],
  [20, 5],
  [20, 1],
])('has each day in one month when the metering day goes from %s to %s', (old, next) => {
  const states = [
    { from: null, customerId: 'a', meteringDay: old },
    { from: '2024-07-15', customerId: 'a', meteringDay: next },
  ];
  const days = { startsOn: '2024-01-01', endsOn: null };
  const [july, august, september] = ['2024-07', '2024-08', '2024-09'].map((month) =>
    ownDaysOf(BY_METER, month, memberMonthOf(month, days, { days, states })),
  );
  expect([august.firstDay, september.firstDay]).toEqual([july.endDay, august.endDay]);
});

it('shows the month so far, up to the last day that is read, and never rounds a miss up to the target', () => {
  const site = siteOf(
    byYear(100_000, (date, slot) => (date < '2024-07-11' || (date === '2024-07-11' && slot < 9) ? 97_001 : null)),
  );
  const soFar = compareSoFar(RULE, '2024-07', site, wholeMemberMonth(null));
  expect(explainComparison(RULE, soFar, true).sentence.ja).toBe(
    '2024年7月1日〜7月10日のご使用量は1日あたり 4656.048 kWh で、前年の 4800 kWh より 2.99% 少なく、目標の 3% 削減には今のところ届いていません。',
  );
  expect(compareSoFar(RULE, '2024-08', site, wholeMemberMonth(null))).toBeNull();
});

it("ends a member's month with a pause, and knows of no end beyond it", () => {
  const program = programSchema.parse(YEAR_ON_YEAR);
  const schedule = { pauses: [{ startsOn: '2024-08-20', endsOn: '2024-09-02' }], endsOn: null };
  const states = [
    { from: null, customerId: 'a', meteringDay: 5 },
    { from: '2024-08-31', customerId: 'b', meteringDay: 9 },
  ];
  const inMonth = (month) => {
    const running = runningDaysIn(program, schedule, month);
    return running && memberMonthOf(month, running, { days: { startsOn: '2024-06-10', endsOn: null }, states });
  };
  expect(['2024-06', '2024-07', '2024-08', '2024-09', '2024-10'].map(inMonth)).toEqual([
    undefined,
    { startsOn: '2024-07-01', endsOn: null, takenOverOn: null, meteringDay: 5 },
    { startsOn: '2024-07-01', endsOn: '2024-08-20', takenOverOn: '2024-08-31', meteringDay: 5 },
    undefined,
    { startsOn: '2024-09-02', endsOn: null, takenOverOn: '2024-08-31', meteringDay: 9 },
  ]);
});

it.each([
  [['events.directions'], { monthlyRewards: [] }],
  [['baseline', 'quantity'], { events: OWN_PROGRAM.events }],
  [['monthlyRewards[0]'], { monthlyRewards: [{ ...RULE, amount: null, unitPrice: null }] }],
  [['monthlyRewards[1].id'], { monthlyRewards: [RULE, BY_METER] }],
  [['monthlyRewards[0]'], { reward: { ...YEAR_ON_YEAR.reward, period: 'day' } }],
  [['reward.seasons'], { reward: { ...YEAR_ON_YEAR.reward, period: 'season' } }],
  [
    ['reward.seasons'],
    {
      reward: {
        ...YEAR_ON_YEAR.reward,
        period: 'season',
        seasons: [
          { fromMonth: 12, throughMonth: 2 },
          { fromMonth: 2, throughMonth: 4 },
        ],
      },
    },
  ],
])('refuses a document at %j', (places, changes) => {
  expect(check(programSchema, { ...YEAR_ON_YEAR, ...changes }).faults.map(({ place }) => place)).toEqual(places);
});

it('reads a document again as it was stored', () => {
  const stored = JSON.parse(JSON.stringify(programSchema.parse(YEAR_ON_YEAR)));
  expect(programSchema.parse(stored)).toEqual(stored);
});
