import type { BaselineRules, DispatchRule, Program, QuantityRules } from '#domain';
import {
  duration,
  either,
  inPrinciple,
  listed,
  money,
  monthName,
  plural,
  rounded,
  type Sentences,
  spaced,
} from './phrases';

const CLAMPS = {
  always: 'A half hour whose baseline is negative has a baseline of zero.',
  'unless-exporting': 'A half hour whose baseline is negative has a baseline of zero, unless the site exports.',
  never: 'A baseline may be negative.',
};

const NETTING = {
  'per-slot': 'A half hour that goes the wrong way counts as zero.',
  'per-event': "A half hour that goes the wrong way is taken off the event's others. An event counts zero at least.",
  'per-day':
    "A half hour that goes the wrong way is taken off the event's others, and an event that does so off the day's others in the same direction, the cheapest first. A day counts zero at least.",
};

export function describeEvents({ events, reward }: Program): Sentences {
  const { fixedUnitPrice, controlGroup } = events;
  return [
    `An event asks members to ${either(events.directions.map((direction) => (direction === 'down' ? 'use less' : 'use more')))}.`,
    events.needsAcceptance
      ? 'It counts only for those who accept it before it ends.'
      : 'Every member who is called takes part, without answering.',
    fixedUnitPrice === null
      ? 'Each event names its own price.'
      : `The price is always ${money(fixedUnitPrice, reward.unit)} per kWh.`,
    ...events.rules.map((rule) => `${demandOf(rule)}${inPrinciple(rule)}.`),
    controlGroup &&
      `An event may hold back up to ${controlGroup.mostPercent}% of its sites at random, who are neither told nor paid.`,
  ];
}

function demandOf(rule: DispatchRule): string {
  switch (rule.rule) {
    case 'minimum-length':
      return `It lasts ${duration(rule.minutes)} or more`;
    case 'hours':
      return `It lies within ${rule.from}–${rule.to}`;
    case 'months':
      return `It falls in ${either(rule.months.map(monthName))}`;
    case 'cause':
      return `Its cause is ${either(rule.causes.map((cause) => `"${spaced(cause)}"`))}`;
    case 'notice':
      return `It is announced by ${rule.dayBeforeBy} on the day before${rule.afterHolidayBy === null ? '' : `, or after a holiday by ${rule.afterHolidayBy} on the day`}`;
  }
}

export function describeBaseline(rules: BaselineRules): Sentences {
  const { weekday, holiday, extraHolidays, lowUsePercent, adjustment } = rules;
  return [
    `On a weekday it is the mean of the ${weekday.keep} days of highest use among the last ${plural(weekday.of, 'weekday')}; on a holiday, of ${holiday.keep} among the last ${plural(holiday.of, 'holiday')}.`,
    `Holidays are ${listed(['Saturdays', 'Sundays', 'national holidays', ...extraHolidays])}.`,
    `It looks back ${plural(rules.lookBackDays, 'day')} at most, and skips event days and days that lack readings.`,
    lowUsePercent !== null &&
      `A day whose use in the event's hours is below ${lowUsePercent}% of those days' mean gives way to an older one.`,
    rules.shortage === 'no-baseline'
      ? 'With too few days there is no baseline, and no reward.'
      : 'With too few days, the past event days of highest use fill in.',
    adjustment === null
      ? "The event day's own use does not change it."
      : `It moves by the event day's mean difference from it, from ${duration(adjustment.fromMinutesBefore)} to ${duration(adjustment.toMinutesBefore)} before the event.`,
    CLAMPS[rules.clamp],
  ];
}

export function describeQuantity({ negativeIsZero, slotRounding, eventRounding }: QuantityRules): Sentences {
  return [
    NETTING[negativeIsZero],
    slotRounding && `Each half hour is ${rounded(slotRounding)}.`,
    eventRounding && `Each event is ${rounded(eventRounding)}.`,
  ];
}
