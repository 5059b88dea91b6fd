import { Controller } from '@nestjs/common';
import { acceptEvent, callSchema, type InputOf, listCalls, type ResponseOf, toPage } from '#contracts';
import { Database } from '#database';
import { ConflictError } from '#domain';
import { Clock, found, Input, Serves } from '#service-kit';
import { statusOf } from '../events/event.entity';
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

  @Serves(acceptEvent)
  accept(
    @Input() { programId, eventId, supplyPoint }: InputOf<typeof acceptEvent>,
  ): Promise<ResponseOf<typeof acceptEvent>> {
    return this.database.transaction(async (tx) => {
      const event = await this.events.get(tx, programId, eventId);
      const [held] = await this.calls.lock(tx, event, [supplyPoint]);
      const call = found(held, `call to ${supplyPoint} for event ${eventId}`);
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
