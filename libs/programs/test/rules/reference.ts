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

/** `site` is { wh: { date: (number | null)[] }, eventDates, declinedDates, excludedDates, supplyStart, isFlagged }. */
export function referenceMeasure(program, event, site, isAccepted) {
  const rules = program.baseline;
  const nothing = (status) => ({ status, baselineDays: [], kwh: new Fraction(0), shortfall: new Fraction(0) });
  const eventDates = site.eventDates.filter(
    (date) => rules.pastEventDays !== 'accepted' || !site.declinedDates.includes(date),
  );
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
  const candidates = usable.filter((date) => typeOf(date) === typeOf(event.date) && !eventDates.includes(date));

  const { keep, of } = rules[typeOf(event.date)];
  let pool = candidates.slice(0, of);
  if (pool.length > 0 && rules.lowUsePercent !== null && mean(pool.map(use)).gt(0)) {
    const threshold = mean(pool.map(use)).mul(rules.lowUsePercent, 100);
    pool = candidates.filter((date) => use(date).gte(threshold)).slice(0, of);
  }

  let kept = highestFirst(pool).slice(0, keep);
  if (pool.length < of) {
    if (rules.shortage === 'no-baseline') return nothing('no-baseline');
    kept = [...kept, ...highestFirst(usable.filter((date) => eventDates.includes(date)))].slice(0, keep);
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
  const isNetted = ['per-day', 'per-period'].includes(program.quantity.negativeIsZero);
  const shortfall = isNetted
    ? round(atLeastZero(total(changes).neg()), program.quantity.eventRounding)
    : new Fraction(0);
  return { status: 'measured', baselineDays: kept.sort(), kwh, shortfall };
}

/**
 * `events` are { date, direction, kwh, unitPrice, nets }, where `kwh` is a signed Fraction and `nets` is 'day' or 'period'.
 * `months` are { date, kwh, unitPrice, fixedAmount }.
 */
export function referenceReward({ reward: rules }, events, months = []) {
  const lots = events.map((event) => ({ ...event }));
  const cheapestFirst = (some) =>
    some.filter(({ kwh }) => kwh.gt(0)).sort((a, b) => new Fraction(a.unitPrice).compare(b.unitPrice));
  function take(some, owed) {
    for (const lot of cheapestFirst(some)) {
      const taken = owed.lt(lot.kwh) ? owed : lot.kwh;
      [lot.kwh, owed] = [lot.kwh.sub(taken), owed.sub(taken)];
    }
  }
  function net(some) {
    const bad = some.filter(({ kwh }) => kwh.lt(0));
    take(some, total(bad.map(({ kwh }) => kwh)).neg());
    for (const lot of bad) lot.kwh = new Fraction(0);
  }

  for (const date of new Set(lots.map((lot) => lot.date))) {
    const ofDay = lots.filter((lot) => lot.date === date);
    for (const way of ['down', 'up']) net(ofDay.filter(({ nets, direction }) => nets === 'day' && direction === way));
    const sum = total(ofDay.map(({ kwh }) => kwh));
    const cut = sum.sub(round(sum, rules.dayRounding));
    if (sum.gte(0)) take(ofDay, cut);
    else lots.push({ nets: 'pool', kwh: cut.neg() });
  }
  const ofPeriod = lots.filter(({ nets }) => nets === 'period');
  const pooled = [...ofPeriod.filter(({ kwh }) => kwh.lt(0)), ...lots.filter(({ nets }) => nets === 'pool')];
  take(ofPeriod, total(pooled.map(({ kwh }) => kwh)).neg());

  const counted = cheapestFirst(lots.filter(({ nets }) => nets !== 'pool'));
  const unrounded = total(counted.map(({ kwh }) => kwh));
  const ofEvents = round(unrounded, rules.periodRounding);
  const price = unrounded.equals(0) ? 0 : total(counted.map((event) => event.kwh.mul(event.unitPrice))).div(unrounded);
  const met = months.filter(({ kwh }) => kwh.gt(0));
  const earned = total([
    round(ofEvents.mul(price), rules.amountRounding),
    ...met.map(({ kwh, unitPrice, fixedAmount }) =>
      round(round(kwh, rules.periodRounding).mul(unitPrice).add(fixedAmount), rules.amountRounding),
    ),
  ]);
  const mostOf = (date) =>
    met
      .filter((month) => month.date === date)
      .map(({ kwh }) => kwh)
      .sort((a, b) => b.compare(a))[0];
  const kwh = total([
    ofEvents,
    ...[...new Set(met.map(({ date }) => date))].map((date) => round(mostOf(date), rules.periodRounding)),
  ]);
  const amount = rules.cap && earned.gt(rules.cap) ? new Fraction(rules.cap) : earned;
  const tax = rules.tax ? round(amount.mul(rules.tax.percent).div(100), rules.tax.rounding) : new Fraction(0);
  return { kwh, amount, tax };
}

/** The dates of the metering period, or the calendar month, whose last day lies in a month. */
export function referenceDates(rule, year, month, meteringDay) {
  const dateOf = (...parts) => new Date(Date.UTC(...parts)).toISOString().slice(0, 10);
  const readOn = (index) =>
    dateOf(year, index, Math.min(meteringDay, new Date(Date.UTC(year, index + 1, 0)).getUTCDate()));
  const [first, after] =
    rule.span === 'metering-period' && meteringDay > 1
      ? [readOn(month - 2), readOn(month - 1)]
      : [dateOf(year, month - 1, 1), dateOf(year, month, 1)];
  return range(0, 40)
    .map((later) => addDays(first, later))
    .filter((date) => date < after);
}

/** `site` is { wh, supplyStart, meteringDay }. */
export function referenceYearOnYear(rule, year, month, site) {
  const nothing = (status) => ({ status, kwh: new Fraction(0) });
  const [now, before] = [year, year - 1].map((each) => referenceDates(rule, each, month, site.meteringDay));
  const readAt = (dates, slot) => dates.map((date) => site.wh[date]?.[slot] ?? null).filter((wh) => wh !== null);
  const shareOf = (dates) =>
    total(range(0, 48).map((slot) => readAt(dates, slot).length))
      .div(dates.length * 48)
      .mul(100);

  if (site.supplyStart > before[0]) return nothing('no-baseline');
  if (shareOf(now).lt(rule.leastReadingsPercent)) return nothing('missing-data');
  if (shareOf(before).lt(rule.leastReadingsPercent)) return nothing('no-baseline');

  const seenAt = (slot) => readAt([...now, ...before], slot);
  const standIns = range(0, 48).map((slot) => (seenAt(slot).length > 0 ? seenAt(slot) : range(0, 48).flatMap(seenAt)));
  const dailyMean = (dates, fill) =>
    mean(dates.map((date) => total(range(0, 48).map((slot) => site.wh[date]?.[slot] ?? fill(...standIns[slot]))))).div(
      1000,
    );
  const usual = dailyMean(before, Math.min);
  const used = dailyMean(now, Math.max);
  if (usual.lte(0)) return nothing('no-baseline');
  const isMet = usual.sub(used).div(usual).mul(100).gte(rule.leastPercent);
  return isMet ? { status: 'measured', kwh: usual.sub(used).mul(now.length) } : nothing('measured');
}
