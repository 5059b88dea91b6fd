import { type ServiceName, topics } from '#contracts';
import type { Sql } from '#database';

const ROWS_PER_STEP = 5000;

/**
 * Drops the outbox rows that nobody can need again: every consumer has deleted its inbox entry or, on a topic for the
 * retailer, Kafka has the message. Topics that are kept for ever stay here too. Resolves to true if there may be more.
 */
export async function pruneOutbox(sql: Sql, service: ServiceName): Promise<boolean> {
  const passing = Object.values(topics).filter(
    ({ writer, retentionDays }) => writer === service && retentionDays !== 'forever',
  );
  const pruned = await sql.rows(
    `DELETE FROM outbox WHERE id = ANY (ARRAY (
       SELECT id FROM outbox o WHERE topic = ANY($1) AND position IS NOT NULL
         AND NOT EXISTS (SELECT FROM bus.inbox WHERE message_id = o.message_id)
         AND (topic = ANY($2) OR position <= (SELECT position FROM relay_positions WHERE stage = 'sent-to-kafka'))
       LIMIT $3 FOR UPDATE SKIP LOCKED))
     RETURNING 1`,
    [
      passing.map(({ name }) => name),
      passing.filter(({ readers }) => readers.length > 0).map(({ name }) => name),
      ROWS_PER_STEP,
    ],
  );
  return pruned.length === ROWS_PER_STEP;
}
