import { type Envelope, envelopeSchema, type Message, type Topic } from '#contracts';
import type { Database, Transaction } from '#database';
import { sourceOf } from './installation';
import type { Offsets } from './transport';

export interface Delivery {
  readonly partition: number;
  readonly offset: number;
  readonly key: string | null;
  readonly body: string;
}

/** Takes a run of messages of one type, in order, inside the transaction that records them as handled. */
export type Handler = (payloads: unknown[], tx: Transaction) => Promise<unknown>;

/** One of our message types, or a topic of the retailer's, whose deliveries are passed on unread. */
export type Followed = Message | Topic;

export interface Subscription {
  readonly followed: Followed;
  readonly handle: Handler;
}

export function topicOf(followed: Followed): Topic {
  return 'topic' in followed ? followed.topic : followed;
}

interface Received {
  readonly offset: number;
  readonly id?: string;
  readonly payload: unknown;
}

interface Run {
  readonly subscription: Subscription;
  readonly messages: Received[];
}

export interface InboxOptions {
  readonly database: Database;
  readonly installationId: string;
  readonly subscriptions: readonly Subscription[];
  readonly onHandled: () => void;
}

/** Makes a message take effect once: its effect, its id and the consumer's offset commit together. */
export class Inbox {
  constructor(private readonly options: InboxOptions) {}

  async offsets(topic: Topic): Promise<Offsets> {
    const rows = await this.options.database.rows<{ partition: number; nextOffset: number }>(
      'SELECT partition, next_offset FROM inbox_offsets WHERE topic = $1',
      [topic.name],
    );
    return new Map(rows.map((row) => [row.partition, row.nextOffset]));
  }

  /** Handles deliveries of one partition, then moves its offset to `nextOffset`. */
  async receive(topic: Topic, partition: number, deliveries: readonly Delivery[], nextOffset: number): Promise<void> {
    const runs = this.splitIntoRuns(topic, deliveries);
    if (runs.length === 0) await this.options.database.transaction((tx) => advance(tx, topic, partition, nextOffset));

    for (const [index, { subscription, messages }] of runs.entries()) {
      await this.options.database.transaction(async (tx) => {
        const handledUpTo = await advance(tx, topic, partition, runs[index + 1]?.messages[0]?.offset ?? nextOffset);
        const unseen = await dropSeen(
          tx,
          messages.filter(({ offset }) => offset >= handledUpTo),
        );
        if (unseen.length > 0) {
          await subscription.handle(
            unseen.map(({ payload }) => payload),
            tx,
          );
        }
      });
      this.options.onHandled();
    }
  }

  private splitIntoRuns(topic: Topic, deliveries: readonly Delivery[]): Run[] {
    const runs: Run[] = [];
    for (const delivery of deliveries) {
      const opened = this.open(topic, delivery);
      if (opened === undefined) continue;
      const last = runs.at(-1);
      if (last?.subscription === opened.subscription) last.messages.push(...opened.messages);
      else runs.push(opened);
    }
    return runs;
  }

  /** Undefined for a type that nobody here follows, and for another installation's message. */
  private open(topic: Topic, delivery: Delivery): Run | undefined {
    const { subscriptions, installationId } = this.options;
    const { offset } = delivery;
    const unread = subscriptions.find(({ followed }) => followed === topic);
    if (unread !== undefined) return { subscription: unread, messages: [{ offset, payload: delivery }] };

    try {
      const { id, source, type, data }: Envelope = envelopeSchema.parse(JSON.parse(delivery.body));
      if (source !== sourceOf(installationId, topic.writer)) return undefined;
      for (const subscription of subscriptions) {
        const { followed } = subscription;
        if ('type' in followed && followed.type === type) {
          return { subscription, messages: [{ offset, id, payload: followed.schema.parse(data) }] };
        }
      }
      return undefined;
    } catch (cause) {
      throw new Error(`The message at offset ${offset} cannot be read: ${String(cause)}`, { cause });
    }
  }
}

/** Locks the partition's offset, raises it to `nextOffset`, and resolves to where it stood. */
async function advance(tx: Transaction, { name }: Topic, partition: number, nextOffset: number): Promise<number> {
  const before = await tx.value<number>(
    `INSERT INTO inbox_offsets VALUES ($1, $2, 0)
     ON CONFLICT (topic, partition) DO UPDATE SET next_offset = inbox_offsets.next_offset RETURNING next_offset`,
    [name, partition],
  );
  if (nextOffset > before) {
    await tx.run('UPDATE inbox_offsets SET next_offset = $3 WHERE topic = $1 AND partition = $2', [
      name,
      partition,
      nextOffset,
    ]);
  }
  return before;
}

/** A relay that crashes after sending sends again, under new offsets but the same ids. */
async function dropSeen(tx: Transaction, messages: readonly Received[]): Promise<Received[]> {
  const rows = await tx.rows<{ id: string }>(
    'INSERT INTO inbox_messages (id) SELECT unnest($1::uuid[]) ON CONFLICT DO NOTHING RETURNING id',
    [messages.flatMap(({ id }) => id ?? [])],
  );
  const newIds = new Set(rows.map(({ id }) => id));
  return messages.filter(({ id }) => id === undefined || newIds.delete(id));
}
