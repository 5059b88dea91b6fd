import { eventInputSchema } from '#contracts';
import {
  assertInCalendar,
  assertSupplyPoint,
  at,
  brokenEventRules,
  groupBy,
  parseInput,
  type Place,
  type Program,
  UNINTERRUPTED,
  within,
} from '#domain';
import { storedSentence } from '#i18n';
import type { EventSites, ListedEvent, ListedMember } from '#meter-files';
import { toEventInput } from '#reporting';
import {
  type Acceptances,
  type InputFiles,
  readAcceptancesFile,
  readEventsFile,
  readEventSitesFile,
} from '../files/event-files';
import { parseFileFlags } from '../files/file-flags';
import { nameOf } from '../files/input-file';
import type { Terminal } from '../output/terminal';
import { count } from '../output/text';
import { readMembersFile } from './members-file';
import { phrase } from './phrases';
import { ReadingFiles } from './reading-files';
import { Roster } from './roster';

export interface HistoryOptions extends InputFiles {
  readonly members?: string;
  readonly calls?: string;
}

/** An import's files, read and checked as far as that can be done without the platform. */
export interface History {
  readonly program: Program;
  readonly events: readonly ListedEvent[];
  readonly acceptances: Acceptances;
  readonly members: readonly ListedMember[];
  readonly roster: Roster;
  readonly readings: ReadingFiles;
}

export async function readHistory(terminal: Terminal, program: Program, options: HistoryOptions): Promise<History> {
  const fileOptions = parseFileFlags(options);
  const events = await readEventsFile(terminal, options.events, fileOptions, program);
  for (const event of events) {
    at(within(nameOf(options.events), event.place), () => {
      // The calculator takes any id, and the platform only one that can stand in a URL.
      parseInput(eventInputSchema, toEventInput(event));
      assertInCalendar(event.day - program.baseline.lookBackDays);
    });
  }
  warnOfBrokenRules(terminal, nameOf(options.events), program, events);
  const acceptances = await readAcceptancesFile(terminal, options.acceptances, program, events);
  const members =
    options.members === undefined ? undefined : await readMembersFile(terminal, options.members, fileOptions);
  const calls = options.calls === undefined ? undefined : await readCallsFile(terminal, options.calls, events);
  const readings = await ReadingFiles.scan(terminal, options.readings, fileOptions);

  const roster = new Roster({ events, sitesWithReadings: readings.sites, members, calls });
  acceptances.warnOfStrays((eventId, site) => roster.isCalled(eventId, site));
  warnOfSites(
    terminal,
    [...readings.sites].filter((site) => !roster.calledSites.has(site)),
    'sites-never-called',
  );
  if (members) warnOfSites(terminal, [...roster.sitesWithoutContract], 'sites-given-stand-ins');
  return { program, events, acceptances, members: members ?? [], roster, readings };
}

async function readCallsFile(terminal: Terminal, path: string, events: readonly ListedEvent[]): Promise<EventSites> {
  const calls = await readEventSitesFile(terminal, path, events);
  for (const sites of calls.values()) {
    for (const [site, place] of sites) at(nameOf(path), () => at(place, () => assertSupplyPoint(site)));
  }
  return calls;
}

function warnOfBrokenRules(terminal: Terminal, name: Place, program: Program, events: readonly ListedEvent[]): void {
  const broken = events.flatMap((event) =>
    brokenEventRules(program, event, { schedule: UNINTERRUPTED }).map((rule) => ({ ...rule, place: event.place })),
  );
  for (const [english, [{ place, reasonPhrase }, ...others]] of groupBy(broken, (each) => each.reason)) {
    const places = others.length === 0 ? place : phrase('place-and-more', { place, more: others.length });
    const reason = reasonPhrase ?? storedSentence(english);
    terminal.warn(phrase('imported-event-breaks-rule', { reason }), within(name, places));
  }
}

function warnOfSites(
  terminal: Terminal,
  sites: readonly string[],
  code: 'sites-never-called' | 'sites-given-stand-ins',
): void {
  const [example] = sites;
  if (example !== undefined) terminal.warn(phrase(code, { sites: count(sites.length, 'site'), example }));
}
