import { Module } from '@nestjs/common';
import { ClosesModule } from '../closes/closes.module';
import { CopiesModule } from '../copies/copies.module';
import { LedgerModule } from '../ledger/ledger.module';
import { MeasurementsModule } from '../measurements/measurements.module';
import { PeriodsModule } from '../periods/periods.module';
import { RewardsModule } from '../rewards/rewards.module';
import { AwardsStore } from './awards.store';
import { BonusListsController } from './bonus-lists.controller';
import { BonusListsService } from './bonus-lists.service';
import { BonusListsStore } from './bonus-lists.store';
import { DemandFollower } from './demand.follower';
import { DueAwards } from './due-awards';
import { Entrants } from './entrants';
import { GrantingService } from './granting.service';
import { Grants } from './grants';
import { GrantsStore } from './grants.store';
import { ListDrawing } from './list-drawing';

@Module({
  imports: [CopiesModule, LedgerModule, MeasurementsModule, PeriodsModule, RewardsModule, ClosesModule],
  controllers: [BonusListsController, DemandFollower],
  providers: [
    BonusListsService,
    GrantingService,
    ListDrawing,
    DueAwards,
    Entrants,
    Grants,
    BonusListsStore,
    AwardsStore,
    GrantsStore,
  ],
  exports: [Grants, GrantsStore],
})
export class BonusesModule {}
