import { Controller } from '@nestjs/common';
import {
  type BillAnswer,
  billInputSchema,
  commitBills,
  getBill,
  type InputOf,
  listContractBills,
  MOST_BILLS_PER_FILE,
  quoteBills,
  type ResponseOf,
  voidBills,
} from '#contracts';
import { Database, type Transaction } from '#database';
import { ZERO } from '#domain';
import {
  allRecords,
  AnswersAtOnce,
  BodyStream,
  found,
  Input,
  refuseIfChanged,
  Serves,
  type StreamedBody,
  withRecords,
} from '#service-kit';
import { Copies } from '../copies/copies';
import { PaymentHoldService } from '../payment-hold/payment-hold.service';
import { type BillBatch, Bills } from './bills';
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
  async quote(
    @Input() input: InputOf<typeof quoteBills>,
    @BodyStream() file: StreamedBody | undefined,
  ): Promise<Answers> {
    const batch = await batchOf(input, file);
    return this.copies.readWhenFresh(async (tx) => {
      await this.paymentHold.assertMayPay(tx);
      return { bills: await this.bills.quote(tx, batch) };
    });
  }

  @Serves(commitBills)
  async commit(
    @Input() input: InputOf<typeof commitBills>,
    @BodyStream() file: StreamedBody | undefined,
  ): Promise<Answers> {
    const batch = await batchOf(input, file);
    return this.answer(async (tx) => {
      const answers = await this.bills.commit(tx, batch);
      const now = answers.reduce((sum, { discount }) => sum.plus(discount), ZERO).toFixed();
      const discount = input.expectedDiscount && ZERO.plus(input.expectedDiscount).toFixed();
      refuseIfChanged({ discount }, { discount: { name: { en: 'the sum of the discounts', ja: '割引の合計' }, now } });
      return answers;
    });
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

  @Serves(listContractBills)
  async list(
    @Input() { contractId }: InputOf<typeof listContractBills>,
  ): Promise<ResponseOf<typeof listContractBills>> {
    const bills = await this.store.lastOf(this.database, contractId);
    return {
      items: bills.map((bill) => {
        const { month, usageFrom, usageThrough } = bill.facts;
        return { month, usageFrom, usageThrough, ...answerOf(bill) };
      }),
    };
  }

  private answer(work: (tx: Transaction) => Promise<BillAnswer[]>): Promise<Answers> {
    return this.copies.whenFresh(async (tx) => {
      await this.paymentHold.assertMayPay(tx);
      return { bills: await work(tx) };
    });
  }
}

function batchOf(
  { body, unknownContracts }: InputOf<typeof quoteBills>,
  file: StreamedBody | undefined,
): Promise<BillBatch> {
  return withRecords(file ?? { list: 'bills', values: body.bills }, billInputSchema, async (batches) => ({
    bills: await allRecords(batches, MOST_BILLS_PER_FILE),
    unknownContracts,
  }));
}
