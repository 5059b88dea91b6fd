import type { ApiClient } from '#api-client';
import { type CalledEvent, getProgram, listEvents, type Receipt, type Registration } from '#contracts';
import { groupBy, sum } from '#domain';
import { warn } from '../output/terminal';
import { count } from '../output/text';
import type { History } from './history';

// The ways in which a report can differ from what `settle` gives for the same files.

export function warnOfWaivedRules(registrations: readonly Registration[]): void {
  const tallies = registrations.flatMap(({ waivedRules }) => Object.entries(waivedRules));
  for (const [rule, ofRule] of groupBy(tallies, ([name]) => name)) {
    const members = count(sum(ofRule.map(([, number]) => number)), 'member');
    warn(`the condition ${rule} is waived for ${members}, whose contracts are not known to meet it`);
  }
}

export function warnOfDifferingReadings(receipts: readonly Receipt[]): void {
  const replaced = sum(receipts.map(({ replacedReadings }) => replacedReadings));
  const outranked = sum(receipts.map(({ outrankedReadings }) => outrankedReadings));
  if (replaced > 0) {
    warn(
      `${count(replaced, 'reading')} replaced other values. Results at those sites follow in every program, ` +
        'live ones too, and so do credits where a program takes corrections at any time',
    );
  }
  if (outranked > 0) warn(`${count(outranked, 'reading')} did not replace other values, which have a higher rank`);
}

export async function warnOfEventsOnPlatform(api: ApiClient, { program, events, roster }: History): Promise<void> {
  const ids = new Set(events.map(({ id }) => id));
  const held = (await allEvents(api, program.id)).filter(({ id }) => ids.has(id));
  const { version } = await api.call(getProgram, { programId: program.id });

  const older = held.filter(({ programVersion }) => programVersion !== version);
  if (older.length > 0) {
    warn(
      `an earlier import left ${count(older.length, 'event')} under older rules than version ${version}; to try other rules, import under a new id`,
    );
  }
  const coming = held.find(({ status }) => status === 'called');
  if (coming !== undefined) {
    warn(`event ${coming.id} lies in the future, and keeps live events out of ${coming.period} unless it is cancelled`);
  }
  const others = sum(held.map(({ calledSites }) => calledSites)) - roster.callCount;
  if (others > 0) {
    warn(`an earlier import made ${count(others, 'call')} to these events that these files lack; they still count`);
  }
}

async function allEvents(api: ApiClient, programId: string, after?: string): Promise<CalledEvent[]> {
  const { items, next } = await api.call(listEvents, { programId, after, limit: 1000 });
  return next === null ? items : [...items, ...(await allEvents(api, programId, next))];
}
