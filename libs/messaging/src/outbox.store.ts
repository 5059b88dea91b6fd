import type { Sql } from '#database';

export interface OutboxRow {
  readonly position: number;
  readonly topic: string;
  readonly key: string;
  readonly envelope: string;
  readonly traceparent: string | null;
}

interface Range {
  readonly after: number;
  readonly limit: number;
  readonly topic?: string;
  /** Another service's, from which `reader` takes the messages that it has inbox entries for. */
  readonly schema?: string;
  readonly reader?: string;
}

const MOST_BYTES = 4_000_000;

/** The next numbered rows of an outbox, up to a few megabytes of them. */
export function readOutbox(sql: Sql, { after, limit, topic, schema, reader }: Range): Promise<OutboxRow[]> {
  return sql.rows(
    `SELECT position, topic, key, envelope, traceparent FROM (
       SELECT *, sum(octet_length(envelope)) OVER (ORDER BY position) AS bytes
       FROM ${schema === undefined ? '' : `${schema}.`}outbox o
       WHERE position > $1 AND ($3::text IS NULL OR topic = $3)
         AND ($4::text IS NULL OR EXISTS (SELECT FROM bus.inbox WHERE message_id = o.message_id AND reader = $4))
       ORDER BY position LIMIT $2
     ) next WHERE bytes <= ${MOST_BYTES} ORDER BY position`,
    [after, limit, topic, reader],
  );
}

export type Stage = 'numbered' | 'sent-to-kafka';

export function positionOf(sql: Sql, stage: Stage, lock: '' | 'FOR UPDATE' = ''): Promise<number> {
  return sql.value(`SELECT position FROM outbox_positions WHERE stage = $1 ${lock}`, [stage]);
}

export function savePosition(sql: Sql, stage: Stage, position: number): Promise<void> {
  return sql.run('UPDATE outbox_positions SET position = $2 WHERE stage = $1', [stage, position]);
}

/** Whether a consumer has yet to handle a message that was written before one of `ids`, under the same key. */
export function isAnyOvertaken(sql: Sql, schema: string, reader: string, ids: readonly string[]): Promise<boolean> {
  return sql.exists(
    `SELECT FROM ${schema}.outbox given JOIN ${schema}.outbox earlier USING (topic, key)
     JOIN bus.inbox entry ON entry.message_id = earlier.message_id AND entry.reader = $1
     WHERE given.message_id = ANY($2) AND earlier.message_id <> ALL($2) AND earlier.position < given.position`,
    [reader, ids],
  );
}
