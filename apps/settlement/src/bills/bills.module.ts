import { Module } from '@nestjs/common';
import { CopiesModule } from '../copies/copies.module';
import { LedgerModule } from '../ledger/ledger.module';
import { PaymentHoldModule } from '../payment-hold/payment-hold.module';
import { BillAnswering } from './bill-answering';
import { BillRunsController } from './bill-runs.controller';
import { BillRunsService } from './bill-runs.service';
import { BillRunsStore } from './bill-runs.store';
import { Bills } from './bills';
import { BillsController } from './bills.controller';
import { BillsFollower } from './bills.follower';
import { BillsStore } from './bills.store';
import { ReceivedBillsStore } from './received-bills.store';

@Module({
  imports: [CopiesModule, PaymentHoldModule, LedgerModule],
  controllers: [BillsController, BillRunsController, BillsFollower],
  providers: [Bills, BillAnswering, BillRunsService, BillsStore, BillRunsStore, ReceivedBillsStore],
})
export class BillsModule {}
