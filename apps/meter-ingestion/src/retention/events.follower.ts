import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { eventChanged, type EventRecord } from '#contracts';
import { Transaction } from '#database';
import { Follows } from '#messaging';
import { keepEvents } from '#service-kit';

@Controller()
export class EventsFollower {
  @Follows(eventChanged)
  keep(@Payload() events: EventRecord[], @Ctx() tx: Transaction): Promise<void> {
    return keepEvents(tx, events);
  }
}
