import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { ALL_SHARDS, monthExpired, topics } from '#contracts';
import { Database } from '#database';
import { Bus, findOpenDeadLetter, Outbox } from '#messaging';
import { readEnvironment } from '#runtime';
import { catchUpOn, Clock, Worker } from '#service-kit';
import { MonthsStore, type Retention } from './months.store';

const months = (least: number): z.ZodType<number> => z.coerce.number().int().min(least).max(1200).default(120);
/** The least leave a coming event its look-back, and a paid one its corrections. */
const settingsSchema = z.object({
  SETSUDEN_READINGS_KEPT_MONTHS: months(13),
  SETSUDEN_PAID_READINGS_KEPT_MONTHS: months(24),
});

/** Decides, for baseline's copy too, when a month of readings is past its retention. */
@Injectable()
export class MonthExpiring extends Worker {
  readonly name = 'expiring old readings';
  private readonly settings = readEnvironment(settingsSchema);

  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
    private readonly store: MonthsStore,
  ) {
    super();
  }

  /** An event that was set aside may look at any month. */
  async hasWork(): Promise<boolean> {
    const { database } = this;
    const isAnyDue = await this.store.hasDue(database, await this.retention());
    return isAnyDue && (await findOpenDeadLetter(database, [topics.events], 'meter-ingestion')) === undefined;
  }

  async work(): Promise<boolean> {
    await catchUpOn(this.bus, [topics.events]);
    if (!(await this.hasWork())) return false;
    const retention = await this.retention();
    await this.database.transaction(async (tx) => {
      await tx.lockShards(ALL_SHARDS);
      const expired = await this.store.expireDue(tx, retention);
      await this.outbox.add(
        tx,
        expired.map((month) => monthExpired.of(month)),
      );
    });
    return true;
  }

  private async retention(): Promise<Retention> {
    const { SETSUDEN_READINGS_KEPT_MONTHS: keptMonths, SETSUDEN_PAID_READINGS_KEPT_MONTHS: paidKeptMonths } =
      this.settings;
    return { today: await this.clock.today(), keptMonths, paidKeptMonths };
  }
}
