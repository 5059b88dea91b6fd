import { Controller, Injectable } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { type CloseRequest, closeRequested, membersMarked, topics } from '#contracts';
import { Database, insertRows, Transaction } from '#database';
import { Bus, Follows, Outbox } from '#messaging';
import { catchUpOn, markEveryShard, Worker } from '#service-kit';

@Controller()
export class ClosesFollower {
  @Follows(closeRequested)
  wait(@Payload() closes: CloseRequest[], @Ctx() tx: Transaction): Promise<void> {
    return insertRows(tx, 'waiting_closes', closes);
  }
}

/** Sends a close's markers behind the changes that were on the contracts topic by then, which may be a long backlog. */
@Injectable()
export class CloseMarking extends Worker {
  readonly name = 'marking closes';

  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly outbox: Outbox,
  ) {
    super();
  }

  hasWork(): Promise<boolean> {
    return this.database.exists('SELECT FROM waiting_closes');
  }

  work(): Promise<boolean> {
    return this.database.transaction(async (tx) => {
      const rows = await tx.rows<Omit<CloseRequest, 'requestedAt'> & { requestedAt: Date }>(
        'DELETE FROM waiting_closes RETURNING *',
      );
      await catchUpOn(this.bus, [topics.contracts]);
      const closes = rows.map((close) => ({ ...close, requestedAt: close.requestedAt.toISOString() }));
      await this.outbox.add(tx, markEveryShard(membersMarked, closes));
      return closes.length > 0;
    });
  }
}
