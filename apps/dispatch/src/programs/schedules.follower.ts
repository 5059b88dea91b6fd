import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { MoreThanOrEqual } from 'typeorm';
import { type DataOf, programRescheduled } from '#contracts';
import { keepNewest, Transaction } from '#database';
import { anyCovers, dateOf } from '#domain';
import { Follows } from '#messaging';
import { Clock } from '#service-kit';
import { eventEntity, statusOf } from '../events/event.entity';
import { Events, EVENTS_LOCK } from '../events/events';
import { loadSchedule } from './schedules';

/** Follows pauses and ends, and cancels the events that they cover. One that has started runs on. */
@Controller()
export class SchedulesFollower {
  constructor(
    private readonly clock: Clock,
    private readonly events: Events,
  ) {}

  @Follows(programRescheduled)
  async keep(@Payload() schedules: DataOf<typeof programRescheduled>[], @Ctx() tx: Transaction): Promise<void> {
    await tx.lock(EVENTS_LOCK);
    const now = await this.clock.now(tx);

    for (const { by, ...schedule } of schedules) {
      const { programId } = schedule;
      await keepNewest(tx, 'schedules', ['programId'], [schedule]);
      // By the newest on record: a dead letter may be replayed after its pause was lifted.
      const { pauses, endsOn } = await loadSchedule(tx, programId);
      for (const event of await tx.entities.findBy(eventEntity, {
        programId,
        isImported: false,
        date: MoreThanOrEqual(dateOf(now)),
      })) {
        const isEnded = endsOn !== null && event.date >= endsOn;
        if (statusOf(event, now) !== 'called' || !(isEnded || anyCovers(pauses, event.date))) continue;
        const reason = `the program is ${isEnded ? 'ended' : 'paused'}`;
        await this.events.change(tx, { ...event, isCancelled: true }, { by, action: 'cancel', reason });
      }
    }
  }
}
