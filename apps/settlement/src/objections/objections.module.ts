import { Module } from '@nestjs/common';
import { ClosesModule } from '../closes/closes.module';
import { CopiesModule } from '../copies/copies.module';
import { LedgerModule } from '../ledger/ledger.module';
import { MeasurementsModule } from '../measurements/measurements.module';
import { PeriodsModule } from '../periods/periods.module';
import { StatementsModule } from '../statements/statements.module';
import { ObjectionsController } from './objections.controller';
import { ObjectionsService } from './objections.service';
import { ObjectionsStore } from './objections.store';
import { Objectors } from './objectors';
import { SecondApproval } from './second-approval';
import { UpholdingService } from './upholding.service';

@Module({
  imports: [CopiesModule, LedgerModule, MeasurementsModule, PeriodsModule, ClosesModule, StatementsModule],
  controllers: [ObjectionsController],
  providers: [SecondApproval, ObjectionsService, UpholdingService, Objectors, ObjectionsStore],
  exports: [SecondApproval, ObjectionsService, Objectors, ObjectionsStore],
})
export class ObjectionsModule {}
