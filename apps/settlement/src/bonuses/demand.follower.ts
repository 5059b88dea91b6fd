import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { type DataOf, demandSummed } from '#contracts';
import { Transaction } from '#database';
import { Follows } from '#messaging';
import { BonusListsStore } from './bonus-lists.store';

@Controller()
export class DemandFollower {
  constructor(private readonly lists: BonusListsStore) {}

  @Follows(demandSummed)
  keep(@Payload() sums: DataOf<typeof demandSummed>[], @Ctx() tx: Transaction): Promise<void> {
    return this.lists.keepDemandSums(tx, sums);
  }
}
