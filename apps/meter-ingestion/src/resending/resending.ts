import { Injectable } from '@nestjs/common';
import { shardOf } from '#contracts';
import { Database } from '#database';
import { groupBy } from '#domain';
import { Outbox } from '#messaging';
import { Worker } from '#service-kit';
import { announceDays, batchWholeSites } from '../days/announce-days';
import { loadDaysOfNextSites } from '../days/stored-days';

const DAYS_PER_STEP = 20_000;

export const RUNNING_RESEND = 'SELECT FROM resend WHERE is_running';

/** Announces every stored day again, since the topic keeps them only for a while. */
@Injectable()
export class Resending extends Worker {
  readonly name = 'sending readings again';

  constructor(
    private readonly database: Database,
    private readonly outbox: Outbox,
  ) {
    super();
  }

  hasWork(): Promise<boolean> {
    return this.database.exists(RUNNING_RESEND);
  }

  work(): Promise<boolean> {
    return this.database.transaction(async (tx) => {
      const due = await tx.row<{ afterSite: string }>('SELECT after_site FROM resend WHERE is_running FOR UPDATE');
      if (due === undefined) return false;

      const days = await loadDaysOfNextSites(tx, due.afterSite, DAYS_PER_STEP);
      await this.outbox.add(
        tx,
        [...groupBy(days, ({ site }) => shardOf(site))].flatMap(([shard, daysOfShard]) =>
          batchWholeSites(groupBy(daysOfShard, ({ site }) => site).values()).map((batch) => announceDays(shard, batch)),
        ),
      );
      await tx.run('UPDATE resend SET (is_running, after_site, days) = ($1, $2, days + $3)', [
        days.length > 0,
        days.at(-1)?.site ?? '',
        days.length,
      ]);
      return true;
    });
  }
}
