import { Injectable } from '@nestjs/common';
import { In } from 'typeorm';
import type { Sql } from '#database';
import type { IsoDate } from '#domain';
import { type NewNotice, priorityOf } from '../notices/notice';
import { NOTICES_PER_BATCH } from '../notices/waiting-notice.store';
import { type Broadcast, broadcastEntity } from './broadcast.entity';

@Injectable()
export class BroadcastStore {
  async add(sql: Sql, broadcasts: readonly Broadcast[], announcedOn: IsoDate): Promise<void> {
    await sql.entities.insert(
      broadcastEntity,
      broadcasts.map((content) => ({ content, announcedOn })),
    );
  }

  /** The number of the oldest. Null if all are sent. */
  nextUnsent(sql: Sql): Promise<number | null> {
    return sql.entities.minimum(broadcastEntity, 'number', { isSent: false });
  }

  /** Makes a waiting notice for each member whose membership had not ended, unless another replica has. */
  fanOut(sql: Sql, number: number, now: Date): Promise<void> {
    return sql.run(
      `WITH taken AS (UPDATE broadcasts SET is_sent = true WHERE number = $1 AND NOT is_sent RETURNING *)
       INSERT INTO waiting_notices (priority, created_at, size, notices)
       SELECT $3, $2, count(*), json_agg(notice) FROM (
         SELECT (row_number() OVER () - 1) / ${NOTICES_PER_BATCH} AS batch, json_build_object(
           'kind', content->>'kind', 'programId', m.program_id, 'contractId', contract_id, 'supplyPoint', supply_point,
           'eventKey', NULL, 'eventRevision', NULL, 'details', json_build_object('broadcast', number)) AS notice
         FROM taken JOIN members m ON m.program_id = content->>'programId'
         WHERE (m.ends_on IS NULL OR m.ends_on > announced_on)
           AND (content->>'consent' IS NULL OR content->>'consent' = ANY(m.consents))
           AND (content->'areas' IS NULL OR content->'areas' ? left(supply_point, 2))) told
       GROUP BY batch`,
      [number, now, priorityOf('announcement')],
    );
  }

  /** Those that some notices speak of, by number. */
  async behind(sql: Sql, notices: readonly NewNotice[]): Promise<Map<number | undefined, Broadcast>> {
    const numbers = new Set(notices.flatMap(({ details }) => details.broadcast ?? []));
    const broadcasts = await sql.entities.findBy(broadcastEntity, { number: In([...numbers]) });
    return new Map(broadcasts.map(({ number, content }) => [number, content]));
  }
}
