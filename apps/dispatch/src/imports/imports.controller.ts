import { Controller } from '@nestjs/common';
import { In } from 'typeorm';
import { type ChangeCounts, importCalls, importEvents, type InputOf, type ResponseOf, topics } from '#contracts';
import { Database, type Transaction } from '#database';
import { at, groupBy } from '#domain';
import { Bus } from '#messaging';
import { catchUpOn, Input, ProgramCopies, refuseIfAny, repeatedKeys, Serves } from '#service-kit';
import { Calls } from '../calls/calls';
import { eventEntity, type StoredEvent } from '../events/event.entity';
import { Events, EVENTS_LOCK } from '../events/events';
import { planEvent } from '../events/plan-event';

type ImportedCall = InputOf<typeof importCalls>['body']['calls'][number];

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
  async importEvents(@Input() { programId, dryRun, body }: InputOf<typeof importEvents>): Promise<ChangeCounts> {
    const program = await this.programs.newest(programId);
    const planned = body.events.map((event, index) => at(`events[${index}]`, () => planEvent(program, event, true)));

    const store = async (tx: Transaction): Promise<ChangeCounts> => {
      await tx.lock(EVENTS_LOCK);
      let created = 0;
      for (const [index, event] of planned.entries()) {
        if ((await this.events.findSame(tx, event, `events[${index}]`)) !== undefined) continue;
        await this.events.create(tx, event, `events[${index}]`);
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
    await this.programs.anyVersion(programId);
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

      const total = { created: 0, changed: 0, unchanged: 0, nonMembers: 0 };
      for (const event of events) {
        const calls = (callsByEvent.get(event.id) ?? []).map(({ supplyPoint, contractId, isAccepted }) => ({
          supplyPoint,
          contractId,
          isAccepted,
        }));
        const counts = await this.calls.save(tx, event, calls);
        for (const count of ['created', 'changed', 'unchanged'] as const) total[count] += counts[count];
        total.nonMembers +=
          calls.length -
          (await this.calls.countMembers(
            tx,
            event,
            calls.map(({ contractId }) => contractId),
          ));
      }
      return total;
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
  const placeOf = (index: number): string => `calls[${index}]`;

  refuseIfAny('invalid-input', [
    ...repeatedKeys(
      calls.map(({ supplyPoint, eventId }) => supplyPoint + eventId),
      placeOf,
    ),
    ...calls.flatMap(({ eventId, contractId, supplyPoint }, index) => {
      if (!eventIds.has(eventId)) return [{ place: placeOf(index), reason: `there is no imported event ${eventId}` }];
      if (supplyPoints.get(contractId) === supplyPoint) return [];
      return [{ place: placeOf(index), reason: `there is no contract ${contractId} at ${supplyPoint}` }];
    }),
  ]);
}
