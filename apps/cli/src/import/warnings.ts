import type { ApiClient } from '#api-client';
import { type CalledEvent, getProgram, listEvents, type Receipt, type Registration } from '#contracts';
import { groupBy, sum } from '#domain';
import type { Terminal } from '../output/terminal';
import { count } from '../output/text';
import type { History } from './history';
import { phrase } from './phrases';

// The ways in which a report can differ from what `settle` gives for the same files.

export function warnOfWaivedRules(terminal: Terminal, registrations: readonly Registration[]): void {
  const tallies = registrations.flatMap(({ waivedRules }) => Object.entries(waivedRules));
  for (const [rule, ofRule] of groupBy(tallies, ([name]) => name)) {
    const members = count(sum(ofRule.map(([, number]) => number)), 'member');
    terminal.warn(phrase('condition-waived-by-import', { rule, members }));
  }
}

export function warnOfDifferingReadings(terminal: Terminal, receipts: readonly Receipt[]): void {
  const replaced = sum(receipts.map(({ replacedReadings }) => replacedReadings));
  const outranked = sum(receipts.map(({ outrankedReadings }) => outrankedReadings));
  if (replaced > 0) terminal.warn(phrase('import-replaced-readings', { readings: count(replaced, 'reading') }));
  if (outranked > 0) terminal.warn(phrase('imported-readings-outranked', { readings: count(outranked, 'reading') }));
}

export async function warnOfEventsOnPlatform(
  terminal: Terminal,
  api: ApiClient,
  { program, events, roster }: History,
): Promise<void> {
  const ids = new Set(events.map(({ id }) => id));
  const held = (await allEvents(api, program.id)).filter(({ id }) => ids.has(id));
  const { version } = await api.call(getProgram, { programId: program.id });

  const older = held.filter(({ programVersion }) => programVersion !== version);
  if (older.length > 0) {
    terminal.warn(phrase('imported-events-have-older-rules', { events: count(older.length, 'event'), version }));
  }
  const coming = held.find(({ status }) => status === 'called');
  if (coming !== undefined) {
    terminal.warn(phrase('imported-event-in-future', { eventId: coming.id, period: coming.period }));
  }
  const others = sum(held.map(({ calledSites }) => calledSites)) - roster.callCount;
  if (others > 0) terminal.warn(phrase('earlier-imported-calls-remain', { calls: count(others, 'call') }));
}

async function allEvents(api: ApiClient, programId: string, after?: string): Promise<CalledEvent[]> {
  const { items, next } = await api.call(listEvents, { programId, after, limit: 1000 });
  return next === null ? items : [...items, ...(await allEvents(api, programId, next))];
}
