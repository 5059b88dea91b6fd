import { Injectable } from '@nestjs/common';
import { Database } from '#database';
import { Clock, Worker } from '#service-kit';

const ABANDONED = `status IN ('staging', 'held') AND received_at < $1::timestamptz - interval '24 hours'`;

/** Drops the readings of uploads that were never accepted: held and forgotten, or cut off by a crash. */
@Injectable()
export class UploadSweeping extends Worker {
  readonly name = 'sweeping abandoned uploads';

  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {
    super();
  }

  async hasWork(): Promise<boolean> {
    return this.database.exists(`SELECT FROM uploads WHERE ${ABANDONED}`, [await this.clock.now()]);
  }

  async work(): Promise<boolean> {
    await this.database.run(
      `WITH expired AS (UPDATE uploads SET status = 'expired', idempotency_key = NULL WHERE ${ABANDONED} RETURNING id)
       DELETE FROM upload_batches WHERE upload_id IN (SELECT id FROM expired)`,
      [await this.clock.now()],
    );
    return true;
  }
}
