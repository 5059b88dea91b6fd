import { Module } from '@nestjs/common';
import { AccessModule } from '../access/access.module';
import { ServicesModule } from '../services/services.module';
import { FORWARDING_CONTROLLERS } from './forwarding.controller';
import { Forwarder } from './forwarder';

@Module({ imports: [AccessModule, ServicesModule], controllers: FORWARDING_CONTROLLERS, providers: [Forwarder] })
export class ForwardingModule {}
