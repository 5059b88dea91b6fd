import { Decimal } from '../numbers/rounding';
import type { Program } from '../program/program';
import type { Schedule } from '../program/schedule';
import { type BrokenRule, hardRule } from '../program/strength';
import { formatSlotBoundary, instantOf } from '../time/slot';
import { brokenEventRules, brokenStartRules } from './broken-rules';
import { type EventTime, hasEnded, hasStarted } from './event';
import { phrase } from './phrases';

export interface PricedTime extends EventTime {
  readonly unitPrice: string;
}

/** What an amendment breaks that the event, as it was called, did not. */
export function brokenAmendmentRules(
  program: Program,
  schedule: Schedule,
  { called, amended, now }: { called: PricedTime; amended: PricedTime; now: Date },
): BrokenRule[] {
  if (hasEnded(called, now)) return [hardRule('ended', phrase('ended-event-not-amendable'))];

  // Slots that are added are announced only now.
  const addsSlots = amended.startSlot < called.startSlot || amended.endSlot > called.endSlot;
  const alreadyBroken = brokenEventRules(program, called, { schedule }).map(({ rule }) => rule);
  const broken = brokenEventRules(program, amended, { schedule, announcedAt: addsSlots ? now : undefined });
  return [
    ...(new Decimal(amended.unitPrice).lessThan(called.unitPrice)
      ? [hardRule('price', phrase('unit-price-cannot-fall', { unitPrice: called.unitPrice }))]
      : []),
    ...(hasStarted(called, now) ? whileRunning(called, amended, now) : brokenStartRules(amended, now)),
    ...broken.filter(({ rule }) => !alreadyBroken.includes(rule)),
  ];
}

function whileRunning(called: PricedTime, amended: PricedTime, now: Date): BrokenRule[] {
  if (amended.startSlot !== called.startSlot || amended.unitPrice !== called.unitPrice) {
    return [hardRule('started', phrase('started-event-not-movable'))];
  }
  if (instantOf(amended.day, amended.endSlot) >= now) return [];
  return [hardRule('started', phrase('event-end-has-passed', { end: formatSlotBoundary(amended.endSlot) }))];
}
