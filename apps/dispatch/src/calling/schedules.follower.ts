import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { type DataOf, programRescheduled } from '#contracts';
import { Transaction } from '#database';
import { Follows } from '#messaging';
import { EventChangesService } from './event-changes.service';

@Controller()
export class SchedulesFollower {
  constructor(private readonly changes: EventChangesService) {}

  @Follows(programRescheduled)
  keep(@Payload() schedules: DataOf<typeof programRescheduled>[], @Ctx() tx: Transaction): Promise<void> {
    return this.changes.followSchedules(tx, schedules);
  }
}
