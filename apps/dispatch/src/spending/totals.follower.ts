import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { type DataOf, totalsChanged } from '#contracts';
import { Transaction } from '#database';
import { Follows } from '#messaging';
import { SpendingStore } from './spending.store';

@Controller()
export class TotalsFollower {
  constructor(private readonly spending: SpendingStore) {}

  @Follows(totalsChanged)
  keep(@Payload() totals: DataOf<typeof totalsChanged>[], @Ctx() tx: Transaction): Promise<void> {
    return this.spending.keepTotals(tx, totals);
  }
}
