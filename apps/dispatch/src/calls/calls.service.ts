import { Injectable } from '@nestjs/common';
import {
  type AcceptanceWay,
  ALL_SHARDS,
  type Call,
  type callAccepted,
  callsChanged,
  type ChangeCounts,
  type ContractRecord,
  type DataOf,
  shardBatches,
} from '#contracts';
import type { Transaction } from '#database';
import { groupBy, type IsoDate } from '#domain';
import { Outbox } from '#messaging';
import { revise } from '#service-kit';
import type { StoredEvent } from '../events/event.entity';
import { EventsStore } from '../events/events.store';
import { CallsStore, type EventCall, type MemberKey } from './calls.store';

const CALLS_PER_STEP = 50_000;

/** Who is called to an event. It is fixed on record when the event is called: later a call can only be withdrawn. */
@Injectable()
export class CallsService {
  constructor(
    private readonly outbox: Outbox,
    private readonly events: EventsStore,
    private readonly calls: CallsStore,
  ) {}

  /** For a new event, a shard at a time. Resolves to the number of sites that are told. */
  async callAudience(tx: Transaction, event: StoredEvent): Promise<number> {
    let calledSites = 0;
    for (const shard of ALL_SHARDS) {
      const calls = await this.calls.insertAudience(tx, event, shard);
      await this.announce(tx, event, calls);
      calledSites += calls.filter(({ isHeldBack }) => !isHeldBack).length;
    }
    await this.events.addCalledSites(tx, event, calledSites);
    return calledSites;
  }

  async announceAgain(tx: Transaction, event: StoredEvent): Promise<void> {
    for (let after: string | undefined = ''; after !== undefined;) {
      const calls: Call[] = await this.calls.page(tx, event, after, CALLS_PER_STEP);
      await this.announce(tx, event, calls);
      after = calls.at(-1)?.supplyPoint;
    }
  }

  async save(tx: Transaction, event: StoredEvent, wanted: readonly Omit<Call, 'revision'>[]): Promise<ChangeCounts> {
    const supplyPoints = wanted.map(({ supplyPoint }) => supplyPoint);
    const found = await this.calls.findForUpdate(tx, event, supplyPoints);
    const held = new Map(found.map((call) => [call.supplyPoint, call]));
    const { changes, counts } = revise(wanted, ({ supplyPoint }) => held.get(supplyPoint));

    await this.calls.save(tx, event, changes);
    if (counts.created > 0) await this.events.addCalledSites(tx, event, counts.created);
    await this.announce(tx, event, changes);
    return counts;
  }

  async accept(tx: Transaction, event: StoredEvent, supplyPoint: string, through: AcceptanceWay): Promise<void> {
    await this.announce(tx, event, await this.calls.markAccepted(tx, event, supplyPoint, through));
  }

  /** They were given in time, however late they arrive. */
  async followAcceptances(tx: Transaction, acceptances: readonly DataOf<typeof callAccepted>[]): Promise<void> {
    const calls: EventCall[] = [];
    for (const acceptance of acceptances) calls.push(...(await this.calls.markAcceptedBy(tx, acceptance)));
    await this.announceByEvent(tx, calls);
  }

  /** Withdraws the calls of contracts that turn out to be no members on the event's day, however late that is learnt. */
  async followMemberships(tx: Transaction, members: readonly MemberKey[]): Promise<void> {
    await this.announceByEvent(tx, await this.calls.reviewMembers(tx, members));
  }

  /** Comes before the copies of these contracts are replaced, since it compares the two. */
  async followSuccessions(tx: Transaction, contracts: readonly ContractRecord[]): Promise<void> {
    const revised = contracts.filter(({ revision }) => revision > 1).sort((a, b) => a.revision - b.revision);
    const newest = new Map(revised.map((contract) => [contract.id, contract]));
    if (newest.size > 0) await this.announceByEvent(tx, await this.calls.handOver(tx, [...newest.values()]));
  }

  /** For when an event has given up hours that a withdrawn call may be waiting for. */
  async reviewWithdrawn(tx: Transaction, date: IsoDate): Promise<void> {
    await this.announceByEvent(tx, await this.calls.reviewWithdrawn(tx, date));
  }

  private async announceByEvent(tx: Transaction, calls: readonly EventCall[]): Promise<void> {
    const byEvent = groupBy(calls, ({ eventKey }) => eventKey);
    for (const event of await this.events.withKeys(tx, [...byEvent.keys()])) {
      await this.announce(tx, event, byEvent.get(event.key) ?? []);
    }
  }

  private announce(tx: Transaction, event: StoredEvent, calls: readonly Call[]): Promise<void> {
    return this.outbox.add(
      tx,
      shardBatches(calls).map(({ shard, items }) => callsChanged.of({ shard, event, calls: items })),
    );
  }
}
