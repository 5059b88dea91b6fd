import { CreateEventCopies1798000000003, CreateProgramCopies1798000000002, defineService } from '#service-kit';
import { adjustmentEntity } from './adjustments/adjustment.entity';
import { approvalRuleEntity } from './approvals/approval-rule.entity';
import { billRunEntity } from './bills/bill-run.entity';
import { bonusListEntity } from './bonuses/bonus-list.entity';
import { rulingEntity } from './bonuses/ruling.entity';
import { closeEntity } from './closes/close.entity';
import { holdEntity } from './closes/hold.entity';
import { creditListEntity } from './credit-lists/credit-list.entity';
import { CreateSettlement1798000000500 } from './migrations/1798000000500-create-settlement';
import { CreateLedger1798000000501 } from './migrations/1798000000501-create-ledger';
import { CreateBonusesAndPayouts1798000000502 } from './migrations/1798000000502-create-bonuses-and-payouts';
import { ConfirmCloses1798000000503 } from './migrations/1798000000503-confirm-closes';
import { AddBlameToTransfers1798000000504 } from './migrations/1798000000504-add-blame-to-transfers';
import { IndexTransfersByContract1798000000505 } from './migrations/1798000000505-index-transfers-by-contract';
import { AddTakeovers1798000000506 } from './migrations/1798000000506-add-takeovers';
import { AddDoubts1798000000507 } from './migrations/1798000000507-add-doubts';
import { ShareCloses1798000000508 } from './migrations/1798000000508-share-closes';
import { AddApprovalsAndCreditLists1798000000509 } from './migrations/1798000000509-add-approvals-and-credit-lists';
import { cutOverEntity } from './moving-in/cut-over.entity';
import { openingLoadEntity } from './moving-in/opening-load.entity';
import { objectionEntity } from './objections/objection.entity';
import { paymentHoldEntity } from './payment-hold/payment-hold.entity';
import { batchEntity } from './payouts/batch.entity';
import { remitterEntity } from './payouts/remitter.entity';
import { SettlementModule } from './settlement.module';

export const app = defineService({
  name: 'settlement',
  module: SettlementModule,
  migrations: [
    CreateProgramCopies1798000000002,
    CreateEventCopies1798000000003,
    CreateSettlement1798000000500,
    CreateLedger1798000000501,
    CreateBonusesAndPayouts1798000000502,
    ConfirmCloses1798000000503,
    AddBlameToTransfers1798000000504,
    IndexTransfersByContract1798000000505,
    AddTakeovers1798000000506,
    AddDoubts1798000000507,
    ShareCloses1798000000508,
    AddApprovalsAndCreditLists1798000000509,
  ],
  entities: [
    adjustmentEntity,
    approvalRuleEntity,
    billRunEntity,
    bonusListEntity,
    rulingEntity,
    closeEntity,
    holdEntity,
    creditListEntity,
    cutOverEntity,
    openingLoadEntity,
    objectionEntity,
    paymentHoldEntity,
    batchEntity,
    remitterEntity,
  ],
});
