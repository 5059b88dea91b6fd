import { Injectable } from '@nestjs/common';
import {
  type ChangeCounts,
  historyLine,
  type importCalls,
  type importEvents,
  type InputOf,
  type ResponseOf,
  topics,
} from '#contracts';
import { Database, type Transaction } from '#database';
import { at, groupBy } from '#domain';
import { Bus } from '#messaging';
import { addCounts, catchUpOn, placedIn, ProgramCopies, refuseIfAny, repeatedKeys } from '#service-kit';
import { EventWriter } from '../calling/event-writer';
import { CallsService } from '../calls/calls.service';
import type { StoredEvent } from '../events/event.entity';
import { EventsStore } from '../events/events.store';
import { planEvent } from '../events/plan-event';
import { MembersStore } from '../members/members.store';
import { phrase } from '../phrases';

type ImportedCall = InputOf<typeof importCalls>['body']['calls'][number];

const AS_HISTORY = { cause: null, causeNote: null, target: {}, controlGroup: null, isImported: true };

@Injectable()
export class ImportsService {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly programs: ProgramCopies,
    private readonly members: MembersStore,
    private readonly events: EventsStore,
    private readonly writer: EventWriter,
    private readonly calls: CallsService,
  ) {}

  async importEvents({ programId, dryRun, body }: InputOf<typeof importEvents>, by: string): Promise<ChangeCounts> {
    const program = await this.programs.inForce(programId);
    const planned = placedIn('events', body.events).map(({ value, place }) => ({
      event: { ...at(place, () => planEvent(program, value)), ...AS_HISTORY },
      place,
    }));

    const store = async (tx: Transaction): Promise<ChangeCounts> => {
      await this.events.lock(tx);
      let created = 0;
      for (const { event, place } of planned) {
        if ((await this.writer.findSame(tx, event, place)) !== undefined) continue;
        await this.writer.create(tx, event, { by, ...historyLine('import', null) }, place);
        created += 1;
      }
      return { created, changed: 0, unchanged: planned.length - created };
    };
    return this.database.transaction(store, { isDryRun: dryRun });
  }

  async importCalls(programId: string, imported: readonly ImportedCall[]): Promise<ResponseOf<typeof importCalls>> {
    await this.programs.known(programId);
    await catchUpOn(this.bus, [topics.members]);

    return this.database.transaction(async (tx) => {
      await this.events.lock(tx);
      const callsByEvent = groupBy(imported, ({ eventId }) => eventId);
      const events = await this.events.imported(tx, programId, [...callsByEvent.keys()]);
      await this.checkCalls(tx, events, imported);

      const counts: ChangeCounts[] = [];
      let nonMembers = 0;
      for (const event of events) {
        const calls = (callsByEvent.get(event.id) ?? []).map(({ supplyPoint, contractId, isAccepted }) => ({
          supplyPoint,
          contractId,
          isAccepted,
          isHeldBack: false,
          isWithdrawn: false,
        }));
        counts.push(await this.calls.save(tx, event, calls));
        const contractIds = calls.map(({ contractId }) => contractId);
        nonMembers += calls.length - (await this.members.countMembersAmong(tx, programId, contractIds, event.date));
      }
      return { ...addCounts(...counts), nonMembers };
    });
  }

  private async checkCalls(
    tx: Transaction,
    events: readonly StoredEvent[],
    calls: readonly ImportedCall[],
  ): Promise<void> {
    const eventIds = new Set(events.map(({ id }) => id));
    const contractIds = calls.map(({ contractId }) => contractId);
    const supplyPoints = await this.members.supplyPointsOf(tx, contractIds);
    const placed = placedIn('calls', calls);

    refuseIfAny('invalid-input', [
      ...repeatedKeys(placed, ({ supplyPoint, eventId }) => supplyPoint + eventId),
      ...placed.flatMap(({ value: { eventId, contractId, supplyPoint }, place }) => {
        if (!eventIds.has(eventId)) return [{ place, reason: phrase('imported-event-not-found', { eventId }) }];
        if (supplyPoints.get(contractId) === supplyPoint) return [];
        return [{ place, reason: phrase('contract-not-at-site', { contractId, supplyPoint }) }];
      }),
    ]);
  }
}
