import { callsChanged, type EventRecord, type Outgoing, shardBatches } from '#contracts';
import type { ComparedSite } from './comparisons.store';

/** Baseline takes a comparison's sites as calls, and so queues, revises and closes them as it does an event's. */
export function announceSites(event: EventRecord, sites: readonly ComparedSite[]): Outgoing[] {
  const calls = sites.map(({ supplyPoint, contractId, memberMonth, revision }) => ({
    supplyPoint,
    contractId,
    isAccepted: false,
    isHeldBack: false,
    isWithdrawn: memberMonth === null,
    memberMonth: memberMonth ?? undefined,
    revision,
  }));
  return shardBatches(calls).map(({ shard, items }) => callsChanged.of({ shard, event, calls: items }));
}
