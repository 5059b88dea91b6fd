import type { DatedNotice } from '../notices/notice';
import type { Told } from '../notices/notice.store';

/** The last that each customer was told of one subject. */
type LastTold = Map<string | null, Told>;

/** Leaves out what a customer has been told already of an event, and words the rest as following on from it. */
export function withoutRepeats(notices: readonly DatedNotice[], toldBefore: readonly Told[]): DatedNotice[] {
  const subjects = new Map<string, LastTold>();
  function lastToldOf({ eventKey, supplyPoint, contractId, eventRevision }: Told): LastTold {
    const subject = `${eventKey} ${supplyPoint} ${contractId} ${eventRevision === null ? 'result' : 'call'}`;
    const lastTold = subjects.get(subject) ?? (new Map() as LastTold);
    subjects.set(subject, lastTold);
    return lastTold;
  }
  for (const told of toldBefore) lastToldOf(told).set(told.customerId ?? null, told);

  return notices.flatMap((notice) => {
    if (notice.eventKey === null || notice.kind === 'reminder') return notice;
    const lastTold = lastToldOf(notice);
    const news = newsIn(notice, lastTold);
    for (const each of news) lastTold.set(each.customerId ?? null, each);
    return news;
  });
}

function newsIn(notice: DatedNotice, lastTold: LastTold): DatedNotice[] {
  const { kind, details, eventRevision, customerId = null } = notice;
  const earlier = lastTold.get(customerId);

  if (eventRevision !== null) {
    // Whoever has not heard of the event is called to it, as it now stands.
    if (earlier === undefined) return [kind === 'amendment' ? { ...notice, kind: 'call' } : notice];
    return eventRevision > (earlier.eventRevision ?? 0) ? [notice] : [];
  }
  if (!isWithdrawal(notice)) {
    if (earlier === undefined) return [notice];
    const isSame = earlier.details.kwh === details.kwh && earlier.details.isSetOff === details.isSetOff;
    return isSame ? [] : [{ ...notice, details: { ...details, isCorrection: true } }];
  }
  if (customerId !== null) return [notice];
  return [...lastTold].filter(([, told]) => !isWithdrawal(told)).map(([id]) => ({ ...notice, customerId: id }));
}

function isWithdrawal({ details }: Told): boolean {
  return details.variant === 'withdrawn-result';
}
