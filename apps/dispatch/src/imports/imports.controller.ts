import { Controller } from '@nestjs/common';
import { In } from 'typeorm';
import { type ChangeCounts, importCalls, importEvents, type InputOf, type ResponseOf, topics } from '#contracts';
import { Database, type Transaction } from '#database';
import { at, groupBy } from '#domain';
import { Bus } from '#messaging';
import {
  Actor,
  addCounts,
  catchUpOn,
  Input,
  placedIn,
  ProgramCopies,
  refuseIfAny,
  repeatedKeys,
  Serves,
} from '#service-kit';
import { Calls } from '../calls/calls';
import { eventEntity, type StoredEvent } from '../events/event.entity';
import { Events, EVENTS_LOCK } from '../events/events';
import { planEvent } from '../events/plan-event';

type ImportedCall = InputOf<typeof importCalls>['body']['calls'][number];

const AS_HISTORY = { cause: null, causeNote: null, target: {}, controlGroup: null, isImported: true };

@Controller()
export class ImportsController {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly programs: ProgramCopies,
    private readonly events: Events,
    private readonly calls: Calls,
  ) {}

  @Serves(importEvents)
  async importEvents(
    @Input() { programId, dryRun, body }: InputOf<typeof importEvents>,
    @Actor() by: string,
  ): Promise<ChangeCounts> {
    const program = await this.programs.inForce(programId);
    const planned = body.events.map((event, index) => ({
      ...at(`events[${index}]`, () => planEvent(program, event)),
      ...AS_HISTORY,
    }));

    const store = async (tx: Transaction): Promise<ChangeCounts> => {
      await tx.lock(EVENTS_LOCK);
      let created = 0;
      for (const [index, event] of planned.entries()) {
        if ((await this.events.findSame(tx, event, `events[${index}]`)) !== undefined) continue;
        await this.events.create(tx, event, { by, action: 'import', reason: null }, `events[${index}]`);
        created += 1;
      }
      return { created, changed: 0, unchanged: planned.length - created };
    };
    return this.database.transaction(store, { isDryRun: dryRun });
  }

  @Serves(importCalls)
  async importCalls(
    @Input() { programId, body }: InputOf<typeof importCalls>,
  ): Promise<ResponseOf<typeof importCalls>> {
    await this.programs.known(programId);
    await catchUpOn(this.bus, [topics.members]);

    return this.database.transaction(async (tx) => {
      await tx.lock(EVENTS_LOCK);
      const callsByEvent = groupBy(body.calls, ({ eventId }) => eventId);
      const events = await tx.entities.findBy(eventEntity, {
        programId,
        id: In([...callsByEvent.keys()]),
        isImported: true,
      });
      await checkCalls(tx, events, body.calls);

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
        const members = await tx.value<number>(
          'SELECT count(*) FROM memberships WHERE program_id = $1 AND contract_id = ANY($2) AND days @> $3::date',
          [programId, calls.map(({ contractId }) => contractId), event.date],
        );
        nonMembers += calls.length - members;
      }
      return { ...addCounts(...counts), nonMembers };
    });
  }
}

async function checkCalls(
  tx: Transaction,
  events: readonly StoredEvent[],
  calls: readonly ImportedCall[],
): Promise<void> {
  const eventIds = new Set(events.map(({ id }) => id));
  const contracts = await tx.rows<{ id: string; supplyPoint: string }>(
    'SELECT id, supply_point FROM contracts WHERE id = ANY($1)',
    [calls.map(({ contractId }) => contractId)],
  );
  const supplyPoints = new Map(contracts.map(({ id, supplyPoint }) => [id, supplyPoint]));
  const placed = placedIn('calls', calls);

  refuseIfAny('invalid-input', [
    ...repeatedKeys(placed, ({ supplyPoint, eventId }) => supplyPoint + eventId),
    ...placed.flatMap(({ value: { eventId, contractId, supplyPoint }, place }) => {
      if (!eventIds.has(eventId)) return [{ place, reason: `there is no imported event ${eventId}` }];
      if (supplyPoints.get(contractId) === supplyPoint) return [];
      return [{ place, reason: `there is no contract ${contractId} at ${supplyPoint}` }];
    }),
  ]);
}
