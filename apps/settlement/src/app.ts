import { CreateEventCopies1798000000003, CreateProgramCopies1798000000002, defineService } from '#service-kit';
import { CreateSettlement1798000000500 } from './migrations/1798000000500-create-settlement';
import { CreateLedger1798000000501 } from './migrations/1798000000501-create-ledger';
import { CreateBonusesAndPayouts1798000000502 } from './migrations/1798000000502-create-bonuses-and-payouts';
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
  ],
});
