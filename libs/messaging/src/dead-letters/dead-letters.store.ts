import type { DeadLetter, HistoryEntry, ServiceName, Topic } from '#contracts';
import type { Sql, Transaction } from '#database';
import type { Delivery } from '../letters';

/** For a query's `FROM`: the dead letters that hold closes, with `id`, `program_id`, `first_date` and `last_date`. */
export const HOLDING_LETTERS = `(SELECT * FROM bus.dead_letters WHERE holds_closes AND status IN ('open', 'replaying'))`;

/** An expression that only rises, each time that such a letter is replayed or discarded. */
export const CLEARED_LETTERS = `(SELECT count(*) FROM bus.dead_letters WHERE holds_closes AND status IN ('replayed', 'discarded'))`;

const COLUMNS = `id, service, topic, partition, "offset", type, error, status, holds_closes, program_id, first_date,
  last_date, to_json(parked_at) AS parked_at, history, delivery IS NOT NULL AS has_body`;

export function listLetters(
  sql: Sql,
  { status, after, limit }: { status?: DeadLetter['status']; after: string; limit: number },
): Promise<DeadLetter[]> {
  return sql.rows(
    `SELECT ${COLUMNS} FROM bus.dead_letters WHERE status = coalesce($1, status) AND id > $2::bigint ORDER BY id LIMIT $3`,
    [status, after, limit],
  );
}

export function findLetters(sql: Sql, ids: readonly number[], lock: '' | 'FOR UPDATE' = ''): Promise<DeadLetter[]> {
  return sql.rows(`SELECT ${COLUMNS} FROM bus.dead_letters WHERE id = ANY($1) ORDER BY id ${lock}`, [ids]);
}

export async function bodyOfLetter(sql: Sql, id: number): Promise<string | null> {
  const delivery = await sql.value<string | null>('SELECT delivery FROM bus.dead_letters WHERE id = $1', [id]);
  return delivery === null ? null : (JSON.parse(delivery) as Delivery).body;
}

/** Of those that are open. A discarded message is dropped, since it may hold personal details. */
export function moveLetters(
  tx: Transaction,
  ids: readonly number[],
  status: 'replaying' | 'discarded',
  entry: HistoryEntry,
): Promise<void> {
  return tx.run(
    `UPDATE bus.dead_letters SET status = $2, history = history || $3::jsonb, delivery = CASE WHEN $2 = 'replaying' THEN delivery END
     WHERE id = ANY($1) AND status = 'open'`,
    [ids, status, JSON.stringify([entry])],
  );
}

/** The id of one that is still to be handled: by `service`, or by any. */
export async function findOpenLetter(
  sql: Sql,
  topics: readonly Topic[],
  service?: ServiceName,
): Promise<number | undefined> {
  const letter = await sql.row<{ id: number }>(
    `SELECT id FROM bus.dead_letters
     WHERE status IN ('open', 'replaying') AND topic = ANY($1) AND service = coalesce($2, service) ORDER BY id LIMIT 1`,
    [topics.map(({ name }) => name), service],
  );
  return letter?.id;
}

export function countOpenLetters(sql: Sql, service: ServiceName): Promise<{ holdsCloses: boolean; count: number }[]> {
  return sql.rows(
    `SELECT holds_closes, (SELECT count(*) FROM bus.dead_letters l WHERE status IN ('open', 'replaying')
       AND service = $1 AND l.holds_closes = kinds.holds_closes)
     FROM unnest(ARRAY[true, false]) AS kinds (holds_closes)`,
    [service],
  );
}
