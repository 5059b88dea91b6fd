import { brokenEventRules } from '../events/broken-rules';
import { parseEventTime } from '../events/event';
import { brokenCeilingRules } from '../events/spending';
import { at, InputError } from '../input-error';
import type { Market } from '../market/market';
import type { Program } from '../program/program';
import { UNINTERRUPTED } from '../program/schedule';
import { assertInCalendar } from '../time/calendar';
import type { Day } from '../time/day';
import { decide, type Decision, heldAgainst, windowOf } from './decide';
import { phrase } from './phrases';
import type { TriggerRule } from './trigger';

export const MOST_REPLAYED_DAYS = 400;

interface Replay {
  readonly program: Program;
  readonly market: Market;
  readonly firstDay: Day;
  readonly lastDay: Day;
  readonly mostUnitPrice: string | null;
}

export function assertReplayable(firstDay: Day, lastDay: Day, place: string): void {
  for (const day of [firstDay, lastDay]) at(place, () => assertInCalendar(day));
  if (lastDay < firstDay || lastDay - firstDay >= MOST_REPLAYED_DAYS) {
    throw new InputError(phrase('replay-range', { most: MOST_REPLAYED_DAYS }), place);
  }
}

/** What a trigger would have made of each day, had it and its program run then, with no other event and no budget. */
export function replay(given: TriggerRule, { market, firstDay, lastDay, mostUnitPrice, ...rest }: Replay): Decision[] {
  const rule = { ...given, from: null, through: null };
  const program = { ...rest.program, runs: { from: null, through: null } };
  const eventDays: Day[] = [];

  function decideAt(day: Day, now: Date): Decision {
    const decision = decide(rule, day, { program, now, market: market.inHindsightAt(now), eventDays });
    const { outcome, event, date } = decision;
    if (outcome !== 'fired' || event === null) return decision;
    const circumstances = { schedule: UNINTERRUPTED, announcedAt: now, cause: event.cause };
    return heldAgainst(decision, [
      ...brokenEventRules(program, parseEventTime({ date, ...event }), circumstances),
      ...brokenCeilingRules(mostUnitPrice, event.unitPrice),
    ]);
  }

  return Array.from({ length: lastDay - firstDay + 1 }, (_, index) => {
    const day = firstDay + index;
    const [opensAt, closesAt] = windowOf(rule, day);
    let decision = decideAt(day, opensAt);
    for (const now of market.newsOf(rule.area ?? '', day).filter((moment) => moment > opensAt && moment <= closesAt)) {
      if (decision.outcome !== 'fired') decision = decideAt(day, now);
    }
    if (decision.outcome === 'fired') eventDays.push(day);
    return decision;
  });
}
