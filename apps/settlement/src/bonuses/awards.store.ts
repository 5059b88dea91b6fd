import { Injectable } from '@nestjs/common';
import type { Award, awardsListed, BonusList, DataOf } from '#contracts';
import { insertRows, type Sql, type Transaction } from '#database';
import { inChunks, type Payment } from '#domain';
import { CONTRACTS_PER_STEP } from '../ledger/ledger';
import type { StoredList } from './bonus-list.entity';
import { type Ruling, rulingEntity } from './ruling.entity';

/** A row of `awards`. */
export interface StoredAward extends Omit<Award, 'supplyPoint' | 'method' | 'reason'> {
  readonly payment: Payment;
}

export type DueAward = Omit<StoredAward, 'status'>;

/** The awards of list `$2` in program `$1`, each with its status by today's rulings and grants. */
const AWARDS = `(
  SELECT a.contract_id, a.customer_id, c.supply_point, a.amount, a.payment, a.payment->>'method' AS method, a.rank, a.kwh, a.days,
    CASE WHEN a.status <> 'listed' THEN a.status
      WHEN r.is_ruled_out THEN 'ruled-out'
      WHEN EXISTS (
        SELECT FROM granted_bonuses g WHERE (g.program_id, g.bonus_id, g.contract_id) = (l.program_id, l.bonus_id, a.contract_id))
      OR a.rank IS NOT NULL AND a.customer_id IN (
        SELECT customer_id FROM granted_bonuses g WHERE (g.program_id, g.bonus_id) = (l.program_id, l.bonus_id) AND g.list_id IS NULL)
      THEN 'granted-before' ELSE 'listed' END AS status,
    r.reason
  FROM bonus_lists l JOIN awards a ON (a.program_id, a.list_id) = (l.program_id, l.id) JOIN contracts c ON c.id = a.contract_id
  LEFT JOIN rulings r ON (r.program_id, r.bonus_id, r.contract_id) = (l.program_id, l.bonus_id, a.contract_id)
  WHERE l.program_id = $1 AND l.id = $2) awards`;

/** Who is on a list, and operators' rulings on them. */
@Injectable()
export class AwardsStore {
  /** With those that an earlier list has granted, and that turn out not to have been due. */
  async add(tx: Transaction, { programId, bonusId, id: listId }: StoredList, due: readonly DueAward[]): Promise<void> {
    for (const awards of inChunks(due, CONTRACTS_PER_STEP)) {
      const rows = awards.map((award) => ({ programId, listId, ...award, status: 'listed' }));
      await insertRows(tx, 'awards', rows);
    }
    await tx.run(
      `INSERT INTO awards SELECT program_id, $3, contract_id, a.customer_id, a.amount, payment, rank, kwh, days, 'granted-in-error'
       FROM granted_bonuses JOIN awards a USING (program_id, list_id, contract_id)
       WHERE program_id = $1 AND bonus_id = $2 AND NOT is_clawed_back ON CONFLICT DO NOTHING`,
      [programId, bonusId, listId],
    );
  }

  loadAll(sql: Sql, { programId, id }: StoredList): Promise<StoredAward[]> {
    return sql.rows(`SELECT * FROM ${AWARDS} ORDER BY contract_id`, [programId, id]);
  }

  loadListed(sql: Sql, { programId, id }: StoredList): Promise<DataOf<typeof awardsListed>['awards']> {
    return sql.rows(`SELECT contract_id, customer_id, amount FROM ${AWARDS} WHERE status = 'listed'`, [programId, id]);
  }

  list(sql: Sql, { programId, id }: StoredList, after: string, limit: number): Promise<Award[]> {
    return sql.rows(`SELECT * FROM ${AWARDS} WHERE contract_id > $3 ORDER BY contract_id LIMIT $4`, [
      programId,
      id,
      after,
      limit,
    ]);
  }

  totals(sql: Sql, { programId, id }: StoredList): Promise<Pick<BonusList, 'awards' | 'amount' | 'grantedInError'>> {
    return sql.one(
      `SELECT count(*) FILTER (WHERE counts) AS awards, coalesce(sum(amount) FILTER (WHERE counts), 0) AS amount,
         count(*) FILTER (WHERE status = 'granted-in-error') AS granted_in_error
       FROM (SELECT *, status IN ('listed', 'granted') AS counts FROM ${AWARDS}) all_awards`,
      [programId, id],
    );
  }

  saveStatuses(tx: Transaction, { programId, id }: StoredList, decided: readonly StoredAward[]): Promise<void> {
    return tx.run(
      `UPDATE awards SET status = decided.status FROM unnest($3::text[], $4::text[]) AS decided (contract_id, status)
       WHERE (program_id, list_id, awards.contract_id) = ($1, $2, decided.contract_id)`,
      [programId, id, decided.map(({ contractId }) => contractId), decided.map(({ status }) => status)],
    );
  }

  async saveRulings(tx: Transaction, rulings: Ruling[]): Promise<void> {
    await tx.entities.upsert(rulingEntity, rulings, ['programId', 'bonusId', 'contractId']);
  }

  /** The contracts' ids. */
  async loadRuledOut(sql: Sql, { programId, bonusId }: StoredList): Promise<Set<string>> {
    const rulings = await sql.entities.findBy(rulingEntity, { programId, bonusId, isRuledOut: true });
    return new Set(rulings.map(({ contractId }) => contractId));
  }
}
