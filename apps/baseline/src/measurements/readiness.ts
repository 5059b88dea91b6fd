import type { EventRecord } from '#contracts';
import type { Sql } from '#database';
import {
  awaitedUntil,
  firstAwaitedSlot,
  groupBy,
  instantOf,
  isAwaited,
  MISSING,
  parseEventTime,
  SLOTS_PER_DAY,
} from '#domain';
import { blockOf, readSlotsOfBlocks } from '#service-kit';
import type { DueSite } from '../queue/due-measurements.store';

export interface ReadySite extends DueSite {
  /** Of the event. Without it, the site's earlier days can change nothing. */
  readonly hasLastSlot: boolean;
}

interface Readiness {
  readonly ready: ReadySite[];
  readonly waiting: DueSite[];
  readonly waitsUntil: Date;
}

/** Sorts some of one event's due sites by its day alone, before anything else is loaded for them. */
export async function sortByReadiness(
  sql: Sql,
  record: EventRecord,
  sites: DueSite[],
  { now, isClosing }: { readonly now: Date; readonly isClosing: boolean },
): Promise<Readiness> {
  const event = parseEventTime(record);
  const { day, endSlot } = event;
  const endsAt = instantOf(day, endSlot);
  // An amendment has moved its end since they were queued.
  if (now < endsAt && !record.isImported) return { ready: [], waiting: sites, waitsUntil: endsAt };

  const readiness: Readiness = { ready: [], waiting: [], waitsUntil: awaitedUntil(event) };
  const mayWait = now < readiness.waitsUntil && !isClosing && !record.isImported && !record.isCancelled;
  const readingsAt = await readSlotsOfBlocks(
    sql,
    [...groupBy(sites, ({ address }) => blockOf(address)).keys()].map((block) => ({ block, days: [day, day] })),
    { firstSlot: firstAwaitedSlot(event), endSlot: SLOTS_PER_DAY },
  );
  for (const site of sites) {
    const wh = readingsAt(site.address).get(day);
    const hasLastSlot = (wh?.[endSlot - 1] ?? MISSING) !== MISSING;
    if (!hasLastSlot && mayWait && isAwaited(event, wh)) readiness.waiting.push(site);
    else readiness.ready.push({ address: site.address, eventKey: site.eventKey, causes: site.causes, hasLastSlot });
  }
  return readiness;
}
