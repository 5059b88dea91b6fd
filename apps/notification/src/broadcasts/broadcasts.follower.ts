import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { programAnnounced } from '#contracts';
import { Transaction } from '#database';
import { Follows } from '#messaging';
import { Clock } from '#service-kit';
import type { Broadcast } from './broadcast.entity';
import { BroadcastStore } from './broadcast.store';

@Controller()
export class BroadcastsFollower {
  constructor(
    private readonly clock: Clock,
    private readonly broadcasts: BroadcastStore,
  ) {}

  @Follows(programAnnounced)
  async keep(@Payload() announcements: Broadcast[], @Ctx() tx: Transaction): Promise<void> {
    await this.broadcasts.add(tx, announcements, await this.clock.today(tx));
  }
}
