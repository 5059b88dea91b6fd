import { periodBonusIdOf } from '../closing/postings';
import { groupBy } from '../lists';
import { Decimal } from '../numbers/rounding';
import { firstDayOf, type Period } from '../reward/period';
import { type IsoDate, monthOf } from '../time/dates';
import { isForAction } from './actions';
import type { Book } from './book';
import { byEarning, type Earning, type EarningLine, toEarning, type TracedCredit } from './earnings';
import { type Fate, type HoldersFate, totalOf } from './fates';
import { isJoiningBonus } from './joining-bonus';

/** A reward that has events of the holder's own days. */
export interface OwnReward {
  readonly programId: string;
  readonly period: Period;
  /** It has events from before the takeover too. */
  readonly isShared?: boolean;
  /** What those have added, tax included. */
  readonly takenOver?: string;
}

/** Whoever holds a contract today. */
export interface Holder {
  readonly customerId: string;
  readonly takenOverOn: IsoDate | null;
  /** Needed only for a successor. */
  readonly rewards: readonly OwnReward[];
  /** Whether the objection that holds a period is their own. */
  hasObjectedTo(programId: string, period: string): boolean;
}

/** A contract's earnings as its holder may see them. Of the days before a takeover they see only what passes to them, as one sum. */
export function ownEarningsOf(book: Book, credits: readonly TracedCredit[], holder: Holder): Earning[] {
  const own: Earning[] = [];
  const inherited: TracedCredit[] = [];
  for (const group of byEarning(credits)) {
    const theirs = group.filter((traced) => isForOwnDays(book, traced, group, holder));
    if (theirs.length === 0) inherited.push(...group);
    else own.push(ownEarning(group, theirs, holder));
  }

  const takenOver = [...groupBy(inherited, ({ credit }) => credit.programId)].flatMap(([programId, group]) => {
    const fates = group.flatMap((traced) =>
      traced.fates.filter((fate) => passesOn(book, traced, fate, holder)).map((fate) => veil(traced, fate, holder)),
    );
    const earning = toEarning(
      { programId, purpose: 'taken-over', period: null },
      [takenOverLine(totalOf(fates))],
      fates,
    );
    return earning.fates.length === 0 ? [] : earning;
  });
  return [...takenOver, ...own];
}

function ownEarning(
  group: readonly [TracedCredit, ...TracedCredit[]],
  theirs: readonly TracedCredit[],
  holder: Holder,
): Earning {
  const lines = [...groupBy(theirs, ({ credit }) => credit.subject).values()].flatMap((revisions) => {
    const [first] = revisions;
    const reward = first.credit.kind === 'reward' ? rewardOf(first, holder) : undefined;
    const all = revisions.map(({ line }) => line);
    // Its corrections may be of the predecessor's days.
    return reward?.isShared === true ? { ...first.line, total: minus(totalOf(all), reward.takenOver ?? '0') } : all;
  });
  const rest = minus(totalOf(group.map(({ line }) => line)), totalOf(lines));
  return toEarning(
    group[0].partOf,
    rest === '0' ? lines : [...lines, takenOverLine(rest)],
    group.flatMap((traced) => traced.fates.map((fate) => veil(traced, fate, holder))),
  );
}

function isForOwnDays(book: Book, traced: TracedCredit, group: readonly TracedCredit[], holder: Holder): boolean {
  const { takenOverOn, rewards } = holder;
  const { credit } = traced;
  if (takenOverOn === null) return true;

  const bill = book.bills.find(({ id }) => id === credit.billId);
  if (credit.kind === 'sign-up' && bill !== undefined) return bill.usageThrough >= takenOverOn;
  if (isForAction(credit)) return credit.postedOn >= takenOverOn;
  if (isJoiningBonus(credit)) return credit.postedOn >= takenOverOn && credit.period >= monthOf(takenOverOn);

  const firstDay = firstDayOf(periodOf(traced));
  if (firstDay !== null && firstDay >= takenOverOn) return true;
  // A statement's bonuses cannot be divided by day, and would tell how the predecessor did.
  if (periodBonusIdOf(credit) !== undefined && hasEarlierEvents(group, holder)) return false;
  if (firstDay !== null) return rewardOf(traced, holder) !== undefined;
  return credit.postedOn >= takenOverOn && rewards.some(({ programId }) => programId === credit.programId);
}

function hasEarlierEvents(group: readonly TracedCredit[], holder: Holder): boolean {
  return group.some((traced) => {
    const reward = rewardOf(traced, holder);
    return reward === undefined ? traced.credit.kind === 'reward' : reward.isShared === true;
  });
}

function periodOf({ credit: { kind, subject, period } }: TracedCredit): string {
  return kind === 'reward' ? subject : period;
}

function rewardOf(traced: TracedCredit, { rewards }: Holder): OwnReward | undefined {
  return rewards.find(({ programId, period }) => programId === traced.credit.programId && period === periodOf(traced));
}

/** What lapses with the predecessor's membership was never the successor's. */
function passesOn(book: Book, { credit }: TracedCredit, fate: HoldersFate, holder: Holder): boolean {
  const takenOverOn = holder.takenOverOn ?? '';
  if (fate.asOf < takenOverOn || fate.state === 'lapsed-with-membership') return false;
  // Too large for the successor's bill, it goes to the predecessor by transfer. The successor was waiting for it.
  const hasMetTheirBill = book.bills.some(
    ({ id, usageThrough }) => credit.divertedBy === `bill ${id}` && usageThrough >= takenOverOn,
  );
  return fate.customerId === holder.customerId || hasMetTheirBill;
}

function veil({ credit: { programId, period } }: TracedCredit, fate: HoldersFate, holder: Holder): Fate {
  if (fate.customerId !== holder.customerId) {
    return { state: 'other-holder', total: fate.total, billMonth: null, on: null };
  }
  return fate.state === 'held' && !holder.hasObjectedTo(programId, period) ? { ...fate, state: 'under-review' } : fate;
}

function takenOverLine(total: string): EarningLine {
  return { purpose: 'taken-over', isCorrection: false, total, postedOn: null };
}

function minus(total: string, part: string): string {
  return new Decimal(total).minus(part).toFixed();
}
