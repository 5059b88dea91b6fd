import type { Envelope } from '#contracts';
import type { Sql } from '#database';
import { envelopesIn } from './bundles';

export interface OutboxMessage {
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

type Row = Omit<OutboxMessage, 'envelope'> & ({ envelope: string; bundle: null } | { envelope: null; bundle: Buffer });

/** The next numbered messages of an outbox, up to a few megabytes as they are stored. */
export async function readOutbox(sql: Sql, { after, limit, topic, schema, reader }: Range): Promise<OutboxMessage[]> {
  const rows = await sql.rows<Row>(
    `SELECT position, topic, key, envelope, bundle, traceparent FROM (
       SELECT *, sum(coalesce(octet_length(envelope), octet_length(bundle))) OVER so_far AS bytes,
         sum(least(messages, position - $1)) OVER so_far - least(messages, position - $1) AS ahead
       FROM ${schema === undefined ? '' : `${schema}.`}outbox o
       WHERE position > $1 AND ($3::text IS NULL OR topic = $3)
         AND ($4::text IS NULL OR EXISTS (SELECT FROM bus.inbox WHERE message_id = o.message_id AND reader = $4))
       WINDOW so_far AS (ORDER BY position) ORDER BY position LIMIT $2
     ) next WHERE ahead = 0 OR ahead < $2 AND bytes <= ${MOST_BYTES} ORDER BY position`,
    [after, limit, topic, reader],
  );
  return rows
    .flatMap(messagesIn)
    .filter(({ position }) => position > after)
    .slice(0, limit);
}

function messagesIn({ position, topic, key, envelope, bundle, traceparent }: Row): OutboxMessage[] {
  if (bundle === null) return [{ position, topic, key, envelope, traceparent }];
  return envelopesIn(bundle).map((each, index, { length }) => ({
    position: position - length + 1 + index,
    topic,
    key: (JSON.parse(each) as Envelope).subject,
    envelope: each,
    traceparent,
  }));
}

export type Stage = 'numbered' | 'sent-to-kafka';

export function positionOf(sql: Sql, stage: Stage, lock: '' | 'FOR UPDATE' = ''): Promise<number> {
  return sql.value(`SELECT position FROM relay_positions WHERE stage = $1 ${lock}`, [stage]);
}

export function savePosition(sql: Sql, stage: Stage, position: number): Promise<void> {
  return sql.run('UPDATE relay_positions SET position = $2 WHERE stage = $1', [stage, position]);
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
