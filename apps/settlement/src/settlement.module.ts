import { Module } from '@nestjs/common';
import { ProgramCopiesModule } from '#service-kit';
import { Adjusting } from './adjustments/adjusting';
import { AdjustmentsController } from './adjustments/adjustments.controller';
import { BillAnswering, BillsTopicFollower } from './bills/bill-answering';
import { BillRunsController } from './bills/bill-runs.controller';
import { BillsController } from './bills/bills.controller';
import { Bills } from './bills/bills';
import { BonusListsController } from './bonuses/bonus-lists.controller';
import { GrantingController } from './bonuses/granting.controller';
import { DemandFollower, ListDrawing } from './bonuses/list-drawing';
import { CloseAdvancing } from './closes/close-advancing';
import { CloseScheduling } from './closes/close-scheduling';
import { ClosesController } from './closes/closes.controller';
import { Closes } from './closes/closes';
import { OverdueClosesGauge } from './closes/overdue-closes.gauge';
import { PeriodsController } from './closes/periods.controller';
import { PreviewController } from './closes/preview.controller';
import { CopiesFollower } from './copies/copies.follower';
import { Copies } from './copies/copies';
import { ErasureFollower, PayeeErasing } from './erasure/erasing';
import { FinanceController } from './finance/finance.controller';
import { FeedsController } from './ledger/feeds.controller';
import { LedgerController } from './ledger/ledger.controller';
import { Ledger } from './ledger/ledger';
import { Reviewing } from './ledger/reviewing';
import { LackingSitesController } from './measurements/lacking-sites.controller';
import { MeasurementsFollower } from './measurements/measurements.follower';
import { CutOverController } from './moving-in/cut-over.controller';
import { OpeningLoadsController } from './moving-in/opening-loads.controller';
import { DecidingController } from './objections/deciding.controller';
import { ObjectionsController } from './objections/objections.controller';
import { PaymentHoldController } from './payment-hold/payment-hold.controller';
import { PaymentsWaitingGauge } from './payment-hold/payments-waiting.gauge';
import { BankAccountsController } from './payouts/bank-accounts.controller';
import { BatchStepsController } from './payouts/batch-steps.controller';
import { BatchesController } from './payouts/batches.controller';
import { Transfers } from './payouts/transfers';
import { ReportController } from './report/report.controller';
import { RewardPosting } from './rewards/reward-posting';
import { Settling } from './statements/settling';
import { StatementsController } from './statements/statements.controller';

@Module({
  imports: [ProgramCopiesModule],
  controllers: [
    AdjustmentsController,
    BillsTopicFollower,
    BillRunsController,
    BillsController,
    PaymentHoldController,
    BonusListsController,
    GrantingController,
    DemandFollower,
    ClosesController,
    PeriodsController,
    PreviewController,
    CopiesFollower,
    ErasureFollower,
    FinanceController,
    FeedsController,
    LedgerController,
    LackingSitesController,
    MeasurementsFollower,
    CutOverController,
    OpeningLoadsController,
    BankAccountsController,
    BatchStepsController,
    BatchesController,
    ReportController,
    ObjectionsController,
    DecidingController,
    StatementsController,
  ],
  providers: [
    Adjusting,
    BillAnswering,
    Bills,
    ListDrawing,
    CloseAdvancing,
    CloseScheduling,
    Closes,
    Copies,
    PayeeErasing,
    Ledger,
    Reviewing,
    Transfers,
    RewardPosting,
    Settling,
    OverdueClosesGauge,
    PaymentsWaitingGauge,
  ],
})
export class SettlementModule {}
