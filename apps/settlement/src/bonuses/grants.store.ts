import { Injectable } from '@nestjs/common';
import { insertRows, type Sql, type Transaction } from '#database';
import type { IsoDate } from '#domain';

interface GrantKey {
  readonly programId: string;
  readonly bonusId: string;
  readonly contractId: string;
}

/** A row of `granted_bonuses`. */
export interface Grant extends GrantKey {
  readonly customerId: string;
  readonly amount: string;
  /** Both are null for one that the old system granted. */
  readonly listId: string | null;
  readonly grantedOn: IsoDate | null;
}

/** Who has been granted which listed bonus, here or in the old system. */
@Injectable()
export class GrantsStore {
  add(tx: Transaction, grants: readonly Grant[]): Promise<void> {
    return insertRows(tx, 'granted_bonuses', grants);
  }

  ofContracts(sql: Sql, programId: string, contractIds: readonly string[]): Promise<Omit<GrantKey, 'programId'>[]> {
    return sql.rows(
      'SELECT bonus_id, contract_id FROM granted_bonuses WHERE program_id = $1 AND contract_id = ANY($2)',
      [programId, contractIds],
    );
  }

  /** By contract, of those that were granted here. */
  async loadDays(sql: Sql, { programId, bonusId }: Omit<GrantKey, 'contractId'>): Promise<Map<string, IsoDate>> {
    const grants = await sql.rows<{ contractId: string; grantedOn: IsoDate }>(
      'SELECT contract_id, granted_on FROM granted_bonuses WHERE program_id = $1 AND bonus_id = $2 AND granted_on IS NOT NULL',
      [programId, bonusId],
    );
    return new Map(grants.map(({ contractId, grantedOn }) => [contractId, grantedOn]));
  }

  /** Undefined if there is none to take back. */
  markClawedBack(
    tx: Transaction,
    { programId, bonusId, contractId }: GrantKey,
  ): Promise<{ amount: string } | undefined> {
    return tx.row(
      `UPDATE granted_bonuses SET is_clawed_back = true
       WHERE (program_id, bonus_id, contract_id) = ($1, $2, $3) AND NOT is_clawed_back RETURNING amount`,
      [programId, bonusId, contractId],
    );
  }

  /** An opening balance of one of these bonuses whose grant is not on record. */
  findUnrecorded(
    sql: Sql,
    programId: string,
    bonusIds: readonly string[],
  ): Promise<Omit<GrantKey, 'programId'> | undefined> {
    return sql.row(
      `SELECT contract_id, period AS bonus_id FROM credits c
       WHERE program_id = $1 AND kind = 'opening-balance' AND period = ANY($2) AND amount > 0
         AND NOT EXISTS (SELECT FROM granted_bonuses g WHERE (g.program_id, g.bonus_id, g.contract_id) = ($1, c.period, c.contract_id))
       LIMIT 1`,
      [programId, bonusIds],
    );
  }
}
