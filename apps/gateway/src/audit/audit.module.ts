import { Module } from '@nestjs/common';
import { AuditTrail } from './audit-trail';
import { AuditController } from './audit.controller';
import { AuditStore } from './audit.store';

@Module({ controllers: [AuditController], providers: [AuditStore, AuditTrail], exports: [AuditTrail] })
export class AuditModule {}
