import type { Localized, Phrase } from '#i18n';
import type { Cause, DispatchRule } from '../program/dispatch-rules';
import type { Program } from '../program/program';
import { brokenScheduleRules, type Schedule } from '../program/schedule';
import { type BrokenRule, brokenRule, hardRule } from '../program/strength';
import { formatDay } from '../time/day';
import { formatSlotBoundary, instantOf, parseSlotBoundary, SLOT_MINUTES } from '../time/slot';
import type { EventTime } from './event';
import { noticeDueUnder } from './notice-due';
import { phrase } from './phrases';

export const CAUSE_WORDS: Record<Cause, Localized> = {
  'tight-supply-advisory': { en: 'tight-supply-advisory', ja: '需給ひっ迫注意報' },
  'tight-supply-warning': { en: 'tight-supply-warning', ja: '需給ひっ迫警報' },
  'spot-price': { en: 'spot-price', ja: '市場価格の高騰' },
  other: { en: 'other', ja: 'その他' },
};

/** A rule is not tested where what it needs is left out: nobody knows when imported history was announced, or why. */
interface Circumstances {
  readonly schedule: Schedule;
  readonly announcedAt?: Date;
  readonly cause?: Cause;
}

export function brokenEventRules(program: Program, event: EventTime, circumstances: Circumstances): BrokenRule[] {
  return [
    ...brokenScheduleRules(program, circumstances.schedule, formatDay(event.day)),
    ...program.events.rules.flatMap((rule) => {
      const reason = whyBroken(rule, program, event, circumstances);
      return reason === undefined ? [] : [brokenRule(rule.rule, rule.strength, reason)];
    }),
  ];
}

export function brokenStartRules({ day, startSlot }: EventTime, now: Date): BrokenRule[] {
  if (instantOf(day, startSlot) >= now) return [];
  return [
    hardRule(
      'future',
      phrase('event-start-has-passed', { date: formatDay(day), start: formatSlotBoundary(startSlot) }),
    ),
  ];
}

function whyBroken(
  rule: DispatchRule,
  program: Program,
  { day, startSlot, endSlot }: EventTime,
  { announcedAt, cause }: Circumstances,
): Phrase | undefined {
  switch (rule.rule) {
    case 'minimum-length':
      if ((endSlot - startSlot) * SLOT_MINUTES >= rule.minutes) return undefined;
      return phrase('event-too-short', { minutes: rule.minutes });
    case 'hours':
      if (startSlot >= parseSlotBoundary(rule.from) && endSlot <= parseSlotBoundary(rule.to)) return undefined;
      return phrase('event-outside-hours', { from: rule.from, to: rule.to });
    case 'months':
      if (rule.months.includes(Number(formatDay(day).slice(5, 7)))) return undefined;
      return phrase('event-outside-months', {
        months: rule.months.map((month) => ({ en: `${month}`, ja: `${month}月` })),
      });
    case 'cause':
      if (cause === undefined || rule.causes.includes(cause)) return undefined;
      return phrase('event-cause-not-permitted', { causes: rule.causes.map((each) => CAUSE_WORDS[each]) });
    case 'notice-hours':
    case 'notice': {
      const due = noticeDueUnder(rule, program, day, startSlot);
      if (announcedAt === undefined || announcedAt <= instantOf(due.day, due.slot)) return undefined;
      return rule.rule === 'notice-hours'
        ? phrase('event-notice-too-short', { hours: rule.hours })
        : phrase('event-notice-too-late', { time: formatSlotBoundary(due.slot), date: formatDay(due.day) });
    }
  }
}
