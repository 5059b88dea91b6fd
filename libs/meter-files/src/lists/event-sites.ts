import { InputError, quote } from '#domain';
import { parseSite } from '../cells/sites';
import { plain } from '../cells/text';
import type { Bytes } from '../files/streams';
import type { Inspection } from '../inspection';
import { METER_COLUMNS } from '../readings/columns';
import { EVENT_ID_COLUMNS, readList } from './named-columns';

/** For each event, its listed sites and the place that lists each. */
export type EventSites = ReadonlyMap<string, ReadonlyMap<string, string>>;

/** Reads `event_id,supply_point`: who accepted, or who was called. */
export async function readEventSites(
  bytes: Bytes,
  inspection: Inspection,
  eventIds: readonly string[],
): Promise<EventSites> {
  const sitesByEvent = new Map(eventIds.map((id) => [id, new Map<string, string>()]));

  await readList(bytes, inspection, { event: EVENT_ID_COLUMNS, site: METER_COLUMNS }, (columns) => {
    const site = columns.cell('site', parseSite);
    const sitesOfEvent = columns.cell('event', (id) => {
      const sites = sitesByEvent.get(plain(id));
      if (sites === undefined) throw new InputError(`the events file has no event ${quote(id)}`);
      return sites;
    });
    // Such a column would make a no count as a yes.
    const answers = columns.table.header.find([
      'accepted',
      'is accepted',
      'answer',
      'status',
      '回答',
      '参加',
      '参加可否',
      '承諾',
    ]);
    if (answers !== undefined) {
      throw new InputError(
        `every row counts, whatever the column ${columns.table.header.nameOf(answers)} says; leave it out, with the rows that should not`,
      );
    }
    return (row) => sitesOfEvent(row).set(site(row), inspection.placeOf(row.line));
  });
  return sitesByEvent;
}
