import { Controller } from '@nestjs/common';
import { type AuditEntry, type InputOf, listAuditEntries, type Page } from '#contracts';
import { Database } from '#database';
import { Input, Serves } from '#service-kit';
import { AuditStore } from './audit.store';

@Controller()
export class AuditController {
  constructor(
    private readonly database: Database,
    private readonly store: AuditStore,
  ) {}

  @Serves(listAuditEntries)
  list(@Input() input: InputOf<typeof listAuditEntries>): Promise<Page<AuditEntry>> {
    return this.store.list(this.database, input);
  }
}
