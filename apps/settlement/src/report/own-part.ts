import { isDeepStrictEqual } from 'node:util';
import type { EventRecord, RewardExplanation } from '#contracts';
import { Decimal, Energy, firstDayOf, type IsoDate, NOTHING, unposted } from '#domain';
import type { EventQuantity } from '#reporting';
import { toQuantity } from '../measurements/measurements';
import { figuresOf, type KnownReward } from '../rewards/rewards';

export interface OwnPart {
  readonly reward: KnownReward;
  /** The period has events from before the takeover too. */
  readonly isShared: boolean;
  /** What is posted beyond the successor's own part, tax included. */
  readonly takenOver: string;
}

/** What a successor's events alone earn of a reward, by the same rules. Undefined if none of its events is theirs. */
export function ownPartOf(
  reward: KnownReward,
  takenOverOn: IsoDate | null,
  eventOf: (eventId: string) => EventRecord,
): OwnPart | undefined {
  if (takenOverOn === null || (firstDayOf(reward.period) ?? '') >= takenOverOn) {
    return { reward, isShared: false, takenOver: '0' };
  }
  const { posted, program } = reward;
  const allPaid = posted?.explanation.events ?? [];
  const events = reward.events.filter(({ event }) => event.date >= takenOverOn);
  const paid = allPaid.filter(({ eventId }) => eventOf(eventId).date >= takenOverOn);
  if (events.length + paid.length === 0) return undefined;

  const isShared = events.length < reward.events.length || paid.length < allPaid.length;
  const newest = figuresOf(program.reward, events.map(toQuantity));
  const own = { ...reward, ...newest, events };
  if (posted === undefined) return { reward: own, isShared, takenOver: '0' };

  // The newest measurements are exact, and what was stored has six decimals.
  const { earned, explain } = isDeepStrictEqual(paid, newest.explain().events)
    ? newest
    : figuresOf(
        program.reward,
        paid.map((line) => asQuantity(line, eventOf(line.eventId))),
      );
  const isTakenBack = unposted(posted) === undefined;
  const figures = isTakenBack ? NOTHING : earned;
  const takenOver = Decimal.sum(posted.amount, posted.tax).minus(figures.amount).minus(figures.tax).toFixed();
  return { reward: { ...own, posted: { ...posted, ...figures, explanation: explain() } }, isShared, takenOver };
}

function asQuantity(
  { eventId, kwh, unitPrice }: RewardExplanation['events'][number],
  { date, direction }: EventRecord,
): EventQuantity {
  const energy = Energy.of(BigInt(new Decimal(kwh).times(1_000_000).toFixed()), 1000);
  return { eventId, date, direction, unitPrice, energy, shortfall: Energy.ZERO };
}
