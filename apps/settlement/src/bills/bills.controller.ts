import { Controller } from '@nestjs/common';
import { type BillAnswer, commitBills, getBill, type InputOf, quoteBills, voidBills } from '#contracts';
import { Database, type Transaction } from '#database';
import { AnswersAtOnce, found, Input, Serves } from '#service-kit';
import { Copies } from '../copies/copies';
import { PaymentHoldService } from '../payment-hold/payment-hold.service';
import { Bills } from './bills';
import { BillsStore } from './bills.store';
import { phrase } from './phrases';
import { answerOf } from './stored-bills';

interface Answers {
  bills: BillAnswer[];
}

@Controller()
export class BillsController {
  constructor(
    private readonly database: Database,
    private readonly copies: Copies,
    private readonly paymentHold: PaymentHoldService,
    private readonly bills: Bills,
    private readonly store: BillsStore,
  ) {}

  @Serves(quoteBills)
  @AnswersAtOnce()
  quote(@Input() { body }: InputOf<typeof quoteBills>): Promise<Answers> {
    return this.copies.readWhenFresh(async (tx) => {
      await this.paymentHold.assertMayPay(tx);
      return { bills: await this.bills.quote(tx, body.bills) };
    });
  }

  @Serves(commitBills)
  commit(@Input() { body }: InputOf<typeof commitBills>): Promise<Answers> {
    return this.answer((tx) => this.bills.commit(tx, body.bills));
  }

  @Serves(voidBills)
  void(@Input() { body }: InputOf<typeof voidBills>): Promise<Answers> {
    return this.answer((tx) => this.bills.void(tx, body.bills));
  }

  @Serves(getBill)
  async get(@Input() { billId }: InputOf<typeof getBill>): Promise<BillAnswer> {
    const revisions = await this.store.loadRevisions(this.database, [billId]);
    return answerOf(found(revisions.get(billId)?.[0], phrase('bill-not-found', { billId })));
  }

  private answer(work: (tx: Transaction) => Promise<BillAnswer[]>): Promise<Answers> {
    return this.copies.whenFresh(async (tx) => {
      await this.paymentHold.assertMayPay(tx);
      return { bills: await work(tx) };
    });
  }
}
