import { Module } from '@nestjs/common';
import { CopiesModule } from '../copies/copies.module';
import { LackingSitesController } from './lacking-sites.controller';
import { LackingSitesService } from './lacking-sites.service';
import { MeasurementsStore } from './measurements.store';

@Module({
  imports: [CopiesModule],
  controllers: [LackingSitesController],
  providers: [LackingSitesService, MeasurementsStore],
  exports: [MeasurementsStore],
})
export class MeasurementsModule {}
