import { Injectable } from '@nestjs/common';
import type { TriggerDecision } from '#contracts';
import type { Sql, Transaction } from '#database';
import type { IsoDate } from '#domain';

export type StoredDecision = Omit<TriggerDecision, 'isFinal'>;

const shownAt = (now: string): string => `decision || jsonb_build_object('isFinal', final_at <= ${now}) AS decision`;

/** One for each trigger and day, which is what makes it fire once. */
@Injectable()
export class DecisionsStore {
  save(tx: Transaction, programId: string, decision: StoredDecision, finalAt: Date): Promise<void> {
    return tx.run(
      `INSERT INTO trigger_decisions VALUES ($1, $2, $3, $4, $5)
       ON CONFLICT (program_id, trigger_id, date) DO UPDATE SET decision = $4, final_at = $5`,
      [programId, decision.triggerId, decision.date, JSON.stringify(decision), finalAt],
    );
  }

  async find(sql: Sql, programId: string, triggerId: string, date: IsoDate): Promise<StoredDecision | undefined> {
    const [decision] = await select<StoredDecision>(
      sql,
      'SELECT decision FROM trigger_decisions WHERE (program_id, trigger_id, date) = ($1, $2, $3)',
      [programId, triggerId, date],
    );
    return decision;
  }

  async findOfEvent(
    sql: Sql,
    { programId, id, date }: Record<'programId' | 'id' | 'date', string>,
  ): Promise<TriggerDecision | null> {
    const [decision = null] = await select<TriggerDecision>(
      sql,
      `SELECT ${shownAt('final_at')} FROM trigger_decisions WHERE program_id = $1 AND date = $3 AND decision->>'eventId' = $2`,
      [programId, id, date],
    );
    return decision;
  }

  list(
    sql: Sql,
    page: { programId: string; triggerId: string; after?: IsoDate; limit: number },
    now: Date,
  ): Promise<TriggerDecision[]> {
    return select(
      sql,
      `SELECT ${shownAt('$5')} FROM trigger_decisions WHERE (program_id, trigger_id) = ($1, $2) AND coalesce(date < $3, true)
       ORDER BY date DESC LIMIT $4`,
      [page.programId, page.triggerId, page.after, page.limit, now],
    );
  }

  /** The last decisions of the triggers that are on, where those lacked their data. */
  listWithoutData(sql: Sql): Promise<StoredDecision[]> {
    return select(
      sql,
      `SELECT decision FROM triggers t, LATERAL (
         SELECT decision FROM trigger_decisions WHERE (program_id, trigger_id) = (t.program_id, t.id) ORDER BY date DESC LIMIT 1) last
       WHERE mode <> 'off' AND decision->>'outcome' = 'no-data' ORDER BY program_id, id`,
      [],
    );
  }
}

async function select<Decision>(sql: Sql, query: string, parameters: readonly unknown[]): Promise<Decision[]> {
  return (await sql.rows<{ decision: Decision }>(query, parameters)).map(({ decision }) => decision);
}
