import { Injectable } from '@nestjs/common';
import { billAnswered, billsRejected, publishedBillsSchema, topics } from '#contracts';
import { Database, type Transaction } from '#database';
import { Bus, type Delivery, Outbox } from '#messaging';
import { placedIn, takePublished, Worker } from '#service-kit';
import { Copies } from '../copies/copies';
import { LEDGER_LOCK } from '../ledger/ledger';
import { PaymentHoldService } from '../payment-hold/payment-hold.service';
import { Bills } from './bills';
import { ReceivedBillsStore } from './received-bills.store';

/** Each has two savepoints, and PostgreSQL slows down past 64 in a transaction. */
const MESSAGES_PER_STEP = 25;

/** Answers the bills from the Kafka topic, in their order. */
@Injectable()
export class BillAnswering extends Worker {
  readonly name = 'answering bills';

  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly outbox: Outbox,
    private readonly copies: Copies,
    private readonly paymentHold: PaymentHoldService,
    private readonly received: ReceivedBillsStore,
    private readonly bills: Bills,
  ) {
    super();
  }

  async hasWork(): Promise<boolean> {
    return (await this.received.lastPosition(this.database)) !== null && this.paymentHold.mayPay(this.database);
  }

  async work(): Promise<boolean> {
    const last = await this.received.lastPosition(this.database);
    return this.copies.whenFresh(async (tx) => {
      await tx.lock(LEDGER_LOCK);
      if (!(await this.paymentHold.mayPay(tx))) return false;
      const deliveries = await this.received.takeThrough(tx, last, MESSAGES_PER_STEP);
      for (const delivery of deliveries) {
        await this.bus.deadLetters.addOnFailure(tx, topics.bills, { delivery }, () => this.answer(tx, delivery));
      }
      return deliveries.length > 0;
    });
  }

  private async answer(tx: Transaction, delivery: Delivery): Promise<void> {
    const format = { schema: publishedBillsSchema, rejected: billsRejected };
    const rejections = await takePublished([delivery], format, (message) =>
      tx.attempt(async () => {
        const answers = await (message.action === 'void'
          ? this.bills.void(tx, message.bills)
          : this.bills[message.action](tx, { ...message, bills: placedIn('bills', message.bills) }));
        await this.outbox.add(
          tx,
          answers.map((answer) => billAnswered.of(answer)),
        );
      }),
    );
    await this.outbox.add(tx, rejections);
  }
}
