import type { DatedNotice } from '../notices/notice';
import type { Told } from '../notices/notice.store';

/**
 * Leaves out what a site has been told already: a revision of an event, however often its call comes by, or the same
 * kWh as its last result. Any other result after the first is marked as a correction.
 */
export function withoutRepeats(notices: readonly DatedNotice[], toldBefore: readonly Told[]): DatedNotice[] {
  const told = new Map(toldBefore.map((notice) => [subjectOf(notice), notice.details]));

  return notices.flatMap((notice) => {
    if (notice.eventKey === null) return notice;
    const earlier = told.get(subjectOf(notice));
    told.set(subjectOf(notice), notice.details);
    if (earlier === undefined) return notice;
    return earlier.kwh === notice.details.kwh ? [] : { ...notice, details: { ...notice.details, isCorrection: true } };
  });
}

/** A result has no revision of its event. */
function subjectOf({ eventKey, supplyPoint, eventRevision }: Told): string {
  return `${eventKey} ${supplyPoint} ${eventRevision}`;
}
