import { type Program, takesAcceptances, within } from '#domain';
import { type EventSites, type FileOptions, type ListedEvent, readEvents, readEventSites } from '#meter-files';
import type { Terminal } from '../output/terminal';
import { count } from '../output/text';
import type { FileFlags } from './file-flags';
import { nameOf } from './input-file';
import { readListFile } from './inspect-file';
import { phrase } from './phrases';

/** What `settle` and `import` both take. */
export interface InputFiles extends FileFlags {
  readonly program: string;
  readonly readings: readonly string[];
  readonly events: string;
  readonly acceptances?: string;
}

export function readEventsFile(
  terminal: Terminal,
  path: string,
  options: FileOptions,
  program: Program,
): Promise<ListedEvent[]> {
  return readListFile(terminal, path, options, (bytes, inspection) => readEvents(bytes, inspection, program));
}

export function readEventSitesFile(
  terminal: Terminal,
  path: string,
  events: readonly ListedEvent[],
): Promise<EventSites> {
  const ids = events.map(({ id }) => id);
  return readListFile(terminal, path, {}, (bytes, inspection) => readEventSites(bytes, inspection, ids));
}

export interface Acceptances {
  has(eventId: string, site: string): boolean;
  /** An acceptance that matches no call is most likely a mistyped site, who would go unpaid. */
  warnOfStrays(isCalled: (eventId: string, site: string) => boolean): void;
}

const ALL_ACCEPTED: Acceptances = { has: () => true, warnOfStrays: () => undefined };

export async function readAcceptancesFile(
  terminal: Terminal,
  path: string | undefined,
  program: Program,
  events: readonly ListedEvent[],
): Promise<Acceptances> {
  if (path === undefined) return ALL_ACCEPTED;
  const accepted = await readEventSitesFile(terminal, path, events);
  if (!takesAcceptances(program)) {
    terminal.warn(phrase('acceptances-not-needed', { programId: program.id }), nameOf(path));
  }

  return {
    has: (eventId, site) => accepted.get(eventId)?.has(site) === true,
    warnOfStrays(isCalled): void {
      const [first, ...others] = [...accepted].flatMap(([eventId, sites]) =>
        [...sites].flatMap(([site, place]) => (isCalled(eventId, site) ? [] : [{ eventId, site, place }])),
      );
      if (first === undefined) return;
      const { place, ...values } = first;
      const warning =
        others.length === 0
          ? phrase('acceptance-without-call', values)
          : phrase('acceptances-without-call', { ...values, others: count(others.length, 'more line') });
      terminal.warn(warning, within(nameOf(path), place));
    },
  };
}
