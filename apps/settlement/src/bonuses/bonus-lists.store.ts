import { Injectable } from '@nestjs/common';
import { type DataOf, type demandSummed, type HistoryEntry, SHARD_COUNT } from '#contracts';
import { insertRows, type Sql, type Transaction } from '#database';
import { bonusListEntity, type StoredList } from './bonus-list.entity';

const CAN_ADVANCE = `
  SELECT * FROM bonus_lists l
  WHERE stage = 'measuring' AND (SELECT status FROM closes WHERE id = l.close_id) = 'closed'
     OR stage = 'summing' AND (SELECT count(*) FROM demand_sums WHERE (program_id, list_id) = (l.program_id, l.id)) = ${SHARD_COUNT}`;

/** The half hour of the highest combined demand, counted from the campaign's first. */
interface Peak {
  readonly slot: number;
  readonly wh: number;
  readonly missingReadings: number;
}

@Injectable()
export class BonusListsStore {
  async add(tx: Transaction, list: StoredList): Promise<void> {
    await tx.entities.insert(bonusListEntity, { ...list });
  }

  find(sql: Sql, programId: string, id: string): Promise<StoredList | null> {
    return sql.entities.findOneBy(bonusListEntity, { programId, id });
  }

  ofProgram(sql: Sql, programId: string): Promise<StoredList[]> {
    return sql.entities.find(bonusListEntity, { where: { programId }, order: { id: 'ASC' } });
  }

  /** Any list of the same bonus that has been granted. */
  findGranted(sql: Sql, { programId, bonusId }: StoredList): Promise<StoredList | null> {
    return sql.entities.findOneBy(bonusListEntity, { programId, bonusId, stage: 'granted' });
  }

  async change(
    tx: Transaction,
    list: StoredList,
    changes: Partial<Pick<StoredList, 'stage' | 'demand'>>,
    entries: readonly HistoryEntry[] = [],
  ): Promise<StoredList> {
    const changed = { ...list, ...changes, history: [...list.history, ...entries] };
    const { programId, id, stage, demand, history } = changed;
    await tx.entities.update(bonusListEntity, { programId, id }, { stage, demand, history });
    return changed;
  }

  isAnySumming(sql: Sql): Promise<boolean> {
    return sql.entities.existsBy(bonusListEntity, { stage: 'summing' });
  }

  canAnyAdvance(sql: Sql): Promise<boolean> {
    return sql.exists(CAN_ADVANCE);
  }

  /** Locks it, and passes over those that another replica has. */
  nextToAdvance(tx: Transaction): Promise<StoredList | undefined> {
    return tx.row(`${CAN_ADVANCE} LIMIT 1 FOR UPDATE SKIP LOCKED`);
  }

  keepDemandSums(tx: Transaction, sums: readonly DataOf<typeof demandSummed>[]): Promise<void> {
    return insertRows(tx, 'demand_sums', sums, 'ON CONFLICT DO NOTHING');
  }

  /** Adds up the shards' sums, and drops them. */
  takePeak(tx: Transaction, { programId, id }: StoredList): Promise<Peak> {
    return tx.one(
      `WITH sums AS (DELETE FROM demand_sums WHERE program_id = $1 AND list_id = $2 RETURNING *)
       SELECT place - 1 AS slot, sum(wh)::bigint AS wh, (SELECT sum(missing_readings)::bigint FROM sums) AS missing_readings
       FROM sums, unnest(slots_wh) WITH ORDINALITY AS each (wh, place) GROUP BY place ORDER BY 2 DESC, 1 LIMIT 1`,
      [programId, id],
    );
  }
}
