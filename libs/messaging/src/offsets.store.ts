import type { Sql, Transaction } from '#database';

/** For each partition of a topic, the offset after a message. */
export type Offsets = ReadonlyMap<number, number>;

/** A place in a Kafka topic. Offsets mean nothing on another cluster, so `stream` names the cluster too. */
export interface Cursor {
  readonly stream: string;
  readonly partition: number;
  readonly nextOffset: number;
}

export async function loadOffsets(sql: Sql, stream: string): Promise<Offsets> {
  const rows = await sql.rows<Cursor>('SELECT * FROM inbox_offsets WHERE stream = $1', [stream]);
  return new Map(rows.map(({ partition, nextOffset }) => [partition, nextOffset]));
}

/** Locks the partition's offset until the transaction ends, and resolves to it. */
export function lockOffset(tx: Transaction, { stream, partition }: Omit<Cursor, 'nextOffset'>): Promise<number> {
  return tx.value(
    `INSERT INTO inbox_offsets VALUES ($1, $2, 0)
     ON CONFLICT (stream, partition) DO UPDATE SET next_offset = inbox_offsets.next_offset RETURNING next_offset`,
    [stream, partition],
  );
}

export function saveOffset(tx: Transaction, { stream, partition, nextOffset }: Cursor): Promise<void> {
  return tx.run('UPDATE inbox_offsets SET next_offset = $3 WHERE stream = $1 AND partition = $2', [
    stream,
    partition,
    nextOffset,
  ]);
}
