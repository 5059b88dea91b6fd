import { Controller } from '@nestjs/common';
import { acceptEvent, type InputOf, type ResponseOf, shardOf } from '#contracts';
import { Database } from '#database';
import { instantOf, parseEventTime } from '#domain';
import { Clock, found, Input, Problem, Serves } from '#service-kit';
import { Events } from '../events/events';
import { Calls } from './calls';

@Controller()
export class AcceptancesController {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly events: Events,
    private readonly calls: Calls,
  ) {}

  @Serves(acceptEvent)
  accept(
    @Input() { programId, eventId, supplyPoint }: InputOf<typeof acceptEvent>,
  ): Promise<ResponseOf<typeof acceptEvent>> {
    return this.database.transaction(async (tx) => {
      await tx.lockShards([shardOf(supplyPoint)]);
      const event = await this.events.get(tx, programId, eventId);
      const [call] = await this.calls.find(tx, event, [supplyPoint]);
      const { contractId, isAccepted } = found(call, `call to ${supplyPoint} for event ${eventId}`);
      if (isAccepted) return { isAccepted };

      const { day, endSlot } = parseEventTime(event);
      if (event.isImported || (await this.clock.now(tx)) >= instantOf(day, endSlot)) {
        throw new Problem('conflict', `event ${eventId} has ended, and can no longer be accepted`);
      }
      await this.calls.save(tx, event, [{ supplyPoint, contractId, isAccepted: true }]);
      return { isAccepted: true };
    });
  }
}
