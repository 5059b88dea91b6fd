import { randomUUID } from 'node:crypto';
import type { Envelope, Outgoing, Topic } from '#contracts';
import { byteaArray, type Database, type Sql, type Transaction } from '#database';
import { currentTraceparent } from '#runtime';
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
    await tx.run(
      `WITH entries AS (
         INSERT INTO bus.inbox (message_id, reader, topic) SELECT * FROM json_to_recordset($5) AS s (id uuid, reader text, topic text))
       INSERT INTO outbox (message_id, topic, key, envelope, traceparent)
       SELECT id, topic, key, convert_from(envelope, 'UTF8'), $6
       FROM unnest($1::uuid[], $2::text[], $3::text[], $4::bytea[]) WITH ORDINALITY AS m (id, topic, key, envelope, rank) ORDER BY rank`,
      [
        named.map(({ id }) => id),
        named.map(({ topic }) => topic.name),
        named.map(({ key }) => key),
        byteaArray(named.map((message) => this.wrap(message, time, traceparent))),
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

  private wrap({ id, type, key, data }: Required<Outgoing>, time: string, traceparent?: string): Buffer {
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
    const bytes = Buffer.from(JSON.stringify(envelope));
    if (bytes.length > MOST_MESSAGE_BYTES) {
      throw new RangeError(`A ${type} message of ${bytes.length} bytes is too large`);
    }
    return bytes;
  }
}
