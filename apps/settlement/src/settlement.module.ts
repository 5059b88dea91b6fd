import { Module } from '@nestjs/common';
import { AdjustmentsModule } from './adjustments/adjustments.module';
import { ApprovalsModule } from './approvals/approvals.module';
import { BillsModule } from './bills/bills.module';
import { BonusesModule } from './bonuses/bonuses.module';
import { ClosesModule } from './closes/closes.module';
import { CreditListsModule } from './credit-lists/credit-lists.module';
import { ErasureModule } from './erasure/erasure.module';
import { FinanceModule } from './finance/finance.module';
import { IntakeModule } from './intake/intake.module';
import { LedgerModule } from './ledger/ledger.module';
import { MeasurementsModule } from './measurements/measurements.module';
import { MovingInModule } from './moving-in/moving-in.module';
import { ObjectionsModule } from './objections/objections.module';
import { OwnModule } from './own/own.module';
import { PaymentHoldModule } from './payment-hold/payment-hold.module';
import { PayoutsModule } from './payouts/payouts.module';
import { PostingModule } from './posting/posting.module';
import { PreviewModule } from './preview/preview.module';
import { ReportModule } from './report/report.module';
import { StatementsModule } from './statements/statements.module';
import { WaitingModule } from './waiting/waiting.module';

/** A subject imports only those beneath it, in the order that `eslint.layers.mjs` gives. */
@Module({
  imports: [
    PaymentHoldModule,
    LedgerModule,
    MeasurementsModule,
    ClosesModule,
    IntakeModule,
    StatementsModule,
    ObjectionsModule,
    PostingModule,
    WaitingModule,
    PreviewModule,
    ReportModule,
    OwnModule,
    BillsModule,
    BonusesModule,
    PayoutsModule,
    AdjustmentsModule,
    ApprovalsModule,
    CreditListsModule,
    MovingInModule,
    ErasureModule,
    FinanceModule,
  ],
})
export class SettlementModule {}
