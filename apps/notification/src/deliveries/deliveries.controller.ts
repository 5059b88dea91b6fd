import { Controller } from '@nestjs/common';
import {
  countDeliveries,
  type DeliveryView,
  type InputOf,
  listDeliveries,
  type Page,
  type ResponseOf,
  topics,
} from '#contracts';
import { Database } from '#database';
import { Bus } from '#messaging';
import { catchUpOn, found, Input, Serves } from '#service-kit';
import { phrase } from '../phrases';
import { DeliveryLogStore } from './delivery-log.store';

@Controller()
export class DeliveriesController {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly log: DeliveryLogStore,
  ) {}

  @Serves(listDeliveries)
  list(@Input() input: InputOf<typeof listDeliveries>): Promise<Page<DeliveryView>> {
    return this.log.list(this.database, input);
  }

  @Serves(countDeliveries)
  async count(
    @Input() { programId, eventId }: InputOf<typeof countDeliveries>,
  ): Promise<ResponseOf<typeof countDeliveries>> {
    await catchUpOn(this.bus, [topics.events]);
    const items = await this.log.countForEvent(this.database, programId, eventId);
    return { items: found(items, phrase('notified-event-not-found', { eventId, programId })) };
  }
}
