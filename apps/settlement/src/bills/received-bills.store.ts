import { Injectable } from '@nestjs/common';
import { insertRows, type Sql, type Transaction } from '#database';
import type { Delivery } from '#messaging';

/** The queue of messages from the bills' Kafka topic that have yet to be answered. */
@Injectable()
export class ReceivedBillsStore {
  add(tx: Transaction, deliveries: readonly Delivery[]): Promise<void> {
    const rows = deliveries.map((delivery) => ({ delivery: JSON.stringify(delivery) }));
    return insertRows(tx, 'received_bills', rows);
  }

  /** Null while none waits. */
  lastPosition(sql: Sql): Promise<number | null> {
    return sql.value('SELECT max(position) FROM received_bills');
  }

  hasAnyThrough(sql: Sql, position: number | null): Promise<boolean> {
    return sql.exists('SELECT FROM received_bills WHERE position <= $1', [position]);
  }

  /** In their order. */
  async takeThrough(tx: Transaction, position: number | null, limit: number): Promise<Delivery[]> {
    const rows = await tx.rows<{ delivery: string }>(
      `WITH taken AS (
         DELETE FROM received_bills WHERE position = ANY (ARRAY (
           SELECT position FROM received_bills WHERE position <= $1 ORDER BY position LIMIT $2)) RETURNING *)
       SELECT delivery FROM taken ORDER BY position`,
      [position, limit],
    );
    return rows.map(({ delivery }) => JSON.parse(delivery) as Delivery);
  }
}
