import { Module } from '@nestjs/common';
import { ServicesModule } from '../services/services.module';
import { PlatformController } from './platform.controller';
import { PlatformService } from './platform.service';
import { ReadinessController } from './readiness.controller';

@Module({
  imports: [ServicesModule],
  controllers: [PlatformController, ReadinessController],
  providers: [PlatformService],
})
export class PlatformModule {}
