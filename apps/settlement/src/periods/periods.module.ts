import { Module } from '@nestjs/common';
import { PeriodsStore } from './periods.store';

@Module({ providers: [PeriodsStore], exports: [PeriodsStore] })
export class PeriodsModule {}
