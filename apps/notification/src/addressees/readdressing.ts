import type { AddresseesRecord } from '#contracts';
import { type Addressee, dateOf, Decimal, groupBy, hasPassedOnBy, holderAmong, itemAt, membersAmong } from '#domain';
import { hasEndedBy } from '../events/event-end';
import { contactAmong } from '../members/member.store';
import { type DatedNotice, type Details, type StoredNotice, withdrawalOf } from '../notices/notice';
import { daysOf, divisionOf, type EventLookup, isFalseTakeover } from './addressing';
import { ownerOf, recipientOf } from './first-release';

export interface Readdressing {
  /** The notices that had no addressee, each with theirs. */
  readonly named: readonly StoredNotice[];
  /** They leave the inbox, and what is unsent of them stays so. */
  readonly misaddressed: readonly StoredNotice[];
  readonly newNotices: readonly DatedNotice[];
}

interface Moment {
  readonly now: Date;
  readonly eventOf: EventLookup;
}

interface Change extends Pick<AddresseesRecord, 'addressees' | 'isBackfill'> {
  /** Undefined before the contract's first succession was known. */
  readonly before: readonly Addressee[] | undefined;
}

/** What a succession, or its retraction, does to the notices that a membership has had. They come oldest first. */
export function readdress(notices: readonly StoredNotice[], change: Change, moment: Moment): Readdressing {
  const { addressees, before, isBackfill } = change;
  const today = dateOf(moment.now);
  const addressed = notices.flatMap((notice) => {
    if (notice.customerId !== null) return notice;
    // Before a contract's first succession was known, all went to its first holder.
    const first = before === undefined ? itemAt(addressees, 0) : undefined;
    const owner = isBackfill ? ownerOf(notice, notices, addressees) : first;
    return owner === undefined ? [] : { ...notice, customerId: owner.customerId };
  });
  const asStored = new Set(notices);
  const named = addressed.filter((notice) => !asStored.has(notice));

  const wentTo = (notice: StoredNotice): Addressee =>
    recipientOf(notice, addressees) ?? holderAmong(addressees, dateOf(notice.createdAt));
  const strayAnswers = named.filter(
    (each) => isBackfill && each.kind === 'objection' && each.customerId !== wentTo(each).customerId,
  );
  const takeovers = addressed.filter((notice) => isFalseTakeover(notice, addressees, today));
  const outdated = addressed.filter((notice) => isOutdated(notice, addressees, moment));
  const newest = new Set(new Map(addressed.map((notice) => [subjectOf(notice), notice])).values());
  const standing = outdated.filter((notice) => newest.has(notice));
  const results = isBackfill ? [] : standing.filter(({ kind }) => kind === 'result');

  /** One whose succession is retracted is no longer among the addressees, and is reached where they last were. */
  function takeBack(notice: StoredNotice, details: Details): DatedNotice {
    const isTheirs = ({ customerId }: Addressee): boolean => customerId === notice.customerId;
    const former = addressees.some(isTheirs) ? undefined : before?.find(isTheirs);
    const contact = former && contactAmong(former.contacts, today);
    return { ...notice, createdAt: moment.now, details: { ...details, contact } };
  }
  return {
    named,
    misaddressed: [...strayAnswers, ...takeovers, ...outdated],
    newNotices: [
      ...strayAnswers.map((answer) => ({ ...answer, createdAt: moment.now })),
      ...results.map((result) => takeBack(result, withdrawalOf('participation'))),
      ...[...groupBy(takeovers, ({ customerId }) => customerId).values()].flatMap((told) => {
        const details = retractionOf(told);
        return details === undefined ? [] : takeBack(told[0], details);
      }),
      ...standing.flatMap((notice) => retell(unshared(notice), moment)),
    ],
  };
}

/**
 * It is another's, is shared otherwise, or says that money passes on which does not. Where nobody took part on its days,
 * it stays with whoever got it, and what follows corrects it.
 */
function isOutdated(notice: StoredNotice, addressees: readonly Addressee[], { now, eventOf }: Moment): boolean {
  const { shared, isPassedOn } = notice.details;
  const days = daysOf(unshared(notice), eventOf);
  const members = days === null ? [] : membersAmong(addressees, days);
  if (shared !== undefined && members.length > 0) {
    return shared.division !== divisionOf(shared.whole, members, holderAmong(addressees, dateOf(notice.createdAt)));
  }
  return members.some(
    (each) => each.customerId !== notice.customerId || (isPassedOn && !hasPassedOnBy(each, dateOf(now))),
  );
}

function unshared(notice: StoredNotice): StoredNotice {
  return { ...notice, details: notice.details.shared?.whole ?? notice.details };
}

/** Undefined where corrections have left nothing of what one customer was told to have taken over. */
function retractionOf(takeovers: readonly StoredNotice[]): Details | undefined {
  const sum = Decimal.sum(
    ...takeovers.map(({ details: { amount = '0', isReduction } }) => (isReduction ? `-${amount}` : amount)),
  );
  if (!sum.greaterThan(0)) return undefined;
  return { variant: 'takeover', days: null, amount: sum.toFixed(), isReduction: true, isRetracted: true };
}

/** Of the notices with one subject, the newest replaces the others. A statement is one, however many share it. */
function subjectOf({ kind, number, customerId, eventKey, details }: StoredNotice): string {
  if (eventKey !== null) return `${customerId} ${eventKey} ${kind === 'result'}`;
  return kind === 'statement' ? `statement ${details.period}` : String(number);
}

/**
 * For whoever it turns out to concern. It is sent only if they can still act on it, so a succession that is retracted
 * and reported again with another date mails nobody the other's past.
 */
function retell(notice: StoredNotice, { now, eventOf }: Moment): DatedNotice[] {
  const { kind, eventKey, eventRevision, details } = notice;
  const again = { ...notice, customerId: null, createdAt: now };
  if (eventKey !== null && kind !== 'result') {
    const event = eventOf(eventKey);
    // A newer revision is on its way to them anyway.
    const isCalled = !notice.isCallWithdrawn && !event.isCancelled && event.revision === eventRevision;
    if (!isCalled || hasEndedBy(event, now)) return [];
    return [kind === 'reminder' ? { ...again, kind: 'call', details: {} } : again];
  }
  const mayObject = kind === 'statement' && (details.on ?? '') >= dateOf(now);
  const changes = {
    isCorrection: undefined,
    ...(kind === 'result' && { isLate: details.isLate ?? false }),
    days: daysOf(notice, eventOf),
    ...(kind === 'statement' && !mayObject && { on: null }),
  };
  return [{ ...again, isForInboxOnly: !mayObject, details: { ...details, ...changes } }];
}
