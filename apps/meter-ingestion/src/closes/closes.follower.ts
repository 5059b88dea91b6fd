import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { closeFinished, type CloseRequest, closeRequested, type DataOf } from '#contracts';
import { Transaction } from '#database';
import { Follows } from '#messaging';
import { ClosesStore } from './closes.store';

@Controller()
export class ClosesFollower {
  constructor(private readonly store: ClosesStore) {}

  @Follows(closeRequested)
  queue(@Payload() closes: CloseRequest[], @Ctx() tx: Transaction): Promise<void> {
    return this.store.add(tx, closes);
  }

  @Follows(closeFinished)
  release(@Payload() closes: DataOf<typeof closeFinished>[], @Ctx() tx: Transaction): Promise<void> {
    return this.store.remove(
      tx,
      closes.map(({ closeId }) => closeId),
    );
  }
}
