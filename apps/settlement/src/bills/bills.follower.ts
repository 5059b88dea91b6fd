import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { topics } from '#contracts';
import { Transaction } from '#database';
import { type Delivery, Follows } from '#messaging';
import { ReceivedBillsStore } from './received-bills.store';

/** Only queues them: a bill must wait for the contract changes before it, and a follower may not wait for the bus. */
@Controller()
export class BillsFollower {
  constructor(private readonly received: ReceivedBillsStore) {}

  @Follows(topics.bills)
  queue(@Payload() deliveries: Delivery[], @Ctx() tx: Transaction): Promise<void> {
    return this.received.add(tx, deliveries);
  }
}
