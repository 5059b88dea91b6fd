// The rules once more, as plainly as they can be written: exact fractions of a kWh, dates as text, no shortcuts.
// It shares no code with libs/domain, so a slip in either shows as a difference.
import { isHoliday } from '@holiday-jp/holiday_jp';
import Fraction from 'fraction.js';

const total = (values) => values.reduce((sum, value) => sum.add(value), new Fraction(0));
const mean = (values) => total(values).div(values.length);
const atLeastZero = (value) => (value.lt(0) ? new Fraction(0) : value);
const range = (from, to) => Array.from({ length: to - from }, (_, index) => from + index);

const addDays = (date, days) => new Date(Date.parse(date) + days * 86_400_000).toISOString().slice(0, 10);

function round(value, rule) {
  if (!rule) return value;
  const step = new Fraction(rule.toKwh ?? rule.to);
  const steps = value.abs().div(step);
  const whole = (rule.mode === 'half-up' ? steps.add(1, 2) : steps).floor();
  return whole.mul(step).mul(value.lt(0) ? -1 : 1);
}

/** `site` is { wh: { date: (number | null)[] }, eventDates, excludedDates, supplyStart, isFlagged }. */
export function referenceMeasure(program, event, site, isAccepted) {
  const rules = program.baseline;
  const nothing = (status) => ({ status, baselineDays: [], kwh: new Fraction(0) });
  const reading = (date, slot) => {
    const wh = slot < 0 ? site.wh[addDays(date, -1)]?.[slot + 48] : site.wh[date]?.[slot];
    return wh === null || wh === undefined ? null : new Fraction(wh, 1000);
  };
  const typeOf = (date) =>
    [0, 6].includes(new Date(date).getUTCDay()) ||
    isHoliday(date) ||
    rules.extraHolidays.includes(date) ||
    rules.extraHolidays.includes(date.slice(5))
      ? 'holiday'
      : 'weekday';

  const eventSlots = range(event.startSlot, event.endSlot);
  const adjustmentSlots = rules.adjustment
    ? range(
        event.startSlot - rules.adjustment.fromMinutesBefore / 30,
        event.startSlot - rules.adjustment.toMinutesBefore / 30,
      )
    : [];
  const isComplete = (date) => [...eventSlots, ...adjustmentSlots].every((slot) => reading(date, slot) !== null);
  const use = (date) => total(eventSlots.map((slot) => reading(date, slot)));
  const highestFirst = (dates) => [...dates].sort((a, b) => use(b).compare(use(a)) || (a < b ? 1 : -1));

  if (program.events.needsAcceptance && !isAccepted) return nothing('not-accepted');
  if (!isComplete(event.date)) return nothing('missing-data');

  const daysBefore = range(1, rules.lookBackDays + 1).map((back) => addDays(event.date, -back));
  const usable = daysBefore.filter(
    (date) => isComplete(date) && !site.excludedDates.includes(date) && !(site.supplyStart && date < site.supplyStart),
  );
  const candidates = usable.filter((date) => typeOf(date) === typeOf(event.date) && !site.eventDates.includes(date));

  const { keep, of } = rules[typeOf(event.date)];
  let pool = candidates.slice(0, of);
  if (pool.length > 0 && rules.lowUsePercent !== null && mean(pool.map(use)).gt(0)) {
    const threshold = mean(pool.map(use)).mul(rules.lowUsePercent, 100);
    pool = candidates.filter((date) => use(date).gte(threshold)).slice(0, of);
  }

  let kept = highestFirst(pool).slice(0, keep);
  if (pool.length < of) {
    if (rules.shortage === 'no-baseline') return nothing('no-baseline');
    kept = [...kept, ...highestFirst(usable.filter((date) => site.eventDates.includes(date)))].slice(0, keep);
    if (kept.length < keep) return nothing('no-baseline');
  }

  const profile = (slot) => mean(kept.map((date) => reading(date, slot)));
  const adjustment = rules.adjustment
    ? mean(adjustmentSlots.map((slot) => reading(event.date, slot).sub(profile(slot))))
    : 0;
  const hasExported =
    site.isFlagged ||
    daysBefore.some((date) => range(0, 48).some((slot) => reading(date, slot)?.lt(0))) ||
    range(0, event.endSlot).some((slot) => reading(event.date, slot)?.lt(0));
  const clamps = rules.clamp === 'always' || (rules.clamp === 'unless-exporting' && !hasExported);

  const changes = eventSlots.map((slot) => {
    const adjusted = profile(slot).add(adjustment);
    const saving = (clamps ? atLeastZero(adjusted) : adjusted).sub(reading(event.date, slot));
    const change = round(event.direction === 'down' ? saving : saving.neg(), program.quantity.slotRounding);
    return program.quantity.negativeIsZero === 'per-slot' ? atLeastZero(change) : change;
  });
  const kwh = round(atLeastZero(total(changes)), program.quantity.eventRounding);
  return { status: 'measured', baselineDays: kept.sort(), kwh };
}

/** `events` are { kwh: Fraction, unitPrice: string }. */
export function referenceReward({ reward: rules }, events) {
  const unrounded = total(events.map(({ kwh }) => kwh));
  const kwh = round(unrounded, rules.periodRounding);
  const price = unrounded.equals(0) ? 0 : total(events.map((event) => event.kwh.mul(event.unitPrice))).div(unrounded);
  const amount = round(kwh.mul(price), rules.amountRounding);
  const tax = rules.tax ? round(amount.mul(rules.tax.percent).div(100), rules.tax.rounding) : new Fraction(0);
  return { kwh, amount, tax };
}
