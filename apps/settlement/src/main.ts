import { CreateEventCopies1798000000003, CreateProgramCopies1798000000002, runService } from '#service-kit';
import { closeEntity } from './closes/close.entity';
import { CreateSettlement1798000000500 } from './migrations/1798000000500-create-settlement';
import { SettlementModule } from './settlement.module';

runService({
  name: 'settlement',
  module: SettlementModule,
  migrations: [CreateProgramCopies1798000000002, CreateEventCopies1798000000003, CreateSettlement1798000000500],
  entities: [closeEntity],
});
