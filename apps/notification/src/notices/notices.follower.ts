import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { type DataOf, memberAnswered, membersTold, type MoneyNotice } from '#contracts';
import { Transaction } from '#database';
import { Decimal } from '#domain';
import { Follows } from '#messaging';
import { Clock } from '#service-kit';
import type { Details, NewNotice } from './notice';
import { WaitingNoticeStore } from './waiting-notice.store';

type Message = Pick<NewNotice, 'kind' | 'programId' | 'contractId' | 'supplyPoint' | 'customerId'> & Details;

/** Takes in what enrollment and settlement have decided to tell members. */
@Controller()
export class NoticesFollower {
  constructor(
    private readonly clock: Clock,
    private readonly waiting: WaitingNoticeStore,
  ) {}

  @Follows(memberAnswered)
  onAnswers(@Payload() answers: DataOf<typeof memberAnswered>[], @Ctx() tx: Transaction): Promise<void> {
    return this.create(tx, answers);
  }

  @Follows(membersTold)
  onMoney(@Payload() batches: DataOf<typeof membersTold>[], @Ctx() tx: Transaction): Promise<void> {
    return this.create(
      tx,
      batches.flatMap(({ notices }) => notices.map(toMessage)),
    );
  }

  private async create(tx: Transaction, messages: readonly Message[]): Promise<void> {
    await this.waiting.add(tx, messages.map(toNotice), await this.clock.now(tx));
  }
}

function toMessage(notice: MoneyNotice): Message {
  switch (notice.kind) {
    case 'statement': {
      const { amount: reward, tax, bonuses = [] } = notice;
      const amount = Decimal.sum(reward, ...bonuses.map((bonus) => bonus.amount));
      const total = tax === '0' ? undefined : amount.plus(tax).toFixed();
      return { total, reward: bonuses.length > 0 ? reward : undefined, ...notice, amount: amount.toFixed() };
    }
    case 'takeover':
      return { ...notice, kind: 'statement', variant: notice.kind, days: null };
    case 'withdrawn-bonus':
      return { ...notice, kind: 'bonus', variant: notice.kind };
    case 'bonus':
      return notice.customerId === undefined ? notice : { ...notice, days: null };
    case 'objection':
      return notice;
  }
}

function toNotice({ kind, programId, contractId, supplyPoint, customerId, ...details }: Message): NewNotice {
  return { kind, programId, contractId, supplyPoint, customerId, eventKey: null, eventRevision: null, details };
}
