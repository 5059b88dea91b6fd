import { schemaOf, type ServiceName, type Topic } from '#contracts';
import { type Database, isOutage, type Transaction } from '#database';
import type { Parking } from './dead-letters/parking';
import { type Delivery, handleRun, type Letter, openLetter, splitIntoRuns, type Subscription } from './letters';
import { type Cursor, lockOffset, saveOffset } from './offsets';
import { isAnyOvertaken, readOutbox } from './outbox-rows';

const ROWS_PER_STEP = 1000;

export interface InboxOptions {
  readonly service: ServiceName;
  readonly database: Database;
  readonly parking: Parking;
  readonly subscriptions: readonly Subscription[];
  readonly onHandled: () => void;
}

/**
 * Makes a message take effect once. Its writer has left a slip for each reader, which the reader takes out in the
 * transaction of its effect. Without a slip it has none: it is a repeat, or another installation's, or from after the
 * backup that this database was restored from. The retailer's messages have no slips, and go by their offsets.
 */
export class Inbox {
  constructor(private readonly options: InboxOptions) {}

  /** Handles deliveries in order, and moves their partition's offset up to `cursor` with them. */
  async receive(topic: Topic, deliveries: readonly Delivery[], cursor?: Cursor): Promise<void> {
    const letters = deliveries.map((delivery) => openLetter(this.options.subscriptions, topic, delivery));
    if (cursor !== undefined && (await this.followsGap(topic, letters))) await this.collectAll(topic);
    const runs = splitIntoRuns(letters);
    await this.takeRuns(topic, runs.length === 0 ? [[]] : runs, cursor);
  }

  /** Handles the next messages that have slips straight from their writer's outbox. False if there are none. */
  async collect(topic: Topic): Promise<boolean> {
    const { service: reader, database } = this.options;
    // The writer's schema may not be there before it has left a slip.
    if (topic.writer === 'retailer' || (await this.lastSlip([topic])) === 0) return false;
    const range = { schema: schemaOf(topic.writer), topic: topic.name, reader, after: 0, limit: ROWS_PER_STEP };
    const rows = await readOutbox(database, range);
    if (rows.length === 0) return false;
    await this.receive(
      topic,
      rows.map(({ position, key, envelope, traceparent }) => ({
        partition: -1,
        offset: position,
        key,
        body: envelope,
        traceparent,
      })),
    );
    return true;
  }

  /** For when the broker may have lost some of them. */
  async collectAll(topic: Topic): Promise<void> {
    const last = await this.lastSlip([topic]);
    while ((await this.hasSlipsThrough(last, [topic])) && (await this.collect(topic)));
  }

  /** The number of the newest slip, or 0. */
  lastSlip(topics: readonly Topic[]): Promise<number> {
    return this.options.database.value(
      'SELECT coalesce(max(number), 0) FROM bus.inbox WHERE reader = $1 AND topic = ANY($2)',
      [this.options.service, topics.map(({ name }) => name)],
    );
  }

  /** The number of the oldest slip, or 0. */
  firstSlip(topic: Topic): Promise<number> {
    return this.options.database.value(
      'SELECT coalesce(min(number), 0) FROM bus.inbox WHERE reader = $1 AND topic = $2',
      [this.options.service, topic.name],
    );
  }

  hasSlipsThrough(number: number, topics: readonly Topic[]): Promise<boolean> {
    return this.options.database.exists(
      'SELECT FROM bus.inbox WHERE reader = $1 AND topic = ANY($2) AND number <= $3',
      [this.options.service, topics.map(({ name }) => name), number],
    );
  }

  /** A close's marker vouches for all that was written before it, so it must not pass a message that was lost. */
  private async followsGap({ writer }: Topic, letters: readonly Letter[]): Promise<boolean> {
    if (writer === 'retailer' || !letters.some(({ message }) => message?.isIndispensable)) return false;
    const ids = letters.flatMap(({ id }) => id ?? []);
    return isAnyOvertaken(this.options.database, schemaOf(writer), this.options.service, ids);
  }

  private async takeRuns(topic: Topic, runs: readonly Letter[][], cursor: Cursor | undefined): Promise<void> {
    for (const [index, run] of runs.entries()) {
      const nextOffset = runs[index + 1]?.[0]?.delivery.offset;
      await this.takeRun(topic, run, cursor && { ...cursor, nextOffset: nextOffset ?? cursor.nextOffset });
    }
  }

  /** A run that fails is halved until the message at fault stands alone. That one gets a last try, and is set aside. */
  private async takeRun(topic: Topic, run: Letter[], cursor: Cursor | undefined): Promise<void> {
    try {
      await this.commit(topic, run, cursor, (tx, unseen) => handleRun(tx, topic, unseen));
    } catch (error) {
      if (isOutage(error)) throw error;
      const half = Math.floor(run.length / 2);
      if (half > 0) return this.takeRuns(topic, [run.slice(0, half), run.slice(half)], cursor);
      await this.commit(topic, run, cursor, async (tx, [letter]) => {
        if (letter) await this.options.parking.parkOnFailure(tx, topic, letter, () => handleRun(tx, topic, [letter]));
      });
    }
  }

  private async commit(
    topic: Topic,
    run: readonly Letter[],
    cursor: Cursor | undefined,
    handle: (tx: Transaction, unseen: readonly Letter[]) => Promise<void>,
  ): Promise<void> {
    await this.options.database.transaction(async (tx) => {
      let handledUpTo = 0;
      if (cursor === undefined) await tx.lock(`inbox ${topic.name}`);
      else handledUpTo = await lockOffset(tx, cursor);
      if (cursor !== undefined && cursor.nextOffset > handledUpTo) await saveOffset(tx, cursor);

      const slips = await this.takeSlips(tx, run);
      await handle(
        tx,
        run.filter(({ id, delivery }) => (id === undefined ? delivery.offset >= handledUpTo : slips.delete(id))),
      );
    });
    this.options.onHandled();
  }

  private async takeSlips(tx: Transaction, run: readonly Letter[]): Promise<Set<string>> {
    const rows = await tx.rows<{ messageId: string }>(
      'DELETE FROM bus.inbox WHERE reader = $1 AND message_id = ANY($2) RETURNING message_id',
      [this.options.service, run.flatMap(({ id }) => id ?? [])],
    );
    return new Set(rows.map(({ messageId }) => messageId));
  }
}
