import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { type Envelope, schemaOf, SERVICES, topics } from '#contracts';
import { groupBy } from '#domain';
import { runSql } from '#harness';
import type { Broker, KafkaRecord } from './broker';
import type { Dice } from './dice';
import { persist } from './persist';

const INTERNAL_TOPICS = Object.values(topics).flatMap(({ name, readers }) => (readers.length > 0 ? name : []));
const REPEATED_PER_PARTITION = 30;
const [SHUFFLES, SHUFFLE_EVERY_MS] = [3, 1500];

/** A close rests on Kafka's order within a partition, so these keep their places. */
const IS_BARRIER = /\.marked$|\.close\./;

/** Sends the end of every internal topic again, and has settlement send billing's last events again. */
export async function duplicate(broker: Broker, databaseUrl: string): Promise<number> {
  const records = await persist(() => broker.read(INTERNAL_TOPICS, REPEATED_PER_PARTITION));
  await persist(() => broker.publish(records));
  await runSql(
    databaseUrl,
    `UPDATE settlement.relay_positions SET position = greatest(position - 1000, 0) WHERE stage = 'sent-to-kafka'`,
  );
  return records.length;
}

/** Holds the relays back, and delivers their messages shuffled. Resolves to how many came before an earlier one of their key. */
export async function reorder(broker: Broker, databaseUrl: string, dice: Dice): Promise<number> {
  const client = new pg.Client({ connectionString: databaseUrl });
  await client.connect();
  try {
    await client.query('BEGIN');
    const sent = new Map<string, number>();
    for (const schema of SERVICES.map(schemaOf)) {
      const lock = `SELECT position FROM ${schema}.relay_positions WHERE stage = 'sent-to-kafka' FOR UPDATE`;
      sent.set(schema, Number((await client.query<{ position: string }>(lock)).rows[0]?.position));
    }

    let overtakers = 0;
    for (let round = 0; round < SHUFFLES; round += 1) {
      await sleep(SHUFFLE_EVERY_MS);
      for (const [schema, after] of sent) {
        const { rows } = await client.query<Waiting>(
          `SELECT position::float, topic, key, envelope AS value FROM ${schema}.outbox o
           WHERE o.position > $1 AND topic = ANY($2) ORDER BY o.position`,
          [after, INTERNAL_TOPICS],
        );
        if (rows.length === 0) continue;
        const shuffled = shuffleBetweenBarriers(rows, dice);
        await persist(() => broker.publish(shuffled));
        overtakers += countOvertakers(shuffled);
        sent.set(schema, rows.at(-1)?.position ?? after);
      }
    }
    return overtakers;
  } finally {
    await client.end();
  }
}

interface Waiting extends KafkaRecord {
  readonly position: number;
}

function shuffleBetweenBarriers(rows: readonly Waiting[], dice: Dice): Waiting[] {
  let stretch = 0;
  const stretches = groupBy(rows, ({ value }) =>
    IS_BARRIER.test((JSON.parse(value) as Envelope).type) ? (stretch += 2) - 1 : stretch,
  );
  return [...stretches.values()].flatMap((each) => dice.shuffle(each));
}

function countOvertakers(rows: readonly Waiting[]): number {
  return [...groupBy(rows, ({ topic, key }) => `${topic} ${key}`).values()].flatMap((ofKey) =>
    ofKey.filter(({ position }, index) => ofKey.slice(index).some((later) => later.position < position)),
  ).length;
}

/** Puts back every inbox entry that a consumer deletes, so that a repeated message takes effect again. */
export async function switchOffInbox(databaseUrl: string): Promise<void> {
  await runSql(
    databaseUrl,
    `CREATE FUNCTION bus.put_back() RETURNS trigger LANGUAGE plpgsql AS
       $$ BEGIN INSERT INTO bus.inbox (message_id, reader, topic) VALUES (OLD.message_id, OLD.reader, 'spent'); RETURN NULL; END $$;
     CREATE TRIGGER put_back AFTER DELETE ON bus.inbox FOR EACH ROW EXECUTE FUNCTION bus.put_back()`,
  );
}
