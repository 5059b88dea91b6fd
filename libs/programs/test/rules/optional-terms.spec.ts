import {
  brokenBudgetRules,
  brokenCeilingRules,
  brokenEventRules,
  dayAfterPeriod,
  differInRules,
  formatDay,
  needsSecondApprover,
  parseDay,
  parseEventTime,
  periodOf,
  roomForPastEvents,
  timetableOf,
  UNINTERRUPTED,
  warningsOfFewDays,
} from '#domain';
import { NET_SAVINGS, OWN_PROGRAM, TOKYO_GAS } from '#fixtures';
import { findShippedProgram } from '#programs';

const [tokyoGas, netSavings] = [TOKYO_GAS, NET_SAVINGS].map(findShippedProgram);

describe('a season', () => {
  const reward = {
    ...tokyoGas.reward,
    period: 'season',
    seasons: [
      { fromMonth: 7, throughMonth: 9 },
      { fromMonth: 12, throughMonth: 2 },
    ],
  };

  it.each([
    ['2024-06-30', '2024-06', '2024-07-01'],
    ['2024-07-01', '2024-07--2024-09', '2024-10-01'],
    ['2024-09-30', '2024-07--2024-09', '2024-10-01'],
    ['2025-02-28', '2024-12--2025-02', '2025-03-01'],
  ])('puts %s in %s, which is over on %s', (date, period, after) => {
    expect([periodOf(reward, parseDay(date)), formatDay(dayAfterPeriod(reward, period))]).toEqual([period, after]);
  });

  it.each([
    ['2024-08', reward],
    ['2024-07--2024-08', reward],
    ['2024-07--2024-09', tokyoGas.reward],
  ])('has no period %s', (period, rules) => {
    expect(() => dayAfterPeriod(rules, period)).toThrow('is no reward period of this program');
  });

  it('closes as its last month would', () => {
    expect(timetableOf({ ...tokyoGas, reward }, '2024-07--2024-09')).toEqual(timetableOf(tokyoGas, '2024-09'));
  });
});

it.each([
  [{ rule: 'notice', daysBefore: 2, dayBeforeBy: '17:00', afterHolidayBy: null }, '2024-07-24', '2024-07-22T17:00'],
  [{ rule: 'notice', daysBefore: 2, dayBeforeBy: '17:00', afterHolidayBy: '10:00' }, '2024-07-23', '2024-07-22T10:00'],
  [{ rule: 'notice-hours', hours: 3 }, '2024-07-24', '2024-07-24T14:00'],
  [{ rule: 'notice-hours', hours: 20 }, '2024-07-24', '2024-07-23T21:00'],
])('takes notice under %j for %s until %s', (rule, date, deadline) => {
  const program = { ...netSavings, events: { ...netSavings.events, rules: [{ ...rule, strength: 'hard' }] } };
  const event = parseEventTime({ date, start: '17:00', end: '18:00' });
  const brokenAt = (lateMs) =>
    brokenEventRules(program, event, {
      schedule: UNINTERRUPTED,
      announcedAt: new Date(Date.parse(`${deadline}+09:00`) + lateMs),
    }).length;
  expect([brokenAt(0), brokenAt(1)]).toEqual([0, 1]);
});

it('warns once a tenth of the sites have lost more days than they can spare', () => {
  // From June 24 to July 23 there are 22 days from Monday to Friday, and one is a holiday.
  expect(roomForPastEvents(tokyoGas.baseline, parseDay('2024-07-24')).spare).toBe(21 - 4);
  const codesFor = ({ baseline }, short) => warningsOfFewDays(baseline, short, 1000).map(({ code }) => code);
  expect([codesFor(tokyoGas, 99), codesFor(tokyoGas, 100), codesFor(netSavings, 100)]).toEqual([
    [],
    ['many-on-event-days'],
    ['many-without-baseline'],
  ]);
});

it('lets a price reach its ceiling, and a cost its budget', () => {
  const budget = { amount: '1000', from: '2024-07-01', through: '2024-07-31', kwhPerSiteHour: '0.5' };
  const event = (sites, measuredSites = 0, measuredKwh = '0') => ({
    unitPrice: '50',
    slots: 2,
    sites,
    measuredSites,
    measuredKwh,
  });
  expect([brokenCeilingRules('50', '50').length, brokenCeilingRules('50', '50.001').length]).toEqual([0, 1]);
  // The other event has cost 8 kWh, and is taken to cost 2 more for its four sites without a result.
  expect([20, 21].map((sites) => brokenBudgetRules(budget, event(sites), [event(10, 6, '8')]).length)).toEqual([0, 1]);
});

it.each([
  ['a change of the sum itself', 1000, 1000, false],
  ['one yen more', 1001, 1001, true],
  ['the same downwards', -1001, -1001, true],
  ['a small step that adds up beyond it', 1001, 1, true],
  ['a large step back to the start', 0, -5000, true],
  ['no change to what was approved', 5000, 0, false],
])('asks a second approver for %s: %i from the first statement, by a step of %i', (_, moved, step, needsTwo) => {
  const limit = { above: '1000', first: { amount: '9000', tax: '900' } };
  expect(
    needsSecondApprover(limit, { amount: String(9000 + moved), tax: '900' }, { amount: String(step), tax: '0' }),
  ).toBe(needsTwo);
});

it.each([
  [{ name: { ja: '別名', en: 'Renamed' }, mailedNotices: [], $schema: 'x' }, false],
  [{ bonuses: OWN_PROGRAM.bonuses.toReversed(), monthlyRewards: [] }, false],
  [
    { baseline: { ...OWN_PROGRAM.baseline, pastEventDays: 'called' }, reward: { ...OWN_PROGRAM.reward, cap: null } },
    false,
  ],
  [{ quantity: { ...OWN_PROGRAM.quantity, eventRounding: { mode: 'down', toKwh: '0.010' } } }, false],
  [{ quantity: { ...OWN_PROGRAM.quantity, eventRounding: { mode: 'down', toKwh: '0.1' } } }, true],
  [{ baseline: { ...OWN_PROGRAM.baseline, pastEventDays: 'accepted' } }, true],
  [{ runs: { from: '2024-07-01', through: '2024-09-30' } }, true],
])('sees in %j a change of rule: %s', (changes, differs) => {
  expect(differInRules(OWN_PROGRAM, { ...OWN_PROGRAM, ...changes })).toBe(differs);
});
