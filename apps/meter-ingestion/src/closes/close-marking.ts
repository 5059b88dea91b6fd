import { once } from 'node:events';
import { Controller, Injectable } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { closeFinished, type CloseRequest, closeRequested, type DataOf, daysMarked, topics } from '#contracts';
import { Database, insertRows, Transaction } from '#database';
import { Bus, Follows, Outbox } from '#messaging';
import { waitUntil } from '#runtime';
import { markEveryShard, Worker } from '#service-kit';
import { RUNNING_RESEND } from '../resending/resending';

export const NUMBERING_LOCK = 'numbering uploads';

const CATCH_UP_MS = 10_000;
const CUT_PATIENCE_MS = 5000;

/** Whether the upload of this number may be applied: no running close has cut it off. */
export function isBeforeEveryCut(number: string): string {
  return `NOT EXISTS (SELECT FROM running_closes WHERE last_upload < ${number})`;
}

@Controller()
export class ClosesFollower {
  @Follows(closeRequested)
  queue(@Payload() closes: CloseRequest[], @Ctx() tx: Transaction): Promise<void> {
    const rows = closes.map((request) => ({ closeId: request.closeId, request }));
    return insertRows(tx, 'running_closes', rows, 'ON CONFLICT DO NOTHING');
  }

  @Follows(closeFinished)
  release(@Payload() closes: DataOf<typeof closeFinished>[], @Ctx() tx: Transaction): Promise<void> {
    return tx.run('DELETE FROM running_closes WHERE close_id = ANY($1)', [closes.map(({ closeId }) => closeId)]);
  }
}

/**
 * Cuts the uploads in two for each close. Those before the cut are stored and announced, and then its markers are sent.
 * Those after it wait until the close has finished, so that no upload counts for some sites and not for others.
 */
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
    return this.database.exists('SELECT FROM running_closes WHERE NOT is_marked');
  }

  async work(): Promise<boolean> {
    await this.fixLastUploads();
    return this.database.transaction(async (tx) => {
      const ready = await tx.rows<{ request: CloseRequest }>(
        `UPDATE running_closes SET is_marked = true WHERE NOT is_marked AND last_upload IS NOT NULL AND NOT EXISTS (${RUNNING_RESEND})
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

  /** Waits until every close requested so far has its cut. Readings are still taken while the bus is down. */
  async awaitCuts(): Promise<void> {
    const signal = AbortSignal.timeout(CUT_PATIENCE_MS);
    await Promise.race([this.bus.catchUp(signal, [topics.closes]).catch(() => false), once(signal, 'abort')]);
    await waitUntil(
      async () => !(await this.database.exists('SELECT FROM running_closes WHERE last_upload IS NULL')),
      signal,
    );
  }

  /** Readings that were on the Kafka topic at the close count too, so they must have become uploads first. */
  private async fixLastUploads(): Promise<void> {
    const closes = await this.database.rows<{ closeId: string }>(
      'SELECT close_id FROM running_closes WHERE last_upload IS NULL',
    );
    if (closes.length === 0 || !(await this.bus.catchUp(AbortSignal.timeout(CATCH_UP_MS), [topics.readings]))) return;
    await this.database.transaction(async (tx) => {
      await tx.lock(NUMBERING_LOCK);
      await tx.run(
        `UPDATE running_closes SET last_upload = (SELECT coalesce(max(number), 0) FROM uploads)
         WHERE close_id = ANY($1) AND last_upload IS NULL`,
        [closes.map(({ closeId }) => closeId)],
      );
    });
  }
}
