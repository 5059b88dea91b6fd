import { randomUUID } from 'node:crypto';
import type { Envelope, Outgoing, Topic } from '#contracts';
import { byteaArray, type Database, type Sql, type Transaction } from '#database';
import { groupBy, inChunks, itemAt } from '#domain';
import { currentTraceparent } from '#runtime';
import { isBundled, MOST_IN_A_BUNDLE, toBundle } from './bundles';
import { readOutbox } from './outbox.store';

/** Under a broker's default limit. A larger message could never leave, and would block all behind it. */
const MOST_MESSAGE_BYTES = 900_000;

export interface OutboxOptions {
  readonly database: Database;
  readonly source: string;
  readonly now: (sql: Sql) => Promise<Date>;
  readonly onCommit: () => void;
}

/** Messages are written with the state that they announce, so both happen or neither does. */
export class Outbox {
  constructor(private readonly options: OutboxOptions) {}

  async add(tx: Transaction, messages: readonly Outgoing[]): Promise<void> {
    if (messages.length === 0) return;
    const time = (await this.options.now(tx)).toISOString();
    const traceparent = currentTraceparent();
    const named = messages.map(({ id = randomUUID(), topic, type, key, data }) => ({ id, topic, type, key, data }));
    const entries = named.flatMap(({ id, topic }) =>
      topic.readers.map((reader) => ({ id, reader, topic: topic.name })),
    );
    const rows = inRows(named).map((some) => {
      const envelopes = some.map((message) => this.wrap(message, time, traceparent));
      const body = some.length === 1 ? Buffer.from(itemAt(envelopes, 0)) : toBundle(envelopes);
      return { first: itemAt(some, 0), count: some.length, body };
    });
    await tx.run(
      `WITH entries AS (
         INSERT INTO bus.inbox (message_id, reader, topic) SELECT * FROM json_to_recordset($6) AS s (id uuid, reader text, topic text))
       INSERT INTO outbox (message_id, topic, key, messages, envelope, bundle, traceparent)
       SELECT id, topic, key, count, CASE count WHEN 1 THEN convert_from(body, 'UTF8') END, CASE WHEN count > 1 THEN body END, $7
       FROM unnest($1::uuid[], $2::text[], $3::text[], $4::int[], $5::bytea[]) WITH ORDINALITY AS m (id, topic, key, count, body, rank)
       ORDER BY rank`,
      [
        rows.map(({ first }) => first.id),
        rows.map(({ first }) => first.topic.name),
        rows.map(({ first }) => first.key),
        rows.map(({ count }) => count),
        byteaArray(rows.map(({ body }) => body)),
        JSON.stringify(entries),
        traceparent,
      ],
    );
    tx.afterCommit(this.options.onCommit);
  }

  /** A topic's messages after a position, exactly as consumers get them. */
  async read(topic: Topic, after: number, limit: number): Promise<{ position: number; envelope: Envelope }[]> {
    const rows = await readOutbox(this.options.database, { topic: topic.name, after, limit });
    return rows.map(({ position, envelope }) => ({ position, envelope: JSON.parse(envelope) as Envelope }));
  }

  private wrap({ id, type, key, data }: Required<Outgoing>, time: string, traceparent?: string): string {
    const { source } = this.options;
    const envelope: Envelope = {
      specversion: '1.0',
      id,
      source,
      type,
      subject: key,
      time,
      datacontenttype: 'application/json',
      traceparent,
      data,
    };
    const json = JSON.stringify(envelope);
    const bytes = Buffer.byteLength(json);
    if (bytes > MOST_MESSAGE_BYTES) throw new RangeError(`A ${type} message of ${bytes} bytes is too large`);
    return json;
  }
}

/** Each topic's stay in order. */
function inRows(messages: readonly Required<Outgoing>[]): Required<Outgoing>[][] {
  const bundled = groupBy(
    messages.filter(({ topic }) => isBundled(topic)),
    ({ topic }) => topic,
  );
  return [
    ...[...bundled.values()].flatMap((ofTopic) => [...inChunks(ofTopic, MOST_IN_A_BUNDLE)]),
    ...messages.filter(({ topic }) => !isBundled(topic)).map((message) => [message]),
  ];
}
