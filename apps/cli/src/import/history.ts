import { eventInputSchema } from '#contracts';
import {
  assertInCalendar,
  assertSupplyPoint,
  at,
  brokenEventRules,
  groupBy,
  parseInput,
  type Program,
  UNINTERRUPTED,
} from '#domain';
import { inLanguage } from '#i18n';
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
import { warn } from '../output/terminal';
import { count } from '../output/text';
import { readMembersFile } from './members-file';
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

export async function readHistory(program: Program, options: HistoryOptions): Promise<History> {
  const fileOptions = parseFileFlags(options);
  const events = await readEventsFile(options.events, fileOptions, program);
  for (const event of events) {
    at(`${nameOf(options.events)}, ${inLanguage(event.place, 'en')}`, () => {
      // The calculator takes any id, and the platform only one that can stand in a URL.
      parseInput(eventInputSchema, toEventInput(event));
      assertInCalendar(event.day - program.baseline.lookBackDays);
    });
  }
  warnOfBrokenRules(nameOf(options.events), program, events);
  const acceptances = await readAcceptancesFile(options.acceptances, program, events);
  const members = options.members === undefined ? undefined : await readMembersFile(options.members, fileOptions);
  const calls = options.calls === undefined ? undefined : await readCallsFile(options.calls, events);
  const readings = await ReadingFiles.scan(options.readings, fileOptions);

  const roster = new Roster({ events, sitesWithReadings: readings.sites, members, calls });
  acceptances.warnOfStrays((eventId, site) => roster.isCalled(eventId, site));
  warnOfSites(
    [...readings.sites].filter((site) => !roster.calledSites.has(site)),
    'with readings, but with no call in these files',
  );
  if (members) {
    warnOfSites([...roster.sitesWithoutContract], 'called on a day without a contract, and given a stand-in');
  }
  return { program, events, acceptances, members: members ?? [], roster, readings };
}

async function readCallsFile(path: string, events: readonly ListedEvent[]): Promise<EventSites> {
  const calls = await readEventSitesFile(path, events);
  for (const sites of calls.values()) {
    for (const [site, place] of sites) at(`${nameOf(path)}, ${inLanguage(place, 'en')}`, () => assertSupplyPoint(site));
  }
  return calls;
}

function warnOfBrokenRules(name: string, program: Program, events: readonly ListedEvent[]): void {
  const broken = events.flatMap((event) =>
    brokenEventRules(program, event, { schedule: UNINTERRUPTED }).map(({ reason }) => ({ reason, place: event.place })),
  );
  for (const [reason, [first, ...others]] of groupBy(broken, (each) => each.reason)) {
    const more = others.length === 0 ? '' : ` and ${others.length} more`;
    warn(`${name}, ${inLanguage(first.place, 'en')}${more}: ${reason}; history counts all the same`);
  }
}

function warnOfSites(sites: readonly string[], what: string): void {
  if (sites[0] !== undefined) warn(`${count(sites.length, 'site')} ${what}, such as ${sites[0]}`);
}
