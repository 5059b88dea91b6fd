import { Controller, Injectable } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { type CloseRequest, closeRequested, daysMarked, topics } from '#contracts';
import { Database, insertRows, Transaction } from '#database';
import { Bus, Follows, Outbox } from '#messaging';
import { markEveryShard, Worker } from '#service-kit';

const CATCH_UP_MS = 10_000;

@Controller()
export class ClosesFollower {
  @Follows(closeRequested)
  queue(@Payload() closes: CloseRequest[], @Ctx() tx: Transaction): Promise<void> {
    const rows = closes.map((request) => ({ closeId: request.closeId, request }));
    return insertRows(tx, 'waiting_closes', rows, 'ON CONFLICT DO NOTHING');
  }
}

/** Sends a close's markers once all readings from before it are stored and announced. */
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

  async work(): Promise<boolean> {
    await this.fixLastUploads();
    return this.database.transaction(async (tx) => {
      const ready = await tx.rows<{ request: CloseRequest }>(
        `DELETE FROM waiting_closes WHERE last_upload IS NOT NULL
           AND NOT EXISTS (SELECT FROM uploads WHERE status = 'accepted' AND number <= last_upload)
         RETURNING request`,
      );
      await this.outbox.add(
        tx,
        markEveryShard(
          daysMarked,
          ready.map(({ request }) => request),
        ),
      );
      return ready.length > 0;
    });
  }

  /** Readings that were on the Kafka topic at the close count too, so they must have become uploads first. */
  private async fixLastUploads(): Promise<void> {
    const closes = await this.database.rows<{ closeId: string }>(
      'SELECT close_id FROM waiting_closes WHERE last_upload IS NULL',
    );
    if (closes.length === 0 || !(await this.bus.catchUp(AbortSignal.timeout(CATCH_UP_MS), [topics.readings]))) return;
    await this.database.run(
      'UPDATE waiting_closes SET last_upload = (SELECT coalesce(max(number), 0) FROM uploads) WHERE close_id = ANY($1)',
      [closes.map(({ closeId }) => closeId)],
    );
  }
}
