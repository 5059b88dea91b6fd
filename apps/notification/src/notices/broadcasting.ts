import { Injectable } from '@nestjs/common';
import { type DataOf, type programAnnounced, topics } from '#contracts';
import { Database, type Sql } from '#database';
import { Bus } from '#messaging';
import { catchUpOn, Clock, Worker } from '#service-kit';
import { type NewNotice, priorityOf } from './notice';
import { NOTICES_PER_BATCH } from './waiting-notices';

export type Broadcast = DataOf<typeof programAnnounced>;

/** Turns what a program has announced into a notice for each member whose membership has not ended. */
@Injectable()
export class Broadcasting extends Worker {
  readonly name = 'broadcasting';

  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly clock: Clock,
  ) {
    super();
  }

  hasWork(): Promise<boolean> {
    return this.database.exists('SELECT FROM broadcasts WHERE NOT is_sent');
  }

  async work(): Promise<boolean> {
    const number = await this.database.value<number | null>('SELECT min(number) FROM broadcasts WHERE NOT is_sent');
    // An announcement can overtake the memberships that came before it.
    await catchUpOn(this.bus, [topics.members]);
    await this.database.run(
      `WITH taken AS (UPDATE broadcasts SET is_sent = true WHERE number = $1 AND NOT is_sent RETURNING *)
       INSERT INTO waiting_notices (priority, created_at, size, notices)
       SELECT $3, $2, count(*), json_agg(notice) FROM (
         SELECT (row_number() OVER () - 1) / ${NOTICES_PER_BATCH} AS batch, json_build_object(
           'kind', content->>'kind', 'programId', m.program_id, 'contractId', contract_id, 'supplyPoint', supply_point,
           'eventKey', NULL, 'eventRevision', NULL, 'details', json_build_object('broadcast', number)) AS notice
         FROM taken JOIN members m ON m.program_id = content->>'programId'
         WHERE (m.ends_on IS NULL OR m.ends_on > announced_on)
           AND (content->>'consent' IS NULL OR content->>'consent' = ANY(m.consents))) told
       GROUP BY batch`,
      [number, await this.clock.now(), priorityOf('announcement')],
    );
    return true;
  }
}

/** Those that some notices speak of, by number. */
export async function loadBroadcasts(
  sql: Sql,
  notices: readonly NewNotice[],
): Promise<Map<number | undefined, Broadcast>> {
  const rows = await sql.rows<{ number: number; content: Broadcast }>(
    'SELECT number, content FROM broadcasts WHERE number = ANY($1)',
    [[...new Set(notices.map(({ details }) => details.broadcast))]],
  );
  return new Map(rows.map(({ number, content }) => [number, content]));
}
