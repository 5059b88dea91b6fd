import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { type CloseRequest, closeRequested, membersMarked } from '#contracts';
import { Transaction } from '#database';
import { Follows, Outbox } from '#messaging';
import { markEveryShard } from '#service-kit';

/** Each change is announced as it commits, so a close can be answered at once. */
@Controller()
export class ClosesFollower {
  constructor(private readonly outbox: Outbox) {}

  @Follows(closeRequested)
  mark(@Payload() closes: CloseRequest[], @Ctx() tx: Transaction): Promise<void> {
    return this.outbox.add(tx, markEveryShard(membersMarked, closes));
  }
}
