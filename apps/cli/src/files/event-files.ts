import type { Program } from '#domain';
import { inLanguage } from '#i18n';
import { type EventSites, type FileOptions, type ListedEvent, readEvents, readEventSites } from '#meter-files';
import { warn } from '../output/terminal';
import { count } from '../output/text';
import type { FileFlags } from './file-flags';
import { nameOf } from './input-file';
import { readListFile } from './inspect-file';

/** What `settle` and `import` both take. */
export interface InputFiles extends FileFlags {
  readonly program: string;
  readonly readings: readonly string[];
  readonly events: string;
  readonly acceptances?: string;
}

export function readEventsFile(path: string, options: FileOptions, program: Program): Promise<ListedEvent[]> {
  return readListFile(path, options, (bytes, inspection) => readEvents(bytes, inspection, program));
}

export function readEventSitesFile(path: string, events: readonly ListedEvent[]): Promise<EventSites> {
  const ids = events.map(({ id }) => id);
  return readListFile(path, {}, (bytes, inspection) => readEventSites(bytes, inspection, ids));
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
        [...sites].flatMap(([site, place]) => (isCalled(eventId, site) ? [] : [{ eventId, site, place }])),
      );
      if (first === undefined) return;
      const more = others.length === 0 ? '' : `; the same goes for ${count(others.length, 'more line')}`;
      warn(
        `${nameOf(path)}, ${inLanguage(first.place, 'en')}: ${first.site} is not among the sites of ${first.eventId}${more}`,
      );
    },
  };
}
