import { parseEventTime } from '../events/event';
import { formatMinute } from '../time/slot';
import { quietHoursSchema, quietUntil } from './quiet-hours';
import { reminderDue } from './reminders';

const at = (time) => new Date(`2026-05-${time.replace(' ', 'T')}:00+09:00`);
const shown = (instant) => instant && formatMinute(instant).slice(8);

describe('quiet hours', () => {
  it.each([
    ['21:00', '08:00', '19 20:59', undefined],
    ['21:00', '08:00', '19 21:00', '20 08:00'],
    ['21:00', '08:00', '20 00:00', '20 08:00'],
    ['21:00', '08:00', '20 07:59', '20 08:00'],
    ['21:00', '08:00', '20 08:00', undefined],
    ['00:00', '06:30', '19 23:59', undefined],
    ['24:00', '06:30', '20 00:00', '20 06:30'],
    ['22:00', '24:00', '19 23:59', '20 00:00'],
    ['22:00', '00:00', '19 23:59', '20 00:00'],
    ['22:00', '00:00', '20 00:00', undefined],
  ])('from %s until %s, on the %s, end on the %s', (from, until, now, end) => {
    expect(shown(quietUntil({ from, until }, at(now)))).toBe(end);
  });

  it.each([
    ['08:00', '08:00'],
    ['00:00', '24:00'],
    ['21:15', '08:00'],
  ])('cannot run from %s until %s', (from, until) => {
    expect(quietHoursSchema.safeParse({ from, until }).success).toBe(false);
  });
});

describe('reminders at 19:00 and an hour before', () => {
  const due = (start, now) =>
    reminderDue(
      parseEventTime({ date: '2026-05-20', start, end: '24:00' }),
      { eveningBefore: '19:00', minutesBefore: 60, channels: [] },
      at(now),
    );

  it.each([
    ['17:00', '19 18:59', undefined],
    ['17:00', '19 19:00', '19 19:00'],
    ['17:00', '20 15:59', '19 19:00'],
    ['17:00', '20 16:00', '20 16:00'],
    ['17:00', '20 17:00', undefined],
    ['00:30', '19 23:30', '19 23:30'],
  ])('for a start at %s, on the %s, are due since the %s', (start, now, since) => {
    expect(shown(due(start, now)?.dueAt)).toBe(since);
  });

  it('have a new occasion for a new start, but one evening', () => {
    expect(due('17:00', '20 16:30').occasion).not.toBe(due('17:30', '20 16:30').occasion);
    expect(due('17:00', '19 20:00').occasion).toBe(due('17:30', '19 20:00').occasion);
  });
});
