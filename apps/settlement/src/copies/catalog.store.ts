import { Injectable } from '@nestjs/common';
import type { DataOf, programRescheduled } from '#contracts';
import { keepNewest, type Sql, type Transaction } from '#database';
import { Catalog, type CatalogRow } from './catalog';

@Injectable()
export class CatalogStore {
  /** In one statement, so that its programs and their settings are of one moment. */
  async load(sql: Sql): Promise<Catalog> {
    const rows = await sql.rows<CatalogRow>(
      `SELECT p.*, c.date AS cut_over_on,
         (SELECT json_build_object('pauses', pauses, 'endsOn', ends_on) FROM schedules WHERE program_id = p.id) AS schedule,
         (SELECT json_build_object('restatementsAbove', restatements_above::text, 'trustsAdminKey', trusts_admin_key)
          FROM approval_rules WHERE program_id = p.id AND restatements_above IS NOT NULL) AS approval_rule
       FROM programs p LEFT JOIN cut_overs c ON c.program_id = p.id ORDER BY p.id, version`,
    );
    return new Catalog(rows);
  }

  keepSchedules(tx: Transaction, schedules: readonly DataOf<typeof programRescheduled>[]): Promise<void> {
    const rows = schedules.map(({ programId, pauses, endsOn, revision }) => ({ programId, pauses, endsOn, revision }));
    return keepNewest(tx, 'schedules', ['programId'], rows);
  }
}
