import { Controller } from '@nestjs/common';
import { type AuditEntry, type InputOf, listAuditEntries, type Page, toPage } from '#contracts';
import { Database } from '#database';
import { Input, Serves } from '#service-kit';

@Controller()
export class AuditController {
  constructor(private readonly database: Database) {}

  @Serves(listAuditEntries)
  async list(@Input() input: InputOf<typeof listAuditEntries>): Promise<Page<AuditEntry>> {
    const { after, actor = '', operation, from = '-infinity', until = 'infinity', limit } = input;
    const entries = await this.database.rows<AuditEntry>(
      `SELECT id, to_json(at) AS at, actor, ip_address, operation, path, details, status
       FROM audit_entries e LEFT JOIN audit_outcomes USING (id)
       WHERE ($1::bigint IS NULL OR id < $1) AND strpos(actor, $2) > 0 AND operation = coalesce($3, operation)
         AND e.at >= $4 AND e.at < $5
       ORDER BY id DESC LIMIT $6`,
      [after, actor, operation, from, until, limit + 1],
    );
    return toPage(entries, limit, ({ id }) => id);
  }
}
