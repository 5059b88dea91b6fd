import { Injectable } from '@nestjs/common';
import type { Close } from '#contracts';
import { insertRows, type Sql, type Transaction } from '#database';
import { CAMPAIGN, type CorrectionCause, type IsoDate, type Occasion, type Period } from '#domain';
import { findWorkSetAside } from '#messaging';
import type { MeasuredBatch } from '../measurements/measurements.store';
import { IS_IN_PERIOD } from '../periods/periods.store';
import type { PinnedEntitlement } from './pinned-entitlement';

/** The queue's name in dead letters. */
export const REWARDS_WORK = 'rewards';

export interface DueReward {
  readonly closeId: string | null;
  /** The kind of its close, if it has one and is not imported. */
  readonly occasion: Occasion;
  readonly contractId: string | null;
  readonly programId: string;
  readonly period: Period;
  readonly supplyPoint: string;
  readonly isImported: boolean;
  readonly causes: CorrectionCause[];
  readonly pinned: PinnedEntitlement | null;
  /** Null unless it has been set aside. */
  readonly firstTriedOn: IsoDate | null;
}

export type NewDueReward = Omit<DueReward, 'occasion' | 'contractId' | 'isImported' | 'firstTriedOn'>;

type PostingClose = Pick<Close, 'id' | 'kind' | 'programId' | 'periods'> & Pick<DueReward, 'contractId'>;

/** The queue of rewards to compare with what is posted. */
@Injectable()
export class DueRewardsStore {
  queue(tx: Transaction, due: readonly NewDueReward[]): Promise<void> {
    return insertRows(tx, 'due_rewards', due);
  }

  putBack(tx: Transaction, taken: readonly DueReward[]): Promise<void> {
    const rows = taken.map(({ closeId, programId, period, supplyPoint, isImported, causes, pinned, firstTriedOn }) => ({
      closeId,
      programId,
      period,
      supplyPoint,
      isImported,
      causes,
      pinned,
      firstTriedOn,
    }));
    return insertRows(tx, 'due_rewards', rows);
  }

  findSetAside(sql: Sql, of: { closeId: string } | { programId: string; period: Period }): Promise<Close['setAside']> {
    return findWorkSetAside(sql, REWARDS_WORK, of);
  }

  async queueForClose(tx: Transaction, { id, kind, programId, periods, contractId }: PostingClose): Promise<void> {
    const into = 'INSERT INTO due_rewards (close_id, program_id, period, supply_point, is_imported, causes)';
    const measured = 'FROM events e JOIN measurements m ON m.event_key = e.key';

    if (kind === 'imported') {
      await tx.run(
        `${into} SELECT DISTINCT $3::uuid, $1, e.period, m.supply_point, true, '{}'::text[] ${measured}
         WHERE e.program_id = $1 AND e.period = ANY($2) AND e.is_imported ORDER BY e.period, m.supply_point`,
        [programId, periods, id],
      );
    } else if (kind === 'restatement') {
      await tx.run(`${into} SELECT $3, $1, $2, supply_point, false, '{objection}' FROM contracts WHERE id = $4`, [
        programId,
        periods[0],
        id,
        contractId,
      ]);
    } else if (kind !== 'bonus-list') {
      await tx.run(
        `${into} SELECT DISTINCT $3::uuid, $1, $2, m.supply_point, false, '{}'::text[] ${measured}
         WHERE ${IS_IN_PERIOD} ORDER BY m.supply_point`,
        [programId, periods[0], id],
      );
    }
  }

  dropForClose(tx: Transaction, closeId: string): Promise<void> {
    return tx.run('DELETE FROM due_rewards WHERE close_id = $1', [closeId]);
  }

  /** A measurement that comes after its period's close is a correction. */
  async queueCorrections(tx: Transaction, batches: readonly MeasuredBatch[]): Promise<void> {
    const closed = `
      SELECT key, e.program_id, closed.period, is_imported FROM events e
      JOIN (SELECT program_id, kind = 'imported' AS is_imported, unnest(periods) AS period FROM closes
            WHERE is_followed AND status IN ('posting', 'closed')) closed USING (program_id, is_imported)
      WHERE key = ANY($1) AND closed.period IN (e.period, '${CAMPAIGN}')`;
    const keys = batches.map(({ event }) => event.key);
    if (!(await tx.exists(closed, [keys]))) return;

    const changes = batches.flatMap(({ event: { key }, measurements }) =>
      measurements.map(({ supplyPoint, causes }) => ({ key, site: supplyPoint, causes })),
    );
    await tx.run(
      `INSERT INTO due_rewards (program_id, period, supply_point, is_imported, causes)
       SELECT DISTINCT program_id, period, site, is_imported, causes
       FROM json_to_recordset($2) AS changed (key int, site text, causes text[]) JOIN (${closed}) closed USING (key)`,
      [keys, JSON.stringify(changes)],
    );
  }

  /** The statements of these members that depended on their taking part. */
  queueRetests(tx: Transaction, members: readonly { programId: string; contractId: string }[]): Promise<void> {
    return tx.run(
      `INSERT INTO due_rewards (program_id, period, supply_point, causes)
       SELECT DISTINCT program_id, period, supply_point, '{conditions}'::text[]
       FROM unnest($1::text[], $2::text[]) AS changed (contract_id, program_id) JOIN statements USING (contract_id, program_id)
       WHERE tested_on IS NOT NULL`,
      [members.map(({ contractId }) => contractId), members.map(({ programId }) => programId)],
    );
  }

  hasAny(sql: Sql): Promise<boolean> {
    return sql.exists('SELECT FROM due_rewards');
  }

  /**
   * Locks their sites' shards, and passes over those that another replica is posting. A close's rewards come before any
   * correction, which would find them unsettled.
   */
  async take(tx: Transaction, limit: number): Promise<DueReward[]> {
    return tx.rows(
      `WITH taken AS (
         DELETE FROM due_rewards WHERE id = ANY (ARRAY (
           SELECT next.id FROM unnest($2::int[]) AS locked (shard), LATERAL (
             SELECT id FROM due_rewards WHERE shard = locked.shard ORDER BY id LIMIT $1) next LIMIT $1))
         RETURNING *)
       SELECT taken.*, coalesce(c.kind, 'correction') AS occasion, c.contract_id
       FROM taken LEFT JOIN closes c ON c.id = close_id ORDER BY close_id IS NULL, taken.id`,
      [limit, await lockNextShards(tx, limit, [])],
    );
  }
}

async function lockNextShards(tx: Transaction, limit: number, busy: readonly number[]): Promise<number[]> {
  const shards = await tx.value<number[]>(
    `SELECT ARRAY (SELECT DISTINCT shard FROM (
       SELECT shard FROM due_rewards WHERE shard <> ALL($2) ORDER BY shard LIMIT $1) next ORDER BY 1)`,
    [limit, busy],
  );
  if (shards.length === 0) return [];
  const locked = await tx.tryLockEach('posting shard', shards);
  return locked.length > 0 ? locked : lockNextShards(tx, limit, [...busy, ...shards]);
}
