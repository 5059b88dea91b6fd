import type { EventRecord } from '#contracts';
import { Decimal, Energy, firstDayOf, type IsoDate, NOTHING, unposted } from '#domain';
import { figuresOf, quantityOf, type ResultQuantity } from '#reporting';
import type { Catalog } from '../copies/catalog';
import { quantitiesOf } from '../measurements/measurements';
import { type KnownReward } from '../rewards/rewards';
import { isSameLine, linesOf, type ResultLine } from './result-lines';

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
  catalog: Catalog,
  eventOf: (eventId: string) => EventRecord,
): OwnPart | undefined {
  if (takenOverOn === null || (firstDayOf(reward.period) ?? '') >= takenOverOn) {
    return { reward, isShared: false, takenOver: '0' };
  }
  const { posted, program } = reward;
  const allPaid = linesOf(posted?.explanation);
  const events = reward.events.filter(({ event }) => event.date >= takenOverOn);
  const paid = allPaid.filter(({ eventId }) => eventOf(eventId).date >= takenOverOn);
  if (events.length + paid.length === 0) return undefined;

  const isShared = events.length < reward.events.length || paid.length < allPaid.length;
  const newest = figuresOf(program.reward, quantitiesOf(catalog, events));
  const own = { ...reward, ...newest, events };
  if (posted === undefined) return { reward: own, isShared, takenOver: '0' };

  // The newest measurements are exact, and what was stored has six decimals.
  const counted = linesOf(newest.explain());
  const isUnchanged =
    paid.length === counted.length &&
    paid.every(
      (line, index) => line.eventId === counted[index]?.eventId && isSameLine(posted.explanation, line, counted[index]),
    );
  const { earned, explain } = isUnchanged
    ? newest
    : figuresOf(
        program.reward,
        paid.map((line) => asQuantity(catalog, line, eventOf(line.eventId))),
      );
  const isTakenBack = unposted(posted) === undefined;
  const figures = isTakenBack ? NOTHING : earned;
  const takenOver = Decimal.sum(posted.amount, posted.tax).minus(figures.amount).minus(figures.tax).toFixed();
  return { reward: { ...own, posted: { ...posted, ...figures, explanation: explain() } }, isShared, takenOver };
}

function asQuantity(catalog: Catalog, { kwh, shortfallKwh = '0' }: ResultLine, event: EventRecord): ResultQuantity {
  const energyOf = (figure: string): Energy => Energy.of(BigInt(new Decimal(figure).times(1_000_000).toFixed()), 1000);
  return quantityOf(catalog.of(event), event, energyOf(kwh), energyOf(shortfallKwh));
}
