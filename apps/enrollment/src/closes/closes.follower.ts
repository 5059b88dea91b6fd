import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { type CloseRequest, closeRequested } from '#contracts';
import { Transaction } from '#database';
import { Follows } from '#messaging';
import { addWaitingCloses } from './waiting-closes.store';

@Controller()
export class ClosesFollower {
  @Follows(closeRequested)
  wait(@Payload() closes: CloseRequest[], @Ctx() tx: Transaction): Promise<void> {
    return addWaitingCloses(tx, closes);
  }
}
