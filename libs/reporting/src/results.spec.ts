import { emptyDay, expectBaseline, measure, MISSING, parseDay } from '#domain';
import { findShippedProgram } from '#programs';
import { explainExpectedBaseline, explainMeasurement, toResult } from './results';

const [tokyoGas, shizuoka] = ['tokyo-gas-2024', 'shizuoka-green-2026'].map(findShippedProgram);

// A Wednesday, 17:00–18:00. Tokyo Gas adjusts by 12:00–15:00.
const event = { day: parseDay('2024-07-24'), startSlot: 34, endSlot: 36, direction: 'down' };

/** It uses 1 kWh a half hour, but on the event's day the given Wh in some slots. */
function siteWith(whBySlot, daysOfHistory = 10) {
  const days = Array.from({ length: daysOfHistory + 1 }, (_, back) => [event.day - back, emptyDay().fill(1000)]);
  Object.assign(days[0][1], whBySlot);
  return { readings: new Map(days), eventDays: new Set() };
}
const explain = (program, site, isAccepted = true) =>
  explainMeasurement(program, event, measure(program, event, site, isAccepted));

it('gives a result its days, oldest first, and its kWh', () => {
  expect(toResult('a', 'e1', measure(tokyoGas, event, siteWith({ 34: 0, 35: 100 }), true))).toEqual({
    supplyPoint: 'a',
    eventId: 'e1',
    status: 'measured',
    baselineDays: ['2024-07-18', '2024-07-19', '2024-07-22', '2024-07-23'],
    kwh: '1',
  });
});

it('shows six places of a figure that no decimal holds, and gives the sum exactly too', () => {
  expect(explain(tokyoGas, siteWith({ 24: 2000, 34: 0 }))).toMatchObject({
    referenceDays: { dayType: 'weekday', keep: 4, of: 5, lowUseThresholdKwh: '0.5' },
    adjustment: { kwh: '0.166667' },
    slots: [{ start: '2024-07-24T17:00+09:00', baselineKwh: '1.166667', actualKwh: '0' }, { changeKwh: '0.166667' }],
    sumKwh: '1.333333',
    exactSumKwh: '4/3',
    steps: [{ rule: 'round-event', rounding: { mode: 'down', to: '1' }, before: '1.333333', after: '1' }],
  });
});

it('has a step for each figure that is raised to zero', () => {
  const { steps } = explain(tokyoGas, siteWith({ 24: -11_000 }));
  expect(steps.map(({ rule, before, after }) => [rule, before, after])).toEqual([
    ['clamp', '-1', '0'],
    ['clamp', '-1', '0'],
    ['negative-is-zero', '-2', '0'],
    ['round-event', '0', '0'],
  ]);
});

it('floors and rounds each slot where the program does', () => {
  const { steps } = explain(shizuoka, siteWith({ 34: 985, 35: 1200 }));
  expect(steps.map(({ rule, slot, before, after }) => [rule, slot.slice(11, 16), before, after])).toEqual([
    ['round-slot', '17:00', '0.015', '0.02'],
    ['negative-is-zero', '17:30', '-0.2', '0'],
    ['round-slot', '17:30', '0', '0'],
  ]);
});

it('explains a result without a figure by what it lacks', () => {
  expect(explain(shizuoka, siteWith({}), false)).toEqual({ steps: [] });
  expect(explain(tokyoGas, siteWith({ 35: MISSING }))).toEqual({ missingSlots: ['2024-07-24T17:30+09:00'], steps: [] });
  expect(explain(tokyoGas, siteWith({}, 1)).referenceDays.days.slice(0, 2)).toEqual([
    { date: '2024-07-23', verdict: 'too-few-days', useKwh: '2' },
    { date: '2024-07-22', verdict: 'missing-readings', useKwh: null },
  ]);
});

it('expects a baseline without its adjustment, and none from too few days', () => {
  const expected = (site) =>
    explainExpectedBaseline(tokyoGas.baseline, event, expectBaseline(tokyoGas.baseline, event, site));
  expect(expected(siteWith({ 24: 2000 }))).toMatchObject({
    willBeAdjusted: true,
    slots: [{ baselineKwh: '1' }, { start: '2024-07-24T17:30+09:00', baselineKwh: '1' }],
  });
  expect(expected(siteWith({}, 1)).slots).toBeNull();
});
