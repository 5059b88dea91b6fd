import { Module } from '@nestjs/common';
import { CopiesModule } from '../copies/copies.module';
import { LedgerModule } from '../ledger/ledger.module';
import { CreditListsController } from './credit-lists.controller';
import { CreditListsStore } from './credit-lists.store';
import { ListDeciding } from './list-deciding';
import { ListLoading } from './list-loading';

@Module({
  imports: [CopiesModule, LedgerModule],
  controllers: [CreditListsController],
  providers: [ListDeciding, ListLoading, CreditListsStore],
})
export class CreditListsModule {}
