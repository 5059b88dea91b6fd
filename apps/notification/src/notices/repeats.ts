import type { Sql } from '#database';
import type { DatedNotice } from './notice';

type Told = Pick<DatedNotice, 'eventKey' | 'supplyPoint' | 'eventRevision' | 'details'>;

/**
 * Leaves out what a site has been told already: a revision of an event, however often its call comes by, or the same
 * kWh as its last result. Any other result after the first is marked as a correction.
 */
export async function withoutRepeats(sql: Sql, notices: readonly DatedNotice[]): Promise<DatedNotice[]> {
  const told = new Map((await loadTold(sql, notices)).map((notice) => [subjectOf(notice), notice.details]));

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

/** Oldest first. */
function loadTold(sql: Sql, notices: readonly DatedNotice[]): Promise<Told[]> {
  const ofEvents = notices.filter(({ eventKey }) => eventKey !== null);
  return sql.rows(
    `SELECT event_key, supply_point, event_revision, details
     FROM unnest($1::int[], $2::text[], $3::int[]) AS wanted (key, site, revision), LATERAL (
       SELECT * FROM notices WHERE (event_key, supply_point) = (key, site) AND event_revision IS NOT DISTINCT FROM revision OFFSET 0) n
     ORDER BY number`,
    [
      ofEvents.map(({ eventKey }) => eventKey),
      ofEvents.map(({ supplyPoint }) => supplyPoint),
      ofEvents.map(({ eventRevision }) => eventRevision),
    ],
  );
}
