import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { callsChanged, type DataOf, membershipsChanged } from '#contracts';
import { insertRows, keepNewest, Transaction } from '#database';
import { Follows } from '#messaging';
import { keepEvents } from '#service-kit';

@Controller()
export class NoticesFollower {
  @Follows(membershipsChanged)
  keepContacts(@Payload() batches: DataOf<typeof membershipsChanged>[], @Ctx() tx: Transaction): Promise<void> {
    const rows = batches.flatMap(({ memberships }) =>
      memberships.map(({ programId, contractId, emails, language, revision }) => ({
        programId,
        contractId,
        emails,
        language,
        revision,
      })),
    );
    return keepNewest(tx, 'contacts', ['programId', 'contractId'], rows);
  }

  /** One notice for each call, however often it changes, and none for imported history. */
  @Follows(callsChanged)
  async queueNotices(@Payload() batches: DataOf<typeof callsChanged>[], @Ctx() tx: Transaction): Promise<void> {
    const live = batches.filter(({ event }) => !event.isImported);
    await keepEvents(
      tx,
      live.map(({ event }) => event),
    );
    const rows = live.flatMap(({ event, calls }) =>
      calls.map(({ supplyPoint, contractId }) => ({ eventKey: event.key, supplyPoint, contractId })),
    );
    await insertRows(tx, 'notices', rows, 'ON CONFLICT DO NOTHING');
  }
}
