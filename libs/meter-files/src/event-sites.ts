import { InputError, quote } from '#domain';
import { filled, readWholeTable } from './table';
import type { Bytes } from './text';

/** For each event, its listed sites and the line that lists each. */
export type EventSites = ReadonlyMap<string, ReadonlyMap<string, number>>;

/** Reads `event_id,supply_point`: who accepted, or who was called. */
export async function readEventSites(bytes: Bytes, eventIds: readonly string[]): Promise<EventSites> {
  const sitesByEvent = new Map(eventIds.map((id) => [id, new Map<string, number>()]));

  await readWholeTable(bytes, (header) => {
    const site = header.column('supply_point', filled);
    const sitesOfEvent = header.column('event_id', (id) => {
      const sites = sitesByEvent.get(id);
      if (sites === undefined) throw new InputError(`the events file has no event ${quote(id)}`);
      return sites;
    });
    return (row) => sitesOfEvent(row).set(site(row), row.line);
  });
  return sitesByEvent;
}
