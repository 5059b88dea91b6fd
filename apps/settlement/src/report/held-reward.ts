import type { EventRecord, HeldReward, RewardEvent, RewardExplanation } from '#contracts';
import { addDays, dateOf, type IsoDate, NOTHING, statementPeriodOf, timetableOf, unposted } from '#domain';
import type { KnownReward } from '../rewards/rewards';
import { isSameLine, linesOf, type ResultLine } from './result-lines';

export interface Settlement {
  readonly isForfeited: boolean;
}

/** What only an explained reward needs. */
export interface Background {
  readonly today: IsoDate;
  readonly eventOf: (eventId: string) => EventRecord;
  readonly wouldLapse: (reward: KnownReward) => boolean;
}

/** Once settled, a reward is what was posted, whatever the readings say now. */
export function toHeldReward(
  reward: KnownReward,
  settlement: Settlement | undefined,
  background: Background | undefined,
): HeldReward {
  const { supplyPoint, contractId, period, unit, earned, posted, program } = reward;
  const isSettled = settlement !== undefined || posted !== undefined;
  const isForfeited = settlement?.isForfeited === true;
  const { kwh, amount, tax } = isSettled ? (posted ?? NOTHING) : earned;
  const hasDrifted = isSettled && !isForfeited && unposted(earned, posted) !== undefined;
  const held = {
    supplyPoint,
    contractId,
    period,
    kwh,
    amount,
    tax,
    unit,
    isSettled,
    ...(isForfeited && { isForfeited }),
    ...(hasDrifted && { recomputed: earned }),
  };
  if (background === undefined) return held;

  const explanation = hasDrifted ? posted?.explanation : reward.explain();
  const followsCorrections = !isSettled || program.reward.corrections === 'any-time';
  return {
    ...held,
    explanation,
    events: eventsOf(reward, explanation, background),
    followsCorrections,
    readingsAwaitedThrough: isSettled ? undefined : lastDayForReadings(reward, background.today),
    ...(followsCorrections && background.wouldLapse(reward) && { wouldLapse: true }),
  };
}

/** Those that are measured now, and those that were paid for and have since been taken back. */
function eventsOf(reward: KnownReward, paid: RewardExplanation | undefined, { eventOf }: Background): RewardEvent[] {
  const byId = (explanation: RewardExplanation | undefined): Map<string, ResultLine> =>
    new Map(linesOf(explanation).map((line) => [line.eventId, line]));
  const [counted, newest] = [byId(paid), byId(reward.explain())];
  const statuses = new Map(reward.events.map(({ event, status }) => [event.id, status]));

  return [...new Set([...newest.keys(), ...counted.keys()])]
    .map((eventId): RewardEvent => {
      const { date, start, end, unitPrice } = eventOf(eventId);
      const [status = null, line] = [statuses.get(eventId), counted.get(eventId)];
      const { kwh = '0', shortfallKwh } = line ?? {};
      const hasChanged = !isSameLine(paid, line, newest.get(eventId));
      // A zero that was stored may have stood for a result that was missing.
      const isKnown = kwh !== '0' || shortfallKwh !== undefined || (status === 'measured' && !hasChanged);
      const monthlyReward = (line ?? newest.get(eventId))?.name;
      const figures = { countedKwh: isKnown ? kwh : null, shortfallKwh, hasChanged };
      return { eventId, date, start, end, unitPrice, status, monthlyReward, ...figures };
    })
    .sort((a, b) => (a.date + a.start).localeCompare(b.date + b.start));
}

function lastDayForReadings({ program, period }: KnownReward, today: IsoDate): IsoDate | undefined {
  const { deadline } = timetableOf(program, statementPeriodOf(program, period));
  const lastDay = deadline && addDays(dateOf(deadline), -1);
  return lastDay !== null && lastDay >= today ? lastDay : undefined;
}
