import { Controller, Injectable } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { billAnswered, billsRejected, publishedBillsSchema, topics } from '#contracts';
import { Database, insertRows, Transaction } from '#database';
import { Bus, type Delivery, Follows, Outbox } from '#messaging';
import { takePublished, Worker } from '#service-kit';
import { Copies } from '../copies/copies';
import { LEDGER_LOCK } from '../ledger/ledger';
import { whyPaymentsWait } from '../payment-hold/payment-hold';
import { Bills } from './bills';

/** Each has two savepoints, and PostgreSQL slows down past 64 in a transaction. */
const MESSAGES_PER_STEP = 25;

/** Only queues them: a bill must wait for the contract changes before it, and a follower may not wait for the bus. */
@Controller()
export class BillsTopicFollower {
  @Follows(topics.bills)
  queue(@Payload() deliveries: Delivery[], @Ctx() tx: Transaction): Promise<void> {
    return insertRows(
      tx,
      'received_bills',
      deliveries.map((delivery) => ({ delivery: JSON.stringify(delivery) })),
    );
  }
}

/** Answers the bills from the Kafka topic, in their order. */
@Injectable()
export class BillAnswering extends Worker {
  readonly name = 'answering bills';

  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly outbox: Outbox,
    private readonly copies: Copies,
    private readonly bills: Bills,
  ) {
    super();
  }

  async hasWork(): Promise<boolean> {
    const { database } = this;
    return (await database.exists('SELECT FROM received_bills')) && (await whyPaymentsWait(database)) === undefined;
  }

  async work(): Promise<boolean> {
    const last = await this.database.value<number | null>('SELECT max(position) FROM received_bills');
    return this.copies.whenFresh(async (tx) => {
      await tx.lock(LEDGER_LOCK);
      if ((await whyPaymentsWait(tx)) !== undefined) return false;
      const rows = await tx.rows<{ delivery: string }>(
        `WITH taken AS (
           DELETE FROM received_bills WHERE position = ANY (ARRAY (
             SELECT position FROM received_bills WHERE position <= $1 ORDER BY position LIMIT $2)) RETURNING *)
         SELECT delivery FROM taken ORDER BY position`,
        [last, MESSAGES_PER_STEP],
      );
      for (const row of rows) {
        const delivery = JSON.parse(row.delivery) as Delivery;
        await this.bus.deadLetters.addOnFailure(tx, topics.bills, { delivery }, () => this.answer(tx, delivery));
      }
      return rows.length > 0;
    });
  }

  private async answer(tx: Transaction, delivery: Delivery): Promise<void> {
    const format = { schema: publishedBillsSchema, rejected: billsRejected };
    const rejections = await takePublished([delivery], format, (message) =>
      tx.attempt(async () => {
        const answers = await (message.action === 'void'
          ? this.bills.void(tx, message.bills)
          : this.bills[message.action](tx, message.bills));
        await this.outbox.add(
          tx,
          answers.map((answer) => billAnswered.of(answer)),
        );
      }),
    );
    await this.outbox.add(tx, rejections);
  }
}
