import { Module } from '@nestjs/common';
import { ServicesModule } from '../services/services.module';
import { ApiKeyStore } from './api-key.store';
import { ApiKeysController } from './api-keys.controller';
import { ApiKeysService } from './api-keys.service';
import { RateLimits } from './rate-limits';
import { SessionStore } from './session.store';
import { SessionsController } from './sessions.controller';

@Module({
  imports: [ServicesModule],
  controllers: [ApiKeysController, SessionsController],
  providers: [ApiKeyStore, ApiKeysService, SessionStore, RateLimits],
  exports: [ApiKeysService, SessionStore, RateLimits],
})
export class AccessModule {}
