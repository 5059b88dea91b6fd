import { Controller, Injectable } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { z } from 'zod';
import { ALL_SHARDS, eventChanged, type EventRecord, monthExpired, topics } from '#contracts';
import { Database, Transaction } from '#database';
import type { IsoDate } from '#domain';
import { Bus, findOpenDeadLetter, Follows, Outbox } from '#messaging';
import { readEnvironment } from '#runtime';
import { catchUpOn, Clock, keepEvents, Worker } from '#service-kit';

const months = (least: number): z.ZodType<number> => z.coerce.number().int().min(least).max(1200).default(120);
/** The least leave a coming event its look-back, and a paid one its corrections. */
const settingsSchema = z.object({
  SETSUDEN_READINGS_KEPT_MONTHS: months(13),
  SETSUDEN_PAID_READINGS_KEPT_MONTHS: months(24),
});

/** A reward is paid some months after its event, and what it rests on is kept from then. */
const MONTHS_UNTIL_PAID = 12;

const IS_LOOKED_AT = `EXISTS (
  SELECT FROM events e WHERE e.date >= first_date AND e.first_relevant_date < first_date + interval '1 month')`;

/** Imported history counts from the day on which it came. */
const IS_DUE = `status = 'kept' AND $1::date >= greatest(first_date + interval '1 month', opened_on)
  + interval '1 month' * CASE WHEN ${IS_LOOKED_AT} THEN greatest($2::int, $3::int + ${MONTHS_UNTIL_PAID}) ELSE $2 END`;

@Controller()
export class EventsFollower {
  @Follows(eventChanged)
  keep(@Payload() events: EventRecord[], @Ctx() tx: Transaction): Promise<void> {
    return keepEvents(tx, events);
  }
}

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
  ) {
    super();
  }

  /** An event that was set aside may look at any month. */
  async hasWork(): Promise<boolean> {
    const { database } = this;
    const isAnyDue = await database.exists(`SELECT FROM reading_months WHERE ${IS_DUE}`, await this.parameters());
    return isAnyDue && (await findOpenDeadLetter(database, [topics.events], 'meter-ingestion')) === undefined;
  }

  async work(): Promise<boolean> {
    await catchUpOn(this.bus, [topics.events]);
    if (!(await this.hasWork())) return false;
    const parameters = await this.parameters();
    await this.database.transaction(async (tx) => {
      await tx.lockShards(ALL_SHARDS);
      const expired = await tx.rows<{ firstDate: IsoDate }>(
        `UPDATE reading_months SET status = 'expired' WHERE ${IS_DUE} RETURNING first_date`,
        parameters,
      );
      await this.outbox.add(
        tx,
        expired.map((month) => monthExpired.of(month)),
      );
    });
    return true;
  }

  private async parameters(): Promise<unknown[]> {
    const { SETSUDEN_READINGS_KEPT_MONTHS, SETSUDEN_PAID_READINGS_KEPT_MONTHS } = this.settings;
    return [await this.clock.today(), SETSUDEN_READINGS_KEPT_MONTHS, SETSUDEN_PAID_READINGS_KEPT_MONTHS];
  }
}
