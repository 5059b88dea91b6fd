import { Injectable } from '@nestjs/common';
import type { DataOf, totalsChanged } from '#contracts';
import { keepNewest, type Sql, type Transaction } from '#database';
import { type Budget, SLOT_MINUTES, type Spending } from '#domain';
import { spendingLimitsEntity, type StoredLimits } from './spending-limits.entity';

@Injectable()
export class SpendingStore {
  async loadLimits(sql: Sql, programId: string): Promise<StoredLimits> {
    const unset = { programId, mostUnitPrice: null, budget: null, history: [] };
    return (await sql.entities.findOneBy(spendingLimitsEntity, { programId })) ?? unset;
  }

  async saveLimits(tx: Transaction, limits: StoredLimits): Promise<void> {
    await tx.entities.upsert(spendingLimitsEntity, { ...limits }, ['programId']);
  }

  keepTotals(tx: Transaction, totals: readonly DataOf<typeof totalsChanged>[]): Promise<void> {
    const rows = totals.map(({ eventKey, revision, sites, kwh }) => ({ eventKey, revision, sites, kwh }));
    return keepNewest(tx, 'event_totals', ['eventKey'], rows);
  }

  /** Of the events that stand, and that this platform pays for. */
  listSpending(sql: Sql, programId: string, { from, through }: Budget): Promise<(Spending & { id: string })[]> {
    return sql.rows(
      `SELECT id, unit_price, (extract(epoch FROM end_time::interval - start_time::interval) / 60 / ${SLOT_MINUTES})::int AS slots,
         called_sites - (SELECT count(*) FROM calls WHERE event_key = key AND is_withdrawn AND NOT is_held_back)::int AS sites,
         coalesce(t.sites, 0) AS measured_sites, coalesce(t.kwh, 0) AS measured_kwh
       FROM events LEFT JOIN event_totals t ON t.event_key = key
       WHERE program_id = $1 AND date BETWEEN $2 AND $3 AND NOT is_cancelled AND NOT is_imported`,
      [programId, from, through],
    );
  }
}
