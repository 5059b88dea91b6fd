import { dayTypeOf } from './calendar';
import { parseDay } from './day';
import { dayOf, formatSlotStart, instantOf, parseSlotBoundary, parseSlotStart } from './slot';

describe('a stamp', () => {
  it.each([
    ['2024-07-24T17:00', '2024-07-24T17:00+09:00'],
    ['2024-07-24 7:30:00', '2024-07-24T07:30+09:00'],
    ['2024-07-24T15:00:00.000Z', '2024-07-25T00:00+09:00'],
    ['2024-07-24T00:00+10:00', '2024-07-23T23:00+09:00'],
    ['2024-07-24T12:15+0545', '2024-07-24T15:30+09:00'],
    ['2024-12-31T20:00-05', '2025-01-01T10:00+09:00'],
  ])('%s is the slot at %s', (stamp, expected) => {
    const { day, slot } = parseSlotStart(stamp);
    expect(formatSlotStart(day, slot)).toBe(expected);
  });

  it.each([
    ['2024-07-24T17:15', 'not on the half hour'],
    ['2024-07-24T17:00:01', 'not on the half hour'],
    ['2024-07-24T24:00', 'labelled by its start'],
    ['2023-02-29T00:00', 'not a day of the calendar'],
    ['2024-07-24T17:00+99:00', 'not the offset of any time zone'],
    ['2024-07-24', 'not a time of the form'],
  ])('%s is refused: %s', (stamp, cause) => {
    expect(() => parseSlotStart(stamp)).toThrow(cause);
  });
});

it('lets an event end at 24:00 and no later', () => {
  expect(parseSlotBoundary('24:00')).toBe(48);
  expect(() => parseSlotBoundary('24:30')).toThrow('not a time from 00:00 to 24:00');
});

it('starts a day at midnight in Japan', () => {
  const day = parseDay('2024-07-24');
  expect(instantOf(day, 0).toISOString()).toBe('2024-07-23T15:00:00.000Z');
  expect([dayOf(new Date('2024-07-23T14:59:59Z')), dayOf(new Date('2024-07-23T15:00:00Z'))]).toEqual([day - 1, day]);
});

describe('the calendar', () => {
  it.each([
    ['2024-08-09', 'weekday'],
    ['2024-08-10', 'holiday'],
    ['2024-08-11', 'holiday'],
    ['2024-08-12', 'holiday'],
    ['2024-08-13', 'weekday'],
    ['1970-01-02', 'weekday'],
    ['2050-12-31', 'holiday'],
  ])('takes %s as a %s', (date, type) => {
    expect(dayTypeOf(parseDay(date))).toBe(type);
  });

  it.each(['1969-12-31', '2051-01-01'])('does not guess about %s', (date) => {
    expect(() => dayTypeOf(parseDay(date))).toThrow('outside the holiday table, which covers 1970 to 2050');
  });
});
