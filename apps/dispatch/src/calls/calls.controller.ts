import { Controller } from '@nestjs/common';
import { In } from 'typeorm';
import {
  acceptEvent,
  acceptOwnEvent,
  callSchema,
  eventSchema,
  type InputOf,
  listCalls,
  listOwnEvents,
  type MemberAccess,
  type ResponseOf,
  toPage,
} from '#contracts';
import { Database } from '#database';
import { ConflictError } from '#domain';
import { Clock, CurrentMember, found, Input, isVisibleTo, Serves } from '#service-kit';
import { eventEntity, statusOf } from '../events/event.entity';
import { Events } from '../events/events';
import { Calls } from './calls';

@Controller()
export class CallsController {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly events: Events,
    private readonly calls: Calls,
  ) {}

  @Serves(listCalls)
  async list(
    @Input() { programId, eventId, after = '', limit }: InputOf<typeof listCalls>,
  ): Promise<ResponseOf<typeof listCalls>> {
    const event = await this.events.get(this.database, programId, eventId);
    const calls = await this.calls.page(this.database, event, after, limit + 1);
    return toPage(
      calls.map((call) => callSchema.parse(call)),
      limit,
      ({ supplyPoint }) => supplyPoint,
    );
  }

  @Serves(listOwnEvents)
  async listOwn(
    @Input() { after, limit }: InputOf<typeof listOwnEvents>,
    @CurrentMember() { contractId, supplyPoint, startsOn }: MemberAccess,
  ): Promise<ResponseOf<typeof listOwnEvents>> {
    const calls = await this.database.rows<{ key: number; isAccepted: boolean }>(
      `SELECT key, is_accepted FROM events JOIN calls ON event_key = key
       WHERE supply_point = $1 AND contract_id = $2 AND date >= $3 AND NOT is_withdrawn AND NOT is_held_back
         AND ($4::bigint IS NULL OR key < $4)
       ORDER BY key DESC LIMIT $5`,
      [supplyPoint, contractId, startsOn, after, limit + 1],
    );
    const { items, next } = toPage(calls, limit, ({ key }) => key);
    const accepted = new Set(items.filter(({ isAccepted }) => isAccepted).map(({ key }) => key));
    const where = { key: In(items.map(({ key }) => key)) };
    const events = await this.database.entities.find(eventEntity, { where, order: { key: 'DESC' } });
    const now = await this.clock.now();
    return {
      items: events.map((event) => ({
        ...eventSchema.parse(event),
        status: statusOf(event, now),
        isAccepted: accepted.has(event.key),
      })),
      next,
    };
  }

  @Serves(acceptEvent)
  accept(@Input() input: InputOf<typeof acceptEvent>): Promise<ResponseOf<typeof acceptEvent>> {
    return this.record(input);
  }

  @Serves(acceptOwnEvent)
  acceptOwn(
    @Input() input: InputOf<typeof acceptOwnEvent>,
    @CurrentMember() own: MemberAccess,
  ): Promise<ResponseOf<typeof acceptEvent>> {
    return this.record({ ...input, supplyPoint: own.supplyPoint }, own);
  }

  private record(
    { programId, eventId, supplyPoint }: InputOf<typeof acceptEvent>,
    own?: MemberAccess,
  ): Promise<ResponseOf<typeof acceptEvent>> {
    return this.database.transaction(async (tx) => {
      const event = await this.events.get(tx, programId, eventId);
      const [held] = await this.calls.lock(tx, event, [supplyPoint]);
      const call = found(
        held && !held.isHeldBack && isVisibleTo(own, held.contractId, event.date) ? held : undefined,
        `call to ${supplyPoint} for event ${eventId}`,
      );
      if (call.isAccepted) return { isAccepted: true };

      const status = event.isImported ? 'ended' : statusOf(event, await this.clock.now(tx));
      if (status === 'ended' || status === 'cancelled') {
        throw new ConflictError(
          `event ${eventId} ${status === 'ended' ? 'has ended' : 'is cancelled'}, and can no longer be accepted`,
        );
      }
      if (call.isWithdrawn) throw new ConflictError(`${call.contractId} is no member on ${event.date}`);
      await this.calls.save(tx, event, [{ ...callSchema.parse(call), isAccepted: true }]);
      return { isAccepted: true };
    });
  }
}
