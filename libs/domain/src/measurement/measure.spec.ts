import { emptyDay, MISSING } from '../readings/day-readings';
import { formatDay, parseDay } from '../time/day';
import { measure, outcomeOf } from './measure';

const program = (baseline = {}) => ({
  events: { needsAcceptance: false },
  baseline: {
    lookBackDays: 30,
    weekday: { keep: 4, of: 5 },
    holiday: { keep: 2, of: 3 },
    extraHolidays: [],
    lowUsePercent: 25,
    shortage: 'fill-with-event-days',
    adjustment: null,
    clamp: 'never',
    ...baseline,
  },
  quantity: { negativeIsZero: 'per-event', slotRounding: null, eventRounding: null },
});

// A Wednesday, 17:00–17:30. July 15 is a national holiday.
const event = { day: parseDay('2024-07-24'), startSlot: 34, endSlot: 35, direction: 'down' };
const july = (date) => parseDay(`2024-07-${String(date).padStart(2, '0')}`);

/** A site that uses the same Wh in every slot of each given day of July. */
const siteUsing = (whByDate, facts = {}) => ({
  readings: new Map(Object.entries({ 24: 0, ...whByDate }).map(([date, wh]) => [july(date), emptyDay().fill(wh)])),
  eventDays: new Set(),
  ...facts,
});

const verdicts = ({ selection }) =>
  Object.fromEntries(
    selection.days
      .filter(({ verdict }) => verdict !== 'missing-readings')
      .map(({ day, verdict }) => [Number(formatDay(day).slice(8)), verdict]),
  );

describe('reference days', () => {
  it('gives a reason for every day looked at, and looks no further than it must', () => {
    const site = siteUsing(
      { 23: 400, 22: 10, 21: 900, 19: 900, 18: 900, 17: 300, 16: 500, 15: 900, 12: 600, 11: 700, 10: 900 },
      { eventDays: new Set([july(19)]), excludedDays: new Set([july(18)]) },
    );

    expect(verdicts(measure(program(), event, site, true))).toEqual({
      23: 'kept',
      22: 'low-use',
      21: 'other-day-type',
      19: 'past-event',
      18: 'excluded',
      17: 'not-among-highest',
      16: 'kept',
      15: 'other-day-type',
      12: 'kept',
      11: 'kept',
    });
  });

  it.each([
    [100, 'not-among-highest'],
    [99, 'low-use'],
  ])('tests %i Wh against a quarter of a mean of 400: %s', (wh, verdict) => {
    const site = siteUsing({ 23: wh, 22: 500 - wh, 19: 500, 18: 500, 17: 500 });
    expect(verdicts(measure(program(), event, site, true))[23]).toBe(verdict);
  });

  it('fills a short pool with the highest past event days, of either day type', () => {
    const site = siteUsing(
      { 23: 100, 22: 100, 21: 300, 19: 200, 18: 200 },
      { eventDays: new Set([21, 19, 18].map(july)) },
    );

    expect(verdicts(measure(program(), event, site, true))).toEqual({
      23: 'kept',
      22: 'kept',
      21: 'kept-to-fill-shortage',
      19: 'kept-to-fill-shortage',
      18: 'past-event',
    });
  });

  it("never takes an earlier tenant's day, not even to fill a shortage", () => {
    const site = siteUsing(
      { 23: 100, 22: 100, 19: 100, 18: 100, 17: 100 },
      { supplyStart: july(19), eventDays: new Set([july(18)]) },
    );

    const measurement = measure(program(), event, site, true);

    expect(measurement.status).toBe('no-baseline');
    expect(verdicts(measurement)).toMatchObject({ 19: 'too-few-days', 18: 'before-supply', 17: 'before-supply' });
  });

  it("counts a program's own holidays as holidays", () => {
    const site = siteUsing({ 23: 900, 21: 100, 20: 200, 15: 300 });
    const { baselineDays } = outcomeOf(measure(program({ extraHolidays: ['07-24'] }), event, site, true));
    expect(baselineDays).toEqual([july(15), july(20)]);
  });
});

describe('the event day', () => {
  const adjusting = (clamp) => program({ adjustment: { fromMinutesBefore: 300, toMinutesBefore: 120 }, clamp });
  const history = { 23: 100, 22: 100, 19: 100, 18: 100, 17: 100 };

  it('names each needed slot that is missing, those of the day before too', () => {
    const site = siteUsing(history);
    site.readings.get(july(23))[47] = MISSING;
    site.readings.get(july(24))[8] = MISSING;

    expect(measure(adjusting('never'), { ...event, startSlot: 8, endSlot: 10 }, site, true)).toEqual({
      status: 'missing-data',
      missingSlots: [-1, 8],
    });
  });

  it.each([
    ['as the event ends', 34, -50 * 24],
    ['after the event', 35, 0],
  ])('counts an export %s in deciding the clamp', (_, exportSlot, baselineParts) => {
    const site = siteUsing(history);
    for (const date of Object.keys(history)) site.readings.get(july(date))[34] = 50;
    site.readings.get(july(24))[exportSlot] = -1;

    expect(measure(adjusting('unless-exporting'), event, site, true).baseline.baselineParts).toEqual([baselineParts]);
  });
});
