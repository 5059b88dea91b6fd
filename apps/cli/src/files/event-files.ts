import type { Program } from '#domain';
import { type EventSites, type ListedEvent, readEvents, readEventSites } from '#meter-files';
import { warn } from '../output/terminal';
import { count } from '../output/text';
import { nameOf, readFile } from './input-file';

/** What `settle` and `import` both take. */
export interface FileOptions {
  readonly program: string;
  readonly readings: readonly string[];
  readonly events: string;
  readonly acceptances?: string;
}

export function readEventsFile(path: string, program: Program): Promise<ListedEvent[]> {
  return readFile(path, (bytes) => readEvents(bytes, program, (warning) => warn(`${nameOf(path)}, ${warning}`)));
}

export function readEventSitesFile(path: string, events: readonly ListedEvent[]): Promise<EventSites> {
  const ids = events.map(({ id }) => id);
  return readFile(path, (bytes) => readEventSites(bytes, ids));
}

export interface Acceptances {
  has(eventId: string, site: string): boolean;
  /** An acceptance that matches no call is most likely a mistyped site, who would go unpaid. */
  warnOfStrays(isCalled: (eventId: string, site: string) => boolean): void;
}

const ALL_ACCEPTED: Acceptances = { has: () => true, warnOfStrays: () => undefined };

export async function readAcceptancesFile(
  path: string | undefined,
  program: Program,
  events: readonly ListedEvent[],
): Promise<Acceptances> {
  if (path === undefined) return ALL_ACCEPTED;
  const accepted = await readEventSitesFile(path, events);
  if (!program.events.needsAcceptance) warn(`${nameOf(path)}: ${program.id} pays members whether they accept or not`);

  return {
    has: (eventId, site) => accepted.get(eventId)?.has(site) === true,
    warnOfStrays(isCalled): void {
      const [first, ...others] = [...accepted].flatMap(([eventId, sites]) =>
        [...sites].flatMap(([site, line]) => (isCalled(eventId, site) ? [] : [{ eventId, site, line }])),
      );
      if (first === undefined) return;
      const more = others.length === 0 ? '' : `; the same goes for ${count(others.length, 'more line')}`;
      warn(`${nameOf(path)}, line ${first.line}: ${first.site} is not among the sites of ${first.eventId}${more}`);
    },
  };
}
