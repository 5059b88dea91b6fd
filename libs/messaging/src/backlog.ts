import type { ServiceName, Topic } from '#contracts';
import type { Sql } from '#database';

/** Messages that wait, and how long the oldest has, in real time. */
export interface Backlog {
  readonly messages: number;
  readonly seconds: number;
}

const AGE = `coalesce(extract(epoch FROM now() - min(written_at)), 0)::float AS seconds`;

export function measureOutbox(sql: Sql, lastSent: number): Promise<Backlog> {
  return sql.one(
    `SELECT coalesce(sum(least(messages, position - $1)), 0)::bigint AS messages, ${AGE}
     FROM outbox WHERE position IS NULL OR position > $1`,
    [lastSent],
  );
}

export function measureInbox(sql: Sql, reader: ServiceName, topic: Topic): Promise<Backlog> {
  return sql.one(`SELECT count(*) AS messages, ${AGE} FROM bus.inbox WHERE reader = $1 AND topic = $2`, [
    reader,
    topic.name,
  ]);
}
