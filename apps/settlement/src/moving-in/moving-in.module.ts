import { Module } from '@nestjs/common';
import { BonusesModule } from '../bonuses/bonuses.module';
import { ClosesModule } from '../closes/closes.module';
import { CopiesModule } from '../copies/copies.module';
import { LedgerModule } from '../ledger/ledger.module';
import { CutOverService } from './cut-over.service';
import { MovingInController } from './moving-in.controller';
import { MovingInStore } from './moving-in.store';
import { OpeningLoadsService } from './opening-loads.service';

@Module({
  imports: [CopiesModule, LedgerModule, ClosesModule, BonusesModule],
  controllers: [MovingInController],
  providers: [CutOverService, OpeningLoadsService, MovingInStore],
})
export class MovingInModule {}
